//! Reading the text that `--trace` writes.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::time::Duration;

use super::error::{CaptureError, Place, excerpt};
use super::formats::Metered;
use super::limits::{MAX_DATA_BYTES, MAX_SECONDS, MAX_TRACE_LINE_BYTES};
use super::progress::Progress;
use super::traffic::{Command, Event, EventKind, EventLog, Traffic};
use crate::bus::Chips;

const HINT: &str = "a line is `reset`, `busy`, `delay MS`, `cs0 CMD HEXDATA` or `read CMD COUNT`";
/// Room for the most data in hex, with a space after each byte.
const MAX_TRACE_BYTES: u64 = 4 * MAX_DATA_BYTES as u64;

pub fn read(file: &File, progress: &dyn Progress) -> Result<Traffic, CaptureError> {
    if file.metadata()?.len() > MAX_TRACE_BYTES {
        let cause = format!("a trace may have {} MiB", MAX_TRACE_BYTES >> 20);
        return Err(CaptureError::over_limit(cause));
    }
    progress.begin("reading the trace");
    let mut reader = BufReader::new(Metered::new(file, MAX_TRACE_LINE_BYTES, progress)?);
    let mut log = EventLog::default();
    let mut line = Vec::new();
    for number in 1.. {
        line.clear();
        reader.get_mut().begin_line();
        let read = reader.read_until(b'\n', &mut line);
        read.map_err(CaptureError::from)
            .and_then(|_| add_line(&mut log, &String::from_utf8_lossy(&line)))
            .map_err(|error| error.at(Place::Line(number)))?;
        if line.is_empty() {
            break;
        }
    }
    Ok(Traffic {
        events: log.events,
        ..Traffic::default()
    })
}

fn add_line(log: &mut EventLog, line: &str) -> Result<(), CaptureError> {
    let text = line.split('#').next().unwrap_or_default().trim();
    if text.is_empty() {
        return Ok(());
    }
    let Some((kind, length)) = parse(text) else {
        let cause = format!("`{}` is not an event of a trace", excerpt(text));
        return Err(CaptureError::new(cause, HINT));
    };
    let at = log.events.last().map_or(Duration::ZERO, Event::end);
    let event = Event { at, length, kind };
    log.reserve(event.command().map_or(0, |command| command.data.len()))?;
    log.push(event)
}

/// An event, and how long it takes.
fn parse(text: &str) -> Option<(EventKind, Duration)> {
    let mut words = text.split_ascii_whitespace();
    let mut length = Duration::ZERO;
    let kind = match words.next()?.to_ascii_lowercase().as_str() {
        "reset" => EventKind::Reset { is_measured: false },
        "busy" => EventKind::Wait,
        "delay" => {
            length = milliseconds(words.next()?)?;
            EventKind::Delay
        }
        "read" => EventKind::Read {
            command: u8::from_str_radix(words.next()?, 16).ok()?,
            bytes: words.next()?.parse().ok()?,
        },
        "cs0" => command(Chips::First, &mut words)?,
        "cs1" => command(Chips::Second, &mut words)?,
        "cs01" => command(Chips::Both, &mut words)?,
        _ => return None,
    };
    words.next().is_none().then_some((kind, length))
}

fn milliseconds(word: &str) -> Option<Duration> {
    let ms: f64 = word.parse().ok()?;
    let time = Duration::try_from_secs_f64(ms / 1000.0).ok()?;
    (time.as_secs() <= MAX_SECONDS).then_some(time)
}

fn command<'a>(chips: Chips, words: &mut impl Iterator<Item = &'a str>) -> Option<EventKind> {
    let code = hex_byte(words.next()?.as_bytes())?;
    let mut data = Vec::new();
    for word in words {
        for pair in word.as_bytes().chunks(2) {
            data.push(hex_byte(pair)?);
        }
    }
    Some(EventKind::Command(Command {
        chips,
        code,
        data,
        count: 1,
        clock_hz: None,
    }))
}

fn hex_byte(digits: &[u8]) -> Option<u8> {
    let &[high, low] = digits else {
        return None;
    };
    let high = char::from(high).to_digit(16)?;
    let low = char::from(low).to_digit(16)?;
    Some((high << 4 | low) as u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn data_may_be_spaced_and_in_either_case() {
        let (EventKind::Command(command), _) = parse("CS01 6A 00Ff 10").unwrap() else {
            panic!("not a command");
        };
        assert_eq!((command.chips, command.code), (Chips::Both, 0x6A));
        assert_eq!(command.data, [0x00, 0xFF, 0x10]);
    }

    #[test]
    fn half_bytes_and_impossible_delays_are_refused() {
        for text in ["cs0 1", "cs0 10 abc", "delay -1", "delay 1e30", "busy 3"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
