//! Reading a file as TOML, and placing its faults on their lines.

use std::fs::{self, File};
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::encoding;
use super::error::{DocumentError, Flaw};
use super::spelling::closest;

/// The newest version of the file formats.
pub const FORMAT: i64 = 1;
pub const MAX_BYTES: u64 = 1 << 20;

/// A file's text, and what to call it in messages.
#[derive(Clone, Debug)]
pub struct Document {
    pub origin: String,
    pub text: String,
}

/// The one key that every format has.
#[derive(Deserialize)]
struct Header {
    format: Option<toml::Spanned<i64>>,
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
        let header: Header = toml::from_str(&self.text).map_err(|error| self.explain(&error))?;
        if let Some(format) = header.format
            && *format.get_ref() != FORMAT
        {
            let message = format!("format {} is unknown to this epd", format.get_ref());
            let hint = format!("it reads `format = {FORMAT}`; a newer file needs a newer epd");
            return Err(self.at(format.span(), Flaw::new(message, hint)));
        }
        toml::from_str(&self.text).map_err(|error| self.explain(&error))
    }

    /// Places a flaw at a span of the text.
    pub fn at(&self, span: Range<usize>, flaw: Flaw) -> DocumentError {
        let value = self.text.get(span.clone()).unwrap_or("");
        let within = flaw.line_text.and_then(|line| value.find(&*line));
        let before = self.text.bytes().take(span.start + within.unwrap_or(0));
        DocumentError {
            line: Some(1 + before.filter(|byte| *byte == b'\n').count()),
            harmful: flaw.harmful,
            ..DocumentError::new(&self.origin, flaw.message, flaw.hint)
        }
    }

    fn explain(&self, error: &toml::de::Error) -> DocumentError {
        let span = error.span().unwrap_or(0..0);
        let message = error.message().trim().replace("field `", "key `");
        let flaw = match message.split_once(", expected ") {
            Some((unknown, known)) if unknown.starts_with("unknown ") => {
                unknown_word(unknown, known)
            }
            _ => {
                let hint = syntax_hint(&message, self.line_at(span.start));
                Flaw::new(message, hint)
            }
        };
        self.at(span, flaw)
    }

    fn line_at(&self, offset: usize) -> &str {
        let before = self.text.get(..offset).unwrap_or("");
        let start = before.rfind('\n').map_or(0, |newline| newline + 1);
        self.text[start..].lines().next().unwrap_or("")
    }
}

/// The parser's message has each word between backticks.
fn unknown_word(unknown: &str, known: &str) -> Flaw {
    let word = unknown.split('`').nth(1).unwrap_or("");
    let candidates = known.split('`').skip(1).step_by(2);
    let hint = match closest(word, candidates).first() {
        Some(near) => format!("did you mean `{near}`? Expected {known}"),
        None => format!("expected {known}"),
    };
    Flaw::new(unknown.replace("variant", "value"), hint)
}

fn syntax_hint(message: &str, line: &str) -> String {
    let hint = if message.starts_with("missing key") {
        "add it to the table that begins on that line"
    } else if message.starts_with("invalid type: string") {
        "write numbers, true and false without quotes"
    } else if line.contains('\u{A0}') {
        "replace the no-break spaces on that line with plain ones"
    } else if line.contains(['“', '”', '‘', '’']) {
        "replace the curly quotes on that line with plain ones"
    } else if line.contains('\\') {
        r"put a Windows path in single quotes: 'C:\panels\mine.toml'"
    } else {
        let line: String = line.trim().chars().take(100).collect();
        return format!("the file is TOML; correct the line `{line}`");
    };
    hint.to_owned()
}

/// Reads a file of at most [`MAX_BYTES`].
pub fn read_small_file(path: &Path) -> Result<Vec<u8>, DocumentError> {
    let origin = path.display().to_string();
    let bytes = read_start(path, MAX_BYTES + 1).map_err(|error| {
        let message = format!("cannot be read: {error}");
        DocumentError::new(&origin, message, "check the path")
    })?;
    if bytes.len() as u64 > MAX_BYTES {
        let message = format!("is larger than the limit of {} KiB", MAX_BYTES >> 10);
        let hint = "check that it is the file you meant";
        return Err(DocumentError::new(&origin, message, hint));
    }
    Ok(bytes)
}

fn read_start(path: &Path, most_bytes: u64) -> io::Result<Vec<u8>> {
    // Opening a pipe that nobody writes to would wait for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(most_bytes).read_to_end(&mut bytes)?;
    Ok(bytes)
}
