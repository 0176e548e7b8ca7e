use crate::cli::app::{App, no_model};
use crate::cli::args::{ModelArg, examples};
use crate::cli::failure::Failure;
use crate::cli::outcome::{self, Outcome};
use crate::profile::builtin;
use crate::sim::check::{self, Rehearsal};

/// Print or validate a panel's profile
#[derive(clap::Args)]
#[command(after_help = examples(&["epd profile show MODEL > mine.toml", "epd profile check mine.toml"]))]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a profile, as a file to start from; or what a controller decides
    #[command(after_help = examples(&["epd profile show MODEL > mine.toml", "epd profile show uc8151"]))]
    Show(Which),
    /// Validate a profile, and run each of its modes on the simulator
    #[command(after_help = examples(&["epd profile check mine.toml", "epd profile check MODEL --json"]))]
    Check(Which),
}

#[derive(clap::Args)]
struct Which {
    /// A model's name or a profile's path [default: --model]
    #[arg(value_name = "NAME|FILE")]
    profile: Option<String>,

    #[command(flatten)]
    model: ModelArg,
}

pub fn run(app: &App<'_>, args: &Args) -> Result<Outcome, Failure> {
    let which: Which = app.args()?;
    let name = which.profile.or(which.model.model).ok_or_else(no_model)?;
    match args.action {
        Action::Show(_) => show(app, &name),
        Action::Check(_) => check(app, &name),
    }
}

fn show(app: &App<'_>, name: &str) -> Result<Outcome, Failure> {
    let (name, text) = match (app.catalogue.find(name), builtin::controller(name)) {
        (Err(_), Some(controller)) => (controller.name.to_owned(), controller.text.to_owned()),
        (entry, _) => entry.map(|entry| (entry.name, entry.document.text))?,
    };
    Ok(Outcome::text(&text).with("model", name).with("text", text))
}

fn check(app: &App<'_>, name: &str) -> Result<Outcome, Failure> {
    let profile = app.catalogue.load(name)?;
    let rehearsals: Vec<Rehearsal> = profile
        .modes
        .iter()
        .map(|mode| check::rehearse(&profile, mode, profile.bus))
        .collect();
    let row = |rehearsal: &Rehearsal| {
        let (verdict, detail) = match (&rehearsal.problems[..], rehearsal.planes_only) {
            ([], false) => (
                "ok",
                "the simulated controller shows the right picture".to_owned(),
            ),
            ([], true) => (
                "ok",
                "the protocol holds; the picture is only decoded from the declared planes"
                    .to_owned(),
            ),
            (problems, _) => ("FAILED", problems.join("; ")),
        };
        vec![verdict.to_owned(), rehearsal.mode.clone(), detail]
    };
    let table = outcome::table(&rehearsals.iter().map(row).collect::<Vec<_>>());
    let mut outcome = Outcome::text(format!(
        "The file is valid: {}x{}, {}.\n{table}",
        profile.width, profile.height, profile.controller.name
    ));
    outcome.failure = rehearsals.iter().find(|rehearsal| !rehearsal.problems.is_empty()).map(|failed| {
        let message = format!("mode {} of {} fails on the simulator: {}", failed.mode, profile.name, failed.problems[0]);
        Failure::mismatch(message, "compare its steps with the datasheet; `epd test-pattern --adapter sim` with --trace and --preview shows more")
    });
    Ok(outcome
        .with("model", &profile.name)
        .with("modes", rehearsals))
}
