//! What a controller decides, whichever glass it drives.
//!
//! Controllers are built in and cannot be replaced by a user's file, as they hold the guard.

mod files;
mod kin;
mod reads;
mod settings;
mod simulated;
mod spec;

pub use reads::{Echo, Flash, ReadBack, Reads, Register, Signature, register};
pub use settings::{Border, BorderChoice, Forbidden, ProofCommands, Switch, ToldTemperature};
pub use simulated::Simulated;
pub use spec::{Controller, Standing};
