//! Giving each job's outputs their final names, and making sure that none replaces another file.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::cli::failure::Failure;
use crate::cli::output;
use crate::cli::task::Files;
use crate::profile::catalogue::Catalogue;
use crate::whole_file;

/// Every file of a run.
#[derive(Default)]
pub struct Paths {
    pub reads: Vec<PathBuf>,
    writes: Vec<PathBuf>,
    has_trace_on_stdout: bool,
    pub junit: Option<PathBuf>,
}

impl Paths {
    /// Takes one job's files, and adds `label` to the names of its outputs.
    pub fn add(&mut self, files: Files<'_>, label: Option<&str>, catalogue: &Catalogue) {
        let profiles = files.models.iter();
        self.reads
            .extend(profiles.filter_map(|name| catalogue.file_of(name.trim())));
        self.reads.extend(files.reads.iter().map(PathBuf::from));
        let mut writes = files.writes;
        match files.trace {
            Some(trace) if output::is_stdout(trace) => self.has_trace_on_stdout = true,
            trace => writes.extend(trace),
        }
        for path in writes {
            if let Some(label) = label {
                *path = labelled(path, label);
            }
            self.writes.push(path.clone());
        }
        self.junit = files.junit.map(PathBuf::from);
    }

    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.writes.iter().chain(&self.junit)
    }

    /// How many outputs go to standard output.
    pub fn stdout_claims(&self) -> usize {
        let files = self.outputs().filter(|path| output::is_stdout(path));
        files.count() + usize::from(self.has_trace_on_stdout)
    }

    pub fn check(&self, is_json: bool) -> anyhow::Result<()> {
        if is_json && self.stdout_claims() > 0 {
            let message = "--json and `-` both claim standard output";
            return Err(Failure::usage(message, "write to a file instead").into());
        }
        if self.stdout_claims() > 1 {
            let message = "several outputs would be mixed on standard output";
            return Err(Failure::usage(message, "write to files instead").into());
        }
        let inputs: BTreeSet<PathBuf> = self.reads.iter().filter_map(|path| place(path)).collect();
        let mut outputs = BTreeSet::new();
        for path in self.outputs() {
            if let Some(place) = place(path) {
                if inputs.contains(&place) {
                    return Err(named_twice(path, "this run reads it").into());
                }
                if !outputs.insert(place) {
                    return Err(named_twice(path, "it is another output too").into());
                }
            }
            output::check_writable(path)?;
        }
        Ok(())
    }
}

/// The same for every name of one file. None for what cannot be overwritten.
fn place(path: &Path) -> Option<PathBuf> {
    if output::is_stream(path) {
        return None;
    }
    whole_file::real_path(path).ok()
}

fn named_twice(path: &Path, how: &str) -> Failure {
    let message = format!(
        "{} is named twice: {how}, and writing it would destroy that",
        path.display()
    );
    let hint =
        "give the output a name of its own; with several benches, each one's name is added to it";
    Failure::usage(message, hint)
}

/// `trace.txt` for the bench `left` becomes `trace-left.txt`.
fn labelled(path: &Path, label: &str) -> PathBuf {
    if output::is_stream(path) {
        return path.to_owned();
    }
    let label = label.replace(
        |sign: char| !sign.is_alphanumeric() && !"._".contains(sign),
        "-",
    );
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{label}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_cannot_lead_out_of_the_folder() {
        let path = labelled(Path::new("out/glass.png"), "../ftdi@1-2.3");
        assert_eq!(path, Path::new("out/glass-..-ftdi-1-2.3.png"));
        assert_eq!(labelled(Path::new("-"), "a"), Path::new("-"));
    }
}
