//! Loading a profile's modes.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use toml::Spanned;

use super::loader::{Loaded, Loader};
use super::steps::{load_refresh, load_rest};
use crate::document::{Flaw, require};
use crate::profile::mode::{Mode, Partial};
use crate::profile::panel::Profile;
use crate::profile::raw::RawMode;
use crate::profile::rules;
use crate::profile::step::{Step, check_timeout};

/// Above the slowest refresh that GxEPD2 declares, 40 s.
const DEFAULT_TIMEOUT_MS: u32 = 60_000;
const DEFAULT_FULL_EVERY: u32 = 5;
const MAX_MODES: usize = 32;

/// Adds `full`, and then the other modes in the order of the file.
pub fn load_all(loader: &Loader<'_>, profile: &mut Profile) -> Loaded<()> {
    let modes = loader.raw.modes.get_ref();
    loader.blame(&loader.raw.modes, check_names(modes))?;
    let mut names: Vec<&String> = modes.keys().collect();
    names.sort_by_key(|name| (*name != "full", modes[*name].span().start));
    for name in names {
        let mode = load(loader, profile, name, &modes[name])?;
        profile.modes.push(mode);
    }
    Ok(())
}

fn check_names(modes: &BTreeMap<String, Spanned<RawMode>>) -> Result<(), Flaw> {
    let message = "there is no mode `full`";
    require(modes.contains_key("full"), message, "add [modes.full]")?;
    let message = format!("{} modes are more than {MAX_MODES}", modes.len());
    require(modes.len() <= MAX_MODES, message, "split the profile")
}

fn load(
    loader: &Loader<'_>,
    profile: &Profile,
    name: &str,
    spanned: &Spanned<RawMode>,
) -> Loaded<Mode> {
    let raw = spanned.get_ref();
    loader.blame(spanned, check_partial_keys(name, raw))?;
    let inks = raw.inks.as_ref().unwrap_or(&loader.raw.inks);
    let inks = loader.blame(inks, rules::check_inks(inks.get_ref()))?;
    let mut timeout_ms = DEFAULT_TIMEOUT_MS;
    if let Some(timeout) = &raw.timeout_ms {
        timeout_ms = *timeout.get_ref();
        loader.blame(timeout, check_timeout(timeout_ms))?;
    }
    let interval = raw.min_interval_s.as_ref();
    let interval = interval.or(loader.raw.min_interval_s.as_ref());
    let mut mode = Mode {
        name: name.to_owned(),
        description: raw.description.clone(),
        evidence: raw.evidence.unwrap_or(profile.evidence),
        refresh_ms: loader.optional("refresh_ms", raw.refresh_ms.as_ref(), 1..=timeout_ms)?,
        refresh_inferred: raw.refresh_inferred,
        timeout_ms,
        min_interval_s: loader.optional("min_interval_s", interval, 0.0..=86_400.0)?,
        temperature_c: temperatures(loader, raw)?,
        steps: load_refresh(loader, profile, &raw.steps, &inks, raw.partial)?,
        inks,
        rest: load_rest(loader, profile, raw.rest.as_ref())?,
        keeps_ram: raw.keeps_ram,
        planes_only: raw.planes_only,
        partial: None,
    };
    if raw.partial {
        mode.partial = Some(Partial {
            base: Box::new(base_of(loader, profile, &mode, spanned)?),
            full_every: raw.full_every.unwrap_or(DEFAULT_FULL_EVERY),
        });
    }
    Ok(mode)
}

fn check_partial_keys(name: &str, raw: &RawMode) -> Result<(), Flaw> {
    if raw.partial {
        let message = "`full` cannot be partial";
        return require(name != "full", message, "rename this mode");
    }
    require(
        !raw.keeps_ram && raw.full_every.is_none() && raw.first.is_none(),
        "`keeps_ram`, `full_every` and `first` are for partial modes",
        "add `partial = true`",
    )
}

fn temperatures(loader: &Loader<'_>, raw: &RawMode) -> Loaded<Option<RangeInclusive<f64>>> {
    let own = raw.temperature_c.as_ref();
    let Some(ends) = own.or(loader.raw.temperature_c.as_ref()) else {
        return Ok(None);
    };
    let [lowest, highest] = *ends.get_ref();
    let is_range = require(
        lowest.is_finite() && highest.is_finite() && lowest < highest,
        format!("{lowest} to {highest} is not a range of temperatures"),
        "give the lowest first: [0, 40]",
    );
    loader.blame(ends, is_range)?;
    Ok(Some(lowest..=highest))
}

/// The full refresh that takes a partial mode's place when that cannot run.
fn base_of(
    loader: &Loader<'_>,
    profile: &Profile,
    partial: &Mode,
    spanned: &Spanned<RawMode>,
) -> Loaded<Mode> {
    let full = profile.full_mode();
    // The copy costs as much as writing the steps out again.
    let sends = full.steps.iter().filter_map(Step::as_send);
    let copied = sends.map(|send| 2 * send.bytes.fixed_data().len()).sum();
    loader.blame(spanned, loader.count_text(copied))?;
    let has_its_inks = require(
        partial.inks.iter().all(|ink| full.inks.contains(ink)),
        "a partial mode has an ink that `full` lacks",
        "remove it",
    );
    loader.blame(spanned, has_its_inks)?;

    let mut base = full.clone();
    base.inks.clone_from(&partial.inks);
    if let Some(first) = &spanned.get_ref().first {
        base.steps = load_refresh(loader, profile, first, &partial.inks, false)?;
        base.rest.clone_from(&partial.rest);
        base.keeps_ram = partial.keeps_ram;
    }
    Ok(base)
}
