//! Finding FTDI adapters on USB, and taking one without taking it from anybody.

use std::fs;
use std::path::PathBuf;

use nusb::{DeviceInfo, ErrorKind, Interface, MaybeFuture};

use super::Pin;
use super::selector::{Device, Selector};
use crate::link::adapter::Listing;
use crate::link::pins::Wiring;
use crate::link::{LinkError, LinkErrorKind, host};

const VENDOR: u16 = 0x0403;
const PRODUCTS: [u16; 3] = [0x6010, 0x6011, 0x6014];
/// Windows' ERROR_ACCESS_DENIED and ERROR_SHARING_VIOLATION.
const IN_USE: [u32; 2] = [5, 32];
const WINUSB_HINT: &str = "bind the WinUSB driver to it, for example with Zadig";

struct Chip {
    /// bcdDevice, which tells apart the chips that share a product ID.
    version: u16,
    name: &'static str,
    /// Channels with an MPSSE that reaches 30 MHz.
    channels: u8,
    has_c_bank: bool,
}

const CHIPS: [Chip; 6] = [
    Chip {
        version: 0x0900,
        name: "FT232H",
        channels: 1,
        has_c_bank: true,
    },
    Chip {
        version: 0x0700,
        name: "FT2232H",
        channels: 2,
        has_c_bank: true,
    },
    Chip {
        version: 0x0800,
        name: "FT4232H",
        channels: 2,
        has_c_bank: false,
    },
    Chip {
        version: 0x0500,
        name: "FT2232C/D",
        channels: 0,
        has_c_bank: false,
    },
    Chip {
        version: 0x0600,
        name: "FT232R",
        channels: 0,
        has_c_bank: false,
    },
    Chip {
        version: 0,
        name: "FTDI chip",
        channels: 0,
        has_c_bank: false,
    },
];

/// One channel of one attached chip.
pub struct Found {
    info: DeviceInfo,
    chip: &'static Chip,
    /// By serial where that is unique, else by port path.
    pub selector: Selector,
}

/// Whether a USB device is one of the chips that this module drives.
pub fn is_mpsse(vendor: u16, product: u16) -> bool {
    vendor == VENDOR && PRODUCTS.contains(&product)
}

/// Group-based, because `uaccess` does not cover SSH logins and CI runners.
pub fn udev_rules() -> String {
    let rule = |product: u16| {
        format!(
            "SUBSYSTEM==\"usb\", ATTR{{idVendor}}==\"{VENDOR:04x}\", ATTR{{idProduct}}==\"{product:04x}\", GROUP=\"plugdev\", MODE=\"0660\"\n"
        )
    };
    PRODUCTS.map(rule).concat()
}

fn attached() -> Result<Vec<Found>, LinkError> {
    let devices: Vec<DeviceInfo> = match nusb::list_devices().wait() {
        Ok(devices) => devices.filter(|info| info.vendor_id() == VENDOR).collect(),
        // A machine with no USB at all, such as a container, has no adapters.
        Err(_) if cfg!(target_os = "linux") && !fs::exists("/sys/bus/usb").unwrap_or(false) => {
            Vec::new()
        }
        Err(error) => {
            let message = format!("USB devices cannot be listed: {error}");
            return Err(LinkError::new(
                LinkErrorKind::Missing,
                message,
                "check that this system gives access to USB",
            ));
        }
    };
    let mut found: Vec<Found> = devices
        .iter()
        .map(|info| {
            let is_it = |chip: &&Chip| chip.version == info.device_version();
            let is_unique = |own: &&str| {
                devices
                    .iter()
                    .filter(|other| serial(other) == Some(own))
                    .count()
                    == 1
            };
            let device = match serial(info).filter(is_unique) {
                Some(serial) => Device::Serial(serial.to_owned()),
                None => Device::Path(port_path(info)),
            };
            let chip = CHIPS.iter().find(is_it).unwrap_or(&CHIPS[CHIPS.len() - 1]);
            Found {
                info: info.clone(),
                chip,
                selector: Selector { device, channel: 0 },
            }
        })
        .collect();
    found.sort_by_key(|found| {
        (
            found.info.bus_id().to_owned(),
            found.info.port_chain().to_vec(),
        )
    });
    Ok(found)
}

/// A blank EEPROM gives no serial, or garbage.
fn serial(info: &DeviceInfo) -> Option<&str> {
    let is_text = |serial: &&str| {
        !serial.is_empty() && serial.chars().all(|c| c.is_ascii_graphic() || c == ' ')
    };
    info.serial_number().map(str::trim).filter(is_text)
}

/// `1-2.3`, as Linux and labgrid write it.
fn port_path(info: &DeviceInfo) -> String {
    let ports: Vec<String> = info.port_chain().iter().map(u8::to_string).collect();
    let bus = info
        .bus_id()
        .parse::<u8>()
        .map_or(info.bus_id().to_owned(), |bus| bus.to_string());
    format!("{bus}-{}", ports.join("."))
}

fn names(found: &[Found]) -> String {
    found
        .iter()
        .map(|found| found.selector.to_string())
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn denied(adapter: impl std::fmt::Display) -> LinkError {
    let hint = format!(
        "install these udev rules, then replug the adapter and log in again:\n{}\
         \n  epd adapters --udev-rules | sudo tee /etc/udev/rules.d/70-epd.rules\
         \n  sudo groupadd -f -r plugdev && sudo usermod -aG plugdev $USER\
         \n  sudo udevadm control --reload",
        udev_rules()
    );
    LinkError::new(
        LinkErrorKind::Denied,
        format!("no permission to open {adapter}"),
        hint,
    )
}

pub fn none_attached() -> LinkError {
    LinkError::new(
        LinkErrorKind::Missing,
        "no FT232H, FT2232H or FT4232H adapter is attached",
        "check the USB cable, as some carry only power; `epd adapters` lists what is there, and `--adapter sim` needs no hardware",
    )
}

pub fn every_selector() -> Result<Vec<Selector>, LinkError> {
    let capable = attached()?
        .into_iter()
        .filter(|found| found.chip.channels > 0);
    let selectors: Vec<Selector> = capable.map(|found| found.selector).collect();
    if selectors.is_empty() {
        Err(none_attached())
    } else {
        Ok(selectors)
    }
}

pub fn find(wanted: &Selector) -> Result<Found, LinkError> {
    let (mut matching, others): (Vec<Found>, Vec<Found>) =
        attached()?
            .into_iter()
            .partition(|found| match &wanted.device {
                Device::Only => found.chip.channels > 0,
                Device::Serial(text) => {
                    serial(&found.info).is_some_and(|own| own.eq_ignore_ascii_case(text))
                }
                Device::Path(path) => port_path(&found.info) == *path,
            });
    if matching.len() > 1 {
        let message = format!(
            "{} adapters match `{wanted}`: {}",
            matching.len(),
            names(&matching)
        );
        let hint = format!(
            "choose one, as in --adapter {}, or use --adapter all",
            matching[0].selector
        );
        return Err(LinkError::new(LinkErrorKind::Ambiguous, message, hint));
    }
    let Some(mut found) = matching.pop() else {
        return Err(match others.first() {
            None => none_attached(),
            Some(other) if wanted.device == Device::Only => other.unsupported(),
            Some(_) => LinkError::new(
                LinkErrorKind::Missing,
                format!("no adapter matches `{wanted}`"),
                format!("attached: {}", names(&others)),
            ),
        });
    };
    found.selector.channel = wanted.channel;
    if wanted.channel >= found.chip.channels {
        Err(found.unsupported())
    } else {
        Ok(found)
    }
}

pub fn list() -> Result<Vec<Listing>, LinkError> {
    let mut listings = Vec::new();
    for mut found in attached()? {
        for channel in 0..found.chip.channels.max(1) {
            found.selector.channel = channel;
            let by_path = Selector {
                device: Device::Path(port_path(&found.info)),
                channel,
            };
            let mut select = vec![found.selector.to_string(), by_path.to_string()];
            select.dedup();
            listings.push(Listing {
                serial: serial(&found.info).map(str::to_owned),
                usb_path: Some(port_path(&found.info)),
                ..Listing::new(select, found.chip.name.to_owned(), found.problem())
            });
        }
    }
    Ok(listings)
}

impl Found {
    pub fn check_wiring(&self, wiring: &Wiring<Pin>) -> Result<(), LinkError> {
        match wiring
            .connected()
            .find(|(_, pin)| pin.is_in_c_bank() && !self.chip.has_c_bank)
        {
            None => Ok(()),
            Some((signal, pin)) => Err(LinkError::unsupported(
                format!(
                    "{signal} cannot be on {pin}: the {} has no C pins",
                    self.chip.name
                ),
                "use D3 to D7",
            )),
        }
    }

    /// The claim is the lock. The kernel drops it with the process, and `nusb` detaches any driver
    /// but the one through which another program holds the device.
    pub fn claim(&self) -> Result<Interface, LinkError> {
        let device = self
            .info
            .open()
            .wait()
            .map_err(|error| self.explain(&error))?;
        if let Some(held) = self.held_as_serial_port() {
            return Err(held);
        }
        if device.active_configuration().is_err() {
            device
                .set_configuration(1)
                .wait()
                .map_err(|error| self.explain(&error))?;
        }
        device
            .detach_and_claim_interface(self.selector.channel)
            .wait()
            .map_err(|error| self.explain(&error))
    }

    /// What would stop `claim`, found without disturbing anything.
    fn problem(&self) -> Option<LinkError> {
        if self.chip.channels == 0 {
            return Some(self.unsupported());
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
        let driver = self
            .sysfs_interface()
            .and_then(|folder| fs::read_link(folder.join("driver")).ok());
        if driver.is_some_and(|driver| driver.ends_with("usbfs")) {
            return Some(self.held());
        }
        self.held_as_serial_port()
    }

    fn unsupported(&self) -> LinkError {
        LinkError::new(
            LinkErrorKind::Unusable,
            format!(
                "{} has no high-speed MPSSE on that channel: it is an {}",
                self.selector, self.chip.name
            ),
            "use an FT232H, or channel A or B of an FT2232H or FT4232H",
        )
    }

    fn explain(&self, error: &nusb::Error) -> LinkError {
        let message = format!("{} cannot be opened: {error}", self.selector);
        match error.kind() {
            ErrorKind::Busy => self.held(),
            // `nusb` gives no kind to what Windows says of a WinUSB device that is open elsewhere.
            _ if cfg!(windows) && error.os_error().is_some_and(|code| IN_USE.contains(&code)) => {
                self.held()
            }
            // It says the same of a device that sysfs shows, but that has no node in a container.
            ErrorKind::Disconnected
                if !self.sysfs_interface().is_some_and(|path| path.exists()) =>
            {
                LinkError::lost(error)
            }
            ErrorKind::PermissionDenied if cfg!(target_os = "linux") => denied(&self.selector),
            _ if cfg!(windows) => LinkError::new(LinkErrorKind::Denied, message, WINUSB_HINT),
            _ => LinkError::new(
                LinkErrorKind::Denied,
                message,
                "replug it; a container needs /dev/bus/usb passed in",
            ),
        }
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
        let mut entries = fs::read_dir(self.sysfs_interface()?)
            .ok()?
            .flatten()
            .map(|entry| entry.file_name());
        let port = PathBuf::from("/dev")
            .join(entries.find(|name| name.to_string_lossy().starts_with("ttyUSB"))?);
        let holder = format!("{}, as {}", host::holder(&port)?, port.display());
        Some(LinkError::held(&self.selector, Some(holder)))
    }

    fn sysfs_interface(&self) -> Option<PathBuf> {
        let path = format!(
            "/sys/bus/usb/devices/{}:1.{}",
            port_path(&self.info),
            self.selector.channel
        );
        cfg!(target_os = "linux").then(|| path.into())
    }

    pub fn device_node(&self) -> Option<PathBuf> {
        let path = format!(
            "/dev/bus/usb/{:0>3}/{:03}",
            self.info.bus_id(),
            self.info.device_address()
        );
        cfg!(target_os = "linux").then(|| path.into())
    }
}
