//! Reading sizes and addresses out of the commands that set them.

use std::collections::BTreeMap;

use super::action::{Action, Send};
use super::role::{Role, SECOND_SOLOMON};
use crate::bus::Chips;
use crate::capture::Family;

/// On panels with two colour controllers behind one select, this chooses which listens.
const CHOOSE_CONTROLLER: u8 = 0xA2;

/// In pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

/// The first and the last of some addresses, in the order that they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub first: usize,
    pub last: usize,
}

impl Span {
    pub fn count(self) -> usize {
        self.first.abs_diff(self.last) + 1
    }

    pub fn lowest(self) -> usize {
        self.first.min(self.last)
    }
}

/// One of the controllers of a panel, however it is addressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Half {
    pub chips: Chips,
    /// Tells two behind one select apart.
    pub address: u8,
}

/// The last value of each of one controller's commands, at some point of a sequence.
#[derive(Clone, Debug)]
pub struct Registers<'a> {
    family: Family,
    pub half: Half,
    values: BTreeMap<u8, &'a [u8]>,
    is_in_window: bool,
}

impl<'a> Registers<'a> {
    /// As the controller that takes `actions[index]` has them just then.
    pub fn at(actions: &'a [Action], index: usize, family: Family) -> Self {
        let target = actions[index].send();
        let chips = target.map_or(Chips::First, |send| send.chips);
        let address = match family {
            Family::Solomon => target.map_or(0, |send| send.code & SECOND_SOLOMON),
            Family::UltraChip => 0,
        };
        let mut registers = Self {
            family,
            half: Half { chips, address },
            values: BTreeMap::new(),
            is_in_window: false,
        };
        for action in &actions[..index] {
            registers.note(action);
        }
        registers
    }

    /// Whether these are the registers that a write of pixels goes by.
    pub fn takes(&self, pixels: &Send) -> bool {
        let is_addressed = match self.family {
            Family::Solomon => pixels.code & SECOND_SOLOMON == self.half.address,
            Family::UltraChip => true,
        };
        is_addressed && pixels.chips == self.half.chips
    }

    /// Moves on by one action.
    pub fn note(&mut self, action: &'a Action) {
        let Some(send) = action.send() else {
            return;
        };
        if !send.chips.includes(self.half.chips) && self.half.chips != Chips::Both {
            return;
        }
        match (self.family, send.role, &send.data[..]) {
            (_, Role::EnterWindow, _) => self.is_in_window = true,
            (_, Role::LeaveWindow, _) => self.is_in_window = false,
            (Family::Solomon, ..) if send.code & SECOND_SOLOMON != self.half.address => {}
            (Family::Solomon, _, data) => {
                self.values.insert(send.code & !SECOND_SOLOMON, data);
            }
            (Family::UltraChip, _, [which]) if send.code == CHOOSE_CONTROLLER => {
                self.half.address = *which;
            }
            (Family::UltraChip, _, data) => {
                self.values.insert(send.code, data);
            }
        }
    }

    /// Empty if it was never sent.
    pub fn value(&self, code: u8) -> &'a [u8] {
        self.values.get(&code).copied().unwrap_or_default()
    }

    /// The columns of the window in force, in pixels.
    pub fn columns(&self) -> Option<Span> {
        match (self.family, self.window()) {
            (Family::Solomon, _) => solomon_columns(self.value(0x44)),
            (_, &[first, last, _, _, _] | &[first, last, _, _, _, _, _]) => {
                Some(span(first.into(), last.into()))
            }
            (_, &[a, b, c, d, _, _, _, _, ..]) => Some(span(high_first(a, b), high_first(c, d))),
            _ => None,
        }
    }

    /// The rows of the window in force.
    pub fn rows(&self) -> Option<Span> {
        match (self.family, self.window()) {
            (Family::Solomon, &[a, b, c, d]) => Some(span(high_first(b, a), high_first(d, c))),
            (Family::Solomon, _) => None,
            (_, &[_, _, first, last, _]) => Some(span(first.into(), last.into())),
            (_, &[_, _, a, b, c, d, _] | &[_, _, _, _, a, b, c, d, ..]) => {
                Some(span(high_first(a, b), high_first(c, d)))
            }
            _ => None,
        }
    }

    /// The command that sets the window's rows.
    pub fn rows_command(&self) -> u8 {
        match self.family {
            Family::Solomon => 0x45 | self.half.address,
            Family::UltraChip if self.is_in_window => 0x90,
            Family::UltraChip => 0x83,
        }
    }

    pub fn window(&self) -> &'a [u8] {
        match self.family {
            Family::Solomon => self.value(0x45),
            Family::UltraChip => self.value(self.rows_command()),
        }
    }

    /// The row that pixels go to first.
    pub fn first_row(&self) -> Option<usize> {
        match (self.family, self.value(0x4F)) {
            (Family::Solomon, &[row]) => Some(row.into()),
            (Family::Solomon, &[low, high]) => Some(high_first(high, low)),
            _ => self.rows().map(|rows| rows.first),
        }
    }

    /// How many gates a Solomon scans.
    pub fn gates(&self) -> Option<usize> {
        match (self.family, self.value(0x01)) {
            (Family::Solomon, &[low, high, ..]) => Some(high_first(high, low) + 1),
            _ => None,
        }
    }
}

/// An UltraChip's command 61, whose fields grow with the controller.
pub fn resolution(data: &[u8]) -> Option<Size> {
    let (width, height) = match *data {
        [width, height] => (width.into(), height.into()),
        [width, high, low] => (width.into(), high_first(high, low)),
        [a, b, c, d] => (high_first(a, b), high_first(c, d)),
        _ => return None,
    };
    Some(Size { width, height })
}

/// The small parts count X in bytes, and the large ones in pixels.
fn solomon_columns(data: &[u8]) -> Option<Span> {
    let bytes = match *data {
        [first, last] => span(first.into(), last.into()),
        [a, b, c, d] => span(high_first(b, a) / 8, high_first(d, c) / 8),
        _ => return None,
    };
    if bytes.first <= bytes.last {
        Some(span(8 * bytes.first, 8 * bytes.last + 7))
    } else {
        Some(span(8 * bytes.first + 7, 8 * bytes.last))
    }
}

fn span(first: usize, last: usize) -> Span {
    Span { first, last }
}

fn high_first(high: u8, low: u8) -> usize {
    u16::from_be_bytes([high, low]).into()
}
