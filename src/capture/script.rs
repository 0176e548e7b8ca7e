//! Traffic as the host's program would read: commands, with waits and delays between them.

use std::io::{self, Write};
use std::ops::Range;
use std::time::Duration;

use super::traffic::{Command, Event, EventKind, Traffic};
use crate::bus::Chips;
use crate::document::hex;
use crate::profile::Controller;

/// Shorter gaps are the host's own overhead.
const SHORTEST_DELAY: Duration = Duration::from_millis(1);
/// An UltraChip's status command. Some drivers poll a Solomon with it too.
const POLL: u8 = 0x71;

/// One thing that the host did.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step<'a> {
    /// `low` is how long RST was low, where that was measured.
    Reset {
        low: Option<Duration>,
    },
    Delay(Duration),
    /// `busy` is how long BUSY was asserted, where that was measured.
    Wait {
        busy: Option<Duration>,
    },
    /// The status command, sent to make BUSY move.
    Poll,
    Send(&'a Command),
    Read {
        command: u8,
        bytes: usize,
    },
}

/// The steps behind some traffic, for a controller that says which commands are reads and which
/// level of BUSY means busy.
pub fn steps<'a>(traffic: &'a Traffic, controller: &Controller) -> Vec<Step<'a>> {
    let Some(timing) = &traffic.timing else {
        return traffic.events.iter().filter_map(traced_step).collect();
    };
    let busy = timing.busy.as_ref();
    let busy_spans = busy.map_or_else(Vec::new, |line| {
        line.spans_at(controller.busy, Duration::MAX)
    });
    let mut steps = Vec::new();
    let mut previous: Option<&Event> = None;
    for event in &traffic.events {
        let Some(step) = captured_step(event, controller) else {
            continue;
        };
        if step == Step::Poll {
            if steps.last() != Some(&step) {
                steps.push(step);
            }
            continue;
        }
        if let Some(previous) = previous {
            add_gap(&mut steps, previous, event.at, &busy_spans);
        }
        steps.push(step);
        previous = Some(event);
    }
    if let Some(last) = previous {
        add_gap(&mut steps, last, timing.length, &busy_spans);
        // How long the analyser ran on says nothing about the host.
        steps.pop_if(|step| matches!(step, Step::Delay(_)));
    }
    steps
}

/// Whether the bytes after a captured command came from the controller.
pub fn is_answered(command: &Command, controller: &Controller) -> bool {
    !command.data.is_empty() && controller.is_read(command.code)
}

fn traced_step(event: &Event) -> Option<Step<'_>> {
    Some(match event.kind {
        EventKind::Command(ref command) if command.code == POLL => Step::Poll,
        EventKind::Command(ref command) => Step::Send(command),
        EventKind::Reset { .. } => Step::Reset { low: None },
        EventKind::Wait => Step::Wait { busy: None },
        EventKind::Delay => Step::Delay(event.length),
        EventKind::Read { command, bytes } => Step::Read { command, bytes },
        EventKind::PartialWord { .. } => return None,
    })
}

fn captured_step<'a>(event: &'a Event, controller: &Controller) -> Option<Step<'a>> {
    match &event.kind {
        EventKind::Command(command) if command.code != POLL && is_answered(command, controller) => {
            Some(Step::Read {
                command: command.code,
                bytes: command.data.len(),
            })
        }
        EventKind::Reset { is_measured: true } => Some(Step::Reset {
            low: Some(event.length),
        }),
        _ => traced_step(event),
    }
}

/// The time from one event until `next` is a wait if BUSY was released in it, and else a delay.
fn add_gap(steps: &mut Vec<Step<'_>>, previous: &Event, next: Duration, busy: &[Range<Duration>]) {
    let ended = &busy[..busy.partition_point(|span| span.end <= next)];
    let Some(span) = ended.last().filter(|span| span.end > previous.end()) else {
        return add_delay(steps, next.saturating_sub(previous.end()));
    };
    add_delay(steps, span.start.saturating_sub(previous.end()));
    steps.push(Step::Wait {
        busy: Some(span.end - span.start),
    });
    add_delay(steps, next - span.end);
}

fn add_delay(steps: &mut Vec<Step<'_>>, time: Duration) {
    if time >= SHORTEST_DELAY {
        steps.push(Step::Delay(time));
    }
}

/// Writes steps as `--trace` does.
pub fn write_trace(steps: &[Step<'_>], out: &mut dyn Write) -> io::Result<()> {
    for step in steps {
        match step {
            Step::Reset { .. } => writeln!(out, "reset")?,
            Step::Delay(time) => writeln!(out, "delay {}", time.as_millis())?,
            Step::Wait { .. } => writeln!(out, "busy")?,
            Step::Poll => writeln!(out, "{} {POLL:02x}", Chips::First)?,
            Step::Read { command, bytes } => writeln!(out, "read {command:02x} {bytes}")?,
            Step::Send(command) => {
                let data = hex::compact(&command.data);
                let line = format!("{} {:02x} {data}", command.chips, command.code);
                writeln!(out, "{}", line.trim_end())?;
            }
        }
    }
    Ok(())
}
