//! What every way to lay out dots has in common.

use super::planes::{PAD, Plane, Planes};
use crate::ink::{Ink, Rgb};

/// Marks a pixel that is left to the dither. A pixel whose ink is fixed holds `Ink as u8`.
pub const FREE: u8 = u8::MAX;

/// A row of colours, and the ink of each pixel that is already fixed.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub colours: &'a Planes,
    pub fixed: &'a [u8],
}

impl<'a> Row<'a> {
    pub fn new(colours: &'a Planes, fixed: &'a Plane, width: usize) -> Self {
        Self {
            colours,
            fixed: &fixed.0[PAD..][..width],
        }
    }

    #[inline(always)]
    pub fn fixed_ink(&self, x: usize) -> Option<Ink> {
        Ink::from_index(self.fixed[x])
    }

    pub fn colour(&self, x: usize) -> Rgb {
        self.colours.at(PAD + x)
    }
}

/// A way to lay out dots. It is given the rows from top to bottom.
pub trait Method: Send {
    fn dither_row(&mut self, y: usize, row: Row, out: &mut [Ink]);
}
