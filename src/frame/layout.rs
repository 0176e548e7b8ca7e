//! How a picture becomes the bytes of one plane.

use std::ops::Range;

use serde::Deserialize;

use crate::ink::{Ink, InkImage};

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

    /// The rows in the order in which they are sent.
    pub fn rows(self, rows: Range<usize>) -> impl Iterator<Item = usize> {
        (0..rows.len()).map(move |index| match self {
            Self::TopDown => rows.start + index,
            Self::BottomUp => rows.end - 1 - index,
            Self::Interleaved if index.is_multiple_of(2) => rows.start + index / 2,
            Self::Interleaved => rows.end - 1 - index / 2,
        })
    }
}

/// The codes, the size and the order of one plane. The leftmost pixel is in a byte's top bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// 1, 2 or 4.
    pub bits: usize,
    /// The value of each ink that it has one for, sorted by ink.
    pub codes: Vec<(Ink, u8)>,
    /// The part of the picture that this plane carries.
    pub columns: Range<usize>,
    /// A row's whole length, padding included.
    pub row_bytes: usize,
    /// The padding before a row's first pixel.
    pub lead_bytes: usize,
    /// The code that fills a row where it has no pixel.
    pub pad: u8,
    pub rows: RowOrder,
    /// The glass is bonded right to left, so the picture is mirrored before it is sliced.
    pub mirrored: bool,
}

impl Layout {
    /// A plane with the shortest rows, padded with white.
    pub fn new(bits: usize, codes: &[(Ink, u8)], columns: Range<usize>) -> Self {
        let mut layout = Self {
            bits,
            codes: codes.to_vec(),
            row_bytes: (columns.len() * bits).div_ceil(8),
            lead_bytes: 0,
            columns,
            pad: 0,
            rows: RowOrder::TopDown,
            mirrored: false,
        };
        layout.codes.sort();
        layout.pad = layout.code(Ink::White).unwrap_or(0);
        layout
    }

    /// The named planes for a picture that is meant for no particular panel.
    pub fn generic(width: usize, inks: &[Ink]) -> Vec<(String, Self)> {
        if inks.len() > 3 {
            let codes: Vec<_> = inks.iter().copied().zip(0..).collect();
            let bits = if inks.len() == 4 { 2 } else { 4 };
            return vec![("pixels".to_owned(), Self::new(bits, &codes, 0..width))];
        }
        // One plane for each ink but white, with a 0 where that ink is.
        let mut planes = Vec::new();
        for marked in inks.iter().filter(|ink| **ink != Ink::White) {
            let codes: Vec<_> = inks
                .iter()
                .map(|ink| (*ink, u8::from(ink != marked)))
                .collect();
            planes.push((marked.name().to_owned(), Self::new(1, &codes, 0..width)));
        }
        planes
    }

    pub fn code(&self, ink: Ink) -> Option<u8> {
        let (_, code) = self.codes.iter().find(|(own, _)| *own == ink)?;
        Some(*code)
    }

    /// Pixels in a row, padding included.
    pub fn row_pixels(&self) -> usize {
        self.row_bytes * 8 / self.bits
    }

    /// The column of a picture `width` wide that is this plane's pixel number `index`.
    pub(super) fn picture_column(&self, index: usize, width: usize) -> usize {
        let column = self.columns.start + index;
        if self.mirrored {
            width - 1 - column
        } else {
            column
        }
    }

    pub fn pack(&self, image: &InkImage) -> Vec<u8> {
        self.pack_part(image, 0..self.row_pixels(), 0..image.height())
    }

    /// `columns` count from this plane's first, and lie on whole bytes.
    pub(super) fn pack_part(
        &self,
        image: &InkImage,
        columns: Range<usize>,
        rows: Range<usize>,
    ) -> Vec<u8> {
        let mut code_of = [self.pad; 256];
        for (ink, code) in &self.codes {
            code_of[*ink as usize] = *code;
        }
        let mut bytes = Vec::with_capacity(self.row_bytes * rows.len());
        let mut line = vec![self.pad; self.row_pixels().max(columns.end)];
        let first_pixel = self.lead_bytes * 8 / self.bits;
        for y in self.rows.rows(rows) {
            self.encode_row(image.row(y), &code_of, &mut line[first_pixel..]);
            let codes = &line[columns.clone()];
            match self.bits {
                1 => squeeze::<8>(codes, &mut bytes),
                2 => squeeze::<4>(codes, &mut bytes),
                _ => squeeze::<2>(codes, &mut bytes),
            }
        }
        bytes
    }

    /// Writes this plane's share of a row to the start of `line`, a code to a byte.
    fn encode_row(&self, row: &[Ink], code_of: &[u8; 256], line: &mut [u8]) {
        if self.mirrored {
            let inks = row
                .iter()
                .rev()
                .take(self.columns.end)
                .skip(self.columns.start);
            for (code, ink) in line.iter_mut().zip(inks) {
                *code = code_of[*ink as usize];
            }
        } else {
            for (code, ink) in line.iter_mut().zip(&row[self.columns.clone()]) {
                *code = code_of[*ink as usize];
            }
        }
    }
}

/// Appends the codes to `bytes`, so many to each.
fn squeeze<const PER_BYTE: usize>(codes: &[u8], bytes: &mut Vec<u8>) {
    let (groups, _) = codes.as_chunks::<PER_BYTE>();
    bytes.extend(groups.iter().map(joined));
}

fn joined<const PER_BYTE: usize>(codes: &[u8; PER_BYTE]) -> u8 {
    let mut byte = 0;
    for code in codes {
        byte = byte << (8 / PER_BYTE) | code;
    }
    byte
}
