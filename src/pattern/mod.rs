//! Test patterns, drawn for any size and set of inks.

mod card;
mod code;
mod error;
mod frames;
mod gradient;
pub mod marker;
mod names;
mod sheet;
mod surface;
mod target;
mod text;

pub use self::code::Code;
pub use self::error::PatternError;
pub use self::frames::draw;
pub use self::names::{Pattern, list};
pub use self::sheet::Sheet;
pub use self::surface::Area;
pub use self::target::Target;
