//! How well some bytes fit a controller's layout.

use super::compressed;
use crate::profile::Controller;
use crate::profile::field::{FieldValue, decode_all, value_of};
use crate::profile::memory::{Limits, Otp};

/// How many bytes early a slipped dump has every sixth byte.
const SLIP: usize = 6;

/// The signs of a layout that a dump shows, the weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// A bank's marker is missing.
    Contrary,
    /// Nothing speaks for it or against it.
    Unknown,
    /// It has the marker, and its temperature limits rise.
    Fair,
    /// It stores a resolution that the chip can drive, or its stream expands to whole tables.
    Sure,
}

/// The layout to decode by, and the bytes to decode.
pub(super) struct Reading {
    pub otp: Otp,
    /// The name of the controller whose layout it is, if that is another.
    pub borrowed_from: Option<String>,
    /// The dump with its slipped bytes moved back, if it had any.
    pub repaired: Option<Vec<u8>>,
    pub fit: Fit,
}

/// `data` may be only the start of a dump.
pub fn fit(controller: &Controller, data: &[u8]) -> Fit {
    best_reading(controller, data).map_or(Fit::Contrary, |reading| reading.fit)
}

/// None if the controller has no dump.
pub(super) fn best_reading(controller: &Controller, data: &[u8]) -> Option<Reading> {
    let otp = controller.otp.as_ref()?;
    let own = reading_by(otp, controller, data);
    if own.fit != Fit::Sure
        && let Some(id) = &otp.or_that_of
        && let Ok(other) = Controller::named(id)
    {
        let mut borrowed = reading_by(other.otp.as_ref()?, controller, data);
        if borrowed.fit == Fit::Sure {
            borrowed.borrowed_from = Some(other.name);
            return Some(borrowed);
        }
    }
    Some(own)
}

fn reading_by(otp: &Otp, controller: &Controller, data: &[u8]) -> Reading {
    let mut reading = Reading {
        otp: otp.clone(),
        borrowed_from: None,
        repaired: None,
        fit: fit_as_is(otp, controller, data),
    };
    // The slip loses the marker. So that a lost marker alone is not taken for a slip, moving the
    // bytes back must do more than putting the marker back does.
    if let Some(marked) = with_marker(otp, data)
        && fit_as_is(otp, controller, &marked) != Fit::Sure
    {
        let repaired = moved_back(data, marked);
        if fit_as_is(otp, controller, &repaired) == Fit::Sure {
            reading.fit = Fit::Sure;
            reading.repaired = Some(repaired);
        }
    }
    reading
}

/// The dump with a first bank's marker in place.
pub(super) fn with_marker(otp: &Otp, data: &[u8]) -> Option<Vec<u8>> {
    let mut marked = data.to_vec();
    *marked.first_mut()? = otp.marker?.0;
    Some(marked)
}

/// Undoes a fault of some firmware, which saves every sixth byte six places early.
fn moved_back(data: &[u8], mut repaired: Vec<u8>) -> Vec<u8> {
    for at in (SLIP..data.len()).step_by(SLIP) {
        repaired[at] = data[at - SLIP];
    }
    repaired
}

fn fit_as_is(otp: &Otp, controller: &Controller, data: &[u8]) -> Fit {
    if let Some(at) = otp.compressed_at {
        let expanded = compressed::expand(data.get(at..).unwrap_or_default());
        let is_sure = expanded.is_whole && !expanded.bytes.is_empty();
        return if is_sure { Fit::Sure } else { Fit::Contrary };
    }
    if otp.marker.is_none() {
        return Fit::Unknown;
    }
    let Some(bank) = live_bank(otp, data) else {
        return Fit::Contrary;
    };
    let data = &data[bank..];
    if !otp
        .limits
        .as_ref()
        .is_some_and(|limits| rise(&limits_in(limits, data)))
    {
        Fit::Unknown
    } else if stores_usable_size(otp, controller, data) {
        Fit::Sure
    } else {
        Fit::Fair
    }
}

/// The offset of the bank that the chip would use.
pub(super) fn live_bank(otp: &Otp, data: &[u8]) -> Option<usize> {
    let marker = otp.marker?.0;
    otp.banks
        .iter()
        .copied()
        .find(|at| data.get(*at) == Some(&marker))
}

pub(super) fn limits_in(limits: &Limits, data: &[u8]) -> Vec<f64> {
    let bytes = data.iter().skip(limits.at).take(limits.count);
    let listed = bytes.take_while(|byte| limits.end.is_none_or(|end| end.0 != **byte));
    listed
        .map(|byte| f64::from(*byte as i8) * limits.degrees_per_count)
        .collect()
}

fn rise(limits: &[f64]) -> bool {
    limits.is_sorted_by(|lower, upper| lower < upper)
}

fn stores_usable_size(otp: &Otp, controller: &Controller, data: &[u8]) -> bool {
    /// Less than any panel has.
    const SHORTEST_SIDE: f64 = 32.0;
    let Some(defaults) = &otp.defaults else {
        return false;
    };
    let Some(ram_size) = controller.ram_size else {
        return false;
    };
    let fields = decode_all(&defaults.fields, data, 0);
    let mut sides = ["default_width", "default_height"]
        .into_iter()
        .zip(ram_size);
    data.get(defaults.at) == Some(&defaults.key.0)
        && sides.all(|(name, most)| {
            let side = value_of(&fields, name).and_then(FieldValue::as_number);
            side.is_some_and(|side| (SHORTEST_SIDE..=most as f64).contains(&side))
        })
}
