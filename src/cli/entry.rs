//! One run of `epd`, from its arguments to its exit code.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;

use clap::FromArgMatches;

use super::args::{self, Cli};
use super::failure::Failure;
use super::output::{self, Terminal, Verbosity};
use super::render::{Outcome, json, junit};
use super::{resolve, run, usage};
use crate::panel::Stop;

/// Runs `epd` and returns its exit code.
pub fn main() -> u8 {
    hush_decoders();
    let words = args::with_flip_joined(std::env::args_os());
    let parsed = args::parser()
        .try_get_matches_from(&words)
        .and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches)));
    let (cli, matches) = match parsed {
        Ok(parsed) => parsed,
        Err(error) => return report_usage(&error, &words),
    };
    let terminal = Terminal::new(Verbosity {
        json: cli.json,
        quiet: cli.quiet,
        verbose: cli.verbose,
    });
    let command = args::command_name(&matches);
    match resolve::resolve(&words, &matches, cli, &terminal) {
        Ok(resolved) => {
            let stop = run::stop_for(&resolved);
            let outcome = run::run(&resolved, &terminal, &stop);
            let junit = resolved.junit.as_deref();
            conclude(&terminal, &command, outcome, junit, &stop)
        }
        Err(error) => {
            let outcome = Outcome::failed(Failure::of(&error));
            let junit = usage::junit_path(&words);
            conclude(
                &terminal,
                &command,
                outcome,
                junit.as_deref(),
                &Stop::default(),
            )
        }
    }
}

/// A decoder's panic is caught and reported as a damaged file, so it needs no backtrace.
fn hush_decoders() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::picture::is_decoding() {
            report(panic);
        }
    }));
}

/// Writes the reports. After a request to stop, a reader that takes nothing is not waited for.
fn conclude(
    terminal: &Terminal,
    command: &str,
    mut outcome: Outcome,
    junit: Option<&Path>,
    stop: &Stop,
) -> u8 {
    if let Some(path) = junit {
        let report = junit::report(command, &outcome);
        if let Err(error) = output::write(terminal, path, report, stop) {
            also_failed(terminal, &mut outcome, Failure::of(&error));
        }
    }
    if terminal.is_json() {
        let line = json::line(command, &outcome, &terminal.warnings());
        terminal.print_data(line.into_bytes());
    } else {
        terminal.print_text(outcome.text());
    }
    if let Err(reason) = terminal.drain(stop) {
        also_failed(terminal, &mut outcome, Failure::of(&reason.into()));
    }
    // A reader that has left wants no more, but a full disk loses a result.
    if let Some(error) = terminal.take_print_error()
        && error.kind() != ErrorKind::BrokenPipe
    {
        let failure = Failure::unwritable("standard output", &error);
        also_failed(terminal, &mut outcome, failure);
    }
    let Some(failure) = outcome.failure else {
        return 0;
    };
    terminal.fail(&failure);
    // The exit code says it too, if this is never read.
    let _ = terminal.drain_messages(stop);
    failure.kind.exit_code()
}

/// A later failure is only a warning, since the first explains the exit code.
fn also_failed(terminal: &Terminal, outcome: &mut Outcome, failure: Failure) {
    match &outcome.failure {
        Some(first) if first.kind == failure.kind && first.message == failure.message => {}
        Some(_) => terminal.warn(&failure.message),
        None => outcome.failure = Some(failure),
    }
}

/// Scripts get their reports even when the arguments do not parse.
fn report_usage(error: &clap::Error, words: &[OsString]) -> u8 {
    let _ = error.print();
    if !error.use_stderr() {
        return 0;
    }
    let failure = usage::failure(error);
    let code = failure.kind.exit_code();
    let outcome = Outcome::failed(failure);
    let terminal = Terminal::new(Verbosity::default());
    let stop = Stop::default();
    if usage::wants_json(words) {
        terminal.print_data(json::line("epd", &outcome, &[]).into_bytes());
    }
    if let Some(path) = usage::junit_path(words)
        && let Err(error) = output::write(&terminal, &path, junit::report("epd", &outcome), &stop)
    {
        terminal.warn(&Failure::of(&error).message);
    }
    let _ = terminal.drain(&stop);
    code
}
