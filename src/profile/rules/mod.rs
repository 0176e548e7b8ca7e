//! What makes a profile's steps safe and complete. Each function is one rule, or a list of them.

mod inks;
mod lists;
mod refresh;
mod single;

pub use inks::check_inks;
pub use lists::{StepFlaw, check_duration, check_rest};
pub use refresh::check_refresh;
pub use single::check_step;
