//! The TOML files that people write: profiles, LUT files and settings.
//!
//! All are read here, so that all take the same encodings and report faults the same way.

pub mod byte_file;
pub mod byte_list;
mod encoding;
mod error;
mod file;
pub mod hex;
mod spelling;
mod words;

pub use error::{DocumentError, Flaw, require};
pub use file::{Document, FORMAT, MAX_BYTES, read_small_file};
pub use spelling::closest;
