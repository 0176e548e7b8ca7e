//! The photograph to judge.

use glam::{Vec2, Vec3};

use super::colour;
use super::plane::Plane;
use crate::ink::Rgb;
use crate::picture::{self, PictureError, Source};

/// A photograph with a longer side is reduced as it is read, which bounds the memory.
const LONGEST_SIDE: usize = 6000;

/// An upright sRGB photograph.
#[derive(Clone, Debug)]
pub struct Photo {
    pixels: Plane<Rgb>,
    /// Its pixels to one of the file, in which all points are measured.
    zoom: f32,
}

impl Photo {
    /// Panics unless there are exactly `width * height` pixels, and at least one.
    pub fn new(width: usize, height: usize, pixels: Vec<Rgb>) -> Self {
        assert!(!pixels.is_empty(), "a photograph has pixels");
        Self {
            pixels: Plane::new(width, height, pixels),
            zoom: 1.0,
        }
    }

    pub fn read(source: Source) -> Result<Self, PictureError> {
        let read = picture::read_photograph(source, LONGEST_SIDE)?;
        let width = read.pixels.width() as usize;
        let height = read.pixels.height() as usize;
        let pixels = read.pixels.as_raw().as_chunks().0.to_vec();
        let full_side = read.full_size.width.max(read.full_size.height);
        Ok(Self {
            zoom: width.max(height) as f32 / full_side as f32,
            ..Self::new(width, height, pixels)
        })
    }

    pub(super) fn zoom(&self) -> f32 {
        self.zoom
    }

    pub(super) fn size(&self) -> Vec2 {
        self.pixels.size() / self.zoom
    }

    /// The colour at a point, in linear light.
    pub(super) fn colour(&self, point: Vec2) -> Vec3 {
        self.pixels.sample(point * self.zoom, colour::to_linear)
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
