//! The list of commands, and the flags that all of them take.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::capture::ReplayArgs;
use super::convert::ConvertArgs;
use super::examples::examples;
use super::inspect::InspectArgs;
use super::listing::{AdaptersArgs, CompletionsArgs, ModelsArgs};
use super::lut::LutArgs;
use super::profile::ProfileArgs;
use super::read::{ProbeArgs, ReadOtpArgs, StatusArgs};
use super::refresh::{ClearArgs, PushArgs, TestPatternArgs};

/// Put a picture on an SPI e-paper panel from an ordinary computer
#[derive(Parser)]
#[command(
    name = "epd",
    version,
    arg_required_else_help = true,
    args_override_self = true,
    max_term_width = 100
)]
#[command(after_help = examples(&[
    "epd push picture.png --model MODEL --adapter sim",
    "epd models 2.13 red",
    "epd probe",
    "epd test-pattern --model MODEL",
]))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,

    /// Print one JSON object as the result, on failure too
    #[arg(long, global = true, env = "EPD_JSON", help_heading = "Output")]
    pub json: bool,

    /// Show no progress, colour or drawing; results, warnings and errors remain
    #[arg(short, long, global = true, env = "EPD_QUIET", help_heading = "Output")]
    pub quiet: bool,

    /// Explain each step on standard error
    #[arg(
        short,
        long,
        global = true,
        env = "EPD_VERBOSE",
        help_heading = "Output"
    )]
    pub verbose: bool,

    /// Take settings from a bench in epd.toml; several, or `all`, run at once
    #[arg(
        short,
        long,
        global = true,
        env = "EPD_BENCH",
        value_name = "NAME",
        value_delimiter = ',',
        help_heading = "Settings"
    )]
    bench: Vec<String>,

    /// Use this file in place of the nearest epd.toml
    #[arg(
        long,
        global = true,
        env = "EPD_CONFIG",
        value_name = "FILE",
        help_heading = "Settings"
    )]
    pub config: Option<PathBuf>,
}

// One variant for each command.
#[derive(Subcommand, Clone)]
pub enum Command {
    Push(PushArgs),
    Convert(ConvertArgs),
    TestPattern(TestPatternArgs),
    Inspect(InspectArgs),
    Clear(ClearArgs),
    ReadOtp(ReadOtpArgs),
    Status(StatusArgs),
    Probe(ProbeArgs),
    Lut(LutArgs),
    Replay(ReplayArgs),
    Models(ModelsArgs),
    Profile(ProfileArgs),
    Adapters(AdaptersArgs),
    Completions(CompletionsArgs),
    /// Print the man page
    #[command(after_help = examples(&["epd man | man -l -", "epd man > ~/.local/share/man/man1/epd.1"]))]
    Man,
}
