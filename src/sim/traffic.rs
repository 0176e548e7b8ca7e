//! The cost of a run on the simulated USB.

use serde::Serialize;

/// What crossed the simulated USB.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Traffic {
    pub round_trips: u64,
    pub usb_bytes_out: u64,
}
