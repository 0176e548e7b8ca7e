//! What every way to lay out dots has in common.

use super::pins::Row;
use crate::ink::Ink;

/// A way to lay out dots. It is given the rows from top to bottom.
pub trait Method: Send {
    fn dither_row(&mut self, y: usize, row: Row, out: &mut [Ink]);
}
