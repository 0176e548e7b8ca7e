//! The panel's end of the cable: turns line changes and clocked bits into commands, data and reads.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::chip::Chip;
use super::declared::{Declared, Received};
use super::flash::Flash;
use super::ram::Ram;
use super::{Fault, Options, Panel, Traffic, Violation, Violations};
use crate::bus::{Bus, Level};
use crate::ink::InkImage;
use crate::profile::controller::Simulated;

const SHORTEST_RESET: Duration = Duration::from_micros(50);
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct ChipState {
    pub refreshes: u32,
    pub powered: bool,
    pub asleep: bool,
}

/// What a panel keeps from one run to the next: for each chip, its glass, its RAM and its sleep.
#[derive(Deserialize, Serialize)]
pub struct Snapshot {
    chips: Vec<(InkImage, [Ram; 2], bool)>,
}

pub struct Cable {
    pub traffic: Traffic,
    options: Options,
    bus: Bus,
    chips: Vec<Chip>,
    flash: Option<Flash>,
    violations: Violations,
    now: Duration,
    lines: Lines,
    reset_since: Duration,
    /// The bits of the word that is coming in, and their number.
    word: (u16, u8),
    /// The byte that is going out, and the number of its bits still to go.
    answer: (u8, u8),
    words_since_select: usize,
    /// Every command and its data since the last refresh or reset.
    commands: Vec<Received>,
    declared: Option<Declared>,
    polled_busy: bool,
    noise: fastrand::Rng,
    unplugged: bool,
}

impl Cable {
    pub(super) fn new(panel: &Panel, bus: Bus, options: &Options) -> Self {
        Self {
            traffic: Traffic::default(),
            options: options.clone(),
            bus,
            chips: (0..panel.chips)
                .map(|index| Chip::new(panel, index, options))
                .collect(),
            flash: (panel.controller == Simulated::Uc8159).then(Flash::new),
            violations: Violations::default(),
            now: Duration::ZERO,
            lines: Lines::default(),
            reset_since: Duration::ZERO,
            word: (0, 0),
            answer: (0, 0),
            words_since_select: 0,
            commands: Vec::new(),
            declared: None,
            polled_busy: true,
            noise: fastrand::Rng::with_seed(1),
            unplugged: false,
        }
    }

    pub(super) fn expect(&mut self, refresh_time: Duration, declared: Option<Declared>) {
        for chip in &mut self.chips {
            chip.core.refresh_time = refresh_time;
            chip.core.planes_only = declared.is_some();
        }
        self.declared = declared;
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
        self.now
    }

    pub fn advance(&mut self, time: Duration) {
        self.now += time;
        self.chips
            .iter_mut()
            .for_each(|chip| chip.core.now = self.now);
    }

    /// Records a fault of the adapter's side.
    pub fn violate(&mut self, kind: &'static str, detail: impl Into<String>) {
        self.violations.add(kind, detail);
    }

    pub fn set_lines(&mut self, mut lines: Lines) {
        lines.in_reset &= !self.has(Fault::NoResetWire);
        lines.dc_high &= !self.has(Fault::NoDcWire);
        if lines.selected != self.lines.selected {
            // A controller drops an unfinished word. On 3-wire that is how a host pads to whole bytes.
            if self.answer.1 > 0 || self.word.1 > 0 && self.bus != Bus::ThreeWire {
                self.violate(
                    "partial-word",
                    "chip select changed in the middle of a word",
                );
            }
            (self.word, self.answer, self.words_since_select) = ((0, 0), (0, 0), 0);
            self.flash.iter_mut().for_each(Flash::deselect);
        }
        if lines.in_reset != self.lines.in_reset {
            if !lines.in_reset && self.now - self.reset_since < SHORTEST_RESET {
                self.violate("reset-pulse", "RST was low for less than 50 us");
            }
            self.reset_since = self.now;
            self.commands.clear();
            self.chips
                .iter_mut()
                .for_each(|chip| chip.set_reset(lines.in_reset));
        }
        self.lines = lines;
    }

    /// A pin that nothing drives reads high.
    pub fn busy_level(&self) -> Level {
        let first = &self.chips[0];
        let is_busy = if self.has(Fault::LazyBusy) {
            self.polled_busy
        } else {
            first.signals_busy()
        };
        if self.has(Fault::NoPanel) || self.has(Fault::NoBusyWire) {
            Level::High
        } else if is_busy || self.has(Fault::BusyStuck) {
            first.traits.busy
        } else {
            first.traits.busy.opposite()
        }
    }

    /// Clocks the top `count` bits of `out`, or as many with the data line released if it is None.
    /// Returns what the adapter's data-in pin saw, in the low bits.
    pub fn shift(&mut self, out: Option<u8>, count: u8, hz: f64) -> u8 {
        self.advance(Duration::from_secs_f64(f64::from(count) / hz));
        let byte = out.unwrap_or(0xFF);
        let seen = if self.lines.selected == [false; 2] || self.has(Fault::NoPanel) {
            byte >> (8 - count)
        } else if let Some(flash) = self.flash.as_mut().filter(|_| self.lines.selected[1]) {
            let is_open = self.chips[0].core.setting(FLASH_GATE, 0, 0) & 1 != 0
                || matches!(self.commands.last(), Some((_, FLASH_GATE, data)) if data == &[1]);
            if is_open {
                flash.exchange(byte, &mut self.violations)
            } else {
                0xFF
            }
        } else if count == 8
            && self.bus != Bus::ThreeWire
            && self.word.1 == 0
            && !self.answer_is_due()
            && self.answer.1 == 0
        {
            self.deliver(byte.into(), hz);
            byte
        } else {
            (0..count).fold(0, |seen, bit| {
                seen << 1 | u8::from(self.shift_bit(out.map(|_| byte << bit & 0x80 != 0), hz))
            })
        };
        if self.has(Fault::NoReadWire) {
            0xFF >> (8 - count)
        } else {
            seen
        }
    }

    fn listeners(&mut self) -> impl Iterator<Item = &mut Chip> {
        self.chips
            .iter_mut()
            .zip(self.lines.selected)
            .filter_map(|(chip, selected)| selected.then_some(chip))
    }

    fn answer_is_due(&mut self) -> bool {
        let in_data_phase = match self.bus {
            Bus::FourWire => self.lines.dc_high && self.word.1 == 0,
            Bus::ThreeWire => self.word == (1, 1),
            Bus::NoDc => self.words_since_select > 0 && self.word.1 == 0,
        };
        in_data_phase && self.listeners().any(|chip| chip.is_answering())
    }

    fn shift_bit(&mut self, driven: Option<bool>, hz: f64) -> bool {
        if self.answer.1 == 0 && self.answer_is_due() {
            self.fetch_answer(hz);
        }
        if self.answer.1 > 0 {
            if driven.is_some() {
                self.violate(
                    "contention",
                    "the adapter drives the data line during a read",
                );
            }
            self.answer.1 -= 1;
            return driven.unwrap_or(self.answer.0 >> self.answer.1 & 1 != 0);
        }
        let bit = driven.unwrap_or(true);
        self.word = (self.word.0 << 1 | u16::from(bit), self.word.1 + 1);
        if self.word.1 == if self.bus == Bus::ThreeWire { 9 } else { 8 } {
            let (word, _) = std::mem::take(&mut self.word);
            self.deliver(word, hz);
        }
        bit
    }

    fn fetch_answer(&mut self, hz: f64) {
        let answers: Vec<u8> = self
            .listeners()
            .filter(|chip| chip.is_answering())
            .map(Chip::read)
            .collect();
        if answers.len() > 1 {
            self.violate("contention", "both controllers answer a read");
        }
        self.check_clock("read-clock", hz, self.chips[0].traits.max_read_hz);
        let flips = self.has(Fault::NoisyReads) && self.noise.u8(..64) == 0;
        (self.answer, self.word) = ((answers[0] ^ u8::from(flips) << 3, 8), (0, 0));
    }

    fn check_clock(&mut self, kind: &'static str, hz: f64, limit: f64) {
        if hz > limit * (1.0 + 1e-9) {
            self.violate(
                kind,
                format!(
                    "{:.2} MHz, where the limit is {:.2} MHz",
                    hz / 1e6,
                    limit / 1e6
                ),
            );
        }
    }

    fn deliver(&mut self, word: u16, hz: f64) {
        self.check_clock("write-clock", hz, self.chips[0].traits.max_write_hz);
        let is_data = match self.bus {
            Bus::FourWire => self.lines.dc_high,
            Bus::ThreeWire => word >> 8 != 0,
            Bus::NoDc => self.words_since_select > 0,
        };
        self.words_since_select += 1;
        let byte = word as u8;
        let refreshes = self.refreshes();
        if is_data {
            self.deliver_data(byte)
        } else {
            self.deliver_command(byte)
        }
        if self.refreshes() > refreshes {
            self.show_declared();
        }
    }

    fn refreshes(&self) -> u32 {
        self.chips[self.chips.len() - 1].core.refreshes
    }

    fn deliver_command(&mut self, command: u8) {
        let first_is_powered = self.chips[0].core.powered;
        self.chips
            .iter_mut()
            .skip(1)
            .for_each(|chip| chip.core.neighbour_powered = first_is_powered);
        self.listeners().for_each(|chip| chip.command(command));
        if command == STATUS_POLL {
            self.polled_busy = self.chips[0].signals_busy();
        } else {
            self.commands
                .push((self.lines.selected, command, Vec::new()));
        }
    }

    fn deliver_data(&mut self, byte: u8) {
        let count = self.commands.last_mut().map_or(0, |(_, _, data)| {
            data.push(byte);
            data.len()
        });
        self.unplugged |= count == MID_FRAME && self.has(Fault::Unplug);
        if count != MID_FRAME || !self.has(Fault::LostByte) {
            self.listeners().for_each(|chip| chip.write(byte));
        }
    }

    fn show_declared(&mut self) {
        let commands = std::mem::take(&mut self.commands);
        let Some(declared) = &self.declared else {
            return;
        };
        let width = self.chips.iter().map(|chip| chip.core.panel.width).sum();
        let height = self.chips[0].core.panel.height;
        let picture = declared.decode(commands, width, height, &mut self.violations);
        let mut left = 0;
        for chip in &mut self.chips {
            chip.core.glass = InkImage::from_fn(chip.core.panel.width, height, |x, y| {
                picture.row(y)[left + x]
            });
            left += chip.core.panel.width;
        }
    }

    pub fn glass(&self) -> InkImage {
        let mut parts: Vec<&InkImage> = self.chips.iter().map(|chip| &chip.core.glass).collect();
        if self.declared.is_none() && self.chips[0].core.panel.bonding.sources_reversed {
            parts.reverse();
        }
        let (width, height) = (
            parts.iter().map(|part| part.width()).sum(),
            parts[0].height(),
        );
        let pixels = (0..height).flat_map(|y| {
            parts
                .iter()
                .flat_map(move |part| part.row(y).iter().copied())
        });
        InkImage::new(width, height, pixels.collect())
    }

    pub fn chip_states(&self) -> Vec<ChipState> {
        let state = |chip: &Chip| ChipState {
            refreshes: chip.core.refreshes,
            powered: chip.core.powered,
            asleep: chip.core.asleep,
        };
        self.chips.iter().map(state).collect()
    }

    /// All so far, as if the run ended now.
    pub fn violations(&self) -> Vec<Violation> {
        let mut all = self.violations.clone();
        for chip in &self.chips {
            chip.core
                .violations
                .0
                .iter()
                .for_each(|violation| all.add(violation.kind, &violation.detail));
            if chip.core.powered && !self.unplugged {
                all.add("booster-left-on", "the run ended with the high voltages on");
            }
        }
        all.0
    }

    pub fn snapshot(&self) -> Snapshot {
        let kept = |chip: &Chip| {
            (
                chip.core.glass.clone(),
                chip.core.ram.clone(),
                chip.core.asleep,
            )
        };
        Snapshot {
            chips: self.chips.iter().map(kept).collect(),
        }
    }

    /// Returns false, and changes nothing, if the snapshot is of another size.
    pub fn restore(&mut self, Snapshot { chips: saved }: Snapshot) -> bool {
        let size = |glass: &InkImage| (glass.width(), glass.height());
        let fits = saved
            .iter()
            .map(|(glass, ..)| size(glass))
            .eq(self.chips.iter().map(|chip| size(&chip.core.glass)));
        for (chip, (glass, ram, asleep)) in self.chips.iter_mut().zip(saved).filter(|_| fits) {
            (chip.core.glass, chip.core.ram, chip.core.asleep) = (glass, ram, asleep);
        }
        fits
    }
}
