//! `epd models`.

use serde::Serialize;

use crate::cli::args::{ModelsArgs, values};
use crate::cli::job::Job;
use crate::cli::render::table::Table;
use crate::cli::render::{ModelRow, Report};
use crate::cli::task::Task;
use crate::ink::Ink;
use crate::panel::Progress;
use crate::profile::{Evidence, Mode, Profile};

#[derive(Serialize)]
struct ModelList<'a> {
    models: Vec<ModelReport<'a>>,
}

#[derive(Serialize)]
struct ModelReport<'a> {
    name: &'a str,
    description: &'a str,
    aliases: &'a [String],
    search_hints: &'a [String],
    inches: Option<f64>,
    width: usize,
    height: usize,
    inks: &'a [Ink],
    controller: &'a str,
    likely_controller: Option<&'a str>,
    family: &'a str,
    chips: usize,
    readable: bool,
    evidence: Evidence,
    modes: Vec<ModeReport<'a>>,
    sources: &'a [String],
}

#[derive(Serialize)]
struct ModeReport<'a> {
    name: &'a str,
    description: Option<&'a str>,
    evidence: Evidence,
    inks: &'a [Ink],
    partial: bool,
    refresh_ms: Option<u32>,
    refresh_inferred: bool,
    timeout_ms: u32,
    min_interval_s: Option<f64>,
}

impl Task for ModelsArgs {
    fn takes_settings(&self) -> bool {
        false
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let query = self.query.join(" ").to_lowercase();
        let query = join_colour_count(&query.replace("color", "colour"));
        let words: Vec<&str> = query.split_whitespace().collect();
        let mut found = every_profile(job);
        found.retain(|profile| words.iter().all(|word| matches(profile, word)));
        found.sort_by(|one, other| inches(one).total_cmp(&inches(other)));
        let named = found
            .iter()
            .find(|profile| names(profile).any(|name| words == [name.to_lowercase()]));
        match (&found[..], named) {
            ([], _) => job.ui.note(&format!(
                "no model matches `{}`; try fewer words",
                words.join(" ")
            )),
            ([only], _) => report.add_text(&details(only)),
            (_, Some(named)) => {
                report.add_text(&format!("{}\n{}", details(named), overview(&found)));
            }
            _ => report.add_text(&overview(&found)),
        }
        let models = found.iter().map(model_report).collect();
        report.add_fields(&ModelList { models });
        Ok(())
    }
}

/// One broken file of the user's must not hide the rest.
fn every_profile(job: &Job<'_>) -> Vec<Profile> {
    let mut profiles = Vec::new();
    for entry in job.home.catalogue.entries() {
        match entry.and_then(|entry| entry.load()) {
            Ok(profile) => profiles.push(profile),
            Err(error) => job.ui.warn(&error.to_string()),
        }
    }
    profiles
}

fn inches(profile: &Profile) -> f64 {
    profile.inches.unwrap_or(0.0)
}

/// `4 colours` becomes the one word `4-colours`.
fn join_colour_count(query: &str) -> String {
    (2..=7).fold(query.to_owned(), |query, count| {
        query.replace(&format!("{count} colour"), &format!("{count}-colour"))
    })
}

fn names(profile: &Profile) -> impl Iterator<Item = &String> {
    [&profile.name].into_iter().chain(&profile.aliases)
}

fn matches(profile: &Profile, word: &str) -> bool {
    match word.trim_end_matches('s').strip_suffix("colour") {
        Some("") => return profile.inks.iter().any(|ink| ink.is_coloured()),
        Some(count) => return count.trim_end_matches('-').parse() == Ok(profile.inks.len()),
        None => {}
    }
    if let Ok(ink) = word.parse::<Ink>() {
        return profile.modes.iter().any(|mode| mode.inks.contains(&ink));
    }
    if let Ok(values::Inks(inks)) = values::inks(word) {
        let is_same =
            |own: &[Ink]| own.len() == inks.len() && inks.iter().all(|ink| own.contains(ink));
        return is_same(&profile.inks) || profile.mode(word).is_some();
    }
    if let Ok((width, height)) = values::size(word) {
        return [(width, height), (height, width)].contains(&(profile.width, profile.height));
    }
    if let Ok(number) = word
        .trim_end_matches(['"', '″'])
        .trim_end_matches("inch")
        .trim_end_matches("in")
        .parse::<f64>()
    {
        let is_side = [profile.width, profile.height]
            .map(|side| side as f64)
            .contains(&number);
        // A long whole number may also be part of a name, as 8151 is.
        if profile.inches == Some(number) || is_side || word.contains('.') || word.len() < 4 {
            return profile.inches == Some(number) || is_side;
        }
    }
    let controller = profile.controller_name();
    let evidence = profile.evidence.to_string();
    let texts = names(profile).chain(&profile.search_terms).chain([
        &profile.description,
        &controller,
        &profile.controller.family,
        &evidence,
    ]);
    profile.mode(word).is_some()
        || ["inch", "in"].contains(&word)
        || texts
            .into_iter()
            .any(|text| text.to_lowercase().contains(word))
}

fn overview(profiles: &[Profile]) -> String {
    let mut table = Table::with_heading(ModelRow::HEADING);
    for profile in profiles {
        table.add(ModelRow::of(profile).cells());
    }
    format!("{table}\n* Unverified: no vendor driver backs this mode.\n")
}

fn details(profile: &Profile) -> String {
    let row = ModelRow::of(profile);
    let inks: Vec<&str> = profile.inks.iter().map(|ink| ink.name()).collect();
    let reads = match profile.controller.reads {
        Some(_) => "status, read-otp, --verify",
        None => "none",
    };
    let switches = format!(
        "booster resistor {} as a rule for this family; interface as --bus",
        profile.controller.booster_resistor
    );
    let mut lines = vec![
        (
            "model",
            format!("{}: {}", profile.name, profile.description),
        ),
        ("also known as", profile.aliases.join(", ")),
        ("search hints", profile.search_terms.join(", ")),
        ("size", row.size),
        ("inks", inks.join(", ")),
        ("controller", row.controller),
        ("evidence", profile.evidence.to_string()),
        (
            "clock",
            format!("{} MHz", f64::from(profile.clock_hz) / 1e6),
        ),
        ("reads", reads.to_owned()),
        ("board switches", switches),
    ];
    lines.extend(profile.modes.iter().map(|mode| ("mode", mode_text(mode))));
    lines.extend(
        profile
            .sources
            .iter()
            .map(|source| ("source", source.clone())),
    );
    let mut table = Table::default();
    for (name, text) in lines {
        if !text.is_empty() {
            table.add([name, &text]);
        }
    }
    table.to_string()
}

fn mode_text(mode: &Mode) -> String {
    let mut parts = Vec::new();
    if let Some(time) = mode.typical_time() {
        parts.push(format!("about {} s", time.as_secs_f64()));
    }
    parts.push(mode.evidence.to_string());
    parts.extend(mode.description.clone());
    format!("{}: {}", mode.name, parts.join("; "))
}

fn model_report(profile: &Profile) -> ModelReport<'_> {
    ModelReport {
        name: &profile.name,
        description: &profile.description,
        aliases: &profile.aliases,
        search_hints: &profile.search_terms,
        inches: profile.inches,
        width: profile.width,
        height: profile.height,
        inks: &profile.inks,
        controller: &profile.controller.name,
        likely_controller: profile.likely_controller.as_deref(),
        family: &profile.controller.family,
        chips: profile.chips,
        readable: profile.controller.reads.is_some(),
        evidence: profile.evidence,
        modes: profile.modes.iter().map(mode_report).collect(),
        sources: &profile.sources,
    }
}

fn mode_report(mode: &Mode) -> ModeReport<'_> {
    ModeReport {
        name: &mode.name,
        description: mode.description.as_deref(),
        evidence: mode.evidence,
        inks: &mode.inks,
        partial: mode.partial.is_some(),
        refresh_ms: mode.refresh_ms,
        refresh_inferred: mode.refresh_inferred,
        timeout_ms: mode.timeout_ms,
        min_interval_s: mode.min_interval_s,
    }
}
