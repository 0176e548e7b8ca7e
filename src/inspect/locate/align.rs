//! From a rough position to an exact one, by matching patches of the expected picture.

use glam::Vec2;

use super::patch::Patch;
use crate::inspect::blur::Blur;
use crate::inspect::geometry::{Corners, Tie, Warp, corners_of};
use crate::inspect::photo::Photo;
use crate::inspect::plane::Plane;

/// The blur that patches are matched with, before the real one is known.
const USUAL_BLUR: f32 = 0.6;
/// The likely error of a marker's corner, in its own modules.
const MARKER_SPREAD: f32 = 0.2;
/// The likely error of a corner that was given by hand, in pixels of the photograph.
const HAND_SPREAD: f32 = 3.0;
/// How far to look around given corners: past a shift by one byte, so that it can be named.
const WIDE_REACH: usize = 12;
/// How many patches get that slow search.
const WIDE_PATCHES: usize = 100;
/// A marker is given up if under a sixth of the patches around it match, once there are this many.
const FAIR_TRIAL: usize = 40;
/// A patch is where the warp puts it if it is within this many pixels.
const CLOSE: f32 = 0.6;
/// Each round brings more of a finely dithered picture within reach.
const MOST_ROUNDS: usize = 2;

/// An expected picture, ready to be looked for.
pub struct Template {
    /// The luminance of each pixel, with the usual blur.
    picture: Plane<f32>,
    patches: Vec<Patch>,
}

/// Where a picture was found.
#[derive(Clone, Debug)]
pub struct Alignment {
    pub warp: Warp,
    /// The patches that are where the warp puts them.
    pub matched: Vec<Patch>,
    /// Their share of all the patches.
    pub share: f32,
}

/// A patch that was found, and what that says about the warp.
struct Match {
    patch: Patch,
    ties: Vec<Tie>,
}

impl Template {
    pub fn new(luminance: &Plane<f32>) -> Self {
        let picture = Blur::new(Vec2::splat(USUAL_BLUR)).apply(luminance);
        let patches = Patch::choose(&picture);
        Self { picture, patches }
    }

    /// Whether there is anything to look for. A plain fill has nothing.
    pub fn has_detail(&self) -> bool {
        !self.patches.is_empty()
    }

    /// Works outwards from one marker, whose black ring has these corners on the glass.
    pub fn align_from_marker(
        &self,
        photo: &Photo,
        ring: [Vec2; 4],
        seen: &Corners,
    ) -> Option<Alignment> {
        let module = seen.0[0].distance(seen.0[1]) / 8.0;
        let anchors = Tie::at_corners(ring, seen, (MARKER_SPREAD * module).max(1.0));
        let mut warp = Warp::fit(self.picture.size(), &anchors)?;

        let start = ring[0].midpoint(ring[2]);
        let mut waiting = self.patches.clone();
        let mut matches = Vec::new();
        let mut radius = ring[0].distance(ring[2]) * 0.7;
        while !waiting.is_empty() {
            let near: Vec<Patch> = waiting
                .extract_if(.., |patch| patch.centre().distance(start) <= radius)
                .collect();
            matches.extend(self.find(&near, photo, &warp, 4));
            let tried = self.patches.len() - waiting.len();
            if tried >= FAIR_TRIAL && matches.len() * 6 < tried {
                return None;
            }
            warp = refit(warp, &anchors, &matches, &[2.0, 1.0])?;
            radius *= 1.3;
        }
        self.polish(photo, warp, &anchors)
    }

    /// Starts from corners that may be a few pixels off.
    pub fn align_from_corners(&self, photo: &Photo, corners: &Corners) -> Option<Alignment> {
        let size = self.picture.size();
        let anchors = Tie::at_corners(corners_of(Vec2::ZERO, size), corners, HAND_SPREAD);
        let warp = Warp::fit(size, &anchors)?;

        let stride = self.patches.len().div_ceil(WIDE_PATCHES).max(1);
        let some: Vec<Patch> = self.patches.iter().copied().step_by(stride).collect();
        let matches = self.find(&some, photo, &warp, WIDE_REACH);
        let warp = refit(warp, &anchors, &matches, &[12.0, 8.0, 5.0, 3.0, 2.0, 1.0])?;
        self.polish(photo, warp, &anchors)
    }

    /// Matches every patch afresh, ever closer to where the warp puts it.
    fn polish(&self, photo: &Photo, mut warp: Warp, anchors: &[Tie]) -> Option<Alignment> {
        for _ in 0..MOST_ROUNDS {
            let matches = self.find(&self.patches, photo, &warp, 2);
            let was_close = matches.iter().all(|it| it.error(&warp) < CLOSE);
            warp = refit(warp, anchors, &matches, &[2.0, 1.0, 0.5])?;
            if was_close {
                break;
            }
        }
        let mut matches = self.find(&self.patches, photo, &warp, 1);
        warp = refit(warp, anchors, &matches, &[0.5, 0.3, 0.3])?;

        matches.retain(|it| it.error(&warp) < CLOSE);
        Some(Alignment {
            warp,
            share: matches.len() as f32 / self.patches.len().max(1) as f32,
            matched: matches.iter().map(|it| it.patch).collect(),
        })
    }

    fn find(&self, patches: &[Patch], photo: &Photo, warp: &Warp, reach: usize) -> Vec<Match> {
        let mut matches = Vec::new();
        for &patch in patches {
            if let Some(ties) = patch.find(&self.picture, photo, warp, reach) {
                matches.push(Match { patch, ties });
            }
        }
        matches
    }
}

impl Match {
    fn error(&self, warp: &Warp) -> f32 {
        let squares: f32 = self.ties.iter().map(|tie| warp.error(tie).powi(2)).sum();
        squares.sqrt()
    }
}

/// Fits the warp once for each tolerance. A match counts for less the more it is off by, and for
/// next to nothing beyond the tolerance, so that a fault on the glass does not bend the warp.
fn refit(mut warp: Warp, anchors: &[Tie], matches: &[Match], tolerances: &[f32]) -> Option<Warp> {
    for tolerance in tolerances {
        let mut ties = anchors.to_vec();
        for found in matches {
            let distrust = 1.0 + (found.error(&warp) / tolerance).powi(2);
            for &tie in &found.ties {
                let spread = tie.spread.max(tolerance / 4.0) * distrust;
                ties.push(Tie { spread, ..tie });
            }
        }
        warp = Warp::fit(warp.size(), &ties)?;
    }
    Some(warp)
}
