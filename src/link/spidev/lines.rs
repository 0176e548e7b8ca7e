//! Choosing a GPIO line for each signal.

use super::computers::{self, Header};
use super::flash_port;
use super::hats::Hat;
use super::kernel::{Address, GpioChip};
use super::pin::Pin;
use crate::link::pins::Signal;
use crate::link::wiring::Moves;
use crate::link::{LinkError, Setup, Wiring};

const OVERLAY_HINT: &str = "on a Raspberry Pi, put dtoverlay=spi0-0cs in /boot/firmware/config.txt and reboot, so that epd can drive both selects; on another board, give cs and cs1 lines of their own in --pins";

/// The wiring for the SPI device at `address`, on the lines of `chip`. The pins of `hat` are the
/// defaults, if the device leads to a header.
pub fn choose(
    chip: &GpioChip,
    address: Option<Address>,
    hat: Option<&Hat>,
    setup: &Setup,
) -> Result<Wiring<Pin>, LinkError> {
    let header = computers::header(&chip.label, address);
    let defaults = match (header, address, hat) {
        (Some(header), Some(address), Some(hat)) => Some(default_pins(header, address, hat)),
        _ => None,
    };
    let mut moves = Moves::parse(setup, Pin::parse)?;
    // A header's numbers could be anything elsewhere, such as a regulator's enable.
    if defaults.is_none() {
        moves.assume(Signal::Cs, Pin::Spi);
        if let Some(signal) = moves.first_missing() {
            return Err(no_default(signal, chip, address));
        }
    }
    let wiring = moves.apply_to(defaults.as_ref())?;
    for (signal, pin) in wiring.connected() {
        if let Some(problem) = problem_with(signal, pin, chip, header) {
            return Err(LinkError::unsupported(
                format!("{signal} cannot be on pin {pin}: {problem}"),
                "move it with --pins",
            ));
        }
    }
    share_selects(wiring, chip, address, setup)
}

/// A HAT's CS on the header's first select moves to that of the device in use.
fn default_pins(header: &Header, address: Address, hat: &Hat) -> Wiring<Pin> {
    let mut pins = hat.pins;
    if pins.cs == header.select_lines[0] {
        pins.cs = header.select_lines[address.select as usize];
    }
    if pins.cs1 == Some(pins.cs) {
        pins.cs1 = None;
    }
    Wiring {
        cs: Pin::Line(pins.cs),
        dc: pins.dc.map(Pin::Line),
        busy: Pin::Line(pins.busy),
        rst: Pin::Line(pins.rst),
        cs1: pins.cs1.map(Pin::Line),
        pwr: pins.pwr.map(Pin::Line),
    }
}

fn no_default(signal: Signal, chip: &GpioChip, address: Option<Address>) -> LinkError {
    let device = match address {
        Some(address) => address.to_string(),
        None => "this device".to_owned(),
    };
    LinkError::unsupported(
        format!(
            "{signal} has no default line on {} for {device}",
            chip.label
        ),
        "give each signal its line in --pins, as in dc=1,busy=2,rst=3",
    )
}

fn problem_with(
    signal: Signal,
    pin: Pin,
    chip: &GpioChip,
    header: Option<&Header>,
) -> Option<String> {
    let number = match pin {
        Pin::Line(number) => number,
        Pin::Spi if signal == Signal::Cs => return None,
        Pin::Spi => return Some("only cs can be left to the kernel".to_owned()),
    };
    let Some(line) = chip.line(number) else {
        return Some(format!("{} has {} lines", chip.label, chip.lines.len()));
    };
    if header.is_some_and(|header| header.spi_lines.contains(&number)) {
        return Some("SPI has it".to_owned());
    }
    if flash_port::is_memory_line(line) {
        return Some(format!("it is `{}`, a memory chip's", line.name));
    }
    None
}

/// Leaves to the kernel the selects that it holds. It lowers its own with every transfer, so there
/// can then be no second.
fn share_selects(
    mut wiring: Wiring<Pin>,
    chip: &GpioChip,
    address: Option<Address>,
    setup: &Setup,
) -> Result<Wiring<Pin>, LinkError> {
    if let Some(held_as) = kernel_select(chip, wiring.cs) {
        if let Some(own) = address
            && own.to_string() != held_as
        {
            return Err(LinkError::unsupported(
                format!(
                    "cs cannot be on pin {}: the kernel has it as `{held_as}`, and this device is `{own}`",
                    wiring.cs
                ),
                "use the device of that select, or move cs with --pins",
            ));
        }
        wiring.cs = Pin::Spi;
    }
    let second = wiring.cs1.and_then(|pin| kernel_select(chip, pin));
    if wiring.cs == Pin::Spi || second.is_some() {
        if setup.second_select {
            return Err(LinkError::unsupported(
                "this panel needs two chip selects, but the kernel's SPI driver holds them",
                OVERLAY_HINT,
            ));
        }
        wiring.cs1 = None;
    }
    Ok(wiring)
}

/// The name under which the kernel holds the pin as a select, such as `spi0 CS1`.
fn kernel_select(chip: &GpioChip, pin: Pin) -> Option<&str> {
    let consumer = chip.line(pin.line()?)?.consumer.as_deref()?;
    let is_select = consumer.starts_with("spi") && consumer.contains(" CS");
    is_select.then_some(consumer)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::spidev::hats;
    use crate::link::spidev::kernel::Line;

    fn on_a_pi(bus: u32, select: u32, pins: &str) -> Result<Wiring<Pin>, LinkError> {
        let mut lines = vec![Line::default(); 58];
        lines[43].name = "SPIFLASH_CE_N".to_owned();
        let chip = GpioChip {
            path: "/dev/gpiochip0".into(),
            label: "pinctrl-bcm2711".to_owned(),
            lines,
        };
        let address = Address { bus, select };
        let hat = hats::named("waveshare-hat");
        choose(&chip, Some(address), hat, &Setup::with_pins(pins))
    }

    #[test]
    fn each_device_of_the_first_bus_has_its_own_select() {
        assert_eq!(on_a_pi(0, 0, "").unwrap().cs, Pin::Line(8));
        assert_eq!(on_a_pi(0, 1, "").unwrap().cs, Pin::Line(7));
    }

    #[test]
    fn another_bus_gets_none_of_the_headers_pins() {
        let error = on_a_pi(1, 0, "").unwrap_err();
        assert!(error.message.contains("no default line"), "{error}");
        let expected = Wiring {
            cs: Pin::Spi,
            dc: Some(Pin::Line(5)),
            busy: Pin::Line(6),
            rst: Pin::Line(13),
            cs1: None,
            pwr: None,
        };
        assert_eq!(on_a_pi(1, 0, "dc=5,busy=6,rst=13").unwrap(), expected);
    }

    #[test]
    fn the_select_of_the_boot_flash_is_never_driven() {
        for pins in ["cs=43", "cs1=43", "dc=43"] {
            let error = on_a_pi(0, 0, pins).unwrap_err();
            assert!(error.message.contains("SPIFLASH_CE_N"), "{error}");
        }
    }
}
