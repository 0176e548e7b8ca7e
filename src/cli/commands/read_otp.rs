use std::path::PathBuf;

use super::dump::Dump;
use super::probe;
use crate::cli::app::App;
use crate::cli::args::{BenchArgs, ModeArg, examples};
use crate::cli::bench::{self, Drives};
use crate::cli::failure::Failure;
use crate::cli::files;
use crate::cli::outcome::{BenchReport, Outcome, sha256};
use crate::document::{hex, read_small_file};
use crate::otp;
use crate::panel::{Session, Verdict};

/// Dump and decode the panel's OTP, or the flash that takes its place
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd read-otp --model MODEL -o good.bin",
    "epd read-otp --expect good.bin --junit otp.xml",
    "epd read-otp --from good.bin --hex",
]))]
pub struct Args {
    /// Save the raw bytes: the first controller's, then the second's
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Decode a saved dump, with no hardware
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// Fail unless the dump equals this known-good one, and list the fields that differ
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,

    /// Show every byte too
    #[arg(long)]
    hex: bool,

    #[command(flatten)]
    mode: ModeArg,

    #[command(flatten)]
    bench: BenchArgs,
}

impl Drives for Args {
    fn bench(&self) -> &BenchArgs {
        &self.bench
    }
}

pub fn run(app: &App<'_>, args: &Args) -> Result<Outcome, Failure> {
    let expected = args.expect.as_deref().map(read_small_file).transpose()?;
    if let Some(path) = &args.from {
        let args: Args = app.args()?;
        let profile = app.profile(&args.bench.model)?;
        let dump = Dump::load(path, args.mode.with(profile.as_ref())?)?;
        let mut report = BenchReport {
            name: path.display().to_string(),
            ..BenchReport::default()
        };
        report.failure = present(
            &args,
            &dump,
            args.output.clone(),
            expected.as_deref(),
            &mut report,
        )
        .err();
        return Ok(bench::single(vec![report]));
    }
    bench::drive(app, |bench, args: &Args, report| {
        let profile = bench.profile()?;
        let mode = args.mode.with(profile.as_ref())?.map(|(_, mode)| mode);
        if let Some(profile) = &profile {
            Session::check_readable(&profile.controller, false)?;
        }
        let dump = bench.connect(profile.as_ref(), report, |panel, report| {
            if profile.is_none() {
                probe::settle(bench, panel, report, |controller| {
                    controller.flash.is_some()
                })?;
            }
            let bytes = panel.session.dump(
                profile
                    .as_ref()
                    .map_or(&[], |profile| profile.full_mode().setup()),
            )?;
            Ok(Dump::new(
                (*panel.session.controller()).clone(),
                mode,
                bytes,
            ))
        })?;
        present(
            args,
            &dump,
            args.output.as_deref().map(|path| bench.own_file(path)),
            expected.as_deref(),
            report,
        )
    })
}

fn present(
    args: &Args,
    dump: &Dump,
    output: Option<PathBuf>,
    expected: Option<&[u8]>,
    report: &mut BenchReport,
) -> Result<(), Failure> {
    report.fields.set("controller", &dump.controller.name);
    report.fields.set("size_bytes", dump.bytes.len());
    report.fields.set("sha256", sha256([&dump.bytes]));
    report.fields.set("decoded", dump.to_json());
    report.text = dump.to_text();
    if args.hex {
        report.fields.set("hex", hex::compact(&dump.bytes));
        report.text += &format!("\n{}", otp::hex_view(&dump.bytes));
    }
    if let Some(path) = &output {
        files::write(path, &dump.bytes)?;
        report.fields.set("output", path.to_string_lossy());
    }
    let result = expected.map_or(Ok(()), |expected| compare(dump, expected, report));
    if output.is_some_and(|path| files::is_stdout(&path)) {
        report.text.clear();
    }
    result
}

fn compare(dump: &Dump, expected: &[u8], report: &mut BenchReport) -> Result<(), Failure> {
    let differences = otp::compare(
        (
            expected,
            &otp::decode(&dump.controller, dump.film, expected),
        ),
        (&dump.bytes, &dump.chips),
    );
    report.fields.set("differences", &differences);
    if differences.is_empty() {
        report
            .checks
            .record("expected-dump", Verdict::Passed, "every byte is equal");
        report.text += "\nEvery byte equals the expected dump.\n";
        return Ok(());
    }
    let lines: Vec<String> = differences
        .iter()
        .map(|one| format!("\n  {}: {}, not {}", one.field, one.found, one.expected))
        .collect();
    let more = if lines.len() > 20 {
        format!("\n  and {} more", lines.len() - 20)
    } else {
        String::new()
    };
    let message = format!(
        "the dump differs from the expected one:{}{more}",
        lines[..lines.len().min(20)].concat()
    );
    report
        .checks
        .record("expected-dump", Verdict::Failed, &message);
    Err(Failure::mismatch(
        message,
        "VCOM is set for each panel, so it differs between two good ones; other fields mean another batch or model",
    ))
}
