use std::path::{Path, PathBuf};

use super::dump::{self, Dump};
use crate::cli::app::App;
use crate::cli::args::{ModeArg, ModelArg, examples};
use crate::cli::failure::Failure;
use crate::cli::outcome::{self, Outcome};
use crate::cli::{draw, files};
use crate::document::{Document, read_small_file};
use crate::profile::{Mode, Profile};
use crate::waveform::{Curve, Group, Lut, Waveform, plot};

const ROOM_TEMPERATURE_C: f64 = 23.0;

/// Show, draw and extract waveforms
#[derive(clap::Args)]
#[command(after_help = examples(&["epd lut show dump.bin", "epd lut draw mine.toml -o mine.svg", "epd lut extract dump.bin -o mine.toml"]))]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a waveform as a table and a plot, with its duration and DC balance
    #[command(after_help = examples(&["epd lut show mine.toml", "epd lut show dump.bin --at 10", "epd lut show --model ./panel.toml --mode partial"]))]
    Show(Source),
    /// Plot voltage over time for each transition, in the terminal or as SVG
    #[command(after_help = examples(&["epd lut draw mine.toml", "epd lut draw dump.bin --range 4 -o range4.svg"]))]
    Draw(Written),
    /// Write a waveform as an editable LUT file, for push --lut
    #[command(after_help = examples(&["epd lut extract dump.bin --at 20 -o mine.toml", "epd push picture.png --lut mine.toml"]))]
    Extract(Written),
}

#[derive(clap::Args)]
struct Source {
    /// A LUT file or an OTP dump [default: the LUTs in the model's profile]
    file: Option<PathBuf>,

    /// An OTP dump, as for read-otp
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    from: Option<PathBuf>,

    #[command(flatten)]
    model: ModelArg,

    #[command(flatten)]
    mode: ModeArg,

    /// In a dump, the waveform for this temperature [default: 23]
    #[arg(
        long,
        value_name = "CELSIUS",
        allow_negative_numbers = true,
        conflicts_with = "range"
    )]
    at: Option<i8>,

    /// In a dump, the waveform of this range, as read-otp numbers them
    #[arg(long, value_name = "N")]
    range: Option<usize>,

    /// In a dump of two controllers, which one
    #[arg(long, value_name = "N", default_value = "0")]
    chip: usize,
}

#[derive(clap::Args)]
struct Written {
    #[command(flatten)]
    source: Source,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(app: &App<'_>, args: &Args) -> Result<Outcome, Failure> {
    let (lut, origin) = find(app, &app.args()?)?;
    let waveform = lut.decode()?;
    waveform.warning().inspect(|warning| app.ui.warn(warning));
    let plotted = || plot::text(&waveform, draw::columns());
    let (text, output) = match &args.action {
        Action::Show(_) => (
            format!(
                "{origin}\n\n{}\n{}\n{}",
                table(&waveform),
                plotted(),
                summary(&lut, &waveform)
            ),
            None,
        ),
        Action::Draw(Written { output: None, .. }) => (format!("{origin}\n\n{}", plotted()), None),
        Action::Draw(Written { output, .. }) => (plot::svg(&waveform, &origin), output.as_deref()),
        Action::Extract(Written { output, .. }) => (lut.to_file(&origin)?, output.as_deref()),
    };
    output
        .map(|path| files::write(path, text.as_bytes()))
        .transpose()?;
    Ok(Outcome::text(if output.is_some() {
        String::new()
    } else {
        text
    })
    .with("source", origin)
    .with("output", output.map(Path::to_string_lossy))
    .with("controller", &lut.controller.name)
    .with("frames", waveform.frames())
    .with(
        "duration_ms",
        (waveform.seconds(waveform.frames()) * 1000.0).round(),
    )
    .with("balance", waveform.balance())
    .with("waveform", &waveform))
}

/// The waveform that is meant, and a line that says which it is.
fn find(app: &App<'_>, source: &Source) -> Result<(Lut, String), Failure> {
    let is_text = |path: &Path| {
        let bytes: Vec<u8> = read_small_file(path)
            .unwrap_or_default()
            .into_iter()
            .filter(|byte| *byte != 0)
            .collect();
        path.extension()
            .is_some_and(|extension| extension == "toml")
            || String::from_utf8_lossy(&bytes).contains("controller")
    };
    if let Some(path) = source.file.as_deref().filter(|path| is_text(path)) {
        return Ok((
            Lut::load(&Document::read(path)?)?,
            path.display().to_string(),
        ));
    }
    let profile = app.profile(&source.model)?;
    let panel = source.mode.with(profile.as_ref())?;
    match (source.file.as_ref().or(source.from.as_ref()), panel) {
        (Some(path), panel) => in_dump(&Dump::load(path, panel)?, path, source),
        (None, Some((profile, mode))) => in_profile(profile, mode),
        (None, None) => Err(Failure::usage(
            "no waveform is named",
            "give a LUT file, an OTP dump or --model",
        )),
    }
}

fn in_profile(profile: &Profile, mode: &Mode) -> Result<(Lut, String), Failure> {
    let origin = format!("mode {} of {}", mode.name, profile.name);
    let lut = Lut::of_mode(&profile.controller, mode)?.ok_or_else(|| {
        let hint = "save that with `epd read-otp -o dump.bin`, where the panel can be read, and give the file here";
        Failure::unsupported(format!("{origin} uploads no LUT: it uses the waveform in the panel"), hint)
    })?;
    Ok((lut, origin))
}

fn in_dump(dump: &Dump, path: &Path, source: &Source) -> Result<(Lut, String), Failure> {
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

fn table(waveform: &Waveform) -> String {
    let group = |group: &Group| {
        let phases: Vec<String> = group
            .phases
            .iter()
            .map(|phase| format!("{} {}", phase.level, phase.frames))
            .collect();
        if group.runs == 1 {
            phases.join(", ")
        } else {
            format!("{} x ({})", group.runs, phases.join(", "))
        }
    };
    let row = |curve: &Curve| {
        let groups: Vec<String> = curve.groups.iter().map(group).collect();
        vec![
            curve.name.clone(),
            curve.frames().to_string(),
            format!("{:+.2}", waveform.net_volt_seconds(curve)),
            groups.join("; "),
        ]
    };
    let heading = ["curve", "frames", "net V s", "levels and their frames"]
        .map(str::to_owned)
        .to_vec();
    outcome::table(
        &[heading]
            .into_iter()
            .chain(waveform.curves.iter().map(row))
            .collect::<Vec<_>>(),
    )
}

fn summary(lut: &Lut, waveform: &Waveform) -> String {
    let (frames, hz) = (waveform.frames(), waveform.frame_hz);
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
        let (net, share) = (balance.net_volt_seconds, balance.imbalance * 100.0);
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
