//! Opening the simulated FT232H.

use super::handle::Simulator;
use super::mpsse::Mpsse;
use super::options::Fault;
use crate::link::ftdi::{self, FtdiLink};
use crate::link::{LinkError, Setup};

impl Simulator {
    /// Opens a simulated FT232H that is wired to this panel as `setup` says.
    pub fn open(&self, setup: &Setup) -> Result<FtdiLink, LinkError> {
        let wiring = ftdi::wiring(setup)?;
        if self.cable().has(Fault::NoAdapter) {
            return Err(ftdi::none_attached());
        }
        if self.cable().has(Fault::Denied) {
            return Err(ftdi::denied("sim"));
        }
        if self.cable().has(Fault::Held) {
            return Err(LinkError::held("sim", None));
        }
        FtdiLink::new(Box::new(Mpsse::new(self.clone(), wiring)), setup, wiring)
    }
}
