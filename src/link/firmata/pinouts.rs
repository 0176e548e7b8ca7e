//! Telling boards apart by the pins that they report, and choosing a pin for each signal.
//!
//! The boards themselves are in `boards/firmata.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use super::protocol::{MODE_OUTPUT, MODE_PULLUP, PinModes};
use crate::link::pins::Signal;
use crate::link::wiring::Moves;
use crate::link::{LinkError, Setup, Wiring};

static PINOUTS: LazyLock<Pinouts> = LazyLock::new(|| {
    let text = include_str!("../../../boards/firmata.toml");
    toml::from_str(text).expect("the tests parse this built-in file")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Pinouts {
    board: Vec<Pinout>,
    /// For a board that fits none of those.
    other: Pinout,
}

/// The pins of one family of boards.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Pinout {
    name: String,
    /// The firmware offers none of these as an output.
    lacks_pins: Vec<u8>,
    /// The fewest and the most pins that the firmware reports.
    pin_counts: (usize, usize),
    /// Ranges that lead to the board's own flash or RAM, whatever the firmware says of them.
    memory_pins: Vec<(u8, u8)>,
    /// The defaults. Without them, the user must name every pin.
    pins: Option<Wiring<u8>>,
    refused_because: Option<String>,
}

impl Pinout {
    fn fits(&self, pins: &[PinModes]) -> bool {
        let (fewest, most) = self.pin_counts;
        let mut lacking = self.lacks_pins.iter();
        (fewest..=most).contains(&pins.len()) && lacking.all(|pin| !offers(pins, *pin, MODE_OUTPUT))
    }

    fn leads_to_memory(&self, pin: u8) -> bool {
        let mut ranges = self.memory_pins.iter();
        ranges.any(|(first, last)| (*first..=*last).contains(&pin))
    }
}

fn recognise(pins: &[PinModes]) -> Result<&'static Pinout, LinkError> {
    let known = PINOUTS.board.iter().find(|pinout| pinout.fits(pins));
    let pinout = known.unwrap_or(&PINOUTS.other);
    if let Some(reason) = &pinout.refused_because {
        return Err(LinkError::unusable(
            format!(
                "the board is {}, going by its {} pins: {reason}",
                pinout.name,
                pins.len()
            ),
            "use an Arduino, a Pico, or an ESP32, ESP32-S2 or ESP32-S3",
        ));
    }
    Ok(pinout)
}

fn offers(pins: &[PinModes], pin: u8, mode: u8) -> bool {
    let modes = pins.get(usize::from(pin));
    modes.is_some_and(|modes| modes.contains(&mode))
}

/// Reads the user's moves, which needs no board.
pub fn moves(setup: &Setup) -> Result<Moves<'_, u8>, LinkError> {
    Moves::parse(setup, parse_pin)
}

fn parse_pin(name: &str) -> Result<u8, String> {
    let name = name.to_uppercase();
    let prefixes = ["GPIO", "GP", "IO", "D"];
    let number = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix));
    match number.unwrap_or(&name).parse() {
        Ok(pin) if pin < 128 => Ok(pin),
        _ => Err("use the board's own pin numbers, as in cs=10".to_owned()),
    }
}

/// The wiring for a board that reports `pins`.
pub fn choose(pins: &[PinModes], moves: &Moves<'_, u8>) -> Result<Wiring<u8>, LinkError> {
    let pinout = recognise(pins)?;
    if pinout.pins.is_none()
        && let Some(signal) = moves.first_missing()
    {
        return Err(LinkError::unsupported(
            format!("{signal} has no default pin on {}", pinout.name),
            "give each signal its pin in --pins, as in cs=15,dc=16,rst=4,busy=5",
        ));
    }
    let wiring = moves.apply_to(pinout.pins.as_ref())?;
    for (signal, pin) in wiring.connected() {
        if let Some(problem) = problem_with(signal, pin, pinout, pins) {
            return Err(LinkError::unsupported(
                format!("{signal} cannot be on pin {pin}: {problem}"),
                "move it with --pins",
            ));
        }
    }
    Ok(wiring)
}

fn problem_with(signal: Signal, pin: u8, pinout: &Pinout, pins: &[PinModes]) -> Option<String> {
    if pinout.leads_to_memory(pin) {
        return Some(format!("on {} it may lead to the flash", pinout.name));
    }
    let mode = match signal {
        Signal::Busy => MODE_PULLUP,
        _ => MODE_OUTPUT,
    };
    if !offers(pins, pin, mode) {
        return Some("the board has no such digital pin".to_owned());
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What the firmware reports on any chip of the ESP32 family that has `count` pins.
    fn esp32_map(count: u8) -> Vec<PinModes> {
        let mut pins = Vec::new();
        for pin in 0..count {
            if matches!(pin, 0 | 2 | 4 | 5 | 12..=23 | 25..=27 | 32..=39) {
                pins.push(vec![MODE_OUTPUT, MODE_PULLUP]);
            } else {
                pins.push(Vec::new());
            }
        }
        pins
    }

    fn wire(count: u8, pins: &str) -> Result<Wiring<u8>, LinkError> {
        choose(&esp32_map(count), &moves(&Setup::with_pins(pins))?)
    }

    #[test]
    fn only_the_first_esp32_gets_its_defaults() {
        assert_eq!(wire(40, "").unwrap().cs, 27);
        for count in [47, 48, 49] {
            let error = wire(count, "").unwrap_err();
            assert!(error.message.contains("no default pin"), "{error}");
        }
    }

    #[test]
    fn the_memory_pins_of_an_s3_are_refused_even_by_name() {
        for pin in [26, 27, 32, 33, 37] {
            let error = wire(49, &format!("cs=15,dc=16,rst=4,busy={pin}")).unwrap_err();
            assert!(error.message.contains("the flash"), "{error}");
        }
        assert_eq!(wire(49, "cs=15,dc=16,rst=4,busy=5").unwrap().cs1, None);
    }

    #[test]
    fn the_small_esp32s_are_refused_whatever_the_pins() {
        for count in [21, 22, 28, 31] {
            let error = wire(count, "cs=0,dc=2,rst=4,busy=5").unwrap_err();
            assert!(error.message.contains("C or H series"), "{error}");
        }
    }

    #[test]
    fn a_pin_may_be_named_as_its_board_prints_it() {
        for name in ["7", "D7", "gp7", "GPIO7", "IO7"] {
            assert_eq!(parse_pin(name), Ok(7));
        }
        assert!(parse_pin("128").is_err());
    }
}
