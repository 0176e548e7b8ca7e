//! Ramps from black to white: one through grey, and one through each coloured ink.

use super::Sheet;
use crate::ink::{Ink, InkImage, Rgb};
use crate::picture::{self, Edges, Options, Palette};

pub fn draw(sheet: &Sheet) -> InkImage {
    // The estimated looks, not the profile's: the ramps then span exactly what the inks can mix.
    let palette = Palette::new(sheet.palette.inks());
    let looks = palette.inks().iter().map(|&ink| palette.look(ink));
    let mut middles = vec![Ink::DarkGrey.nominal()];
    middles.extend(looks.filter(|[r, g, b]| r != g || g != b));

    let mut pixels = Vec::with_capacity(sheet.width * sheet.height);
    for y in 0..sheet.height {
        let middle = middles[y * middles.len() / sheet.height];
        let last = (sheet.width - 1).max(1) as f32;
        pixels.extend((0..sheet.width).map(|x| ramp(middle, x as f32 / last)));
    }
    let options = Options {
        edges: Some(Edges::Soft),
        ..Options::default()
    };
    picture::dither(&pixels, sheet.width, &palette, &options)
}

/// Black at 0, `middle` at a half, white at 1.
fn ramp(middle: Rgb, along: f32) -> Rgb {
    let end = if along < 0.5 { 0.0 } else { 255.0 };
    let share = (2.0 * along - 1.0).abs();
    middle.map(|level| (f32::from(level) * (1.0 - share) + end * share).round() as u8)
}
