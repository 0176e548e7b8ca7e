use std::path::PathBuf;
use std::time::Duration;

use super::watch::Watch;
use crate::cli::app::App;
use crate::cli::args::{BenchArgs, PictureArgs, RefreshArgs, examples};
use crate::cli::bench::plan::Plan;
use crate::cli::bench::{self, Drives};
use crate::cli::failure::Failure;
use crate::cli::input::Input;
use crate::cli::outcome::Outcome;
use crate::cli::{signals, values};

/// Convert a picture and show it on the panel
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd push picture.png --model MODEL",
    "epd push picture.png --model MODEL --adapter sim --preview glass.png",
    "render-dashboard | epd push - --bench desk --verify",
    "epd push --watch clock.png --mode partial",
]))]
pub struct Args {
    /// PNG, JPEG, BMP, GIF, WebP, TIFF or PNM; - reads standard input
    image: PathBuf,

    /// Keep running, and push again whenever the file's picture changes
    #[arg(long)]
    watch: bool,

    /// The least pause between pushes while watching [default: the panel's minimum interval]
    #[arg(long, value_name = "SECS", requires = "watch", value_parser = values::seconds)]
    interval: Option<Duration>,

    #[command(flatten)]
    bench: BenchArgs,

    #[command(flatten)]
    refresh: RefreshArgs,

    #[command(flatten, next_help_heading = "Picture")]
    picture: PictureArgs,
}

impl Drives for Args {
    fn bench(&self) -> &BenchArgs {
        &self.bench
    }
}

pub fn run(app: &App<'_>, args: &Args) -> Result<Outcome, Failure> {
    let input = Input::new(&args.image);
    if args.watch && input.is_stdin() {
        return Err(Failure::usage(
            "standard input cannot be watched",
            "name a file",
        ));
    }
    bench::drive(app, |bench, args: &Args, report| {
        let mut plan = Plan::new(bench, &args.refresh)?;
        plan.announces = args.watch;
        report.fields.set("image", args.image.to_string_lossy());
        let convert = || {
            let (input, palette, options) =
                (input.clone(), plan.palette.clone(), args.picture.options());
            let size = (plan.profile.width, plan.profile.height);
            signals::interruptible(bench.stop, move || input.convert(size, &palette, &options))
        };
        let watch = args.watch.then(|| {
            Watch::new(
                bench,
                &args.image,
                args.interval.unwrap_or(plan.min_interval()),
            )
        });
        let image = convert()?;
        plan.run(report, |screen| {
            screen.show(&image)?;
            watch.map_or(Ok(()), |watch| watch.follow(screen, image, &convert))
        })?;
        if args.refresh.verify {
            report.text += &bench::list_checks(&report.checks);
        }
        Ok(())
    })
}
