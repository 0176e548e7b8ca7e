//! One of a controller's frame stores.

use serde::{Deserialize, Serialize};

/// Beyond any controller's, so that no address can exhaust memory.
const MAX_ROWS: usize = 2048;
const MAX_ROW_BYTES: usize = 1024;

/// A byte is None until it has been written, as it holds noise after power-up.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Ram(Vec<Vec<Option<u8>>>);

impl Ram {
    pub fn set(&mut self, column: usize, row: usize, byte: u8) {
        if row >= MAX_ROWS || column >= MAX_ROW_BYTES {
            return;
        }
        self.0.resize(self.0.len().max(row + 1), Vec::new());
        let row = &mut self.0[row];
        row.resize(row.len().max(column + 1), None);
        row[column] = Some(byte);
    }

    pub fn is_written(&self, column: usize, row: usize) -> bool {
        self.stored(column, row).is_some()
    }

    pub fn byte(&self, column: usize, row: usize) -> u8 {
        let noise = || fastrand::Rng::with_seed((row * MAX_ROW_BYTES + column) as u64).u8(..);
        self.stored(column, row).unwrap_or_else(noise)
    }

    /// The pixel at `x` in a store of one bit a pixel.
    pub fn bit(&self, x: usize, row: usize) -> bool {
        self.byte(x / 8, row) << (x % 8) & 0x80 != 0
    }

    fn stored(&self, column: usize, row: usize) -> Option<u8> {
        *self.0.get(row)?.get(column)?
    }
}
