//! A panel's inks and how they look.

use super::colour::{self, Linear};
use crate::ink::{Ink, Rgb};

/// The coloured inks around the hue circle.
const ACCENTS_BY_HUE: [Ink; 5] = [Ink::Red, Ink::Orange, Ink::Yellow, Ink::Green, Ink::Blue];

/// White and black closer than this, in linear light, cannot serve as the ends of a scale.
const LEAST_RANGE: f32 = 0.02;

/// Spectra 6 glass: for each channel, the median of the palettes that epaper-dithering,
/// esp32-photoframe and epdoptimize publish, taken relative to their own black and white.
const SIX_COLOUR_LOOKS: [(Ink, Rgb); 4] = [
    (Ink::Red, [0xa6, 0x00, 0x00]),
    (Ink::Yellow, [0xff, 0xef, 0x00]),
    (Ink::Green, [0x32, 0x67, 0x39]),
    (Ink::Blue, [0x00, 0x46, 0xab]),
];

/// Four-colour glass: the mean of the reds that epaper-dithering and Inky publish, taken in the
/// same way. Their yellows disagree, and the estimate lies between them.
const FOUR_COLOUR_LOOKS: [(Ink, Rgb); 1] = [(Ink::Red, [0x8d, 0x11, 0x00])];

/// The inks that a picture may use, and the colour that each has on the glass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Palette {
    inks: Vec<Ink>,
    looks: [Rgb; Ink::COUNT],
}

impl Palette {
    /// A palette of `inks`, which must include black and white, with the looks that are usual
    /// for glass of these inks.
    pub fn new(inks: &[Ink]) -> Self {
        let mut palette = Self {
            inks: inks.to_vec(),
            looks: [[0; 3]; Ink::COUNT],
        };
        for ink in Ink::ALL.into_iter().chain(Ink::SIXTEEN_GREYS) {
            palette.set_look(ink, estimated_look(ink));
        }
        let published: &[(Ink, Rgb)] = match palette.accents()[..] {
            [Ink::Red, Ink::Yellow] => &FOUR_COLOUR_LOOKS,
            [Ink::Red, Ink::Yellow, Ink::Green, Ink::Blue] => &SIX_COLOUR_LOOKS,
            _ => &[],
        };
        palette.with_looks(published)
    }

    /// Sets how an ink looks, in sRGB. Looks count relative to those of black and white.
    pub fn set_look(&mut self, ink: Ink, look: Rgb) {
        self.looks[ink as usize] = look;
    }

    /// The same inks, some of them with other looks.
    pub fn with_looks(&self, looks: &[(Ink, Rgb)]) -> Self {
        let mut palette = self.clone();
        for &(ink, look) in looks {
            palette.set_look(ink, look);
        }
        palette
    }

    /// The same glass, of which only `inks` are to be used.
    pub fn restricted_to(&self, inks: &[Ink]) -> Self {
        Self {
            inks: inks.to_vec(),
            looks: self.looks,
        }
    }

    pub fn inks(&self) -> &[Ink] {
        &self.inks
    }

    pub fn look(&self, ink: Ink) -> Rgb {
        self.looks[ink as usize]
    }

    pub(super) fn has(&self, ink: Ink) -> bool {
        self.inks.contains(&ink)
    }

    /// The coloured inks, in order of hue.
    pub(super) fn accents(&self) -> Vec<Ink> {
        ACCENTS_BY_HUE
            .into_iter()
            .filter(|&ink| self.has(ink))
            .collect()
    }

    /// The inks between black and white, darkest first.
    pub(super) fn greys(&self) -> Vec<Ink> {
        let mut greys = self.inks.clone();
        greys.retain(|ink| ink.is_grey());
        greys.sort_by_key(|ink| ink.nominal());
        greys
    }

    /// An ink in linear light, on the scale where black is 0 and white 1: the eye adapts to both.
    pub(super) fn reflectance(&self, ink: Ink) -> Linear {
        let look = self.linear_look(ink);
        let black = self.linear_look(Ink::Black);
        let white = self.linear_look(Ink::White);
        [0, 1, 2].map(|c| {
            let range = white[c] - black[c];
            if range < LEAST_RANGE {
                look[c]
            } else {
                ((look[c] - black[c]) / range).clamp(0.0, 1.0)
            }
        })
    }

    fn linear_look(&self, ink: Ink) -> Linear {
        self.look(ink).map(|level| colour::to_linear(level.into()))
    }

    /// The ink whose nominal colour is nearest. A grey never gets a coloured ink.
    pub(super) fn nearest_nominal(&self, wanted: Rgb) -> Ink {
        let is_grey = colour::is_grey(wanted);
        let nearest = self
            .inks
            .iter()
            .filter(|ink| !(is_grey && ink.is_coloured()))
            .min_by_key(|&&ink| (colour::squared_distance(wanted, ink.nominal()), ink));
        nearest.copied().unwrap_or(Ink::White)
    }
}

/// Round values in linear light, relative to the panel's own black and white. None was measured.
pub fn estimated_look(ink: Ink) -> Rgb {
    match ink {
        Ink::Red => [170, 25, 25],     // 0.40, 0.01, 0.01
        Ink::Yellow => [255, 218, 0],  // 1.00, 0.70, 0.00
        Ink::Green => [56, 124, 69],   // 0.04, 0.20, 0.06
        Ink::Blue => [39, 85, 173],    // 0.02, 0.09, 0.42
        Ink::Orange => [225, 124, 25], // 0.75, 0.20, 0.01
        uncoloured => uncoloured.nominal(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn published_looks_belong_to_the_glass_and_not_to_the_inks_in_use() {
        let three = [Ink::Black, Ink::White, Ink::Red];
        let six = Palette::new(&[
            Ink::Blue,
            Ink::Black,
            Ink::White,
            Ink::Yellow,
            Ink::Red,
            Ink::Green,
        ]);
        assert_eq!(six.restricted_to(&three).look(Ink::Red), [0xa6, 0, 0]);
        assert_eq!(Palette::new(&three).look(Ink::Red), [0xaa, 0x19, 0x19]);
    }
}
