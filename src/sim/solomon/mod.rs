//! Solomon Systech's controllers and their look-alikes, from their datasheets.

mod commands;
mod cursor;
mod model;
mod picture;
mod stored;

pub use commands::Solomon;
