//! A panel's inks and how they look.

use super::colour::{self, Linear};
use crate::ink::{Ink, Rgb};

/// The coloured inks around the hue circle.
const ACCENTS_BY_HUE: [Ink; 5] = [Ink::Red, Ink::Orange, Ink::Yellow, Ink::Green, Ink::Blue];

/// White and black closer than this, in linear light, cannot serve as the ends of a scale.
const LEAST_RANGE: f32 = 0.02;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Palette {
    inks: Vec<Ink>,
    looks: [Rgb; Ink::ALL.len()],
    /// The nominal colours of all the inks, and of the uncoloured ones alone.
    nominals: [Vec<(Ink, Rgb)>; 2],
}

impl Palette {
    /// A palette of `inks`, which must include black and white, with estimated looks.
    pub fn new(inks: &[Ink]) -> Self {
        let all = inks.iter().map(|&ink| (ink, ink.nominal()));
        let uncoloured = all.clone().filter(|(ink, _)| !ink.is_coloured());
        Self {
            nominals: [all.collect(), uncoloured.collect()],
            inks: inks.to_vec(),
            looks: Ink::ALL.map(estimated_look),
        }
    }

    /// Sets how an ink looks, in sRGB. Looks count relative to those of black and white.
    pub fn set_look(&mut self, ink: Ink, look: Rgb) {
        self.looks[ink as usize] = look;
    }

    pub fn inks(&self) -> &[Ink] {
        &self.inks
    }

    pub fn look(&self, ink: Ink) -> Rgb {
        self.looks[ink as usize]
    }

    /// The coloured inks, in order of hue.
    pub(super) fn accents(&self) -> Vec<Ink> {
        self.among(&ACCENTS_BY_HUE)
    }

    /// The inks between black and white.
    pub(super) fn greys(&self) -> Vec<Ink> {
        self.among(&[Ink::DarkGrey, Ink::LightGrey])
    }

    fn among(&self, inks: &[Ink]) -> Vec<Ink> {
        let present = |ink: &Ink| self.inks.contains(ink);
        inks.iter().copied().filter(present).collect()
    }

    /// An ink in linear light, on the scale where black is 0 and white 1: the eye adapts to both.
    pub(super) fn reflectance(&self, ink: Ink) -> Linear {
        let linear = |ink| self.look(ink).map(|level| colour::to_linear(level.into()));
        let (look, black, white) = (linear(ink), linear(Ink::Black), linear(Ink::White));
        [0, 1, 2].map(|c| match white[c] - black[c] {
            range if range < LEAST_RANGE => look[c],
            range => ((look[c] - black[c]) / range).clamp(0.0, 1.0),
        })
    }

    /// The ink whose nominal colour is nearest. A grey never gets a coloured ink.
    pub(super) fn nearest_nominal(&self, wanted: Rgb) -> Ink {
        let candidates = &self.nominals[usize::from(colour::is_grey(wanted))];
        // The ink rides in the low bits of its distance, so that `min` needs no branch.
        let rank = |&(ink, nominal): &(Ink, Rgb)| {
            colour::squared_distance(wanted, nominal) << 8 | ink as u32
        };
        let nearest = candidates.iter().map(rank).min();
        nearest.map_or(Ink::White, |rank| Ink::ALL[usize::from(rank as u8)])
    }
}

/// Round values in linear light, relative to the panel's own black and white. None was measured.
fn estimated_look(ink: Ink) -> Rgb {
    match ink {
        Ink::Red => [170, 25, 25],     // 0.40, 0.01, 0.01
        Ink::Yellow => [255, 218, 0],  // 1.00, 0.70, 0.00
        Ink::Green => [56, 124, 69],   // 0.04, 0.20, 0.06
        Ink::Blue => [39, 85, 173],    // 0.02, 0.09, 0.42
        Ink::Orange => [225, 124, 25], // 0.75, 0.20, 0.01
        Ink::Black | Ink::White | Ink::DarkGrey | Ink::LightGrey => ink.nominal(),
    }
}
