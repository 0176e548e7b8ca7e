//! What is known of particular Linux boards, from `boards/computers.toml`.

use std::path::PathBuf;
use std::sync::LazyLock;

use serde::Deserialize;

use super::kernel::Address;

static COMPUTERS: LazyLock<Computers> = LazyLock::new(|| {
    let text = include_str!("../../../boards/computers.toml");
    toml::from_str(text).expect("the tests parse this built-in file")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Computers {
    header: Vec<Header>,
    boot_port: Vec<BootPort>,
}

/// The pin header of one family of boards.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Header {
    gpio_labels: Vec<String>,
    /// The one bus that a HAT's SPI pins are on.
    spi_bus: u32,
    /// MISO, MOSI and SCK. Requesting one takes it from SPI until the next boot.
    pub spi_lines: Vec<u32>,
    /// Of the bus's devices, in order.
    pub select_lines: Vec<u32>,
    /// The one that a HAT's I2C pins are on.
    pub i2c_bus: PathBuf,
    /// Taken to be there when nothing says otherwise.
    pub usual_hat: String,
}

/// A port that leads to the flash from which a family of boards boots.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BootPort {
    pub board: String,
    /// The kernel's name for the controller, which stays the same whatever the bus's number.
    pub controller: String,
    /// The number that the board's device tree gives the bus.
    pub bus: u32,
    /// In the root of the board's device tree.
    pub compatible: String,
    /// Of a GPIO chip that only these boards have.
    pub gpio_label: String,
}

impl Header {
    fn is_on(&self, gpio_label: &str) -> bool {
        self.gpio_labels.iter().any(|own| own == gpio_label)
    }

    fn has(&self, address: Address) -> bool {
        address.bus == self.spi_bus && (address.select as usize) < self.select_lines.len()
    }
}

pub fn boot_ports() -> &'static [BootPort] {
    &COMPUTERS.boot_port
}

/// Whether a GPIO chip is that of a known board's header.
pub fn is_header_chip(gpio_label: &str) -> bool {
    let mut headers = COMPUTERS.header.iter();
    headers.any(|header| header.is_on(gpio_label))
}

/// The header that a device leads to. With any other device, a HAT's pins could lead anywhere.
pub fn header(gpio_label: &str, address: Option<Address>) -> Option<&'static Header> {
    let address = address?;
    let mut headers = COMPUTERS.header.iter();
    headers.find(|header| header.is_on(gpio_label) && header.has(address))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::spidev::hats;

    #[test]
    fn every_header_names_a_hat_that_exists() {
        for header in &COMPUTERS.header {
            assert!(hats::named(&header.usual_hat).is_some());
        }
    }

    #[test]
    fn only_the_headers_own_devices_lead_to_it() {
        for (bus, select, is_on_it) in [(0, 0, true), (0, 1, true), (0, 2, false), (10, 0, false)] {
            let found = header("pinctrl-rp1", Some(Address { bus, select }));
            assert_eq!(found.is_some(), is_on_it, "{bus}.{select}");
        }
        assert!(header("pinctrl-rp1", None).is_none());
    }
}
