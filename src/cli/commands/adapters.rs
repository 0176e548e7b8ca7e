//! `epd adapters`.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::cli::args::AdaptersArgs;
use crate::cli::job::Job;
use crate::cli::render::table::Table;
use crate::cli::render::{Report, Section};
use crate::cli::task::Task;
use crate::link::adapter::{Adapter, Listing};
use crate::link::ftdi;

#[derive(Serialize)]
struct UdevRules {
    udev_rules: String,
}

#[derive(Serialize)]
struct AdapterList {
    adapters: Vec<Listing>,
}

impl Task for AdaptersArgs {
    fn takes_settings(&self) -> bool {
        false
    }

    fn run(&self, _: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        if self.udev_rules {
            let udev_rules = ftdi::udev_rules();
            report.add(&UdevRules { udev_rules });
        } else {
            let adapters = Adapter::list()?;
            report.add(&AdapterList { adapters });
        }
        Ok(())
    }
}

impl Section for UdevRules {
    fn text(&self) -> String {
        self.udev_rules.clone()
    }
}

impl Section for AdapterList {
    fn text(&self) -> String {
        let mut table = Table::with_heading(["--adapter", "WHAT", "STATE"]);
        let mut hints = BTreeSet::new();
        for listing in &self.adapters {
            let state = listing.problem.as_deref().unwrap_or("ready");
            table.add([&listing.select.join(" or "), &listing.product, state]);
            hints.extend(&listing.hint);
        }
        table.add(["sim", "simulator", "ready"]);
        let mut text = table.to_string();
        for hint in hints {
            text += &format!("\nHint: {hint}\n");
        }
        if self.adapters.is_empty() {
            text += "\nNo adapter is attached.\n";
        }
        text
    }
}
