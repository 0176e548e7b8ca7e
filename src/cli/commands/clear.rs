use crate::cli::app::App;
use crate::cli::args::{BenchArgs, RefreshArgs, examples};
use crate::cli::bench::plan::Plan;
use crate::cli::bench::{self, Drives};
use crate::cli::failure::Failure;
use crate::cli::outcome::Outcome;
use crate::ink::{Ink, InkImage};

/// Turn the panel white, as its makers ask for storage
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd clear --model MODEL", "epd clear --bench all"]))]
pub struct Args {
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

pub fn run(app: &App<'_>) -> Result<Outcome, Failure> {
    bench::drive(app, |bench, args: &Args, report| {
        let mut plan = Plan::new(bench, &args.refresh)?;
        if plan.mode.partial.is_some() {
            bench
                .ui
                .note("refreshing fully, because a partial refresh would leave ghosts for storage");
            plan.mode = plan.profile.full_mode().clone();
        }
        let white = InkImage::filled(plan.profile.width, plan.profile.height, Ink::White);
        plan.run(report, |screen| screen.show(&white))
    })
}
