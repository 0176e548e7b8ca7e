//! Naming, listing and opening real adapters.

use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use super::{Link, LinkError, Setup, firmata, ftdi, spidev};

/// The forms that `--adapter` takes, for messages.
pub const FORMS: &str = "ftdi, ftdi:SERIAL, ftdi@PORT-PATH, all, serial:PORT, spidev:DEVICE or sim";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Adapter {
    Ftdi(ftdi::Selector),
    /// The port of a board that runs Firmata.
    Serial(String),
    Spidev(spidev::Selector),
}

pub struct Opened {
    pub link: Box<dyn Link>,
    /// Selects this adapter and no other.
    pub id: String,
    /// Equal between two runs only if the panel's supply stayed on. None if that is unknown.
    pub supply_token: Option<String>,
}

/// One line of `epd adapters`.
#[derive(Clone, Debug, Serialize)]
pub struct Listing {
    /// Values for `--adapter`, the best first.
    pub select: Vec<String>,
    pub product: String,
    pub serial: Option<String>,
    pub usb_path: Option<String>,
    pub usable: bool,
    pub problem: Option<String>,
    pub hint: Option<String>,
}

impl Listing {
    /// `problem` is what would stop the adapter from being opened.
    pub(super) fn new(select: Vec<String>, product: String, problem: Option<LinkError>) -> Self {
        Self {
            select,
            product,
            serial: None,
            usb_path: None,
            usable: problem.is_none(),
            hint: problem.as_ref().map(|problem| problem.hint.clone()),
            problem: problem.map(|problem| problem.message),
        }
    }
}

impl Adapter {
    pub fn open(&self, setup: &Setup) -> Result<Opened, LinkError> {
        match self {
            Self::Ftdi(selector) => ftdi::open(selector, setup),
            Self::Serial(port) => firmata::open(port, setup),
            Self::Spidev(selector) => spidev::open(selector, setup),
        }
    }

    /// Channel A of every FTDI adapter that has an MPSSE.
    pub fn every_ftdi() -> Result<Vec<Self>, LinkError> {
        Ok(ftdi::every_selector()?
            .into_iter()
            .map(Self::Ftdi)
            .collect())
    }

    /// Every adapter attached, usable or not. None is disturbed.
    pub fn list() -> Result<Vec<Listing>, LinkError> {
        Ok([ftdi::list()?, firmata::list(), spidev::list()].concat())
    }
}

impl FromStr for Adapter {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (kind, rest) = text.split_at(text.find([':', '@', '/']).unwrap_or(text.len()));
        match kind.to_lowercase().as_str() {
            "ftdi" => rest.parse().map(Self::Ftdi),
            "serial" => match rest.strip_prefix(':') {
                Some(port) if !port.is_empty() => Ok(Self::Serial(port.to_owned())),
                _ => Err(format!(
                    "`{text}` names no port; write serial:/dev/ttyACM0 or serial:COM3"
                )),
            },
            "spidev" => rest.parse().map(Self::Spidev),
            _ => Err(format!("`{text}` is no adapter; use {FORMS}")),
        }
    }
}

impl fmt::Display for Adapter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ftdi(selector) => selector.fmt(out),
            Self::Serial(port) => write!(out, "serial:{port}"),
            Self::Spidev(selector) => selector.fmt(out),
        }
    }
}
