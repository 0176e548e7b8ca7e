//! Driving the pins and the SPI unit of a Firmata board.
//!
//! The board acts on messages in order, but has no flow control and 64 bytes of buffer. So a
//! transfer goes out only when the one before has been acknowledged. It is held back until then,
//! and leaves in one write with the pin changes and looks at BUSY that follow it.

use std::time::{Duration, Instant};
use std::{mem, thread};

use super::line::Line;
use super::ports::BAUD;
use super::protocol::{self, MODE_INPUT, MOST_SPI_BYTES, SPI_TRANSFER, SPI_WRITE_ACK};
use super::replies::{Due, Outcome, Replies};
use crate::bus::{Chips, Level};
use crate::link::byte_port::{BytePort, Latch, Purpose};
use crate::link::pins::Signal;
use crate::link::{LinkError, LinkErrorKind, Wiring};

/// A start bit, eight bits and a stop bit.
const BYTE_TIME: Duration = Duration::from_nanos(10 * 1_000_000_000 / BAUD as u64);
/// The firmware looks for changes only every few milliseconds, which would miss a short pulse.
/// This many looks after each command span 1.4 ms of the serial line's time.
const LOOKS_AFTER_COMMAND: usize = 8;
/// How much of a reset pulse is timed by the serial line.
const LONGEST_PACED_PULSE: Duration = Duration::from_millis(10);

/// The two SPI clocks that the firmware is asked for.
#[derive(Clone, Copy)]
pub struct Clocks {
    pub write_hz: u32,
    pub read_hz: u32,
}

/// A board whose firmware has been checked and whose pins have been set up.
pub struct Board {
    line: Line,
    wiring: Wiring<u8>,
    clocks: Clocks,
    /// Messages that have not been sent yet.
    queue: Vec<u8>,
    replies: Replies,
    /// Nothing has been queued since the board was last known to be done.
    is_settled: bool,
    /// It has forgotten its pins and its SPI devices, so nothing more is sent.
    has_restarted: bool,
    selected: Option<Chips>,
    /// The firmware's number for the select and the clock that are in use.
    device: u8,
    /// The number of the latest transfer, which its reply repeats.
    request: u8,
    next_transfer_clears_latch: bool,
    /// The board has confirmed it, or will have before the next transfer.
    dc_is_high: bool,
    opened: Instant,
}

/// The firmware's number for a select pin at one of the two clocks.
fn device(select: Signal, purpose: Purpose) -> u8 {
    let first = if select == Signal::Cs { 0 } else { 2 };
    match purpose {
        Purpose::Write => first,
        Purpose::Read | Purpose::Flash => first + 1,
    }
}

impl Board {
    pub fn new(line: Line, wiring: Wiring<u8>, clocks: Clocks) -> Result<Self, LinkError> {
        let mut board = Self {
            line,
            wiring,
            clocks,
            queue: Vec::new(),
            replies: Replies::new(wiring.busy),
            is_settled: false,
            has_restarted: false,
            selected: None,
            device: 0,
            request: 0,
            next_transfer_clears_latch: false,
            dc_is_high: false,
            opened: Instant::now(),
        };
        board.flush()?;
        board.declare_devices(Signal::Cs)?;
        board.declare_devices(Signal::Cs1)?;
        Ok(board)
    }

    /// Large boards answer each with a line of text, so these go two at a time.
    fn declare_devices(&mut self, select: Signal) -> Result<(), LinkError> {
        let Some(pin) = self.wiring.pin(select) else {
            return Ok(());
        };
        let for_writes = device(select, Purpose::Write);
        let for_reads = device(select, Purpose::Read);
        self.push(&protocol::spi_device(for_writes, self.clocks.write_hz, pin));
        self.push(&protocol::spi_device(for_reads, self.clocks.read_hz, pin));
        self.drive(select, Level::High);
        self.flush()
    }

    fn push(&mut self, message: &[u8]) {
        self.queue.extend_from_slice(message);
        self.is_settled = false;
    }

    fn drive(&mut self, signal: Signal, level: Level) {
        if let Some(pin) = self.wiring.pin(signal) {
            self.push(&protocol::set_level(pin, level));
        }
    }

    fn raise_dc(&mut self) {
        if let Some(pin) = self.wiring.dc
            && !self.dc_is_high
        {
            self.drive(Signal::Dc, Level::High);
            self.push(&protocol::ask_pin_state(pin));
            self.replies.due.push_back(Due::DcIsHigh { pin });
            self.dc_is_high = true;
        }
    }

    /// Sends the queue, and waits for every reply that is due.
    fn converse(&mut self) -> Result<(), LinkError> {
        let result = self.send_and_listen();
        if result.is_err() {
            // The way to rest gets a fresh start, since the board may still listen.
            self.replies.due.clear();
            self.dc_is_high = false;
        }
        result
    }

    fn send_and_listen(&mut self) -> Result<(), LinkError> {
        let queue = mem::take(&mut self.queue);
        if self.has_restarted {
            return Err(self.restarted());
        }
        self.line.send(&queue)?;
        if self.replies.due.is_empty() {
            return Ok(());
        }
        match self.line.expect(|reply| self.replies.take(reply))? {
            Outcome::AllAnswered => Ok(()),
            Outcome::DcStayedLow => Err(self.line.lost("a message was lost, and D/C stayed low")),
            Outcome::Restarted => {
                self.has_restarted = true;
                Err(self.restarted())
            }
        }
    }

    fn restarted(&self) -> LinkError {
        LinkError::new(
            LinkErrorKind::Lost,
            format!("the board on {} restarted", self.line.name),
            "its supply may have dipped when the panel drew current; try another cable or a powered hub",
        )
    }

    fn queue_transfer(&mut self, kind: u8, bytes: &[u8]) -> Result<(), LinkError> {
        if !self.replies.due.is_empty() {
            self.converse()?;
        }
        self.request = (self.request + 1) % 0x80;
        let request = self.request;
        self.push(&protocol::spi_transfer(kind, self.device, request, bytes));
        self.replies.due.push_back(Due::Transfer {
            request,
            clears_latch: mem::take(&mut self.next_transfer_clears_latch),
        });
        Ok(())
    }
}

impl BytePort for Board {
    fn has(&self, signal: Signal) -> bool {
        self.wiring.pin(signal).is_some()
    }

    fn set(&mut self, signal: Signal, level: Level) -> Result<(), LinkError> {
        match (signal, level) {
            (Signal::Dc, Level::High) => self.raise_dc(),
            (Signal::Dc, Level::Low) => {
                self.drive(signal, level);
                self.dc_is_high = false;
            }
            _ => self.drive(signal, level),
        }
        Ok(())
    }

    /// Waiting for a reply would add USB's latency, and boards that gate their supply with RST
    /// lose it in a long pulse. Repeats keep USB from closing the gap on a real serial line, and
    /// the sleep, which runs alongside them, times it on a board with USB of its own.
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        self.flush()?;
        let lower = protocol::set_level(self.wiring.rst, Level::Low);
        let paced_bytes = low.min(LONGEST_PACED_PULSE).div_duration_f32(BYTE_TIME);
        let repeats = (paced_bytes / lower.len() as f32).ceil().max(1.0);
        self.push(&lower.repeat(repeats as usize));
        self.converse()?;
        thread::sleep(low);
        self.drive(Signal::Rst, Level::High);
        self.flush()?;
        self.replies.latch = Latch::default();
        Ok(())
    }

    fn cut_supply(&mut self) -> Result<(), LinkError> {
        for signal in Signal::SHUTDOWN_ORDER {
            self.set(signal, Level::Low)?;
        }
        // BUSY's pull-up is a source too, and so is MOSI for as long as the SPI unit holds it.
        self.push(&protocol::set_mode(self.wiring.busy, MODE_INPUT));
        self.push(&protocol::spi_end());
        Ok(())
    }

    /// The firmware lowers a device's own select with each transfer.
    fn select(&mut self, chips: Chips, purpose: Purpose) -> Result<(), LinkError> {
        self.device = match chips {
            Chips::First | Chips::Both => device(Signal::Cs, purpose),
            Chips::Second => device(Signal::Cs1, purpose),
        };
        if chips == Chips::Both {
            self.drive(Signal::Cs1, Level::Low);
        }
        self.selected = Some(chips);
        Ok(())
    }

    fn deselect(&mut self) -> Result<(), LinkError> {
        if let Some(chips) = self.selected.take() {
            for select in Signal::selects(chips) {
                self.drive(*select, Level::High);
            }
        }
        Ok(())
    }

    fn piece_bytes(&self) -> usize {
        MOST_SPI_BYTES
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        self.queue_transfer(SPI_WRITE_ACK, bytes)
    }

    /// The firmware's plain read sends zeros, which on 3-wire are commands.
    fn exchange(&mut self, bytes: &[u8]) -> Result<Vec<u8>, LinkError> {
        self.queue_transfer(SPI_TRANSFER, bytes)?;
        self.converse()?;
        let answer = mem::take(&mut self.replies.received);
        if answer.len() != bytes.len() {
            let cause = format!("it sent {} bytes for {}", answer.len(), bytes.len());
            return Err(self.line.lost(cause));
        }
        Ok(answer)
    }

    fn command_begins(&mut self) -> Result<(), LinkError> {
        self.next_transfer_clears_latch = true;
        Ok(())
    }

    fn command_ended(&mut self) -> Result<(), LinkError> {
        self.push(&protocol::sample(self.wiring.busy).repeat(LOOKS_AFTER_COMMAND));
        Ok(())
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        self.replies.busy = None;
        self.push(&protocol::sample(self.wiring.busy));
        self.flush()?;
        let reported = self.replies.busy;
        reported.ok_or_else(|| self.line.lost("it did not report the BUSY pin"))
    }

    fn latch(&self) -> Latch {
        self.replies.latch
    }

    fn flush(&mut self) -> Result<(), LinkError> {
        if !self.is_settled {
            self.push(&[protocol::REPORT_VERSION]);
            self.replies.due.push_back(Due::Done);
            self.converse()?;
            self.is_settled = true;
        }
        Ok(())
    }

    fn sleep(&mut self, time: Duration) -> Result<(), LinkError> {
        thread::sleep(time);
        Ok(())
    }

    fn now(&self) -> Duration {
        self.opened.elapsed()
    }

    fn write_hz(&self) -> u32 {
        self.clocks.write_hz
    }
}
