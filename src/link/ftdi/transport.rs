//! The boundary between the MPSSE's commands and whatever carries them.

use std::time::Duration;

use crate::link::LinkError;

/// A pipe to an MPSSE, and the clock on its side.
///
/// A `timeout` limits how long nothing moves, and not how long the whole transfer takes.
pub trait Transport {
    fn write(&mut self, commands: &[u8], timeout: Duration) -> Result<(), LinkError>;
    /// Returns exactly `count` bytes.
    fn read(&mut self, count: usize, timeout: Duration) -> Result<Vec<u8>, LinkError>;
    fn sleep(&mut self, time: Duration);
    fn now(&self) -> Duration;
}
