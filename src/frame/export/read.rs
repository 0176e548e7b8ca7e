//! From the planes of a `.bin` file back to a picture.

use super::plane::Plane;
use crate::frame;
use crate::ink::{Ink, InkImage};

/// Why some bytes are not a picture's planes.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("they take {wanted} bytes")]
    WrongLength { wanted: usize },
    #[error("the pixel at {x},{y} has a code that stands for no ink")]
    NoInk { x: usize, y: usize },
}

/// Reads planes that follow each other. Each must have its first pixel in a byte's top bits.
pub fn read_planes(
    bytes: &[u8],
    planes: &[Plane],
    width: usize,
    height: usize,
    inks: &[Ink],
) -> Result<InkImage, ReadError> {
    let wanted = planes
        .iter()
        .map(|plane| plane.layout.row_bytes * height)
        .sum();
    if bytes.len() != wanted {
        return Err(ReadError::WrongLength { wanted });
    }
    let mut rest = bytes;
    let mut carrying = Vec::new();
    for plane in planes {
        let (own, later) = rest.split_at(plane.layout.row_bytes * height);
        rest = later;
        if plane.fill.is_none() {
            carrying.push((&plane.layout, own));
        }
    }
    let image = frame::unpack(&carrying, width, height, inks);
    match image.pixels().iter().position(|ink| !inks.contains(ink)) {
        Some(at) => Err(ReadError::NoInk {
            x: at % width,
            y: at / width,
        }),
        None => Ok(image),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Ink::{Black, Red, White};

    #[test]
    fn a_pixel_cannot_be_in_two_inks() {
        let inks = [Black, White, Red];
        let planes = Plane::plain(3, &inks);
        let image = read_planes(&[0b0111_1111, 0b1101_1111], &planes, 3, 1, &inks);
        assert_eq!(image.unwrap().pixels(), inks);
        let both = read_planes(&[0b1011_1111, 0b1011_1111], &planes, 3, 1, &inks);
        assert_eq!(both, Err(ReadError::NoInk { x: 1, y: 0 }));
        let short = read_planes(&[0], &planes, 3, 1, &inks);
        assert_eq!(short, Err(ReadError::WrongLength { wanted: 2 }));
    }
}
