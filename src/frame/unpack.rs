//! From planes back to the picture that they stand for.

use super::layout::Layout;
use crate::ink::{Ink, InkImage};

/// Some of a list of inks, as a bit for each place in the list.
type InkSet = u32;

/// Decodes whole planes. A pixel whose codes stand for none of `inks` comes out dark grey.
pub fn unpack(planes: &[(&Layout, &[u8])], width: usize, height: usize, inks: &[Ink]) -> InkImage {
    let mut inks = inks.to_vec();
    inks.sort();
    // Each plane narrows down the inks that a pixel can be.
    let mut possible = vec![InkSet::MAX; width * height];
    for (layout, bytes) in planes {
        let inks_with_code = sets_by_code(layout, &inks);
        let rows = bytes.chunks_exact(layout.row_bytes);
        for (y, row) in layout.rows.rows(0..height).zip(rows) {
            for index in 0..layout.columns.len() {
                let first_bit = 8 * layout.lead_bytes + index * layout.bits;
                let code = (row[first_bit / 8] << (first_bit % 8)) >> (8 - layout.bits);
                let x = layout.picture_column(index, width);
                possible[y * width + x] &= inks_with_code[usize::from(code)];
            }
        }
    }
    let pixels = possible.into_iter().map(|set| {
        let first = inks.get(set.trailing_zeros() as usize);
        first.copied().unwrap_or(Ink::DarkGrey)
    });
    InkImage::new(width, height, pixels.collect())
}

fn sets_by_code(layout: &Layout, inks: &[Ink]) -> [InkSet; 16] {
    let mut sets = [0; 16];
    for (place, ink) in inks.iter().enumerate() {
        if let Some(code) = layout.code(*ink) {
            sets[usize::from(code)] |= 1 << place;
        }
    }
    sets
}
