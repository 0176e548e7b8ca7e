//! Finding lines of text that lie on a photograph or a gradient, where there is no fill to go by.
//!
//! A caption is a row of shapes that have the size, the build and the colour of letters, and that
//! stand on one baseline. A photograph has many such shapes, but seldom in a row.

use super::area::{Area, Direction};
use super::ink_choice::Shade;
use super::scene::Scene;
use crate::ink::Rgb;
use crate::picture::colour::brightness;
use crate::picture::grid::{Grid, positions_where};
use crate::picture::size::Point;

/// Part of a letter differs from its surroundings by this many levels, and by a third of what
/// its middle does.
const STANDS_OUT: u8 = 20;
/// Its middle differs by this many.
const STANDS_WELL_OUT: u8 = 40;
/// On a busy ground, only letters this near to black or white are looked for.
const EXTREME: u8 = 28;
/// The inside of a large letter is no different from its surroundings, but is this near.
const PURE: u8 = 10;
/// Black or white letters have an edge of at least this many levels.
const SHARP_EDGE: u8 = 96;
/// Letters of other colours need a ground that is no rougher than this, this far above them.
const CALM: u8 = 12;
const CLEARANCE: usize = 4;

const LOWEST: usize = 6;
const TALLEST: usize = 96;
/// A shape that fills more of its box than this is a blob, or at best an `l`.
const SOLID_SHAPE: f32 = 0.7;
/// The letters of one line differ in level by no more than this.
const SAME_LEVEL: u8 = 32;
const LEAST_LETTERS: usize = 4;
/// The least contrast between a line and its ground.
const LEAST_CONTRAST: u8 = 64;
/// Strokes end sharply: at most one pixel in this many of the ground is more like them than like it.
const BLUR_RATIO: usize = 16;

/// A line of text.
pub struct Caption {
    /// With room for dots, tails and a rim.
    pub bounds: Area,
    pub shade: Shade,
    /// The level at the middle of its strokes.
    level: u8,
    /// The mean colour of what the text lies on.
    pub ground: Rgb,
}

struct Letter {
    bounds: Area,
    pixels: usize,
    shade: Shade,
    /// The level of its darkest pixel if it is dark, or else its lightest.
    level: u8,
    is_on_calm_ground: bool,
}

impl Caption {
    /// Whether a pixel within the bounds is part of the text.
    pub fn is_inked(&self, scene: &Scene, at: Point) -> bool {
        is_inked(scene, at, self.shade, self.level)
    }
}

/// Whether a pixel would be part of a letter that has this `level` at its middle.
#[inline(always)]
fn is_inked(scene: &Scene, at: Point, shade: Shade, level: u8) -> bool {
    // Turned over, a dark letter is a light one.
    let levels = [scene.brightness[at], scene.surroundings[at], level];
    let [own, around, middle] = match shade {
        Shade::Darker => levels.map(|level| u8::MAX - level),
        Shade::Lighter => levels,
    };
    let enough = STANDS_OUT.max(middle.saturating_sub(around) / 3);
    own.saturating_sub(around) >= enough || own >= u8::MAX - PURE
}

/// Looks only at the pixels for which `is_photograph` holds.
pub fn find_captions(scene: &Scene, is_photograph: impl Fn(Point) -> bool) -> Vec<Caption> {
    let mut letters = find_letters(scene, is_photograph);
    letters.sort_by_key(|letter| letter.bounds.columns.start);
    let mut lines = join_lines(&letters);
    lines.retain(|line| is_text(line));
    // The holes in a line of letters make a line too, of the other shade and with fewer pixels.
    lines.sort_by_key(|line| line.iter().map(|letter| letter.pixels).sum::<usize>());
    let mut captions: Vec<Caption> = Vec::new();
    for line in lines.iter().rev() {
        let Some(caption) = measure(scene, line) else {
            continue;
        };
        let is_hole = captions.iter().any(|other| {
            other.shade != caption.shade && other.bounds.contains(line[0].bounds.middle())
        });
        if !is_hole {
            captions.push(caption);
        }
    }
    captions
}

fn find_letters(scene: &Scene, is_photograph: impl Fn(Point) -> bool) -> Vec<Letter> {
    let mut is_seen = Grid::filled(scene.size, false);
    let mut is_start = vec![false; scene.size.width];
    let mut waiting = Vec::new();
    let mut letters = Vec::new();
    for y in 0..scene.size.height {
        find_starts(scene, y, &mut is_start);
        for x in positions_where(&is_start, |is_start| is_start) {
            let start = Point { x, y };
            if !is_seen[start] && is_photograph(start) {
                letters.extend(trace(scene, start, &mut is_seen, &mut waiting));
            }
        }
    }
    letters
}

/// Marks the pixels of a row that could be the middle of a letter's stroke.
fn find_starts(scene: &Scene, y: usize, is_start: &mut [bool]) {
    let width = is_start.len();
    let levels = &scene.brightness.row(y)[..width];
    let around = &scene.surroundings.row(y)[..width];
    let roughness = &scene.roughness.row(y)[..width];
    let above = &scene.roughness.row(y.saturating_sub(CLEARANCE))[..width];
    for x in 0..width {
        let is_black_or_white = is_extreme(levels[x]) & (roughness[x] >= SHARP_EDGE);
        let stands_out = levels[x].abs_diff(around[x]) >= STANDS_WELL_OUT;
        is_start[x] = stands_out & (is_black_or_white | (above[x] <= CALM));
    }
}

#[inline(always)]
fn is_extreme(level: u8) -> bool {
    level.min(u8::MAX - level) <= EXTREME
}

/// Follows a shape from one of its pixels. It is given up as soon as it outgrows a letter.
fn trace(
    scene: &Scene,
    start: Point,
    is_seen: &mut Grid<bool>,
    waiting: &mut Vec<Point>,
) -> Option<Letter> {
    let shade = Shade::of_difference(
        i16::from(scene.brightness[start]) - i16::from(scene.surroundings[start]),
    );
    let above = Direction::Up.walk(start, CLEARANCE, scene.size);
    let mut letter = Letter {
        bounds: Area::of(start),
        pixels: 0,
        shade,
        level: scene.brightness[start],
        is_on_calm_ground: above.is_some_and(|above| scene.roughness[above] <= CALM),
    };
    is_seen[start] = true;
    waiting.push(start);
    while let Some(at) = waiting.pop() {
        letter.pixels += 1;
        letter.bounds.include(at);
        letter.level = match shade {
            Shade::Darker => letter.level.min(scene.brightness[at]),
            Shade::Lighter => letter.level.max(scene.brightness[at]),
        };
        for direction in Direction::ALL {
            if let Some(next) = direction.walk(at, 1, scene.size)
                && !is_seen[next]
                && is_inked(scene, next, shade, letter.level)
            {
                is_seen[next] = true;
                waiting.push(next);
            }
        }
    }
    let size = letter.bounds.size();
    let has_letters_size =
        (LOWEST..=TALLEST).contains(&size.height) && size.width <= 8 * size.height;
    // Shapes that the picture's edge cuts off would seem to stand on one baseline.
    let is_whole = letter.bounds.rows.end < scene.size.height;
    (has_letters_size && is_whole).then_some(letter)
}

/// Strings letters together from left to right.
fn join_lines(letters: &[Letter]) -> Vec<Vec<&Letter>> {
    let mut ended = Vec::new();
    let mut open: Vec<Vec<&Letter>> = Vec::new();
    for letter in letters {
        let left = letter.bounds.columns.start;
        ended.extend(open.extract_if(.., |line| reach(line[line.len() - 1]) < left));
        match open
            .iter_mut()
            .find(|line| follows(line[line.len() - 1], letter))
        {
            Some(line) => line.push(letter),
            None => open.push(vec![letter]),
        }
    }
    ended.append(&mut open);
    ended
}

/// The last column in which the next letter can start. It allows for a comma and a space.
fn reach(letter: &Letter) -> usize {
    letter.bounds.columns.end + 3 * letter.bounds.size().height / 2
}

fn follows(last: &Letter, next: &Letter) -> bool {
    let heights = [last, next].map(|letter| letter.bounds.size().height);
    let lower = heights[0].min(heights[1]);
    let shared_rows = last
        .bounds
        .rows
        .end
        .min(next.bounds.rows.end)
        .saturating_sub(last.bounds.rows.start.max(next.bounds.rows.start));
    last.shade == next.shade
        && last.level.abs_diff(next.level) <= 2 * SAME_LEVEL
        && heights[0].max(heights[1]) <= 2 * lower
        && 3 * shared_rows >= 2 * lower
}

fn is_text(line: &[&Letter]) -> bool {
    let baseline = median(line, |letter| letter.bounds.rows.end);
    let height = median(line, |letter| letter.bounds.size().height);
    let level = median(line, |letter| letter.level);
    let regular = line
        .iter()
        .filter(|letter| {
            letter.bounds.rows.end.abs_diff(baseline) <= 1 + height / 24
                && letter.level.abs_diff(level) <= SAME_LEVEL
        })
        .count();
    let open_shapes = line
        .iter()
        .filter(|letter| letter.pixels as f32 <= SOLID_SHAPE * letter.bounds.size().area() as f32)
        .count();
    let on_calm_ground = line
        .iter()
        .filter(|letter| letter.is_on_calm_ground)
        .count();
    regular >= LEAST_LETTERS
        && 3 * regular >= 2 * line.len()
        && 2 * open_shapes >= line.len()
        && (is_extreme(level) || 4 * on_calm_ground >= 3 * line.len())
}

fn measure(scene: &Scene, line: &[&Letter]) -> Option<Caption> {
    let shade = line[0].shade;
    let mut bounds = line[0].bounds.clone();
    for letter in line {
        bounds = bounds.joined(&letter.bounds);
    }
    let height = median(line, |letter| letter.bounds.size().height);
    let bounds = bounds.grown(3 + height / 2, 3 + height / 8, scene.size);
    let level = median(line, |letter| letter.level);
    let mut sum = [0; 3];
    let mut count = 0;
    for at in bounds
        .points()
        .filter(|&at| !is_inked(scene, at, shade, level))
    {
        for (sum, level) in sum.iter_mut().zip(scene.colours[at]) {
            *sum += usize::from(level);
        }
        count += 1;
    }
    let ground = sum.map(|sum| (sum / count.max(1)) as u8);
    let contrast = brightness(ground).abs_diff(level);
    let like_text = bounds.points().filter(|&at| {
        scene.brightness[at].abs_diff(level) < contrast / 2 && !is_inked(scene, at, shade, level)
    });
    let is_clear = contrast >= LEAST_CONTRAST && like_text.count() * BLUR_RATIO <= count;
    is_clear.then_some(Caption {
        bounds,
        shade,
        level,
        ground,
    })
}

fn median<T: Ord + Copy>(line: &[&Letter], measure: impl Fn(&Letter) -> T) -> T {
    let mut values: Vec<T> = line.iter().map(|letter| measure(letter)).collect();
    values.sort_unstable();
    values[values.len() / 2]
}
