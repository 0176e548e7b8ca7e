//! The whole conversion, from a file to inks.

use super::adjust::{adjust, margin_colour};
use super::crop::Crop;
use super::decode::Decoder;
use super::dither::dither;
use super::error::PictureError;
use super::grid::Grid;
use super::layout::Layout;
use super::options::Options;
use super::palette::Palette;
use super::pipeline::read_scaled;
use super::size::Size;
use super::source::Source;
use crate::ink::InkImage;

/// Decodes, fits and dithers a picture for a panel of `width` by `height` pixels.
pub fn convert(
    source: Source,
    width: usize,
    height: usize,
    palette: &Palette,
    options: &Options,
) -> Result<InkImage, PictureError> {
    let decoder = Decoder::open(source.open()?)?;
    let header = decoder.header();
    let layout = Layout::new(
        header.upright.size(header.size),
        Some(Size::new(width, height)),
        options,
    )?;
    let crop = Crop::of_stored(header.size, header.upright, layout.room, options.fit);
    let mut palette = palette.clone();
    for &(ink, look) in &options.looks {
        palette.set_look(ink, look);
    }
    let mut picture = read_scaled(decoder, crop, options.background)?;
    adjust(&mut picture.cells, options, &palette);
    let corner = layout.corner(picture.size);
    let frame = picture.framed(layout.frame, corner, margin_colour(options));
    let inks = Grid {
        size: frame.size,
        cells: dither(&frame.cells, frame.size.width, &palette, options)
            .pixels()
            .to_vec(),
    };
    Ok(layout.turn.apply(inks).into())
}
