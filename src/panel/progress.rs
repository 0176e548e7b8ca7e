//! How the library tells of its work, without printing.

use std::time::Duration;

/// A listener to a run. No method may block, since the high voltage may be on.
pub trait Progress {
    /// A step, for those who ask what is going on.
    fn explain(&self, text: &str);
    /// Something worth knowing that is no fault.
    fn note(&self, text: &str);
    fn warn(&self, text: &str);
    fn transferring(&self, done_bytes: usize, total_bytes: usize);
    fn refreshing(&self, elapsed: Duration, expected: Option<Duration>);
    /// The transfer or the refresh has ended.
    fn finished(&self);
}

/// A [`Progress`] for when nobody is watching.
pub struct Unwatched;

impl Progress for Unwatched {
    fn explain(&self, _: &str) {}
    fn note(&self, _: &str) {}
    fn warn(&self, _: &str) {}
    fn transferring(&self, _: usize, _: usize) {}
    fn refreshing(&self, _: Duration, _: Option<Duration>) {}
    fn finished(&self) {}
}
