//! From inks to the bitplanes that a controller takes, and back.

pub mod export;
mod window;

use std::ops::Range;

use serde::Deserialize;

use crate::ink::{Ink, InkImage};
pub use window::Window;

/// The order in which a plane's rows are sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RowOrder {
    #[default]
    TopDown,
    BottomUp,
    /// First, last, second, last but one, and so on.
    Interleaved,
}

impl RowOrder {
    pub fn name(self) -> &'static str {
        match self {
            Self::TopDown => "top-down",
            Self::BottomUp => "bottom-up",
            Self::Interleaved => "interleaved",
        }
    }

    fn rows(self, rows: Range<usize>) -> impl Iterator<Item = usize> {
        (0..rows.len()).map(move |index| match self {
            Self::TopDown => rows.start + index,
            Self::BottomUp => rows.end - 1 - index,
            Self::Interleaved if index.is_multiple_of(2) => rows.start + index / 2,
            Self::Interleaved => rows.end - 1 - index / 2,
        })
    }
}

/// How a picture becomes the bytes of one plane. The leftmost pixel is in a byte's top bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// 1, 2 or 4.
    pub bits: usize,
    /// Indexed by ink.
    pub codes: [Option<u8>; Ink::ALL.len()],
    /// The part of the picture that this plane carries.
    pub columns: Range<usize>,
    pub row_bytes: usize,
    /// The code that fills a row beyond its last pixel.
    pub pad: u8,
    pub rows: RowOrder,
    /// The glass is bonded right to left, so the picture is mirrored before it is sliced.
    pub mirrored: bool,
}

impl Layout {
    /// A plane with the shortest rows, padded with white.
    pub fn new(bits: usize, codes: &[(Ink, u8)], columns: Range<usize>) -> Self {
        let codes = Ink::ALL.map(|ink| codes.iter().find(|(i, _)| *i == ink).map(|(_, c)| *c));
        Self {
            bits,
            codes,
            row_bytes: (columns.len() * bits).div_ceil(8),
            columns,
            pad: codes[Ink::White as usize].unwrap_or(0),
            rows: RowOrder::TopDown,
            mirrored: false,
        }
    }

    /// The named planes for a picture that is meant for no particular panel.
    pub fn generic(width: usize, inks: &[Ink]) -> Vec<(String, Self)> {
        if inks.len() <= 3 {
            let plane = |marked: &Ink| {
                let codes: Vec<_> = inks
                    .iter()
                    .map(|ink| (*ink, u8::from(ink != marked)))
                    .collect();
                (marked.name().to_owned(), Self::new(1, &codes, 0..width))
            };
            return inks
                .iter()
                .filter(|ink| **ink != Ink::White)
                .map(plane)
                .collect();
        }
        let codes: Vec<_> = inks.iter().copied().zip(0..).collect();
        let bits = if inks.len() == 4 { 2 } else { 4 };
        vec![("pixels".to_owned(), Self::new(bits, &codes, 0..width))]
    }

    pub fn code(&self, ink: Ink) -> Option<u8> {
        self.codes[ink as usize]
    }

    pub fn pack(&self, image: &InkImage) -> Vec<u8> {
        self.pack_window(
            image,
            &Window {
                columns: 0..self.row_pixels(),
                rows: 0..image.height(),
            },
        )
    }

    /// Packs a window, whose columns count from this plane's first and lie on whole bytes.
    pub fn pack_window(&self, image: &InkImage, window: &Window) -> Vec<u8> {
        let codes = self.codes.map(|code| code.unwrap_or(self.pad));
        let mut bytes = Vec::with_capacity(self.row_bytes * window.rows.len());
        let mut line = vec![self.pad; self.row_pixels().max(window.columns.end)];
        for y in self.rows.rows(window.rows.clone()) {
            let row = image.row(y);
            let encode = |(slot, ink): (&mut u8, &Ink)| *slot = codes[*ink as usize];
            if self.mirrored {
                let inks = row
                    .iter()
                    .rev()
                    .take(self.columns.end)
                    .skip(self.columns.start);
                line.iter_mut().zip(inks).for_each(encode);
            } else {
                line.iter_mut()
                    .zip(&row[self.columns.clone()])
                    .for_each(encode);
            }
            let line = &line[window.columns.clone()];
            match self.bits {
                1 => squeeze::<8>(line, &mut bytes),
                2 => squeeze::<4>(line, &mut bytes),
                _ => squeeze::<2>(line, &mut bytes),
            }
        }
        bytes
    }

    /// Pixels in a row, padding included.
    pub fn row_pixels(&self) -> usize {
        self.row_bytes * 8 / self.bits
    }
}

fn squeeze<const PER_BYTE: usize>(codes: &[u8], bytes: &mut Vec<u8>) {
    let (groups, _) = codes.as_chunks::<PER_BYTE>();
    let join = |byte: u8, code: &u8| byte << (8 / PER_BYTE) | code;
    bytes.extend(groups.iter().map(|group| group.iter().fold(0, join)));
}

/// Decodes whole planes. A pixel whose codes stand for none of `inks` comes out dark grey.
pub fn unpack(planes: &[(&Layout, &[u8])], width: usize, height: usize, inks: &[Ink]) -> InkImage {
    let set_of = |keep: &dyn Fn(Ink) -> bool| {
        inks.iter()
            .filter(|ink| keep(**ink))
            .fold(0u16, |set, ink| set | 1 << *ink as u16)
    };
    let mut possible = vec![set_of(&|_| true); width * height];
    for (layout, bytes) in planes {
        let with_code: Vec<u16> = (0..16)
            .map(|code| set_of(&|ink| layout.code(ink) == Some(code)))
            .collect();
        for (y, row) in layout
            .rows
            .rows(0..height)
            .zip(bytes.chunks_exact(layout.row_bytes))
        {
            for (index, column) in layout.columns.clone().enumerate() {
                let bit = index * layout.bits;
                let code = row[bit / 8] << (bit % 8) >> (8 - layout.bits);
                let x = if layout.mirrored {
                    width - 1 - column
                } else {
                    column
                };
                possible[y * width + x] &= with_code[usize::from(code)];
            }
        }
    }
    let first = |set: u16| Ink::ALL.get(set.trailing_zeros() as usize).copied();
    let pixels = possible
        .into_iter()
        .map(|set| first(set).unwrap_or(Ink::DarkGrey));
    InkImage::new(width, height, pixels.collect())
}
