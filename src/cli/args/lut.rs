//! The `lut` commands.

use std::path::PathBuf;

use super::examples::examples;
use super::shared::{ModeArg, ModelArg};

/// Show, draw and extract waveforms
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd lut show dump.bin", "epd lut draw mine.toml -o mine.svg", "epd lut extract dump.bin -o mine.toml"]))]
pub struct LutArgs {
    #[command(subcommand)]
    pub action: LutAction,
}

#[derive(clap::Subcommand, Clone)]
pub enum LutAction {
    /// Print a waveform as a table and a plot, with its duration and DC balance
    #[command(after_help = examples(&["epd lut show mine.toml", "epd lut show dump.bin --at 10", "epd lut show --model ./panel.toml --mode partial"]))]
    Show(LutSource),
    /// Plot voltage over time for each transition, in the terminal or as SVG
    #[command(after_help = examples(&["epd lut draw mine.toml", "epd lut draw dump.bin --range 4 -o range4.svg"]))]
    Draw(LutOutputArgs),
    /// Write a waveform as an editable LUT file, for push --lut
    #[command(after_help = examples(&["epd lut extract dump.bin --at 20 -o mine.toml", "epd push picture.png --lut mine.toml"]))]
    Extract(LutOutputArgs),
}

#[derive(clap::Args, Clone)]
pub struct LutSource {
    /// A LUT file, an OTP dump, or bare tables as bytes, hex or a C array [default: the LUTs in the model's profile]
    pub file: Option<PathBuf>,

    /// An OTP dump, as for read-otp
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    pub from: Option<PathBuf>,

    #[command(flatten)]
    pub model: ModelArg,

    #[command(flatten)]
    pub mode: ModeArg,

    /// In a dump, the waveform for this temperature [default: 23]
    #[arg(
        long,
        value_name = "CELSIUS",
        allow_negative_numbers = true,
        conflicts_with = "range"
    )]
    pub at: Option<i8>,

    /// In a dump, the waveform of this range, as read-otp numbers them
    #[arg(long, value_name = "N")]
    pub range: Option<usize>,

    /// In a dump of two controllers, which one
    #[arg(long, value_name = "N", default_value = "0")]
    pub chip: usize,
}

#[derive(clap::Args, Clone)]
pub struct LutOutputArgs {
    #[command(flatten)]
    pub source: LutSource,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}
