//! From the parsed command line to the jobs that are to run.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::bail;
use clap::parser::ValueSource;
use clap::{ArgMatches, FromArgMatches};

use super::folders;
use super::paths::Paths;
use super::settings::{Bench, Settings};
use super::settings_file::{SettingsFile, Values};
use crate::cli::args::{self, Cli, Command, Target};
use crate::cli::failure::Failure;
use crate::cli::job::{Home, Origin, Seat};
use crate::cli::output::Terminal;
use crate::cli::task::Task;
use crate::cli::{commands, usage};
use crate::link::adapter::Adapter;
use crate::profile::catalogue::Catalogue;

/// A run with nothing left to decide.
pub struct Resolved {
    pub home: Home,
    pub jobs: Vec<ResolvedJob>,
    /// The result is a list of benches, even if there is just one.
    pub is_list: bool,
    pub junit: Option<PathBuf>,
}

/// A command with one bench's settings and its final paths.
pub struct ResolvedJob {
    pub task: Box<dyn Task>,
    pub seat: Seat,
}

/// The command line as one bench's settings complete it.
struct Completed {
    bench: Option<String>,
    command: Command,
    origins: BTreeMap<String, Origin>,
}

pub fn resolve(
    words: &[OsString],
    matches: &ArgMatches,
    cli: Cli,
    terminal: &Terminal,
) -> anyhow::Result<Resolved> {
    let home = Home {
        catalogue: Catalogue {
            user_folder: folders::config_folder().map(|folder| folder.join("profiles")),
        },
        state_folder: folders::state_folder(),
    };
    let mut completed = Vec::new();
    for bench in benches(matches, &cli, terminal)? {
        completed.push(complete(words, matches, bench)?);
    }
    let is_list = completed.len() > 1 || completed.iter().any(drives_every_adapter);
    let mut jobs = Vec::new();
    for completed in &completed {
        add_jobs(&mut jobs, completed, is_list)?;
    }

    let mut paths = Paths::default();
    paths.reads.extend(folders::users_settings());
    paths.reads.extend(folders::nearest_settings());
    paths.reads.extend(cli.config);
    for job in &mut jobs {
        paths.add(job.task.files(), job.seat.label.as_deref(), &home.catalogue);
    }
    paths.check(cli.json)?;
    if paths.stdout_claims() > 0 {
        terminal.reserve_stdout_for_data();
    }
    Ok(Resolved {
        home,
        jobs,
        is_list,
        junit: paths.junit,
    })
}

/// The benches that the command is to run on.
fn benches(matches: &ArgMatches, cli: &Cli, terminal: &Terminal) -> anyhow::Result<Vec<Bench>> {
    // These two run from shell start-up files, in any folder.
    if matches!(cli.command, Command::Completions(_) | Command::Man) {
        return Ok(vec![Settings::default().without_bench()]);
    }
    let settings = read_settings(cli, terminal)?;
    let typed = args::bench_names(matches, ValueSource::CommandLine);
    let benches = if typed.is_empty() {
        settings.select(&args::bench_names(matches, ValueSource::EnvVariable))?
    } else {
        settings.select(&typed)?
    };
    let task = commands::task_for(cli.command.clone());
    if benches.len() == 1 || task.adapter().is_some() {
        return Ok(benches);
    }
    if task.takes_settings() && !typed.is_empty() {
        let message = "this command takes the settings of one bench";
        bail!(Failure::usage(message, "name one with --bench"));
    }
    // A default of several benches is meant for the commands that drive them.
    Ok(vec![settings.without_bench()])
}

fn read_settings(cli: &Cli, terminal: &Terminal) -> anyhow::Result<Settings> {
    let mut settings = Settings::default();
    let mut chosen = folders::users_settings();
    chosen.extend(cli.config.clone());
    for path in &chosen {
        terminal.explain(&format!("read settings from {}", path.display()));
        settings.add(SettingsFile::read(path, Origin::ChosenFile(path.clone()))?);
    }
    if cli.config.is_none()
        && let Some(path) = folders::nearest_settings()
    {
        terminal.explain(&format!("read settings from {}", path.display()));
        settings.add(SettingsFile::read(&path, Origin::FoundFile(path.clone()))?);
    }
    Ok(settings)
}

/// Settings become the flags' defaults, and so lose to what is typed and to variables.
fn complete(words: &[OsString], matches: &ArgMatches, bench: Bench) -> Result<Completed, Failure> {
    let matches = if bench.values.is_empty() {
        matches.clone()
    } else {
        let parser = args::with_every_arg(args::parser(), &|arg| match bench
            .values
            .get(arg.get_id().as_str())
        {
            Some(setting) => arg.default_value(setting.text.clone()),
            None => arg,
        });
        let parsed = parser.try_get_matches_from(words);
        parsed.map_err(|error| usage::failure(&error))?
    };
    Ok(Completed {
        command: Command::from_arg_matches(&matches).map_err(|error| usage::failure(&error))?,
        origins: origins(&matches, &bench.values),
        bench: bench.name,
    })
}

fn origins(matches: &ArgMatches, values: &Values) -> BTreeMap<String, Origin> {
    let mut origins = BTreeMap::new();
    for level in args::levels(matches) {
        for id in level.ids().map(|id| id.as_str()) {
            let origin = match (level.value_source(id), values.get(id)) {
                (Some(ValueSource::CommandLine), _) => Origin::Typed,
                (Some(ValueSource::EnvVariable), _) => Origin::Variable,
                (_, Some(setting)) => setting.origin.clone(),
                (_, None) => continue,
            };
            origins.insert(id.to_owned(), origin);
        }
    }
    origins
}

fn target_of(completed: &Completed) -> Option<Target> {
    let task = commands::task_for(completed.command.clone());
    Some(task.adapter()?.target.clone())
}

fn drives_every_adapter(completed: &Completed) -> bool {
    target_of(completed) == Some(Target::All)
}

/// Adds one job, or with `--adapter all` one for each adapter.
fn add_jobs(
    jobs: &mut Vec<ResolvedJob>,
    completed: &Completed,
    is_list: bool,
) -> anyhow::Result<()> {
    let mut seats = Vec::new();
    let seat = Seat {
        bench: completed.bench.clone(),
        label: completed.bench.clone().filter(|_| is_list),
        target: target_of(completed),
        origins: completed.origins.clone(),
    };
    if seat.target == Some(Target::All) {
        for adapter in Adapter::every_ftdi()? {
            seats.push(Seat {
                label: Some(adapter.to_string()),
                target: Some(Target::Real(adapter)),
                ..seat.clone()
            });
        }
    } else {
        seats.push(seat);
    }
    for seat in seats {
        require_own_adapter(jobs, &seat)?;
        let task = commands::task_for(completed.command.clone());
        jobs.push(ResolvedJob { task, seat });
    }
    Ok(())
}

fn require_own_adapter(jobs: &[ResolvedJob], seat: &Seat) -> Result<(), Failure> {
    let Some(target @ Target::Real(_)) = &seat.target else {
        return Ok(());
    };
    let Some(other) = jobs.iter().find(|other| other.seat.target == seat.target) else {
        return Ok(());
    };
    let message = format!(
        "benches `{}` and `{}` both use the adapter {target}",
        other.seat.label.as_deref().unwrap_or_default(),
        seat.label.as_deref().unwrap_or_default(),
    );
    let hint = "give each an `adapter` of its own, and no --adapter or EPD_ADAPTER";
    Err(Failure::usage(message, hint))
}
