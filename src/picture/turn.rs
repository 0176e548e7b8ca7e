//! Quarter turns and mirrors.

use image::metadata::Orientation;

use super::grid::Grid;
use super::options::{Flip, Rotate};
use super::size::Size;
use crate::ink::InkImage;

/// One of the eight symmetries of a rectangle: a transposition, then the mirrors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Turn {
    pub transpose: bool,
    pub mirror_x: bool,
    pub mirror_y: bool,
}

impl Turn {
    pub fn new(rotate: Rotate, flip: Flip) -> Self {
        let turn_mirrors_x = matches!(rotate, Rotate::Quarter | Rotate::Half);
        let turn_mirrors_y = matches!(rotate, Rotate::Half | Rotate::ThreeQuarters);
        let flip_mirrors_x = matches!(flip, Flip::Horizontal | Flip::Both);
        let flip_mirrors_y = matches!(flip, Flip::Vertical | Flip::Both);
        Self {
            transpose: matches!(rotate, Rotate::Quarter | Rotate::ThreeQuarters),
            mirror_x: turn_mirrors_x != flip_mirrors_x,
            mirror_y: turn_mirrors_y != flip_mirrors_y,
        }
    }

    /// The size of a picture after the turn, or before it.
    pub fn size(self, size: Size) -> Size {
        if self.transpose { size.swapped() } else { size }
    }

    pub fn apply<T: Copy>(self, picture: Grid<T>) -> Grid<T> {
        if self == Self::default() {
            return picture;
        }
        let size = self.size(picture.size);
        let x_step = if self.transpose { size.height } else { 1 };
        let y_step = if self.transpose { 1 } else { size.width };
        let mut cells = Vec::with_capacity(size.area());
        for y in 0..size.height {
            let from_y = if self.mirror_y {
                size.height - 1 - y
            } else {
                y
            };
            for x in 0..size.width {
                let from_x = if self.mirror_x { size.width - 1 - x } else { x };
                cells.push(picture.cells[from_y * y_step + from_x * x_step]);
            }
        }
        Grid { size, cells }
    }
}

impl From<Orientation> for Turn {
    fn from(orientation: Orientation) -> Self {
        match orientation {
            Orientation::NoTransforms => Self::default(),
            Orientation::Rotate90 => Self::new(Rotate::Quarter, Flip::None),
            Orientation::Rotate180 => Self::new(Rotate::Half, Flip::None),
            Orientation::Rotate270 => Self::new(Rotate::ThreeQuarters, Flip::None),
            Orientation::FlipHorizontal => Self::new(Rotate::None, Flip::Horizontal),
            Orientation::FlipVertical => Self::new(Rotate::None, Flip::Vertical),
            Orientation::Rotate90FlipH => Self::new(Rotate::Quarter, Flip::Horizontal),
            Orientation::Rotate270FlipH => Self::new(Rotate::ThreeQuarters, Flip::Horizontal),
        }
    }
}

/// Turns an image clockwise, then mirrors it. The rotations that depend on a fit do not turn.
pub fn orient(image: &InkImage, rotate: Rotate, flip: Flip) -> InkImage {
    let picture = Grid {
        size: Size::new(image.width(), image.height()),
        cells: image.pixels().to_vec(),
    };
    Turn::new(rotate, flip).apply(picture).into()
}
