//! The ink for a pixel on a drawn edge.
//!
//! A pixel takes the side of the edge that it is nearer to, and each side takes the ink that sets
//! it off best from the other. So faint text turns solid, and text on a grey fill gets a rim that
//! keeps the fill's dots away from its strokes.

use crate::ink::{Ink, Rgb};
use crate::picture::Palette;
use crate::picture::colour::{brightness, is_grey, squared_distance};

/// How many levels, in some channel, a neighbour must differ by to make an edge.
const LEAST_CONTRAST: u8 = 80;

/// The ink for the middle of three rows of three pixels, if it lies on an edge.
pub fn ink(around: &[Rgb; 9], palette: &Palette) -> Option<Ink> {
    let pixel = around[4];
    let other = *(around.iter()).max_by_key(|&&other| squared_distance(pixel, other))?;
    if (0..3).all(|c| pixel[c].abs_diff(other[c]) < LEAST_CONTRAST) {
        return None;
    }
    let is_grey_ink = |ink: &Ink| matches!(ink, Ink::DarkGrey | Ink::LightGrey);
    if is_grey(pixel) && palette.inks().iter().any(is_grey_ink) {
        // With grey inks, the anti-aliasing itself can be shown.
        return Some(palette.nearest_nominal(pixel));
    }
    let ours = palette.nearest_nominal(exaggerate(pixel, other));
    let theirs = palette.nearest_nominal(exaggerate(other, pixel));
    Some(
        if ours != theirs && (is_grey(ours.nominal()) || !is_grey(pixel)) {
            ours
        } else if brightness(pixel) < brightness(other) {
            Ink::Black
        } else {
            Ink::White
        },
    )
}

/// Moves `colour` straight away from `other` until a channel runs out: pink on white gives red.
fn exaggerate(colour: Rgb, other: Rgb) -> Rgb {
    let steps = [0, 1, 2].map(|c| f32::from(colour[c]) - f32::from(other[c]));
    let longest = steps
        .iter()
        .fold(0.0, |longest, step| step.abs().max(longest));
    // A channel that hardly differs is noise, and must not end the move.
    let room = (0..3)
        .filter(|&c| steps[c].abs() * 4.0 >= longest)
        .map(|c| {
            f32::from(if steps[c] > 0.0 {
                !colour[c]
            } else {
                colour[c]
            }) / steps[c].abs()
        })
        .fold(f32::INFINITY, f32::min);
    [0, 1, 2].map(|c| (f32::from(colour[c]) + steps[c] * room + 0.5) as u8)
}
