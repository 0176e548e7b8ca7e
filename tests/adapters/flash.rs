//! An SPI flash chip, found where a panel was expected.

use std::sync::{Arc, Mutex};

const READ_ID: u8 = 0x9F;
/// That of a Winbond W25Q16.
const ID: [u8; 3] = [0xEF, 0x40, 0x15];
/// As an error message gives it.
pub const ID_IN_WORDS: &str = "EF 40 15";

/// A handle on one chip. Clones share it.
#[derive(Clone, Default)]
pub struct Flash(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    is_selected: bool,
    bytes_since_select: usize,
    /// The first byte after each fall of the select.
    opcodes: Vec<u8>,
}

impl Flash {
    pub fn set_selected(&self, is_selected: bool) {
        let mut state = self.0.lock().unwrap();
        state.is_selected = is_selected;
        if !is_selected {
            state.bytes_since_select = 0;
        }
    }

    /// Returns None while the chip leaves the data-in line alone.
    pub fn exchange(&self, byte: u8) -> Option<u8> {
        let mut state = self.0.lock().unwrap();
        if !state.is_selected {
            return None;
        }
        state.bytes_since_select += 1;
        if state.bytes_since_select == 1 {
            state.opcodes.push(byte);
            return None;
        }
        if state.opcodes.last() != Some(&READ_ID) {
            return None;
        }
        ID.get(state.bytes_since_select - 2).copied()
    }

    #[track_caller]
    pub fn assert_was_only_asked_for_its_id(&self) {
        let mut opcodes = self.0.lock().unwrap().opcodes.clone();
        opcodes.dedup();
        assert_eq!(opcodes, [READ_ID]);
    }
}
