//! The panel's end of the cable: turns line changes and clocked bits into commands, data and reads.

use std::time::Duration;

use super::flash::Flash;
use super::module::{ChipState, Module, Snapshot};
use super::options::{Fault, Options};
use super::spec::PanelSpec;
use super::traffic::Traffic;
use super::violation::{Violation, ViolationKind};
use crate::bus::{Bus, Chips, Level};
use crate::ink::InkImage;

const FLASH_GATE: u8 = 0x65;
const STATUS_POLL: u8 = 0x71;
/// Faults that hit a frame strike this far into a command's data, past the longest LUT.
const MID_FRAME: usize = 1000;

/// The control lines as the panel sees them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lines {
    /// Whether each chip select is low.
    pub selected: [bool; 2],
    pub dc_high: bool,
    pub in_reset: bool,
}

/// Bits on their way in or out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Shifter {
    bits: u16,
    /// How many have come in, or are still to go out.
    count: u8,
}

/// The wires to a panel, with the faults that they have been given.
pub struct Cable {
    pub traffic: Traffic,
    options: Options,
    bus: Bus,
    module: Module,
    flash: Option<Flash>,
    flash_is_open: bool,
    lines: Lines,
    incoming: Shifter,
    outgoing: Shifter,
    words_since_select: usize,
    last_command: Option<u8>,
    bytes_since_command: usize,
    /// What BUSY showed at the last poll.
    polled_busy: bool,
    noise: fastrand::Rng,
    unplugged: bool,
}

impl Lines {
    fn chips(self) -> Option<Chips> {
        match self.selected {
            [true, true] => Some(Chips::Both),
            [true, false] => Some(Chips::First),
            [false, true] => Some(Chips::Second),
            [false, false] => None,
        }
    }
}

impl Cable {
    pub(super) fn new(panel: &PanelSpec, bus: Bus, options: &Options) -> Self {
        Self {
            traffic: Traffic::default(),
            options: options.clone(),
            bus,
            module: Module::new(panel, options),
            flash: Flash::on(panel),
            flash_is_open: false,
            lines: Lines::default(),
            incoming: Shifter::default(),
            outgoing: Shifter::default(),
            words_since_select: 0,
            last_command: None,
            bytes_since_command: 0,
            polled_busy: true,
            noise: fastrand::Rng::with_seed(1),
            unplugged: false,
        }
    }

    pub(super) fn module(&mut self) -> &mut Module {
        &mut self.module
    }

    pub fn has(&self, fault: Fault) -> bool {
        self.options.faults.contains(&fault)
    }

    pub fn is_realtime(&self) -> bool {
        self.options.realtime
    }

    pub fn is_unplugged(&self) -> bool {
        self.unplugged
    }

    pub fn now(&self) -> Duration {
        self.module.now()
    }

    pub fn advance(&mut self, time: Duration) {
        self.module.advance_to(self.now() + time);
    }

    /// Records that another adapter's model saw one of its own rules broken.
    pub fn violate(&mut self, rule: &'static str, detail: impl Into<String>) {
        self.module.violate(ViolationKind::Adapter(rule), detail);
    }

    pub fn set_lines(&mut self, mut lines: Lines) {
        lines.in_reset &= !self.has(Fault::NoResetWire);
        lines.dc_high &= !self.has(Fault::NoDcWire);
        if lines.selected != self.lines.selected {
            self.drop_unfinished_word();
        }
        if lines.in_reset {
            self.flash_is_open = false;
        }
        self.module.set_reset(lines.in_reset);
        self.lines = lines;
    }

    fn drop_unfinished_word(&mut self) {
        // On 3-wire, that is how a host pads its words to whole bytes.
        let is_padding = self.bus == Bus::ThreeWire;
        if self.outgoing.count > 0 || (self.incoming.count > 0 && !is_padding) {
            let detail = "chip select changed in the middle of a word";
            self.module.violate(ViolationKind::PartialWord, detail);
        }
        self.incoming = Shifter::default();
        self.outgoing = Shifter::default();
        self.words_since_select = 0;
        if let Some(flash) = &mut self.flash {
            flash.deselect();
        }
    }

    /// A pin that nothing drives reads high.
    pub fn busy_level(&self) -> Level {
        if self.has(Fault::NoPanel) || self.has(Fault::NoBusyWire) {
            return Level::High;
        }
        let is_busy = if self.has(Fault::LazyBusy) {
            self.polled_busy
        } else {
            self.module.signals_busy()
        };
        if is_busy || self.has(Fault::BusyStuck) {
            self.module.busy_level()
        } else {
            self.module.busy_level().opposite()
        }
    }

    /// Clocks the top `count` bits of `out`, or as many with the data line released if it is None.
    /// Returns what the adapter's data-in pin saw, in the low bits.
    pub fn shift(&mut self, out: Option<u8>, count: u8, hz: f64) -> u8 {
        self.advance(Duration::from_secs_f64(f64::from(count) / hz));
        let seen = self.exchange(out, count, hz);
        if self.has(Fault::NoReadWire) {
            0xFF >> (8 - count)
        } else {
            seen
        }
    }

    fn exchange(&mut self, out: Option<u8>, count: u8, hz: f64) -> u8 {
        let byte = out.unwrap_or(0xFF);
        let listeners = self.lines.chips().filter(|_| !self.has(Fault::NoPanel));
        let Some(chips) = listeners else {
            return byte >> (8 - count);
        };
        if self.flash.is_some() && chips != Chips::First {
            return self.exchange_with_flash(byte);
        }
        let is_whole_word = count == 8 && self.bus != Bus::ThreeWire && self.incoming.count == 0;
        if is_whole_word && self.outgoing.count == 0 && !self.answer_is_due(chips) {
            self.deliver(chips, byte.into(), hz);
            return byte;
        }
        let mut seen = 0;
        for index in 0..count {
            let driven = out.map(|byte| (byte << index) & 0x80 != 0);
            seen = seen << 1 | u8::from(self.shift_bit(chips, driven, hz));
        }
        seen
    }

    fn exchange_with_flash(&mut self, byte: u8) -> u8 {
        let Some(flash) = self.flash.as_mut().filter(|_| self.flash_is_open) else {
            return 0xFF;
        };
        if flash.would_write(byte) {
            let detail = format!("opcode {byte:02X} reached the flash");
            self.module.violate(ViolationKind::FlashWrite, detail);
        }
        flash.exchange(byte)
    }

    fn answer_is_due(&mut self, chips: Chips) -> bool {
        let is_data_phase = match self.bus {
            Bus::FourWire => self.lines.dc_high && self.incoming.count == 0,
            Bus::ThreeWire => self.incoming == Shifter { bits: 1, count: 1 },
            Bus::NoDc => self.words_since_select > 0 && self.incoming.count == 0,
        };
        is_data_phase && self.module.is_answering(chips)
    }

    fn shift_bit(&mut self, chips: Chips, driven: Option<bool>, hz: f64) -> bool {
        if self.outgoing.count == 0 && self.answer_is_due(chips) {
            self.fetch_answer(chips, hz);
        }
        if self.outgoing.count > 0 {
            return self.shift_bit_out(driven);
        }
        let bit = driven.unwrap_or(true);
        self.incoming.bits = self.incoming.bits << 1 | u16::from(bit);
        self.incoming.count += 1;
        let word_bits = if self.bus == Bus::ThreeWire { 9 } else { 8 };
        if self.incoming.count == word_bits {
            let word = std::mem::take(&mut self.incoming);
            self.deliver(chips, word.bits, hz);
        }
        bit
    }

    fn shift_bit_out(&mut self, driven: Option<bool>) -> bool {
        if driven.is_some() {
            let detail = "the adapter drives the data line during a read";
            self.module.violate(ViolationKind::Contention, detail);
        }
        self.outgoing.count -= 1;
        let bit = (self.outgoing.bits >> self.outgoing.count) & 1 != 0;
        driven.unwrap_or(bit)
    }

    fn fetch_answer(&mut self, chips: Chips, hz: f64) {
        self.module.check_read_clock(hz);
        let mut byte = self.module.read(chips);
        if self.has(Fault::NoisyReads) && self.noise.u8(..64) == 0 {
            byte ^= 0x08;
        }
        self.incoming = Shifter::default();
        self.outgoing = Shifter {
            bits: byte.into(),
            count: 8,
        };
    }

    fn deliver(&mut self, chips: Chips, word: u16, hz: f64) {
        self.module.check_write_clock(hz);
        let is_data = match self.bus {
            Bus::FourWire => self.lines.dc_high,
            Bus::ThreeWire => word >> 8 != 0,
            Bus::NoDc => self.words_since_select > 0,
        };
        self.words_since_select += 1;
        if is_data {
            self.deliver_data(chips, word as u8);
        } else {
            self.deliver_command(chips, word as u8);
        }
    }

    fn deliver_command(&mut self, chips: Chips, command: u8) {
        self.module.command(chips, command);
        self.last_command = Some(command);
        self.bytes_since_command = 0;
        if command == STATUS_POLL {
            self.polled_busy = self.module.signals_busy();
        }
    }

    fn deliver_data(&mut self, chips: Chips, byte: u8) {
        self.bytes_since_command += 1;
        if self.last_command == Some(FLASH_GATE) && self.bytes_since_command == 1 {
            self.flash_is_open = byte & 1 != 0;
        }
        if self.bytes_since_command == MID_FRAME {
            self.unplugged |= self.has(Fault::Unplug);
            if self.has(Fault::LostByte) {
                return;
            }
        }
        self.module.data(chips, &[byte]);
    }

    pub fn glass(&self) -> InkImage {
        self.module.glass()
    }

    pub fn chip_states(&self) -> Vec<ChipState> {
        self.module.chip_states()
    }

    /// All so far, as if the run ended now.
    pub fn violations(&self) -> Vec<Violation> {
        // Nobody can switch the booster off through a cable that has been pulled.
        if self.unplugged {
            self.module.violations()
        } else {
            self.module.final_violations()
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        self.module.snapshot()
    }

    /// Returns false, and changes nothing, if the snapshot is of another size.
    pub fn restore(&mut self, snapshot: Snapshot) -> bool {
        self.module.restore(snapshot)
    }
}
