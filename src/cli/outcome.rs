//! A command's result, for people and for machines.

use std::time::Duration;

use serde::Serialize;
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};

use super::failure::Failure;
use super::ui::Ui;
use crate::document::hex;
use crate::panel::Checks;

/// Raised only if a field changes its meaning. New fields may appear at any time.
const SCHEMA: u32 = 1;

/// JSON fields, in the order they were set.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Fields(pub Map<String, Value>);

impl Fields {
    pub fn set(&mut self, name: &str, value: impl Serialize) {
        self.0.insert(name.to_owned(), json!(value));
    }

    pub fn of<V: Serialize>(pairs: &[(String, V)]) -> Self {
        Self(
            pairs
                .iter()
                .map(|(name, value)| (name.clone(), json!(value)))
                .collect(),
        )
    }
}

#[derive(Default)]
pub struct Outcome {
    pub fields: Fields,
    /// What is printed without `--json`.
    pub stdout: Vec<u8>,
    pub failure: Option<Failure>,
    /// One for each panel that was driven.
    pub benches: Vec<BenchReport>,
}

#[derive(Clone, Debug, Default)]
pub struct BenchReport {
    /// The bench's name, or else its adapter.
    pub name: String,
    pub fields: Fields,
    pub text: String,
    pub checks: Checks,
    pub warnings: Vec<String>,
    pub elapsed: Duration,
    pub failure: Option<Failure>,
}

impl Outcome {
    pub fn text(text: impl Into<String>) -> Self {
        Self {
            stdout: text.into().into_bytes(),
            ..Self::default()
        }
    }

    pub fn with(mut self, name: &str, value: impl Serialize) -> Self {
        self.fields.set(name, value);
        self
    }

    /// A later failure is only a warning, since the first explains the exit code.
    pub fn also_failed(&mut self, failure: Failure, ui: &Ui) {
        match self.failure {
            Some(_) => ui.warn(&failure.message),
            None => self.failure = Some(failure),
        }
    }

    pub fn to_json(&self, command: &str, warnings: &[String]) -> Value {
        let mut object = Fields::default();
        object.set("schema", SCHEMA);
        object.set("command", command);
        object
            .0
            .extend(verdict(&self.fields, warnings, self.failure.as_ref()).0);
        Value::Object(object.0)
    }
}

/// `fields` between `ok` and `error`: the shape of a whole result, and of each bench in it.
pub fn verdict(fields: &Fields, warnings: &[String], failure: Option<&Failure>) -> Fields {
    let mut object = Fields::default();
    object.set("ok", failure.is_none());
    object.set(
        "exit_code",
        failure.map_or(0, |failure| failure.exit.code()),
    );
    object.0.extend(fields.0.clone());
    object.set("warnings", warnings);
    if let Some(failure) = failure {
        object.set("error", failure);
    }
    object
}

impl From<Failure> for Outcome {
    fn from(failure: Failure) -> Self {
        Self {
            failure: Some(failure),
            ..Self::default()
        }
    }
}

/// The hash of the parts, one after the other, in hex.
pub fn sha256<'a>(parts: impl IntoIterator<Item = &'a Vec<u8>>) -> String {
    hex::compact(
        &parts
            .into_iter()
            .fold(Sha256::new(), Sha256::chain_update)
            .finalize(),
    )
}

/// Lines up rows in columns.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(width)
        .collect();
    let line = |row: &Vec<String>| {
        let cells: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell:width$}  "))
            .collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}

/// A name and a value a line.
pub fn listing<V: ToString>(pairs: &[(String, V)]) -> String {
    table(
        &pairs
            .iter()
            .map(|(name, value)| vec![name.clone(), value.to_string()])
            .collect::<Vec<_>>(),
    )
}
