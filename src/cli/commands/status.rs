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
use crate::panel::Session;

#[derive(Serialize)]
struct StatusReport<'a> {
    controller: &'a str,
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
            let session = &mut connection.display.session;
            if profile.is_none() {
                probe::identify_or_fail(job, session, report, needs)?;
            }
            let setup = profile.map(|profile| profile.full_mode().setup());
            let chips = session.status(setup, self.measure_vcom)?;
            report.add(&StatusReport {
                controller: &session.controller().name,
                first: FieldMap(&chips[0]),
                second_controller: chips.get(1).map(|fields| FieldMap(fields)),
            });
            Ok(())
        })
    }
}

impl Section for StatusReport<'_> {
    fn text(&self) -> String {
        let mut text = format!("{}\n{}", self.controller, Table::of_pairs(self.first.0));
        if let Some(second) = &self.second_controller {
            text += &format!("\nThe second controller\n{}", Table::of_pairs(second.0));
        }
        text
    }
}
