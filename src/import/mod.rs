//! From captured traffic to a profile that a person would be content to have written.
//!
//! `identify` names the controller. `transcribe` turns the traffic into actions, `refresh` picks
//! one refresh out of them, and `fold`, `repeats` and `waits` tidy it. `planes` works out the
//! pixels, `text` writes the file, and `draft` tries it on the simulator.

mod action;
mod bonding;
mod draft;
mod error;
mod fold;
mod identify;
mod meaning;
mod notes;
mod picture;
mod planes;
mod refresh;
mod registers;
mod repeats;
mod role;
mod sequences;
mod text;
mod transcribe;
mod waits;

pub use draft::{Import, Source, import};
pub use error::ImportError;
pub use identify::likeliest_controller;
pub use meaning::meaning;
pub use picture::nearest_inks;
pub use role::{Role, Roles, stage};
pub use transcribe::without_proof;
