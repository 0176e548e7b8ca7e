//! The photograph to judge.

use glam::Vec2;
use glam::Vec3;

use super::colour;
use super::plane::Plane;
use crate::ink::Rgb;

/// An upright sRGB photograph.
#[derive(Clone, Debug)]
pub struct Photo {
    pixels: Plane<Rgb>,
}

impl Photo {
    /// Panics unless there are exactly `width * height` pixels, and at least one.
    pub fn new(width: usize, height: usize, pixels: Vec<Rgb>) -> Self {
        assert!(!pixels.is_empty(), "a photograph has pixels");
        Self {
            pixels: Plane::new(width, height, pixels),
        }
    }

    pub(super) fn size(&self) -> Vec2 {
        self.pixels.size()
    }

    /// The colour at a point, in linear light.
    pub(super) fn colour(&self, point: Vec2) -> Vec3 {
        self.pixels.sample(point, colour::to_linear)
    }

    pub(super) fn luminance(&self, point: Vec2) -> f32 {
        colour::luminance(self.colour(point))
    }

    /// A quick grey copy, in sRGB levels.
    pub(super) fn grey(&self) -> Plane<u8> {
        self.pixels.map(|[red, green, blue]| {
            ((u16::from(red) + 2 * u16::from(green) + u16::from(blue)) / 4) as u8
        })
    }
}
