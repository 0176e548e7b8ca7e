//! One file for each command. Each implements `Task` for the command's arguments.

mod adapters;
mod clear;
mod completions;
mod convert;
mod dispatch;
mod dump;
mod import;
mod inspect;
mod lut;
mod lut_source;
mod man;
mod models;
mod probe;
mod profile;
mod push;
mod read_otp;
mod replay;
mod status;
mod test_pattern;
mod watch;

pub use dispatch::task_for;
