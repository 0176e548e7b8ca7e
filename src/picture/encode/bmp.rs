//! BMP in its plainest form, which is the one that firmware reads: a 40-byte header, no
//! compression, and the bottom row first. The `image` crate writes no depth below 8 bits.

use super::indexed::Table;
use crate::ink::{Ink, InkImage, Rgb};

const FILE_HEADER_BYTES: usize = 14;
const INFO_HEADER_BYTES: usize = 40;
const TRUE_COLOUR: usize = 24;
/// 72 pixels an inch.
const PIXELS_A_METRE: usize = 2835;

/// A BMP of 1 bit a pixel for black and white, 4 bits if `inks` has greys, and 24 if it has colours.
///
/// The depth and the palette follow from `inks` and not from the image, so that every picture for
/// one panel has the same layout.
pub fn encode_bmp(image: &InkImage, inks: &[Ink], colour_of: impl Fn(Ink) -> Rgb) -> Vec<u8> {
    let mut darkest_first = inks.to_vec();
    darkest_first.sort_by_key(|ink| ink.nominal());
    let table = Table::new(darkest_first);
    let bits = if inks.iter().any(|ink| ink.is_coloured()) {
        TRUE_COLOUR
    } else if inks.len() > 2 {
        4
    } else {
        1
    };

    let mut palette = Vec::new();
    if bits != TRUE_COLOUR {
        for &ink in &table.inks {
            let [r, g, b] = colour_of(ink);
            palette.extend([b, g, r, 0]);
        }
        palette.resize(4 << bits, 0);
    }
    let mut rows = Vec::new();
    for y in (0..image.height()).rev() {
        if bits == TRUE_COLOUR {
            for &ink in image.row(y) {
                let [r, g, b] = colour_of(ink);
                rows.extend([b, g, r]);
            }
        } else {
            table.pack_row(image.row(y), bits, &mut rows);
        }
        rows.resize(rows.len().next_multiple_of(4), 0);
    }
    [
        headers(image, bits, palette.len(), rows.len()),
        palette,
        rows,
    ]
    .concat()
}

fn headers(image: &InkImage, bits: usize, palette_bytes: usize, row_bytes: usize) -> Vec<u8> {
    let rows_at = FILE_HEADER_BYTES + INFO_HEADER_BYTES + palette_bytes;
    let colours = palette_bytes / 4;
    let planes = 1;
    let reserved = 0;
    let compression = 0;
    let fields = [
        rows_at + row_bytes,
        reserved,
        rows_at,
        INFO_HEADER_BYTES,
        image.width(),
        image.height(),
        planes | bits << 16,
        compression,
        row_bytes,
        PIXELS_A_METRE,
        PIXELS_A_METRE,
        colours,
        colours,
    ];
    let mut bytes = b"BM".to_vec();
    for field in fields {
        bytes.extend((field as u32).to_le_bytes());
    }
    bytes
}
