//! Driving the pins and the SPI unit of a Firmata board.
//!
//! The board acts on messages in order, but has no flow control and 64 bytes of buffer. So a
//! transfer goes out only when the one before has been acknowledged. It is held back until then,
//! and leaves in one write with the pin changes and looks at BUSY that follow it.

use std::collections::VecDeque;
use std::thread;
use std::time::{Duration, Instant};

use super::line::Line;
use super::ports::BAUD;
use super::protocol::{self, MODE_OUTPUT, MOST_SPI_BYTES, Reply, SPI_TRANSFER, SPI_WRITE_ACK};
use crate::bus::{Chips, Level};
use crate::link::byte_bus::{BytePort, Latch, Purpose};
use crate::link::pins::{Signal, Wiring};
use crate::link::{LinkError, LinkErrorKind};

/// A start bit, eight bits and a stop bit.
const BYTE_TIME: Duration = Duration::from_nanos(10 * 1_000_000_000 / BAUD as u64);
/// The firmware looks for changes only every few milliseconds, which would miss a short pulse.
/// This many looks after each command span 1.4 ms of the serial line's time.
const LOOKS_AFTER_COMMAND: usize = 8;
/// How much of a reset pulse is timed by the serial line.
const LONGEST_PACED_PULSE: Duration = Duration::from_millis(10);

#[derive(Clone, Copy)]
pub struct Clocks {
    pub write_hz: u32,
    pub read_hz: u32,
}

/// A reply that has been asked for.
#[derive(Clone, Copy)]
enum Due {
    /// It leaves just before a write is clocked, so it does not show that the bytes are out.
    Transfer { request: u8, clears_latch: bool },
    /// If the message that raises D/C were lost, data would be taken for commands.
    High { pin: u8 },
    /// The version, which shows that everything before it is done.
    Done,
}

/// What the replies have told.
#[derive(Default)]
struct Heard {
    due: VecDeque<Due>,
    busy: Option<Level>,
    latch: Latch,
    bytes: Vec<u8>,
    has_restarted: bool,
}

pub struct Board {
    line: Line,
    wiring: Wiring<u8>,
    clocks: Clocks,
    queue: Vec<u8>,
    heard: Heard,
    /// Nothing has been queued since the board was last known to be done.
    is_settled: bool,
    selected: Option<Chips>,
    device: u8,
    request: u8,
    next_transfer_clears_latch: bool,
    /// The board has confirmed it, or will have before the next transfer.
    dc_is_high: bool,
    opened: Instant,
}

/// The firmware's number for a select pin at one of the two clocks.
fn device(select: Signal, purpose: Purpose) -> u8 {
    2 * u8::from(select == Signal::Cs1) + u8::from(purpose != Purpose::Write)
}

impl Heard {
    /// Returns something when no more is to be waited for.
    fn take(&mut self, reply: Reply, busy_pin: u8) -> Option<Result<(), &'static str>> {
        match (reply, self.due.front().copied()) {
            (Reply::Levels { group, levels }, _) if group == busy_pin / 8 => {
                let level = Level::from(levels >> (busy_pin % 8) & 1 == 1);
                self.busy = Some(level);
                self.latch.record(level);
                return None;
            }
            (Reply::Firmware { .. }, _) => {
                self.has_restarted = true;
                return Some(Ok(()));
            }
            (
                Reply::Spi { request, bytes },
                Some(Due::Transfer {
                    request: own,
                    clears_latch,
                }),
            ) if request == own => {
                self.bytes = bytes;
                if clears_latch {
                    self.latch = Latch::default();
                }
            }
            (Reply::PinState { pin, mode, high }, Some(Due::High { pin: own })) if pin == own => {
                if mode != MODE_OUTPUT || !high {
                    return Some(Err("a message was lost, and D/C stayed low"));
                }
            }
            (Reply::Version, Some(Due::Done)) => {}
            _ => return None,
        }
        self.due.pop_front();
        self.due.is_empty().then_some(Ok(()))
    }
}

impl Board {
    pub fn new(line: Line, wiring: Wiring<u8>, clocks: Clocks) -> Result<Self, LinkError> {
        let mut board = Self {
            line,
            wiring,
            clocks,
            queue: Vec::new(),
            heard: Heard::default(),
            is_settled: false,
            selected: None,
            device: 0,
            request: 0,
            next_transfer_clears_latch: false,
            dc_is_high: false,
            opened: Instant::now(),
        };
        for select in Signal::selects(Chips::Both) {
            let Some(pin) = wiring.pin(select) else {
                continue;
            };
            // Large boards answer each with a line of text, so these go a few at a time.
            board.flush()?;
            for (purpose, hz) in [
                (Purpose::Write, clocks.write_hz),
                (Purpose::Read, clocks.read_hz),
            ] {
                board.push(&protocol::spi_device(device(select, purpose), hz, pin));
            }
            board.drive(select, true);
        }
        board.flush()?;
        Ok(board)
    }

    fn push(&mut self, message: &[u8]) {
        self.queue.extend_from_slice(message);
        self.is_settled = false;
    }

    fn drive(&mut self, signal: Signal, high: bool) {
        if let Some(pin) = self.wiring.pin(signal) {
            self.push(&protocol::set_level(pin, high));
        }
    }

    /// Sends the queue, and waits for every reply that is due.
    fn converse(&mut self) -> Result<(), LinkError> {
        let (queue, busy_pin) = (std::mem::take(&mut self.queue), self.wiring.busy);
        let mut result = Ok(());
        if !self.heard.has_restarted {
            result = self.line.send(&queue).and_then(|()| {
                let outcome = match self.heard.due.is_empty() {
                    true => Ok(()),
                    false => (self.line).expect(|reply| self.heard.take(reply, busy_pin))?,
                };
                outcome.map_err(|cause| self.line.lost(cause))
            });
        }
        if self.heard.has_restarted {
            result = Err(LinkError::new(
                LinkErrorKind::Lost,
                format!("the board on {} restarted", self.line.name),
                "its supply may have dipped when the panel drew current; try another cable or a powered hub",
            ));
        }
        // After a failure the way to rest gets a fresh start, since the board may still listen.
        self.heard.due.clear();
        self.dc_is_high &= result.is_ok();
        result
    }

    fn queue_transfer(&mut self, kind: u8, bytes: &[u8]) -> Result<(), LinkError> {
        if !self.heard.due.is_empty() {
            self.converse()?;
        }
        self.request = (self.request + 1) % 0x80;
        let request = self.request;
        self.push(&protocol::spi_transfer(kind, self.device, request, bytes));
        self.heard.due.push_back(Due::Transfer {
            request,
            clears_latch: std::mem::take(&mut self.next_transfer_clears_latch),
        });
        Ok(())
    }
}

impl BytePort for Board {
    fn has(&self, signal: Signal) -> bool {
        self.wiring.pin(signal).is_some()
    }

    fn set(&mut self, signal: Signal, high: bool) -> Result<(), LinkError> {
        let Some(pin) = self.wiring.dc.filter(|_| signal == Signal::Dc) else {
            self.drive(signal, high);
            return Ok(());
        };
        let was_high = std::mem::replace(&mut self.dc_is_high, high);
        if !(high && was_high) {
            self.drive(signal, high);
        }
        if high && !was_high {
            self.push(&protocol::ask_pin_state(pin));
            self.heard.due.push_back(Due::High { pin });
        }
        Ok(())
    }

    /// Waiting for a reply would add USB's latency, and boards that gate their supply with RST
    /// lose it in a long pulse. Repeats keep USB from closing the gap on a real serial line, and
    /// the sleep, which runs alongside them, times it on a board with USB of its own.
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        self.flush()?;
        let lower = protocol::set_level(self.wiring.rst, false);
        let paced_bytes = low.min(LONGEST_PACED_PULSE).div_duration_f32(BYTE_TIME);
        let repeats = (paced_bytes / lower.len() as f32).ceil().max(1.0);
        self.push(&lower.repeat(repeats as usize));
        self.converse()?;
        thread::sleep(low);
        self.drive(Signal::Rst, true);
        self.flush()?;
        self.heard.latch = Latch::default();
        Ok(())
    }

    /// The firmware lowers a device's own select with each transfer.
    fn select(&mut self, chips: Chips, purpose: Purpose) -> Result<(), LinkError> {
        let own = match chips {
            Chips::Second => Signal::Cs1,
            Chips::First | Chips::Both => Signal::Cs,
        };
        (self.selected, self.device) = (Some(chips), device(own, purpose));
        if chips == Chips::Both {
            self.drive(Signal::Cs1, false);
        }
        Ok(())
    }

    fn deselect(&mut self) -> Result<(), LinkError> {
        for select in self.selected.take().into_iter().flat_map(Signal::selects) {
            self.drive(select, true);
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
        let answer = std::mem::take(&mut self.heard.bytes);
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

    fn command_ended(&mut self) {
        self.push(&protocol::sample(self.wiring.busy).repeat(LOOKS_AFTER_COMMAND));
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        self.heard.busy = None;
        self.push(&protocol::sample(self.wiring.busy));
        self.flush()?;
        (self.heard.busy).ok_or_else(|| self.line.lost("it did not report the BUSY pin"))
    }

    fn latch(&self) -> Latch {
        self.heard.latch
    }

    fn flush(&mut self) -> Result<(), LinkError> {
        if !self.is_settled {
            self.push(&[protocol::REPORT_VERSION]);
            self.heard.due.push_back(Due::Done);
            self.converse()?;
            self.is_settled = true;
        }
        Ok(())
    }

    fn sleep(&mut self, time: Duration) {
        thread::sleep(time);
    }

    fn now(&self) -> Duration {
        self.opened.elapsed()
    }

    fn write_hz(&self) -> u32 {
        self.clocks.write_hz
    }
}
