//! An Arduino, ESP32 or Pico that runs stock ConfigurableFirmata 3.x.
//!
//! `protocol` spells the messages, and `line` carries them over the port that `ports` opens.
//! `start` checks the firmware and sets up the pins that `pinouts` chooses. `board` drives them,
//! while `replies` keeps track of what it is owed.

mod board;
mod line;
mod pinouts;
mod ports;
mod protocol;
mod replies;
mod start;

pub use ports::list;
pub use start::open;
