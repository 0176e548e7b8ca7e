//! Why a device or a GPIO chip cannot be opened, in the user's terms.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;

use crate::link::{LinkError, LinkErrorKind};

pub fn explain_spi(device: &Path, error: &io::Error) -> LinkError {
    let device = device.display();
    match error.kind() {
        ErrorKind::NotFound => LinkError::new(
            LinkErrorKind::Missing,
            format!("there is no SPI device {device}"),
            "on a Raspberry Pi, put dtparam=spi=on in /boot/firmware/config.txt and reboot; other boards need a spidev overlay",
        ),
        ErrorKind::PermissionDenied => denied(device, "spi"),
        _ => LinkError::unusable(
            format!("{device} cannot be used as an SPI device: {error}"),
            "`epd adapters` lists the devices",
        ),
    }
}

pub fn denied(what: impl Display, group: &str) -> LinkError {
    LinkError::new(
        LinkErrorKind::Denied,
        format!("no permission to open {what}"),
        format!("join its group, as in `sudo usermod -aG {group} $USER`, and log in again"),
    )
}
