//! The commands that read a capture: `replay` and `profile import`.

use std::path::PathBuf;

use super::examples::examples;
use super::shared::ModelArg;
use crate::bus::Bus;
use crate::capture::ChannelChoices;

/// Run a logic analyser's capture on the simulated controller, and show what the panel made of it
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd replay capture.sr --preview glass.png",
    "epd replay capture.vcd --model MODEL --junit report.xml",
    "epd replay digital.csv --channels sck=0,sda=1,cs=2,dc=3",
]))]
pub struct ReplayArgs {
    #[command(flatten)]
    pub capture: CaptureArgs,

    #[command(flatten)]
    pub model: ModelArg,

    /// Save what the simulated glass shows at the end
    #[arg(
        long,
        env = "EPD_PREVIEW",
        value_name = "FILE.png",
        help_heading = "Output"
    )]
    pub preview: Option<PathBuf>,

    /// Write the decoded traffic here, an event a line
    #[arg(long, env = "EPD_TRACE", value_name = "FILE", help_heading = "Output")]
    pub trace: Option<PathBuf>,

    /// Write a JUnit report here, on failure too
    #[arg(long, env = "EPD_JUNIT", value_name = "FILE", help_heading = "Output")]
    pub junit: Option<PathBuf>,
}

/// Write a profile from a logic analyser's capture, or from a trace
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd profile import capture.sr -o mine.toml",
    "epd profile import capture.sr --picture sent.png -o mine.toml",
]))]
pub struct ImportArgs {
    #[command(flatten)]
    pub capture: CaptureArgs,

    /// The profile to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,

    /// The picture that was being sent, which proves the size, the inks and their codes
    #[arg(long, value_name = "IMAGE")]
    pub picture: Option<PathBuf>,

    /// The controller, if you know it [default: inferred from the commands]
    #[arg(long, value_name = "NAME")]
    pub controller: Option<String>,

    /// Write a JUnit report here, on failure too
    #[arg(long, env = "EPD_JUNIT", value_name = "FILE", help_heading = "Output")]
    pub junit: Option<PathBuf>,
}

// For both commands. A plain comment, since clap would show a doc comment as a description.
#[derive(clap::Args, Clone)]
#[group(skip)]
pub struct CaptureArgs {
    /// A VCD, sigrok .sr, DSView .dsl, Saleae digital CSV or --trace file; - reads standard input
    #[arg(id = "capture", value_name = "CAPTURE")]
    pub path: PathBuf,

    /// Which channel is sck, sda, cs, cs1, dc, busy or rst: a name, a number or none [default: found]
    #[arg(long, value_name = "SIGNAL=CHANNEL,...", help_heading = "Capture")]
    pub channels: Option<ChannelChoices>,

    /// 4-wire, 3-wire or no-dc [default: found]
    // Its own id keeps out the `bus` of a settings file, which describes another bench.
    #[arg(
        id = "captured_bus",
        long = "bus",
        value_name = "BUS",
        help_heading = "Capture"
    )]
    pub bus: Option<Bus>,
}
