//! Which FTDI adapter is meant: `ftdi`, `ftdi:SERIAL` or `ftdi@1-2.3`, with `/B` for channel B.

use std::fmt;
use std::str::FromStr;

/// One channel of one chip.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selector {
    pub device: Device,
    /// 0 for channel A, 1 for B.
    pub channel: u8,
}

/// How a chip is told from the others.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Device {
    /// No other that has an MPSSE is attached.
    #[default]
    Only,
    Serial(String),
    /// The USB port that it is plugged into.
    Path(String),
}

impl FromStr for Selector {
    type Err = String;

    /// Takes what follows `ftdi`.
    fn from_str(text: &str) -> Result<Self, String> {
        let (device, channel) = match text.rsplit_once('/') {
            Some((device, "A" | "a")) => (device, 0),
            Some((device, "B" | "b")) => (device, 1),
            _ => (text, 0),
        };
        let device = match device.split_at_checked(1) {
            None if device.is_empty() => Device::Only,
            Some((":", serial)) if !serial.is_empty() => Device::Serial(serial.to_owned()),
            Some(("@", path)) if path.contains('-') => Device::Path(path.to_owned()),
            _ => {
                return Err(format!(
                    "`ftdi{text}` is incomplete; write ftdi:SERIAL or ftdi@1-2.3, and add /B for channel B"
                ));
            }
        };
        Ok(Self { device, channel })
    }
}

impl fmt::Display for Selector {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let channel = if self.channel == 0 { "" } else { "/B" };
        match &self.device {
            Device::Only => write!(out, "ftdi{channel}"),
            Device::Serial(serial) => write!(out, "ftdi:{serial}{channel}"),
            Device::Path(path) => write!(out, "ftdi@{path}{channel}"),
        }
    }
}
