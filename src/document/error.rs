//! What is wrong with a file, before and after its place is known.

use std::fmt;

/// A fault in a file, with its place and a remedy.
#[derive(Debug, thiserror::Error)]
pub struct DocumentError {
    /// What to call the file in messages.
    pub origin: String,
    pub line: Option<usize>,
    pub message: String,
    pub hint: String,
    /// The file asks for something that would harm the panel.
    pub harmful: bool,
}

impl DocumentError {
    pub fn new(origin: &str, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            origin: origin.to_owned(),
            line: None,
            message: message.into(),
            hint: hint.into(),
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

/// A broken rule and its remedy, which does not yet know its file or line.
#[derive(Debug, thiserror::Error)]
#[error("{message}; {hint}")]
pub struct Flaw {
    pub message: String,
    pub hint: String,
    /// Going on would harm the panel.
    pub harmful: bool,
    /// The text of the line at fault, which finds it within a value of many lines.
    pub line_text: Option<Box<str>>,
}

impl Flaw {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: hint.into(),
            harmful: false,
            line_text: None,
        }
    }

    pub fn harmful(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            harmful: true,
            ..Self::new(message, hint)
        }
    }

    pub fn on_line(self, line_text: &str) -> Self {
        Self {
            line_text: Some(line_text.into()),
            ..self
        }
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
