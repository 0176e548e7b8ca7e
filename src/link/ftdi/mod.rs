//! FT232H, FT2232H and FT4232H adapters, through their MPSSE.
//!
//! `spi` drives the pins with `ftdi-embedded-hal`, whose commands gather in `queue` and leave
//! through a [`Transport`]: `usb`, or the simulator.

mod discover;
mod pin;
mod queue;
mod selector;
mod spi;
mod usb;

use std::time::Duration;

use super::adapter::Opened;
use super::{LinkError, Setup, host};
pub use discover::{denied, every_selector, is_mpsse, list, none_attached, udev_rules};
pub use pin::{DEFAULT_WIRING, Pin, wiring};
pub use selector::Selector;
pub use spi::FtdiLink;

/// A pipe to an MPSSE, and the clock on its side.
pub trait Transport {
    fn write(&mut self, commands: &[u8], timeout: Duration) -> Result<(), LinkError>;
    fn read(&mut self, count: usize, timeout: Duration) -> Result<Vec<u8>, LinkError>;
    fn sleep(&mut self, time: Duration);
    fn now(&self) -> Duration;
}

pub fn open(selector: &Selector, setup: &Setup) -> Result<Opened, LinkError> {
    let wiring = wiring(setup)?;
    let found = discover::find(selector)?;
    found.check_wiring(&wiring)?;
    let transport = usb::Usb::open(&found)?;
    // Opening the chip lets every pin float for a moment, which may cut a switched supply.
    let node = found.device_node().filter(|_| wiring.pwr.is_none());
    Ok(Opened {
        link: Box::new(FtdiLink::new(Box::new(transport), setup, wiring)?),
        id: found.selector.to_string(),
        supply_token: node.and_then(|node| host::plug_token(&node)),
    })
}
