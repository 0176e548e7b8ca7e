//! One of a controller's frame stores.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// Beyond any controller's, so that no address can exhaust memory.
pub const MAX_LINES: usize = 2048;
const MAX_ROW_BYTES: usize = 1024;

/// Rows of bytes. A byte is None until it has been written, as it holds noise after power-up.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Ram(Vec<Vec<Option<u8>>>);

/// A rectangle of pixels in RAM.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Area {
    pub sources: Range<usize>,
    pub gates: Range<usize>,
}

impl Area {
    pub fn whole([width, height]: [usize; 2]) -> Self {
        Self {
            sources: 0..width,
            gates: 0..height,
        }
    }

    pub fn bytes(&self, bits_per_pixel: usize) -> usize {
        self.row_bytes(bits_per_pixel) * self.gates.len()
    }

    fn row_bytes(&self, bits_per_pixel: usize) -> usize {
        self.sources.len() * bits_per_pixel / 8
    }

    /// Every source and gate in it that a controller can have, whatever its registers say.
    pub fn pixels(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let sources = self.sources.clone().take(MAX_LINES);
        let gates = self.gates.clone().take(MAX_LINES);
        gates.flat_map(move |y| sources.clone().map(move |x| [x, y]))
    }
}

impl Ram {
    pub fn set(&mut self, column: usize, row: usize, byte: u8) {
        if row >= MAX_LINES || column >= MAX_ROW_BYTES {
            return;
        }
        if row >= self.0.len() {
            self.0.resize(row + 1, Vec::new());
        }
        let row = &mut self.0[row];
        if column >= row.len() {
            row.resize(column + 1, None);
        }
        row[column] = Some(byte);
    }

    /// Fills an area row by row, for as long as both it and `data` last.
    pub fn fill(&mut self, area: &Area, bits_per_pixel: usize, data: &[u8]) {
        let left = area.sources.start * bits_per_pixel / 8;
        let row_bytes = area.row_bytes(bits_per_pixel);
        for (at, byte) in data.iter().take(area.bytes(bits_per_pixel)).enumerate() {
            self.set(
                left + at % row_bytes,
                area.gates.start + at / row_bytes,
                *byte,
            );
        }
    }

    pub fn is_written(&self, column: usize, row: usize) -> bool {
        self.stored(column, row).is_some()
    }

    pub fn byte(&self, column: usize, row: usize) -> u8 {
        match self.stored(column, row) {
            Some(byte) => byte,
            None => fastrand::Rng::with_seed((row * MAX_ROW_BYTES + column) as u64).u8(..),
        }
    }

    /// The code of the pixel at `x`. The leftmost pixel is in a byte's top bits.
    pub fn code(&self, x: usize, row: usize, bits_per_pixel: usize) -> usize {
        let first_bit = x * bits_per_pixel;
        let byte = self.byte(first_bit / 8, row);
        usize::from((byte << (first_bit % 8)) >> (8 - bits_per_pixel))
    }

    /// The pixel at `x` in a store of one bit a pixel.
    pub fn bit(&self, x: usize, row: usize) -> bool {
        self.code(x, row, 1) != 0
    }

    fn stored(&self, column: usize, row: usize) -> Option<u8> {
        *self.0.get(row)?.get(column)?
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_area_is_filled_row_by_row_and_no_further() {
        let area = Area {
            sources: 4..12,
            gates: 1..3,
        };
        let mut ram = Ram::default();
        ram.fill(&area, 2, &[0b11_10_01_00, 2, 3, 4, 5]);
        assert_eq!([4, 5, 6, 7].map(|x| ram.code(x, 1, 2)), [3, 2, 1, 0]);
        assert_eq!(ram.byte(2, 2), 4);
        assert!(!ram.is_written(0, 1) && !ram.is_written(1, 3));
    }
}
