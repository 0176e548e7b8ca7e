//! Finding lines of text that lie on a photograph or a gradient, where there is no fill to go by.
//!
//! A caption is a row of shapes that have the size, the build and the colour of letters, and that
//! stand on one baseline. A photograph has many such shapes, but seldom in a row.

use super::area::Area;
use super::ink_choice::Shade;
use super::letter_shapes::{Letter, is_extreme, is_inked};
use super::scene::Scene;
use crate::ink::Rgb;
use crate::picture::colour::brightness;
use crate::picture::size::Point;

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

impl Caption {
    /// Whether a pixel within the bounds is part of the text.
    pub fn is_inked(&self, scene: &Scene, at: Point) -> bool {
        is_inked(scene, at, self.shade, self.level)
    }
}

/// The lines of text that some of `letters` make up.
pub fn find_captions(scene: &Scene, mut letters: Vec<Letter>) -> Vec<Caption> {
    letters.sort_by_key(|letter| letter.bounds.columns.start);
    let mut lines = join_lines(&letters);
    lines.retain(|line| is_text(line));
    // The holes in a line of letters make a line too, of the other shade and with fewer pixels.
    lines.sort_by_key(|line| line.iter().map(|letter| letter.pixels).sum::<usize>());
    let mut captions: Vec<Caption> = Vec::new();
    for line in lines.iter().rev() {
        let Some(caption) = measure(scene, line, &letters) else {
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

fn measure(scene: &Scene, line: &[&Letter], letters: &[Letter]) -> Option<Caption> {
    let shade = line[0].shade;
    let height = median(line, |letter| letter.bounds.size().height);
    let bounds = span(line, letters).grown(3 + height / 2, 3 + height / 8, scene.size);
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

/// The bounds of a line, with the `letters` at its ends that a sign such as `%` has cut off.
fn span(line: &[&Letter], letters: &[Letter]) -> Area {
    let mut bounds = line[0].bounds.clone();
    for letter in line {
        bounds = bounds.joined(&letter.bounds);
    }
    let rows = bounds.rows.start.saturating_sub(2)..bounds.rows.end + 2;
    let widest_gap = 2 * bounds.size().height;
    let level = median(line, |letter| letter.level);
    // Once from left to right, and once back.
    for letter in letters.iter().chain(letters.iter().rev()) {
        let own = &letter.bounds;
        let is_alike = letter.shade == line[0].shade && letter.level.abs_diff(level) <= SAME_LEVEL;
        let is_in_line = rows.start <= own.rows.start && own.rows.end <= rows.end;
        let is_near = own.columns.start <= bounds.columns.end + widest_gap
            && bounds.columns.start <= own.columns.end + widest_gap;
        if is_alike && is_in_line && is_near {
            bounds = bounds.joined(own);
        }
    }
    bounds
}

fn median<T: Ord + Copy>(line: &[&Letter], measure: impl Fn(&Letter) -> T) -> T {
    let mut values: Vec<T> = line.iter().map(|letter| measure(letter)).collect();
    values.sort_unstable();
    values[values.len() / 2]
}
