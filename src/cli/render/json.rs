//! The one object that `--json` prints.

use serde::Serialize;
use serde_json::{Map, Value};

use super::outcome::Outcome;
use super::report::Report;
use crate::cli::failure::Failure;

/// Raised only if a field changes its meaning. New fields may appear at any time.
const SCHEMA: u32 = 1;

#[derive(Serialize)]
struct Whole<'a> {
    schema: u32,
    command: &'a str,
    #[serde(flatten)]
    verdict: Verdict<'a>,
}

/// The shape of a whole result, and of each bench in it.
#[derive(Serialize)]
struct Verdict<'a> {
    ok: bool,
    exit_code: u8,
    #[serde(flatten)]
    fields: Option<&'a Map<String, Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    benches: Option<Vec<Verdict<'a>>>,
    warnings: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a Failure>,
}

impl<'a> Verdict<'a> {
    fn new(error: Option<&'a Failure>, warnings: &'a [String]) -> Self {
        Self {
            ok: error.is_none(),
            exit_code: error.map_or(0, |failure| failure.kind.exit_code()),
            fields: None,
            benches: None,
            warnings,
            error,
        }
    }

    fn of_bench(report: &'a Report) -> Self {
        Self {
            fields: Some(&report.fields),
            ..Self::new(report.failure.as_ref(), &report.warnings)
        }
    }
}

pub fn line(command: &str, outcome: &Outcome, warnings: &[String]) -> String {
    let mut verdict = Verdict::new(outcome.failure.as_ref(), warnings);
    if outcome.is_list {
        verdict.benches = Some(outcome.reports.iter().map(Verdict::of_bench).collect());
    } else {
        verdict.fields = outcome.reports.first().map(|only| &only.fields);
    }
    let whole = Whole {
        schema: SCHEMA,
        command,
        verdict,
    };
    // Every key is a string, so this cannot fail.
    serde_json::to_string(&whole).unwrap_or_default() + "\n"
}
