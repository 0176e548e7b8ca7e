//! Running the chosen dither over a picture.

use super::auto::Auto;
use super::classic::{self, Classic};
use super::fixed::{FixedInks, LAG};
use super::masks;
use super::method::{Method, Row};
use super::ordered::Ordered;
use crate::ink::{Ink, InkImage, Rgb};
use crate::picture::grid::Grid;
use crate::picture::options::{Dither, Options};
use crate::picture::palette::Palette;
use crate::picture::size::Size;

/// Dithers sRGB pixels, `width` to a row, as they are. Only `dither` and `edges` apply of the
/// options, so the tone is exact.
pub fn dither(pixels: &[Rgb], width: usize, palette: &Palette, options: &Options) -> InkImage {
    dither_grid(pixels, width, palette, options).into()
}

pub fn dither_grid(
    pixels: &[Rgb],
    width: usize,
    palette: &Palette,
    options: &Options,
) -> Grid<Ink> {
    let size = Size::new(width, pixels.len() / width);
    let mut inks = Grid::filled(size, Ink::Black);
    let mut fixed = FixedInks::new(width, palette, options.has_crisp_edges());
    let mut method = choose_method(options.dither, width, palette);
    let mut rows = pixels.chunks_exact(width);
    for _ in 0..size.height + LAG {
        if let Some((y, row)) = fixed.push(rows.next()) {
            method.dither_row(y, row, inks.row_mut(y));
        }
    }
    inks
}

pub fn choose_method(dither: Dither, width: usize, palette: &Palette) -> Box<dyn Method> {
    // A mixture has one lane for luminance and one for each coloured ink.
    match palette.accents().len() {
        0 => with_lanes::<1>(dither, width, palette),
        1 => with_lanes::<2>(dither, width, palette),
        2 => with_lanes::<3>(dither, width, palette),
        _ => with_lanes::<6>(dither, width, palette),
    }
}

fn with_lanes<const LANES: usize>(
    dither: Dither,
    width: usize,
    palette: &Palette,
) -> Box<dyn Method> {
    let kernel = match dither {
        Dither::Auto => return Box::new(Auto::<LANES>::new(width, palette)),
        Dither::None => return Box::new(Nearest(palette.clone())),
        Dither::Bayer => return Box::new(Ordered::<LANES>::new(masks::bayer(), width, palette)),
        Dither::BlueNoise => {
            return Box::new(Ordered::<LANES>::new(masks::blue_noise(), width, palette));
        }
        Dither::FloydSteinberg => &classic::FLOYD_STEINBERG,
        Dither::Atkinson => &classic::ATKINSON,
        Dither::Stucki => &classic::STUCKI,
        Dither::Burkes => &classic::BURKES,
        Dither::Jarvis => &classic::JARVIS,
        Dither::Sierra => &classic::SIERRA,
    };
    Box::new(Classic::<LANES>::new(kernel, width, palette))
}

struct Nearest(Palette);

impl Method for Nearest {
    fn dither_row(&mut self, _y: usize, row: Row, out: &mut [Ink]) {
        for (x, ink) in out.iter_mut().enumerate() {
            *ink = row
                .fixed_ink(x)
                .unwrap_or_else(|| self.0.nearest_nominal(row.colour(x)));
        }
    }
}
