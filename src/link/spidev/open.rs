//! Opening and listing SPI devices, on the real kernel or on a stand-in.

use super::attached::Attached;
use super::claim;
use super::kernel::Kernel;
#[cfg(target_os = "linux")]
use super::linux::Linux;
use super::selector::Selector;
use crate::link::byte_link::ByteLink;
use crate::link::flash_guard::FlashGuard;
use crate::link::{LinkError, Listing, Opened, Setup};

/// Takes the device and its lines.
#[cfg(target_os = "linux")]
pub fn open(selector: &Selector, setup: &Setup) -> Result<Opened, LinkError> {
    open_with(Linux::new(), selector, setup)
}

/// Always fails on this system.
#[cfg(not(target_os = "linux"))]
pub fn open(selector: &Selector, _: &Setup) -> Result<Opened, LinkError> {
    Err(LinkError::unsupported(
        format!("{selector} cannot be used here: only Linux has spidev"),
        "use an FT232H, or a Firmata board with --adapter serial:PORT",
    ))
}

/// As `open`, on any kernel.
pub fn open_with(
    kernel: impl Kernel + 'static,
    selector: &Selector,
    setup: &Setup,
) -> Result<Opened, LinkError> {
    let port = claim::claim(kernel, selector, setup)?;
    let link = ByteLink::new(port, setup.bus)?;
    Ok(Opened {
        link: Box::new(FlashGuard::new(link)),
        id: format!("spidev:{}", selector.device.display()),
        // The kernel does not promise that RST and PWR keep their levels once they are released.
        supply_token: None,
    })
}

/// What the board on the device's header says that it is, if it says anything.
#[cfg(target_os = "linux")]
pub fn attached(selector: &Selector) -> Option<Attached> {
    attached_with(&mut Linux::new(), selector)
}

/// Always None on this system.
#[cfg(not(target_os = "linux"))]
pub fn attached(_: &Selector) -> Option<Attached> {
    None
}

/// As `attached`, on any kernel.
pub fn attached_with(kernel: &mut impl Kernel, selector: &Selector) -> Option<Attached> {
    claim::attached_board(kernel, selector)
}

/// A line for each SPI device, usable or not.
#[cfg(target_os = "linux")]
pub fn list() -> Vec<Listing> {
    list_with(&mut Linux::new())
}

/// Always empty on this system.
#[cfg(not(target_os = "linux"))]
pub fn list() -> Vec<Listing> {
    Vec::new()
}

/// As `list`, on any kernel.
pub fn list_with(kernel: &mut impl Kernel) -> Vec<Listing> {
    let mut listings = Vec::new();
    for device in kernel.spi_devices() {
        let select = vec![format!("spidev:{}", device.display())];
        let problem = claim::open_device(kernel, &device).err();
        listings.push(Listing::new(select, "Linux SPI".to_owned(), problem));
    }
    listings
}
