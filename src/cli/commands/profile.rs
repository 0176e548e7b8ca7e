//! `epd profile show` and `epd profile check`.

use std::io::{self, IsTerminal};

use anyhow::bail;
use serde::Serialize;

use crate::cli::args::{ProfileAction, WhichProfile};
use crate::cli::failure::Failure;
use crate::cli::job::{self, Job};
use crate::cli::render::table::Table;
use crate::cli::render::{Report, Section};
use crate::cli::task::{Files, Task};
use crate::profile::{Profile, builtin};
use crate::sim::check::{self, Rehearsal};

#[derive(Serialize)]
struct ProfileText {
    model: String,
    text: String,
}

#[derive(Serialize)]
struct CheckReport<'a> {
    #[serde(skip)]
    profile: &'a Profile,
    model: &'a str,
    modes: &'a [Rehearsal],
}

impl Task for ProfileAction {
    fn takes_settings(&self) -> bool {
        !matches!(self, Self::Import(_))
    }

    fn files(&mut self) -> Files<'_> {
        match self {
            Self::Import(args) => args.files(),
            Self::Show(_) | Self::Check(_) => Files::default(),
        }
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        match self {
            Self::Show(which) => show(job, name(which)?, report),
            Self::Check(which) => check(job, name(which)?, report),
            Self::Import(args) => args.run(job, report),
        }
    }
}

fn name(which: &WhichProfile) -> Result<&str, Failure> {
    let name = which.profile.as_deref().or(which.model.model.as_deref());
    name.ok_or_else(job::no_model)
}

fn show(job: &Job<'_>, name: &str, report: &mut Report) -> anyhow::Result<()> {
    let shown = match (job.home.catalogue.find(name), builtin::controller(name)) {
        (Ok(entry), _) => ProfileText {
            model: entry.name,
            text: entry.document.text,
        },
        (Err(_), Some(controller)) => ProfileText {
            model: controller.name.to_owned(),
            text: controller.text.to_owned(),
        },
        (Err(error), None) => bail!(error),
    };
    report.add_fields(&shown);
    // A copy must be exact, but a terminal must not obey what a file holds.
    if io::stdout().is_terminal() {
        report.add_text(&shown.text);
    } else {
        report.add_verbatim(&shown.text);
    }
    Ok(())
}

fn check(job: &Job<'_>, name: &str, report: &mut Report) -> anyhow::Result<()> {
    let profile = job.home.catalogue.load(name)?;
    let modes = profile.modes.iter();
    let rehearsals: Vec<Rehearsal> = modes
        .map(|mode| check::rehearse(&profile, mode, profile.bus))
        .collect();
    report.add(&CheckReport {
        profile: &profile,
        model: &profile.name,
        modes: &rehearsals,
    });
    for rehearsal in &rehearsals {
        if let Some(problem) = rehearsal.problems.first() {
            let message = format!(
                "mode {} of {} fails on the simulator: {problem}",
                rehearsal.mode, profile.name
            );
            let hint = "compare its steps with the datasheet; `epd test-pattern --adapter sim` with --trace and --preview shows more";
            bail!(Failure::mismatch(message, hint));
        }
    }
    Ok(())
}

impl Section for CheckReport<'_> {
    fn text(&self) -> String {
        let mut table = Table::default();
        for rehearsal in self.modes {
            let mode = rehearsal.mode.as_str();
            if !rehearsal.problems.is_empty() {
                table.add(["FAILED", mode, &rehearsal.problems.join("; ")]);
            } else if rehearsal.planes_only {
                let detail =
                    "the protocol holds; the picture is only decoded from the declared planes";
                table.add(["ok", mode, detail]);
            } else {
                table.add([
                    "ok",
                    mode,
                    "the simulated controller shows the right picture",
                ]);
            }
        }
        let Profile {
            width,
            height,
            controller,
            ..
        } = self.profile;
        format!(
            "The file is valid: {width}x{height}, {}.\n{table}",
            controller.name
        )
    }
}
