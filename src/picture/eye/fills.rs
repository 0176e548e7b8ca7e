//! Finding the fills of a drawing: connected areas of one flat colour.

use std::ops::Range;

use super::area::{Area, Direction};
use super::border::Border;
use super::roughness::SMOOTH;
use super::scene::Scene;
use crate::ink::Rgb;
use crate::picture::grid::Grid;
use crate::picture::size::Point;

/// A fill's position in the list of fills.
pub type FillId = u16;
/// In a map of fills, a pixel that is in none.
pub const NO_FILL: FillId = FillId::MAX;
/// A pixel of a flat area that turned out to be no fill. It is not looked at again.
const REJECTED: FillId = NO_FILL - 1;
/// Further areas are dithered like a photograph.
pub const MOST_FILLS: usize = REJECTED as usize;

/// A border is sharp if this much of it is.
const SHARP_ENOUGH: f32 = 0.7;
/// Its soft parts must also be less than this share of the way around the area's bounding box.
/// A band of a gradient is soft along two sides, however much text it holds.
const MOST_SOFT_OUTLINE: f32 = 0.25;
/// An area is exact if this much of what is smooth in it has exactly its colour.
const EXACT_ENOUGH: f32 = 0.7;
/// An exact area with a sharp border is surely drawn if it has this many pixels.
const SMALLEST_SURE: usize = 600;
/// With this many it needs no sharp border: it may be a card with a shadow.
const SMALLEST_SOFT: usize = 2000;
/// A picture is a drawing if one pixel in this many is in a fill that is surely drawn.
const DRAWING_RATIO: usize = 10;
/// In a JPEG, a fill that is no thicker than this may be nowhere perfectly flat.
const THICKEST_ROUGH: usize = 40;

/// A connected area of one colour.
#[derive(Clone, Debug)]
pub struct Fill {
    pub colour: Rgb,
    pub pixels: usize,
    pub bounds: Area,
    pub border: Border,
    /// The pixels that are away from any detail.
    smooth_pixels: usize,
    /// Those of them that have exactly the colour.
    exact_pixels: usize,
}

impl Fill {
    /// A fill that has no pixels yet.
    pub fn new(colour: Rgb, bounds: Area) -> Self {
        Self {
            colour,
            pixels: 0,
            bounds,
            border: Border::default(),
            smooth_pixels: 0,
            exact_pixels: 0,
        }
    }

    pub fn has_sharp_border(&self) -> bool {
        let size = self.bounds.size();
        let outline = 2 * (size.width + size.height);
        self.border.sharpness() >= SHARP_ENOUGH
            && (self.border.soft_length() as f32) < MOST_SOFT_OUTLINE * outline as f32
    }

    /// Whether it counts even in the middle of a photograph.
    pub fn is_surely_drawn(&self) -> bool {
        let is_exact = self.exact_pixels as f32 >= EXACT_ENOUGH * self.smooth_pixels as f32;
        let smallest = if self.has_sharp_border() {
            SMALLEST_SURE
        } else {
            SMALLEST_SOFT
        };
        is_exact && self.pixels >= smallest
    }

    /// Whether it is a small shape with one flat colour around it, like a button.
    fn is_inset(&self) -> bool {
        let size = self.bounds.size();
        self.has_sharp_border()
            && size.width.min(size.height) <= THICKEST_ROUGH
            && self.border.length_beside_one_colour() >= size.width + size.height
    }
}

/// The fills of a picture, and which of them each pixel is in.
pub struct Fills {
    pub list: Vec<Fill>,
    pub map: Grid<FillId>,
}

/// Some pixels of one row.
struct Run {
    y: usize,
    columns: Range<usize>,
}

impl Fills {
    pub fn find(scene: &Scene) -> Self {
        let mut fills = Self {
            list: Vec::new(),
            map: Grid::filled(scene.size, NO_FILL),
        };
        fills.grow_from_spots(scene, 0, |fill| {
            fill.has_sharp_border() || fill.is_surely_drawn()
        });
        if fills.show_a_drawing() {
            fills.grow_from_spots(scene, SMOOTH, Fill::is_inset);
        } else {
            fills.keep_only(Fill::is_surely_drawn);
        }
        for id in &mut fills.map.cells {
            *id = if *id == REJECTED { NO_FILL } else { *id };
        }
        fills
    }

    fn show_a_drawing(&self) -> bool {
        let area = self.map.size.area();
        // In a small picture, no fill is large enough to be sure of, and a JPEG has few exact ones.
        let drawn = self
            .list
            .iter()
            .filter(|fill| fill.is_surely_drawn() || 3 * fill.pixels >= area);
        drawn.map(|fill| fill.pixels).sum::<usize>() * DRAWING_RATIO >= area
    }

    fn keep_only(&mut self, keeps: fn(&Fill) -> bool) {
        let found = std::mem::take(&mut self.list);
        for (old_id, fill) in found.into_iter().enumerate() {
            let new_id = if keeps(&fill) {
                self.list.len() as FillId
            } else {
                NO_FILL
            };
            for y in fill.bounds.rows.clone() {
                for id in &mut self.map.row_mut(y)[fill.bounds.columns.clone()] {
                    *id = if usize::from(*id) == old_id {
                        new_id
                    } else {
                        *id
                    };
                }
            }
            if new_id != NO_FILL {
                self.list.push(fill);
            }
        }
    }

    /// Starts an area at each pixel that is no rougher than `roughness` and not yet in one.
    fn grow_from_spots(&mut self, scene: &Scene, roughness: u8, is_fill: fn(&Fill) -> bool) {
        let mut runs = Vec::new();
        for spot in scene.roughness.points_where(|here| here <= roughness) {
            if self.list.len() >= MOST_FILLS {
                return;
            }
            if self.map[spot] != NO_FILL {
                continue;
            }
            let fill = Flood::spread(
                scene,
                &mut self.map,
                self.list.len() as FillId,
                spot,
                &mut runs,
            );
            if is_fill(&fill) {
                self.list.push(fill);
                continue;
            }
            for run in &runs {
                self.map.row_mut(run.y)[run.columns.clone()].fill(REJECTED);
            }
        }
    }
}

/// One area, while it spreads a run at a time.
struct Flood<'a> {
    scene: &'a Scene<'a>,
    map: &'a mut Grid<FillId>,
    id: FillId,
    runs: &'a mut Vec<Run>,
    fill: Fill,
}

impl Flood<'_> {
    /// Marks the area around `spot` with `id`, and leaves its runs in `runs`.
    fn spread(
        scene: &Scene,
        map: &mut Grid<FillId>,
        id: FillId,
        spot: Point,
        runs: &mut Vec<Run>,
    ) -> Fill {
        let fill = Fill::new(scene.colours[spot], Area::of(spot));
        let mut flood = Flood {
            scene,
            map,
            id,
            runs,
            fill,
        };
        flood.spread_from(spot);
        flood.fill
    }

    fn spread_from(&mut self, spot: Point) {
        self.runs.clear();
        self.take_run(spot);
        let mut done = 0;
        while let Some(run) = self.runs.get(done) {
            let y = run.y;
            let columns = run.columns.clone();
            self.spread_across(y, columns.clone(), Direction::Up);
            self.spread_across(y, columns, Direction::Down);
            done += 1;
        }
    }

    /// Goes on from a run to the row above or below it.
    fn spread_across(&mut self, y: usize, columns: Range<usize>, direction: Direction) {
        let start = Point {
            x: columns.start,
            y,
        };
        let Some(mut next) = direction.walk(start, 1, self.scene.size) else {
            return;
        };
        loop {
            let ahead = &self.map.row(next.y)[next.x..columns.end];
            let Some(skipped) = ahead.iter().position(|&id| id != self.id) else {
                return;
            };
            next.x += skipped;
            if self.can_take(next) {
                self.take_run(next);
            } else {
                self.note_border(Point { x: next.x, y }, direction);
            }
            next.x += 1;
        }
    }

    /// Takes a pixel, and all that it can to its left and right.
    fn take_run(&mut self, at: Point) {
        let first = self.end_of_run(at, Direction::Left);
        let last = self.end_of_run(at, Direction::Right);
        let columns = first.x..last.x + 1;
        self.map.row_mut(at.y)[columns.clone()].fill(self.id);
        let colours = &self.scene.colours.row(at.y)[columns.clone()];
        let fill = &mut self.fill;
        fill.pixels += colours.len();
        let roughness = &self.scene.roughness.row(at.y)[columns.clone()];
        for (&colour, &roughness) in colours.iter().zip(roughness) {
            let is_smooth = roughness <= SMOOTH;
            fill.smooth_pixels += usize::from(is_smooth);
            fill.exact_pixels += usize::from(is_smooth && colour == fill.colour);
        }
        fill.bounds.include(first);
        fill.bounds.include(last);
        self.runs.push(Run { y: at.y, columns });
    }

    #[inline(always)]
    fn end_of_run(&mut self, mut at: Point, direction: Direction) -> Point {
        while let Some(next) = direction.walk(at, 1, self.scene.size) {
            if !self.can_take(next) {
                self.note_border(at, direction);
                break;
            }
            at = next;
        }
        at
    }

    #[inline(always)]
    fn can_take(&self, at: Point) -> bool {
        let colour = self.fill.colour;
        self.map[at] == NO_FILL
            && (self.scene.colours[at] == colour || self.scene.matches(at, colour))
    }

    fn note_border(&mut self, inside: Point, direction: Direction) {
        self.fill
            .border
            .note(self.scene, self.fill.colour, inside, direction);
    }
}
