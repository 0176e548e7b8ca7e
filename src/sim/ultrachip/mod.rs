//! UltraChip's controllers and their look-alikes, from their datasheets.

mod commands;
mod model;
mod picture;
mod settings;
mod stored;

pub use commands::UltraChip;
pub use settings::{Scan, resolution_in, wide};
pub use stored::flash_contents;
