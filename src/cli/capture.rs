//! The capture that a command is given: reading it with progress, and saying how it was decoded.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Read};
use std::ops::ControlFlow;

use anyhow::{Context, bail};
use serde::Serialize;
use tempfile::NamedTempFile;

use super::args::CaptureArgs;
use super::failure::{Failure, Kind};
use super::input::is_stdin;
use super::job::Job;
use super::render::Section;
use crate::capture::{self, Assignment, Basis, Capture, CaptureError, Format, limits};
use crate::import::ImportError;
use crate::panel::Progress;

/// Shorter files are read before a bar could be seen.
const LEAST_SHOWN: u64 = 1 << 20;

/// How a capture was decoded.
#[derive(Serialize)]
pub struct Decoding<'a> {
    capture: String,
    format: Format,
    #[serde(skip_serializing_if = "Option::is_none")]
    bus: Option<String>,
    signals: &'a [Assignment],
    #[serde(skip_serializing_if = "Option::is_none")]
    clock_hz: Option<f64>,
}

/// Draws a bar for each pass over the file.
struct Bar<'a> {
    job: &'a Job<'a>,
    purpose: RefCell<String>,
}

impl capture::Progress for Bar<'_> {
    fn begin(&self, purpose: &str) {
        self.job.ui.explain(purpose);
        self.purpose.replace(purpose.to_owned());
    }

    fn advance(&self, done: u64, total: u64) -> ControlFlow<()> {
        if total >= LEAST_SHOWN {
            let template = "{prefix}capture  {bar:30} {percent}% {msg}";
            self.job
                .ui
                .show_bar(template, done, total, self.purpose.borrow().clone());
        }
        match self.job.stop.requested() {
            Some(_) => ControlFlow::Break(()),
            None => ControlFlow::Continue(()),
        }
    }
}

/// What messages call the capture.
pub fn name(args: &CaptureArgs) -> String {
    if is_stdin(&args.path) {
        "standard input".to_owned()
    } else {
        args.path.display().to_string()
    }
}

pub fn read(job: &Job<'_>, args: &CaptureArgs) -> anyhow::Result<Capture> {
    let copy = is_stdin(&args.path).then(copy_stdin).transpose()?;
    let path = copy
        .as_ref()
        .map_or(args.path.as_path(), NamedTempFile::path);
    let options = capture::Options {
        channels: args.channels.clone().unwrap_or_default(),
        bus: args.bus,
    };
    let bar = Bar {
        job,
        purpose: RefCell::default(),
    };
    let read = capture::read(path, &name(args), &options, &bar);
    job.ui.finished();
    job.stop.heed()?;
    let capture = read.map_err(|error| capture_failure(&error))?;
    for warning in &capture.warnings {
        job.ui.warn(warning);
    }
    Ok(capture)
}

/// A capture is read more than once, which a pipe does not allow.
fn copy_stdin() -> anyhow::Result<NamedTempFile> {
    if io::stdin().is_terminal() {
        let message = "standard input is a terminal, not a capture";
        bail!(Failure::usage(message, "pipe one in, or name a file"));
    }
    let mut copy = NamedTempFile::new().context("standard input cannot be stored")?;
    let mut limited = io::stdin().take(limits::MAX_PIPED_BYTES + 1);
    let bytes = io::copy(&mut limited, &mut copy).context("standard input cannot be stored")?;
    if bytes > limits::MAX_PIPED_BYTES {
        let limit = limits::MAX_PIPED_BYTES >> 20;
        let message = format!("standard input is longer than the limit of {limit} MiB");
        bail!(Failure::new(Kind::File, message, "save it to a file first"));
    }
    Ok(copy)
}

fn capture_failure(error: &CaptureError) -> Failure {
    Failure::new(
        Kind::File,
        error.to_string(),
        error.hint().unwrap_or_default(),
    )
}

/// For a capture that was read, but that shows too little or something else.
pub fn import_failure(args: &CaptureArgs, error: &ImportError) -> Failure {
    let kind = match error {
        ImportError::OtherPicture { .. } => Kind::Mismatch,
        ImportError::BlankPicture => Kind::Image,
        _ => Kind::File,
    };
    Failure::new(kind, format!("{}: {error}", name(args)), error.hint())
}

impl<'a> Decoding<'a> {
    pub fn of(args: &CaptureArgs, capture: &'a Capture) -> Self {
        Self {
            capture: name(args),
            format: capture.format,
            bus: capture.bus.map(|bus| bus.to_string()),
            signals: &capture.signals,
            clock_hz: capture.traffic.clock_hz().map(f64::round),
        }
    }
}

impl Section for Decoding<'_> {
    fn text(&self) -> String {
        let mut text = format!("{}: {}", self.capture, self.format);
        if let Some(bus) = &self.bus {
            text += &format!(", {bus}");
        }
        if let Some(hz) = self.clock_hz {
            text += &format!(", clock {:.3} MHz", hz / 1e6);
        }
        text.push('\n');
        let bases = [
            (Basis::Given, "As given"),
            (Basis::Name, "By name"),
            (Basis::Behaviour, "By behaviour"),
        ];
        for (basis, title) in bases {
            let found = self.signals.iter().filter(|one| one.by == basis);
            let found: Vec<String> = found
                .map(|one| format!("{}={}", one.signal.key(), one.channel))
                .collect();
            if !found.is_empty() {
                text += &format!("{title}: {}\n", found.join(", "));
            }
        }
        text
    }
}
