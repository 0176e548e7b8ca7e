//! An MPSSE over real USB, with `nusb`. The start-up order is that of FTDI's AN_135.

use std::thread;
use std::time::{Duration, Instant};

use nusb::transfer::{Buffer, Bulk, ControlOut, ControlType, In, Out, Recipient, TransferError};
use nusb::{Endpoint, Interface, MaybeFuture};

use super::Transport;
use super::discover::Found;
use crate::link::LinkError;

const RESET: u8 = 0x00;
const EVENT_CHARACTER: u8 = 0x06;
const ERROR_CHARACTER: u8 = 0x07;
const LATENCY_MS: u8 = 0x09;
const BIT_MODE: u8 = 0x0B;

const START: [(u8, u16); 8] = [
    (RESET, 0),
    (EVENT_CHARACTER, 0),
    (ERROR_CHARACTER, 0),
    (LATENCY_MS, 2),
    (BIT_MODE, 0x0000),
    // MPSSE, with every pin an input.
    (BIT_MODE, 0x0200),
    // Empties each FIFO of what a killed run left there.
    (RESET, 1),
    (RESET, 2),
];
const MODE_SETTLE: Duration = Duration::from_millis(50);
const CONTROL_TIMEOUT: Duration = Duration::from_secs(2);
/// Every packet from the chip begins with its modem status.
const STATUS_BYTES: usize = 2;
/// A multiple of both packet sizes, as `nusb` requires. With room for more, a transfer that has got
/// a full packet would wait for the latency timer.
const READ_BUFFER_BYTES: usize = 512;

/// Dropping it releases the interface and gives it back to the kernel's driver.
pub struct Usb {
    to_chip: Endpoint<Bulk, Out>,
    from_chip: Endpoint<Bulk, In>,
    opened: Instant,
}

impl Usb {
    pub fn open(found: &Found) -> Result<Self, LinkError> {
        let channel = found.selector.channel;
        let interface = found.claim()?;
        for (request, value) in START {
            control(&interface, channel, request, value)?;
        }
        thread::sleep(MODE_SETTLE);
        Ok(Self {
            to_chip: interface
                .endpoint(0x02 + 2 * channel)
                .map_err(LinkError::lost)?,
            from_chip: interface
                .endpoint(0x81 + 2 * channel)
                .map_err(LinkError::lost)?,
            opened: Instant::now(),
        })
    }
}

fn control(interface: &Interface, channel: u8, request: u8, value: u16) -> Result<(), LinkError> {
    let transfer = ControlOut {
        control_type: ControlType::Vendor,
        recipient: Recipient::Device,
        request,
        value,
        index: u16::from(channel) + 1,
        data: &[],
    };
    interface
        .control_out(transfer, CONTROL_TIMEOUT)
        .wait()
        .map_err(lost)
}

fn lost(error: TransferError) -> LinkError {
    match error {
        TransferError::Cancelled => LinkError::lost("a USB transfer timed out"),
        other => LinkError::lost(other),
    }
}

impl Transport for Usb {
    fn write(&mut self, commands: &[u8], timeout: Duration) -> Result<(), LinkError> {
        self.to_chip
            .transfer_blocking(commands.to_vec().into(), timeout)
            .status
            .map_err(lost)
    }

    fn read(&mut self, count: usize, timeout: Duration) -> Result<Vec<u8>, LinkError> {
        let deadline = Instant::now() + timeout;
        let packet_bytes = self.from_chip.max_packet_size().max(STATUS_BYTES);
        let mut answer = Vec::with_capacity(count);
        while answer.len() < count {
            // A packet of status alone means "nothing yet".
            let left = deadline
                .checked_duration_since(Instant::now())
                .ok_or(lost(TransferError::Cancelled))?;
            let transfer = self
                .from_chip
                .transfer_blocking(Buffer::new(READ_BUFFER_BYTES), left);
            for packet in transfer.into_result().map_err(lost)?.chunks(packet_bytes) {
                answer.extend(packet.iter().skip(STATUS_BYTES));
            }
        }
        if answer.len() > count {
            return Err(LinkError::lost(format!(
                "it sent {} bytes for {count}",
                answer.len()
            )));
        }
        Ok(answer)
    }

    fn sleep(&mut self, time: Duration) {
        thread::sleep(time);
    }

    fn now(&self) -> Duration {
        self.opened.elapsed()
    }
}
