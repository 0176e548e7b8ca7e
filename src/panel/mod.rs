//! Procedures on a panel: refreshing, reading, probing, and putting it to rest.
//!
//! From the bottom up: `wire` refuses anything irreversible, `driver` adds time and BUSY, `proof`
//! shows that commands arrive, and a [`Session`] runs steps. The other files add procedures to it.

mod booster;
mod checks;
mod driver;
mod dump;
mod error;
mod identify;
mod identity;
mod probe;
mod progress;
mod proof;
mod read;
mod readings;
mod refresh;
mod rest;
mod self_test;
mod session;
mod signature;
mod status;
mod stop;
mod verify;
mod wire;

pub use checks::{Check, Checks, Verdict};
pub use error::PanelError;
pub use identity::{Agreement, Identity};
pub use progress::{Progress, Unwatched};
pub use readings::{PLAUSIBLE_C, Temperature, TemperatureSource};
pub use refresh::{Refresh, Refreshed};
pub use self_test::SelfTest;
pub use session::{Options, Rest, Session, setup_for};
pub use status::Status;
pub use stop::{Stop, StopReason};
pub use verify::Verify;
