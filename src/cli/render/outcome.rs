//! The result of a whole run, and its text.

use super::report::Report;
use crate::cli::failure::Failure;
use crate::text;

/// Every job's report, and the failure that decides the exit code.
pub struct Outcome {
    pub reports: Vec<Report>,
    /// The result is a list of benches, even if there is just one.
    pub is_list: bool,
    pub failure: Option<Failure>,
}

impl Outcome {
    /// Of a run that failed before any job began.
    pub fn failed(failure: Failure) -> Self {
        Self {
            reports: Vec::new(),
            is_list: false,
            failure: Some(failure),
        }
    }

    pub fn of(reports: Vec<Report>, is_list: bool) -> Self {
        let failure = if is_list {
            worst_failure(&reports)
        } else {
            reports.first().and_then(|only| only.failure.clone())
        };
        Self {
            reports,
            is_list,
            failure,
        }
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for report in &self.reports {
            if !self.is_list {
                text += &report.text;
                continue;
            }
            let verdict = match report.failure {
                Some(_) => "FAILED",
                None => "ok",
            };
            text += &format!("[{}] {verdict}\n", text::one_line(&report.name));
            for line in report.text.lines() {
                text += &format!("  {line}\n");
            }
        }
        text
    }
}

fn worst_failure(reports: &[Report]) -> Option<Failure> {
    let failures = reports.iter().filter_map(|report| report.failure.as_ref());
    let worst = failures.max_by_key(|failure| failure.kind.exit_code())?;
    let failed = reports.iter().filter(|report| report.failure.is_some());
    let names: Vec<&str> = failed.map(|report| report.name.as_str()).collect();
    let message = format!(
        "{} of {} benches failed: {}",
        names.len(),
        reports.len(),
        names.join(", ")
    );
    let hint = "each has its own error; the exit code is the worst of them";
    Some(Failure::new(worst.kind, message, hint))
}
