//! Panels and controllers as data: what their files say, once loaded and checked.

mod border;
pub mod builtin;
pub mod catalogue;
pub mod controller;
mod evidence;
pub mod field;
mod glass;
mod load;
pub mod lut_format;
pub mod memory;
mod mode;
mod panel;
mod raw;
mod raw_step;
mod rules;
pub mod step;
mod temperature;
pub mod template;

pub use controller::Controller;
pub use evidence::Evidence;
pub use glass::Glass;
pub use mode::{Mode, Partial};
pub use panel::{MAX_SIDE, PackedPlane, Profile};
pub use rules::check_inks;
