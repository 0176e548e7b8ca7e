//! Procedures on a panel: refreshing, reading, probing, and putting it to rest.
//!
//! A [`Session`] runs them from profile data. All its traffic passes `wire`, which refuses anything
//! irreversible.

mod busy;
mod checks;
mod error;
mod probe;
mod read;
mod refresh;
mod rest;
mod session;
mod stop;
mod verify;
mod wire;

use std::time::Duration;

pub use checks::{Check, Checks, Verdict};
pub use error::PanelError;
pub use probe::Identity;
pub use read::Status;
pub use refresh::{PLAUSIBLE_C, Refresh, Refreshed};
pub use rest::Rest;
pub use session::{Options, Session, setup_for};
pub use stop::{Stop, StopReason};
pub use verify::Verify;

/// How a session tells of its work. It draws nothing itself.
pub trait Progress {
    /// A step, for those who ask what is going on.
    fn explain(&self, text: &str);
    fn warn(&self, text: &str);
    fn transferring(&self, done_bytes: usize, total_bytes: usize);
    fn refreshing(&self, elapsed: Duration, expected: Option<Duration>);
    /// The transfer or the refresh has ended.
    fn finished(&self);
}
