//! From a port's name to a board with checked firmware and idle pins.

use std::fmt;
use std::time::{Duration, Instant};

use super::board::{Board, Clocks};
use super::line::Line;
use super::pinouts;
use super::ports::{self, BAUD};
use super::protocol::{self, MODE_OUTPUT, MODE_PULLUP, MODE_SPI, PinModes, Reply};
use crate::bus::Level;
use crate::link::byte_link::ByteLink;
use crate::link::flash_guard::FlashGuard;
use crate::link::{LinkError, Opened, Setup, Wiring};

/// A Mega's bootloader waits 0.84 s for a programmer. Any byte in that time keeps it running.
const LISTEN_FIRST: Duration = Duration::from_millis(1500);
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

/// What a board says that it runs.
struct Firmware {
    name: String,
    major: u8,
    minor: u8,
}

impl fmt::Display for Firmware {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}.{}", self.name, self.major, self.minor)
    }
}

/// Opens the port, waits for the firmware, and raises every output.
pub fn open(port: &str, setup: &Setup) -> Result<Opened, LinkError> {
    // Opening the port restarts many boards, so what can be refused without it comes first.
    let clocks = clocks(setup)?;
    let moves = pinouts::moves(setup)?;
    let mut line = Line::new(ports::open(port)?, port);
    let pins = check_firmware(&mut line)?;
    let wiring = pinouts::choose(&pins, &moves)?;
    prepare_pins(&mut line, &wiring)?;
    let link = ByteLink::new(Board::new(line, wiring, clocks)?, setup.bus)?;
    Ok(Opened {
        link: Box::new(FlashGuard::new(link)),
        id: format!("serial:{}", ports::steady_name(port)),
        // A board that restarts holds the panel's RST low.
        supply_token: None,
    })
}

fn clocks(setup: &Setup) -> Result<Clocks, LinkError> {
    let slowest = setup.write_hz.min(setup.read_hz);
    if slowest < SLOWEST_HZ {
        return Err(LinkError::unsupported(
            format!("a Firmata board cannot be relied on to clock as slowly as {slowest} Hz"),
            format!("use --clock {}k or more", SLOWEST_HZ / 1000),
        ));
    }
    Ok(Clocks {
        write_hz: setup.write_hz.min(FASTEST_HZ),
        read_hz: setup.read_hz.min(FASTEST_HZ),
    })
}

/// Returns what each of the board's pins can do.
fn check_firmware(line: &mut Line) -> Result<Vec<PinModes>, LinkError> {
    let firmware = await_firmware(line)?;
    if firmware.major < OLDEST_MAJOR {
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
    Ok(pins)
}

/// A board that restarts when its port is opened announces itself; any other has to be asked.
fn await_firmware(line: &mut Line) -> Result<Firmware, LinkError> {
    let deadline = Instant::now() + BOOT_LIMIT;
    hears_version(line, LISTEN_FIRST)?;
    while Instant::now() < deadline {
        // The first byte ends a message that a killed run may have left open.
        line.send(&[protocol::END_SYSEX, protocol::REPORT_VERSION])?;
        if hears_version(line, ASK_AGAIN)?
            && let Some(firmware) = ask_firmware(line)?
        {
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

fn hears_version(line: &mut Line, limit: Duration) -> Result<bool, LinkError> {
    let heard = line.listen(limit, |reply| match reply {
        Reply::Version => Some(()),
        _ => None,
    })?;
    Ok(heard.is_some())
}

fn ask_firmware(line: &mut Line) -> Result<Option<Firmware>, LinkError> {
    line.send(&protocol::ask_firmware())?;
    line.listen(ASK_AGAIN * 4, |reply| match reply {
        Reply::Firmware { major, minor, name } => Some(Firmware { name, major, minor }),
        _ => None,
    })
}

/// Makes BUSY an input and the rest high outputs.
fn prepare_pins(line: &mut Line, wiring: &Wiring<u8>) -> Result<(), LinkError> {
    // Once SPI has begun, the pins that it has taken say so.
    line.send(&protocol::spi_begin())?;
    let mut messages = protocol::set_mode(wiring.busy, MODE_PULLUP).to_vec();
    for (signal, pin) in wiring.connected() {
        let mode = ask_mode(line, pin)?;
        if mode == MODE_SPI {
            return Err(LinkError::unsupported(
                format!("{signal} cannot be on pin {pin}: the board's SPI has it"),
                "move it with --pins",
            ));
        }
        if pin == wiring.busy {
            continue;
        }
        // Setting the mode drives a pin low, which on RST or PWR would cut a refresh short.
        if mode != MODE_OUTPUT {
            messages.extend(protocol::set_mode(pin, MODE_OUTPUT));
        }
        messages.extend(protocol::set_level(pin, Level::High));
    }
    messages.extend(protocol::sample_often());
    line.send(&messages)
}

fn ask_mode(line: &mut Line, pin: u8) -> Result<u8, LinkError> {
    line.send(&protocol::ask_pin_state(pin))?;
    line.expect(|reply| match reply {
        Reply::PinState { pin: own, mode, .. } if own == pin => Some(mode),
        _ => None,
    })
}
