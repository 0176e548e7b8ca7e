//! What each family of controllers adds to the state that all share.

use super::state::ChipCore;
use crate::bus::Level;

/// The fastest clocks that a datasheet allows. Infinite where none is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClockLimits {
    pub write_hz: f64,
    pub read_hz: f64,
}

impl ClockLimits {
    pub const UNKNOWN: Self = Self {
        write_hz: f64::INFINITY,
        read_hz: f64::INFINITY,
    };
}

/// The fixed facts about one model of controller.
pub struct Traits {
    pub busy: Level,
    /// BUSY stays at its busy level in deep sleep.
    pub is_busy_asleep: bool,
    /// BUSY stays at its busy level while the booster is off, though commands are taken.
    pub is_busy_when_off: bool,
    /// For how long BUSY is asserted once RST rises.
    pub reset_time: std::time::Duration,
    pub clocks: ClockLimits,
    pub allowed_while_busy: &'static [u8],
    pub burns_otp: &'static [u8],
    /// Whether what its RAM becomes on this glass is known.
    pub shows_ram: bool,
}

/// A family's command set.
pub trait Logic: Send {
    fn traits(&self) -> Traits;
    /// Returns its own state to that after a reset.
    fn reset(&mut self);
    /// Acts on a command byte. Returns the answer, if it is a read.
    fn start(&mut self, core: &mut ChipCore, command: u8) -> Option<Vec<u8>>;
    /// Acts on the last byte of `data`, which is all that has followed the command so far.
    fn receive(&mut self, core: &mut ChipCore, command: u8, data: &[u8]);
    /// No more data will come.
    fn end(&mut self, core: &mut ChipCore, command: u8, data: &[u8]);
}
