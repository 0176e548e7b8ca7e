//! Rectangles, and an image that clips whatever is drawn on it.

use crate::ink::{Ink, InkImage};

/// Signed, because on a tiny panel margins leave less than nothing. Such an area is empty.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Area {
    pub fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self {
            x,
            y,
            width,
            height,
        }
    }

    pub fn inset(self, across: i32, down: i32) -> Self {
        Self::new(
            self.x + across,
            self.y + down,
            self.width - 2 * across,
            self.height - 2 * down,
        )
    }

    /// Cuts a strip off the top, and returns it.
    pub fn cut_top(&mut self, height: i32) -> Self {
        let strip = Self { height, ..*self };
        self.y += height;
        self.height -= height;
        strip
    }

    /// Cuts a strip off the left, and returns it.
    pub fn cut_left(&mut self, width: i32) -> Self {
        let strip = Self { width, ..*self };
        self.x += width;
        self.width -= width;
        strip
    }
}

pub struct Surface(pub InkImage);

impl Surface {
    pub fn area(&self) -> Area {
        Area::new(0, 0, self.0.width() as i32, self.0.height() as i32)
    }

    pub fn fill(&mut self, area: Area, ink: Ink) {
        let clip = |start: i32, length: i32, limit: usize| {
            let [start, end] =
                [start, start + length.max(0)].map(|at| at.clamp(0, limit as i32) as usize);
            start..end
        };
        let columns = clip(area.x, area.width, self.0.width());
        for y in clip(area.y, area.height, self.0.height()) {
            self.0.row_mut(y)[columns.clone()].fill(ink);
        }
    }

    /// Fills an area and gives it a black border.
    pub fn boxed(&mut self, area: Area, border: i32, ink: Ink) {
        self.fill(area, Ink::Black);
        self.fill(area.inset(border, border), ink);
    }
}
