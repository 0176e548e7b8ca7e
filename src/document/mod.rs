//! The TOML files that people write: profiles, LUT files and settings.
//!
//! All are read here, so that all take the same encodings and report faults the same way.

mod encoding;
pub mod hex;

use std::fmt;
use std::fs::{self, File};
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

/// The newest version of the file formats.
pub const FORMAT: i64 = 1;
pub const MAX_BYTES: u64 = 1 << 20;

/// A fault in a file, with its place and a remedy.
#[derive(Debug, thiserror::Error)]
pub struct DocumentError {
    pub origin: String,
    pub line: Option<usize>,
    pub message: String,
    pub hint: String,
    /// The file asks for something that would harm the panel.
    pub harmful: bool,
}

impl DocumentError {
    pub fn new(origin: &str, message: impl Into<String>, hint: impl Into<String>) -> Self {
        let (message, hint) = (message.into(), hint.into());
        Self {
            origin: origin.to_owned(),
            line: None,
            message,
            hint,
            harmful: false,
        }
    }
}

impl fmt::Display for DocumentError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}:{line}: {}", self.origin, self.message),
            None => write!(out, "{}: {}", self.origin, self.message),
        }
    }
}

/// A fault that does not yet know its place.
#[derive(Debug)]
pub struct Flaw {
    pub message: String,
    pub hint: String,
    pub harmful: bool,
}

impl Flaw {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: hint.into(),
            harmful: false,
        }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}; {}", self.message, self.hint)
    }
}

/// Fails with `message` and `hint` unless `holds`.
pub fn require(holds: bool, message: impl Into<String>, hint: &str) -> Result<(), Flaw> {
    if holds {
        Ok(())
    } else {
        Err(Flaw::new(message, hint))
    }
}

/// A file's text, and what to call it in messages.
#[derive(Clone, Debug)]
pub struct Document {
    pub origin: String,
    pub text: String,
}

impl Document {
    pub fn new(origin: impl Into<String>, text: &str) -> Self {
        Self {
            origin: origin.into(),
            text: text.replace("\r\n", "\n").replace('\r', "\n"),
        }
    }

    pub fn read(path: &Path) -> Result<Self, DocumentError> {
        let origin = path.display().to_string();
        let bytes = read_small_file(path)?;
        match encoding::decode(&bytes) {
            Ok(text) => Ok(Self::new(origin, &text)),
            Err(line) => Err(DocumentError {
                line: Some(line),
                ..DocumentError::new(
                    &origin,
                    "this is not UTF-8 or UTF-16 text",
                    "save the file as UTF-8",
                )
            }),
        }
    }

    /// Parses the text. Its `format` is looked at first, as a newer one explains any other fault.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, DocumentError> {
        #[derive(Deserialize)]
        struct Header {
            format: Option<toml::Spanned<i64>>,
        }
        let header: Header = toml::from_str(&self.text).map_err(|error| self.explain(&error))?;
        if let Some(format) = header.format.filter(|format| *format.get_ref() != FORMAT) {
            let message = format!("format {} is unknown to this epd", format.get_ref());
            let hint = format!("it reads `format = {FORMAT}`; a newer file needs a newer epd");
            return Err(self.at(format.span(), Flaw::new(message, hint)));
        }
        toml::from_str(&self.text).map_err(|error| self.explain(&error))
    }

    /// Places a flaw at a span of the text.
    pub fn at(&self, span: Range<usize>, flaw: Flaw) -> DocumentError {
        let before = self.text.bytes().take(span.start);
        DocumentError {
            line: Some(1 + before.filter(|byte| *byte == b'\n').count()),
            harmful: flaw.harmful,
            ..DocumentError::new(&self.origin, flaw.message, flaw.hint)
        }
    }

    fn explain(&self, error: &toml::de::Error) -> DocumentError {
        let span = error.span().unwrap_or(0..0);
        let message = error.message().trim().replace("field `", "key `");
        let start = self
            .text
            .get(..span.start)
            .and_then(|text| text.rfind('\n'));
        let line = self.text[start.map_or(0, |at| at + 1)..]
            .lines()
            .next()
            .unwrap_or("");
        let flaw = match message.split_once(", expected ") {
            Some((unknown, known)) if unknown.starts_with("unknown ") => {
                let word = unknown.split('`').nth(1).unwrap_or("");
                let hint = match closest(word, known.split('`').skip(1).step_by(2)).first() {
                    Some(near) => format!("did you mean `{near}`? Expected {known}"),
                    None => format!("expected {known}"),
                };
                Flaw::new(unknown.replace("variant", "value"), hint)
            }
            _ if message.starts_with("missing key") => {
                Flaw::new(message, "add it to the table that begins on that line")
            }
            _ if message.starts_with("invalid type: string") => {
                Flaw::new(message, "write numbers, true and false without quotes")
            }
            _ if line.contains('\u{A0}') => Flaw::new(
                message,
                "replace the no-break spaces on that line with plain ones",
            ),
            _ if line.contains(['“', '”', '‘', '’']) => Flaw::new(
                message,
                "replace the curly quotes on that line with plain ones",
            ),
            _ if line.contains('\\') => Flaw::new(
                message,
                r"put a Windows path in single quotes: 'C:\panels\mine.toml'",
            ),
            _ => {
                let line: String = line.trim().chars().take(100).collect();
                Flaw::new(
                    message,
                    format!("the file is TOML; correct the line `{line}`"),
                )
            }
        };
        self.at(span, flaw)
    }
}

/// Reads a file of at most [`MAX_BYTES`].
pub fn read_small_file(path: &Path) -> Result<Vec<u8>, DocumentError> {
    let origin = path.display().to_string();
    let failed = |error: std::io::Error| {
        DocumentError::new(
            &origin,
            format!("cannot be read: {error}"),
            "check the path",
        )
    };
    // Opening a pipe that nobody writes to would wait for ever.
    if !fs::metadata(path).map_err(failed)?.is_file() {
        return Err(DocumentError::new(
            &origin,
            "is not an ordinary file",
            "check the path",
        ));
    }
    let mut bytes = Vec::new();
    let file = File::open(path).map_err(failed)?;
    file.take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(failed)?;
    if bytes.len() as u64 > MAX_BYTES {
        let message = format!("is larger than the limit of {} KiB", MAX_BYTES >> 10);
        return Err(DocumentError::new(
            &origin,
            message,
            "check that it is the file you meant",
        ));
    }
    Ok(bytes)
}

/// The few candidates that `word` could be a slip for, likeliest first.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let word: String = word.to_lowercase().chars().take(64).collect();
    let mut scored: Vec<([usize; 2], &str)> = candidates
        .into_iter()
        .filter_map(|candidate| {
            let lower = candidate.to_lowercase();
            let distance = strsim::damerau_levenshtein(&word, &lower);
            let is_part = word.len() >= 4 && lower.contains(&word);
            (is_part || distance <= (word.len() / 3).max(1))
                .then_some(([distance, word.len().abs_diff(lower.len())], candidate))
        })
        .collect();
    scored.sort_unstable();
    scored.dedup();
    scored
        .into_iter()
        .take(4)
        .map(|(_, candidate)| candidate)
        .collect()
}
