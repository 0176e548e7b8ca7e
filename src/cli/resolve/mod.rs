//! Turning flags, variables and settings files into jobs with their final paths, once.

mod folders;
mod jobs;
mod paths;
mod settings;
mod settings_file;

pub use jobs::{Resolved, ResolvedJob, resolve};
