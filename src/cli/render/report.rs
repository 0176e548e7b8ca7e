//! What one job has to say, gathered as it goes, so that a failure still reports what came before.

use std::time::Duration;

use serde::Serialize;
use serde_json::{Map, Value};

use super::table::Table;
use crate::cli::failure::Failure;
use crate::panel::{Checks, Verdict};
use crate::text;

/// A part of a result. Its fields are those of `--json` and the properties of `--junit`.
pub trait Section: Serialize {
    /// The same for people, in whole lines.
    fn text(&self) -> String;
}

/// One job's result.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The bench's name, or else the adapter or the file. It names the JUnit suite.
    pub name: String,
    pub checks: Checks,
    pub warnings: Vec<String>,
    pub elapsed: Duration,
    pub failure: Option<Failure>,
    /// Only ever written by a command, and read by the renderers.
    pub(super) fields: Map<String, Value>,
    pub(super) text: String,
}

impl Report {
    pub fn add(&mut self, section: &impl Section) {
        self.add_fields(section);
        self.add_text(&section.text());
    }

    /// Adds a struct that only machines want. A field replaces an earlier one of its name.
    pub fn add_fields(&mut self, fields: &impl Serialize) {
        if let Ok(Value::Object(fields)) = serde_json::to_value(fields) {
            self.fields.extend(fields);
        }
    }

    pub fn add_text(&mut self, text: &str) {
        self.text += &text::printable(text);
    }

    /// Adds text that must not be cleaned: a drawing with its colours, or a file's own content.
    pub fn add_verbatim(&mut self, text: &str) {
        self.text += text;
    }

    /// Adds a line for each check so far.
    pub fn list_checks(&mut self) {
        let mut table = Table::default();
        for check in self.checks.iter() {
            let verdict = match check.result {
                Verdict::Passed => "ok",
                Verdict::Failed => "FAILED",
                Verdict::Skipped => "skipped",
            };
            table.add([verdict, check.name, &check.detail]);
        }
        self.add_text(&table.to_string());
    }
}
