//! What a Solomon's RAM becomes on the glass.

use super::cursor::address;
use super::model::Model;
use crate::ink::Ink;
use crate::profile::controller::Simulated;
use crate::sim::ram::Ram;
use crate::sim::state::ChipCore;
use crate::sim::violation::ViolationKind;

const DRIVER_OUTPUT: u8 = 0x01;
const RAM_OPTIONS: u8 = 0x21;
pub const SEQUENCE: u8 = 0x22;
pub const MODE_2: u8 = 1 << 3;

/// How command 21 has one of the two stores read.
#[derive(Clone, Copy)]
struct StoreOptions {
    reads_as_zero: bool,
    is_inverted: bool,
}

impl StoreOptions {
    fn of(nibble: u8) -> Self {
        Self {
            reads_as_zero: nibble & 0x4 != 0,
            is_inverted: nibble & 0x8 != 0,
        }
    }

    fn bit(self, ram: &Ram, x: usize, y: usize) -> bool {
        !self.reads_as_zero && ram.bit(x, y) != self.is_inverted
    }

    fn is_noise(self, ram: &Ram, x: usize, y: usize) -> bool {
        !self.reads_as_zero && !ram.is_written(x / 8, y)
    }
}

/// `lut` is the table that is loaded.
pub fn paint(model: Model, core: &mut ChipCore, lut: &[u8]) {
    let gates = checked_gates(model, core);
    let is_bottom_up = core.setting(DRIVER_OUTPUT, 2, 0) & 1 != 0;
    let options = if model.is_early() {
        0
    } else {
        core.setting(RAM_OPTIONS, 0, 0)
    };
    let first = StoreOptions::of(options & 0xF);
    let second = StoreOptions::of(options >> 4);
    let is_differential = is_differential(model, core, lut);
    let accent = core.panel.accent();
    let uses_second = is_differential || accent.is_some();
    let mut unwritten = 0;
    for y in 0..gates {
        let gate = if is_bottom_up { gates - 1 - y } else { y };
        for x in 0..core.panel.sources() {
            let first_bit = first.bit(&core.ram[0], x, y);
            let second_bit = uses_second && second.bit(&core.ram[1], x, y);
            let is_noise = first.is_noise(&core.ram[0], x, y)
                || (uses_second && second.is_noise(&core.ram[1], x, y));
            let Some(pixel) = core.pixel(x, gate) else {
                continue;
            };
            unwritten += usize::from(is_noise);
            *pixel = match accent {
                _ if is_differential && first_bit == second_bit => *pixel,
                Some(accent) if second_bit => accent,
                _ if first_bit => Ink::White,
                _ => Ink::Black,
            };
        }
    }
    if unwritten > 0 && core.ram_is_known {
        let detail = format!("{unwritten} pixels come from RAM that was never written");
        core.violate_frame(ViolationKind::FrameLength, detail);
    }
    if model.is_early() {
        core.ram.swap(0, 1);
    }
}

/// How many gates are driven. Too few is a violation.
fn checked_gates(model: Model, core: &mut ChipCore) -> usize {
    let gates = match *core.register(DRIVER_OUTPUT) {
        [low, high, ..] => address(low, high) + 1,
        _ => model.rows,
    };
    // Drivers for the other members leave it at the size of the RAM.
    let must_be_exact = matches!(model.chip, Simulated::Il3829 | Simulated::Ssd1675);
    if gates < core.panel.height || (must_be_exact && gates != core.panel.height) {
        let detail = format!("set to {gates} gates, which is not the glass");
        core.violate_frame(ViolationKind::Resolution, detail);
    }
    gates
}

/// Whether the waveform leaves a pixel alone when the two stores agree.
fn is_differential(model: Model, core: &ChipCore, lut: &[u8]) -> bool {
    /// The levels for white to white and for black to black.
    const UNCHANGED: u8 = 0xC3;
    let level_bytes = match model.chip {
        Simulated::Il3829 => 20,
        // Its relatives end their levels sooner.
        Simulated::Il3829Like => 16,
        // A panel that is driven by the reset value of the sequence has no second mode.
        _ => return core.panel.accent().is_none() && core.setting(SEQUENCE, 0, 0) & MODE_2 != 0,
    };
    let levels = lut.get(..level_bytes);
    levels.is_some_and(|levels| levels.iter().all(|phase| phase & UNCHANGED == 0))
}
