//! Quarter turns and mirrors.

use image::metadata::Orientation;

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
        Self {
            transpose: matches!(rotate, Rotate::Quarter | Rotate::ThreeQuarters),
            mirror_x: matches!(rotate, Rotate::Quarter | Rotate::Half)
                != matches!(flip, Flip::Horizontal | Flip::Both),
            mirror_y: matches!(rotate, Rotate::Half | Rotate::ThreeQuarters)
                != matches!(flip, Flip::Vertical | Flip::Both),
        }
    }

    /// The size of a picture after the turn, or before it.
    pub fn size(self, size: Size) -> Size {
        if self.transpose {
            Size {
                width: size.height,
                height: size.width,
            }
        } else {
            size
        }
    }

    pub fn apply<T: Copy>(self, pixels: &[T], size: Size) -> Vec<T> {
        let Size { width, height } = self.size(size);
        let (x_step, y_step) = if self.transpose {
            (size.width, 1)
        } else {
            (1, size.width)
        };
        let mut turned = Vec::with_capacity(pixels.len());
        for y in 0..height {
            let y = if self.mirror_y { height - 1 - y } else { y };
            turned.extend((0..width).map(|x| {
                let x = if self.mirror_x { width - 1 - x } else { x };
                pixels[y * y_step + x * x_step]
            }));
        }
        turned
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

/// Turns an image clockwise, then mirrors it. `Rotate::Auto` does not turn.
pub fn orient(image: &InkImage, rotate: Rotate, flip: Flip) -> InkImage {
    let turn = Turn::new(rotate, flip);
    let size = Size {
        width: image.width(),
        height: image.height(),
    };
    let Size { width, height } = turn.size(size);
    InkImage::new(width, height, turn.apply(image.pixels(), size))
}
