//! The user's changes to tone and colour, made on sRGB values before dithering.

use super::colour::{blend, brightness, chroma, hue, squared_distance, to_level};
use super::options::{Accent, Options};
use super::palette::Palette;
use crate::ink::{Ink, Rgb};

/// With `Accent::Bold`, a colour starts to turn into an ink at this chroma.
const BOLD_FROM: f32 = 56.0;
/// From this chroma on, it is that ink alone.
const BOLD_SOLID: f32 = 104.0;

pub fn adjust(pixels: &mut [Rgb], options: &Options, palette: &Palette) {
    if options.invert {
        change_each(pixels, invert);
    }
    if options.gamma != 1.0 || options.contrast != 1.0 {
        let curve = tone_curve(options.gamma, options.contrast);
        change_each(pixels, |pixel| pixel.map(|level| curve[usize::from(level)]));
    }
    if options.saturation != 1.0 {
        change_each(pixels, |pixel| {
            blend([brightness(pixel); 3], pixel, options.saturation)
        });
    }
    if options.accent == Accent::Bold {
        let inks: Vec<Rgb> = palette.accents().into_iter().map(Ink::nominal).collect();
        change_each(pixels, |pixel| embolden(pixel, &inks));
    }
}

/// The colour of the margins. They are inverted with the picture, to match its transparent parts.
pub fn margin_colour(options: &Options) -> Rgb {
    if options.invert {
        invert(options.background)
    } else {
        options.background
    }
}

/// Inverts lightness alone. A plain negative would turn red into cyan, which no ink shows.
fn invert(pixel: Rgb) -> Rgb {
    let [r, g, b] = pixel;
    let least = r.min(g).min(b);
    let most = r.max(g).max(b);
    pixel.map(|level| (level - least) + (255 - most))
}

fn tone_curve(gamma: f32, contrast: f32) -> [u8; 256] {
    std::array::from_fn(|level| {
        let value = libm::powf(level as f32 / 255.0, 1.0 / gamma);
        to_level(255.0 * (0.5 + (value - 0.5) * contrast))
    })
}

fn embolden(pixel: Rgb, inks: &[Rgb]) -> Rgb {
    let chroma = f32::from(chroma(pixel));
    if chroma <= BOLD_FROM {
        return pixel;
    }
    let hue = hue(pixel);
    let Some(&ink) = inks.iter().min_by_key(|&&ink| squared_distance(hue, ink)) else {
        return pixel;
    };
    let share = (chroma - BOLD_FROM) / (BOLD_SOLID - BOLD_FROM);
    blend(pixel, ink, share.min(1.0))
}

fn change_each(pixels: &mut [Rgb], change: impl Fn(Rgb) -> Rgb) {
    for pixel in pixels {
        *pixel = change(*pixel);
    }
}
