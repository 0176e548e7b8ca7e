//! Running the jobs side by side, and hearing signals while they do.

use std::panic::resume_unwind;
use std::thread;
use std::time::{Duration, Instant};

use serde::Serialize;

use super::failure::Failure;
use super::job::Job;
use super::output::{JobUi, Terminal};
use super::render::{Outcome, Report};
use super::resolve::{Resolved, ResolvedJob};
use super::signals;
use crate::panel::{Checks, Stop, StopReason};

/// How the report of a job that drives a panel begins.
#[derive(Serialize)]
struct Opening<'a> {
    bench: Option<&'a str>,
    adapter: String,
    model: Option<&'a str>,
}

/// And how it ends.
#[derive(Serialize)]
struct Ending {
    elapsed_ms: u64,
    checks: Checks,
}

/// What stops the whole run: a signal, if a panel is driven, or the last of the jobs' deadlines.
pub fn stop_for(resolved: &Resolved) -> Stop {
    let stop = Stop::default();
    if resolved.jobs.iter().any(|job| job.task.adapter().is_some()) {
        signals::catch(&stop);
    }
    let limits: Option<Vec<Duration>> = resolved.jobs.iter().map(timeout).collect();
    stop.within(limits.and_then(|limits| limits.into_iter().max()))
}

fn timeout(job: &ResolvedJob) -> Option<Duration> {
    job.task.adapter()?.timeout
}

pub fn run(resolved: &Resolved, terminal: &Terminal, stop: &Stop) -> Outcome {
    let reports = match &resolved.jobs[..] {
        [only] => vec![run_job(resolved, only, terminal, stop)],
        jobs => thread::scope(|scope| {
            let threads: Vec<_> = jobs
                .iter()
                .map(|job| scope.spawn(|| run_job(resolved, job, terminal, stop)))
                .collect();
            let ended = threads.into_iter().map(|thread| thread.join());
            ended
                .map(|report| report.unwrap_or_else(|panic| resume_unwind(panic)))
                .collect()
        }),
    };
    Outcome::of(reports, resolved.is_list)
}

fn run_job(all: &Resolved, resolved: &ResolvedJob, terminal: &Terminal, stop: &Stop) -> Report {
    let start = Instant::now();
    let seat = &resolved.seat;
    let job = Job {
        home: &all.home,
        seat,
        stop: stop.within(timeout(resolved)),
        ui: JobUi::new(terminal, seat.label.as_deref()),
    };
    let mut report = open_report(resolved);
    let result = resolved.task.run(&job, &mut report);
    let result = result.and_then(|()| heed_signal(&job.stop));
    report.failure = result.err().map(|error| Failure::of(&error));
    report.elapsed = start.elapsed();
    report.warnings = job.ui.warnings();
    if seat.target.is_some() {
        report.add_fields(&Ending {
            elapsed_ms: report.elapsed.as_millis() as u64,
            checks: report.checks.clone(),
        });
    }
    // The other jobs may go on for days, so this one's failure cannot wait for them.
    if all.is_list
        && let Some(failure) = &report.failure
    {
        terminal.fail(&Failure {
            message: format!("{}{}", job.ui.prefix, failure.message),
            ..failure.clone()
        });
    }
    report
}

fn open_report(job: &ResolvedJob) -> Report {
    let seat = &job.seat;
    let mut report = Report::default();
    let (Some(target), Some(args)) = (&seat.target, job.task.adapter()) else {
        report.name = "epd".to_owned();
        return report;
    };
    let name = seat.label.as_ref().or(seat.bench.as_ref());
    report.name = name.cloned().unwrap_or_else(|| target.to_string());
    report.add_fields(&Opening {
        bench: seat.bench.as_deref(),
        adapter: target.to_string(),
        model: args.model.model.as_deref(),
    });
    report
}

/// A signal counts even if the work was done by the time it was noticed.
fn heed_signal(stop: &Stop) -> anyhow::Result<()> {
    match stop.requested() {
        Some(reason @ StopReason::Signal(_)) => Err(reason.into()),
        _ => Ok(()),
    }
}
