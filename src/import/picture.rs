//! The inks of a picture that was sent as it is, with no dithering.

use image::RgbImage;

use crate::ink::{Ink, InkImage, Rgb};

/// Each pixel becomes the ink whose nominal colour is nearest.
pub fn nearest_inks(pixels: &RgbImage) -> InkImage {
    let inks = pixels.pixels().map(|pixel| nearest_ink(pixel.0));
    InkImage::new(
        pixels.width() as usize,
        pixels.height() as usize,
        inks.collect(),
    )
}

fn nearest_ink(colour: Rgb) -> Ink {
    let nearest = Ink::ALL
        .into_iter()
        .min_by_key(|ink| distance(ink.nominal(), colour));
    nearest.unwrap_or(Ink::White)
}

fn distance(one: Rgb, other: Rgb) -> u32 {
    let differences = one
        .into_iter()
        .zip(other)
        .map(|(one, other)| one.abs_diff(other));
    differences
        .map(|difference| u32::from(difference).pow(2))
        .sum()
}
