//! FT232H, FT2232H and FT4232H adapters and their variants, through their MPSSE.
//!
//! `discover` finds a chip and `start` brings it into MPSSE mode. `spi` frames the panel's bus in
//! the steps of `engine`, whose commands gather in `queue` and leave through a [`Transport`]:
//! `usb`, or the simulator.

mod chips;
mod discover;
mod engine;
mod found;
mod open;
mod pin;
mod queue;
mod selector;
mod spi;
mod start;
mod transport;
mod usb;

pub use chips::{denied, is_mpsse, none_attached, udev_rules};
pub use discover::{every_selector, list};
pub use open::open;
pub use pin::{DEFAULT_WIRING, Pin, wiring};
pub use selector::Selector;
pub use spi::FtdiLink;
pub use transport::Transport;
