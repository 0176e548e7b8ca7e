//! The square markers in the target's corners.
//!
//! A marker is a white ring, a black ring, and six by six modules of data: the code, which corner
//! this is, and check bits. So any one marker gives position, handedness and code.

use super::code::{Code, scramble};

/// Modules along a marker's side, with both rings.
pub const SIDE: usize = 10;
/// Modules along a side of the data.
pub const DATA_SIDE: usize = 6;
/// Modules between a marker's edge and its data.
pub const RINGS: usize = 2;

const CORNER_BITS: u32 = 2;
const CHECK_BITS: u32 = 10;
/// Flips some data bits, so that a plain square reads as no marker.
const MASK: u64 = 0x5_a6c9_d365;

/// What one marker says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marker {
    pub code: Code,
    /// 0 to 3, clockwise from the top left.
    pub corner: usize,
}

impl Marker {
    /// The data modules, row by row from the lowest bit. A set bit is black.
    pub fn bits(self) -> u64 {
        let message = u64::from(self.code.bits()) << CORNER_BITS | self.corner as u64;
        let check = scramble(message) % (1 << CHECK_BITS);
        (message << CHECK_BITS | check) ^ MASK
    }

    /// The marker that has these data modules, if their check bits are right.
    pub fn from_bits(bits: u64) -> Option<Self> {
        let message = (bits ^ MASK) >> CHECK_BITS;
        let marker = Self {
            code: Code::new((message >> CORNER_BITS) as u32),
            corner: (message % (1 << CORNER_BITS)) as usize,
        };
        (marker.bits() == bits).then_some(marker)
    }

    pub fn is_black(self, column: usize, row: usize) -> bool {
        match ring(column, row) {
            0 => false,
            1 => true,
            _ => self.bits() >> ((row - RINGS) * DATA_SIDE + column - RINGS) & 1 == 1,
        }
    }
}

/// How many modules lie between this one and the marker's edge.
pub fn ring(column: usize, row: usize) -> usize {
    let last = SIDE - 1;
    column.min(row).min(last - column).min(last - row)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_marker_reads_back_and_a_damaged_one_seldom_reads() {
        let mut misread = 0;
        for number in 0..1000 {
            let marker = Marker {
                code: Code::new(number * 16_001),
                corner: number as usize % 4,
            };
            assert_eq!(Marker::from_bits(marker.bits()), Some(marker));
            if Marker::from_bits(marker.bits() ^ 1 << (number % 36)).is_some() {
                misread += 1;
            }
        }
        assert!(misread <= 4, "{misread} of 1000");
    }

    #[test]
    fn a_plain_square_is_no_marker() {
        assert_eq!(Marker::from_bits(0), None);
        assert_eq!(Marker::from_bits((1 << 36) - 1), None);
    }
}
