//! Procedures on a panel: refreshing, reading, probing, and putting it to rest.
//!
//! From the bottom up: `wire` refuses anything irreversible, `driver` adds time and BUSY, `proof`
//! shows that commands arrive, and a [`Session`] runs steps. The other files add procedures to it.

mod booster;
mod checks;
mod driver;
mod error;
mod probe;
mod progress;
mod proof;
mod read;
mod readings;
mod refresh;
mod rest;
mod session;
mod stop;
mod verify;
mod wire;

pub use checks::{Check, Checks, Verdict};
pub use error::PanelError;
pub use probe::Identity;
pub use progress::{Progress, Unwatched};
pub use read::Status;
pub use readings::{PLAUSIBLE_C, Temperature, TemperatureSource};
pub use refresh::{Refresh, Refreshed};
pub use session::{Options, Rest, Session, setup_for};
pub use stop::{Stop, StopReason};
pub use verify::Verify;
