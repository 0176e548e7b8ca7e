use crate::cli::app::App;
use crate::cli::args::{BenchArgs, examples};
use crate::cli::bench::{self, Bench, Drives, Panel};
use crate::cli::failure::{Exit, Failure};
use crate::cli::outcome::{BenchReport, Outcome};
use crate::panel::Identity;
use crate::profile::{Controller, Profile};

/// Check the wiring and name the controller, with no high voltage
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd probe", "epd probe --adapter all --json", "epd probe --adapter sim:no-reset-wire"]))]
pub struct Args {
    #[command(flatten)]
    bench: BenchArgs,
}

impl Drives for Args {
    fn bench(&self) -> &BenchArgs {
        &self.bench
    }
}

pub fn run(app: &App<'_>) -> Result<Outcome, Failure> {
    bench::drive(app, |bench, _: &Args, report| {
        let expected = bench.profile()?;
        let identity = bench.connect(None, report, identify);
        report
            .fields
            .set("model", expected.as_ref().map(|profile| &profile.name));
        report.text = bench::list_checks(&report.checks);
        let identity = identity?;
        let (sure, possible) = fitting_models(app, &identity);
        report.text += &match &identity.controller {
            Some(controller) if identity.chips > 1 => format!(
                "\nThe panel answers as two {}, {}.\n",
                controller.name, identity.family.name
            ),
            Some(controller) => format!(
                "\nThe controller answers as {}, {}.\n",
                controller.name, identity.family.name
            ),
            None => format!("\nThe controller is of the {}.\n", identity.family.name),
        };
        for (heading, names) in [
            ("Models that fit", &sure),
            (
                "Models of that family whose controller is not known for sure",
                &possible,
            ),
        ] {
            if !names.is_empty() {
                report.text += &format!("{heading}: {}\n", names.join(", "));
            }
        }
        report.fields.set("models", sure);
        report.fields.set("possible_models", possible);
        match expected {
            Some(profile) if !could_be(&profile, &identity) => Err(Failure::mismatch(
                format!(
                    "{} has {} x {}, which is not what answers",
                    profile.name, profile.chips, profile.controller.name
                ),
                "check the model, and on a panel with two controllers the second chip select",
            )),
            _ => Ok(()),
        }
    })
}

pub fn identify(panel: &mut Panel<'_>, report: &mut BenchReport) -> Result<Identity, Failure> {
    let identity = panel.session.probe(&Controller::all()?)?;
    report.fields.set("family", &identity.family.family);
    report.fields.set(
        "controller",
        identity
            .controller
            .as_ref()
            .map(|controller| &controller.name),
    );
    report.fields.set("chips", identity.chips);
    report.fields.set("read_wire", identity.read_wire);
    Ok(identity)
}

/// Probes for a command that has no model, and fails with the candidates unless that settles how
/// to read. `needs_model` says for which controllers it does not.
pub fn settle(
    bench: &Bench<'_>,
    panel: &mut Panel<'_>,
    report: &mut BenchReport,
    needs_model: fn(&Controller) -> bool,
) -> Result<(), Failure> {
    let identity = identify(panel, report)?;
    let why = match &identity.controller {
        Some(controller) if !needs_model(controller) => {
            bench.ui.note(&format!(
                "no model is named; the controller answers as {}",
                controller.name
            ));
            return Ok(());
        }
        Some(controller) => format!(
            "this needs the booster of the {} that answers, and so its model's settings",
            controller.name
        ),
        None if identity.read_wire => format!(
            "a controller of the {} answers, but not as a known one",
            identity.family.name
        ),
        None => format!(
            "a controller of the {} is there, but answers no read: SDA is not wired to data-in (D2), or it cannot be read",
            identity.family.name
        ),
    };
    let (sure, possible) = fitting_models(bench.app, &identity);
    let candidates = if sure.is_empty() { possible } else { sure };
    let failure = Failure::new(
        Exit::BadInput,
        "model",
        format!("no model is named, and {why}"),
        format!("give --model; the candidates are {}", candidates.join(", ")),
    );
    report.fields.set("models", candidates);
    Err(failure)
}

fn could_be(profile: &Profile, identity: &Identity) -> bool {
    let own = &profile.controller;
    match &identity.controller {
        _ if own.family != identity.family.family => false,
        Some(found) if own.reads.is_some() => own.id == found.id && profile.chips == identity.chips,
        // What answers reads is not a controller that is known to have none.
        _ => !(identity.read_wire && own.busy_documented),
    }
}

/// The models with the controller that answered, and those that it cannot rule out.
fn fitting_models(app: &App<'_>, identity: &Identity) -> (Vec<String>, Vec<String>) {
    let profiles = app
        .catalogue
        .entries()
        .into_iter()
        .flatten()
        .filter_map(|entry| entry.load().ok());
    let is_sure = |profile: &Profile| {
        identity
            .controller
            .as_ref()
            .is_none_or(|found| found.id == profile.controller.id)
    };
    let (sure, possible): (Vec<Profile>, Vec<Profile>) = profiles
        .filter(|profile| could_be(profile, identity))
        .partition(is_sure);
    let names = |profiles: Vec<Profile>| profiles.into_iter().map(|profile| profile.name).collect();
    (names(sure), names(possible))
}
