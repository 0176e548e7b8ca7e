//! The glass as it really is: what each pixel reflects, after any defect.

use epd::ink::{Ink, InkImage};
use fastrand::Rng;
use glam::Vec3;

/// A number between two others.
pub fn between(random: &mut Rng, least: f32, most: f32) -> f32 {
    least + random.f32() * (most - least)
}

/// What the inks of one panel reflect, in linear light.
#[derive(Clone, Copy)]
pub struct Reflectances([Vec3; Ink::ALL.len()]);

impl Reflectances {
    /// Each ink lies between the dullest and the brightest that owners have published.
    pub fn random(random: &mut Rng) -> Self {
        let white = Vec3::new(0.39, 0.41, 0.38) * between(random, 0.9, 1.1);
        let black = white * Vec3::new(1.0, 0.95, 1.2) / between(random, 8.0, 18.0);
        Self(Ink::ALL.map(|ink| {
            let ends: [[f32; 3]; 2] = match ink {
                Ink::Black => [[0.0; 3]; 2],
                Ink::White => [[1.0; 3]; 2],
                Ink::Red => [[0.25, 0.01, 0.0], [0.7, 0.02, 0.02]],
                Ink::Yellow => [[0.65, 0.5, 0.02], [1.0, 0.8, 0.0]],
                Ink::Green => [[0.02, 0.13, 0.04], [0.09, 0.4, 0.01]],
                Ink::Blue => [[0.02, 0.02, 0.3], [0.0, 0.1, 0.42]],
                Ink::Orange => [[0.42, 0.12, 0.03], [0.7, 0.18, 0.0]],
                Ink::DarkGrey => [[0.16; 3], [0.3; 3]],
                Ink::LightGrey => [[0.48; 3], [0.62; 3]],
                other => unreachable!("{other} is on no panel"),
            };
            let relative = Vec3::from(ends[0]).lerp(ends[1].into(), random.f32());
            black + (white - black) * relative
        }))
    }

    pub fn of(&self, ink: Ink) -> Vec3 {
        self.0[ink as usize]
    }
}

/// One reflectance for each pixel of a panel.
#[derive(Clone)]
pub struct Film {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Vec3>,
}

impl Film {
    pub fn new(picture: &InkImage, inks: &Reflectances) -> Self {
        Self::from_fn(picture.width(), picture.height(), |x, y| {
            inks.of(picture.row(y)[x])
        })
    }

    pub fn from_fn(
        width: usize,
        height: usize,
        mut pixel: impl FnMut(usize, usize) -> Vec3,
    ) -> Self {
        let pixels = (0..width * height).map(|at| pixel(at % width, at / width));
        Self {
            width,
            height,
            pixels: pixels.collect(),
        }
    }

    pub fn at(&self, x: usize, y: usize) -> Vec3 {
        self.pixels[y * self.width + x]
    }

    /// A film of the same size, with each pixel given by `pixel`.
    pub fn redrawn(&self, pixel: impl FnMut(usize, usize) -> Vec3) -> Self {
        Self::from_fn(self.width, self.height, pixel)
    }

    /// This film, with the pixels of another wherever `is_covered` says.
    pub fn patched(&self, other: &Self, mut is_covered: impl FnMut(usize, usize) -> bool) -> Self {
        self.redrawn(|x, y| {
            if is_covered(x, y) {
                other.at(x, y)
            } else {
                self.at(x, y)
            }
        })
    }

    pub fn filled(&self, colour: Vec3) -> Self {
        self.redrawn(|_, _| colour)
    }
}
