//! The digital CSV that Saleae's Logic exports: a time and each channel's level, for each change.

use std::fs::File;

use csv::{ByteRecord, Reader, ReaderBuilder};

use super::metered::Metered;
use crate::capture::error::{CaptureError, Place, excerpt};
use crate::capture::limits::{MAX_CHANNELS, MAX_LINE_BYTES, MAX_SECONDS};
use crate::capture::progress::{Progress, Unwatched};
use crate::capture::sample::{Channel, Channels, Feed, Recording};

const HINT: &str = "export the raw data of the digital channels, with times in seconds";

/// An open CSV whose first row has been read.
pub struct Saleae {
    file: File,
    names: Vec<String>,
    origin_s: f64,
}

/// The rows of the file, one at a time.
struct Rows<'a> {
    reader: Reader<Metered<'a>>,
    row: ByteRecord,
}

impl<'a> Rows<'a> {
    fn new(file: &'a File, progress: &'a dyn Progress) -> Result<Self, CaptureError> {
        let text = Metered::new(file, MAX_LINE_BYTES, progress)?;
        let reader = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(text);
        let row = ByteRecord::new();
        Ok(Self { reader, row })
    }

    /// Moves to the next row, if there is one.
    fn advance(&mut self) -> Result<bool, CaptureError> {
        self.reader.get_mut().begin_line();
        let line = self.reader.position().line();
        self.reader
            .read_byte_record(&mut self.row)
            .map_err(|error| {
                let error = match error.into_kind() {
                    csv::ErrorKind::Io(error) => error.into(),
                    _ => CaptureError::new("this is not CSV", HINT),
                };
                error.at(Place::Line(line))
            })
    }
}

impl Saleae {
    pub fn open(file: File) -> Result<Self, CaptureError> {
        let mut rows = Rows::new(&file, &Unwatched)?;
        rows.advance()?;
        if rows.row.len() > MAX_CHANNELS + 1 {
            let cause = format!("it has more than the limit of {MAX_CHANNELS} channels");
            return Err(CaptureError::new(cause, "export only the panel's signals"));
        }
        let titles = rows.row.iter().skip(1);
        let names = titles
            .map(|title| String::from_utf8_lossy(title).trim().to_owned())
            .collect();
        rows.advance()?;
        let origin_s = seconds(&rows.row).unwrap_or(0.0);
        Ok(Self {
            file,
            names,
            origin_s,
        })
    }

    /// A row's time in nanoseconds from the first, and its levels.
    fn parse(&self, row: &ByteRecord, earliest: u64) -> Result<(u64, Channels), CaptureError> {
        let columns = self.names.len() + 1;
        if row.len() != columns {
            let cause = format!("this row has {} columns, not {columns}", row.len());
            return Err(CaptureError::new(cause, HINT));
        }
        let time = seconds(row).ok_or_else(|| bad_field(&row[0], "a time in seconds"))?;
        let nanos = ((time - self.origin_s) * 1e9).round();
        if nanos < earliest as f64 {
            return Err(CaptureError::new(
                format!("time goes back to {time} s"),
                HINT,
            ));
        }
        if nanos > MAX_SECONDS as f64 * 1e9 {
            let cause = format!("it spans more than the limit of {MAX_SECONDS} s");
            return Err(CaptureError::new(cause, HINT));
        }
        let mut high = Channels::default();
        for (index, field) in row.iter().skip(1).enumerate() {
            match field.trim_ascii() {
                b"0" => {}
                b"1" => high.set(Channel(index), true),
                other => return Err(bad_field(other, "a level, 0 or 1")),
            }
        }
        Ok((nanos as u64, high))
    }
}

impl Recording for Saleae {
    fn names(&self) -> &[String] {
        &self.names
    }

    fn origin_s(&self) -> f64 {
        self.origin_s
    }

    fn play(&mut self, feed: &mut Feed<'_>, progress: &dyn Progress) -> Result<(), CaptureError> {
        let mut rows = Rows::new(&self.file, progress)?;
        rows.advance()?;
        let mut line = 1;
        let mut latest = 0;
        while !feed.is_done() && rows.advance()? {
            line += 1;
            match self.parse(&rows.row, latest) {
                Ok((nanos, high)) => {
                    feed.levels(nanos, high);
                    latest = nanos;
                }
                // A file that was cut short may end in half a row.
                Err(_) if line > 2 && is_short(&rows.row, &self.names) && !rows.advance()? => break,
                Err(error) => return Err(error.at(Place::Line(line))),
            }
        }
        feed.end(latest);
        Ok(())
    }
}

fn is_short(row: &ByteRecord, names: &[String]) -> bool {
    row.get(names.len()).is_none_or(<[u8]>::is_empty)
}

fn seconds(row: &ByteRecord) -> Option<f64> {
    let text = str::from_utf8(row.get(0)?).ok()?;
    let seconds: f64 = text.trim().parse().ok()?;
    seconds.is_finite().then_some(seconds)
}

fn bad_field(field: &[u8], wanted: &str) -> CaptureError {
    let text = excerpt(&String::from_utf8_lossy(field));
    CaptureError::new(format!("`{text}` is not {wanted}"), HINT)
}
