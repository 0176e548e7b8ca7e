//! Where a signal can be on a Linux board.

use std::fmt;

/// A line of the GPIO chip, or the SPI device's own select.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    Line(u32),
    /// The kernel drives it.
    Spi,
}

impl Pin {
    pub fn parse(name: &str) -> Result<Self, String> {
        let name = name.to_uppercase();
        if name == "SPI" {
            return Ok(Self::Spi);
        }
        let number = name.trim_start_matches("GPIO").trim_start_matches("BCM");
        match number.parse() {
            Ok(line) => Ok(Self::Line(line)),
            Err(_) => Err("use the GPIO chip's line numbers, which on a Raspberry Pi are the BCM numbers and not the header's".to_owned()),
        }
    }

    pub fn line(self) -> Option<u32> {
        match self {
            Self::Line(line) => Some(line),
            Self::Spi => None,
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => line.fmt(out),
            Self::Spi => out.write_str("spi"),
        }
    }
}
