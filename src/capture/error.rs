//! What is wrong with a capture, and where.

use std::fmt;
use std::io;

/// Why a capture could not be read.
#[derive(Debug, thiserror::Error)]
pub enum CaptureError {
    #[error("{file}{place}: {cause}")]
    Invalid {
        file: String,
        place: Place,
        cause: String,
        hint: String,
    },
    #[error("reading the capture was stopped")]
    Stopped,
}

/// Where in a file a fault lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Whole,
    Line(u64),
    /// A file within an archive.
    Entry(String),
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole => Ok(()),
            Self::Line(line) => write!(out, ":{line}"),
            Self::Entry(name) => write!(out, ", in `{}`", excerpt(name)),
        }
    }
}

impl CaptureError {
    /// A fault of the whole file, whose name [`Self::in_file`] adds.
    pub(super) fn new(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Invalid {
            file: String::new(),
            place: Place::Whole,
            cause: cause.into(),
            hint: hint.into(),
        }
    }

    pub(super) fn over_limit(cause: impl Into<String>) -> Self {
        Self::new(cause, "capture a shorter time, or save only a part of it")
    }

    pub(super) fn damaged(cause: impl Into<String>) -> Self {
        Self::new(cause, "save or export the capture again")
    }

    pub(super) fn at(mut self, new_place: Place) -> Self {
        if let Self::Invalid { place, .. } = &mut self {
            *place = new_place;
        }
        self
    }

    pub(super) fn in_file(mut self, name: &str) -> Self {
        if let Self::Invalid { file, .. } = &mut self {
            name.clone_into(file);
        }
        self
    }

    /// What to try.
    pub fn hint(&self) -> Option<&str> {
        match self {
            Self::Invalid { hint, .. } => Some(hint),
            Self::Stopped => None,
        }
    }
}

/// Readers pass our own errors through the parsers inside an `io::Error`.
impl From<io::Error> for CaptureError {
    fn from(error: io::Error) -> Self {
        match error.downcast::<Self>() {
            Ok(own) => own,
            Err(other) => Self::damaged(other.to_string()),
        }
    }
}

/// The start of a text from a file, short enough to quote.
pub(super) fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 40;
    let mut start: String = text.chars().take(MOST_CHARACTERS).collect();
    if start.len() < text.len() {
        start.push_str("...");
    }
    start
}
