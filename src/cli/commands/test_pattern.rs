use std::time::Duration;

use serde_json::json;

use crate::cli::app::App;
use crate::cli::args::{BenchArgs, RefreshArgs, examples};
use crate::cli::bench::plan::Plan;
use crate::cli::bench::{self, Drives};
use crate::cli::failure::Failure;
use crate::cli::outcome::{self, Outcome};
use crate::cli::values;
use crate::ink::InkImage;
use crate::pattern::{self, Pattern, Sheet};
use crate::picture::{self, Flip, Rotate};

/// Show a diagnostic pattern, and report each step that the panel confirmed
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd test-pattern --model MODEL",
    "epd test-pattern checkerboard --pitch 1",
    "epd test-pattern --bench all --label \"build 417\" --verify --junit epd.xml",
    "epd test-pattern --repeat 100 --interval 180 --expect-refresh 20..30",
]))]
pub struct Args {
    /// The pattern; --list names them
    #[arg(value_name = "NAME", default_value = "card")]
    pattern: Pattern,

    /// List the patterns
    #[arg(long)]
    list: bool,

    /// A line for the card and the reports, such as a build number
    #[arg(
        long,
        env = "EPD_LABEL",
        value_name = "TEXT",
        allow_hyphen_values = true
    )]
    label: Option<String>,

    /// The width of a square or a stripe [default: 8]
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u16).range(1..))]
    pitch: Option<u16>,

    /// Show it this many times, as a soak test
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    repeat: u32,

    /// The pause between refreshes [default: the panel's minimum interval]
    #[arg(long, value_name = "SECS", value_parser = values::seconds)]
    interval: Option<Duration>,

    /// Turn the pattern clockwise, for a panel that is mounted so
    #[arg(long, env = "EPD_ROTATE", value_name = "DEGREES", ignore_case = true)]
    rotate: Option<Rotate>,

    /// Mirror the pattern after turning it; alone, left to right
    #[arg(long, env = "EPD_FLIP", value_name = "AXIS", ignore_case = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "horizontal")]
    flip: Option<Flip>,

    #[command(flatten)]
    bench: BenchArgs,

    #[command(flatten)]
    refresh: RefreshArgs,
}

impl Drives for Args {
    fn bench(&self) -> &BenchArgs {
        &self.bench
    }
}

pub fn run(app: &App<'_>, args: &Args) -> Result<Outcome, Failure> {
    if args.list {
        let patterns = pattern::list();
        let rows: Vec<_> = patterns
            .iter()
            .map(|(name, about)| vec![(*name).to_owned(), (*about).to_owned()])
            .collect();
        let listed: Vec<_> = patterns
            .iter()
            .map(|(name, about)| json!({ "name": name, "description": about }))
            .collect();
        return Ok(Outcome::text(outcome::table(&rows)).with("patterns", listed));
    }
    bench::drive(app, |bench, args: &Args, report| {
        report.fields.set("pattern", args.pattern.name());
        report.fields.set("label", &args.label);
        let mut plan = Plan::new(bench, &args.refresh)?;
        let frames = frames(&plan, args)?;
        let (count, interval) = (
            frames.len() * args.repeat as usize,
            args.interval.unwrap_or(plan.min_interval()),
        );
        (plan.inspects, plan.announces) = (true, count > 1);
        if count > 1 && args.interval.is_none() && !interval.is_zero() {
            bench.ui.note(&format!("pausing {} s between refreshes, as this panel's maker asks; --interval changes that", interval.as_secs_f64()));
        }
        let result = plan.run(report, |screen| {
            frames
                .iter()
                .cycle()
                .take(count)
                .enumerate()
                .try_for_each(|(index, frame)| {
                    screen.pause(if index == 0 { Duration::ZERO } else { interval })?;
                    screen.show(frame)
                })
        });
        report.text += &bench::list_checks(&report.checks);
        result
    })
}

fn frames(plan: &Plan<'_>, args: &Args) -> Result<Vec<InkImage>, Failure> {
    let (profile, rotate) = (&plan.profile, args.rotate.unwrap_or_default());
    let is_sideways = matches!(rotate, Rotate::Quarter | Rotate::ThreeQuarters);
    let (width, height) = if is_sideways {
        (profile.height, profile.width)
    } else {
        (profile.width, profile.height)
    };
    let sheet = Sheet {
        width,
        height,
        palette: &plan.palette,
        model: &profile.name,
        label: args.label.as_deref(),
        // The card marks only an upright seam.
        seam: profile.seam().filter(|_| !is_sideways),
        pitch: args.pitch.map(usize::from),
    };
    let frames = pattern::draw(args.pattern, &sheet).map_err(|error| {
        Failure::usage(
            error.to_string(),
            "`epd test-pattern --list` names the patterns",
        )
    })?;
    Ok(frames
        .iter()
        .map(|frame| picture::orient(frame, rotate, args.flip.unwrap_or_default()))
        .collect())
}
