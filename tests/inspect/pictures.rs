//! Pictures like those that other people's firmware shows.

use epd::ink::{Ink, InkImage, Rgb};
use epd::pattern::{self, Pattern, Sheet};
use epd::picture::{self, Options, Palette};

/// Text, thin lines and plain fills.
pub fn card((width, height): (usize, usize), inks: &[Ink], label: &str) -> InkImage {
    let sheet = Sheet {
        width,
        height,
        palette: &Palette::new(inks),
        model: "shelf label",
        label: Some(label),
        seam: None,
        pitch: None,
    };
    pattern::draw(Pattern::Card, &sheet).unwrap().remove(0)
}

/// The same with a wide white margin, so that nothing says where the edges are.
pub fn sparse(size: (usize, usize), inks: &[Ink], label: &str) -> InkImage {
    let card = card(size, inks, label);
    let (width, height) = size;
    InkImage::from_fn(width, height, |x, y| {
        if x.min(y).min(width - 1 - x).min(height - 1 - y) < 16 {
            Ink::White
        } else {
            card.row(y)[x]
        }
    })
}

/// Waves of colour, dithered as a photograph would be.
pub fn dithered((width, height): (usize, usize), inks: &[Ink], phase: f32) -> InkImage {
    let mut pixels: Vec<Rgb> = Vec::new();
    for at in 0..width * height {
        let x = (at % width) as f32;
        let y = (at / width) as f32;
        let shade = 70.0 * (x / 13.0 + phase).sin() * (y / 17.0 - phase).cos();
        let colour = [0.0, 2.0, 4.0].map(|it| 55.0 * ((x + y) / 40.0 + phase + it).sin());
        pixels.push(colour.map(|it| (135.0 + shade + it) as u8));
    }
    picture::dither(&pixels, width, &Palette::new(inks), &Options::default())
}
