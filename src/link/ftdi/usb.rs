//! One channel of a chip over real USB, with `nusb`.

use std::thread;
use std::time::{Duration, Instant};

use nusb::transfer::{
    Buffer, Bulk, ControlIn, ControlOut, ControlType, In, Out, Recipient, TransferError,
};
use nusb::{Endpoint, Interface, MaybeFuture};

use super::transport::Transport;
use crate::link::LinkError;

const CONTROL_TIMEOUT: Duration = Duration::from_secs(2);
/// A write is cut into transfers of this size, so that each one that ends shows progress.
const WRITE_PIECE_BYTES: usize = 2048;
/// Every packet from the chip begins with its modem status.
const STATUS_BYTES: usize = 2;
/// A multiple of both packet sizes, as `nusb` requires. With room for more, a transfer that has got
/// a full packet would wait for the latency timer.
const READ_BUFFER_BYTES: usize = 512;
/// Reads that are still made after a deadline, in case it was this process that stalled.
const LATE_READS: usize = 2;

/// A claimed channel. Dropping it releases the interface and gives it back to the kernel's driver.
pub struct Usb {
    interface: Interface,
    /// How control requests name the channel: 1 for A.
    index: u16,
    to_chip: Endpoint<Bulk, Out>,
    from_chip: Endpoint<Bulk, In>,
    opened: Instant,
}

impl Usb {
    pub fn new(interface: Interface, channel: u8) -> Result<Self, LinkError> {
        let to_chip = interface.endpoint(0x02 + 2 * channel);
        let from_chip = interface.endpoint(0x81 + 2 * channel);
        Ok(Self {
            interface,
            index: u16::from(channel) + 1,
            to_chip: to_chip.map_err(LinkError::lost)?,
            from_chip: from_chip.map_err(LinkError::lost)?,
            opened: Instant::now(),
        })
    }

    /// Makes a vendor request that has no answer.
    pub fn request(&self, request: u8, value: u16) -> Result<(), LinkError> {
        let control = ControlOut {
            control_type: ControlType::Vendor,
            recipient: Recipient::Device,
            request,
            value,
            index: self.index,
            data: &[],
        };
        let transfer = self.interface.control_out(control, CONTROL_TIMEOUT);
        transfer.wait().map_err(lost)
    }

    /// Makes a vendor request that is answered by one byte.
    pub fn ask(&self, request: u8) -> Result<u8, LinkError> {
        let control = ControlIn {
            control_type: ControlType::Vendor,
            recipient: Recipient::Device,
            request,
            value: 0,
            index: self.index,
            length: 1,
        };
        let transfer = self.interface.control_in(control, CONTROL_TIMEOUT);
        match transfer.wait().map_err(lost)?[..] {
            [byte] => Ok(byte),
            _ => Err(LinkError::lost("it left a request unanswered")),
        }
    }

    fn await_writes(&mut self, timeout: Duration) -> Result<(), TransferError> {
        while self.to_chip.pending() > 0 {
            let completion = self.to_chip.wait_next_complete(timeout);
            completion.ok_or(TransferError::Cancelled)?.status?;
        }
        Ok(())
    }

    fn cancel_writes(&mut self) {
        self.to_chip.cancel_all();
        while self.to_chip.pending() > 0 {
            if self.to_chip.wait_next_complete(CONTROL_TIMEOUT).is_none() {
                return;
            }
        }
    }

    /// Returns nothing if the chip has nothing yet, which it says every few milliseconds.
    fn read_once(&mut self, timeout: Duration) -> Result<Vec<u8>, LinkError> {
        let packet_bytes = self.from_chip.max_packet_size().max(STATUS_BYTES);
        let buffer = Buffer::new(READ_BUFFER_BYTES);
        let transfer = self.from_chip.transfer_blocking(buffer, timeout);
        let packets = transfer.into_result().map_err(lost)?;
        Ok(payload(&packets, packet_bytes))
    }
}

fn payload(packets: &[u8], packet_bytes: usize) -> Vec<u8> {
    let mut payload = Vec::new();
    for packet in packets.chunks(packet_bytes) {
        payload.extend(packet.iter().skip(STATUS_BYTES));
    }
    payload
}

fn lost(error: TransferError) -> LinkError {
    match error {
        TransferError::Cancelled => LinkError::lost("a USB transfer timed out"),
        other => LinkError::lost(other),
    }
}

impl Transport for Usb {
    /// All pieces are submitted at once, so that the chip never waits for the next.
    fn write(&mut self, commands: &[u8], timeout: Duration) -> Result<(), LinkError> {
        for piece in commands.chunks(WRITE_PIECE_BYTES) {
            self.to_chip.submit(piece.to_vec().into());
        }
        if let Err(error) = self.await_writes(timeout) {
            self.cancel_writes();
            return Err(lost(error));
        }
        Ok(())
    }

    fn read(&mut self, count: usize, timeout: Duration) -> Result<Vec<u8>, LinkError> {
        let mut answer = Vec::with_capacity(count);
        let mut last_progress = Instant::now();
        let mut late_reads = 0;
        while answer.len() < count {
            let bytes = self.read_once(timeout)?;
            if !bytes.is_empty() {
                answer.extend(bytes);
                last_progress = Instant::now();
                late_reads = 0;
            } else if late_reads == LATE_READS {
                return Err(lost(TransferError::Cancelled));
            } else if last_progress.elapsed() > timeout {
                late_reads += 1;
            }
        }
        if answer.len() > count {
            let cause = format!("it sent {} bytes for {count}", answer.len());
            return Err(LinkError::lost(cause));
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_packet_loses_its_status() {
        let packets = [0x32, 0x60, 1, 2, 0x32, 0x60, 3, 4, 0x32, 0x60];
        assert_eq!(payload(&packets, 4), [1, 2, 3, 4]);
    }
}
