//! Which adapter pin carries which signal: `cs=D3,rst=C1,pwr=C0`.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use super::{LinkError, Setup};
use crate::bus::{Bus, Chips};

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

const NAMES: [(Signal, &[&str]); 6] = [
    (Signal::Cs, &["cs", "cs0"]),
    (Signal::Dc, &["dc", "d/c"]),
    (Signal::Busy, &["busy"]),
    (Signal::Rst, &["rst", "res", "reset"]),
    (Signal::Cs1, &["cs1", "flash"]),
    (Signal::Pwr, &["pwr", "power"]),
];

impl Signal {
    pub fn selects(chips: Chips) -> impl Iterator<Item = Self> {
        chips.each().map(|chip| match chip {
            Chips::First => Self::Cs,
            _ => Self::Cs1,
        })
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(NAMES[*self as usize].1[0])
    }
}

/// The signals that the user has moved. What a pin's name means is up to the adapter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pins(BTreeMap<Signal, String>);

impl Pins {
    pub fn names(&self, signal: Signal) -> bool {
        self.0.contains_key(&signal)
    }
}

impl FromStr for Pins {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut pins = BTreeMap::new();
        for item in text
            .split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty())
        {
            let (name, pin) = item
                .split_once('=')
                .ok_or_else(|| format!("`{item}` is not SIGNAL=PIN, as in cs=D3"))?;
            let name = name.trim().to_lowercase();
            let (signal, _) = NAMES
                .iter()
                .find(|(_, names)| names.contains(&name.as_str()))
                .ok_or_else(|| {
                    format!(
                        "`{name}` is no signal that can be moved; use cs, dc, busy, rst, cs1 or pwr"
                    )
                })?;
            if pins.insert(*signal, pin.trim().to_owned()).is_some() {
                return Err(format!("{signal} is given twice"));
            }
        }
        Ok(Self(pins))
    }
}

/// Every signal's pin on one adapter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring<Pin> {
    pub cs: Pin,
    pub dc: Option<Pin>,
    pub busy: Pin,
    pub rst: Pin,
    pub cs1: Option<Pin>,
    pub pwr: Option<Pin>,
}

impl<Pin: Copy + PartialEq + fmt::Display> Wiring<Pin> {
    /// Applies the user's moves to these defaults. `none` leaves a signal unconnected, and so does
    /// giving away the default pin of a signal that is not needed.
    pub fn moved(
        self,
        setup: &Setup,
        parse: impl Fn(&str) -> Result<Pin, String>,
    ) -> Result<Self, LinkError> {
        let mut chosen = BTreeMap::new();
        for (signal, name) in &setup.pins.0 {
            let pin = (!name.eq_ignore_ascii_case("none"))
                .then(|| parse(name))
                .transpose();
            let pin = pin.map_err(|hint| {
                LinkError::unsupported(format!("{signal} cannot be on pin `{name}`"), hint)
            })?;
            chosen.insert(*signal, pin);
        }
        let pick = |signal: Signal, default: Option<Pin>, needed: bool| {
            let is_free = |pin: &Pin| needed || !chosen.values().any(|taken| *taken == Some(*pin));
            match chosen
                .get(&signal)
                .copied()
                .unwrap_or(default.filter(is_free))
            {
                None if needed => Err(LinkError::unsupported(
                    format!("{signal} needs a pin"),
                    "give it one in --pins",
                )),
                pin => Ok(pin),
            }
        };
        let required = |signal, default| Ok(pick(signal, Some(default), true)?.unwrap_or(default));
        let dc = pick(Signal::Dc, self.dc, setup.bus == Bus::FourWire)?;
        let wiring = Self {
            cs: required(Signal::Cs, self.cs)?,
            // Left floating high, so that a panel strapped for 4-wire takes nothing for a command.
            dc: dc.filter(|_| setup.bus != Bus::ThreeWire),
            busy: required(Signal::Busy, self.busy)?,
            rst: required(Signal::Rst, self.rst)?,
            cs1: pick(Signal::Cs1, self.cs1, setup.second_select)?,
            pwr: pick(Signal::Pwr, self.pwr, false)?,
        };
        let used: Vec<(Signal, Pin)> = wiring.connected().collect();
        for (index, (signal, pin)) in used.iter().enumerate() {
            if let Some((other, _)) = used[..index].iter().find(|(_, earlier)| earlier == pin) {
                let message = format!("{other} and {signal} are both on pin {pin}");
                return Err(LinkError::unsupported(
                    message,
                    "move one of them with --pins",
                ));
            }
        }
        Ok(wiring)
    }

    pub fn pin(&self, signal: Signal) -> Option<Pin> {
        self.connected()
            .find_map(|(own, pin)| (own == signal).then_some(pin))
    }

    pub fn connected(&self) -> impl Iterator<Item = (Signal, Pin)> + use<Pin> {
        let pins = [
            Some(self.cs),
            self.dc,
            Some(self.busy),
            Some(self.rst),
            self.cs1,
            self.pwr,
        ];
        NAMES
            .into_iter()
            .zip(pins)
            .filter_map(|((signal, _), pin)| Some((signal, pin?)))
    }
}
