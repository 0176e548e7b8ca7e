//! Reading a whole capture: telling its format, finding its signals and decoding them.

use std::fs::{self, File};
use std::path::Path;
use std::time::Duration;

use super::decode::{Decoded, Decoder};
use super::error::CaptureError;
use super::formats::{self, Format, Opened};
use super::limits::MAX_BYTES;
use super::line::Line;
use super::progress::Progress;
use super::sample::{Recording, listen};
use super::signals::{self, Assignment, ChannelChoices, Roles, Signal};
use super::trace;
use super::traffic::{Event, EventKind, Timing, Traffic};
use crate::bus::{Bus, Level};

/// Shorter pulses on BUSY and RST are crosstalk, or the bounce of a slow edge.
const LONGEST_GLITCH: Duration = Duration::from_nanos(500);

/// What the user knows about a capture. The rest is worked out.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub channels: ChannelChoices,
    pub bus: Option<Bus>,
}

/// A file's traffic, and how it was found.
#[derive(Clone, Debug)]
pub struct Capture {
    pub format: Format,
    /// Which channel was taken for each signal. A trace has none.
    pub signals: Vec<Assignment>,
    /// None for a trace, which does not say.
    pub bus: Option<Bus>,
    pub traffic: Traffic,
    /// Doubts about the capture itself.
    pub warnings: Vec<String>,
}

/// Reads the capture or trace at `path`, which errors call `name`.
pub fn read(
    path: &Path,
    name: &str,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Capture, CaptureError> {
    read_unnamed(path, options, progress).map_err(|error| error.in_file(name))
}

fn read_unnamed(
    path: &Path,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Capture, CaptureError> {
    let capture = match formats::open(open_file(path)?)? {
        Opened::Levels(format, mut recording) => {
            decode(format, recording.as_mut(), options, progress)?
        }
        Opened::Trace(file) => Capture {
            format: Format::Trace,
            signals: Vec::new(),
            bus: None,
            traffic: trace::read(&file, progress)?,
            warnings: Vec::new(),
        },
    };
    if capture.traffic.commands().next().is_none() {
        return Err(CaptureError::new(
            "it holds no command",
            "start the capture before the panel is reset, or name the signals with --channels",
        ));
    }
    Ok(capture)
}

fn open_file(path: &Path) -> Result<File, CaptureError> {
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(CaptureError::new(
            "it is not a regular file",
            "a capture is read more than once, so save it to a file first",
        ));
    }
    if metadata.len() > MAX_BYTES {
        let cause = format!("it is larger than the limit of {} GiB", MAX_BYTES >> 30);
        return Err(CaptureError::over_limit(cause));
    }
    File::open(path).map_err(unreadable)
}

fn unreadable(error: std::io::Error) -> CaptureError {
    CaptureError::new(
        format!("it cannot be read: {error}"),
        "check the path and its permissions",
    )
}

fn decode(
    format: Format,
    recording: &mut dyn Recording,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Capture, CaptureError> {
    let mut roles = Roles::new(recording.names(), &options.channels)?;
    let wiring = signals::find_bus(recording, &mut roles, options.bus, progress)?;
    let mut decoder = Decoder::new(wiring, roles.outside_bus());
    listen(recording, &mut decoder, "decoding", progress)?;
    let mut decoded = decoder.finish()?;
    for line in decoded.slow_lines.values_mut() {
        *line = line.clone().without_glitches(LONGEST_GLITCH);
    }
    signals::find_busy_and_reset(&mut roles, &decoded.slow_lines, &decoded.events);

    let mut warnings = std::mem::take(&mut roles.warnings);
    warnings.extend(sampling_warning(&decoded));
    let busy = usable_line(Signal::Busy, &roles, &decoded, &mut warnings);
    let reset = usable_line(Signal::Reset, &roles, &decoded, &mut warnings);
    let mut events = decoded.events;
    if let Some(reset) = &reset {
        events.extend(reset_events(reset, decoded.length));
        events.sort_by_key(|event| event.at);
    }
    let timing = Timing {
        origin_s: recording.origin_s(),
        length: decoded.length,
        resolution: decoded.resolution,
        sample_period: recording.sample_nanos().map(Duration::from_nanos),
        busy,
        has_reset_line: reset.is_some(),
    };
    Ok(Capture {
        format,
        signals: roles.assignments(),
        bus: Some(wiring.bus),
        traffic: Traffic {
            events,
            timing: Some(timing),
            leading_bytes: decoded.leading_bytes,
        },
        warnings,
    })
}

/// The history of BUSY or RST, unless it looks as if the probe was not on the wire.
fn usable_line(
    signal: Signal,
    roles: &Roles,
    decoded: &Decoded,
    warnings: &mut Vec<String>,
) -> Option<Line> {
    let Some(line) = decoded.slow_lines.get(&roles.channel(signal)?) else {
        warnings.push(format!(
            "{signal} changes too often to be real, so it is ignored"
        ));
        return None;
    };
    let is_reset_at_rest = signal == Signal::Reset && line.first == Level::High;
    if line.edges.is_empty() && !is_reset_at_rest {
        let level = line.first;
        warnings.push(format!(
            "{signal} is {level} throughout, so it is ignored; is its probe on?"
        ));
        return None;
    }
    Some(line.clone())
}

fn reset_events(line: &Line, end: Duration) -> Vec<Event> {
    let mut events = Vec::new();
    for low in line.spans_at(Level::Low, end) {
        let is_measured = low.start > Duration::ZERO && low.end < end;
        events.push(Event {
            at: low.start,
            length: low.end - low.start,
            kind: EventKind::Reset { is_measured },
        });
    }
    events
}

fn sampling_warning(decoded: &Decoded) -> Option<String> {
    if decoded.data_edges_on_clock * 2 <= decoded.data_edges {
        return None;
    }
    Some(
        "the data line mostly changes just as the clock rises, so bytes may be wrong: \
         sample faster, and check that the firmware uses SPI mode 0"
            .to_owned(),
    )
}
