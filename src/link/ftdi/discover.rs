//! Finding FTDI adapters on USB.

use std::path::Path;

use nusb::{DeviceInfo, MaybeFuture};

use super::chips::{self, VENDOR};
use super::found::Found;
use super::selector::{Device, Selector};
use crate::link::{LinkError, LinkErrorKind, Listing};

/// Channel A of every chip that has an MPSSE.
pub fn every_selector() -> Result<Vec<Selector>, LinkError> {
    let mut capable = attached()?;
    capable.retain(|found| found.chip.has_mpsse());
    if capable.is_empty() {
        return Err(chips::none_attached());
    }
    Ok(capable.into_iter().map(|found| found.selector).collect())
}

/// The one channel that `wanted` names.
pub fn find(wanted: &Selector) -> Result<Found, LinkError> {
    let (mut matching, others): (Vec<Found>, Vec<Found>) = attached()?
        .into_iter()
        .partition(|found| found.matches(&wanted.device));
    if matching.len() > 1 {
        return Err(ambiguous(wanted, &matching));
    }
    let Some(mut found) = matching.pop() else {
        return Err(no_match(wanted, &others));
    };
    found.selector.channel = wanted.channel;
    if wanted.channel >= found.chip.channels {
        return Err(found.lacks_mpsse());
    }
    Ok(found)
}

/// A line for each channel that has an MPSSE, and for each chip that has none.
pub fn list() -> Result<Vec<Listing>, LinkError> {
    let mut listings = Vec::new();
    for mut found in attached()? {
        for channel in 0..found.chip.channels.max(1) {
            found.selector.channel = channel;
            listings.push(found.listing());
        }
    }
    Ok(listings)
}

/// Channel A of every chip, selected by its serial where no other chip shares that.
fn attached() -> Result<Vec<Found>, LinkError> {
    let mut devices = usb_devices()?;
    devices.sort_by_key(|info| (info.bus_id().to_owned(), info.port_chain().to_vec()));
    let mut attached: Vec<Found> = devices.into_iter().map(Found::new).collect();
    let serials: Vec<String> = attached
        .iter()
        .filter_map(|found| found.serial.clone())
        .collect();
    for found in &mut attached {
        if let Some(own) = &found.serial
            && serials.iter().filter(|serial| *serial == own).count() == 1
        {
            found.selector.device = Device::Serial(own.clone());
        }
    }
    Ok(attached)
}

fn usb_devices() -> Result<Vec<DeviceInfo>, LinkError> {
    // A machine with no USB at all, such as a container, has no adapters.
    if cfg!(target_os = "linux") && !Path::new("/sys/bus/usb").exists() {
        return Ok(Vec::new());
    }
    let devices = nusb::list_devices().wait().map_err(|error| {
        LinkError::new(
            LinkErrorKind::Missing,
            format!("USB devices cannot be listed: {error}"),
            "check that this system gives access to USB",
        )
    })?;
    Ok(devices.filter(|info| info.vendor_id() == VENDOR).collect())
}

fn ambiguous(wanted: &Selector, matching: &[Found]) -> LinkError {
    let count = matching.len();
    let first = &matching[0].selector;
    LinkError::new(
        LinkErrorKind::Ambiguous,
        format!("{count} adapters match `{wanted}`: {}", names(matching)),
        format!("choose one, as in --adapter {first}, or use --adapter all"),
    )
}

fn no_match(wanted: &Selector, attached: &[Found]) -> LinkError {
    match attached.first() {
        None => chips::none_attached(),
        Some(other) if wanted.device == Device::Only => other.lacks_mpsse(),
        Some(_) => LinkError::new(
            LinkErrorKind::Missing,
            format!("no adapter matches `{wanted}`"),
            format!("attached: {}", names(attached)),
        ),
    }
}

fn names(adapters: &[Found]) -> String {
    let names: Vec<String> = adapters
        .iter()
        .map(|found| found.selector.to_string())
        .collect();
    names.join(", ")
}
