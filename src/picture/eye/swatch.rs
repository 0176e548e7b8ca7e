//! Even patterns for fills. Error diffusion would draw worms in them, and shift at every letter.

use std::collections::HashMap;

use crate::ink::{Ink, Rgb};
use crate::picture::dither::{FREE, Method, Plane, Planes, Row, choose_method};
use crate::picture::options::Dither;
use crate::picture::palette::Palette;
use crate::picture::size::Point;

const SIDE: usize = 8;
/// A share of the dots that hardly colours a swatch.
const SPRINKLING: f32 = 0.1;

/// A tile of dots that mix to one colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Swatch([[Ink; SIDE]; SIDE]);

impl Swatch {
    fn solid(ink: Ink) -> Self {
        Self([[ink; SIDE]; SIDE])
    }

    #[inline(always)]
    pub fn ink_at(&self, at: Point) -> Ink {
        self.0[at.y % SIDE][at.x % SIDE]
    }

    /// The share of the dots that are in one ink.
    pub fn share(&self, ink: Ink) -> f32 {
        let dots = self.0.as_flattened();
        dots.iter().filter(|&&dot| dot == ink).count() as f32 / dots.len() as f32
    }

    pub fn has_colour(&self) -> bool {
        self.0.as_flattened().iter().any(|ink| ink.is_coloured())
    }

    /// The one of `inks` that has the most dots, if any has more than a sprinkling.
    pub fn commonest(&self, inks: &[Ink]) -> Option<Ink> {
        let ink = inks
            .iter()
            .copied()
            .max_by(|&a, &b| self.share(a).total_cmp(&self.share(b)))?;
        (self.share(ink) >= SPRINKLING).then_some(ink)
    }
}

/// Mixes swatches, each colour once.
pub struct Swatches {
    ordered: Box<dyn Method>,
    mixed: HashMap<Rgb, Swatch>,
}

impl Swatches {
    pub fn new(palette: &Palette) -> Self {
        Self {
            ordered: choose_method(Dither::Bayer, SIDE, palette),
            mixed: HashMap::new(),
        }
    }

    pub fn of(&mut self, colour: Rgb) -> Swatch {
        let ordered = &mut *self.ordered;
        *self
            .mixed
            .entry(colour)
            .or_insert_with(|| mix(ordered, colour))
    }
}

fn mix(ordered: &mut dyn Method, colour: Rgb) -> Swatch {
    let mut colours = Planes::new(SIDE);
    colours.set(&[colour; SIDE]);
    let mut fixed = Plane::new(SIDE);
    fixed.pixels_mut().fill(FREE);
    let mut swatch = Swatch::solid(Ink::White);
    for (y, row) in swatch.0.iter_mut().enumerate() {
        ordered.dither_row(y, Row::new(&colours, &fixed, SIDE), row);
    }
    swatch
}
