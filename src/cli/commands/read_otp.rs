//! `epd read-otp`.

use std::borrow::Cow;
use std::path::Path;

use serde::Serialize;

use super::dump::{self, ChipReport};
use super::probe::{self, Needs};
use crate::cli::args::{AdapterArgs, ReadOtpArgs};
use crate::cli::connect::connect;
use crate::cli::failure::Failure;
use crate::cli::job::{self, Job};
use crate::cli::render::{Report, Section};
use crate::cli::task::{Files, Task};
use crate::document::{byte_file, hex};
use crate::otp::{self, Difference, Dump};
use crate::panel::{Progress, Session, Verdict};
use crate::profile::{Mode, Profile};

const MOST_DIFFERENCES_LISTED: usize = 20;

#[derive(Serialize)]
struct DumpReport<'a> {
    #[serde(skip)]
    dump: &'a Dump,
    controller: &'a str,
    size_bytes: usize,
    sha256: String,
    decoded: Vec<ChipReport<'a>>,
    candidates: &'a [String],
    notes: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    hex: Option<String>,
}

#[derive(Serialize)]
struct Saved<'a> {
    output: Cow<'a, str>,
}

#[derive(Serialize)]
struct Comparison {
    differences: Vec<Difference>,
}

impl Task for ReadOtpArgs {
    fn adapter(&self) -> Option<&AdapterArgs> {
        self.from.is_none().then_some(&self.adapter)
    }

    fn files(&mut self) -> Files<'_> {
        Files::default()
            .reads(&self.from)
            .reads(&self.expect)
            .writes(&mut self.output)
            .adapter(&mut self.adapter)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let expected = self.expect.as_deref().map(byte_file::read).transpose()?;
        let profile = job.profile(&self.adapter.model)?;
        let panel = job::with_mode(profile.as_ref(), &self.mode)?;
        let dump = match &self.from {
            Some(path) => {
                report.name = path.display().to_string();
                dump::recognise(path, byte_file::read(path)?, panel)?
            }
            None => read_panel(job, &self.adapter, panel, report)?,
        };
        if dump.is_damaged() {
            job.ui
                .warn("the dump is damaged, so do not trust its waveforms");
        }
        report.add(&DumpReport {
            dump: &dump,
            controller: &dump.controller.name,
            size_bytes: dump.bytes.len(),
            sha256: hex::sha256([&dump.bytes]),
            decoded: dump::chip_reports(&dump),
            candidates: dump.controller.undecided(),
            notes: &dump.notes,
            hex: self.hex.then(|| hex::compact(&dump.bytes)),
        });
        if let Some(path) = &self.output {
            save(job, path, &dump, report)?;
        }
        if let Some(expected) = expected {
            compare(&dump, &expected, report)?;
        }
        Ok(())
    }
}

fn read_panel(
    job: &Job<'_>,
    adapter: &AdapterArgs,
    panel: Option<(&Profile, &Mode)>,
    report: &mut Report,
) -> anyhow::Result<Dump> {
    let (profile, mode) = panel.unzip();
    if let Some(profile) = profile {
        Session::check_dumpable(&profile.controller)?;
    }
    connect(job, adapter, profile, report, |connection, report| {
        let session = connection.display.session_for_reading();
        if profile.is_none() {
            probe::identify_or_fail(job, session, report, Needs::Memory)?;
        }
        let setup = profile.map(|profile| profile.full_mode().setup());
        let bytes = session.dump(setup.unwrap_or_default())?;
        Ok(Dump::new(
            (*session.controller()).clone(),
            mode.map(Mode::film),
            bytes,
        ))
    })
}

fn save(job: &Job<'_>, path: &Path, dump: &Dump, report: &mut Report) -> anyhow::Result<()> {
    job.write(path, dump.bytes.clone())?;
    let output = path.to_string_lossy();
    report.add_fields(&Saved { output });
    Ok(())
}

fn compare(dump: &Dump, expected: &[u8], report: &mut Report) -> Result<(), Failure> {
    let differences = otp::compare(expected, dump);
    let comparison = Comparison { differences };
    report.add_fields(&comparison);
    if comparison.differences.is_empty() {
        report
            .checks
            .record("expected-dump", Verdict::Passed, "every byte is equal");
        report.add_text("\nEvery byte equals the expected dump.\n");
        return Ok(());
    }
    let mut message = "the dump differs from the expected one:".to_owned();
    for one in comparison.differences.iter().take(MOST_DIFFERENCES_LISTED) {
        message += &format!("\n  {}: {}, not {}", one.field, one.found, one.expected);
    }
    let unlisted = comparison
        .differences
        .len()
        .saturating_sub(MOST_DIFFERENCES_LISTED);
    if unlisted > 0 {
        message += &format!("\n  and {unlisted} more");
    }
    report
        .checks
        .record("expected-dump", Verdict::Failed, &message);
    let hint = "VCOM is set for each panel, so it differs between two good ones; other fields mean another batch or model";
    Err(Failure::mismatch(message, hint))
}

impl Section for DumpReport<'_> {
    fn text(&self) -> String {
        let mut text = dump::to_text(self.dump);
        if self.hex.is_some() {
            text += &format!("\n{}", otp::hex_view(&self.dump.bytes));
        }
        text
    }
}
