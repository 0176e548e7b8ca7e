//! A controller's share of the panel, from its registers or else from the pixels themselves.

use super::frame::Write;
use crate::capture::Family;
use crate::import::registers::{Size, resolution};

/// No controller has more sources or gates, whatever its registers say.
const MOST_LINES: usize = 2048;
/// No panel's sides differ by more than this factor.
const MOST_ASPECT: usize = 4;

/// The size that a write's pixels have, and how many bits each takes.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub size: Size,
    pub bits: usize,
    /// A command gave the size.
    pub is_stated: bool,
}

/// `depths` are the bits a pixel that the controller may take, the likeliest first.
pub fn extent(write: &Write<'_>, family: Family, depths: &[usize]) -> Option<Extent> {
    let bytes = write.send.data.len();
    let stated = match family {
        Family::Solomon => solomon_size(write),
        Family::UltraChip => ultrachip_size(write),
    };
    if let Some(size) = stated.filter(is_possible) {
        let nearest = depths
            .iter()
            .min_by_key(|bits| plane_bytes(size, **bits).abs_diff(bytes));
        return Some(Extent {
            size,
            bits: *nearest?,
            is_stated: true,
        });
    }
    let bits = depths[0];
    let size = size_by_likeness(&write.send.data, bits)?;
    Some(Extent {
        size,
        bits,
        is_stated: false,
    })
}

pub fn plane_bytes(size: Size, bits: usize) -> usize {
    (size.width * bits).div_ceil(8) * size.height
}

fn is_possible(size: &Size) -> bool {
    (1..=MOST_LINES).contains(&size.width) && (1..=MOST_LINES).contains(&size.height)
}

/// Drivers often leave a Solomon's Y window too large, so whole rows of pixels count for more.
fn solomon_size(write: &Write<'_>) -> Option<Size> {
    let bytes = write.send.data.len();
    let registers = &write.registers;
    let rows = registers
        .rows()
        .map(|rows| rows.count())
        .or(registers.gates());
    let Some(width) = registers.columns().map(|columns| columns.count()) else {
        let height = rows.filter(|rows| bytes.is_multiple_of(*rows))?;
        return Some(Size {
            width: 8 * bytes / height,
            height,
        });
    };
    let sent_rows = 8 * bytes / width;
    let is_whole = (8 * bytes).is_multiple_of(width) && rows.is_none_or(|rows| sent_rows <= rows);
    let height = if is_whole { sent_rows } else { rows? };
    Some(Size { width, height })
}

fn ultrachip_size(write: &Write<'_>) -> Option<Size> {
    let registers = &write.registers;
    resolution(registers.value(0x61)).or_else(|| {
        Some(Size {
            width: registers.columns()?.count(),
            height: registers.rows()?.count(),
        })
    })
}

/// In a picture each row is much like the last, so the right length of row differs least.
fn size_by_likeness(bytes: &[u8], bits: usize) -> Option<Size> {
    let mut best = None;
    let mut least_difference = f64::MAX;
    for row_bytes in (1..=MOST_LINES / 8 * bits).filter(|row| bytes.len().is_multiple_of(*row)) {
        let size = Size {
            width: row_bytes * 8 / bits,
            height: bytes.len() / row_bytes,
        };
        if !is_possible(&size)
            || size.width.max(size.height) > MOST_ASPECT * size.width.min(size.height)
        {
            continue;
        }
        let pairs = bytes.iter().zip(&bytes[row_bytes..]);
        let differing: u64 = pairs
            .map(|(above, below)| u64::from((above ^ below).count_ones()))
            .sum();
        let difference = differing as f64 / (bytes.len() - row_bytes) as f64;
        if difference < least_difference {
            best = Some(size);
            least_difference = difference;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stripes_down_a_picture_give_its_width() {
        let mut random = fastrand::Rng::with_seed(1);
        let row: Vec<u8> = (0..16).map(|_| random.u8(..)).collect();
        let size = size_by_likeness(&row.repeat(296), 1).unwrap();
        assert_eq!((size.width, size.height), (128, 296));
    }
}
