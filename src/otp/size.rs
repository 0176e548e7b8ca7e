//! The lengths that a controller's dumps have.

use crate::profile::Controller;
use crate::profile::memory::{Slots, SpanEncoding};

/// The most that a file may lack and still be taken for a dump.
const MOST_MISSING: usize = 64;

/// How a file's length compares with that of a controller's dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Length {
    Short,
    /// It has one byte more, which may be the dummy that begins a read.
    OneOver,
    TwoChips,
    Exact,
}

/// The size of one chip's dump, if the controller has any.
pub fn dump_bytes(controller: &Controller) -> Option<usize> {
    let otp = controller.otp.as_ref()?;
    if let Some(flash) = &controller.flash {
        return Some(flash.bytes);
    }
    let registers = otp
        .registers
        .iter()
        .filter_map(|name| controller.registers.get(name));
    Some(registers.map(|register| register.bytes).sum())
}

/// The size of a Solomon's waveform OTP by itself, as other tools save it.
pub fn slots_bytes(slots: Slots) -> usize {
    slots.count * (slots.bytes + span_bytes(slots.spans))
}

pub fn span_bytes(encoding: SpanEncoding) -> usize {
    match encoding {
        SpanEncoding::Degrees => 2,
        SpanEncoding::Sixteenths => 3,
    }
}

/// Whether any controller's dump could have this length.
pub fn is_dump_length(bytes: usize) -> bool {
    let controllers = Controller::all().unwrap_or_default();
    controllers
        .iter()
        .any(|controller| Length::of(bytes, controller).is_some())
}

impl Length {
    /// None if a file of this length is no dump of that controller.
    pub fn of(bytes: usize, controller: &Controller) -> Option<Self> {
        let size = dump_bytes(controller)?;
        let otp = controller.otp.as_ref()?;
        // A programmer reads a whole flash chip, of which only the start is used.
        let is_whole_flash = controller.flash.is_some() && bytes > size && bytes.is_power_of_two();
        let is_bare = otp.slots.is_some_and(|slots| slots_bytes(slots) == bytes);
        if bytes == size || is_whole_flash || is_bare {
            Some(Self::Exact)
        } else if bytes == 2 * size {
            Some(Self::TwoChips)
        } else if bytes == size + 1 && otp.marker.is_some() {
            Some(Self::OneOver)
        } else if bytes < size && size - bytes <= MOST_MISSING.min(size / 8) {
            Some(Self::Short)
        } else {
            None
        }
    }
}
