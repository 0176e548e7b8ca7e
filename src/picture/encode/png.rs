//! PNG.

use png::{BitDepth, ColorType, Encoder, EncodingError};

use super::indexed::Table;
use crate::ink::{Ink, InkImage, Rgb};

/// An indexed PNG with as few bits a pixel as its inks need. The image must not be empty.
pub fn encode_png(image: &InkImage, colour_of: impl Fn(Ink) -> Rgb) -> Vec<u8> {
    let table = Table::of_image(image);
    let depth = match table.inks.len() {
        0..=2 => BitDepth::One,
        3..=4 => BitDepth::Two,
        5..=16 => BitDepth::Four,
        _ => BitDepth::Eight,
    };
    let mut rows = Vec::new();
    for y in 0..image.height() {
        table.pack_row(image.row(y), depth as usize, &mut rows);
    }
    let colours: Vec<u8> = table.inks.into_iter().flat_map(colour_of).collect();

    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, image.width() as u32, image.height() as u32);
    encoder.set_color(ColorType::Indexed);
    encoder.set_depth(depth);
    encoder.set_palette(colours);
    // Filters predict smooth samples; on packed indices they only add noise.
    encoder.set_filter(png::Filter::NoFilter);
    // Dither is nearly noise, so searching harder for matches gains only a few percent.
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    write(encoder, &rows).expect("an image with pixels can be written to memory");
    file
}

fn write(encoder: Encoder<&mut Vec<u8>>, rows: &[u8]) -> Result<(), EncodingError> {
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rows)?;
    writer.finish()
}
