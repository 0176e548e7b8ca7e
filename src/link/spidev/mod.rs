//! A Raspberry Pi or another Linux board, through spidev and the GPIO character device.
//!
//! `claim` finds and takes the lines and `port` drives them, both through a [`Kernel`]. Only
//! `linux` makes system calls.

mod claim;
#[cfg(target_os = "linux")]
mod linux;
mod port;
mod selector;

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use super::adapter::{Listing, Opened};
use super::byte_bus::ByteLink;
use super::{LinkError, Setup};
use crate::bus::Level;
pub use selector::Selector;

#[derive(Clone, Debug)]
pub struct GpioChip {
    pub path: PathBuf,
    pub label: String,
    pub lines: u32,
}

/// One spidev transfer, in mode 0 with eight bits a word.
#[derive(Debug)]
pub struct Transfer<'a> {
    pub send: Option<&'a [u8]>,
    pub receive: Option<&'a mut [u8]>,
    pub hz: u32,
    /// The kernel leaves its own chip select low afterwards.
    pub keep_selected: bool,
}

/// The system calls, for one SPI device and one request for lines.
pub trait Kernel {
    fn open_spi(&mut self, device: &Path) -> io::Result<()>;
    /// The most that one transfer may hold.
    fn buffer_bytes(&self) -> usize;
    /// With `one_data_line`, answers come in on the data-out pin. This deselects.
    fn set_mode(&mut self, one_data_line: bool) -> io::Result<()>;
    fn transfer(&mut self, transfer: Transfer<'_>) -> io::Result<()>;

    /// Every chip, or why it cannot be opened.
    fn gpio_chips(&self) -> Vec<io::Result<GpioChip>>;
    /// The name that the line's user gave, if it has a user.
    fn consumer(&self, chip: &Path, line: u32) -> io::Result<Option<String>>;
    /// The outputs start high, and the input reports both edges.
    fn request_lines(&mut self, chip: &Path, outputs: &[u32], input: u32) -> io::Result<()>;
    fn set_line(&mut self, line: u32, high: bool) -> io::Result<()>;
    fn level(&mut self, line: u32) -> io::Result<Level>;
    /// The level after the oldest edge that has not been taken. It does not wait.
    fn take_edge(&mut self) -> io::Result<Option<Level>>;

    fn sleep(&mut self, time: Duration);
    fn now(&self) -> Duration;
}

pub fn open_with(
    kernel: impl Kernel + 'static,
    selector: &Selector,
    setup: &Setup,
) -> Result<Opened, LinkError> {
    let port = claim::claim(kernel, selector, setup)?;
    Ok(Opened {
        link: Box::new(ByteLink::new(port, setup.bus)?),
        id: format!("spidev:{}", selector.device.display()),
        // The kernel does not promise that RST and PWR keep their levels once they are released.
        supply_token: None,
    })
}

#[cfg(target_os = "linux")]
pub fn open(selector: &Selector, setup: &Setup) -> Result<Opened, LinkError> {
    open_with(linux::Linux::new(), selector, setup)
}

#[cfg(not(target_os = "linux"))]
pub fn open(selector: &Selector, _: &Setup) -> Result<Opened, LinkError> {
    Err(LinkError::unsupported(
        format!("{selector} cannot be used here: only Linux has spidev"),
        "use an FT232H, or a Firmata board with --adapter serial:PORT",
    ))
}

pub fn list() -> Vec<Listing> {
    let entries = fs::read_dir("/dev").into_iter().flatten().flatten();
    let mut devices: Vec<PathBuf> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("spidev"))
        .map(|entry| entry.path())
        .collect();
    devices.sort();
    let listing = |device: &PathBuf| {
        // Opening one moves no pin.
        let opened = fs::File::options().read(true).write(true).open(device);
        Listing::new(
            vec![format!("spidev:{}", device.display())],
            "Linux SPI".to_owned(),
            opened.err().map(|error| claim::explain_spi(device, &error)),
        )
    };
    devices.iter().map(listing).collect()
}
