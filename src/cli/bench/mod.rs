//! Running a command on one bench or on many at once, and gathering what happened.

mod connect;
mod ledger;
pub mod plan;
pub mod screen;
mod target;

use std::path::{Path, PathBuf};
use std::thread;
use std::time::Instant;

use clap::FromArgMatches;

use super::app::App;
use super::args::BenchArgs;
use super::failure::Failure;
use super::outcome::{self, BenchReport, Fields, Outcome};
use super::ui::BenchUi;
use super::{files, signals};
use crate::link::adapter::Adapter;
use crate::panel::{Checks, Stop, Verdict};
use crate::profile::Profile;
pub use connect::Panel;
pub use target::Target;

/// The arguments of a command that drives a panel.
pub trait Drives: FromArgMatches + Clone + Sync {
    fn bench(&self) -> &BenchArgs;
}

/// One panel on one adapter, before and after it is connected.
pub struct Bench<'a> {
    pub app: &'a App<'a>,
    pub args: &'a BenchArgs,
    pub stop: &'a Stop,
    pub ui: BenchUi<'a>,
    name: Option<&'a str>,
    target: &'a Target,
    /// Tells this bench from the others of the run, if there are any.
    label: Option<&'a str>,
}

struct Planned<A> {
    name: Option<String>,
    label: String,
    target: Target,
    args: A,
}

/// Runs `task` on every bench that is asked for, each in a thread, and reports the worst.
pub fn drive<A: Drives>(
    app: &App<'_>,
    task: impl Fn(&Bench<'_>, &A, &mut BenchReport) -> Result<(), Failure> + Sync,
) -> Result<Outcome, Failure> {
    let asked = app.args_per_bench::<A>()?;
    let stop = Stop::default();
    signals::catch(&stop);
    let is_many = asked.len() > 1
        || asked
            .iter()
            .any(|(_, args)| args.bench().adapter == Target::All);
    let planned = plan(asked)?;
    let run = |planned: &Planned<A>| {
        let label = is_many.then_some(planned.label.as_str());
        let (name, target, args) = (
            planned.name.as_deref(),
            &planned.target,
            planned.args.bench(),
        );
        let stop = stop.within(args.timeout);
        let bench = Bench {
            app,
            args,
            stop: &stop,
            ui: BenchUi::new(app.ui, label),
            name,
            target,
            label,
        };
        let (start, mut report) = (
            Instant::now(),
            BenchReport {
                name: planned.label.clone(),
                ..BenchReport::default()
            },
        );
        report.fields.set("bench", name);
        report.fields.set("adapter", target.to_string());
        report.fields.set("model", &args.model.model);
        report.failure = task(&bench, &planned.args, &mut report)
            .and_then(|()| heed_signal(&stop))
            .err();
        (report.elapsed, report.warnings) = (start.elapsed(), bench.ui.warnings());
        report
            .fields
            .set("elapsed_ms", report.elapsed.as_millis() as u64);
        report.fields.set("checks", &report.checks);
        report
    };
    let reports: Vec<BenchReport> = thread::scope(|scope| {
        let threads: Vec<_> = planned
            .iter()
            .map(|planned| scope.spawn(|| run(planned)))
            .collect();
        threads
            .into_iter()
            .map(|thread| {
                thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    });
    Ok(if is_many {
        gather(app, reports)
    } else {
        single(reports)
    })
}

/// A signal counts even if the work was done by the time it was noticed.
fn heed_signal(stop: &Stop) -> Result<(), Failure> {
    match stop.requested() {
        Some(reason @ crate::panel::StopReason::Signal(_)) => Err(reason.into()),
        _ => Ok(()),
    }
}

fn plan<A: Drives>(asked: Vec<(Option<String>, A)>) -> Result<Vec<Planned<A>>, Failure> {
    let mut planned: Vec<Planned<A>> = Vec::new();
    for (name, args) in asked {
        let is_all = args.bench().adapter == Target::All;
        let targets = match is_all {
            true => Adapter::every_ftdi()?
                .into_iter()
                .map(Target::Real)
                .collect(),
            false => vec![args.bench().adapter.clone()],
        };
        for target in targets {
            let label = name
                .clone()
                .filter(|_| !is_all)
                .unwrap_or_else(|| target.to_string());
            if let Some(other) = planned
                .iter()
                .find(|other| other.target == target && matches!(target, Target::Real(_)))
            {
                let message = format!(
                    "benches `{}` and `{label}` both use the adapter {target}",
                    other.label
                );
                return Err(Failure::usage(
                    message,
                    "give each an `adapter` of its own, and no --adapter or EPD_ADAPTER",
                ));
            }
            planned.push(Planned {
                name: name.clone(),
                label,
                target,
                args: args.clone(),
            });
        }
    }
    Ok(planned)
}

pub fn single(benches: Vec<BenchReport>) -> Outcome {
    let BenchReport {
        fields,
        text,
        failure,
        ..
    } = benches[0].clone();
    Outcome {
        fields,
        stdout: text.into_bytes(),
        failure,
        benches,
    }
}

fn gather(app: &App<'_>, benches: Vec<BenchReport>) -> Outcome {
    let mut outcome = Outcome::default();
    let mut failures: Vec<(&str, &Failure)> = Vec::new();
    for bench in &benches {
        let verdict = if bench.failure.is_some() {
            "FAILED"
        } else {
            "ok"
        };
        outcome
            .stdout
            .extend(format!("[{}] {verdict}\n", bench.name).bytes());
        outcome.stdout.extend(
            bench
                .text
                .lines()
                .flat_map(|line| format!("  {line}\n").into_bytes()),
        );
        if let Some(failure) = &bench.failure {
            app.ui.fail(&Failure {
                message: format!("[{}] {}", bench.name, failure.message),
                ..failure.clone()
            });
            failures.push((&bench.name, failure));
        }
    }
    let results: Vec<Fields> = benches
        .iter()
        .map(|bench| outcome::verdict(&bench.fields, &bench.warnings, bench.failure.as_ref()))
        .collect();
    outcome.fields.set("benches", results);
    outcome.failure = failures
        .iter()
        .max_by_key(|(_, failure)| failure.exit)
        .map(|(_, worst)| {
            let names: Vec<&str> = failures.iter().map(|(name, _)| *name).collect();
            let message = format!(
                "{} of {} benches failed: {}",
                names.len(),
                benches.len(),
                names.join(", ")
            );
            Failure::new(
                worst.exit,
                worst.kind,
                message,
                "each has its own error; the exit code is the worst of them",
            )
        });
    Outcome { benches, ..outcome }
}

impl Bench<'_> {
    pub fn profile(&self) -> Result<Option<Profile>, Failure> {
        self.app.profile(&self.args.model)
    }

    /// Where this bench writes an output, so that benches do not overwrite each other.
    pub fn own_file(&self, path: &Path) -> PathBuf {
        self.label
            .map_or_else(|| path.to_owned(), |label| files::for_bench(path, label))
    }
}

/// One line a check.
pub fn list_checks(checks: &Checks) -> String {
    let word = |verdict: Verdict| match verdict {
        Verdict::Passed => "ok",
        Verdict::Failed => "FAILED",
        Verdict::Skipped => "skipped",
    };
    let rows = checks.iter().map(|check| {
        vec![
            word(check.result).to_owned(),
            check.name.to_owned(),
            check.detail.clone(),
        ]
    });
    outcome::table(&rows.collect::<Vec<_>>())
}
