//! The wires to a panel, behind one trait, whichever adapter carries them.

pub mod adapter;
pub mod byte_bus;
pub mod firmata;
pub mod ftdi;
pub mod host;
pub mod nine_bit;
pub mod pins;
pub mod spidev;

use std::ops::ControlFlow;
use std::time::Duration;

use crate::bus::{Bus, Chips, Level};
use pins::Pins;

/// Allowed after a switched supply comes on, and before it goes off.
const SUPPLY_SETTLE: Duration = Duration::from_millis(100);

/// How an adapter is to drive the bus.
#[derive(Clone, Debug)]
pub struct Setup {
    pub bus: Bus,
    /// Upper limits: an adapter rounds down.
    pub write_hz: u32,
    pub read_hz: u32,
    pub pins: Pins,
    /// The second chip select is in use, for a second controller or a flash.
    pub second_select: bool,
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

    fn busy_level(&mut self) -> Result<Level, LinkError>;

    /// Whether BUSY is at `level` at any time from the last command until about 2 ms from now.
    fn busy_reaches(&mut self, level: Level) -> Result<bool, LinkError>;

    /// Returns when all that was queued has reached the wires.
    fn flush(&mut self) -> Result<(), LinkError>;

    /// Whether there is a pin for the panel's supply, so that `finish` cuts it.
    fn switches_supply(&self) -> bool;

    /// Flushes, and switches the panel's supply off if there is a pin for it.
    fn finish(&mut self) -> Result<(), LinkError>;

    /// Time since some fixed moment. It is virtual on the simulator.
    fn now(&mut self) -> Duration;

    /// The write clock that is really used.
    fn write_hz(&self) -> u32;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkErrorKind {
    Missing,
    Ambiguous,
    Denied,
    /// It went away, or stopped answering.
    Lost,
    /// It is there, but is not something that can drive a panel.
    Unusable,
    /// Another process has it.
    Held,
    /// The wiring or the operation asked for is not possible on this adapter.
    Unsupported,
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct LinkError {
    pub kind: LinkErrorKind,
    pub message: String,
    pub hint: String,
}

impl LinkError {
    pub fn new(kind: LinkErrorKind, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            hint: hint.into(),
        }
    }

    pub fn unsupported(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(LinkErrorKind::Unsupported, message, hint)
    }

    pub fn held(adapter: impl std::fmt::Display, holder: Option<String>) -> Self {
        Self::new(
            LinkErrorKind::Held,
            format!(
                "{adapter} is held by {}",
                holder.as_deref().unwrap_or("another process")
            ),
            "stop that process, or queue for the adapter with --wait SECS",
        )
    }

    pub fn lost(cause: impl std::fmt::Display) -> Self {
        Self::new(
            LinkErrorKind::Lost,
            format!("the adapter was unplugged or stopped answering: {cause}"),
            "check the USB cable and any hub, then run again; that also resets the panel",
        )
    }
}
