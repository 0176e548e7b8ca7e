//! Running the chosen dither over rows as they arrive.

use super::method::Method;
use super::pins::{self, Pinner, Row};
use super::{auto, classic, masks, ordered};
use crate::ink::{Ink, InkImage, Rgb};
use crate::picture::options::{Dither, Edges, Options};
use crate::picture::palette::Palette;
use crate::picture::size::Size;

pub struct Ditherer {
    pinner: Pinner,
    method: Box<dyn Method>,
    image: InkImage,
}

impl Ditherer {
    pub fn new(size: Size, palette: &Palette, options: &Options) -> Self {
        let dither = options.dither;
        let is_crisp =
            (options.edges).map_or(dither == Dither::Auto, |edges| edges == Edges::Crisp);
        // A mixture has one lane for luminance and one for each coloured ink.
        let method = match palette.accents().len() {
            0 => method::<1>(dither, size.width, palette),
            1 => method::<2>(dither, size.width, palette),
            2 => method::<3>(dither, size.width, palette),
            _ => method::<6>(dither, size.width, palette),
        };
        Self {
            pinner: Pinner::new(size.width, palette, is_crisp),
            method,
            image: InkImage::filled(size.width, size.height, Ink::Black),
        }
    }

    pub fn push(&mut self, colours: &[Rgb]) {
        if let Some((y, row)) = self.pinner.push(Some(colours)) {
            self.method.dither_row(y, row, self.image.row_mut(y));
        }
    }

    pub fn finish(mut self) -> InkImage {
        for _ in 0..pins::LAG {
            if let Some((y, row)) = self.pinner.push(None) {
                self.method.dither_row(y, row, self.image.row_mut(y));
            }
        }
        self.image
    }
}

/// Dithers sRGB pixels, `width` to a row, as they are. Only the dither's own options apply.
pub fn dither(pixels: &[Rgb], width: usize, palette: &Palette, options: &Options) -> InkImage {
    let height = pixels.len() / width;
    let mut ditherer = Ditherer::new(Size { width, height }, palette, options);
    pixels
        .chunks_exact(width)
        .for_each(|row| ditherer.push(row));
    ditherer.finish()
}

fn method<const LANES: usize>(dither: Dither, width: usize, palette: &Palette) -> Box<dyn Method> {
    let diffuse = |kernel| Box::new(classic::Classic::<LANES>::new(kernel, width, palette));
    let threshold = |mask| Box::new(ordered::Ordered::<LANES>::new(mask, width, palette));
    match dither {
        Dither::Auto => Box::new(auto::Auto::<LANES>::new(width, palette)),
        Dither::None => Box::new(Nearest(palette.clone())),
        Dither::FloydSteinberg => diffuse(&classic::FLOYD_STEINBERG),
        Dither::Atkinson => diffuse(&classic::ATKINSON),
        Dither::Stucki => diffuse(&classic::STUCKI),
        Dither::Burkes => diffuse(&classic::BURKES),
        Dither::Jarvis => diffuse(&classic::JARVIS),
        Dither::Sierra => diffuse(&classic::SIERRA),
        Dither::Bayer => threshold(masks::bayer()),
        Dither::BlueNoise => threshold(masks::blue_noise()),
    }
}

struct Nearest(Palette);

impl Method for Nearest {
    fn dither_row(&mut self, _y: usize, row: Row, out: &mut [Ink]) {
        for (x, ink) in out.iter_mut().enumerate() {
            *ink = row
                .pin(x)
                .unwrap_or_else(|| self.0.nearest_nominal(row.colour(x)));
        }
    }
}
