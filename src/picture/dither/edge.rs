//! The ink for a pixel on a drawn edge.
//!
//! A pixel takes the side of the edge that it is nearer to, and each side takes the ink that sets
//! it off best from the other. So faint text turns solid, and text on a grey fill gets a rim that
//! keeps the fill's dots away from its strokes.

use crate::ink::{Ink, Rgb};
use crate::picture::colour::{brightness, exaggerate, hue, is_grey, squared_distance};
use crate::picture::palette::Palette;

/// The sRGB distance within which two pure hues are alike. Orange is 128 from red and from yellow.
const SAME_HUE: u32 = 160;

/// The rule for edges, prepared for one palette.
pub struct EdgeInks {
    palette: Palette,
    greys: Vec<Ink>,
    has_accents: bool,
}

impl EdgeInks {
    pub fn new(palette: &Palette) -> Self {
        Self {
            palette: palette.clone(),
            greys: palette.greys(),
            has_accents: !palette.accents().is_empty(),
        }
    }

    /// The nearest ink, but no coloured one of another hue: red text reads best in black on a
    /// yellow panel.
    pub fn nearest(&self, pixel: Rgb) -> Ink {
        let ink = self.palette.nearest_nominal(pixel);
        if !ink.is_coloured() || squared_distance(hue(pixel), ink.nominal()) <= SAME_HUE.pow(2) {
            ink
        } else {
            self.palette.nearest_nominal([brightness(pixel); 3])
        }
    }

    /// The ink for `pixel`, across an edge from `other`.
    pub fn against(&self, pixel: Rgb, other: Rgb) -> Ink {
        let level = brightness(pixel);
        let is_darker = level < brightness(other);
        let extreme = if is_darker { Ink::Black } else { Ink::White };
        if !self.greys.is_empty() && (is_grey(pixel) || !self.has_accents) {
            // Grey inks can show the anti-aliasing, rounded away from the other side.
            let mut greys = self.greys.iter().copied();
            let grey = if is_darker {
                greys.rfind(|grey| grey.nominal()[0] <= level)
            } else {
                greys.find(|grey| grey.nominal()[0] >= level)
            };
            return grey.unwrap_or(extreme);
        }
        if !self.has_accents || is_grey(pixel) && is_grey(other) {
            return extreme;
        }
        let ours = self.nearest(exaggerate(pixel, other));
        let theirs = self.nearest(exaggerate(other, pixel));
        let is_usable = if ours.is_coloured() {
            ours != theirs && !is_grey(pixel)
        } else {
            theirs.is_coloured()
        };
        if is_usable { ours } else { extreme }
    }
}
