//! Finding the fills of a picture.
//!
//! The search widens only as the picture shows itself to be a drawing. So a photograph is done
//! with quickly, and its flat spots are not taken for fills.

use super::fill::{Fill, FillId, NO_FILL};
use super::flood::{Run, flood, typical_colour};
use super::roughness::SMOOTH;
use super::scene::Scene;
use crate::picture::grid::{Grid, STRETCH, any_passes, positions_where};
use crate::picture::size::{Point, Size};

/// A pixel of a flat area that turned out to be no fill. It is not looked at again.
const REJECTED: FillId = NO_FILL - 1;
/// Further areas are dithered like a photograph.
pub const MOST_FILLS: usize = REJECTED as usize;
/// A picture is a drawing if one pixel in this many is in a fill that is surely drawn.
const DRAWING_RATIO: usize = 10;
/// A drawing with fewer pixels than this may have no room for a wide flat stretch.
const SMALL_PICTURE: usize = 256 * 256;

/// The fills of a picture, and which of them each pixel is in.
pub struct Fills {
    pub list: Vec<Fill>,
    pub map: Grid<FillId>,
    /// The pixels of the latest area.
    runs: Vec<Run>,
}

impl Fills {
    pub fn none(size: Size) -> Self {
        Self {
            list: Vec::new(),
            map: Grid::filled(size, NO_FILL),
            runs: Vec::new(),
        }
    }

    /// Adds the fills of a scene of the same size.
    pub fn found_in(mut self, scene: &Scene) -> Self {
        self.grow_from_flat_stretches(scene);
        if self.show_a_drawing() || scene.size.area() < SMALL_PICTURE {
            self.grow_from_spots(scene, 0, could_be_drawn);
        }
        if self.show_a_drawing() {
            self.grow_from_spots(scene, SMOOTH, Fill::is_inset);
        } else {
            self.keep_only(Fill::is_surely_drawn);
        }
        for id in &mut self.map.cells {
            *id = if *id == REJECTED { NO_FILL } else { *id };
        }
        self
    }

    fn show_a_drawing(&self) -> bool {
        let area = self.map.size.area();
        // In a small picture, no fill is large enough to be sure of.
        let drawn = self
            .list
            .iter()
            .filter(|fill| fill.is_surely_drawn() || 3 * fill.pixels >= area);
        drawn.map(|fill| fill.pixels).sum::<usize>() * DRAWING_RATIO >= area
    }

    fn keep_only(&mut self, keeps: fn(&Fill) -> bool) {
        if self.list.iter().all(keeps) {
            return;
        }
        let mut new_ids = Vec::new();
        for fill in std::mem::take(&mut self.list) {
            if keeps(&fill) {
                new_ids.push(self.list.len() as FillId);
                self.list.push(fill);
            } else {
                new_ids.push(NO_FILL);
            }
        }
        for id in &mut self.map.cells {
            *id = new_ids.get(usize::from(*id)).copied().unwrap_or(NO_FILL);
        }
    }

    /// Starts an area at each wide stretch of a row that is perfectly flat.
    fn grow_from_flat_stretches(&mut self, scene: &Scene) {
        for y in 0..scene.size.height {
            let (stretches, _) = scene.roughness.row(y).as_chunks::<STRETCH>();
            for (index, stretch) in stretches.iter().enumerate() {
                if !any_passes(stretch, |roughness| roughness > 0) {
                    self.grow_from(
                        scene,
                        Point {
                            x: index * STRETCH,
                            y,
                        },
                        could_be_drawn,
                    );
                }
            }
        }
    }

    /// Starts an area at each pixel that is no rougher than `roughness`.
    fn grow_from_spots(&mut self, scene: &Scene, roughness: u8, is_fill: fn(&Fill) -> bool) {
        for y in 0..scene.size.height {
            let spots: Vec<usize> = positions_where(self.map.row(y), |id| id == NO_FILL)
                .filter(|&x| scene.roughness[Point { x, y }] <= roughness)
                .collect();
            for x in spots {
                self.grow_from(scene, Point { x, y }, is_fill);
            }
        }
    }

    #[inline]
    fn grow_from(&mut self, scene: &Scene, spot: Point, is_fill: fn(&Fill) -> bool) {
        if self.map[spot] != NO_FILL || self.list.len() >= MOST_FILLS {
            return;
        }
        let id = self.list.len() as FillId;
        let mut fill = flood(scene, &mut self.map, id, spot, &mut self.runs);
        if is_fill(&fill) {
            fill.colour = typical_colour(scene, &self.runs).unwrap_or(fill.colour);
            self.list.push(fill);
            return;
        }
        for run in &self.runs {
            self.map.row_mut(run.y)[run.columns.clone()].fill(REJECTED);
        }
    }
}

fn could_be_drawn(fill: &Fill) -> bool {
    fill.has_sharp_border() || fill.is_surely_drawn()
}
