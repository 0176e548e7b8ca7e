//! Writing an ink image as a PNG.

use png::{BitDepth, ColorType, Encoder};

use crate::ink::{Ink, InkImage, Rgb};

/// An indexed PNG with as few bits a pixel as its inks need. The image must not be empty.
pub fn encode_png(image: &InkImage, colour_of: impl Fn(Ink) -> Rgb) -> Vec<u8> {
    let mut is_used = [false; Ink::ALL.len()];
    (image.pixels().iter()).for_each(|&ink| is_used[ink as usize] = true);
    let mut colours = Vec::new();
    let index_of = Ink::ALL.map(|ink| {
        let index = colours.len() as u8;
        colours.extend(is_used[ink as usize].then(|| colour_of(ink)));
        index
    });
    let depth = match colours.len() {
        0..=2 => BitDepth::One,
        3..=4 => BitDepth::Two,
        _ => BitDepth::Four,
    };

    let bits = depth as usize;
    let pack = |inks: &[Ink]| {
        let byte = (inks.iter()).fold(0, |byte, &ink| byte << bits | index_of[ink as usize]);
        byte << (8 - bits * inks.len())
    };
    let data: Vec<u8> = (0..image.height())
        .flat_map(|y| image.row(y).chunks(8 / bits).map(pack))
        .collect();

    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, image.width() as u32, image.height() as u32);
    encoder.set_color(ColorType::Indexed);
    encoder.set_depth(depth);
    encoder.set_palette(colours.into_flattened());
    // Filters predict smooth samples; on packed indices they only add noise.
    encoder.set_filter(png::Filter::NoFilter);
    // Dither is nearly noise, so searching harder for matches gains only a few percent.
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    (encoder.write_header())
        .and_then(|mut writer| {
            writer
                .write_image_data(&data)
                .and_then(|()| writer.finish())
        })
        .expect("an image with pixels can be written to memory");
    file
}
