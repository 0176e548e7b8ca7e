//! `epd probe`, and probing for the commands that can do without a model.

use anyhow::bail;
use serde::Serialize;

use crate::cli::args::{AdapterArgs, ProbeArgs};
use crate::cli::connect::{NamedModel, connect};
use crate::cli::failure::{Failure, Kind};
use crate::cli::job::Job;
use crate::cli::render::{Report, Section};
use crate::cli::task::{Files, Task};
use crate::panel::{Identity, Progress, Session};
use crate::profile::{Controller, Profile};

/// What a command needs of the controller. Only a model has the settings for the booster.
#[derive(Clone, Copy)]
pub enum Needs {
    Registers,
    Booster,
    /// The OTP, or else the flash, which needs the booster.
    Memory,
}

#[derive(Serialize)]
struct Answered<'a> {
    family: &'a str,
    controller: Option<&'a str>,
    chips: usize,
    read_wire: bool,
}

/// The models with the controller that answered, and those that it cannot rule out.
#[derive(Serialize)]
struct Fitting<'a> {
    #[serde(skip)]
    identity: &'a Identity,
    models: Vec<String>,
    possible_models: Vec<String>,
}

#[derive(Serialize)]
struct Candidates {
    models: Vec<String>,
}

impl Task for ProbeArgs {
    fn adapter(&self) -> Option<&AdapterArgs> {
        Some(&self.adapter)
    }

    fn files(&mut self) -> Files<'_> {
        Files::default().adapter(&mut self.adapter)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let expected = job.profile(&self.adapter.model)?;
        let identity = connect(job, &self.adapter, None, report, |connection, report| {
            identify(&mut connection.display.session, report)
        });
        let model = expected.as_ref().map(|profile| &*profile.name);
        report.add_fields(&NamedModel { model });
        report.list_checks();
        let identity = identity?;
        report.add(&Fitting::of(job, &identity));
        if let Some(profile) = expected
            && !could_be(&profile, &identity)
        {
            let message = format!(
                "{} has {} x {}, which is not what answers",
                profile.name, profile.chips, profile.controller.name
            );
            let hint =
                "check the model, and on a panel with two controllers the second chip select";
            bail!(Failure::mismatch(message, hint));
        }
        Ok(())
    }
}

fn identify(session: &mut Session<'_>, report: &mut Report) -> anyhow::Result<Identity> {
    let identity = session.probe(&Controller::all()?)?;
    report.add_fields(&Answered {
        family: &identity.family.family,
        controller: identity.controller.as_ref().map(|found| &*found.name),
        chips: identity.chips,
        read_wire: identity.read_wire,
    });
    Ok(identity)
}

/// Probes for a command that has no model, and fails with the candidates unless that is enough.
pub fn identify_or_fail(
    job: &Job<'_>,
    session: &mut Session<'_>,
    report: &mut Report,
    needs: Needs,
) -> anyhow::Result<()> {
    let identity = identify(session, report)?;
    let family = &identity.family.name;
    let why = match &identity.controller {
        Some(controller) if !needs_model(needs, controller) => {
            let name = &controller.name;
            job.ui.note(&format!(
                "no model is named; the controller answers as {name}"
            ));
            return Ok(());
        }
        Some(controller) => format!(
            "this needs the booster of the {} that answers, and so its model's settings",
            controller.name
        ),
        None if identity.read_wire => {
            format!("a controller of the {family} answers, but not as a known one")
        }
        None => format!(
            "a controller of the {family} is there, but answers no read: SDA is not wired to data-in (D2), or it cannot be read"
        ),
    };
    let fitting = Fitting::of(job, &identity);
    let models = if fitting.models.is_empty() {
        fitting.possible_models
    } else {
        fitting.models
    };
    let hint = format!("give --model; the candidates are {}", models.join(", "));
    report.add_fields(&Candidates { models });
    bail!(Failure::new(
        Kind::Model,
        format!("no model is named, and {why}"),
        hint
    ))
}

fn needs_model(needs: Needs, controller: &Controller) -> bool {
    match needs {
        Needs::Registers => false,
        Needs::Booster => true,
        Needs::Memory => controller.flash.is_some(),
    }
}

fn could_be(profile: &Profile, identity: &Identity) -> bool {
    let own = &profile.controller;
    if own.family != identity.family.family {
        return false;
    }
    match &identity.controller {
        Some(found) if own.reads.is_some() => own.id == found.id && profile.chips == identity.chips,
        // What answers reads is not a controller that is known to have none.
        _ => !(identity.read_wire && own.busy_documented),
    }
}

impl<'a> Fitting<'a> {
    fn of(job: &Job<'_>, identity: &'a Identity) -> Self {
        let mut fitting = Self {
            identity,
            models: Vec::new(),
            possible_models: Vec::new(),
        };
        let entries = job.home.catalogue.entries().into_iter().flatten();
        for profile in entries.filter_map(|entry| entry.load().ok()) {
            if !could_be(&profile, identity) {
                continue;
            }
            match &identity.controller {
                Some(found) if found.id != profile.controller.id => {
                    fitting.possible_models.push(profile.name);
                }
                _ => fitting.models.push(profile.name),
            }
        }
        fitting
    }
}

impl Section for Fitting<'_> {
    fn text(&self) -> String {
        let family = &self.identity.family.name;
        let mut text = match &self.identity.controller {
            Some(found) if self.identity.chips > 1 => {
                format!("\nThe panel answers as two {}, {family}.\n", found.name)
            }
            Some(found) => format!("\nThe controller answers as {}, {family}.\n", found.name),
            None => format!("\nThe controller is of the {family}.\n"),
        };
        if !self.models.is_empty() {
            text += &format!("Models that fit: {}\n", self.models.join(", "));
        }
        if !self.possible_models.is_empty() {
            text += &format!(
                "Models of that family whose controller is not known for sure: {}\n",
                self.possible_models.join(", ")
            );
        }
        text
    }
}
