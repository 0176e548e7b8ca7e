//! Words for the panel's serial bus, shared by profiles, adapters and the simulator.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// How the controller tells commands from data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub enum Bus {
    /// By the D/C line.
    #[default]
    FourWire,
    /// By a ninth bit before each byte.
    ThreeWire,
    /// The first byte after CS falls is the command, so CS stays low until its data has ended.
    NoDc,
}

impl fmt::Display for Bus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::FourWire => "4-wire",
            Self::ThreeWire => "3-wire",
            Self::NoDc => "no-dc",
        })
    }
}

impl FromStr for Bus {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().replace(['-', ' '], "").as_str() {
            "4wire" | "4" => Ok(Self::FourWire),
            "3wire" | "3" => Ok(Self::ThreeWire),
            "nodc" => Ok(Self::NoDc),
            _ => Err(format!("`{text}` is no bus; use 4-wire, 3-wire or no-dc")),
        }
    }
}

impl TryFrom<String> for Bus {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

/// The chip selects that a command goes out on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Chips {
    #[default]
    #[serde(rename = "cs0")]
    First,
    #[serde(rename = "cs1")]
    Second,
    #[serde(rename = "both", alias = "cs01")]
    Both,
}

impl Chips {
    /// Every chip of a panel that has `count`.
    pub fn all(count: usize) -> Self {
        if count > 1 { Self::Both } else { Self::First }
    }

    pub fn includes(self, chip: Self) -> bool {
        self == chip || self == Self::Both
    }

    /// The selected chips, one at a time.
    pub fn each(self) -> impl Iterator<Item = Self> {
        [Self::First, Self::Second]
            .into_iter()
            .filter(move |chip| self.includes(*chip))
    }
}

impl fmt::Display for Chips {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::First => "cs0",
            Self::Second => "cs1",
            Self::Both => "cs01",
        })
    }
}

/// The level on a wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Low,
    High,
}

impl Level {
    pub fn opposite(self) -> Self {
        Self::from(self == Self::Low)
    }
}

impl From<bool> for Level {
    fn from(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(if *self == Self::High { "high" } else { "low" })
    }
}
