//! The `profile` commands.

use super::capture::ImportArgs;
use super::examples::examples;
use super::shared::ModelArg;

/// Print, validate or import a panel's profile
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd profile show MODEL > mine.toml", "epd profile check mine.toml"]))]
pub struct ProfileArgs {
    #[command(subcommand)]
    pub action: ProfileAction,
}

#[derive(clap::Subcommand, Clone)]
pub enum ProfileAction {
    /// Print a profile, as a file to start from; or what a controller decides
    #[command(after_help = examples(&["epd profile show MODEL > mine.toml", "epd profile show uc8151"]))]
    Show(WhichProfile),
    /// Validate a profile, and run each of its modes on the simulator
    #[command(after_help = examples(&["epd profile check mine.toml", "epd profile check MODEL --json"]))]
    Check(WhichProfile),
    Import(ImportArgs),
}

#[derive(clap::Args, Clone)]
pub struct WhichProfile {
    /// A model's name or a profile's path [default: --model]
    #[arg(value_name = "NAME|FILE")]
    pub profile: Option<String>,

    #[command(flatten)]
    pub model: ModelArg,
}
