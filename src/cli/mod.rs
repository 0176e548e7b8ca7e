//! The command line. Only this layer prints, reads the environment or picks an exit code.
//!
//! `resolve` turns flags, variables and files into jobs, `run` runs each job's command, and
//! `render` turns their reports into text, JSON and JUnit. `entry` calls them in that order.

pub mod args;
mod camera;
mod capture;
mod commands;
mod connect;
mod entry;
mod failure;
mod glass;
mod input;
mod job;
mod output;
mod render;
mod resolve;
mod run;
mod screen;
mod shutter;
mod signals;
mod task;
mod usage;

pub use entry::main;
pub use render::ModelRow;
