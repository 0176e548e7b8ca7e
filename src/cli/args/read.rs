//! The commands that read a panel.

use std::path::PathBuf;

use super::examples::examples;
use super::shared::{AdapterArgs, ModeArg};

/// Dump and decode the panel's OTP, or the flash that takes its place
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd read-otp --model MODEL -o good.bin",
    "epd read-otp --expect good.bin --junit otp.xml",
    "epd read-otp --from good.bin --hex",
]))]
pub struct ReadOtpArgs {
    /// Save the raw bytes: the first controller's, then the second's
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Decode a saved dump, with no hardware: raw bytes, hex, xxd output or a C array
    #[arg(long, value_name = "FILE")]
    pub from: Option<PathBuf>,

    /// Fail unless the dump equals this known-good one, and list the fields that differ
    #[arg(long, value_name = "FILE")]
    pub expect: Option<PathBuf>,

    /// Show every byte too
    #[arg(long)]
    pub hex: bool,

    #[command(flatten)]
    pub mode: ModeArg,

    #[command(flatten)]
    pub adapter: AdapterArgs,
}

/// Read the temperature, revision, status flags and self-tests
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd status --model MODEL", "epd status --model MODEL --measure-vcom --json"]))]
pub struct StatusArgs {
    /// Also have the controller measure VCOM, with the high voltage on for about 5 s
    #[arg(long)]
    pub measure_vcom: bool,

    #[command(flatten)]
    pub adapter: AdapterArgs,
}

/// Check the wiring and name the controller, with no high voltage
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd probe", "epd probe --adapter all --json", "epd probe --adapter sim:no-reset-wire"]))]
pub struct ProbeArgs {
    #[command(flatten)]
    pub adapter: AdapterArgs,
}
