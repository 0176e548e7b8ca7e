//! The adapter's sixteen pins.

use std::fmt;

use crate::link::wiring::Moves;
use crate::link::{LinkError, Setup, Wiring};

/// One pin of a channel: 0 to 7 are D0 to D7, and 8 to 15 are C0 to C7.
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

/// The default pins, with the user's moves.
pub fn wiring(setup: &Setup) -> Result<Wiring<Pin>, LinkError> {
    Moves::parse(setup, Pin::parse)?.apply_to(Some(&DEFAULT_WIRING))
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

    /// The pin's bit among all sixteen.
    pub fn mask(self) -> u16 {
        1 << self.0
    }

    pub fn is_high_in(self, levels: u16) -> bool {
        levels & self.mask() != 0
    }

    pub fn is_in_c_bank(self) -> bool {
        self.0 >= 8
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bank = if self.is_in_c_bank() { 'C' } else { 'D' };
        write!(out, "{bank}{}", self.0 % 8)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_datasheets_names_are_taken() {
        for (name, short) in [("d3", "D3"), ("ADBUS7", "D7"), ("BC0", "C0")] {
            assert_eq!(Pin::parse(name).unwrap().to_string(), short);
        }
    }

    #[test]
    fn the_fixed_pins_and_those_beyond_the_mpsse_are_refused() {
        for name in ["D0", "D2", "D8", "C8", "3", ""] {
            assert!(Pin::parse(name).is_err(), "{name}");
        }
    }
}
