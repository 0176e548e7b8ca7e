//! A panel as something that shows pictures: which refresh to use and why, what to remember
//! between runs, and what to report.
//!
//! A [`Display`] is opened, shows pictures by a [`RefreshPlan`], and is closed. It prints nothing,
//! and treats the simulator as it treats hardware.

mod bus_choice;
mod connected;
mod error;
mod folder;
mod observer;
mod plan;
mod policy;
mod report;
mod state;
mod temperature;
mod timing;

pub use bus_choice::BusChoice;
pub use connected::{Closed, Display};
pub use error::DisplayError;
pub use folder::StateKey;
pub use observer::{Observer, Unobserved};
pub use plan::RefreshPlan;
pub use policy::FullBecause;
pub use report::RefreshReport;
pub use state::{Clock, StateStore, SystemClock};
pub use timing::Span;
