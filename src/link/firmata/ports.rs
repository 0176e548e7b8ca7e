//! Opening and listing serial ports.

use std::fs;
use std::io::ErrorKind as Io;
use std::path::Path;
use std::time::Duration;

use serialport::{ErrorKind, SerialPort, SerialPortInfo, SerialPortType};

use crate::link::{LinkError, LinkErrorKind, Listing, ftdi, host};

/// That of the firmware's example sketch.
pub const BAUD: u32 = 115_200;
/// How long one read or write may block.
const PORT_TIMEOUT: Duration = Duration::from_millis(250);

/// The port is locked for as long as it is open, so the lock ends with the process.
pub fn open(port: &str) -> Result<Box<dyn SerialPort>, LinkError> {
    // Terminal programs often take no lock, and opening the port would change it under them.
    if let Some(error) = held(port) {
        return Err(error);
    }
    serialport::new(port, BAUD)
        .timeout(PORT_TIMEOUT)
        // Boards with USB of their own send nothing without DTR, which Windows leaves off.
        .dtr_on_open(true)
        .open()
        .map_err(|error| explain(port, &error))
}

fn held(port: &str) -> Option<LinkError> {
    let holder = host::holder(Path::new(port))?;
    Some(LinkError::held(format!("serial:{port}"), Some(holder)))
}

fn explain(port: &str, error: &serialport::Error) -> LinkError {
    if is_absent(port, error) {
        return LinkError::new(
            LinkErrorKind::Missing,
            format!("there is no serial port {port}"),
            "check the USB cable, as some carry only power; `epd adapters` lists the ports",
        );
    }
    match error.kind {
        ErrorKind::NoDevice => LinkError::held(format!("serial:{port}"), None),
        ErrorKind::Io(Io::PermissionDenied) => LinkError::new(
            LinkErrorKind::Denied,
            format!("no permission to open {port}"),
            "join the port's group, as in `sudo usermod -aG dialout $USER`, and log in again",
        ),
        _ => LinkError::unusable(
            format!("{port} cannot be opened as a serial port: {error}"),
            "`epd adapters` lists the ports",
        ),
    }
}

fn is_absent(port: &str, error: &serialport::Error) -> bool {
    match error.kind {
        ErrorKind::Io(Io::NotFound) => true,
        // It means locked, but on Windows also absent.
        ErrorKind::NoDevice => cfg!(windows) && !is_listed(port),
        _ => false,
    }
}

fn available() -> Vec<SerialPortInfo> {
    // `serialport` panics without this folder, which some containers lack.
    if cfg!(target_os = "linux") && fs::read_dir("/sys/class/tty").is_err() {
        return Vec::new();
    }
    serialport::available_ports().unwrap_or_default()
}

fn is_listed(port: &str) -> bool {
    let port = port.trim_start_matches(r"\\.\");
    available()
        .iter()
        .any(|own| own.port_name.eq_ignore_ascii_case(port))
}

/// The name that udev keeps for this board whatever else is plugged in, if there is one.
pub fn steady_name(port: &str) -> String {
    let node = match fs::canonicalize(port) {
        Ok(node) if cfg!(unix) => node,
        _ => return port.to_owned(),
    };
    for link in host::entries("/dev/serial/by-id") {
        if fs::canonicalize(&link).is_ok_and(|target| target == node) {
            return link.display().to_string();
        }
    }
    node.display().to_string()
}

/// No port is opened, since that restarts many boards. So nothing is known of their firmware.
pub fn list() -> Vec<Listing> {
    let mut ports = available();
    ports.sort_by(|one, other| one.port_name.cmp(&other.port_name));
    ports.into_iter().filter_map(listing).collect()
}

fn listing(port: SerialPortInfo) -> Option<Listing> {
    let SerialPortType::UsbPort(usb) = port.port_type else {
        return None;
    };
    let name = port.port_name;
    // macOS has each port twice, and MPSSE adapters are listed as such.
    if name.starts_with("/dev/tty.") || ftdi::is_mpsse(usb.vid, usb.pid) {
        return None;
    }
    let mut select = vec![
        format!("serial:{}", steady_name(&name)),
        format!("serial:{name}"),
    ];
    select.dedup();
    let product = match usb.product {
        Some(product) => product,
        None => format!("{:04x}:{:04x}", usb.vid, usb.pid),
    };
    Some(Listing {
        serial: usb.serial_number,
        ..Listing::new(select, format!("{product} (needs Firmata)"), held(&name))
    })
}
