//! The executor under the HAL. It gathers commands, so that a run of them is one USB write.

use std::io;
use std::time::Duration;

use ftdi_embedded_hal::ftdi_mpsse::{MpsseCmd, MpsseCmdExecutor, MpsseSettings};

use super::transport::Transport;
use crate::link::LinkError;

const SEND_IMMEDIATE: u8 = MpsseCmd::SendImmediate as u8;
/// How long USB may stand still, on top of the time that the bits themselves take.
const USB_TIMEOUT: Duration = Duration::from_secs(5);

/// Commands that have not yet been handed to the chip.
pub struct Queue {
    pub transport: Box<dyn Transport>,
    commands: Vec<u8>,
    /// An upper bound on the wire time of all that has been queued since the last answer.
    backlog: Duration,
}

impl Queue {
    pub fn new(transport: Box<dyn Transport>) -> Self {
        Self {
            transport,
            commands: Vec::new(),
            backlog: Duration::ZERO,
        }
    }

    pub fn push(&mut self, commands: &[u8]) {
        self.commands.extend_from_slice(commands);
    }

    /// Notes how long the commands just pushed keep the bus, so that time-outs allow for it.
    pub fn takes(&mut self, time: Duration) {
        self.backlog += time;
    }

    pub fn discard(&mut self) {
        self.commands.clear();
    }

    /// Whether everything is known to have reached the wires.
    pub fn is_settled(&self) -> bool {
        self.commands.is_empty() && self.backlog.is_zero()
    }

    /// Hands the commands to the chip, which may still be working on them afterwards.
    pub fn write(&mut self) -> Result<(), LinkError> {
        let commands = std::mem::take(&mut self.commands);
        self.transport.write(&commands, USB_TIMEOUT + self.backlog)
    }

    /// One round trip: all commands out, and the `count` bytes that they answer with back.
    pub fn exchange(&mut self, count: usize) -> Result<Vec<u8>, LinkError> {
        self.commands.push(SEND_IMMEDIATE);
        self.write()?;
        let backlog = std::mem::take(&mut self.backlog);
        self.transport.read(count, USB_TIMEOUT + backlog)
    }
}

impl MpsseCmdExecutor for Queue {
    type Error = io::Error;

    /// The link sets the clock itself, since the stock back ends round it up.
    fn init(&mut self, _: &MpsseSettings) -> io::Result<()> {
        Ok(())
    }

    /// The HAL ends every command with a request to flush, which only an exchange needs.
    fn send(&mut self, commands: &[u8]) -> io::Result<()> {
        self.push(commands.strip_suffix(&[SEND_IMMEDIATE]).unwrap_or(commands));
        Ok(())
    }

    fn recv(&mut self, answer: &mut [u8]) -> io::Result<()> {
        let bytes = self.exchange(answer.len()).map_err(io::Error::other)?;
        answer.copy_from_slice(&bytes);
        Ok(())
    }
}
