//! The colour of the light, from the parts of the glass that should have none.

use glam::{Vec2, Vec3};

use crate::ink::Ink;
use crate::inspect::colour::luminance;
use crate::inspect::plane::{Plane, centre};
use crate::inspect::statistics::median;

/// Colour is compared in squares of this side, as cameras keep less detail of it than of brightness.
const BLOCK: usize = 4;
/// Cells of the grid along the long side of the glass.
const CELLS: usize = 6;
/// How far the tint of a place may be from that of the whole. More is an ink, not a light.
const MOST_CHANGE: f32 = 1.25;

/// What white would look like at each place, with a luminance of 1.
pub struct Tint {
    pub overall: Vec3,
    cells: Plane<Vec3>,
    /// The side of a cell, in pixels of the glass.
    cell: f32,
}

impl Tint {
    pub fn measure(picture: &Plane<Ink>, seen: &Plane<Vec3>, is_sound: &Plane<bool>) -> Self {
        let coloured = picture.map(|ink| f32::from(ink.is_coloured()));
        let coloured = coloured.block_means(BLOCK);
        let blocks = seen.block_means(BLOCK);
        let neutral = Plane::from_fn(blocks.width(), blocks.height(), |x, y| {
            if coloured[(x, y)] == 0.0 && is_sound[(x * BLOCK, y * BLOCK)] {
                blocks[(x, y)]
            } else {
                Vec3::ZERO
            }
        });
        let blocks_in_cell = blocks.width().max(blocks.height()).div_ceil(CELLS);
        let cells = neutral.block_means(blocks_in_cell);

        // A cell with little that is white has no say of its own.
        let brightest = cells.values().iter().copied().map(luminance);
        let enough = 0.2 * brightest.fold(1e-4, f32::max);
        let overall = overall(&cells, enough);
        let cells = cells.map(|sum| {
            let sum = sum + overall * (enough / 4.0);
            (sum / luminance(sum)).clamp(overall / MOST_CHANGE, overall * MOST_CHANGE)
        });
        Self {
            overall,
            cells,
            cell: (blocks_in_cell * BLOCK) as f32,
        }
    }

    /// Gives each pixel the colour that it would have under white light.
    pub fn remove(&self, seen: &mut Plane<Vec3>) {
        for y in 0..seen.height() {
            for (x, colour) in seen.row_mut(y).iter_mut().enumerate() {
                *colour /= self.at(centre(x, y));
            }
        }
    }

    pub fn at(&self, point: Vec2) -> Vec3 {
        self.cells.sample(point / self.cell, Vec3::from)
    }
}

fn overall(cells: &Plane<Vec3>, enough: f32) -> Vec3 {
    let mut tints = cells.values().to_vec();
    tints.retain(|&sum| luminance(sum) >= enough);
    let channels = [0, 1, 2].map(|channel| {
        let shares = tints.iter().map(|&sum| sum[channel] / luminance(sum));
        median(shares.collect()).unwrap_or(1.0).max(0.01)
    });
    channels.into()
}
