//! How the light varies over the glass.
//!
//! What is seen is what is expected times a gain, plus a veil of reflected light. Both are fitted
//! on ever finer grids. Pixels that are far from the fit so far are left out, so that a fault
//! is not explained away as a shadow.

use glam::{Mat2, Vec2};

use crate::inspect::plane::{Plane, centre};

/// The finest grid has cells of this many pixels, or at most this many along a side.
const LEAST_CELL: f32 = 12.0;
const MOST_CELLS: f32 = 64.0;
/// About how many samples are taken along a cell.
const SAMPLES: f32 = 10.0;
/// A pixel that is off by this share of the gain does not count: on coarse grids, and on fine ones.
const COARSE_TOLERANCE: f32 = 0.7;
const FINE_TOLERANCE: f32 = 0.4;
/// How firmly the gain and the veil are held to their last values. Where the picture is plain the
/// two cannot be told apart, and a change in the gain is the more likely.
const FIRMNESS: Vec2 = Vec2::new(0.01, 0.08);

/// The light at one place.
#[derive(Clone, Copy, Debug)]
pub struct Lighting {
    pub gain: f32,
    pub veil: f32,
}

impl Lighting {
    pub fn apply(self, level: f32) -> f32 {
        self.gain * level + self.veil
    }
}

/// The light all over the glass.
#[derive(Clone, Debug)]
pub struct Light {
    /// The gain and the veil at the centre of each cell.
    cells: Plane<Vec2>,
    size: Vec2,
}

/// What the light is fitted to.
pub struct Evidence<'a> {
    /// Luminances, of the blurred picture and in the photograph.
    pub expected: &'a Plane<f32>,
    pub seen: &'a Plane<f32>,
    pub is_usable: &'a Plane<bool>,
    /// It takes both black and white to measure a veil. Without them it stays as it starts.
    pub shows_veil: bool,
}

/// The normal equations for the change in one cell.
#[derive(Clone, Copy)]
struct Sums {
    normal: Mat2,
    right: Vec2,
}

impl Light {
    pub fn fit(evidence: &Evidence, start: Lighting) -> Self {
        let size = evidence.seen.size();
        let mut light = Self {
            cells: Plane::filled(1, 1, Vec2::new(start.gain, start.veil)),
            size,
        };
        let finest = LEAST_CELL.max(size.max_element() / MOST_CELLS);
        let halvings = (size.max_element() / finest).log2() as u32;
        for coarseness in (0..=halvings).rev() {
            let cell = finest * (1 << coarseness) as f32;
            let tolerance = if cell > size.max_element() / 5.0 {
                COARSE_TOLERANCE
            } else {
                FINE_TOLERANCE
            };
            light = light.regridded(cell);
            for _ in 0..3 {
                light.improve(evidence, tolerance);
            }
        }
        light
    }

    pub fn at(&self, point: Vec2) -> Lighting {
        let [gain, veil] = self.both_at(point).into();
        Lighting { gain, veil }
    }

    /// The centre of each cell, and the light there.
    pub fn cells(&self) -> Vec<(Vec2, Lighting)> {
        let cell = self.size / self.cells.size();
        let places = Plane::from_fn(self.cells.width(), self.cells.height(), centre);
        let places = places.values().iter().map(|&place| place * cell);
        places.map(|point| (point, self.at(point))).collect()
    }

    fn both_at(&self, point: Vec2) -> Vec2 {
        let in_cells = point / self.size * self.cells.size();
        self.cells.sample(in_cells, Vec2::from)
    }

    fn regridded(&self, cell: f32) -> Self {
        let counts = (self.size / cell).ceil();
        let cells = Plane::from_fn(counts.x as usize, counts.y as usize, |x, y| {
            self.both_at(centre(x, y) / counts * self.size)
        });
        Self { cells, ..*self }
    }

    fn improve(&mut self, evidence: &Evidence, tolerance: f32) {
        let Evidence { expected, seen, .. } = evidence;
        let empty = Sums {
            normal: Mat2::ZERO,
            right: Vec2::ZERO,
        };
        let mut sums = self.cells.map(|_| empty);
        let cell = self.size / self.cells.size();
        // An odd stride does not fall into step with an ordered dither.
        let stride = (cell.min_element() / SAMPLES) as usize | 1;
        for y in (0..seen.height()).step_by(stride) {
            for x in (0..seen.width()).step_by(stride) {
                let lighting = self.at(centre(x, y));
                let error = seen[(x, y)] - lighting.apply(expected[(x, y)]);
                let trust = biweight(error / (tolerance * lighting.apply(1.0)))
                    * f32::from(evidence.is_usable[(x, y)]);
                let terms = Vec2::new(expected[(x, y)], f32::from(evidence.shows_veil));
                let outer = Mat2::from_cols(terms * terms.x, terms * terms.y);
                let normal = outer * trust + Mat2::from_diagonal(FIRMNESS);
                for (place, share) in sums.around(centre(x, y) / cell) {
                    sums[place].normal += normal * share;
                    sums[place].right += terms * (error * trust * share);
                }
            }
        }
        self.cells = Plane::from_fn(sums.width(), sums.height(), |x, y| {
            let Sums { normal, right } = sums[(x, y)];
            let mut both = self.cells[(x, y)] + normal.inverse_or_zero() * right;
            both.x = both.x.max(1e-4);
            both
        });
    }
}

/// Tukey's weight: 1 for no error, falling to 0 at an error of 1.
fn biweight(error: f32) -> f32 {
    (1.0 - error * error).max(0.0).powi(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slope_of_light_is_followed_and_a_black_block_is_not() {
        let expected = Plane::filled(120, 80, 1.0);
        let seen = Plane::from_fn(120, 80, |x, y| {
            let is_in_block = (40..70).contains(&x) && (20..50).contains(&y);
            let gain = 0.3 + 0.002 * x as f32;
            if is_in_block { gain * 0.1 } else { gain }
        });
        let start = Lighting {
            gain: 0.4,
            veil: 0.0,
        };
        let evidence = Evidence {
            expected: &expected,
            seen: &seen,
            is_usable: &seen.map(|_| true),
            shows_veil: false,
        };
        let light = Light::fit(&evidence, start);
        for x in [10.0, 55.0, 110.0] {
            let gain = light.at(Vec2::new(x, 35.0)).gain;
            assert!((gain - 0.3 - 0.002 * x).abs() < 0.02, "{gain} at {x}");
        }
    }
}
