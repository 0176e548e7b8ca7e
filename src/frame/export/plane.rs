//! One plane of an export, and the ways in which its packing can be changed.

use crate::frame::{Layout, RowOrder};
use crate::ink::{Ink, InkImage};

/// Which bit stands for ink. White is the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    InkIsZero,
    InkIsOne,
}

/// Where in a byte its leftmost pixel is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BitOrder {
    #[default]
    TopFirst,
    BottomFirst,
}

/// How one array of bytes is made from a picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plane {
    pub name: String,
    pub layout: Layout,
    pub bit_order: BitOrder,
    /// The controller command that takes it.
    pub command: Option<u8>,
    /// The byte that it consists of, if it does not carry the picture.
    pub fill: Option<u8>,
}

impl Plane {
    pub fn new(name: impl Into<String>, layout: Layout) -> Self {
        Self {
            name: name.into(),
            layout,
            bit_order: BitOrder::default(),
            command: None,
            fill: None,
        }
    }

    /// The planes for a picture that is meant for no particular panel.
    pub fn plain(width: usize, inks: &[Ink]) -> Vec<Self> {
        let layouts = Layout::generic(width, inks).into_iter();
        layouts
            .map(|(name, layout)| Self::new(name, layout))
            .collect()
    }

    /// A panel's codes for a picture of another width, such as an icon.
    ///
    /// What belongs to the whole glass is left out: its halves, its order of rows and columns,
    /// and the planes that only repeat another or carry no picture.
    pub fn resized(planes: &[Self], width: usize) -> Vec<Self> {
        let mut resized: Vec<Self> = Vec::new();
        for plane in planes {
            let layout = Layout {
                columns: 0..width,
                row_bytes: (width * plane.layout.bits).div_ceil(8),
                lead_bytes: 0,
                pad: plane.layout.code(Ink::White).unwrap_or(0),
                rows: RowOrder::TopDown,
                mirrored: false,
                ..plane.layout.clone()
            };
            let is_repeat = resized.iter().any(|earlier| earlier.layout == layout);
            if plane.fill.is_none() && !is_repeat {
                resized.push(Self {
                    command: plane.command,
                    ..Self::new(name_by_content(&layout), layout)
                });
            }
        }
        resized
    }

    /// Inverts the codes if need be. It fails if white is not all ones or all zeros, as where the
    /// codes are numbers for colours.
    #[must_use]
    pub fn try_set_polarity(&mut self, polarity: Polarity) -> bool {
        if self.fill.is_some() {
            return true;
        }
        let layout = &mut self.layout;
        let ones = (1 << layout.bits) - 1;
        let wanted_white = match polarity {
            Polarity::InkIsZero => ones,
            Polarity::InkIsOne => 0,
        };
        if layout.code(Ink::White) == Some(wanted_white ^ ones) {
            for (_, code) in &mut layout.codes {
                *code ^= ones;
            }
            layout.pad ^= ones;
        }
        layout.code(Ink::White) == Some(wanted_white)
    }

    pub fn pack(&self, image: &InkImage) -> Vec<u8> {
        if let Some(byte) = self.fill {
            return vec![byte; self.layout.row_bytes * image.height()];
        }
        let mut bytes = self.layout.pack(image);
        if self.bit_order == BitOrder::BottomFirst {
            for byte in &mut bytes {
                *byte = reverse_pixels(*byte, self.layout.bits);
            }
        }
        bytes
    }
}

/// The one ink that a plane tells from white, or else `pixels`.
fn name_by_content(layout: &Layout) -> &'static str {
    let white = layout.code(Ink::White);
    let mut marked = layout.codes.clone();
    marked.retain(|&(_, code)| Some(code) != white);
    match marked[..] {
        [(only, _)] => only.name(),
        _ => "pixels",
    }
}

/// Reverses the order of a byte's pixels, and leaves each one's code as it is.
fn reverse_pixels(byte: u8, bits: usize) -> u8 {
    let mask = (1 << bits) - 1;
    let mut reversed = 0;
    for shift in (0..8).step_by(bits) {
        reversed = reversed << bits | byte >> shift & mask;
    }
    reversed
}

#[cfg(test)]
mod tests {
    use super::*;
    use Ink::{Black, DarkGrey, LightGrey, Red, White, Yellow};

    fn first_plane(inks: &[Ink]) -> Plane {
        Plane::plain(3, inks).remove(0)
    }

    #[test]
    fn a_polarity_inverts_the_padding_too() {
        let image = InkImage::new(3, 1, vec![Black, White, Black]);
        let mut plane = first_plane(&[Black, White]);
        assert!(plane.try_set_polarity(Polarity::InkIsZero));
        assert_eq!(plane.pack(&image), [0b0101_1111]);
        assert!(plane.try_set_polarity(Polarity::InkIsOne));
        assert_eq!(plane.pack(&image), [0b1010_0000]);
    }

    #[test]
    fn numbered_colours_have_no_polarity() {
        let mut plane = first_plane(&[Black, White, Red, Yellow]);
        assert!(!plane.try_set_polarity(Polarity::InkIsOne));
    }

    #[test]
    fn the_bit_order_moves_whole_pixels() {
        let image = InkImage::new(3, 1, vec![DarkGrey, Black, LightGrey]);
        let mut plane = first_plane(&[Black, DarkGrey, LightGrey, White]);
        assert_eq!(plane.pack(&image), [0b01_00_10_11]);
        plane.bit_order = BitOrder::BottomFirst;
        assert_eq!(plane.pack(&image), [0b11_10_00_01]);
    }
}
