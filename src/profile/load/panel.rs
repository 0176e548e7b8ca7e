//! Loading a whole profile, and the keys at its top level.

use std::collections::BTreeMap;

use super::loader::{Loaded, Loader};
use super::{modes, planes, steps};
use crate::document::{Document, Flaw, byte_list, hex, require};
use crate::ink::{Ink, Rgb};
use crate::profile::controller::Controller;
use crate::profile::glass::Glass;
use crate::profile::panel::{MAX_SIDE, Profile};
use crate::profile::raw::RawProfile;
use crate::profile::rules;

/// An FT232H's fastest.
const MAX_CLOCK_HZ: u32 = 30_000_000;

impl Profile {
    pub fn load(name: &str, document: &Document) -> Loaded<Self> {
        let raw: RawProfile = document.parse()?;
        let loader = Loader::new(document, &raw);
        let mut profile = top_level(&loader, name)?;
        for (name, plane) in &raw.planes {
            let layout = planes::load(&loader, &profile, plane.get_ref())?;
            profile.planes.insert(name.clone(), layout);
        }
        // A sequence that no mode runs must be sound too.
        for sequence in raw.sequences.values() {
            steps::expand(&loader, &profile, sequence)?;
        }
        profile.rest = steps::load_rest(&loader, &profile, raw.rest.as_ref())?;
        modes::load_all(&loader, &mut profile)?;
        Ok(profile)
    }
}

/// Everything but planes and steps.
fn top_level(loader: &Loader<'_>, name: &str) -> Loaded<Profile> {
    let raw = loader.raw;
    let controller = controller(loader)?;
    let sources = raw.sources.get_ref().clone();
    let hint = "say where the bytes come from";
    let has_sources = require(!sources.is_empty(), "`sources` is empty", hint);
    loader.blame(&raw.sources, has_sources)?;
    if let Some(poll) = &raw.poll {
        loader.blame(poll, controller.permit(poll.get_ref().0, &[]))?;
    }
    let max_clock = raw.max_clock_hz.as_ref().unwrap_or(&raw.clock_hz);
    let max_clock_hz = loader.within("clock_hz", max_clock, 1000..=MAX_CLOCK_HZ)?;
    // A flash takes the second chip select.
    let most_chips = if controller.flash.is_some() { 1 } else { 2 };
    let chips = loader.optional("chips", raw.chips.as_ref(), 1..=most_chips)?;
    Ok(Profile {
        name: name.to_owned(),
        description: raw.description.clone(),
        aliases: raw.aliases.clone(),
        search_terms: [&raw.shared_names[..], &raw.search_hints[..]].concat(),
        evidence: raw.evidence,
        sources,
        chips: chips.unwrap_or(1),
        controller,
        likely_controller: raw.likely_controller.clone(),
        inches: loader.optional("inches", raw.inches.as_ref(), 0.1..=100.0)?,
        width: loader.within("width", &raw.width, 1..=MAX_SIDE)?,
        height: loader.within("height", &raw.height, 1..=MAX_SIDE)?,
        inks: loader.blame(&raw.inks, rules::check_inks(raw.inks.get_ref()))?,
        looks: looks(loader)?,
        bus: raw.bus,
        clock_hz: loader.within("clock_hz", &raw.clock_hz, 1000..=max_clock_hz)?,
        max_clock_hz,
        poll: raw.poll.as_ref().map(|poll| poll.get_ref().0),
        rest: None,
        glass: glass(raw),
        planes: BTreeMap::new(),
        modes: Vec::new(),
    })
}

fn controller(loader: &Loader<'_>) -> Loaded<Controller> {
    let name = &loader.raw.controller;
    let mut controller = loader.blame(name, Controller::named(name.get_ref()))?;
    if let Some(guess) = &loader.raw.likely_controller {
        controller.note_guess(guess);
    }
    Ok(controller)
}

/// A flip is itself a statement about how the glass is bonded.
fn glass(raw: &RawProfile) -> Glass {
    Glass {
        gates_reversed: raw.glass.gates_reversed != raw.flip.mirrors_rows(),
        sources_reversed: raw.glass.sources_reversed != raw.flip.mirrors_columns(),
        ..raw.glass
    }
}

fn looks(loader: &Loader<'_>) -> Loaded<Vec<(Ink, Rgb)>> {
    let mut looks = Vec::new();
    for (ink, text) in &loader.raw.looks {
        looks.push((*ink, loader.blame(text, colour(text.get_ref()))?));
    }
    Ok(looks)
}

fn colour(text: &str) -> Result<Rgb, Flaw> {
    let digits = text.trim().trim_start_matches('#');
    // Read as a list, 0b0101 would be a binary number.
    let bytes = byte_list::unbroken_hex(digits).or_else(|| hex::parse(digits).ok());
    match bytes.as_deref() {
        Some(&[red, green, blue]) => Ok([red, green, blue]),
        _ => Err(Flaw::new(
            format!("`{text}` is not a colour"),
            "write RRGGBB, as in aa1919",
        )),
    }
}
