//! The commands, and the groups of flags that they share.

mod picture;

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{BoolishValueParser, Resettable};
use clap::{ArgAction, ArgMatches, Args, CommandFactory, Parser, Subcommand, ValueEnum};

pub use self::picture::PictureArgs;
use super::bench::Target;
use super::commands::{
    adapters, clear, completions, convert, lut, models, probe, profile, push, read_otp, status,
    test_pattern,
};
use super::{config, values};
use crate::bus::Bus;
use crate::link::pins::Pins;
use crate::picture::Flip;

/// The closing section of a `--help`. MODEL stands for a real model's name.
pub(super) fn examples(lines: &[&str]) -> String {
    let lines = lines
        .iter()
        .map(|line| format!("\n  {}", line.replace("MODEL", env!("EXAMPLE_MODEL"))));
    format!("Examples:{}", lines.collect::<String>())
}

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
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Print one JSON object as the result, on failure too
    #[arg(long, global = true, env = "EPD_JSON", help_heading = "Output")]
    json: bool,

    /// Show no progress, colour or drawing; results, warnings and errors remain
    #[arg(short, long, global = true, env = "EPD_QUIET", help_heading = "Output")]
    quiet: bool,

    /// Explain each step on standard error
    #[arg(
        short,
        long,
        global = true,
        env = "EPD_VERBOSE",
        help_heading = "Output"
    )]
    verbose: bool,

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
    config: Option<PathBuf>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    Push(push::Args),
    Convert(convert::Args),
    TestPattern(test_pattern::Args),
    Clear(clear::Args),
    ReadOtp(read_otp::Args),
    Status(status::Args),
    Probe(probe::Args),
    Lut(lut::Args),
    Models(models::Args),
    Profile(profile::Args),
    Adapters(adapters::Args),
    Completions(completions::Args),
    /// Print the man page
    #[command(after_help = examples(&["epd man | man -l -", "epd man > ~/.local/share/man/man1/epd.1"]))]
    Man,
}

#[derive(Args, Clone, Debug)]
#[group(skip)]
pub(super) struct ModelArg {
    /// A model's name or alias, in any letter case, or a profile's path
    #[arg(short, long, env = "EPD_MODEL", value_name = "NAME|FILE")]
    pub model: Option<String>,
}

#[derive(Args, Clone, Debug)]
#[group(skip)]
pub(super) struct ModeArg {
    /// One of the profile's refresh modes, such as full, fast, partial or gray4
    #[arg(long, env = "EPD_MODE", default_value = "full")]
    pub mode: String,
}

// For every command that drives a panel.
#[derive(Args, Clone, Debug)]
#[group(skip)]
pub(super) struct BenchArgs {
    #[command(flatten)]
    pub model: ModelArg,

    /// ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]
    #[arg(
        short,
        long,
        env = "EPD_ADAPTER",
        value_name = "SPEC",
        default_value = "ftdi",
        help_heading = "Adapter"
    )]
    pub adapter: Target,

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
pub(super) struct RefreshArgs {
    #[command(flatten)]
    pub mode: ModeArg,

    /// Upload this waveform in place of the mode's own
    #[arg(long, env = "EPD_LUT", value_name = "FILE", help_heading = "Refresh")]
    pub lut: Option<PathBuf>,

    /// The panel's temperature, for a controller that must be told it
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
    pub expect_refresh: Option<values::Span>,

    /// Save what the panel is to show; on the simulator, what its glass shows
    #[arg(
        long,
        env = "EPD_PREVIEW",
        value_name = "FILE.png",
        help_heading = "Output"
    )]
    pub preview: Option<PathBuf>,
}

/// The definitions alone, whatever the environment holds.
pub fn definitions() -> clap::Command {
    with_every_arg(Cli::command(), &|arg| match arg.get_action() {
        ArgAction::SetTrue => arg
            .value_parser(BoolishValueParser::new())
            .hide_env_values(true),
        _ => arg.hide_env_values(true),
    })
}

/// The definitions for parsing. CI systems set unused variables to nothing, so those count as unset.
pub(super) fn command() -> clap::Command {
    with_every_arg(definitions(), &|arg| {
        let arg = may_be_switched_off(arg);
        let is_empty = arg
            .get_env()
            .and_then(std::env::var_os)
            .is_some_and(|value| value.is_empty());
        if is_empty {
            arg.env(Resettable::Reset)
        } else {
            arg
        }
    })
}

/// Lets `--verify=false` overrule a setting.
fn may_be_switched_off(arg: clap::Arg) -> clap::Arg {
    let is_switch = matches!(arg.get_action(), ArgAction::SetTrue);
    match is_switch && config::KEYS.contains(&arg.get_id().as_str()) {
        true => arg
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
            .value_name("BOOL")
            .hide_possible_values(true),
        false => arg,
    }
}

/// `--flip` may stand alone, so clap would take the `vertical` in `--flip vertical` for a file.
pub(super) fn with_flip_joined(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut joined: Vec<OsString> = Vec::new();
    for word in words {
        let is_axis = word
            .to_str()
            .is_some_and(|word| Flip::from_str(word, true).is_ok());
        match joined.last_mut() {
            Some(flag) if is_axis && flag == "--flip" => flag.extend([OsString::from("="), word]),
            _ => joined.push(word),
        }
    }
    joined
}

pub(super) fn with_every_arg(
    command: clap::Command,
    change: &dyn Fn(clap::Arg) -> clap::Arg,
) -> clap::Command {
    command
        .mut_args(change)
        .mut_subcommands(|subcommand| with_every_arg(subcommand, change))
}

/// The full name and the arguments of the subcommand that was chosen.
pub(super) fn innermost(mut matches: &ArgMatches) -> (String, &ArgMatches) {
    let mut names = Vec::new();
    while let Some((name, inner)) = matches.subcommand() {
        names.push(name);
        matches = inner;
    }
    (names.join(" "), matches)
}
