//! Generated stand-ins for photographs.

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
        let (x, y) = (x * scale, y * scale);
        let corner = |dx, dy| {
            hash(
                x.floor() as i32 + dx,
                y.floor() as i32 + dy,
                16 * seed + octave,
            )
        };
        let ease = |at: f32| (at - at.floor()).powi(2) * (3.0 - 2.0 * (at - at.floor()));
        let along = |dy| corner(0, dy) + (corner(1, dy) - corner(0, dy)) * ease(x);
        sum += (along(0) + (along(1) - along(0)) * ease(y) - 0.5) / scale;
    }
    sum.clamp(0.0, 1.0)
}

pub fn pixels(width: usize, height: usize, colour_at: impl Fn(usize, usize) -> Rgb) -> Vec<Rgb> {
    (0..width * height)
        .map(|at| colour_at(at % width, at / width))
        .collect()
}

/// Muted colours of every hue, with a sensor's grain, so that files compress like a camera's.
pub fn photograph(width: usize, height: usize) -> Vec<Rgb> {
    pixels(width, height, |x, y| {
        let (u, v) = (
            4.0 * x as f32 / height as f32,
            4.0 * y as f32 / height as f32,
        );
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
        let (u, v) = (x as f32 / 120.0, y as f32 / 120.0);
        let grey = to_linear((20.0 + 220.0 * clouds(u, v, 7, 0)) as u8);
        let cover = (clouds(u, v, 4, 1) - 0.4).max(0.0);
        accent
            .unwrap_or([grey; 3])
            .map(|ink| to_level(grey + (ink - grey) * cover))
    })
}
