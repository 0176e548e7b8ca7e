//! Telling boards apart by the pins that they report, and choosing a pin for each signal.

use std::ops::RangeInclusive;

use super::protocol::{MODE_OUTPUT, MODE_PULLUP, PinModes};
use crate::link::pins::Signal;
use crate::link::wiring::Moves;
use crate::link::{LinkError, Setup, Wiring};

/// The pins of one family of boards.
struct Pinout {
    name: &'static str,
    /// Those that lead to the board's own flash or RAM, whatever the firmware says of them.
    memory_pins: &'static [RangeInclusive<u8>],
    defaults: Option<Wiring<u8>>,
}

/// For Arduinos and the Pico. The first four are as in Waveshare's Arduino drivers.
const ARDUINO: Pinout = Pinout {
    name: "this board",
    memory_pins: &[],
    defaults: Some(Wiring {
        cs: 10,
        dc: Some(9),
        rst: 8,
        busy: 7,
        cs1: Some(5),
        pwr: None,
    }),
};
/// The defaults have no part in its boot or its SPI.
const ESP32: Pinout = Pinout {
    name: "an ESP32",
    memory_pins: &[6..=11],
    defaults: Some(Wiring {
        cs: 27,
        dc: Some(26),
        rst: 25,
        busy: 33,
        cs1: Some(32),
        pwr: None,
    }),
};
/// From ESP-IDF's GPIO reference. Only modules with octal memory use 33 to 37.
const ESP32_S: Pinout = Pinout {
    name: "an ESP32-S2 or ESP32-S3",
    memory_pins: &[26..=37],
    defaults: None,
};
const ESP8266: Pinout = Pinout {
    name: "an ESP8266",
    memory_pins: &[6..=11],
    defaults: None,
};

/// The firmware gives every later ESP32 the first one's map of pins, but each its true number.
const ESP32_PIN_COUNT: usize = 40;
/// The later ESP32s all have more.
const MOST_ESP8266_PINS: usize = 18;

fn recognise(pins: &[PinModes]) -> Result<&'static Pinout, LinkError> {
    let has_espressif_gap =
        offers(pins, 12, MODE_OUTPUT) && (6..=11).all(|pin| !offers(pins, pin, MODE_OUTPUT));
    if !has_espressif_gap {
        return Ok(&ARDUINO);
    }
    match pins.len() {
        0..=MOST_ESP8266_PINS => Ok(&ESP8266),
        ESP32_PIN_COUNT => Ok(&ESP32),
        count if count > ESP32_PIN_COUNT => Ok(&ESP32_S),
        // Starting SPI makes the firmware take 12 to 14, which on a C2 or C3 lead to the flash.
        count => Err(LinkError::unusable(
            format!(
                "the board is an ESP32 of the C or H series, with {count} pins, on which the firmware offers the flash's pins as free"
            ),
            "use an Arduino, a Pico, or an ESP32, ESP32-S2 or ESP32-S3",
        )),
    }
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
    if pinout.defaults.is_none()
        && let Some(signal) = moves.first_missing()
    {
        return Err(LinkError::unsupported(
            format!("{signal} has no default pin on {}", pinout.name),
            "give each signal its pin in --pins, as in cs=15,dc=16,rst=4,busy=5",
        ));
    }
    let wiring = moves.apply_to(pinout.defaults.as_ref())?;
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
    if pinout.memory_pins.iter().any(|range| range.contains(&pin)) {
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
