//! What an adapter is told when it is opened.

use super::pins::Pins;
use crate::bus::Bus;

/// How an adapter is to drive the bus.
#[derive(Clone, Debug)]
pub struct Setup {
    pub bus: Bus,
    /// An upper limit: an adapter rounds down.
    pub write_hz: u32,
    /// An upper limit too.
    pub read_hz: u32,
    pub pins: Pins,
    /// The second chip select is in use, for a second controller or a flash.
    pub second_select: bool,
}

#[cfg(test)]
impl Setup {
    /// One controller on the 4-wire bus, with `pins` as `--pins` takes them.
    pub(super) fn with_pins(pins: &str) -> Self {
        Self {
            bus: Bus::FourWire,
            write_hz: 1_000_000,
            read_hz: 1_000_000,
            pins: pins.parse().unwrap(),
            second_select: false,
        }
    }
}
