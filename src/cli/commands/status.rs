use super::probe;
use crate::cli::app::App;
use crate::cli::args::{BenchArgs, examples};
use crate::cli::bench::{self, Drives};
use crate::cli::failure::Failure;
use crate::cli::outcome::{self, Fields, Outcome};
use crate::panel::Session;

/// Read the temperature, revision, supply and status flags
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd status --model MODEL", "epd status --model MODEL --measure-vcom --json"]))]
pub struct Args {
    /// Also have the controller measure VCOM, with the high voltage on for about 5 s
    #[arg(long)]
    measure_vcom: bool,

    #[command(flatten)]
    bench: BenchArgs,
}

impl Drives for Args {
    fn bench(&self) -> &BenchArgs {
        &self.bench
    }
}

pub fn run(app: &App<'_>) -> Result<Outcome, Failure> {
    bench::drive(app, |bench, args: &Args, report| {
        let profile = bench.profile()?;
        if let Some(profile) = &profile {
            Session::check_readable(&profile.controller, args.measure_vcom)?;
        }
        bench.connect(profile.as_ref(), report, |panel, report| {
            if profile.is_none() {
                probe::settle(
                    bench,
                    panel,
                    report,
                    if args.measure_vcom {
                        |_| true
                    } else {
                        |_| false
                    },
                )?;
            }
            let chips = panel.session.status(
                profile.as_ref().map(|profile| profile.full_mode().setup()),
                args.measure_vcom,
            )?;
            let controller = panel.session.controller().name.clone();
            report.text = format!("{controller}\n{}", outcome::listing(&chips[0]));
            report.fields.set("controller", controller);
            report.fields.0.extend(Fields::of(&chips[0]).0);
            if let Some(second) = chips.get(1) {
                report.text += &format!("\nThe second controller\n{}", outcome::listing(second));
                report.fields.set("second_controller", Fields::of(second));
            }
            Ok(())
        })
    })
}
