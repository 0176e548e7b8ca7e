//! What every command implements, so that all are resolved, run and rendered in one way.

use std::path::{Path, PathBuf};

use super::args::{AdapterArgs, ModelArg, RefreshArgs, Target};
use super::job::Job;
use super::render::Report;

/// A command with its arguments.
pub trait Task: Sync {
    /// Some for a command that drives a panel. It runs on every bench that is asked for, and a
    /// signal lets it put the panel to rest.
    fn adapter(&self) -> Option<&AdapterArgs> {
        None
    }

    /// False if no setting of a bench could matter to it.
    fn takes_settings(&self) -> bool {
        true
    }

    /// Every file that it reads or writes, so that no output replaces an input.
    fn files(&mut self) -> Files<'_> {
        Files::default()
    }

    /// Adds to `report` as it goes, so that a failure leaves what was found before it.
    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()>;
}

/// The files of one command. Where there are several benches, each output gets its bench's name.
#[derive(Default)]
pub struct Files<'a> {
    /// Each may be a path, or the name of a profile in the user's folder.
    pub models: Vec<&'a str>,
    pub reads: Vec<&'a Path>,
    pub writes: Vec<&'a mut PathBuf>,
    /// The one output that several benches may send to `-`, a line at a time.
    pub trace: Option<&'a mut PathBuf>,
    /// The one output that all benches share.
    pub junit: Option<&'a Path>,
}

impl<'a> Files<'a> {
    pub fn model(mut self, model: &'a ModelArg) -> Self {
        self.models.extend(model.model.as_deref());
        self
    }

    pub fn reads(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.reads.extend(paths.into_iter().map(PathBuf::as_path));
        self
    }

    pub fn writes(mut self, path: &'a mut Option<PathBuf>) -> Self {
        self.writes.extend(path);
        self
    }

    pub fn adapter(mut self, args: &'a mut AdapterArgs) -> Self {
        if let Target::Sim(options) = &args.target {
            self.models.extend(options.panel.as_deref());
        }
        self.trace = args.trace.as_mut();
        self.junit = args.junit.as_deref();
        self.model(&args.model)
    }

    pub fn refresh(self, args: &'a mut RefreshArgs) -> Self {
        self.reads(&args.lut).writes(&mut args.preview)
    }
}
