//! Building clap's parser from the definitions, and reading what it matched.

use std::env;
use std::ffi::OsString;

use clap::builder::{BoolishValueParser, Resettable};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, CommandFactory, ValueEnum};

use super::root::Cli;
use crate::picture::Flip;

const BENCH: &str = "bench";

/// The flags that describe a bench, as opposed to one run, and so may stand in a settings file.
pub const SETTING_KEYS: &[&str] = &[
    "model",
    "adapter",
    "bus",
    "clock",
    "pins",
    "wait",
    "busy_timeout",
    "timeout",
    "skip_family_check",
    "mode",
    "lut",
    "border",
    "temperature",
    "full_every",
    "verify",
    "expect_refresh",
    "skip_unchanged",
    "camera",
    "camera_timeout",
    "corners",
    "tone",
    "margin",
    "fit",
    "rotate",
    "flip",
    "dither",
    "background",
    "gamma",
    "contrast",
    "saturation",
    "invert",
    "accent",
    "edges",
    "ink",
];

/// Of the flags under a heading, `-h` shows only these. `--help` shows them all.
const EVERYDAY_FLAGS: [&str; 6] = ["adapter", "fit", "rotate", "dither", "preview", "json"];

/// The definitions alone, whatever the environment holds.
pub fn definitions() -> Command {
    with_every_arg(Cli::command(), &|arg| {
        let arg = arg.hide_env_values(true);
        if is_switch(&arg) {
            return arg.value_parser(BoolishValueParser::new());
        }
        arg
    })
}

/// The definitions for parsing.
pub fn parser() -> Command {
    let command = with_bench_at_every_level(definitions());
    with_every_arg(command, &|arg| {
        briefly(without_empty_variable(may_be_switched_off(arg)))
    })
}

pub fn with_every_arg(command: Command, change: &dyn Fn(Arg) -> Arg) -> Command {
    command
        .mut_args(change)
        .mut_subcommands(|subcommand| with_every_arg(subcommand, change))
}

fn briefly(arg: Arg) -> Arg {
    let is_everyday = EVERYDAY_FLAGS.contains(&arg.get_id().as_str());
    let is_hidden = arg.get_help_heading().is_some() && !is_everyday;
    arg.hide_short_help(is_hidden)
}

fn is_switch(arg: &Arg) -> bool {
    matches!(arg.get_action(), ArgAction::SetTrue)
}

/// CI systems set unused variables to nothing, so those count as unset.
fn without_empty_variable(arg: Arg) -> Arg {
    let value = arg.get_env().and_then(env::var_os);
    if value.is_some_and(|value| value.is_empty()) {
        return arg.env(Resettable::Reset);
    }
    arg
}

/// Lets `--verify=false` overrule a setting.
fn may_be_switched_off(arg: Arg) -> Arg {
    if !is_switch(&arg) || !SETTING_KEYS.contains(&arg.get_id().as_str()) {
        return arg;
    }
    arg.num_args(0..=1)
        .require_equals(true)
        .default_missing_value("true")
        .value_name("BOOL")
        .hide_possible_values(true)
}

/// Of a global flag that stands both before and after the command, clap keeps only the last.
fn with_bench_at_every_level(command: Command) -> Command {
    let command = command.mut_arg(BENCH, |arg| arg.global(false));
    let bench = command.get_arguments().find(|arg| arg.get_id() == BENCH);
    match bench.cloned() {
        Some(bench) => add_to_subcommands(command, &bench),
        None => command,
    }
}

fn add_to_subcommands(command: Command, arg: &Arg) -> Command {
    command.mut_subcommands(|subcommand| add_to_subcommands(subcommand.arg(arg.clone()), arg))
}

/// `--flip` may stand alone, so clap would take the `vertical` in `--flip vertical` for a file.
pub fn with_flip_joined(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut joined: Vec<OsString> = Vec::new();
    for word in words {
        let is_axis = Flip::from_str(&word.to_string_lossy(), true).is_ok();
        match joined.last_mut() {
            Some(flag) if is_axis && flag == "--flip" => {
                flag.push("=");
                flag.push(word);
            }
            _ => joined.push(word),
        }
    }
    joined
}

/// The full name of the command that was chosen, such as `lut show`.
pub fn command_name(mut matches: &ArgMatches) -> String {
    let mut names = Vec::new();
    while let Some((name, inner)) = matches.subcommand() {
        names.push(name);
        matches = inner;
    }
    names.join(" ")
}

/// The matches of `epd` itself, then of its command, then of that one's command.
pub fn levels(matches: &ArgMatches) -> impl Iterator<Item = &ArgMatches> {
    std::iter::successors(Some(matches), |level| Some(level.subcommand()?.1))
}

/// The bench names that come from `source`, wherever they stand.
pub fn bench_names(matches: &ArgMatches, source: ValueSource) -> Vec<String> {
    let mut names = Vec::new();
    for level in levels(matches) {
        if level.value_source(BENCH) == Some(source) {
            names.extend(level.get_many(BENCH).into_iter().flatten().cloned());
        }
    }
    names
}
