//! Telling, without opening it, that an SPI device leads to a flash chip or an EEPROM.

use std::path::Path;

use super::computers::{self, BootPort};
use super::kernel::{Address, Device, GpioChip, Line};
use crate::link::LinkError;

/// Parts of the names under which device trees declare memories, such as `jedec,spi-nor`.
const MEMORY_WORDS: [&str; 13] = [
    "flash", "eeprom", "spi-nor", "spi-nand", "at25", "at45", "m25p", "mx25", "w25", "s25fl",
    "sst25", "fm25", "mb85rs",
];
/// Parts of the names of their GPIO lines, such as a Pi 4's `SPIFLASH_CE_N`.
const MEMORY_LINE_WORDS: [&str; 3] = ["flash", "eeprom", "boot_cs"];

/// What shows which board this is. Either list may be empty.
pub struct BoardClues<'a> {
    /// From the root of the device tree.
    pub compatible: &'a [String],
    /// Those that this user may open.
    pub gpio_chips: &'a [GpioChip],
}

/// Fails if anything says that the device is a memory.
pub fn check(path: &Path, device: &Device, board: &BoardClues<'_>) -> Result<(), LinkError> {
    let Some(what) = memory_behind(device, board) else {
        return Ok(());
    };
    Err(LinkError::unusable(
        format!(
            "{} leads to {what}, which a panel's commands could erase",
            path.display()
        ),
        "use the header's port; on a Raspberry Pi that is /dev/spidev0.0, which appears once dtparam=spi=on is in /boot/firmware/config.txt and the board has rebooted",
    ))
}

/// Whether the board's own name for a line says that it leads to a memory.
pub fn is_memory_line(line: &Line) -> bool {
    contains_any(&line.name, &MEMORY_LINE_WORDS)
}

fn memory_behind(device: &Device, board: &BoardClues<'_>) -> Option<String> {
    for port in computers::boot_ports() {
        if is_boot_port(device, board, port) {
            return Some(format!("the boot flash of a {}", port.board));
        }
    }
    for name in &device.declared_as {
        if contains_any(name, &MEMORY_WORDS) {
            return Some(format!("a memory chip (`{name}`)"));
        }
    }
    let select = select_line(device.address?, board.gpio_chips)?;
    if is_memory_line(select) {
        return Some(format!("a memory chip (its select is `{}`)", select.name));
    }
    None
}

fn is_boot_port(device: &Device, board: &BoardClues<'_>, port: &BootPort) -> bool {
    if device.controller.as_ref() == Some(&port.controller) {
        return true;
    }
    let has_its_number = device.address.is_some_and(|own| own.bus == port.bus);
    has_its_number && may_be(board, port)
}

/// A board of which nothing is known may be any.
fn may_be(board: &BoardClues<'_>, port: &BootPort) -> bool {
    let is_unknown = board.compatible.is_empty() && board.gpio_chips.is_empty();
    let has_its_tree = board.compatible.contains(&port.compatible);
    let mut chips = board.gpio_chips.iter();
    let has_its_chip = chips.any(|chip| chip.label == port.gpio_label);
    is_unknown || has_its_tree || has_its_chip
}

/// The GPIO line that the kernel lowers for the device, if it uses one.
fn select_line(address: Address, chips: &[GpioChip]) -> Option<&Line> {
    let consumer = Some(address.to_string());
    let mut lines = chips.iter().flat_map(|chip| &chip.lines);
    lines.find(|line| line.consumer == consumer)
}

fn contains_any(name: &str, words: &[&str]) -> bool {
    let name = name.to_lowercase();
    words.iter().any(|word| name.contains(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_bus(bus: u32) -> Device {
        Device {
            address: Some(Address { bus, select: 0 }),
            ..Device::default()
        }
    }

    fn chip(label: &str, lines: Vec<Line>) -> GpioChip {
        GpioChip {
            path: "/dev/gpiochip0".into(),
            label: label.to_owned(),
            lines,
        }
    }

    fn is_refused(device: &Device, compatible: &[&str], gpio_chips: &[GpioChip]) -> bool {
        let compatible: Vec<String> = compatible.iter().map(ToString::to_string).collect();
        let board = BoardClues {
            compatible: &compatible,
            gpio_chips,
        };
        check(Path::new("spi"), device, &board).is_err()
    }

    #[test]
    fn bus_10_is_refused_unless_the_board_is_known_to_be_another() {
        let rp1 = [chip("pinctrl-rp1", vec![])];
        let other = [chip("periphs-banks", vec![])];
        let pi_500 = ["raspberrypi,500", "brcm,bcm2712"];
        assert!(is_refused(&on_bus(10), &pi_500, &other));
        assert!(is_refused(&on_bus(10), &[], &rp1));
        assert!(is_refused(&on_bus(10), &[], &[]));
        assert!(!is_refused(&on_bus(10), &[], &other));
        assert!(!is_refused(&on_bus(10), &["nxp,imx8mp"], &[]));
        assert!(!is_refused(&on_bus(0), &pi_500, &rp1));
    }

    #[test]
    fn the_boot_controller_is_refused_under_any_number() {
        let mut device = on_bus(0);
        device.controller = Some("107d004000.spi".to_owned());
        assert!(is_refused(&device, &["another"], &[]));
    }

    #[test]
    fn a_declared_memory_is_refused_and_the_usual_stand_ins_are_not() {
        for (name, is_memory) in [
            ("jedec,spi-nor", true),
            ("atmel,at25", true),
            ("winbond,W25Q128", true),
            ("flash@0", true),
            ("spidev@0", false),
            ("rohm,dh2228fv", false),
            ("armbian,spi-dev", false),
        ] {
            let mut device = on_bus(1);
            device.declared_as = vec![name.to_owned()];
            assert_eq!(is_refused(&device, &[], &[]), is_memory, "{name}");
        }
    }

    #[test]
    fn a_select_that_is_named_for_a_flash_gives_its_device_away() {
        let select = Line {
            name: "SPIFLASH_CE_N".to_owned(),
            consumer: Some("spi0 CS0".to_owned()),
        };
        let chips = [chip("pinctrl-bcm2711", vec![select])];
        assert!(is_refused(&on_bus(0), &[], &chips));
        assert!(!is_refused(&on_bus(1), &[], &chips));
    }
}
