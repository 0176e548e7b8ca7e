//! What all controllers share: command framing, BUSY, reset, deep sleep and a piece of glass.

use std::collections::BTreeMap;
use std::time::Duration;

use super::ram::Ram;
use super::solomon::Solomon;
use super::ultrachip::UltraChip;
use super::{Fault, Options, Panel, Violations};
use crate::bus::Level;
use crate::ink::{Ink, InkImage};
use crate::profile::controller::Simulated;

// No datasheet gives these times. They are of the order that drivers have measured.
pub const RESET_TIME: Duration = Duration::from_millis(2);
pub const SENSOR_TIME: Duration = Duration::from_millis(5);
pub const POWER_TIME: Duration = Duration::from_millis(70);
const SHORT_REFRESH_TIME: Duration = Duration::from_millis(20);
const ROOM_TEMPERATURE_C: i8 = 23;
/// How glass looks before its first refresh.
const NEVER_REFRESHED: Ink = Ink::DarkGrey;

/// The facts that differ between controllers.
pub struct Traits {
    pub busy: Level,
    pub max_write_hz: f64,
    pub max_read_hz: f64,
    pub allowed_while_busy: &'static [u8],
    pub burns_otp: &'static [u8],
}

/// A family's command set.
pub trait Logic: Send {
    fn traits(&self) -> Traits;
    /// Returns its own state to that after a reset.
    fn reset(&mut self);
    /// Acts on a command byte. Returns the answer, if it is a read.
    fn start(&mut self, core: &mut Core, command: u8) -> Option<Vec<u8>>;
    /// Acts on the last byte of `data`, which is all that has followed the command so far.
    fn receive(&mut self, core: &mut Core, command: u8, data: &[u8]);
    /// No more data will come.
    fn end(&mut self, core: &mut Core, command: u8, data: &[u8]);
}

pub struct Core {
    /// This chip's share of the glass: `width` is its own.
    pub panel: Panel,
    pub temperature_c: i8,
    faults: Vec<Fault>,
    pub now: Duration,
    pub refresh_time: Duration,
    /// The picture is decoded elsewhere, so RAM is not judged or shown.
    pub planes_only: bool,
    pub ram: [Ram; 2],
    pub glass: InkImage,
    /// Each command's last data.
    pub registers: BTreeMap<u8, Vec<u8>>,
    pub powered: bool,
    /// The first of a cascaded pair has its booster on.
    pub neighbour_powered: bool,
    pub asleep: bool,
    pub refreshes: u32,
    pub violations: Violations,
    busy_until: Duration,
    refreshing_until: Duration,
}

impl Core {
    pub fn is_busy(&self) -> bool {
        self.now < self.busy_until
    }

    pub fn stay_busy(&mut self, time: Duration) {
        self.busy_until = self.busy_until.max(self.now).saturating_add(time);
    }

    /// For a pulse that not every controller of a family is known to give.
    pub fn pulse_for_knock(&mut self, time: Duration) {
        if !self.faults.contains(&Fault::QuietKnock) {
            self.stay_busy(time);
        }
    }

    pub fn register(&self, command: u8) -> &[u8] {
        self.registers.get(&command).map_or(&[], Vec::as_slice)
    }

    /// One byte of a register, or its value after reset.
    pub fn setting(&self, command: u8, index: usize, default: u8) -> u8 {
        self.register(command)
            .get(index)
            .copied()
            .unwrap_or(default)
    }

    pub fn load_defaults(&mut self) {
        self.registers.clear();
        self.powered = false;
    }

    pub fn sleep(&mut self, keep_ram: bool) {
        (self.asleep, self.powered) = (true, false);
        if !keep_ram {
            self.ram = Default::default();
        }
    }

    pub fn is_hung(&self) -> bool {
        self.busy_until == Duration::MAX
    }

    /// Returns whether the controller's RAM is to be painted on the glass.
    pub fn begin_refresh(&mut self, has_power: bool, has_lut: bool) -> bool {
        if !has_power {
            self.violations
                .add("refresh-without-power", "the booster is off");
        }
        if !has_lut {
            self.violations
                .add("refresh-without-lut", "no complete waveform is loaded");
        }
        if !has_power || !has_lut || self.faults.contains(&Fault::NoRefresh) {
            return false;
        }
        if self.faults.contains(&Fault::RefreshStuck) {
            self.busy_until = Duration::MAX;
            return false;
        }
        let is_short = self.faults.contains(&Fault::ShortRefresh);
        self.busy_until = self.now
            + if is_short {
                SHORT_REFRESH_TIME
            } else {
                self.refresh_time
            };
        self.refreshing_until = self.busy_until;
        self.refreshes += 1;
        !self.planes_only
    }

    /// The pixel that a source and a gate line meet at, if they are bonded to the glass.
    pub fn pixel(&mut self, source: usize, gate: usize) -> Option<&mut Ink> {
        let Panel {
            width,
            height,
            bonding,
            ..
        } = self.panel;
        let x = source
            .checked_sub(bonding.first_source.into())
            .filter(|x| *x < width)?;
        let y = gate
            .checked_sub(bonding.first_gate.into())
            .filter(|y| *y < height)?;
        let x = if bonding.sources_reversed {
            width - 1 - x
        } else {
            x
        };
        let y = if bonding.gates_reversed {
            height - 1 - y
        } else {
            y
        };
        Some(&mut self.glass.row_mut(y)[x])
    }
}

pub struct Chip {
    pub core: Core,
    pub traits: Traits,
    logic: Box<dyn Logic>,
    in_reset: bool,
    command: Option<u8>,
    data: Vec<u8>,
    answer: Option<std::vec::IntoIter<u8>>,
}

impl Chip {
    pub fn new(panel: &Panel, index: usize, options: &Options) -> Self {
        let logic: Box<dyn Logic> = match panel.controller {
            Simulated::Il3829
            | Simulated::Il3829Like
            | Simulated::Ssd1675
            | Simulated::Ssd1675Like => Box::new(Solomon::new(panel.controller)),
            _ => Box::new(UltraChip::new(panel.controller, index)),
        };
        let width = (panel.width + index) / panel.chips;
        let core = Core {
            panel: Panel {
                width,
                ..panel.clone()
            },
            temperature_c: options.temperature_c.unwrap_or(ROOM_TEMPERATURE_C),
            faults: options.faults.clone(),
            now: Duration::ZERO,
            refresh_time: super::USUAL_REFRESH,
            planes_only: panel.controller.is_protocol_only(),
            ram: Default::default(),
            glass: InkImage::filled(width, panel.height, NEVER_REFRESHED),
            registers: BTreeMap::new(),
            powered: false,
            neighbour_powered: false,
            asleep: false,
            refreshes: 0,
            violations: Violations::default(),
            busy_until: Duration::ZERO,
            refreshing_until: Duration::ZERO,
        };
        Self {
            core,
            traits: logic.traits(),
            logic,
            in_reset: false,
            command: None,
            data: Vec::new(),
            answer: None,
        }
    }

    pub fn signals_busy(&self) -> bool {
        let core = &self.core;
        // Solomon parts keep BUSY high while they sleep.
        let sleeps_busy = core.asleep && self.traits.busy == Level::High;
        let is_off_busy = !core.powered && core.panel.controller == Simulated::Il0376f;
        core.is_busy() || sleeps_busy || is_off_busy
    }

    pub fn set_reset(&mut self, in_reset: bool) {
        self.close_command();
        let core = &mut self.core;
        if in_reset {
            if core.now < core.refreshing_until {
                core.violations.add(
                    "reset-during-refresh",
                    "RST fell before the refresh had ended",
                );
            }
            core.load_defaults();
            self.logic.reset();
            (core.asleep, core.busy_until, core.refreshing_until) = (false, core.now, core.now);
        } else {
            core.stay_busy(RESET_TIME);
        }
        self.in_reset = in_reset;
    }

    pub fn command(&mut self, command: u8) {
        self.close_command();
        let refusal = if self.traits.burns_otp.contains(&command) {
            Some("otp-program")
        } else if self.in_reset {
            Some("command-in-reset")
        } else if self.core.asleep {
            Some("command-while-asleep")
        } else if self.is_deaf_to(command) {
            Some("command-while-busy")
        } else {
            None
        };
        match refusal {
            Some(kind) => self
                .core
                .violations
                .add(kind, format!("command {command:02X}")),
            None => {
                self.command = Some(command);
                self.answer = self
                    .logic
                    .start(&mut self.core, command)
                    .map(Vec::into_iter);
            }
        }
    }

    pub fn write(&mut self, byte: u8) {
        if let Some(command) = self.command {
            self.data.push(byte);
            self.logic.receive(&mut self.core, command, &self.data);
        }
    }

    pub fn is_answering(&self) -> bool {
        self.answer.is_some()
    }

    pub fn read(&mut self) -> u8 {
        if let Some(command) = self.command.filter(|command| self.is_deaf_to(*command)) {
            self.core.violations.add(
                "command-while-busy",
                format!("{command:02X} was read before BUSY ended"),
            );
        }
        self.answer
            .as_mut()
            .and_then(Iterator::next)
            .unwrap_or(0xFF)
    }

    fn is_deaf_to(&self, command: u8) -> bool {
        self.core.is_busy() && !self.traits.allowed_while_busy.contains(&command)
    }

    fn close_command(&mut self) {
        self.answer = None;
        let data = std::mem::take(&mut self.data);
        if let Some(command) = self.command.take() {
            self.logic.end(&mut self.core, command, &data);
            // Bytes that were not sent keep their old values.
            let register = self.core.registers.entry(command).or_default();
            register.resize(register.len().max(data.len()), 0);
            register[..data.len()].copy_from_slice(&data);
        }
    }
}
