//! The boards that the Firmata model can be, and how a panel is wired to each.

use std::ops::Range;
use std::time::Duration;

use epd::link::Wiring;

/// What differs from board to board.
#[derive(Clone)]
pub struct Pinout {
    pub wiring: Wiring<u8>,
    pub pin_count: u8,
    /// As the firmware believes.
    pub spi: [u8; 3],
    /// Likewise.
    pub is_digital: fn(u8) -> bool,
    pub flash_pins: Range<u8>,
    /// Its digital pins come up as low outputs.
    pub boots_low: bool,
    pub bootloader_waits: Duration,
    /// Otherwise the bootloader only swallows it.
    pub a_byte_holds_the_bootloader: bool,
}

pub const UNO: Pinout = Pinout {
    wiring: wiring(10, 9, 8, 7, Some(5)),
    pin_count: 20,
    spi: [11, 12, 13],
    is_digital: |pin| pin >= 2,
    flash_pins: 0..0,
    boots_low: true,
    bootloader_waits: Duration::from_millis(20),
    a_byte_holds_the_bootloader: false,
};
pub const MEGA: Pinout = Pinout {
    pin_count: 70,
    spi: [50, 51, 52],
    bootloader_waits: Duration::from_millis(840),
    a_byte_holds_the_bootloader: true,
    ..UNO
};
pub const ESP32: Pinout = Pinout {
    wiring: wiring(27, 26, 25, 33, Some(32)),
    pin_count: 40,
    spi: [12, 13, 14],
    is_digital: |pin| matches!(pin, 0 | 2 | 4 | 5 | 12..=23 | 25..=27 | 32..=39),
    flash_pins: 6..12,
    boots_low: false,
    ..UNO
};
/// The firmware reports the first ESP32's map for it.
pub const ESP32_S3: Pinout = Pinout {
    wiring: wiring(15, 16, 4, 5, None),
    pin_count: 49,
    flash_pins: 26..38,
    ..ESP32
};

pub const fn wiring(cs: u8, dc: u8, rst: u8, busy: u8, cs1: Option<u8>) -> Wiring<u8> {
    Wiring {
        cs,
        dc: Some(dc),
        rst,
        busy,
        cs1,
        pwr: None,
    }
}
