//! How each pixel differs in shade from the model.

use glam::Vec2;

use crate::inspect::blur::Blur;
use crate::inspect::geometry::Warp;
use crate::inspect::measure::Glass;
use crate::inspect::plane::Plane;
use crate::inspect::region::Region;

/// A pixel is wrong if it is off by this share of what a wrong line would be off by.
const WRONG_SHARE: f32 = 0.55;
/// It is never wrong for less than this, which noise may cause.
const LEAST_WRONG: f32 = 0.25;
/// At an edge of the picture, the warp may be off by this many pixels.
const SLACK: f32 = 0.25;
/// The widest strip along an edge of the glass that is left out.
const WIDEST_RIM: f32 = 12.0;

/// Shades run from 0 for black to 1 for white.
pub struct Difference {
    /// The shade of each expected pixel, with no blur.
    pub expected: Plane<f32>,
    /// The same with the blur.
    pub model: Plane<f32>,
    /// How much lighter each was seen than the model has it.
    pub error: Plane<f32>,
    pub is_wrong: Plane<bool>,
    /// The part of the glass that can be judged. Outside it nothing is wrong.
    pub judged: Region,
    pub blur: Blur,
}

impl Difference {
    pub fn new(glass: &Glass, judged: Region) -> Self {
        let model = glass.model.map(|colour| glass.shade(colour));
        let error = Plane::from_fn(model.width(), model.height(), |x, y| {
            glass.shade(glass.seen[(x, y)]) - model[(x, y)]
        });
        let Blur { across, down } = glass.blur;
        let response = across.line_response().min(down.line_response());
        let limit = (WRONG_SHARE * response).max(LEAST_WRONG);
        let is_wrong = Plane::from_fn(model.width(), model.height(), |x, y| {
            let error = error[(x, y)].abs();
            error > limit
                && error > limit + SLACK * model.slope(x, y).length()
                && judged.contains(x, y)
        });
        Self {
            expected: glass.picture.map(|ink| glass.shade(glass.looks[ink])),
            model,
            error,
            is_wrong,
            judged,
            blur: glass.blur,
        }
    }

    /// With columns as rows.
    pub fn transposed(&self) -> Self {
        Self {
            expected: self.expected.transposed(),
            model: self.model.transposed(),
            error: self.error.transposed(),
            is_wrong: self.is_wrong.transposed(),
            judged: self.judged.transposed(),
            blur: self.blur.transposed(),
        }
    }
}

/// The part of the glass that is surely glass. Where a picture has no detail near an edge, only
/// the given corners say where that edge is, and what seems to be inside it may be the frame.
pub fn sure_part(warp: &Warp) -> Region {
    let size = warp.size();
    let left = rim(warp, Vec2::ZERO, Vec2::Y);
    let right = rim(warp, Vec2::X, Vec2::ONE);
    let top = rim(warp, Vec2::ZERO, Vec2::X);
    let bottom = rim(warp, Vec2::Y, Vec2::ONE);
    Region::new(
        left..(size.x as usize).saturating_sub(right),
        top..(size.y as usize).saturating_sub(bottom),
    )
}

/// The pixels to leave out along the edge between two corners of the unit square.
fn rim(warp: &Warp, from: Vec2, to: Vec2) -> usize {
    let inwards = (to - from).perp();
    let doubts = [0.0, 0.5, 1.0].map(|it| warp.doubt(from.lerp(to, it) * warp.size(), inwards));
    let doubt = doubts.into_iter().fold(0.0, f32::max);
    (3.0 * doubt + 0.25).min(WIDEST_RIM) as usize
}
