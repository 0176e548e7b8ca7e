//! Generated stand-ins for photographs, and lettering.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::MonoFont;
use embedded_graphics::prelude::{OriginDimensions, Point};
use epd::ink::{Ink, Rgb};
use epd::picture::Palette;

pub fn to_linear(level: u8) -> f32 {
    match f32::from(level) / 255.0 {
        value @ ..=0.04045 => value / 12.92,
        value => ((value + 0.055) / 1.055).powf(2.4),
    }
}

fn to_level(linear: f32) -> u8 {
    let value = match linear {
        ..=0.003_130_8 => linear * 12.92,
        _ => 1.055 * linear.powf(1.0 / 2.4) - 0.055,
    };
    (value * 255.0).round() as u8
}

/// A repeatable value from 0 to 1 for each point of a lattice.
pub fn hash(x: i32, y: i32, seed: i32) -> f32 {
    let mixed = [x, y, seed, 0].iter().fold(1u32, |state, &part| {
        let state = (state ^ part as u32).wrapping_mul(0x9e37_79b1);
        state ^ state >> 15
    });
    (mixed >> 8) as f32 / (1 << 24) as f32
}

/// Value noise from 0 to 1. Each octave has half the size and half the strength of the last,
/// which is roughly how detail falls off in photographs.
pub fn clouds(x: f32, y: f32, octaves: i32, seed: i32) -> f32 {
    let mut sum = 0.5;
    for octave in 0..octaves {
        let scale = (1 << octave) as f32;
        sum += (smooth_noise(x * scale, y * scale, 16 * seed + octave) - 0.5) / scale;
    }
    sum.clamp(0.0, 1.0)
}

/// Eases between the values at the four nearest points of a lattice.
fn smooth_noise(x: f32, y: f32, seed: i32) -> f32 {
    let left = x.floor() as i32;
    let top = y.floor() as i32;
    let upper = ease(
        hash(left, top, seed),
        hash(left + 1, top, seed),
        x - x.floor(),
    );
    let lower = ease(
        hash(left, top + 1, seed),
        hash(left + 1, top + 1, seed),
        x - x.floor(),
    );
    ease(upper, lower, y - y.floor())
}

fn ease(from: f32, to: f32, along: f32) -> f32 {
    from + (to - from) * (along.powi(2) * (3.0 - 2.0 * along))
}

/// Whether a point is inked in a line of text that starts at the origin.
pub fn is_lettered(text: &str, font: &MonoFont, x: f32, y: f32) -> bool {
    let size = font.character_size;
    if x < 0.0 || y < 0.0 || y >= size.height as f32 {
        return false;
    }
    let Some(character) = text.chars().nth(x as usize / size.width as usize) else {
        return false;
    };
    let index = font.glyph_mapping.index(character) as u32;
    let across = font.image.size().width / size.width;
    let x = index % across * size.width + x as u32 % size.width;
    let y = index / across * size.height + y as u32;
    let pixel = font.image.pixel(Point::new(x as i32, y as i32));
    pixel.is_some_and(|pixel| pixel.is_on())
}

pub fn pixels(width: usize, height: usize, colour_at: impl Fn(usize, usize) -> Rgb) -> Vec<Rgb> {
    (0..width * height)
        .map(|at| colour_at(at % width, at / width))
        .collect()
}

/// Muted colours of every hue, with a sensor's grain, so that files compress like a camera's.
pub fn photograph(width: usize, height: usize) -> Vec<Rgb> {
    pixels(width, height, |x, y| {
        let u = 4.0 * x as f32 / height as f32;
        let v = 4.0 * y as f32 / height as f32;
        let grey = 20.0 + 210.0 * clouds(u, v, 7, 0) + 10.0 * (hash(x as i32, y as i32, -1) - 0.5);
        [1, 2, 3].map(|seed| (grey + 90.0 * (clouds(u, v, 2, seed) - 0.5)) as u8)
    })
}

/// Only colours that black, white and at most one more ink can mix, so that every difference
/// from the picture is the dither's fault.
pub fn mixable_photograph(width: usize, height: usize, inks: &[Ink]) -> Vec<Rgb> {
    let accent = inks
        .get(2)
        .map(|&ink| Palette::new(inks).look(ink).map(to_linear));
    pixels(width, height, |x, y| {
        let u = x as f32 / 120.0;
        let v = y as f32 / 120.0;
        let grey = to_linear((20.0 + 220.0 * clouds(u, v, 7, 0)) as u8);
        let cover = (clouds(u, v, 4, 1) - 0.4).max(0.0);
        accent
            .unwrap_or([grey; 3])
            .map(|ink| to_level(grey + (ink - grey) * cover))
    })
}
