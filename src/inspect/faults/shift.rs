//! Whether the picture sits where it should on the glass.
//!
//! The warp follows the picture wherever it is. So a shifted target shows only at its edges: lines
//! are missing at one, and may have come back in at the other.

use glam::Vec2;

use crate::inspect::geometry::{Corners, Warp};
use crate::inspect::locate::Alignment;
use crate::inspect::measure::Glass;
use crate::inspect::photo::Photo;
use crate::inspect::plane::centre;
use crate::inspect::statistics::Regression;

/// A line is there if it has this share of its contrast.
const PRESENT: f32 = 0.55;
/// Farther than this outside the glass, the warp is a guess.
const FARTHEST: usize = 64;
/// How far given corners may be off: in pixels of the photograph, and at least in those of the glass.
const HAND_SLACK: f32 = 8.0;
const LEAST_SLACK: f32 = 3.0;
/// A lens may move the middle of the glass against its corners, by this share of the long side.
const LENS_SLACK: f32 = 0.005;

/// How far right and down a picture has moved, if what left at one edge came back at the other.
pub fn wrapped(photo: &Photo, warp: &Warp, glass: &Glass) -> Option<Vec2> {
    let edges = Edges { photo, warp, glass };
    let mut shift = Vec2::ZERO;
    for axis in 0..2 {
        let length = warp.size()[axis] as usize;
        let forwards = (0..length).rev().take(FARTHEST);
        let backwards = (0..length).take(FARTHEST);
        let forwards = forwards.take_while(|&line| edges.has_moved(axis, line, -1.0));
        let backwards = backwards.take_while(|&line| edges.has_moved(axis, line, 1.0));
        shift[axis] = forwards.count() as f32 - backwards.count() as f32;
    }
    (shift != Vec2::ZERO).then_some(shift)
}

/// How far right and down a picture is from where the given corners put it, if they cannot be
/// that far off.
pub fn against_corners(alignment: &Alignment, corners: &Corners) -> Option<Vec2> {
    let warp = &alignment.warp;
    let mut shift = Vec2::ZERO;
    for patch in &alignment.matched {
        let point = patch.centre();
        let step = warp.at(point) - corners.project(point / warp.size());
        shift += warp.steps(point).inverse_or_zero() * step / alignment.matched.len() as f32;
    }
    let slack = (HAND_SLACK / warp.scale(warp.size() / 2.0))
        .max(LEAST_SLACK)
        .max(LENS_SLACK * warp.size().max_element());
    (shift.length() > slack).then(|| shift.round())
}

struct Edges<'a> {
    photo: &'a Photo,
    warp: &'a Warp,
    glass: &'a Glass,
}

impl Edges<'_> {
    /// Whether a line is missing from its place, and is found a whole glass away in `direction`.
    /// Axis 0 has the columns.
    fn has_moved(&self, axis: usize, line: usize, direction: f32) -> bool {
        if self.presence(axis, line, Vec2::ZERO) >= PRESENT {
            return false;
        }
        let away = Vec2::AXES[axis] * self.warp.size() * direction;
        // What leaves one row of a controller's memory may enter the next.
        let asides = [-1.0, 0.0, 1.0].map(|it| Vec2::AXES[1 - axis] * it);
        (asides.iter()).any(|&aside| self.presence(axis, line, away + aside) >= PRESENT)
    }

    /// The share of a line's contrast that the photograph has at an offset from its place.
    fn presence(&self, axis: usize, line: usize, offset: Vec2) -> f32 {
        let mut fit = Regression::default();
        for along in 0..self.warp.size()[1 - axis] as usize {
            let (x, y) = if axis == 0 {
                (line, along)
            } else {
                (along, line)
            };
            let point = centre(x, y) + offset;
            let level = self.photo.luminance(self.warp.at(point));
            let expected = self.glass.shade(self.glass.model[(x, y)]);
            fit.add(expected, self.glass.shade_in_photo(level, point));
        }
        fit.slope()
    }
}
