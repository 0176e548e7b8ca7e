//! The command line. Only this layer prints, reads the environment or picks an exit code.

mod app;
pub mod args;
mod bench;
mod commands;
mod config;
mod draw;
mod failure;
mod files;
mod input;
mod junit;
mod outcome;
mod signals;
mod ui;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::ArgMatches;

use app::App;
use failure::{Exit, Failure};
use outcome::Outcome;
use ui::Ui;

/// Runs `epd` and returns its exit code.
pub fn run() -> u8 {
    hush_decoders();
    let words = args::with_flip_joined(std::env::args_os());
    let matches = match args::command().try_get_matches_from(&words) {
        Ok(matches) => matches,
        Err(error) => return report_usage(&error, &words),
    };
    let ui = Ui::new(&matches);
    let (name, own) = args::innermost(&matches);
    let junit: Option<&PathBuf> = own.try_get_one("junit").ok().flatten();
    if let Err(failure) = files::check_outputs(own) {
        return conclude(
            &ui,
            &name,
            failure.into(),
            junit.filter(|path| files::is_safe_output(own, path)),
        );
    }
    let outcome = execute(&ui, &words, &matches).unwrap_or_else(Outcome::from);
    conclude(&ui, &name, outcome, junit)
}

fn hush_decoders() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::picture::is_decoding() {
            report(panic);
        }
    }));
}

fn execute(ui: &Ui, words: &[OsString], matches: &ArgMatches) -> Result<Outcome, Failure> {
    let app = App::new(ui, words, matches)?;
    commands::dispatch(&app, matches)
}

fn conclude(ui: &Ui, command: &str, mut outcome: Outcome, junit: Option<&PathBuf>) -> u8 {
    if let Some(path) = junit
        && let Err(failure) = files::write(path, &junit::report(command, &outcome))
    {
        outcome.also_failed(failure, ui);
    }
    let printed = if ui.json {
        ui.print(format!("{}\n", outcome.to_json(command, &ui.warnings())).as_bytes())
    } else {
        ui.print(&outcome.stdout)
    };
    // A reader that has left wants no more, but a full disk loses a result.
    if let Err(error) = printed
        && error.kind() != std::io::ErrorKind::BrokenPipe
    {
        outcome.also_failed(Failure::file("standard output", "written", &error), ui);
    }
    outcome.failure.map_or(0, |failure| {
        ui.fail(&failure);
        failure.exit.code()
    })
}

/// Scripts get their reports even when the arguments do not parse.
fn report_usage(error: &clap::Error, words: &[OsString]) -> u8 {
    let _ = error.print();
    if !error.use_stderr() {
        return 0;
    }
    let text = error.render().to_string();
    let message = text
        .split("\n\n")
        .next()
        .unwrap_or("")
        .trim_start_matches("error: ");
    let outcome = Outcome::from(Failure::usage(message, "see `epd --help`"));
    let wants_json = std::env::var("EPD_JSON")
        .is_ok_and(|value| ["1", "true", "yes", "on"].contains(&value.as_str()));
    if wants_json || words.iter().any(|word| word == "--json") {
        let _ = ui::write_stdout(format!("{}\n", outcome.to_json("epd", &[])).as_bytes());
    }
    // With its arguments in doubt, a run replaces no file but an earlier report.
    let junit = words
        .iter()
        .skip_while(|word| *word != "--junit")
        .nth(1)
        .map(PathBuf::from);
    if let Some(path) =
        junit.filter(|path| path.extension().is_some_and(|extension| extension == "xml"))
    {
        let _ = files::write(&path, &junit::report("epd", &outcome));
    }
    Exit::BadInput.code()
}
