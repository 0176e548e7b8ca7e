//! An FT232H and a panel, simulated from the bytes that USB would carry.
//!
//! `mpsse` turns commands into pin changes, `cable` frames them into words, and a `module` gives
//! each word to its chips, whose commands are in `ultrachip`, `colour` and `solomon`. Those follow
//! datasheets and captures and never see a profile's steps, so a wrong profile shows as a wrong
//! picture or a violation.

mod cable;
pub mod check;
mod chip;
mod colour;
mod declared;
mod flash;
mod handle;
mod logic;
mod module;
mod mpsse;
pub mod observer;
mod open;
mod options;
mod ram;
mod solomon;
mod spec;
mod state;
mod traffic;
mod ultrachip;
mod violation;

pub use cable::{Cable, Lines};
pub use handle::Simulator;
pub use logic::ClockLimits;
pub use module::{ChipState, Module, Snapshot};
pub use mpsse::Mpsse;
pub use options::{Fault, Options};
pub use spec::PanelSpec;
pub use traffic::Traffic;
pub use violation::{Violation, ViolationKind};
