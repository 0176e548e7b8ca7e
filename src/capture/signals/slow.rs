//! Finding BUSY and RST, by how they move around the commands.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use super::names::Signal;
use super::roles::Roles;
use crate::bus::Level;
use crate::capture::line::Line;
use crate::capture::sample::Channel;
use crate::capture::traffic::Event;

/// Power-on, refresh or soft reset, the automatic sequence, and a Solomon's activation.
const KEEP_BUSY: [u8; 4] = [0x04, 0x12, 0x17, 0x20];
/// Well over the 17 ms that the slowest controller takes to show power-on.
const ANSWER_WITHIN: Duration = Duration::from_millis(250);
/// A longer pulse is no more surely BUSY's.
const LONG_ENOUGH: Duration = Duration::from_secs(1);
/// Resets between commands, with no deep sleep before them. The proof of the link has two.
const MOST_STRAY_RESETS: usize = 3;

/// Settles whichever of the two is still open, if some line behaves like it.
pub fn find_busy_and_reset(roles: &mut Roles, lines: &BTreeMap<Channel, Line>, events: &[Event]) {
    let windows = answer_windows(events);
    settle_best(roles, Signal::Busy, lines, |line| {
        busy_score(line, &windows, events)
    });
    settle_best(roles, Signal::Reset, lines, |line| {
        reset_score(line, events)
    });
}

fn settle_best(
    roles: &mut Roles,
    signal: Signal,
    lines: &BTreeMap<Channel, Line>,
    score_of: impl Fn(&Line) -> usize,
) {
    let mut best = None;
    let mut best_score = 0;
    for channel in roles.free() {
        let score = lines.get(&channel).map_or(0, &score_of);
        if score > best_score {
            best = Some(channel);
            best_score = score;
        }
    }
    if let Some(channel) = best {
        roles.settle(signal, channel);
    }
}

/// The spans of time in which a controller should move BUSY.
fn answer_windows(events: &[Event]) -> Vec<Range<Duration>> {
    let mut windows = Vec::new();
    for event in events {
        if let Some(command) = event.command()
            && KEEP_BUSY.contains(&command.code)
            && command.data.len() <= 1
        {
            windows.push(event.at..event.end() + ANSWER_WITHIN);
        }
    }
    windows
}

/// BUSY answers the last such command, which is a refresh, or else most of the others.
fn busy_score(line: &Line, windows: &[Range<Duration>], events: &[Event]) -> usize {
    let mut edges_within_commands = events
        .iter()
        .map(|event| line.edges_in(event.at..event.end()));
    if edges_within_commands.any(|edges| edges.len() > 2) {
        return 0;
    }
    let mut answered = 0;
    let mut answers_last = false;
    let mut held = Duration::ZERO;
    for window in windows {
        let answer = line.edges_in(window.clone()).first();
        answers_last = answer.is_some();
        if let Some(start) = answer {
            let end = line.edges_in(*start..*start + LONG_ENOUGH).get(1);
            held += end.map_or(LONG_ENOUGH, |end| *end - *start);
            answered += 1;
        }
    }
    // As the supply goes off, every line falls once.
    let has_pulsed = line.edges.len() > 1 || line.first == Level::Low;
    if has_pulsed && (answers_last || 2 * answered > windows.len()) {
        // Another device's select may move then too, but only for a moment.
        held.as_millis() as usize
    } else {
        0
    }
}

/// RST is high for the commands, and pulses low before one of them.
fn reset_score(line: &Line, events: &[Event]) -> usize {
    let Some(last) = events.last() else {
        return 0;
    };
    let while_low = events
        .iter()
        .filter(|event| line.level_at(event.at) == Level::Low);
    if 10 * while_low.count() > events.len() {
        return 0;
    }
    let mut timely = 0;
    let mut strays = 0;
    for low in line.spans_at(Level::Low, Duration::MAX) {
        if low.start == Duration::ZERO || low.end >= last.at {
            continue;
        }
        if low.end < events[0].at || follows_sleep(low.start, events) {
            timely += 1;
        } else {
            strays += 1;
        }
    }
    // Another device's select also pulses low, but all through the traffic.
    if timely == 0 || strays > MOST_STRAY_RESETS {
        return 0;
    }
    1 + MOST_STRAY_RESETS - strays
}

/// Whether the last command before `time` is either family's deep sleep.
fn follows_sleep(time: Duration, events: &[Event]) -> bool {
    let earlier = &events[..events.partition_point(|event| event.at < time)];
    let command = earlier.last().and_then(Event::command);
    command.is_some_and(|command| matches!((command.code, &command.data[..]), (0x07 | 0x10, [_])))
}
