//! What every command starts from: folders, profiles, and its arguments with settings laid under them.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, FromArgMatches};

use super::args::{self, ModeArg, ModelArg};
use super::config::{self, Config};
use super::failure::{Exit, Failure};
use super::ui::Ui;
use crate::profile::catalogue::Catalogue;
use crate::profile::{Mode, Profile};

pub struct App<'a> {
    pub ui: &'a Ui,
    pub catalogue: Catalogue,
    pub state_folder: Option<PathBuf>,
    /// The arguments as each selected bench completes them.
    benches: Vec<(Option<String>, ArgMatches)>,
}

/// `epd`'s folder under an XDG variable, or else under its usual place.
fn folder(variable: &str, windows_variable: &str, under_home: &str) -> Option<PathBuf> {
    let from = |name: &str| {
        env::var_os(name)
            .filter(|value| !value.is_empty())
            .map(PathBuf::from)
    };
    let usual = || {
        if cfg!(windows) {
            from(windows_variable)
        } else {
            Some(env::home_dir()?.join(under_home))
        }
    };
    Some(from(variable).or_else(usual)?.join("epd"))
}

impl<'a> App<'a> {
    pub fn new(ui: &'a Ui, words: &[OsString], matches: &ArgMatches) -> Result<Self, Failure> {
        let config_folder = folder("XDG_CONFIG_HOME", "APPDATA", ".config");
        let mut config = Config::default();
        let mut names: Vec<String> = Vec::new();
        // These two run from shell start-up files, in any folder.
        if !matches!(matches.subcommand_name(), Some("completions" | "man")) {
            let users = config_folder.iter().flat_map(|folder| {
                [config::FILE_NAME, "config.toml"].map(|name| folder.join(name))
            });
            let nearest = || {
                env::current_dir()
                    .ok()?
                    .ancestors()
                    .map(|folder| folder.join(config::FILE_NAME))
                    .find(|path| path.exists())
            };
            let projects = matches
                .get_one::<PathBuf>("config")
                .cloned()
                .or_else(nearest);
            users
                .filter(|path| path.exists())
                .chain(projects)
                .try_for_each(|path| config.read(&path))?;
            names.extend(matches.get_many("bench").into_iter().flatten().cloned());
        }
        let benches = config.select(&names)?.into_iter().map(|(name, settings)| {
            if settings.is_empty() {
                return Ok((name, matches.clone()));
            }
            // As defaults, settings lose to flags and variables.
            let command = args::with_every_arg(args::command(), &|arg| match settings
                .get(arg.get_id().as_str())
            {
                Some(value) => arg.default_value(value.clone()),
                None => arg,
            });
            Ok((name, command.try_get_matches_from(words).map_err(unparsed)?))
        });
        Ok(Self {
            ui,
            benches: benches.collect::<Result<_, Failure>>()?,
            catalogue: Catalogue {
                user_folder: config_folder.map(|folder| folder.join("profiles")),
            },
            state_folder: folder("XDG_STATE_HOME", "LOCALAPPDATA", ".local/state"),
        })
    }

    pub fn args_per_bench<A: FromArgMatches>(&self) -> Result<Vec<(Option<String>, A)>, Failure> {
        let parse = |matches: &ArgMatches| {
            A::from_arg_matches(args::innermost(matches).1).map_err(unparsed)
        };
        self.benches
            .iter()
            .map(|(name, matches)| Ok((name.clone(), parse(matches)?)))
            .collect()
    }

    /// For a command that drives no panel.
    pub fn args<A: FromArgMatches>(&self) -> Result<A, Failure> {
        match <[_; 1]>::try_from(self.args_per_bench()?) {
            Ok([(_, args)]) => Ok(args),
            Err(_) => Err(Failure::usage(
                "this command takes the settings of one bench",
                "name one with --bench",
            )),
        }
    }

    /// Whether an argument was typed, rather than taken from a variable or a file.
    pub fn was_typed(&self, id: &str) -> bool {
        let source = |matches: &ArgMatches| args::innermost(matches).1.value_source(id);
        self.benches
            .iter()
            .any(|(_, matches)| source(matches) == Some(ValueSource::CommandLine))
    }

    pub fn profile(&self, model: &ModelArg) -> Result<Option<Profile>, Failure> {
        Ok(model
            .model
            .as_deref()
            .map(|name| self.catalogue.load(name.trim()))
            .transpose()?)
    }
}

pub fn unparsed(error: clap::Error) -> Failure {
    Failure::usage(
        error
            .render()
            .to_string()
            .trim_start_matches("error: ")
            .trim(),
        "see `epd --help`",
    )
}

pub fn no_model() -> Failure {
    let hint = "give --model, set EPD_MODEL, or put `model` in epd.toml; `epd models` lists them and `epd probe` narrows them down";
    Failure::new(Exit::BadInput, "model", "no model is named", hint)
}

impl ModeArg {
    /// For a command that can do without a model.
    pub fn with<'p>(
        &self,
        profile: Option<&'p Profile>,
    ) -> Result<Option<(&'p Profile, &'p Mode)>, Failure> {
        profile
            .map(|profile| Ok((profile, self.of(profile)?)))
            .transpose()
    }

    pub fn of<'p>(&self, profile: &'p Profile) -> Result<&'p Mode, Failure> {
        profile.mode(&self.mode).ok_or_else(|| {
            let names: Vec<&str> = profile
                .modes
                .iter()
                .map(|mode| mode.name.as_str())
                .collect();
            let message = format!("{} has no mode `{}`", profile.name, self.mode);
            Failure::unsupported(message, format!("its modes are {}", names.join(", ")))
        })
    }
}
