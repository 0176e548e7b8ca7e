//! The commands and their flags, as clap definitions. Nothing here acts on them.

mod camera_line;
mod capture;
mod convert;
mod examples;
mod inspect;
mod listing;
mod lut;
mod parser;
mod picture;
mod profile;
mod read;
mod refresh;
mod root;
mod shared;
mod target;
pub mod values;

pub use camera_line::CameraLine;
pub use capture::*;
pub use convert::*;
pub use inspect::*;
pub use listing::*;
pub use lut::*;
pub use parser::*;
pub use picture::*;
pub use profile::*;
pub use read::*;
pub use refresh::*;
pub use root::*;
pub use shared::*;
pub use target::Target;
