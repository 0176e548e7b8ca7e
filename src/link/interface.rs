//! What every open adapter can do.

use std::ops::ControlFlow;
use std::time::Duration;

use super::error::LinkError;
use crate::bus::{Chips, Level};

/// Allowed after a switched supply comes on, and before it goes off.
pub const SUPPLY_SETTLE: Duration = Duration::from_millis(100);

/// An adapter that this process holds.
pub struct Opened {
    pub link: Box<dyn Link>,
    /// Selects this adapter and no other.
    pub id: String,
    /// Equal between two runs only if the panel's supply stayed on. None if that is unknown.
    pub supply_token: Option<String>,
}

/// An answer to clock in on the panel's data line.
#[derive(Clone, Copy, Debug)]
pub struct Read {
    /// One chip, never both.
    pub chip: Chips,
    /// None if the command has been sent already.
    pub command: Option<u8>,
    pub count: usize,
    /// CS rises after every byte. Otherwise it stays low from the command to the last byte.
    pub cs_per_byte: bool,
}

/// Told how many bytes of a long transfer are through. `Break` ends the transfer early.
pub type Transferred<'a> = &'a mut dyn FnMut(usize) -> ControlFlow<()>;

/// For a transfer that shows no progress and always runs to its end.
pub fn unwatched(_: usize) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// An open adapter. Calls take effect in order, but may be queued until one needs an answer.
pub trait Link {
    /// Holds RST low for `low`.
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError>;

    /// Lets at least `time` pass on the wires.
    fn delay(&mut self, time: Duration) -> Result<(), LinkError>;

    /// Sends one command and its data.
    fn command(
        &mut self,
        chips: Chips,
        command: u8,
        data: &[u8],
        sent: Transferred<'_>,
    ) -> Result<(), LinkError>;

    /// Returns fewer bytes than asked for only after a `Break`.
    fn read(&mut self, read: Read, received: Transferred<'_>) -> Result<Vec<u8>, LinkError>;

    /// Sends plain bytes on the second chip select, then reads `count` from the data-in pin.
    fn ask_flash(
        &mut self,
        request: &[u8],
        count: usize,
        received: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError>;

    /// The level of BUSY, once all that was queued has been sent.
    fn busy_level(&mut self) -> Result<Level, LinkError>;

    /// Whether BUSY is at `level` at any time from the last command until about 2 ms from now.
    fn busy_reaches(&mut self, level: Level) -> Result<bool, LinkError>;

    /// Returns when all that was queued has reached the wires.
    fn flush(&mut self) -> Result<(), LinkError>;

    /// Whether there is a pin for the panel's supply, so that `finish` cuts it.
    fn switches_supply(&self) -> bool;

    /// Flushes. If there is a pin for the panel's supply, it switches that off and lowers every
    /// signal, so that none feeds the panel. Nothing may be sent afterwards.
    fn finish(&mut self) -> Result<(), LinkError>;

    /// Time since some fixed moment. It is virtual on the simulator.
    fn now(&mut self) -> Duration;

    /// The write clock that is really used.
    fn write_hz(&self) -> u32;
}
