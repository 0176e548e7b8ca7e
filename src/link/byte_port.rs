//! An SPI unit that moves only whole bytes, beside some general-purpose pins.

use std::time::Duration;

use super::error::LinkError;
use super::pins::Signal;
use crate::bus::{Chips, Level};

/// What chips are selected for, which decides the clock and where an answer comes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Write,
    /// The answer comes on the panel's one data line.
    Read,
    /// The answer comes on the data-in pin.
    Flash,
}

/// The levels that BUSY has had since it was last cleared.
#[derive(Clone, Copy, Debug, Default)]
pub struct Latch {
    was_low: bool,
    was_high: bool,
}

impl Latch {
    pub fn record(&mut self, level: Level) {
        match level {
            Level::Low => self.was_low = true,
            Level::High => self.was_high = true,
        }
    }

    pub fn holds(self, level: Level) -> bool {
        match level {
            Level::Low => self.was_low,
            Level::High => self.was_high,
        }
    }
}

/// Calls take effect in order, but may be queued until one needs an answer.
pub trait BytePort {
    /// Whether the signal has a pin.
    fn has(&self, signal: Signal) -> bool;
    /// Moves an output, if it is connected.
    fn set(&mut self, signal: Signal, level: Level) -> Result<(), LinkError>;
    /// Ends by clearing the latch.
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError>;
    /// Lowers PWR, and then everything else through which current could reach the panel.
    fn cut_supply(&mut self) -> Result<(), LinkError>;

    /// The chips stay selected over any number of transfers.
    fn select(&mut self, chips: Chips, purpose: Purpose) -> Result<(), LinkError>;
    fn deselect(&mut self) -> Result<(), LinkError>;
    /// The most that `write` and `exchange` take at once; at least 9.
    fn piece_bytes(&self) -> usize;
    fn write(&mut self, bytes: &[u8]) -> Result<(), LinkError>;
    /// Returns as many bytes as it is given. A port that cannot receive fails as unsupported.
    fn exchange(&mut self, bytes: &[u8]) -> Result<Vec<u8>, LinkError>;

    /// Clears the latch as of the next transfer.
    fn command_begins(&mut self) -> Result<(), LinkError>;
    /// The moment at which a pulse on BUSY is most likely to start.
    fn command_ended(&mut self) -> Result<(), LinkError>;
    /// Also brings the latch up to date.
    fn busy_level(&mut self) -> Result<Level, LinkError>;
    fn latch(&self) -> Latch;

    fn flush(&mut self) -> Result<(), LinkError>;
    fn sleep(&mut self, time: Duration) -> Result<(), LinkError>;
    fn now(&self) -> Duration;
    fn write_hz(&self) -> u32;
}
