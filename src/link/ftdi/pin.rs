//! The adapter's sixteen pins.

use std::fmt;

use crate::link::pins::Wiring;
use crate::link::{LinkError, Setup};

/// 0 to 7 are D0 to D7, and 8 to 15 are C0 to C7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin(u8);

/// D/C is on D4 because opening the chip as a serial port pulls that pin low, which harms no other.
pub const DEFAULT_WIRING: Wiring<Pin> = Wiring {
    cs: Pin(3),
    dc: Some(Pin(4)),
    busy: Pin(5),
    rst: Pin(6),
    cs1: Some(Pin(7)),
    pwr: None,
};

pub fn wiring(setup: &Setup) -> Result<Wiring<Pin>, LinkError> {
    DEFAULT_WIRING.moved(setup, Pin::parse)
}

impl Pin {
    pub const SCK: Self = Self(0);
    pub const SDA_OUT: Self = Self(1);

    /// Takes FTDI's names too: AD3 and ADBUS3, AC0 and ACBUS0.
    fn parse(name: &str) -> Result<Self, String> {
        let name = name.to_uppercase().replace("BUS", "");
        match name.trim_start_matches(['A', 'B']).as_bytes() {
            [b'D', digit @ b'3'..=b'7'] => Ok(Self(digit - b'0')),
            [b'C', digit @ b'0'..=b'7'] => Ok(Self(digit - b'0' + 8)),
            _ => Err("use D3 to D7 or C0 to C7; the chip fixes SCK and SDA on D0 to D2".to_owned()),
        }
    }

    pub fn number(self) -> u8 {
        self.0
    }

    pub fn mask(self) -> u16 {
        1 << self.0
    }

    pub fn is_in_c_bank(self) -> bool {
        self.0 >= 8
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{}{}",
            if self.is_in_c_bank() { 'C' } else { 'D' },
            self.0 % 8
        )
    }
}
