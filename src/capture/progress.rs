//! How a caller follows the reading of a long capture, and stops it.

use std::ops::ControlFlow;

/// Told how far each pass over the file has come.
pub trait Progress {
    /// A pass begins. `purpose` reads like "finding the clock".
    fn begin(&self, purpose: &str);
    /// `done` of `total` bytes are read. `Break` abandons the reading.
    fn advance(&self, done: u64, total: u64) -> ControlFlow<()>;
}

/// For callers that show no progress.
pub struct Unwatched;

impl Progress for Unwatched {
    fn begin(&self, _purpose: &str) {}

    fn advance(&self, _done: u64, _total: u64) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}
