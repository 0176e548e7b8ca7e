//! The events of a capture, each with its time and its name.

use std::time::Duration;

use serde::Serialize;

use crate::capture::{Command, Event, EventKind, Traffic, script};
use crate::document::hex;
use crate::import::meaning;
use crate::profile::Controller;

/// More than any waveform table has. Longer data is pixels, and only its length is listed.
const MOST_LISTED_BYTES: usize = 299;

/// One line of the listing.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Entry {
    /// Counts from 1. None for a change of BUSY, which the host did not make.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<usize>,
    /// On the analyser's own time axis. None in a trace.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_ms: Option<f64>,
    /// None if the capture does not show all of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration_ms: Option<f64>,
    #[serde(flatten)]
    pub kind: EntryKind,
}

/// What happened.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
pub enum EntryKind {
    Command {
        to: String,
        command: String,
        name: Option<String>,
        bytes: usize,
        /// In hex. None for pixels.
        data: Option<String>,
        /// The data is the controller's answer.
        is_read: bool,
        count: u32,
    },
    Reset,
    /// BUSY was asserted, or in a trace the host waited for it.
    Busy {
        /// The last command before it, or `reset`.
        after: Option<String>,
    },
    Delay,
    PartialWord {
        bits: u8,
    },
}

/// Without a controller, commands have no names and BUSY has no meaning.
pub fn listing(traffic: &Traffic, controller: Option<&Controller>) -> Vec<Entry> {
    let mut busy_spans = Vec::new();
    if let (Some(line), Some(controller)) = (traffic.busy_line(), controller) {
        busy_spans = line.spans_at(controller.busy, Duration::MAX);
    }
    let mut busy_spans = busy_spans.into_iter().peekable();
    let mut entries = Vec::new();
    let mut after = None;
    for index in 0..=traffic.events.len() {
        let event = traffic.events.get(index);
        let until = event.map_or(Duration::MAX, |event| event.at);
        while let Some(span) = busy_spans.next_if(|span| span.start < until) {
            let is_whole = span.start > Duration::ZERO && span.end < Duration::MAX;
            entries.push(Entry {
                number: None,
                at_ms: traffic.axis_ms(span.start),
                duration_ms: is_whole.then(|| milliseconds(span.end - span.start)),
                kind: EntryKind::Busy {
                    after: after.clone(),
                },
            });
        }
        let Some(event) = event else { break };
        entries.push(Entry {
            number: Some(index + 1),
            at_ms: traffic.axis_ms(event.at),
            duration_ms: duration(traffic, event).map(milliseconds),
            kind: kind_of(traffic, event, controller, after.as_deref()),
        });
        match &event.kind {
            EventKind::Command(command) if !command.is_poll() => {
                after = Some(format!("{:02X}", command.code))
            }
            EventKind::Reset { .. } => after = Some("reset".to_owned()),
            _ => {}
        }
    }
    entries
}

fn duration(traffic: &Traffic, event: &Event) -> Option<Duration> {
    let is_known = match event.kind {
        EventKind::Reset { is_measured } => is_measured,
        EventKind::Delay => true,
        _ => traffic.timing.is_some(),
    };
    is_known.then_some(event.length)
}

fn kind_of(
    traffic: &Traffic,
    event: &Event,
    controller: Option<&Controller>,
    after: Option<&str>,
) -> EntryKind {
    match event.kind {
        EventKind::Command(ref command) => command_entry(traffic, command, controller),
        EventKind::Read { command, bytes } => EntryKind::Command {
            to: "cs0".to_owned(),
            command: format!("{command:02X}"),
            name: controller.and_then(|controller| meaning(controller, command, &[])),
            bytes,
            data: None,
            is_read: true,
            count: 1,
        },
        EventKind::Reset { .. } => EntryKind::Reset,
        EventKind::Wait => EntryKind::Busy {
            after: after.map(str::to_owned),
        },
        EventKind::Delay => EntryKind::Delay,
        EventKind::PartialWord { bits } => EntryKind::PartialWord { bits },
    }
}

fn command_entry(
    traffic: &Traffic,
    command: &Command,
    controller: Option<&Controller>,
) -> EntryKind {
    let Command { code, data, .. } = command;
    let is_read = controller.is_some_and(|controller| script::is_answered(command, controller));
    EntryKind::Command {
        to: command.chips.to_string(),
        command: format!("{code:02X}"),
        name: controller.and_then(|controller| meaning(controller, *code, data)),
        bytes: data.len(),
        data: (data.len() <= MOST_LISTED_BYTES).then(|| hex::spaced(data)),
        is_read: is_read && traffic.timing.is_some(),
        count: command.count,
    }
}

fn milliseconds(time: Duration) -> f64 {
    time.as_nanos() as f64 / 1e6
}
