//! From a board's default pins and the user's moves to a pin for every signal.

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::Deserialize;

use super::error::LinkError;
use super::pins::Signal;
use super::setup::Setup;
use crate::bus::Bus;

/// Every signal's pin on one adapter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wiring<Pin> {
    pub cs: Pin,
    pub dc: Option<Pin>,
    pub busy: Pin,
    pub rst: Pin,
    pub cs1: Option<Pin>,
    pub pwr: Option<Pin>,
}

impl<Pin: Copy> Wiring<Pin> {
    pub fn pin(&self, signal: Signal) -> Option<Pin> {
        match signal {
            Signal::Cs => Some(self.cs),
            Signal::Dc => self.dc,
            Signal::Busy => Some(self.busy),
            Signal::Rst => Some(self.rst),
            Signal::Cs1 => self.cs1,
            Signal::Pwr => self.pwr,
        }
    }

    /// The signals that have a pin.
    pub fn connected(&self) -> Vec<(Signal, Pin)> {
        let mut connected = Vec::new();
        for signal in Signal::ALL {
            if let Some(pin) = self.pin(signal) {
                connected.push((signal, pin));
            }
        }
        connected
    }

    /// The signals that the adapter drives, which is all that have a pin but BUSY.
    pub fn outputs(&self) -> Vec<(Signal, Pin)> {
        let mut outputs = self.connected();
        outputs.retain(|(signal, _)| *signal != Signal::Busy);
        outputs
    }
}

/// The user's moves, in one adapter's pins.
pub struct Moves<'a, Pin> {
    /// A signal that was moved to `none` has an entry with no pin.
    moved: BTreeMap<Signal, Option<Pin>>,
    setup: &'a Setup,
}

impl<'a, Pin: Copy + PartialEq + Display> Moves<'a, Pin> {
    /// `parse_pin` gives a hint for a name that it does not know.
    pub fn parse(
        setup: &'a Setup,
        parse_pin: fn(&str) -> Result<Pin, String>,
    ) -> Result<Self, LinkError> {
        let mut moved = BTreeMap::new();
        for signal in Signal::ALL {
            let Some(name) = setup.pins.name(signal) else {
                continue;
            };
            if !name.eq_ignore_ascii_case("none") {
                let pin = parse_pin(name).map_err(|hint| {
                    LinkError::unsupported(format!("{signal} cannot be on pin `{name}`"), hint)
                })?;
                moved.insert(signal, Some(pin));
            } else if let Some(reason) = why_needed(signal, setup) {
                return Err(LinkError::unsupported(
                    format!("{signal} needs a pin, and cannot be `none`: {reason}"),
                    "wire it, and give its pin in --pins",
                ));
            } else {
                moved.insert(signal, None);
            }
        }
        Ok(Self { moved, setup })
    }

    /// Moves the signal to `pin`, unless the user has moved it.
    pub fn assume(&mut self, signal: Signal, pin: Pin) {
        self.moved.entry(signal).or_insert(Some(pin));
    }

    /// A signal that is needed, and that the user has given no pin.
    pub fn first_missing(&self) -> Option<Signal> {
        Signal::ALL.into_iter().find(|signal| {
            why_needed(*signal, self.setup).is_some() && !self.moved.contains_key(signal)
        })
    }

    /// With no defaults, a signal that has not been moved is unconnected.
    pub fn apply_to(&self, defaults: Option<&Wiring<Pin>>) -> Result<Wiring<Pin>, LinkError> {
        let mut wiring = Wiring {
            cs: self.required(Signal::Cs, defaults)?,
            dc: self.optional(Signal::Dc, defaults)?,
            busy: self.required(Signal::Busy, defaults)?,
            rst: self.required(Signal::Rst, defaults)?,
            cs1: self.optional(Signal::Cs1, defaults)?,
            pwr: self.optional(Signal::Pwr, defaults)?,
        };
        if self.setup.bus == Bus::ThreeWire {
            // Left floating high, so that a panel strapped for 4-wire takes nothing for a command.
            wiring.dc = None;
        }
        check_distinct(&wiring)?;
        Ok(wiring)
    }

    fn required(&self, signal: Signal, defaults: Option<&Wiring<Pin>>) -> Result<Pin, LinkError> {
        let pin = match self.moved.get(&signal) {
            Some(moved) => *moved,
            None => defaults.and_then(|defaults| defaults.pin(signal)),
        };
        pin.ok_or_else(|| {
            LinkError::unsupported(format!("{signal} needs a pin"), "give it one in --pins")
        })
    }

    fn optional(
        &self,
        signal: Signal,
        defaults: Option<&Wiring<Pin>>,
    ) -> Result<Option<Pin>, LinkError> {
        if why_needed(signal, self.setup).is_some() {
            return self.required(signal, defaults).map(Some);
        }
        if let Some(moved) = self.moved.get(&signal) {
            return Ok(*moved);
        }
        let default = defaults.and_then(|defaults| defaults.pin(signal));
        let is_given_away = self.moved.values().any(|moved| *moved == default);
        Ok(if is_given_away { None } else { default })
    }
}

/// None for a signal that this setup can do without.
fn why_needed(signal: Signal, setup: &Setup) -> Option<&'static str> {
    match signal {
        Signal::Cs => Some("a controller finds the start of each word by it"),
        Signal::Busy => Some("only BUSY shows that a panel is there, and that a refresh has ended"),
        Signal::Rst => Some("only RST wakes a sleeping panel, and stops one that hangs"),
        Signal::Dc if setup.bus == Bus::FourWire => {
            Some("the 4-wire bus tells commands from data by it")
        }
        Signal::Cs1 if setup.second_select => Some("this panel uses a second chip select"),
        Signal::Dc | Signal::Cs1 | Signal::Pwr => None,
    }
}

fn check_distinct<Pin: Copy + PartialEq + Display>(wiring: &Wiring<Pin>) -> Result<(), LinkError> {
    let connected = wiring.connected();
    for (index, (signal, pin)) in connected.iter().enumerate() {
        let earlier = &connected[..index];
        if let Some((other, _)) = earlier.iter().find(|(_, taken)| taken == pin) {
            return Err(LinkError::unsupported(
                format!("{other} and {signal} are both on pin {pin}"),
                "move one of them with --pins",
            ));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const DEFAULTS: Wiring<u8> = Wiring {
        cs: 1,
        dc: Some(2),
        busy: 3,
        rst: 4,
        cs1: Some(5),
        pwr: Some(6),
    };

    fn parse_pin(name: &str) -> Result<u8, String> {
        name.parse().map_err(|_| "use a number".to_owned())
    }

    fn wire(setup: &Setup) -> Result<Wiring<u8>, LinkError> {
        Moves::parse(setup, parse_pin)?.apply_to(Some(&DEFAULTS))
    }

    #[test]
    fn a_signal_that_is_not_needed_gives_up_its_pin() {
        let wiring = wire(&Setup::with_pins("rst=5,pwr=NONE")).unwrap();
        let expected = Wiring {
            rst: 5,
            cs1: None,
            pwr: None,
            ..DEFAULTS
        };
        assert_eq!(wiring, expected);
    }

    #[test]
    fn a_needed_signal_keeps_its_pin() {
        let mut setup = Setup::with_pins("rst=5");
        setup.second_select = true;
        let error = wire(&setup).unwrap_err();
        assert_eq!(error.message, "rst and cs1 are both on pin 5");
    }

    #[test]
    fn none_is_refused_with_a_reason_where_the_signal_is_needed() {
        for (pins, reason) in [
            ("busy=none", "a refresh has ended"),
            ("rst=none", "wakes a sleeping panel"),
            ("cs=none", "start of each word"),
            ("dc=none", "4-wire"),
        ] {
            let error = wire(&Setup::with_pins(pins)).unwrap_err();
            assert!(error.message.contains("cannot be `none`"), "{error}");
            assert!(error.message.contains(reason), "{error}");
        }
    }

    #[test]
    fn three_wires_leave_dc_alone() {
        for pins in ["", "dc=none", "dc=9"] {
            let mut setup = Setup::with_pins(pins);
            setup.bus = Bus::ThreeWire;
            assert_eq!(wire(&setup).unwrap().dc, None);
        }
    }

    #[test]
    fn without_defaults_only_the_named_pins_are_used() {
        let setup = Setup::with_pins("dc=7,busy=8,rst=9");
        let mut moves = Moves::parse(&setup, parse_pin).unwrap();
        assert_eq!(moves.first_missing(), Some(Signal::Cs));
        moves.assume(Signal::Cs, 0);
        moves.assume(Signal::Dc, 1);
        assert_eq!(moves.first_missing(), None);
        let outputs = moves.apply_to(None).unwrap().outputs();
        assert_eq!(
            outputs,
            [(Signal::Cs, 0), (Signal::Dc, 7), (Signal::Rst, 9)]
        );
    }
}
