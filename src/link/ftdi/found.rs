//! One channel of one attached chip, and taking it without taking it from anybody.

use std::fs;
use std::path::{Path, PathBuf};

use nusb::{DeviceInfo, ErrorKind, Interface, MaybeFuture};

use super::chips::{self, Chip};
use super::selector::{Device, Selector};
use crate::link::{LinkError, LinkErrorKind, Listing, host};

/// Windows' ERROR_ACCESS_DENIED and ERROR_SHARING_VIOLATION.
const IN_USE: [u32; 2] = [5, 32];
const WINUSB_HINT: &str = "bind the WinUSB driver to it, for example with Zadig";

/// A channel that has been seen on USB, but not opened.
pub struct Found {
    info: DeviceInfo,
    pub chip: Chip,
    pub serial: Option<String>,
    /// `1-2.3`, as Linux and labgrid write it.
    pub port_path: String,
    /// Names this channel and no other.
    pub selector: Selector,
}

impl Found {
    /// Channel A, selected by its port path.
    pub fn new(info: DeviceInfo) -> Self {
        let port_path = port_path(info.bus_id(), info.port_chain());
        Self {
            chip: Chip::with_release(info.device_version()),
            serial: info.serial_number().and_then(usable_serial),
            selector: Selector {
                device: Device::Path(port_path.clone()),
                channel: 0,
            },
            port_path,
            info,
        }
    }

    pub fn matches(&self, wanted: &Device) -> bool {
        match (wanted, &self.serial) {
            (Device::Only, _) => self.chip.has_mpsse(),
            (Device::Path(path), _) => self.port_path == *path,
            (Device::Serial(wanted), Some(own)) => own.eq_ignore_ascii_case(wanted),
            (Device::Serial(_), None) => false,
        }
    }

    pub fn listing(&self) -> Listing {
        let by_path = Selector {
            device: Device::Path(self.port_path.clone()),
            channel: self.selector.channel,
        };
        let mut select = vec![self.selector.to_string(), by_path.to_string()];
        select.dedup();
        Listing {
            serial: self.serial.clone(),
            usb_path: Some(self.port_path.clone()),
            ..Listing::new(select, self.chip.name.to_owned(), self.problem())
        }
    }

    /// The claim is the lock. The kernel drops it with the process, and `nusb` detaches any driver
    /// but the one through which another program holds the device.
    pub fn claim(&self) -> Result<Interface, LinkError> {
        let opened = self.info.open().wait();
        let device = opened.map_err(|error| self.explain(&error))?;
        if let Some(held) = self.held_as_serial_port() {
            return Err(held);
        }
        if device.active_configuration().is_err() {
            let configured = device.set_configuration(1).wait();
            configured.map_err(|error| self.explain(&error))?;
        }
        let claim = device.detach_and_claim_interface(self.selector.channel);
        claim.wait().map_err(|error| self.explain(&error))
    }

    /// What would stop `claim`, found without disturbing anything.
    fn problem(&self) -> Option<LinkError> {
        if !self.chip.has_mpsse() {
            return Some(self.lacks_mpsse());
        }
        if let Err(error) = self.info.open().wait() {
            return Some(self.explain(&error));
        }
        // There, opening succeeds whatever the driver is. usbccgp has one for each channel under it.
        #[cfg(windows)]
        {
            let driver = self.info.driver().unwrap_or("none").to_lowercase();
            if driver != "winusb" && driver != "usbccgp" {
                let message = format!("{} has the driver `{driver}`", self.selector);
                return Some(LinkError::new(LinkErrorKind::Denied, message, WINUSB_HINT));
            }
        }
        let driver = fs::read_link(self.sysfs_interface()?.join("driver"));
        if driver.is_ok_and(|driver| driver.ends_with("usbfs")) {
            return Some(self.held());
        }
        self.held_as_serial_port()
    }

    pub fn lacks_mpsse(&self) -> LinkError {
        LinkError::unusable(
            format!(
                "{} has no high-speed MPSSE on that channel: it is an {}",
                self.selector, self.chip.name
            ),
            "use an FT232H, or channel A or B of an FT2232H or FT4232H",
        )
    }

    fn explain(&self, error: &nusb::Error) -> LinkError {
        // `nusb` gives no kind to what Windows says of a WinUSB device that is open elsewhere.
        let is_in_use = error.os_error().is_some_and(|code| IN_USE.contains(&code));
        if error.kind() == ErrorKind::Busy || (cfg!(windows) && is_in_use) {
            return self.held();
        }
        // A device that sysfs shows is still there, and only lacks its node, as in a container.
        let is_in_sysfs = self.sysfs_interface().is_some_and(|path| path.exists());
        if error.kind() == ErrorKind::Disconnected && !is_in_sysfs {
            return LinkError::lost(error);
        }
        if error.kind() == ErrorKind::PermissionDenied && cfg!(target_os = "linux") {
            return chips::denied(&self.selector);
        }
        let hint = if cfg!(windows) {
            WINUSB_HINT
        } else {
            "replug it; a container needs /dev/bus/usb passed in"
        };
        let message = format!("{} cannot be opened: {error}", self.selector);
        LinkError::new(LinkErrorKind::Denied, message, hint)
    }

    fn held(&self) -> LinkError {
        let holder = self.device_node().and_then(|node| host::holder(&node));
        let mut held = LinkError::held(&self.selector, holder);
        if cfg!(target_os = "macos") {
            held.hint += "; FTDI's own serial driver holds it too, if that is installed";
        }
        held
    }

    /// Detaching the kernel's driver would take its serial port from whoever has that open.
    fn held_as_serial_port(&self) -> Option<LinkError> {
        let entries = host::entries(self.sysfs_interface()?);
        let mut names = entries.iter().map(|entry| host::file_name(entry));
        let name = names.find(|name| name.starts_with("ttyUSB"))?;
        let port = Path::new("/dev").join(name);
        let holder = format!("{}, as {}", host::holder(&port)?, port.display());
        Some(LinkError::held(&self.selector, Some(holder)))
    }

    fn sysfs_interface(&self) -> Option<PathBuf> {
        if !cfg!(target_os = "linux") {
            return None;
        }
        let name = format!("{}:1.{}", self.port_path, self.selector.channel);
        Some(Path::new("/sys/bus/usb/devices").join(name))
    }

    pub fn device_node(&self) -> Option<PathBuf> {
        if !cfg!(target_os = "linux") {
            return None;
        }
        let bus = self.info.bus_id();
        let address = self.info.device_address();
        Some(format!("/dev/bus/usb/{bus:0>3}/{address:03}").into())
    }
}

/// A blank EEPROM gives no serial, or garbage.
fn usable_serial(serial: &str) -> Option<String> {
    let serial = serial.trim();
    let is_text = serial.chars().all(|c| c.is_ascii_graphic() || c == ' ');
    if serial.is_empty() || !is_text {
        return None;
    }
    Some(serial.to_owned())
}

fn port_path(bus_id: &str, port_chain: &[u8]) -> String {
    let ports: Vec<String> = port_chain.iter().map(u8::to_string).collect();
    let ports = ports.join(".");
    match bus_id.parse::<u8>() {
        Ok(number) => format!("{number}-{ports}"),
        Err(_) => format!("{bus_id}-{ports}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_port_path_drops_the_zeros_of_a_bus_number() {
        assert_eq!(port_path("001", &[2, 3]), "1-2.3");
        assert_eq!(port_path("PCIROOT(0)", &[4]), "PCIROOT(0)-4");
    }

    #[test]
    fn the_garbage_of_a_blank_eeprom_is_no_serial() {
        assert_eq!(usable_serial(" FT 12 ").as_deref(), Some("FT 12"));
        for garbage in ["", " ", "\u{ffff}\u{ffff}", "A\u{1b}"] {
            assert_eq!(usable_serial(garbage), None);
        }
    }
}
