//! A Solomon's RAM window, and the address counter that runs through it.

use super::model::Model;
use crate::sim::state::ChipCore;

const DATA_ENTRY: u8 = 0x11;
const X_WINDOW: u8 = 0x44;
const Y_WINDOW: u8 = 0x45;
/// The widest address that any of the family has.
const ADDRESS_MASK: usize = 0x3FF;
pub const X: usize = 0;
pub const Y: usize = 1;

/// A byte's column and row.
pub type Address = [usize; 2];

/// Where the counter runs, and in which direction.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    start: Address,
    end: Address,
    /// Bit 0: X rises. Bit 1: Y rises. Bit 2: Y moves first.
    entry: u8,
}

pub fn address(low: u8, high: u8) -> usize {
    usize::from(u16::from_le_bytes([low, high])) & ADDRESS_MASK
}

impl Window {
    pub fn of(model: Model, core: &ChipCore) -> Self {
        let [left, right] = match *core.register(X_WINDOW) {
            [s0, s1, e0, e1] if model.counts_pixels() => [address(s0, s1) / 8, address(e0, e1) / 8],
            [start, end, ..] => [start.into(), end.into()],
            _ => [0, model.columns - 1],
        };
        let [top, bottom] = match *core.register(Y_WINDOW) {
            [s0, s1, e0, e1] => [address(s0, s1), address(e0, e1)],
            _ => [0, model.rows - 1],
        };
        Self {
            start: [left, top],
            end: [right, bottom],
            entry: core.setting(DATA_ENTRY, 0, 3),
        }
    }

    pub fn bytes(self) -> usize {
        let columns = self.start[X].abs_diff(self.end[X]) + 1;
        let rows = self.start[Y].abs_diff(self.end[Y]) + 1;
        columns * rows
    }

    /// The address that follows `at`.
    pub fn next(self, mut at: Address) -> Address {
        let axes = if self.entry & 4 == 0 { [X, Y] } else { [Y, X] };
        for axis in axes {
            if at[axis] != self.end[axis] {
                let rises = (self.entry >> axis) & 1 != 0;
                let moved = if rises {
                    at[axis] + 1
                } else {
                    at[axis].wrapping_sub(1)
                };
                at[axis] = moved & ADDRESS_MASK;
                break;
            }
            at[axis] = self.start[axis];
        }
        at
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn walk(start: Address, end: Address, entry: u8) -> Vec<Address> {
        let window = Window { start, end, entry };
        let addresses = std::iter::successors(Some(start), |at| Some(window.next(*at)));
        addresses.take(window.bytes() + 1).collect()
    }

    #[test]
    fn the_counter_covers_its_window_and_wraps_to_the_start() {
        assert_eq!(
            walk([1, 5], [2, 4], 1),
            [[1, 5], [2, 5], [1, 4], [2, 4], [1, 5]]
        );
        assert_eq!(
            walk([0, 0], [1, 1], 7),
            [[0, 0], [0, 1], [1, 0], [1, 1], [0, 0]]
        );
    }
}
