//! Matching one small square of the expected picture with the photograph.

use glam::{Mat2, Vec2};

use crate::inspect::geometry::{Tie, Warp};
use crate::inspect::least_squares::LeastSquares;
use crate::inspect::photo::Photo;
use crate::inspect::plane::Plane;
use crate::inspect::statistics::Regression;

const SIDE: usize = 20;
/// Patches keep this far from the edge of the glass, where the border's unknown colour shows.
const EDGE: usize = 2;
/// About how many patches a picture gets.
const WANTED: usize = 400;
/// The least sum of squared slopes that can place a patch: a sharp edge two pixels long.
const LEAST_DETAIL: f32 = 0.25;
const LEAST_CORRELATION: f32 = 0.7;
/// Fine dithering correlates less while it is still half a pixel off.
const LEAST_ROUGH_CORRELATION: f32 = 0.5;
/// A match is refined in steps, which end with one that is short, in pixels of the glass.
const MOST_STEPS: usize = 3;
const LONGEST_STEP: f32 = 0.5;
const LAST_STEP: f32 = 0.12;
/// What a match loses for each pixel that it is moved, so that of equals the nearest wins.
const COST_OF_DISTANCE: f32 = 0.006;
/// Steps from a pixel's centre that cover it evenly along both axes.
const TAPS: [Vec2; 4] = [
    Vec2::new(-0.375, -0.125),
    Vec2::new(0.125, -0.375),
    Vec2::new(0.375, 0.125),
    Vec2::new(-0.125, 0.375),
];
/// The likely error of a good match, in pixels of the glass.
const BEST_SPREAD: f32 = 0.08;

/// A square of the glass, by its top left pixel.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    left: usize,
    top: usize,
}

impl Patch {
    /// The most detailed patch in each cell of a grid over the picture.
    pub fn choose(picture: &Plane<f32>) -> Vec<Self> {
        let lefts = starts(picture.width());
        let tops = starts(picture.height());
        let in_cell = (lefts.len() * tops.len() / WANTED).isqrt() + 1;
        let mut patches = Vec::new();
        for tops in tops.chunks(in_cell) {
            for lefts in lefts.chunks(in_cell) {
                patches.extend(Self::most_detailed(picture, lefts, tops));
            }
        }
        patches
    }

    fn most_detailed(picture: &Plane<f32>, lefts: &[usize], tops: &[usize]) -> Option<Self> {
        let mut best = None;
        let mut best_score = 0.0;
        for &top in tops {
            for &left in lefts {
                let patch = Self { left, top };
                let [most, least] = patch.detail(picture).map(Vec2::length_squared);
                // A corner is worth more than an edge, as it holds both ways.
                let score = most + 4.0 * least;
                if most >= LEAST_DETAIL && score > best_score {
                    best = Some(patch);
                    best_score = score;
                }
            }
        }
        best
    }

    pub fn centre(self) -> Vec2 {
        Vec2::new(self.left as f32, self.top as f32) + SIDE as f32 / 2.0
    }

    /// This patch of a picture, and `margin` pixels around it.
    pub fn cut(self, picture: &Plane<f32>, margin: usize) -> Plane<f32> {
        let left = self.left as isize - margin as isize;
        let top = self.top as isize - margin as isize;
        Plane::from_fn(SIDE + 2 * margin, SIDE + 2 * margin, |x, y| {
            picture.clamped(left + x as isize, top + y as isize)
        })
    }

    /// What the photograph has where the warp puts this patch.
    pub fn seen(self, photo: &Photo, warp: &Warp) -> Plane<f32> {
        self.seen_moved(photo, warp, Vec2::ZERO, 0)
    }

    /// Looks for the patch within `reach` pixels of where the warp puts it.
    pub fn find(
        self,
        picture: &Plane<f32>,
        photo: &Photo,
        warp: &Warp,
        reach: usize,
    ) -> Option<Vec<Tie>> {
        let around = self.seen_moved(photo, warp, Vec2::ZERO, reach);
        let offset = best_whole_offset(&self.cut(picture, 0), &around, reach)?;
        let offset = self.refine(picture, photo, warp, offset)?;

        let glass = self.centre();
        let to_glass = warp.steps(glass).inverse_or_zero().transpose();
        let mut ties = Vec::new();
        for detail in self.detail(picture) {
            if detail.length_squared() >= LEAST_DETAIL {
                ties.push(Tie {
                    glass,
                    photo: warp.at(glass + offset),
                    direction: to_glass * detail.normalize(),
                    spread: BEST_SPREAD + 0.2 / detail.length(),
                });
            }
        }
        Some(ties)
    }

    /// The directions in which the patch changes most and least. The square of each one's length
    /// is the sum of the squared slopes along it.
    pub fn detail(self, picture: &Plane<f32>) -> [Vec2; 2] {
        let mut moments = Mat2::ZERO;
        for y in self.top..self.top + SIDE {
            for x in self.left..self.left + SIDE {
                let slope = picture.slope(x, y);
                moments += Mat2::from_cols(slope * slope.x, slope * slope.y);
            }
        }
        let doubled = Vec2::new(moments.x_axis.x - moments.y_axis.y, 2.0 * moments.x_axis.y);
        let most = Vec2::from_angle(doubled.to_angle() / 2.0);
        [most, most.perp()].map(|axis| axis * axis.dot(moments * axis).max(0.0).sqrt())
    }

    fn seen_moved(self, photo: &Photo, warp: &Warp, offset: Vec2, margin: usize) -> Plane<f32> {
        let top_left = Vec2::new(self.left as f32, self.top as f32) + offset - margin as f32;
        let side = SIDE + 2 * margin;
        let mut levels = Vec::with_capacity(side * side);
        for y in 0..side {
            let row = warp.row(top_left.y + y as f32 + 0.5);
            levels.extend((0..side).map(|x| photo.luminance(row.at(top_left.x + x as f32 + 0.5))));
        }
        Plane::new(side, side, levels)
    }

    /// From an offset in whole pixels to the exact one, if the patch is truly there.
    fn refine(
        self,
        picture: &Plane<f32>,
        photo: &Photo,
        warp: &Warp,
        mut offset: Vec2,
    ) -> Option<Vec2> {
        let mut line = Regression::default();
        for _ in 0..MOST_STEPS {
            let seen = self.seen_whole_pixels(photo, warp, offset);
            line = Regression::default();
            line.add_all(self.cut(picture, 0).values(), seen.values());
            let step = self
                .fine_offset(picture, &seen)?
                .clamp_length_max(LONGEST_STEP);
            offset += step;
            if step.length() < LAST_STEP {
                break;
            }
        }
        (line.correlation() >= LEAST_CORRELATION).then_some(offset)
    }

    /// The mean over each pixel. In a sharp photograph, a small move changes nothing at its centre.
    fn seen_whole_pixels(self, photo: &Photo, warp: &Warp, offset: Vec2) -> Plane<f32> {
        let taps = TAPS.map(|tap| self.seen_moved(photo, warp, offset + tap, 0));
        Plane::from_fn(SIDE, SIDE, |x, y| {
            taps.iter().map(|tap| tap[(x, y)] / 4.0).sum()
        })
    }

    /// One step of Lucas and Kanade's method: a small move changes a picture by its slope.
    fn fine_offset(self, picture: &Plane<f32>, seen: &Plane<f32>) -> Option<Vec2> {
        let mut equations = LeastSquares::new();
        // Along a straight edge nothing says how far to move, so this says not at all.
        equations.expect(2, 0.0, 3.0);
        equations.expect(3, 0.0, 3.0);
        for y in 0..SIDE {
            for x in 0..SIDE {
                let level = picture[(self.left + x, self.top + y)];
                let slope = picture.slope(self.left + x, self.top + y);
                equations.add(&[1.0, level, slope.x, slope.y], seen[(x, y)], 1.0);
            }
        }
        let [_, gain, across, down] = equations.solve()?.unknowns;
        (gain > 0.0).then(|| -Vec2::new(across, down) / gain)
    }
}

/// Where patches may start along a side: evenly from edge to edge, overlapping by about half.
fn starts(length: usize) -> Vec<usize> {
    let Some(room) = length.checked_sub(SIDE + 2 * EDGE) else {
        return Vec::new();
    };
    let gaps = room.div_ceil(SIDE / 2).max(1);
    (0..=gaps).map(|at| EDGE + at * room / gaps).collect()
}

/// The move by whole pixels at which the patch correlates best, if that is well enough.
fn best_whole_offset(wanted: &Plane<f32>, around: &Plane<f32>, reach: usize) -> Option<Vec2> {
    let mut best = None;
    let mut best_score = f32::MIN;
    for top in 0..=2 * reach {
        for left in 0..=2 * reach {
            let mut line = Regression::default();
            for y in 0..SIDE {
                line.add_all(wanted.row(y), &around.row(top + y)[left..]);
            }
            let offset = Vec2::new(left as f32, top as f32) - reach as f32;
            let score = line.correlation() - COST_OF_DISTANCE * offset.length();
            if line.correlation() >= LEAST_ROUGH_CORRELATION && score > best_score {
                best = Some(offset);
                best_score = score;
            }
        }
    }
    best
}
