//! The groups of flags that several commands share.
//!
//! The structs have plain comments, since clap would show a doc comment as a command's description.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::target::Target;
use super::values;
use crate::bus::Bus;
use crate::display::Span;
use crate::ink::Ink;
use crate::link::pins::Pins;

#[derive(Args, Clone, Debug)]
#[group(skip)]
pub struct ModelArg {
    /// A model's name or alias, in any letter case, or a profile's path
    #[arg(short, long, env = "EPD_MODEL", value_name = "NAME|FILE")]
    pub model: Option<String>,
}

#[derive(Args, Clone, Debug)]
#[group(skip)]
pub struct ModeArg {
    /// One of the profile's refresh modes, such as full, fast, partial or gray4
    #[arg(long, env = "EPD_MODE", default_value = "full")]
    pub mode: String,
}

// For every command that drives a panel.
#[derive(Args, Clone, Debug)]
#[group(skip)]
pub struct AdapterArgs {
    #[command(flatten)]
    pub model: ModelArg,

    /// ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]
    #[arg(
        id = "adapter",
        short = 'a',
        long = "adapter",
        env = "EPD_ADAPTER",
        value_name = "SPEC",
        default_value = "ftdi",
        help_heading = "Adapter"
    )]
    pub target: Target,

    /// 4-wire or 3-wire, as the driver board's interface switch is set [default: the profile's]
    #[arg(long, env = "EPD_BUS", help_heading = "Adapter")]
    pub bus: Option<Bus>,

    /// SPI clock, such as 2M or 500k; never above the profile's limit [default: the profile's]
    #[arg(long, env = "EPD_CLOCK", value_name = "HZ", value_parser = values::hertz, help_heading = "Adapter")]
    pub clock: Option<u32>,

    /// Move cs, dc, busy, rst or cs1, or add pwr: rst=C1,pwr=C0 on an FT232H, numbers on other adapters
    #[arg(
        long,
        env = "EPD_PINS",
        value_name = "SIGNAL=PIN,...",
        help_heading = "Adapter"
    )]
    pub pins: Option<Pins>,

    /// Queue this long for an adapter that another process holds
    #[arg(long, env = "EPD_WAIT", value_name = "SECS", value_parser = values::seconds, help_heading = "Adapter")]
    pub wait: Option<Duration>,

    /// The limit for each wait on BUSY [default: the profile's]
    #[arg(long, env = "EPD_BUSY_TIMEOUT", value_name = "SECS", value_parser = values::limit, help_heading = "Adapter")]
    pub busy_timeout: Option<Duration>,

    /// The limit for the whole run
    #[arg(long, env = "EPD_TIMEOUT", value_name = "SECS", value_parser = values::limit, help_heading = "Adapter")]
    pub timeout: Option<Duration>,

    /// Go on although BUSY idles as the other family's does. It must still answer a command
    #[arg(long, env = "EPD_SKIP_FAMILY_CHECK", help_heading = "Adapter")]
    pub skip_family_check: bool,

    /// Write the wire traffic here, an event a line
    #[arg(long, env = "EPD_TRACE", value_name = "FILE", help_heading = "Output")]
    pub trace: Option<PathBuf>,

    /// Write a JUnit report here, on failure too
    #[arg(long, env = "EPD_JUNIT", value_name = "FILE", help_heading = "Output")]
    pub junit: Option<PathBuf>,
}

// For every command that refreshes a panel.
#[derive(Args, Clone, Debug)]
#[group(skip)]
pub struct RefreshArgs {
    #[command(flatten)]
    pub mode: ModeArg,

    /// Upload this waveform in place of the mode's own
    #[arg(long, env = "EPD_LUT", value_name = "FILE", help_heading = "Refresh")]
    pub lut: Option<PathBuf>,

    /// The ink of the strip around the pixels, where the controller sets one [default: the profile's]
    #[arg(long, env = "EPD_BORDER", value_name = "INK", help_heading = "Refresh")]
    pub border: Option<Ink>,

    /// The panel's temperature, in place of its own sensor's
    #[arg(long, env = "EPD_TEMPERATURE", value_name = "CELSIUS", value_parser = values::temperature)]
    #[arg(allow_negative_numbers = true, help_heading = "Refresh")]
    pub temperature: Option<f64>,

    /// Refresh fully after this many partial refreshes [default: the profile's]
    #[arg(
        long,
        env = "EPD_FULL_EVERY",
        value_name = "N",
        help_heading = "Refresh"
    )]
    pub full_every: Option<u32>,

    /// Read back what the controller allows, and fail without refreshing if it is wrong
    #[arg(long, env = "EPD_VERIFY", help_heading = "Refresh")]
    pub verify: bool,

    /// Fail unless each refresh takes this long, in seconds: 20..30
    #[arg(long, env = "EPD_EXPECT_REFRESH", value_name = "MIN..MAX", value_parser = values::span, help_heading = "Refresh")]
    pub expect_refresh: Option<Span>,

    /// Save what the panel is to show; on the simulator, what its glass shows
    #[arg(
        long,
        env = "EPD_PREVIEW",
        value_name = "FILE.png",
        help_heading = "Output"
    )]
    pub preview: Option<PathBuf>,
}
