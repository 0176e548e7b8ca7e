//! An Arduino, ESP32 or Pico that runs stock ConfigurableFirmata 3.x.
//!
//! `protocol` spells the messages, `line` carries them over the port that `ports` opens, `start`
//! checks the firmware and sets up the pins, and `board` drives them.

mod board;
mod line;
mod ports;
mod protocol;
mod start;

use super::adapter::Opened;
use super::byte_bus::ByteLink;
use super::{LinkError, Setup};
pub use ports::list;

pub fn open(port: &str, setup: &Setup) -> Result<Opened, LinkError> {
    start::check(setup)?;
    let line = line::Line::new(ports::open(port)?, port);
    Ok(Opened {
        link: Box::new(ByteLink::new(start::start(line, setup)?, setup.bus)?),
        id: format!("serial:{}", ports::steady_name(port)),
        // Opening the port restarts many boards, which then hold the panel's RST low.
        supply_token: None,
    })
}
