//! The inside of the `epd` command.
//!
//! This library exists for the binary and its tests. It is **not a public API**: any item may
//! change in any release. Scripts should use the command line and its `--json` output.

pub mod bus;
pub mod capture;
pub mod cli;
pub mod display;
pub mod document;
pub mod frame;
pub mod import;
pub mod ink;
pub mod inspect;
pub mod link;
pub mod otp;
pub mod panel;
pub mod pattern;
pub mod picture;
pub mod profile;
pub mod replay;
pub mod search;
pub mod sim;
pub mod text;
pub mod waveform;
pub mod whole_file;
