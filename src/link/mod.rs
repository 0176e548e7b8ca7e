//! The wires to a panel, behind one trait, whichever adapter carries them.
//!
//! `adapter` names and opens an `ftdi`, `firmata` or `spidev` adapter. Each gives a [`Link`], which
//! `flash_guard` wraps. The last two move only whole bytes, and share `byte_link`.

pub mod adapter;
mod byte_link;
mod byte_port;
mod error;
pub mod firmata;
pub mod flash_guard;
pub mod ftdi;
mod host;
mod interface;
mod listing;
pub mod nine_bit;
pub mod pins;
mod setup;
pub mod spidev;
mod wiring;

pub use error::{LinkError, LinkErrorKind};
pub use interface::{Link, Opened, Read, Transferred, unwatched};
pub use listing::Listing;
pub use setup::Setup;
pub use wiring::Wiring;
