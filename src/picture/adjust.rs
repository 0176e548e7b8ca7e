//! The user's changes to tone and colour, made on sRGB values before dithering.

use super::colour::{brightness, chroma, hue, squared_distance};
use super::options::{Accent, Options};
use super::palette::Palette;
use crate::ink::{Ink, Rgb};

/// With `Accent::Bold`, a colour starts to turn into an ink at this chroma, and is solid at that.
const BOLD_FROM: f32 = 56.0;
const BOLD_SOLID: f32 = 104.0;

pub struct Adjustment {
    tone: Option<[u8; 256]>,
    saturation: Option<f32>,
    invert: bool,
    bold_inks: Vec<Rgb>,
}

impl Adjustment {
    pub fn new(options: &Options, palette: &Palette) -> Self {
        let gamma = options.gamma;
        let contrast = options.contrast;
        let curve = |level: usize| {
            let value = libm::powf(level as f32 / 255.0, 1.0 / gamma);
            to_level(255.0 * (0.5 + (value - 0.5) * contrast))
        };
        Self {
            tone: (gamma != 1.0 || contrast != 1.0).then(|| std::array::from_fn(curve)),
            saturation: Some(options.saturation).filter(|&factor| factor != 1.0),
            invert: options.invert,
            bold_inks: match options.accent {
                Accent::Natural => Vec::new(),
                Accent::Bold => palette.accents().into_iter().map(Ink::nominal).collect(),
            },
        }
    }

    pub fn apply(&self, row: &mut [Rgb]) {
        if self.invert {
            map(row, invert);
        }
        if let Some(tone) = &self.tone {
            map(row, |pixel| pixel.map(|level| tone[usize::from(level)]));
        }
        if let Some(factor) = self.saturation {
            map(row, |pixel| blend([brightness(pixel); 3], pixel, factor));
        }
        if !self.bold_inks.is_empty() {
            map(row, |pixel| embolden(pixel, &self.bold_inks));
        }
    }
}

/// Inverts lightness alone. A plain negative would turn red into cyan, which no ink shows.
pub fn invert(pixel: Rgb) -> Rgb {
    let [r, g, b] = pixel;
    let (least, most) = (r.min(g).min(b), r.max(g).max(b));
    pixel.map(|level| (level - least) + (255 - most))
}

fn embolden(pixel: Rgb, inks: &[Rgb]) -> Rgb {
    let chroma = f32::from(chroma(pixel));
    if chroma <= BOLD_FROM {
        return pixel;
    }
    let hue = hue(pixel);
    let ink = inks.iter().min_by_key(|&&ink| squared_distance(hue, ink));
    let share = ((chroma - BOLD_FROM) / (BOLD_SOLID - BOLD_FROM)).min(1.0);
    ink.map_or(pixel, |&ink| blend(pixel, ink, share))
}

fn blend(from: Rgb, to: Rgb, share: f32) -> Rgb {
    [0, 1, 2].map(|c| to_level(f32::from(from[c]) * (1.0 - share) + f32::from(to[c]) * share))
}

fn to_level(value: f32) -> u8 {
    (value + 0.5) as u8
}

fn map(row: &mut [Rgb], change: impl Fn(Rgb) -> Rgb) {
    row.iter_mut().for_each(|pixel| *pixel = change(*pixel));
}
