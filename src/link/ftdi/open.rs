//! From a selector to a link.

use super::selector::Selector;
use super::spi::FtdiLink;
use super::start::{self, Supply};
use super::usb::Usb;
use super::{discover, pin};
use crate::link::flash_guard::FlashGuard;
use crate::link::{LinkError, Opened, Setup, host};

/// Finds the adapter, takes it, and puts its pins at their idle levels.
pub fn open(selector: &Selector, setup: &Setup) -> Result<Opened, LinkError> {
    let wiring = pin::wiring(setup)?;
    let found = discover::find(selector)?;
    found.chip.check_wiring(&wiring)?;
    let mut usb = Usb::new(found.claim()?, found.selector.channel)?;
    let supply = start::enter_mpsse(&mut usb, found.chip, &wiring)?;
    let link = FtdiLink::new(Box::new(usb), setup, wiring)?;
    let supply_token = match supply {
        Supply::Steady => found.device_node().and_then(|node| host::plug_token(&node)),
        Supply::MayHaveBeenCut => None,
    };
    Ok(Opened {
        link: Box::new(FlashGuard::new(link)),
        id: found.selector.to_string(),
        supply_token,
    })
}
