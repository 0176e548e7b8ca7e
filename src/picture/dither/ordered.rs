//! Dithering against a fixed mask. A pixel depends on no other, so still parts stay still.

use super::inks::{Inks, Mix, ONE};
use super::masks::Mask;
use super::method::{Method, Row};
use super::mixer::Mixer;
use crate::ink::Ink;
use crate::picture::palette::Palette;

/// Ordered dithering with one of the masks.
pub struct Ordered<const LANES: usize> {
    inks: Inks<LANES>,
    mixer: Mixer<LANES>,
    mask: Mask,
}

impl<const LANES: usize> Ordered<LANES> {
    pub fn new(mask: Mask, width: usize, palette: &Palette) -> Self {
        Self {
            inks: Inks::new(palette),
            mixer: Mixer::new(width, palette),
            mask,
        }
    }
}

impl<const LANES: usize> Method for Ordered<LANES> {
    fn dither_row(&mut self, y: usize, row: Row, out: &mut [Ink]) {
        let mixes = self.mixer.mix_row(row);
        for (x, &threshold) in (0..out.len()).zip(self.mask.row(y).iter().cycle()) {
            out[x] = row
                .fixed_ink(x)
                .unwrap_or_else(|| pick(&self.inks, mixes[x], threshold));
        }
    }
}

/// Deals the thresholds out in proportion to the mixture: the coloured inks get the highest, and
/// the two uncoloured inks that bracket the remaining luminance share the rest.
fn pick<const LANES: usize>(inks: &Inks<LANES>, mix: Mix<LANES>, threshold: i32) -> Ink {
    let mut area = ONE;
    let mut light = mix[0] * ONE;
    for (dot, cover) in inks.accents.iter().zip(mix).skip(1) {
        area -= cover;
        light -= cover * dot.luminance;
        if threshold >= area {
            return dot.ink;
        }
    }
    let neutrals = inks.neutrals();
    let mut chosen = 0;
    for pair in neutrals.windows(2) {
        let darker = pair[0].luminance;
        let lighter = pair[1].luminance;
        chosen += usize::from(light - darker * area > threshold * (lighter - darker));
    }
    neutrals[chosen].ink
}
