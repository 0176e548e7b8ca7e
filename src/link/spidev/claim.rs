//! Finding the GPIO chip, and taking the device and its lines.

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::Path;

use super::port::Port;
use super::{GpioChip, Kernel, Selector};
use crate::link::pins::{Signal, Wiring};
use crate::link::{LinkError, LinkErrorKind, Setup, host};

/// The header of a Pi 5, a Pi 4 and the older ones. The chip's number changes with the kernel.
const PI_LABELS: [&str; 3] = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];
/// MISO, MOSI and SCK of a Pi's first bus. Requesting one takes it from SPI until the next boot.
const PI_SPI_LINES: [u32; 3] = [9, 10, 11];
const OVERLAY_HINT: &str = "on a Raspberry Pi, put dtoverlay=spi0-0cs in /boot/firmware/config.txt and reboot, so that epd can drive both selects";

/// Waveshare's HAT, in BCM numbers.
const HAT_WIRING: Wiring<Pin> = Wiring {
    cs: Pin::Line(8),
    dc: Some(Pin::Line(25)),
    busy: Pin::Line(24),
    rst: Pin::Line(17),
    cs1: Some(Pin::Line(7)),
    pwr: Some(Pin::Line(18)),
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    Line(u32),
    /// The SPI device's own select, which the kernel drives.
    Spi,
}

impl Pin {
    fn parse(name: &str) -> Result<Self, String> {
        let name = name.to_uppercase();
        let number = name.trim_start_matches("GPIO").trim_start_matches("BCM");
        match number.parse() {
            Ok(line) => Ok(Self::Line(line)),
            Err(_) if name == "SPI" => Ok(Self::Spi),
            Err(_) => Err("use the GPIO chip's line numbers, which on a Raspberry Pi are the BCM numbers and not the header's".to_owned()),
        }
    }

    pub fn line(self) -> Option<u32> {
        match self {
            Self::Line(line) => Some(line),
            Self::Spi => None,
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => line.fmt(out),
            Self::Spi => out.write_str("spi"),
        }
    }
}

pub fn claim<K: Kernel>(
    mut kernel: K,
    selector: &Selector,
    setup: &Setup,
) -> Result<Port<K>, LinkError> {
    let defaults = match selector.numbers() {
        Some(("0", "1")) => Wiring {
            cs: Pin::Line(7),
            cs1: None,
            ..HAT_WIRING
        },
        _ => HAT_WIRING,
    };
    let wiring = defaults.moved(setup, Pin::parse)?;
    let device = &selector.device;
    kernel
        .open_spi(device)
        .map_err(|error| explain_spi(device, &error))?;
    let chip = find_chip(&kernel, selector)?;
    check_lines(&wiring, &chip, selector, setup)?;
    let wiring = share_selects(&kernel, &chip, wiring, selector, setup)?;

    // spidev lets anyone in, so the lines are the lock, and the device is not set up before.
    let outputs: Vec<u32> = (wiring.connected())
        .filter_map(|(signal, pin)| pin.line().filter(|_| signal != Signal::Busy))
        .collect();
    let busy = wiring.busy.line().unwrap_or_default();
    kernel
        .request_lines(&chip.path, &outputs, busy)
        .map_err(|error| explain_request(&kernel, &chip, &wiring, selector, &error))?;
    kernel
        .set_mode(false)
        .map_err(|error| explain_spi(device, &error))?;
    Ok(Port::new(kernel, wiring, selector, setup))
}

pub fn explain_spi(device: &Path, error: &io::Error) -> LinkError {
    let device = device.display();
    match error.kind() {
        ErrorKind::NotFound => LinkError::new(
            LinkErrorKind::Missing,
            format!("there is no SPI device {device}"),
            "on a Raspberry Pi, put dtparam=spi=on in /boot/firmware/config.txt and reboot; other boards need a spidev overlay",
        ),
        ErrorKind::PermissionDenied => denied(device, "spi"),
        _ => LinkError::new(
            LinkErrorKind::Unusable,
            format!("{device} cannot be used as an SPI device: {error}"),
            "`epd adapters` lists the devices",
        ),
    }
}

fn denied(what: impl fmt::Display, group: &str) -> LinkError {
    LinkError::new(
        LinkErrorKind::Denied,
        format!("no permission to open {what}"),
        format!("join its group, as in `sudo usermod -aG {group} $USER`, and log in again"),
    )
}

fn find_chip(kernel: &impl Kernel, selector: &Selector) -> Result<GpioChip, LinkError> {
    let chips = kernel.gpio_chips();
    let is_it = |chip: &&GpioChip| match &selector.gpio {
        Some(name) => chip.label == *name || chip.path.ends_with(name),
        None => PI_LABELS.contains(&chip.label.as_str()),
    };
    if let Some(chip) = chips.iter().flatten().find(is_it) {
        return Ok(chip.clone());
    }
    let mut errors = chips.iter().filter_map(|chip| chip.as_ref().err());
    if errors.any(|error| error.kind() == ErrorKind::PermissionDenied) {
        return Err(denied("/dev/gpiochip*", "gpio"));
    }
    let labels: Vec<&str> = chips.iter().flatten().map(|chip| &*chip.label).collect();
    let wanted = (selector.gpio.as_ref()).map_or("of a Raspberry Pi".to_owned(), |name| {
        format!("labelled `{name}`")
    });
    let hint = match labels.first() {
        None => "there is none at all; a container needs /dev/gpiochip* passed in".to_owned(),
        Some(label) => format!(
            "name one of {}, as in --adapter spidev:{},gpio={label}, and give its lines in --pins",
            labels.join(", "),
            selector.device.display()
        ),
    };
    let message = format!("there is no GPIO chip {wanted}");
    Err(LinkError::new(LinkErrorKind::Missing, message, hint))
}

fn check_lines(
    wiring: &Wiring<Pin>,
    chip: &GpioChip,
    selector: &Selector,
    setup: &Setup,
) -> Result<(), LinkError> {
    let is_pi = PI_LABELS.contains(&chip.label.as_str());
    let is_first_bus = matches!(selector.numbers(), Some(("0", _)));
    for (signal, pin) in wiring.connected() {
        let problem = match pin {
            Pin::Spi if signal == Signal::Cs => continue,
            Pin::Spi => "only cs can be left to the kernel".to_owned(),
            // On another board the HAT's numbers could be anything, such as a regulator's enable.
            _ if !is_pi && !setup.pins.names(signal) => {
                return Err(LinkError::unsupported(
                    format!("{signal} has no default line on {}", chip.label),
                    "give every signal in --pins, as in cs=spi,dc=1,busy=2,rst=3,cs1=none,pwr=none",
                ));
            }
            Pin::Line(line) if line >= chip.lines => {
                format!("{} has {} lines", chip.label, chip.lines)
            }
            Pin::Line(line) if is_pi && is_first_bus && PI_SPI_LINES.contains(&line) => {
                "SPI has it".to_owned()
            }
            Pin::Line(_) => continue,
        };
        return Err(LinkError::unsupported(
            format!("{signal} cannot be on pin {pin}: {problem}"),
            "move it with --pins",
        ));
    }
    Ok(())
}

/// Leaves to the kernel the selects that it holds, which it names as in `spi0 CS1`. It lowers its
/// own with every transfer, so there can then be no second.
fn share_selects(
    kernel: &impl Kernel,
    chip: &GpioChip,
    mut wiring: Wiring<Pin>,
    selector: &Selector,
    setup: &Setup,
) -> Result<Wiring<Pin>, LinkError> {
    let spi_name = |pin: Pin| {
        let name = kernel.consumer(&chip.path, pin.line()?).ok()??;
        (name.starts_with("spi") && name.contains(" CS")).then_some(name)
    };
    if let Some(name) = spi_name(wiring.cs) {
        let own = (selector.numbers()).map(|(bus, select)| format!("spi{bus} CS{select}"));
        if own.is_some_and(|own| own != name) {
            return Err(LinkError::unsupported(
                format!(
                    "cs cannot be on pin {}: the kernel has it as `{name}`, which is not the select of {selector}",
                    wiring.cs
                ),
                "use the device of that select, or move cs with --pins",
            ));
        }
        wiring.cs = Pin::Spi;
    }
    if wiring.cs == Pin::Spi || wiring.cs1.and_then(spi_name).is_some() {
        if setup.second_select {
            let message =
                "this panel needs two chip selects, but the kernel's SPI driver holds them";
            return Err(LinkError::unsupported(message, OVERLAY_HINT));
        }
        wiring.cs1 = None;
    }
    Ok(wiring)
}

fn explain_request(
    kernel: &impl Kernel,
    chip: &GpioChip,
    wiring: &Wiring<Pin>,
    selector: &Selector,
    error: &io::Error,
) -> LinkError {
    if error.kind() != ErrorKind::ResourceBusy {
        return LinkError::new(
            LinkErrorKind::Unusable,
            format!("the lines of {} cannot be requested: {error}", chip.label),
            "epd needs Linux 5.10 or later, and a line for BUSY that can report edges",
        );
    }
    let user = wiring.connected().find_map(|(signal, pin)| {
        let name = kernel.consumer(&chip.path, pin.line()?).ok()??;
        Some(format!("`{name}`, on line {pin} ({signal})"))
    });
    let mut held = LinkError::held(selector, user.or_else(|| host::holder(&selector.device)));
    held.hint += "; if a driver has the line, move the signal with --pins";
    held
}
