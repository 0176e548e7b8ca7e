//! What every controller has: registers, RAM, a booster, BUSY, and a piece of glass.

use std::collections::BTreeMap;
use std::time::Duration;

use super::options::{Fault, Options};
use super::ram::Ram;
use super::spec::PanelSpec;
use super::violation::{ViolationKind, Violations};
use crate::ink::{Ink, InkImage};

// No datasheet gives these times. They are of the order that drivers have measured.
pub const RESET_TIME: Duration = Duration::from_millis(2);
pub const SENSOR_TIME: Duration = Duration::from_millis(5);
pub const POWER_TIME: Duration = Duration::from_millis(70);
/// For a mode whose sources give no time.
pub const USUAL_REFRESH: Duration = Duration::from_secs(2);
const SHORT_REFRESH_TIME: Duration = Duration::from_millis(20);
const ROOM_TEMPERATURE_C: i8 = 23;
/// How glass looks before its first refresh.
const NEVER_REFRESHED: Ink = Ink::DarkGrey;

/// The state of one controller and its share of the glass.
pub struct ChipCore {
    /// `width` is this chip's own.
    pub panel: PanelSpec,
    pub temperature_c: i8,
    faults: Vec<Fault>,
    pub now: Duration,
    pub refresh_time: Duration,
    /// The picture is decoded elsewhere, so RAM is not judged or shown.
    pub planes_only: bool,
    pub ram: [Ram; 2],
    pub glass: InkImage,
    /// Each command's last data.
    registers: BTreeMap<u8, Vec<u8>>,
    pub powered: bool,
    /// The first of a cascaded pair has its booster on.
    pub neighbour_powered: bool,
    pub asleep: bool,
    pub refreshes: u32,
    pub violations: Violations,
    /// False from the start of a capture until a reset, so that what came before is not judged.
    pub settings_are_known: bool,
    /// The same for RAM, which outlasts a reset.
    pub ram_is_known: bool,
    /// Whether a capture has BUSY asserted. It then counts in place of `busy_until`.
    imposed_busy: Option<bool>,
    busy_until: Duration,
    /// What keeps it busy is a refresh.
    is_busy_refreshing: bool,
}

impl ChipCore {
    pub fn new(panel: PanelSpec, options: &Options) -> Self {
        Self {
            temperature_c: options.temperature_c.unwrap_or(ROOM_TEMPERATURE_C),
            faults: options.faults.clone(),
            now: Duration::ZERO,
            refresh_time: USUAL_REFRESH,
            planes_only: false,
            ram: Default::default(),
            glass: InkImage::filled(panel.width, panel.height, NEVER_REFRESHED),
            registers: BTreeMap::new(),
            powered: false,
            neighbour_powered: false,
            asleep: false,
            refreshes: 0,
            violations: Violations::default(),
            settings_are_known: true,
            ram_is_known: true,
            imposed_busy: None,
            busy_until: Duration::ZERO,
            is_busy_refreshing: false,
            panel,
        }
    }

    pub fn has(&self, fault: Fault) -> bool {
        self.faults.contains(&fault)
    }

    pub fn violate(&mut self, kind: ViolationKind, detail: impl Into<String>) {
        self.violations.add(self.now, kind, detail);
    }

    /// Records a fault in the frame's length or size, if the frame is this model's to judge.
    pub fn violate_frame(&mut self, kind: ViolationKind, detail: impl Into<String>) {
        if self.settings_are_known && !self.planes_only {
            self.violate(kind, detail);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.imposed_busy.unwrap_or(self.now < self.busy_until)
    }

    pub fn is_refreshing(&self) -> bool {
        self.is_busy_refreshing && self.is_busy()
    }

    pub fn is_hung(&self) -> bool {
        self.busy_until == Duration::MAX
    }

    pub fn impose_busy(&mut self, is_asserted: bool) {
        if self.imposed_busy == Some(true) && !is_asserted {
            self.is_busy_refreshing = false;
        }
        self.imposed_busy = Some(is_asserted);
    }

    pub fn stay_busy(&mut self, time: Duration) {
        self.is_busy_refreshing = self.is_refreshing();
        self.busy_until = self.busy_until.max(self.now).saturating_add(time);
    }

    /// For a pulse that not every controller of a family is known to give.
    pub fn pulse_for_knock(&mut self, time: Duration) {
        if !self.has(Fault::QuietKnock) {
            self.stay_busy(time);
        }
    }

    pub fn register(&self, command: u8) -> &[u8] {
        self.registers.get(&command).map_or(&[], Vec::as_slice)
    }

    /// One byte of a register, or its value after reset.
    pub fn setting(&self, command: u8, index: usize, default: u8) -> u8 {
        let byte = self.register(command).get(index);
        byte.copied().unwrap_or(default)
    }

    /// Bytes that were not sent keep their old values.
    pub fn store(&mut self, command: u8, data: &[u8]) {
        let register = self.registers.entry(command).or_default();
        register.resize(register.len().max(data.len()), 0);
        register[..data.len()].copy_from_slice(data);
    }

    /// What both a soft reset and RST do.
    pub fn load_defaults(&mut self) {
        self.registers.clear();
        self.powered = false;
        self.settings_are_known = true;
    }

    /// What RST does besides.
    pub fn wake(&mut self) {
        self.asleep = false;
        self.busy_until = self.now;
        self.is_busy_refreshing = false;
    }

    pub fn sleep(&mut self, keep_ram: bool) {
        self.asleep = true;
        self.powered = false;
        if !keep_ram {
            self.ram = Default::default();
            self.ram_is_known = true;
        }
    }

    /// Returns whether the controller's RAM is to be painted on the glass.
    pub fn begin_refresh(&mut self, has_power: bool, has_lut: bool) -> bool {
        if self.settings_are_known {
            if !has_power {
                self.violate(ViolationKind::RefreshWithoutPower, "the booster is off");
            }
            if !has_lut {
                let detail = "no complete waveform is loaded";
                self.violate(ViolationKind::RefreshWithoutLut, detail);
            }
            if !has_power || !has_lut {
                return false;
            }
        }
        if self.has(Fault::NoRefresh) {
            return false;
        }
        if self.has(Fault::RefreshStuck) {
            self.busy_until = Duration::MAX;
            return false;
        }
        let time = if self.has(Fault::ShortRefresh) {
            SHORT_REFRESH_TIME
        } else {
            self.refresh_time
        };
        self.busy_until = self.now + time;
        self.is_busy_refreshing = true;
        self.refreshes += 1;
        !self.planes_only
    }

    /// The pixel that a source and a gate line meet at, if they are bonded to the glass.
    pub fn pixel(&mut self, source: usize, gate: usize) -> Option<&mut Ink> {
        let panel = &self.panel;
        let mut x = source.checked_sub(panel.bonding.first_source.into())?;
        let mut y = gate.checked_sub(panel.bonding.first_gate.into())?;
        if x >= panel.width || y >= panel.height {
            return None;
        }
        if panel.bonding.sources_reversed {
            x = panel.width - 1 - x;
        }
        if panel.bonding.gates_reversed {
            y = panel.height - 1 - y;
        }
        Some(&mut self.glass.row_mut(y)[x])
    }

    pub fn paint(&mut self, source: usize, gate: usize, ink: Ink) {
        if let Some(pixel) = self.pixel(source, gate) {
            *pixel = ink;
        }
    }
}
