//! From an open port to a board with checked firmware and idle pins.

use std::time::{Duration, Instant};

use super::board::{Board, Clocks};
use super::line::Line;
use super::ports::BAUD;
use super::protocol::{self, MODE_OUTPUT, MODE_PULLUP, MODE_SPI, Reply};
use crate::link::pins::{Signal, Wiring};
use crate::link::{LinkError, Setup};

/// An Uno takes 2.1 s after its bootloader.
const BOOT_LIMIT: Duration = Duration::from_secs(6);
const ASK_AGAIN: Duration = Duration::from_millis(250);
/// The first with packed data and acknowledged writes.
const OLDEST_MAJOR: u8 = 3;
/// Boards round a clock down, but only as far as their largest divider: to 330 kHz on a Due.
const SLOWEST_HZ: u32 = 400_000;
/// The serial line is the limit, so a faster clock would only be harder on jumper wires.
const FASTEST_HZ: u32 = 2_000_000;
const FIRMWARE_HINT: &str = "check the port, and upload the ConfigurableFirmata example sketch of that library, version 3.0 or later, with ENABLE_SPI and ENABLE_DIGITAL left on";

/// For Arduinos and the Pico. The first four are as in Waveshare's Arduino drivers.
const USUAL_WIRING: Wiring<u8> = Wiring {
    cs: 10,
    dc: Some(9),
    rst: 8,
    busy: 7,
    cs1: Some(5),
    pwr: None,
};
/// An ESP32 has its flash on 6 to 11. These have no part in its boot or its SPI.
const ESP32_WIRING: Wiring<u8> = Wiring {
    cs: 27,
    dc: Some(26),
    rst: 25,
    busy: 33,
    cs1: Some(32),
    pwr: None,
};

fn parse_pin(name: &str) -> Result<u8, String> {
    let name = name.to_uppercase();
    let number = ["GPIO", "GP", "IO", "D"]
        .iter()
        .find_map(|prefix| name.strip_prefix(prefix));
    (number.unwrap_or(&name).parse().ok())
        .filter(|pin| *pin < 128)
        .ok_or_else(|| "use the board's own pin numbers, as in cs=10".to_owned())
}

/// What can be refused before the port is opened.
pub fn check(setup: &Setup) -> Result<(), LinkError> {
    let slowest = setup.write_hz.min(setup.read_hz);
    if slowest < SLOWEST_HZ {
        return Err(LinkError::unsupported(
            format!("a Firmata board cannot be relied on to clock as slowly as {slowest} Hz"),
            format!("use --clock {}k or more", SLOWEST_HZ / 1000),
        ));
    }
    let esp32 = ESP32_WIRING.moved(setup, parse_pin);
    USUAL_WIRING
        .moved(setup, parse_pin)
        .or_else(|error| esp32.map_err(|_| error))
        .map(drop)
}

pub fn start(mut line: Line, setup: &Setup) -> Result<Board, LinkError> {
    let (major, firmware) = await_firmware(&mut line)?;
    if major < OLDEST_MAJOR {
        let problem = format!("runs {firmware}, and not ConfigurableFirmata 3.0 or later");
        return Err(line.unusable(&problem, FIRMWARE_HINT));
    }
    line.send(&protocol::ask_capabilities())?;
    let pins = line.expect(|reply| match reply {
        Reply::Capabilities(pins) => Some(pins),
        _ => None,
    })?;
    for (mode, feature) in [(MODE_SPI, "SPI"), (MODE_OUTPUT, "digital pins")] {
        if !pins.iter().any(|modes| modes.contains(&mode)) {
            let problem = format!("runs {firmware}, built without {feature}");
            return Err(line.unusable(&problem, FIRMWARE_HINT));
        }
    }
    let wiring = choose_wiring(&pins, setup)?;
    prepare_pins(&mut line, &wiring)?;
    let clocks = Clocks {
        write_hz: setup.write_hz.min(FASTEST_HZ),
        read_hz: setup.read_hz.min(FASTEST_HZ),
    };
    Board::new(line, wiring, clocks)
}

/// Returns the major version, and the name and version for messages. A board that restarts when
/// its port is opened announces itself; any other has to be asked.
fn await_firmware(line: &mut Line) -> Result<(u8, String), LinkError> {
    let deadline = Instant::now() + BOOT_LIMIT;
    while Instant::now() < deadline {
        // The first byte ends a message that a killed run may have left open.
        line.send(&[protocol::END_SYSEX, protocol::REPORT_VERSION])?;
        let version = line.listen(ASK_AGAIN, |reply| (reply == Reply::Version).then_some(()))?;
        if version.is_none() {
            continue;
        }
        line.send(&protocol::ask_firmware())?;
        let firmware = line.listen(ASK_AGAIN * 4, |reply| match reply {
            Reply::Firmware { major, minor, name } => {
                Some((major, format!("{name} {major}.{minor}")))
            }
            _ => None,
        })?;
        if let Some(firmware) = firmware {
            return Ok(firmware);
        }
    }
    let problem = match line.bytes_received {
        0 => format!("stayed silent for {} s", BOOT_LIMIT.as_secs()),
        count => format!(
            "sent {count} bytes that are not Firmata at {BAUD} baud (StandardFirmata uses another rate, and has no SPI)"
        ),
    };
    Err(line.unusable(&problem, FIRMWARE_HINT))
}

fn choose_wiring(pins: &[Vec<u8>], setup: &Setup) -> Result<Wiring<u8>, LinkError> {
    let lacking = |wiring: &Wiring<u8>| {
        wiring.connected().find(|(signal, pin)| {
            let mode = match signal {
                Signal::Busy => MODE_PULLUP,
                _ => MODE_OUTPUT,
            };
            !(pins.get(usize::from(*pin))).is_some_and(|modes| modes.contains(&mode))
        })
    };
    let defaults = match lacking(&USUAL_WIRING) {
        Some(_) if lacking(&ESP32_WIRING).is_none() => ESP32_WIRING,
        _ => USUAL_WIRING,
    };
    let wiring = defaults.moved(setup, parse_pin)?;
    match lacking(&wiring) {
        None => Ok(wiring),
        Some((signal, pin)) => Err(LinkError::unsupported(
            format!("{signal} cannot be on pin {pin}: the board has no such digital pin"),
            "move it with --pins",
        )),
    }
}

/// Makes BUSY an input and the rest high outputs.
fn prepare_pins(line: &mut Line, wiring: &Wiring<u8>) -> Result<(), LinkError> {
    // Once SPI has begun, the pins that it has taken say so.
    line.send(&protocol::spi_begin())?;
    let mut messages = protocol::set_mode(wiring.busy, MODE_PULLUP).to_vec();
    for (signal, pin) in wiring.connected() {
        line.send(&protocol::ask_pin_state(pin))?;
        let mode = line.expect(|reply| match reply {
            Reply::PinState { pin: own, mode, .. } if own == pin => Some(mode),
            _ => None,
        })?;
        if mode == MODE_SPI {
            return Err(LinkError::unsupported(
                format!("{signal} cannot be on pin {pin}: the board's SPI has it"),
                "move it with --pins",
            ));
        }
        if signal != Signal::Busy {
            // Setting the mode drives a pin low, which on RST or PWR would cut a refresh short.
            if mode != MODE_OUTPUT {
                messages.extend(protocol::set_mode(pin, MODE_OUTPUT));
            }
            messages.extend(protocol::set_level(pin, true));
        }
    }
    messages.extend(protocol::sample_often());
    line.send(&messages)
}
