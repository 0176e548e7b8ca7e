//! The signals beside SCK and SDA, and where the user has put them: `cs=D3,rst=C1,pwr=C0`.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use crate::bus::Chips;

/// A wire that may be on any general-purpose pin of an adapter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Signal {
    Cs,
    Dc,
    Busy,
    Rst,
    /// The second controller's select, or the flash's.
    Cs1,
    /// Enables the driver board's supply.
    Pwr,
}

impl Signal {
    pub const ALL: [Self; 6] = [
        Self::Cs,
        Self::Dc,
        Self::Busy,
        Self::Rst,
        Self::Cs1,
        Self::Pwr,
    ];

    /// The outputs, as they go low when the supply is cut. RST comes before the selects, so that a
    /// panel which is still running down takes nothing for a command.
    pub const SHUTDOWN_ORDER: [Self; 5] = [Self::Pwr, Self::Rst, Self::Dc, Self::Cs, Self::Cs1];

    /// The chip selects that lead to `chips`.
    pub fn selects(chips: Chips) -> &'static [Self] {
        match chips {
            Chips::First => &[Self::Cs],
            Chips::Second => &[Self::Cs1],
            Chips::Both => &[Self::Cs, Self::Cs1],
        }
    }
}

impl FromStr for Signal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "cs" | "cs0" => Ok(Self::Cs),
            "dc" | "d/c" => Ok(Self::Dc),
            "busy" => Ok(Self::Busy),
            "rst" | "res" | "reset" => Ok(Self::Rst),
            "cs1" | "flash" => Ok(Self::Cs1),
            "pwr" | "power" => Ok(Self::Pwr),
            other => Err(format!(
                "`{other}` is no signal that can be moved; use cs, dc, busy, rst, cs1 or pwr"
            )),
        }
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Cs => "cs",
            Self::Dc => "dc",
            Self::Busy => "busy",
            Self::Rst => "rst",
            Self::Cs1 => "cs1",
            Self::Pwr => "pwr",
        })
    }
}

/// The signals that the user has moved. What a pin's name means is up to the adapter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pins(BTreeMap<Signal, String>);

impl Pins {
    /// The name that the user gave for the signal's pin, which may be `none`.
    pub fn name(&self, signal: Signal) -> Option<&str> {
        self.0.get(&signal).map(String::as_str)
    }
}

impl FromStr for Pins {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut pins = BTreeMap::new();
        for item in text.split(',').map(str::trim) {
            if item.is_empty() {
                continue;
            }
            let Some((signal, pin)) = item.split_once('=') else {
                return Err(format!("`{item}` is not SIGNAL=PIN, as in cs=D3"));
            };
            let signal: Signal = signal.trim().parse()?;
            if pins.insert(signal, pin.trim().to_owned()).is_some() {
                return Err(format!("{signal} is given twice"));
            }
        }
        Ok(Self(pins))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signals_go_by_the_names_printed_on_boards() {
        let pins: Pins = " D/C = 4 , RES=c1,".parse().unwrap();
        assert_eq!(pins.name(Signal::Dc), Some("4"));
        assert_eq!(pins.name(Signal::Rst), Some("c1"));
        assert_eq!(pins.name(Signal::Cs), None);
    }

    #[test]
    fn a_faulty_list_names_its_fault() {
        for (text, words) in [
            ("cs", "SIGNAL=PIN"),
            ("sck=1", "`sck` is no signal"),
            ("rst=1,reset=2", "rst is given twice"),
        ] {
            let error = text.parse::<Pins>().unwrap_err();
            assert!(error.contains(words), "{error}");
        }
    }
}
