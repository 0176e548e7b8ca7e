//! What a command does, as far as tidying a sequence needs to know.

use crate::capture::Family;
use crate::document::hex::Byte;
use crate::profile::Controller;

/// The bits of a Solomon's update sequence, command 22.
pub mod stage {
    pub const BOOSTER_ON: u8 = 0x40;
    pub const MEASURE: u8 = 0x20;
    pub const LOAD_WAVEFORM: u8 = 0x10;
    pub const MODE_2: u8 = 0x08;
    pub const DISPLAY: u8 = 0x04;
    pub const BOOSTER_OFF: u8 = 0x02;
    /// The value after a reset.
    pub const ALL: u8 = 0xFF;
}

/// A second Solomon behind the same select takes each command plus this.
pub const SECOND_SOLOMON: u8 = 0x80;
/// A few bytes after a RAM command are the other family's deep sleep, or a colour part's setting.
const LEAST_PIXEL_BYTES: usize = 8;

/// The kinds of command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A documented register, which only holds its last value.
    Setting,
    /// A waveform table, which nothing but a refresh uses.
    Lut,
    /// Where in RAM pixels go.
    Window,
    /// Like a window, but writing pixels moves it.
    Cursor,
    EnterWindow,
    LeaveWindow,
    Pixels,
    /// Chooses what a Solomon's next activation does.
    Stages,
    PowerOn,
    PowerOff,
    Refresh,
    SoftReset,
    Sleep,
    /// Anything else that keeps BUSY asserted for a while.
    Work,
    NoOperation,
    Unknown,
}

impl Role {
    pub fn keeps_busy(self) -> bool {
        matches!(
            self,
            Self::PowerOn | Self::PowerOff | Self::Refresh | Self::SoftReset | Self::Work
        )
    }

    pub fn is_addressing(self) -> bool {
        matches!(
            self,
            Self::Window | Self::Cursor | Self::EnterWindow | Self::LeaveWindow
        )
    }
}

/// Gives each command of a sequence its role. It must see them in order.
pub struct Roles<'a> {
    controller: &'a Controller,
    family: Family,
    stages: u8,
}

impl<'a> Roles<'a> {
    pub fn new(controller: &'a Controller) -> Self {
        Self {
            controller,
            family: Family::of_controller(controller),
            stages: stage::ALL,
        }
    }

    /// RST was pulsed.
    pub fn reset(&mut self) {
        self.stages = stage::ALL;
    }

    pub fn next(&mut self, code: u8, data: &[u8]) -> Role {
        let takes_pixels = self.controller.ram.contains(&Byte(code));
        let role = match self.family {
            Family::Solomon if takes_pixels => Role::Pixels,
            Family::Solomon => self.solomon(code, data),
            Family::UltraChip if takes_pixels && data.len() >= LEAST_PIXEL_BYTES => Role::Pixels,
            Family::UltraChip => ultrachip(code, data),
        };
        let is_documented = self.controller.command_name(code).is_some();
        if role == Role::Setting && (!is_documented || data.is_empty()) {
            return Role::Unknown;
        }
        role
    }

    fn solomon(&mut self, code: u8, data: &[u8]) -> Role {
        match (code, data) {
            (0x7F | 0xFF, _) => Role::NoOperation,
            (0x10, _) => Role::Sleep,
            (0x12, _) => {
                self.reset();
                Role::SoftReset
            }
            (0x14 | 0x15 | 0x28 | 0x46 | 0x47, _) => Role::Work,
            (0x20, _) => self.activation(),
            (0x22, [stages, ..]) => {
                self.stages = *stages;
                Role::Stages
            }
            (0x32, _) => Role::Lut,
            _ => match code & !SECOND_SOLOMON {
                0x11 | 0x44 | 0x45 => Role::Window,
                0x4E | 0x4F => Role::Cursor,
                _ => Role::Setting,
            },
        }
    }

    fn activation(&self) -> Role {
        if self.stages & stage::DISPLAY != 0 {
            Role::Refresh
        } else if self.stages & stage::BOOSTER_OFF != 0 {
            Role::PowerOff
        } else if self.stages & stage::BOOSTER_ON != 0 {
            Role::PowerOn
        } else {
            Role::Work
        }
    }
}

fn ultrachip(code: u8, data: &[u8]) -> Role {
    match (code, data) {
        // The lowest bit of the panel setting is an inverted reset.
        (0x00, [setting, ..]) if setting & 1 == 0 => Role::SoftReset,
        (0x02, _) => Role::PowerOff,
        (0x04, _) => Role::PowerOn,
        (0x07, _) => Role::Sleep,
        (0x12, _) | (0x17, [0xA5 | 0xA7]) => Role::Refresh,
        (0x20..=0x29, _) => Role::Lut,
        (0x40 | 0x80 | 0xA5, _) => Role::Work,
        (0x83 | 0x90, [_, _, _, _, _, ..]) => Role::Window,
        (0x91, []) => Role::EnterWindow,
        (0x92, []) => Role::LeaveWindow,
        _ => Role::Setting,
    }
}
