//! Reading a picture as colours, for looking at it rather than showing it.

use image::RgbImage;

use super::crop::Crop;
use super::decode::Decoder;
use super::error::PictureError;
use super::options::Fit;
use super::pipeline::read_scaled;
use super::size::Size;
use super::source::Source;
use crate::ink::Ink;

/// A picture's sRGB pixels, the right way up.
#[derive(Clone, Debug)]
pub struct Photograph {
    pub pixels: RgbImage,
    /// The upright size in the file, which `pixels` may have been reduced from.
    pub full_size: Size,
}

/// Decodes a picture, and reduces it if either side is longer than `longest_side`.
pub fn read_photograph(source: Source, longest_side: usize) -> Result<Photograph, PictureError> {
    let decoder = Decoder::open(source.open()?)?;
    let header = decoder.header();
    let full_size = header.upright.size(header.size);
    let crop = if full_size.width.max(full_size.height) <= longest_side {
        Crop::whole(header.size)
    } else {
        let side = longest_side.max(1);
        Crop::of_stored(
            header.size,
            header.upright,
            Size::new(side, side),
            Fit::Contain,
        )
    };
    let picture = read_scaled(decoder, crop, Ink::White.nominal())?;
    let Size { width, height } = picture.size;
    let pixels = RgbImage::from_raw(width as u32, height as u32, picture.cells.into_flattened())
        .expect("a grid has a cell for each pixel");
    Ok(Photograph { pixels, full_size })
}
