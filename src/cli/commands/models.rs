use serde_json::{Value, json};

use crate::cli::app::App;
use crate::cli::args::examples;
use crate::cli::outcome::{self, Outcome};
use crate::cli::values;
use crate::ink::Ink;
use crate::profile::{Mode, Profile};

/// List the panels, or search them by name, size, inks and controller
#[derive(clap::Args)]
#[command(after_help = examples(&["epd models", "epd models 2.13 red", "epd models 800x480 partial", "epd models MODEL"]))]
pub struct Args {
    /// Words that must all match; a single result is shown in full
    query: Vec<String>,
}

pub fn run(app: &App<'_>, args: &Args) -> Outcome {
    let query = args
        .query
        .join(" ")
        .to_lowercase()
        .replace("color", "colour");
    let query = join_colour_count(&query);
    let words: Vec<String> = query.split_whitespace().map(str::to_owned).collect();
    let loaded = app
        .catalogue
        .entries()
        .into_iter()
        .map(|entry| entry?.load());
    let mut found: Vec<Profile> = loaded
        .filter_map(|profile| {
            profile
                .inspect_err(|error| app.ui.warn(&error.to_string()))
                .ok()
        })
        .collect();
    found.retain(|profile| words.iter().all(|word| matches(profile, word)));
    found.sort_by(|one, other| {
        one.inches
            .unwrap_or(0.0)
            .total_cmp(&other.inches.unwrap_or(0.0))
    });
    let is_named = |profile: &&Profile| names(profile).any(|name| words == [name.to_lowercase()]);
    let text = match (&found[..], found.iter().find(is_named)) {
        ([], _) => {
            app.ui.note(&format!(
                "no model matches `{}`; try fewer words",
                words.join(" ")
            ));
            String::new()
        }
        ([only], _) => details(only),
        (_, Some(named)) => format!("{}\n{}", details(named), overview(&found)),
        _ => overview(&found),
    };
    Outcome::text(text).with("models", found.iter().map(to_json).collect::<Vec<_>>())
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
    let (controller, evidence) = (profile.controller_name(), profile.evidence.to_string());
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
    let heading = [
        "MODEL",
        "SIZE",
        "INKS",
        "CONTROLLER",
        "MODES",
        "EVIDENCE",
        "ALSO KNOWN AS",
    ]
    .map(str::to_owned)
    .to_vec();
    let table = outcome::table(
        &[heading]
            .into_iter()
            .chain(profiles.iter().map(Profile::summary))
            .collect::<Vec<_>>(),
    );
    table + "\n* Unverified: no vendor driver backs this mode.\n"
}

fn details(profile: &Profile) -> String {
    let summary = profile.summary();
    let inks: Vec<&str> = profile.inks.iter().map(|ink| ink.name()).collect();
    let mut lines = vec![
        (
            "model",
            format!("{}: {}", profile.name, profile.description),
        ),
        ("also known as", profile.aliases.join(", ")),
        ("search hints", profile.search_terms.join(", ")),
        ("size", summary[1].clone()),
        ("inks", inks.join(", ")),
        ("controller", summary[3].clone()),
        ("evidence", profile.evidence.to_string()),
        (
            "clock",
            format!("{} MHz", f64::from(profile.clock_hz) / 1e6),
        ),
        (
            "reads",
            if profile.controller.reads.is_some() {
                "status, read-otp, --verify"
            } else {
                "none"
            }
            .to_owned(),
        ),
        (
            "board switches",
            format!(
                "booster resistor {} as a rule for this family; interface as --bus",
                profile.controller.booster_resistor
            ),
        ),
    ];
    lines.extend(profile.modes.iter().map(|mode| {
        let time = mode
            .refresh_ms
            .map(|ms| format!("about {} s", f64::from(ms) / 1000.0));
        let parts: Vec<String> = [
            time,
            Some(mode.evidence.to_string()),
            mode.description.clone(),
        ]
        .into_iter()
        .flatten()
        .collect();
        ("mode", format!("{}: {}", mode.name, parts.join("; ")))
    }));
    lines.extend(
        profile
            .sources
            .iter()
            .map(|source| ("source", source.clone())),
    );
    outcome::listing(
        &lines
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .map(|(name, text)| (name.to_owned(), text))
            .collect::<Vec<_>>(),
    )
}

fn to_json(profile: &Profile) -> Value {
    let mode = |mode: &Mode| {
        json!({
            "name": mode.name, "description": mode.description, "evidence": mode.evidence, "inks": mode.inks,
            "partial": mode.partial.is_some(), "refresh_ms": mode.refresh_ms, "timeout_ms": mode.timeout_ms,
            "min_interval_s": mode.min_interval_s,
        })
    };
    json!({
        "name": profile.name, "description": profile.description, "aliases": profile.aliases,
        "search_hints": profile.search_terms, "inches": profile.inches, "width": profile.width, "height": profile.height,
        "inks": profile.inks, "controller": profile.controller.name, "likely_controller": profile.likely_controller,
        "family": profile.controller.family, "chips": profile.chips, "readable": profile.controller.reads.is_some(),
        "evidence": profile.evidence, "modes": profile.modes.iter().map(mode).collect::<Vec<_>>(), "sources": profile.sources,
    })
}
