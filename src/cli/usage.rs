//! What can still be made of a command line that does not parse, or whose settings do not.

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::args;
use super::failure::Failure;
use super::output;

/// Enough to hold the root element of a report.
const START_BYTES: u64 = 512;

pub fn failure(error: &clap::Error) -> Failure {
    let text = error.render().to_string();
    let first_paragraph = text.split("\n\n").next().unwrap_or("");
    let message = first_paragraph.trim_start_matches("error: ").trim();
    Failure::usage(message, "see `epd --help`")
}

pub fn wants_json(words: &[OsString]) -> bool {
    let variable = env::var("EPD_JSON").unwrap_or_default().to_lowercase();
    let is_set = ["1", "t", "true", "y", "yes", "on"].contains(&variable.as_str());
    is_set || words.iter().any(|word| word == "--json")
}

/// Where the failure is to be reported, so that no earlier run's green report is left in place.
/// With its arguments in doubt, a run replaces no file but a report.
pub fn junit_path(words: &[OsString]) -> Option<PathBuf> {
    let path = typed_junit(words).or_else(|| junit_variable(words))?;
    if output::is_stdout(&path) {
        return (!wants_json(words)).then_some(path);
    }
    let is_named_twice = words.iter().filter(|word| **word == path).count() > 1;
    let is_xml = path.extension().is_some_and(|extension| extension == "xml");
    let is_safe = !path.exists() || holds_a_report(&path) || (is_xml && !is_named_twice);
    is_safe.then_some(path)
}

/// The last one, as for any flag that is given twice.
fn typed_junit(words: &[OsString]) -> Option<PathBuf> {
    let mut found = None;
    for (index, word) in words.iter().enumerate() {
        if let Some(value) = word.to_str().and_then(|word| word.strip_prefix("--junit=")) {
            found = Some(PathBuf::from(value));
        } else if word == "--junit"
            && let Some(value) = words.get(index + 1)
            && (value == "-" || !value.to_string_lossy().starts_with('-'))
        {
            found = Some(PathBuf::from(value));
        }
    }
    found
}

/// None for a command that would never have written a report.
fn junit_variable(words: &[OsString]) -> Option<PathBuf> {
    let value = env::var_os("EPD_JUNIT").filter(|value| !value.is_empty())?;
    let definitions = args::definitions();
    let mut words = words.iter().skip(1);
    if let Some(command) = words.find_map(|word| definitions.find_subcommand(word)) {
        command
            .get_arguments()
            .find(|arg| arg.get_id() == "junit")?;
    }
    Some(value.into())
}

fn holds_a_report(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(START_BYTES).read_to_end(&mut start));
    let start = String::from_utf8_lossy(&start);
    read.is_ok() && (start.is_empty() || (start.starts_with('<') && start.contains("<testsuite")))
}
