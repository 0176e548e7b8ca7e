//! `epd lut show`, `draw` and `extract`.

use std::borrow::Cow;
use std::path::Path;

use serde::Serialize;

use super::dump;
use super::lut_source::{self, Found};
use crate::cli::args::LutAction;
use crate::cli::failure::{Failure, Kind};
use crate::cli::job::Job;
use crate::cli::render::table::Table;
use crate::cli::render::{Report, draw};
use crate::cli::task::{Files, Task};
use crate::otp::Condition;
use crate::panel::Progress;
use crate::waveform::{Balance, Group, Waveform, plot};

/// Names that promise another kind of picture than `draw` makes.
const OTHER_PICTURES: [&str; 9] = [
    "png", "jpg", "jpeg", "bmp", "gif", "webp", "tif", "tiff", "pdf",
];

#[derive(Serialize)]
struct WaveformReport<'a> {
    source: &'a str,
    output: Option<Cow<'a, str>>,
    controller: &'a str,
    frames: u32,
    duration_ms: f64,
    balance: Option<Balance>,
    waveform: &'a Waveform,
    notes: &'a [String],
}

impl Task for LutAction {
    fn files(&mut self) -> Files<'_> {
        let (source, files) = match self {
            Self::Show(source) => (source, Files::default()),
            Self::Draw(args) | Self::Extract(args) => {
                (&mut args.source, Files::default().writes(&mut args.output))
            }
        };
        files
            .reads(&source.file)
            .reads(&source.from)
            .model(&source.model)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let (source, output) = match self {
            Self::Show(source) => (source, None),
            Self::Draw(args) | Self::Extract(args) => (&args.source, args.output.as_deref()),
        };
        let found = lut_source::find(job, source)?;
        check_condition(job, &found, matches!(self, Self::Extract(_)))?;
        let notes = found.all_notes();
        let Found { lut, origin, .. } = found;
        let waveform = lut.decode()?;
        if !matches!(self, Self::Show(_)) {
            for note in &notes {
                job.ui.note(note);
            }
        }
        if let Some(warning) = waveform.warning() {
            job.ui.warn(&warning);
        }
        let text = match (self, output) {
            (Self::Show(_), _) => format!(
                "{origin}\n\n{}\n{}\n{}",
                table(&waveform),
                plot::text(&waveform, draw::columns()),
                summary(&waveform, &notes)
            ),
            (Self::Draw(_), None) => {
                format!("{origin}\n\n{}", plot::text(&waveform, draw::columns()))
            }
            (Self::Draw(_), Some(path)) => {
                require_svg_name(path)?;
                plot::svg(&waveform, &origin)
            }
            (Self::Extract(_), _) => lut.to_file(&origin)?,
        };
        match output {
            Some(path) => job.write(path, text.into_bytes())?,
            None => report.add_text(&text),
        }
        report.add_fields(&WaveformReport {
            source: &origin,
            output: output.map(Path::to_string_lossy),
            controller: &lut.controller.name,
            frames: waveform.frames(),
            duration_ms: dump::duration_ms(&waveform),
            balance: waveform.balance(),
            waveform: &waveform,
            notes: &notes,
        });
        Ok(())
    }
}

fn require_svg_name(path: &Path) -> Result<(), Failure> {
    let extension = path.extension().unwrap_or_default();
    if OTHER_PICTURES
        .iter()
        .any(|other| extension.eq_ignore_ascii_case(other))
    {
        let message = format!("the plot is SVG, which the name {} belies", path.display());
        return Err(Failure::usage(message, "end the name in .svg"));
    }
    Ok(())
}

/// A waveform that fails a check may be looked at, but is never handed out for a panel.
fn check_condition(job: &Job<'_>, found: &Found, is_extracted: bool) -> Result<(), Failure> {
    let origin = &found.origin;
    match &found.condition {
        Condition::Sound => {}
        Condition::Repaired => job.ui.warn(
            "the dump is damaged, and its tables agree only since slipped bytes were moved back; read the panel itself before you trust this waveform",
        ),
        Condition::Damaged(fault) => {
            let message = format!("{origin} is damaged: {fault}");
            if is_extracted {
                let hint = "choose another --range, or read the panel again with `epd read-otp`";
                return Err(Failure::new(Kind::File, message, hint));
            }
            job.ui.warn(&message);
        }
    }
    Ok(())
}

fn table(waveform: &Waveform) -> Table {
    let mut table = Table::with_heading(["curve", "frames", "net V s", "levels and their frames"]);
    for curve in &waveform.curves {
        let groups: Vec<String> = curve.groups.iter().map(Group::to_string).collect();
        table.add([
            curve.name.clone(),
            curve.frames().to_string(),
            format!("{:+.2}", waveform.net_volt_seconds(curve)),
            groups.join("; "),
        ]);
    }
    table
}

fn summary(waveform: &Waveform, notes: &[String]) -> String {
    let frames = waveform.frames();
    let hz = waveform.frame_hz;
    let assumed = if waveform.frame_hz_assumed {
        "an assumed "
    } else {
        ""
    };
    let mut text = format!(
        "Duration: {:.2} s, {frames} frames at {assumed}{hz} Hz.\n",
        waveform.seconds(frames)
    );
    if let Some(balance) = waveform.balance() {
        let net = balance.net_volt_seconds;
        let share = balance.imbalance * 100.0;
        text += &format!(
            "DC balance over black, white, black: {net:+.2} V s, {share:.0}% of the drive.\n"
        );
    }
    text += "Voltages are those of the controller's default settings.\n";
    for note in notes {
        text += &format!("Note: {note}.\n");
    }
    text
}
