//! What a panel was sent, whichever kind of file recorded it.

use std::time::Duration;

use super::error::CaptureError;
use super::limits::{MAX_DATA_BYTES, MAX_EVENTS};
use super::line::Line;
use crate::bus::Chips;

/// The status commands of the two families. A firmware may send millions during a refresh.
const POLLS: [u8; 2] = [0x71, 0x2F];
/// The rising edges of a byte's clock are seven periods apart from first to last.
const PERIODS_MEASURED: f64 = 7.0;

/// Everything that happened on a panel's wires, in order.
#[derive(Clone, Debug, Default)]
pub struct Traffic {
    pub events: Vec<Event>,
    /// None for a trace, which has only the order of events and the host's delays.
    pub timing: Option<Timing>,
    /// Data bytes before the first command, whose own command came before the capture began.
    pub leading_bytes: usize,
}

/// What only a logic analyser knows.
#[derive(Clone, Debug, Default)]
pub struct Timing {
    /// What the analyser's own time axis calls the first moment, in seconds.
    pub origin_s: f64,
    pub length: Duration,
    /// The least time between two changes, which bounds the error of every time.
    pub resolution: Duration,
    /// The time from one sample to the next, where the file says.
    pub sample_period: Option<Duration>,
    pub busy: Option<Line>,
    pub has_reset_line: bool,
}

/// One thing that happened, and when it began.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub at: Duration,
    pub length: Duration,
    pub kind: EventKind,
}

/// What can happen on the wires, or be noted in a trace.
#[derive(Clone, Debug, PartialEq)]
pub enum EventKind {
    Command(Command),
    /// RST is low. The pulse is measured if both its edges are in the capture.
    Reset {
        is_measured: bool,
    },
    /// A select rose after this many bits of a byte.
    PartialWord {
        bits: u8,
    },
    /// In a trace, the host waited for BUSY.
    Wait,
    /// In a trace, the host paused.
    Delay,
    /// In a trace, the host read this many bytes.
    Read {
        command: u8,
        bytes: usize,
    },
}

/// A command and the bytes that followed it. In a capture, those of a read are its answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Command {
    pub chips: Chips,
    pub code: u8,
    pub data: Vec<u8>,
    /// How many times in a row it was sent, if it is a poll.
    pub count: u32,
    /// The mean over its data, or of the command byte if it has none.
    pub clock_hz: Option<f64>,
}

impl Command {
    pub fn is_poll(&self) -> bool {
        POLLS.contains(&self.code)
    }
}

impl Event {
    pub fn command(&self) -> Option<&Command> {
        match &self.kind {
            EventKind::Command(command) => Some(command),
            _ => None,
        }
    }

    pub fn end(&self) -> Duration {
        self.at + self.length
    }
}

impl Timing {
    /// The slowest that a clock can really have been, if it was measured as `hz`.
    pub fn slowest_possible(&self, hz: f64) -> f64 {
        PERIODS_MEASURED / (PERIODS_MEASURED / hz + self.resolution.as_secs_f64())
    }
}

impl Traffic {
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        self.events.iter().filter_map(Event::command)
    }

    pub fn busy_line(&self) -> Option<&Line> {
        self.timing.as_ref()?.busy.as_ref()
    }

    /// A time as the analyser's own window shows it, in milliseconds. A trace has none.
    pub fn axis_ms(&self, time: Duration) -> Option<f64> {
        let origin_s = self.timing.as_ref()?.origin_s;
        Some(((origin_s + time.as_secs_f64()) * 1e9).round() / 1e6)
    }

    /// The clock of the longest command, which is the one that pixels are sent with.
    pub fn clock_hz(&self) -> Option<f64> {
        let longest = self.commands().max_by_key(|command| command.data.len());
        longest?.clock_hz
    }
}

/// Collects events within the limits, and counts a repeated poll instead of keeping each.
#[derive(Debug, Default)]
pub struct EventLog {
    pub events: Vec<Event>,
    data_bytes: usize,
}

impl EventLog {
    /// Accounts for data that is about to be kept.
    pub fn reserve(&mut self, bytes: usize) -> Result<(), CaptureError> {
        self.data_bytes += bytes;
        if self.data_bytes > MAX_DATA_BYTES {
            return Err(CaptureError::over_limit(format!(
                "its commands carry more than the limit of {} MiB",
                MAX_DATA_BYTES >> 20
            )));
        }
        Ok(())
    }

    pub fn push(&mut self, event: Event) -> Result<(), CaptureError> {
        if self.events.len() == MAX_EVENTS {
            let cause = format!("it has more than the limit of {MAX_EVENTS} commands");
            return Err(CaptureError::over_limit(cause));
        }
        self.events.push(event);
        Ok(())
    }

    /// Like `push`, but a poll that repeats the last one only adds to its count.
    pub fn push_or_count(&mut self, event: Event) -> Result<(), CaptureError> {
        if let Some(last) = self.events.last_mut()
            && let EventKind::Command(earlier) = &mut last.kind
            && let Some(command) = event.command()
            && repeats(earlier, command)
        {
            earlier.count = earlier.count.saturating_add(1);
            last.length = event.end().saturating_sub(last.at);
            self.data_bytes -= command.data.len();
            return Ok(());
        }
        self.push(event)
    }
}

fn repeats(earlier: &Command, later: &Command) -> bool {
    later.is_poll()
        && earlier.chips == later.chips
        && earlier.code == later.code
        && earlier.data == later.data
}
