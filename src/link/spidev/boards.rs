//! What is known of particular boards.

use super::kernel::Address;
use super::pin::Pin::{self, Line};
use crate::link::Wiring;

/// The default pins for one SPI device of one family of boards.
pub struct Header {
    /// The labels of the GPIO chip. Its number changes with the kernel.
    labels: &'static [&'static str],
    address: Address,
    /// MISO, MOSI and SCK. Requesting one takes it from SPI until the next boot.
    pub spi_lines: [u32; 3],
    pub wiring: Wiring<Pin>,
}

/// A port that leads to the flash from which a family of boards boots.
pub struct BootPort {
    pub board: &'static str,
    /// The kernel's name for the controller, which stays the same whatever the bus's number.
    pub controller: &'static str,
    /// The number that the board's device tree gives the bus.
    pub bus: u32,
    /// In the root of the board's device tree.
    pub compatible: &'static str,
    /// Of a GPIO chip that only these boards have.
    pub gpio_label: &'static str,
}

/// A Pi 5, a Pi 4 and the older ones.
const RASPBERRY_PI: &[&str] = &["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];
const WAVESHARE_HAT: Wiring<Pin> = Wiring {
    cs: Line(8),
    dc: Some(Line(25)),
    busy: Line(24),
    rst: Line(17),
    cs1: Some(Line(7)),
    pwr: Some(Line(18)),
};

const HEADERS: [Header; 2] = [
    Header {
        labels: RASPBERRY_PI,
        address: Address { bus: 0, select: 0 },
        spi_lines: [9, 10, 11],
        wiring: WAVESHARE_HAT,
    },
    Header {
        labels: RASPBERRY_PI,
        address: Address { bus: 0, select: 1 },
        spi_lines: [9, 10, 11],
        wiring: Wiring {
            cs: Line(7),
            cs1: None,
            ..WAVESHARE_HAT
        },
    },
];

/// From bcm2712-rpi-5-b.dts. The Pi 500 and the Compute Module 5 have the same processor.
pub const BOOT_PORTS: [BootPort; 1] = [BootPort {
    board: "Raspberry Pi 5",
    controller: "107d004000.spi",
    bus: 10,
    compatible: "brcm,bcm2712",
    gpio_label: "pinctrl-rp1",
}];

/// Whether a GPIO chip is that of a known board's header.
pub fn is_header_chip(label: &str) -> bool {
    HEADERS.iter().any(|header| header.labels.contains(&label))
}

/// Default pins belong to one device. With another, they could lead anywhere.
pub fn header(label: &str, address: Address) -> Option<&'static Header> {
    HEADERS
        .iter()
        .find(|header| header.labels.contains(&label) && header.address == address)
}
