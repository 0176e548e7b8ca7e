//! Telling the formats apart by their content.

use std::fmt;
use std::fs::File;
use std::io::Read;

use serde::Serialize;

use super::archive::Archive;
use super::dsview::{self, DsView};
use super::saleae::Saleae;
use super::sigrok::{self, Sigrok};
use super::vcd::Vcd;
use crate::capture::error::CaptureError;
use crate::capture::sample::Recording;

const SNIFFED_BYTES: u64 = 16 << 10;
const KNOWN: &str =
    "give a VCD, a sigrok .sr, a DSView .dsl, a Saleae digital CSV or a --trace file";
const TRACE_WORDS: [&str; 7] = ["reset", "busy", "delay", "read", "cs0", "cs1", "cs01"];

/// The kinds of file that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Vcd,
    Sigrok,
    DsView,
    Saleae,
    Trace,
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Vcd => "VCD",
            Self::Sigrok => "sigrok session",
            Self::DsView => "DSView capture",
            Self::Saleae => "Saleae CSV",
            Self::Trace => "trace",
        })
    }
}

/// A file whose format is known.
pub enum Opened {
    Levels(Format, Box<dyn Recording>),
    Trace(File),
}

pub fn open(file: File) -> Result<Opened, CaptureError> {
    let mut start = Vec::new();
    (&file).take(SNIFFED_BYTES).read_to_end(&mut start)?;
    match start[..] {
        [] => return Err(CaptureError::new("it is empty", KNOWN)),
        [b'P', b'K', 3 | 5, ..] => return open_archive(file),
        [0x1F, 0x8B, ..] => return Err(CaptureError::new("it is gzipped", "unpack it first")),
        [0xFF, 0xFE, ..] => return Err(CaptureError::new("it is UTF-16", "save it as UTF-8")),
        _ => {}
    }
    match text_format(&String::from_utf8_lossy(&start)) {
        Some(Format::Vcd) => Ok(Opened::Levels(Format::Vcd, Box::new(Vcd::open(file)?))),
        Some(Format::Saleae) => Ok(Opened::Levels(
            Format::Saleae,
            Box::new(Saleae::open(file)?),
        )),
        Some(_) => Ok(Opened::Trace(file)),
        None if start.starts_with(b"<SALEAE>") => Err(saleae_native()),
        None => Err(CaptureError::new("it is not a capture", KNOWN)),
    }
}

fn open_archive(file: File) -> Result<Opened, CaptureError> {
    let archive = Archive::open(file)?;
    if archive.has(sigrok::DESCRIPTION) {
        Ok(Opened::Levels(
            Format::Sigrok,
            Box::new(Sigrok::open(archive)?),
        ))
    } else if archive.has(dsview::DESCRIPTION) {
        Ok(Opened::Levels(
            Format::DsView,
            Box::new(DsView::open(archive)?),
        ))
    } else if archive.has("meta.json") {
        Err(saleae_native())
    } else {
        Err(CaptureError::new("it is a zip, but not a capture", KNOWN))
    }
}

fn saleae_native() -> CaptureError {
    CaptureError::new(
        "it is in Saleae's own format",
        "in Logic, export the raw digital data as CSV",
    )
}

fn text_format(start: &str) -> Option<Format> {
    let mut lines = start.trim_start_matches('\u{FEFF}').lines().map(str::trim);
    // sigrok-cli may put a line that begins with META before a VCD.
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(['#', 'M']))?;
    let first = first.to_ascii_lowercase();
    let word = first.split_whitespace().next()?;
    if word.starts_with('$') {
        Some(Format::Vcd)
    } else if first.trim_start_matches('"').starts_with("time") && first.contains(',') {
        Some(Format::Saleae)
    } else if TRACE_WORDS.contains(&word) {
        Some(Format::Trace)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_told_by_its_first_line() {
        let cases = [
            ("\n$date today $end", Some(Format::Vcd)),
            ("META samplerate: 1\n$version x $end", Some(Format::Vcd)),
            ("\u{FEFF}Time [s],Channel 0", Some(Format::Saleae)),
            ("# a note\ncs0 12", Some(Format::Trace)),
            ("name,price", None),
        ];
        for (text, format) in cases {
            assert_eq!(text_format(text), format, "{text}");
        }
    }
}
