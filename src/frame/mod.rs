//! From inks to the bitplanes that a controller takes, and back.

pub mod export;
mod layout;
mod unpack;
mod window;

pub use layout::{Layout, RowOrder};
pub use unpack::unpack;
pub use window::Window;
