//! Which channel is which wire: as the user says, else by its name, else by its behaviour.

mod bus;
mod clock;
mod framing;
mod names;
mod roles;
mod slow;

pub use bus::{BusWiring, find_bus};
pub use names::{ChannelChoices, Signal};
pub use roles::{Assignment, Basis, Roles};
pub use slow::find_busy_and_reset;
