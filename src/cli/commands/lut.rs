//! `epd lut show`, `draw` and `extract`.

use std::borrow::Cow;
use std::path::Path;

use anyhow::bail;
use serde::Serialize;

use super::dump::{self, Dump};
use crate::cli::args::{LutAction, LutSource};
use crate::cli::failure::Failure;
use crate::cli::job::{self, Job};
use crate::cli::render::table::Table;
use crate::cli::render::{Report, draw};
use crate::cli::task::{Files, Task};
use crate::document::{Document, read_small_file};
use crate::panel::Progress;
use crate::profile::{Mode, Profile};
use crate::waveform::{Balance, Group, Lut, Waveform, plot};

const ROOM_TEMPERATURE_C: f64 = 23.0;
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
        let (lut, origin) = find(job, source)?;
        let waveform = lut.decode()?;
        if let Some(warning) = waveform.warning() {
            job.ui.warn(&warning);
        }
        let text = match (self, output) {
            (Self::Show(_), _) => format!(
                "{origin}\n\n{}\n{}\n{}",
                table(&waveform),
                plot::text(&waveform, draw::columns()),
                summary(&lut, &waveform)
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

/// The waveform that is meant, and a line that says which it is.
fn find(job: &Job<'_>, source: &LutSource) -> anyhow::Result<(Lut, String)> {
    if let Some(path) = &source.file
        && is_lut_file(path)
    {
        let lut = Lut::load(&Document::read(path)?)?;
        return Ok((lut, path.display().to_string()));
    }
    let profile = job.profile(&source.model)?;
    let panel = job::with_mode(profile.as_ref(), &source.mode)?;
    match (source.file.as_ref().or(source.from.as_ref()), panel) {
        (Some(path), panel) => Ok(in_dump(&Dump::load(path, panel)?, path, source)?),
        (None, Some((profile, mode))) => in_profile(profile, mode),
        (None, None) => {
            let hint = "give a LUT file, an OTP dump or --model";
            bail!(Failure::usage("no waveform is named", hint))
        }
    }
}

fn is_lut_file(path: &Path) -> bool {
    let mut bytes = read_small_file(path).unwrap_or_default();
    // UTF-16 has a zero beside each letter.
    bytes.retain(|byte| *byte != 0);
    let is_named_so = path
        .extension()
        .is_some_and(|extension| extension == "toml");
    is_named_so || String::from_utf8_lossy(&bytes).contains("controller")
}

fn in_profile(profile: &Profile, mode: &Mode) -> anyhow::Result<(Lut, String)> {
    let origin = format!("mode {} of {}", mode.name, profile.name);
    let lut = Lut::of_mode(&profile.controller, mode)?.ok_or_else(|| {
        let hint = "save that with `epd read-otp -o dump.bin`, where the panel can be read, and give the file here";
        Failure::unsupported(format!("{origin} uploads no LUT: it uses the waveform in the panel"), hint)
    })?;
    Ok((lut, origin))
}

fn in_dump(dump: &Dump, path: &Path, source: &LutSource) -> Result<(Lut, String), Failure> {
    let chip = dump.chips.get(source.chip).ok_or_else(|| {
        Failure::unsupported(
            format!("{} has no controller {}", path.display(), source.chip),
            "they count from 0",
        )
    })?;
    let degrees = source.at.map_or(ROOM_TEMPERATURE_C, f64::from);
    let index = source
        .range
        .or_else(|| chip.ranges.iter().position(|range| range.covers(degrees)))
        .unwrap_or(0);
    let range = chip.ranges.get(index);
    let (range, lut) = range
        .zip(range.and_then(|range| range.lut.clone()))
        .ok_or_else(|| {
            let notes: String = chip.notes.iter().map(|note| format!("; {note}")).collect();
            Failure::unsupported(
                format!(
                    "{} has no waveform that can be decoded in range {index}{notes}",
                    path.display()
                ),
                "`epd read-otp --from` lists its ranges",
            )
        })?;
    Ok((
        lut,
        format!("{}, range {index} ({})", path.display(), dump::span(range)),
    ))
}

fn table(waveform: &Waveform) -> Table {
    let mut table = Table::with_heading(["curve", "frames", "net V s", "levels and their frames"]);
    for curve in &waveform.curves {
        let groups: Vec<String> = curve.groups.iter().map(group_text).collect();
        table.add([
            curve.name.clone(),
            curve.frames().to_string(),
            format!("{:+.2}", waveform.net_volt_seconds(curve)),
            groups.join("; "),
        ]);
    }
    table
}

fn group_text(group: &Group) -> String {
    let phases = group.phases.iter();
    let phases: Vec<String> = phases
        .map(|phase| format!("{} {}", phase.level, phase.frames))
        .collect();
    match group.runs {
        1 => phases.join(", "),
        runs => format!("{runs} x ({})", phases.join(", ")),
    }
}

fn summary(lut: &Lut, waveform: &Waveform) -> String {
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
    match lut
        .controller
        .lut
        .as_ref()
        .and_then(|format| format.assumed.as_ref())
    {
        Some(why) => text + &format!("Note: {why}.\n"),
        None => text + "Voltages are those of the controller's default settings.\n",
    }
}
