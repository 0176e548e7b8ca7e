//! How blurred the photograph is, in pixels of the glass.

use glam::Vec2;

use crate::inspect::blur::{Blur, REACH};
use crate::inspect::locate::Alignment;
use crate::inspect::photo::Photo;
use crate::inspect::plane::Plane;
use crate::inspect::statistics::{Regression, median, quantile};

/// The standard deviations that are tried.
const SIGMAS: [f32; 13] = [
    0.25, 0.35, 0.42, 0.49, 0.56, 0.63, 0.7, 0.78, 0.86, 0.95, 1.1, 1.3, 1.6,
];
const MOST_PATCHES: usize = 80;
/// A patch says nothing about an axis along which it changes less than this, in all.
const LEAST_CHANGE: f32 = 4.0;

/// The standard deviation of the Gaussian blur that explains the photograph best.
#[derive(Clone, Copy, Debug)]
pub struct Sharpness {
    /// Across the glass and down it.
    pub typical: Vec2,
    /// In the most blurred tenth of the glass, along the worse axis.
    pub worst: f32,
}

impl Sharpness {
    /// `picture` has the luminance of each expected pixel.
    pub fn measure(photo: &Photo, alignment: &Alignment, picture: &Plane<f32>) -> Self {
        let stride = alignment.matched.len().div_ceil(MOST_PATCHES).max(1);
        let mut fits = Vec::new();
        for &patch in alignment.matched.iter().step_by(stride) {
            let wanted = patch.cut(picture, REACH);
            fits.push((
                patch,
                best_blur(&wanted, &patch.seen(photo, &alignment.warp)),
            ));
        }
        // A fault in a patch passes for blur, so those that fit worse than most are left out.
        let usual = median(fits.iter().map(|(_, fit)| fit.likeness).collect()).unwrap_or(1.0);
        fits.retain(|(_, fit)| 1.0 - fit.likeness <= 3.0 * (1.0 - usual) + 0.01);

        let mut across = Vec::new();
        let mut down = Vec::new();
        for (patch, Fit { sigma, .. }) in fits {
            let inside = patch.cut(picture, 0);
            if change_across(&inside) >= LEAST_CHANGE {
                across.push(sigma.x);
            }
            if change_across(&inside.transposed()) >= LEAST_CHANGE {
                down.push(sigma.y);
            }
        }
        let both = [across.clone(), down.clone()].concat();
        let either = median(both).unwrap_or(SIGMAS[SIGMAS.len() / 2]);
        let axes = [across, down];
        let worst = axes.clone().map(|it| quantile(it, 0.9).unwrap_or(either));
        Self {
            typical: axes.map(|it| median(it).unwrap_or(either)).into(),
            worst: worst[0].max(worst[1]),
        }
    }
}

fn change_across(picture: &Plane<f32>) -> f32 {
    let pairs = (0..picture.height()).flat_map(|y| picture.row(y).windows(2));
    pairs.map(|pair| (pair[1] - pair[0]).abs()).sum()
}

/// A blur, and how well it makes a patch correlate with the photograph.
#[derive(Clone, Copy)]
struct Fit {
    sigma: Vec2,
    likeness: f32,
}

/// Searches one axis at a time, as they hardly affect each other.
fn best_blur(wanted: &Plane<f32>, seen: &Plane<f32>) -> Fit {
    let mut best = Fit {
        sigma: Vec2::splat(0.6),
        likeness: -1.0,
    };
    for axis in [0, 1] {
        for tried in SIGMAS {
            let mut sigma = best.sigma;
            sigma[axis] = tried;
            let likeness = likeness(wanted, seen, sigma);
            if likeness > best.likeness {
                best = Fit { sigma, likeness };
            }
        }
    }
    best
}

/// `wanted` has a margin of the blur's reach, which `seen` lacks.
fn likeness(wanted: &Plane<f32>, seen: &Plane<f32>, sigma: Vec2) -> f32 {
    let blurred = Blur::new(sigma).apply(wanted);
    let mut line = Regression::default();
    for y in 0..seen.height() {
        line.add_all(&blurred.row(y + REACH)[REACH..], seen.row(y));
    }
    line.correlation()
}
