//! Ramps from black to white: one through grey, and one through each coloured ink.

use super::sheet::Sheet;
use crate::ink::{Ink, InkImage, Rgb};
use crate::picture::{self, Edges, Options, Palette};

pub fn draw(sheet: &Sheet) -> InkImage {
    let (colours, greys): (Vec<Ink>, Vec<Ink>) = sheet
        .palette
        .inks()
        .iter()
        .partition(|ink| ink.is_coloured());
    // Each ramp has a palette of its own, so no other colour strays into it.
    let mut bands = vec![(Palette::new(&greys), Ink::DarkGrey)];
    for ink in colours {
        bands.push((Palette::new(&[Ink::Black, Ink::White, ink]), ink));
    }

    let options = Options {
        edges: Some(Edges::Soft),
        ..Options::default()
    };
    let last = (sheet.width - 1).max(1) as f32;
    let mut pixels = Vec::new();
    for (at, (palette, ink)) in bands.iter().enumerate() {
        let row: Vec<Rgb> = (0..sheet.width)
            .map(|x| ramp(palette.look(*ink), x as f32 / last))
            .collect();
        // Rows that are left over go to the last bands, one each.
        let rows = (sheet.height + at) / bands.len();
        let band = picture::dither(&row.repeat(rows), sheet.width, palette, &options);
        pixels.extend(band.pixels());
    }
    InkImage::new(sheet.width, sheet.height, pixels)
}

/// Black at 0, `middle` at a half, white at 1.
fn ramp(middle: Rgb, along: f32) -> Rgb {
    let end = if along < 0.5 { 0.0 } else { 255.0 };
    let share = (2.0 * along - 1.0).abs();
    middle.map(|level| (f32::from(level) * (1.0 - share) + end * share).round() as u8)
}
