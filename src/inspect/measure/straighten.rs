//! The photograph, resampled to one colour for each pixel of the glass.

use glam::{Vec2, Vec3};

use crate::inspect::blur::{Blur, REACH};
use crate::inspect::geometry::Warp;
use crate::inspect::photo::Photo;
use crate::inspect::plane::{Plane, centre};

/// Pixels of the photograph to one of the glass, for each sample that is taken along an axis.
const SCALE_FOR_A_SAMPLE: f32 = 2.5;
/// The middle part of a pixel, over which the samples are spread.
const FOOTPRINT: f32 = 0.6;
/// How far outside the glass its border is looked at.
const BORDER_DISTANCE: f32 = 1.75;

/// The colour of each pixel, less what the lens has spread over it from the border.
pub fn straighten(photo: &Photo, warp: &Warp, blur: &Blur) -> Plane<Vec3> {
    let size = warp.size();
    let offsets = sample_offsets(warp);
    let width = size.x as usize;
    let height = size.y as usize;
    let rows: Vec<_> = (0..height).map(|y| warp.row(y as f32 + 0.5)).collect();
    Plane::from_fn(width, height, |x, y| {
        let point = centre(x, y);
        let middle = rows[y].at(point.x);
        let sum: Vec3 = offsets.iter().map(|&it| photo.colour(middle + it)).sum();
        let mut colour = sum / offsets.len() as f32;

        let depth_x = x.min(width - 1 - x);
        let depth_y = y.min(height - 1 - y);
        if depth_x < REACH {
            let border = photo.colour(warp.at(point.with_x(outside(point.x, size.x))));
            colour = unmix(colour, border, blur.across.beyond(depth_x));
        }
        if depth_y < REACH {
            let border = photo.colour(warp.at(point.with_y(outside(point.y, size.y))));
            colour = unmix(colour, border, blur.down.beyond(depth_y));
        }
        colour
    })
}

/// Steps from a pixel's centre, in the photograph. More of them average a large one's noise away.
fn sample_offsets(warp: &Warp) -> Vec<Vec2> {
    let middle = warp.size() / 2.0;
    let count = ((warp.scale(middle) / SCALE_FOR_A_SAMPLE) as usize).clamp(1, 4);
    let steps = warp.steps(middle);
    let grid = Plane::from_fn(count, count, |x, y| {
        steps * (centre(x, y) / count as f32 - 0.5) * FOOTPRINT
    });
    grid.values().to_vec()
}

/// A place on the border beyond the nearer end of a side.
fn outside(place: f32, length: f32) -> f32 {
    if place < length / 2.0 {
        -BORDER_DISTANCE
    } else {
        length + BORDER_DISTANCE
    }
}

fn unmix(mixture: Vec3, other: Vec3, share: f32) -> Vec3 {
    (mixture - other * share) / (1.0 - share)
}
