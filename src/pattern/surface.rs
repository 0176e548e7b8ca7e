//! Rectangles, and an image that clips whatever is drawn on it.

use std::ops::Range;

use crate::ink::{Ink, InkImage};

/// A rectangle of pixels. Signed, because on a tiny panel margins leave less than nothing.
/// Such an area is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

/// An image to draw on. What falls outside it is dropped.
pub struct Surface {
    image: InkImage,
}

impl Surface {
    pub fn new(image: InkImage) -> Self {
        Self { image }
    }

    pub fn into_image(self) -> InkImage {
        self.image
    }

    pub fn area(&self) -> Area {
        Area::new(0, 0, self.image.width() as i32, self.image.height() as i32)
    }

    pub fn fill(&mut self, area: Area, ink: Ink) {
        let columns = clip(area.x, area.width, self.image.width());
        for y in clip(area.y, area.height, self.image.height()) {
            self.image.row_mut(y)[columns.clone()].fill(ink);
        }
    }

    /// Fills an area and gives it a black border.
    pub fn boxed(&mut self, area: Area, border: i32, ink: Ink) {
        self.fill(area, Ink::Black);
        self.fill(area.inset(border, border), ink);
    }
}

/// The part of a stretch that lies between 0 and `limit`.
fn clip(start: i32, length: i32, limit: usize) -> Range<usize> {
    let end = start + length.max(0);
    let limit = limit as i32;
    start.clamp(0, limit) as usize..end.clamp(0, limit) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_keeps_only_what_is_inside() {
        assert_eq!(clip(-2, 5, 10), 0..3);
        assert_eq!(clip(8, 5, 10), 8..10);
        assert!(clip(12, 5, 10).is_empty());
        assert!(clip(4, -3, 10).is_empty());
    }
}
