//! `epd status`.

use serde::Serialize;

use super::dump::FieldMap;
use super::probe::{self, Needs};
use crate::cli::args::{AdapterArgs, StatusArgs};
use crate::cli::connect::connect;
use crate::cli::job::Job;
use crate::cli::render::table::Table;
use crate::cli::render::{Report, Section};
use crate::cli::task::{Files, Task};
use crate::panel::{Progress, SelfTest, Session};
use crate::profile::Controller;
use crate::profile::controller::register;
use crate::profile::field::FieldValues;

#[derive(Serialize)]
struct StatusReport<'a> {
    controller: &'a str,
    /// The chips that its answers leave open, if there are several.
    candidates: &'a [String],
    notes: Vec<String>,
    #[serde(flatten)]
    first: FieldMap<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    second_controller: Option<FieldMap<'a>>,
}

impl Task for StatusArgs {
    fn adapter(&self) -> Option<&AdapterArgs> {
        Some(&self.adapter)
    }

    fn files(&mut self) -> Files<'_> {
        Files::default().adapter(&mut self.adapter)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let profile = job.profile(&self.adapter.model)?;
        let profile = profile.as_ref();
        if let Some(profile) = profile {
            Session::check_readable(&profile.controller, self.measure_vcom)?;
        }
        let needs = if self.measure_vcom {
            Needs::Booster
        } else {
            Needs::Registers
        };
        connect(job, &self.adapter, profile, report, |connection, report| {
            let session = connection.display.session_for_reading();
            if profile.is_none() {
                probe::identify_or_fail(job, session, report, needs)?;
            }
            let setup = profile.map(|profile| profile.full_mode().setup());
            let chips = session.status(setup, self.measure_vcom)?;
            for fields in &chips {
                warn_of_failed_tests(job, fields);
            }
            let controller = session.controller();
            report.add(&StatusReport {
                controller: &controller.name,
                candidates: controller.undecided(),
                notes: notes(&controller, profile.is_some()),
                first: FieldMap(&chips[0]),
                second_controller: chips.get(1).map(|fields| FieldMap(fields)),
            });
            Ok(())
        })
    }
}

fn warn_of_failed_tests(job: &Job<'_>, fields: &FieldValues) {
    for test in SelfTest::ALL {
        if test.passed(fields) == Some(false) {
            job.ui.warn(test.failure());
        }
    }
}

fn notes(controller: &Controller, has_model: bool) -> Vec<String> {
    let mut notes = Vec::new();
    notes.extend(controller.doubt());
    notes.extend(controller.second_hand.clone());
    let mut registers = controller.registers.iter();
    let lacks_some = registers.any(|(name, one)| one.needs_power && name != register::VCOM);
    if lacks_some && !has_model {
        notes.push("with --model, the readings that need the booster are taken too".to_owned());
    }
    notes
}

impl Section for StatusReport<'_> {
    fn text(&self) -> String {
        let mut text = format!("{}\n{}", self.controller, Table::of_pairs(self.first.0));
        if let Some(second) = &self.second_controller {
            text += &format!("\nThe second controller\n{}", Table::of_pairs(second.0));
        }
        for note in &self.notes {
            text += &format!("Note: {note}.\n");
        }
        text
    }
}
