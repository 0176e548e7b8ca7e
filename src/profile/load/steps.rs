//! Loading a list of steps, with every `run` replaced by its sequence.

use toml::Spanned;

use super::loader::{Loaded, Loader};
use crate::document::{Flaw, require};
use crate::ink::Ink;
use crate::profile::panel::Profile;
use crate::profile::raw::Steps;
use crate::profile::raw_step::RawStep;
use crate::profile::rules::{self, StepFlaw};
use crate::profile::step::Step;

const MAX_STEPS: usize = 10_000;
const MAX_NESTING: usize = 8;

/// A list of steps as it is being written out.
pub struct Expansion<'a> {
    loader: &'a Loader<'a>,
    profile: &'a Profile,
    steps: Vec<Step>,
    /// Where each step comes from.
    origins: Vec<&'a Spanned<RawStep>>,
    /// How many of the file's steps have been visited, `run`s included.
    visited: usize,
}

/// Writes the steps out, and checks each on its own.
pub fn expand<'a>(
    loader: &'a Loader<'a>,
    profile: &'a Profile,
    raw: &'a Steps,
) -> Loaded<Expansion<'a>> {
    let mut expansion = Expansion {
        loader,
        profile,
        steps: Vec::new(),
        origins: Vec::new(),
        visited: 0,
    };
    for step in raw {
        expansion.add(step, 0)?;
    }
    Ok(expansion)
}

pub fn load_rest(
    loader: &Loader<'_>,
    profile: &Profile,
    raw: Option<&Spanned<Steps>>,
) -> Loaded<Option<Vec<Step>>> {
    let Some(raw) = raw else { return Ok(None) };
    let expansion = expand(loader, profile, raw.get_ref())?;
    let verdict = rules::check_rest(&expansion.steps);
    Ok(Some(expansion.finish(raw, verdict)?))
}

pub fn load_refresh(
    loader: &Loader<'_>,
    profile: &Profile,
    raw: &Spanned<Steps>,
    inks: &[Ink],
    partial: bool,
) -> Loaded<Vec<Step>> {
    let expansion = expand(loader, profile, raw.get_ref())?;
    let verdict = rules::check_refresh(profile, &expansion.steps, inks, partial);
    expansion.finish(raw, verdict)
}

impl<'a> Expansion<'a> {
    fn add(&mut self, raw: &'a Spanned<RawStep>, depth: usize) -> Loaded<()> {
        let loader = self.loader;
        loader.blame(raw, self.count(raw))?;
        let Some(name) = loader.blame(raw, raw.get_ref().sequence())? else {
            let step = loader.blame(raw, raw.get_ref().to_step())?;
            loader.blame(raw, rules::check_step(self.profile, &step))?;
            self.push(step, raw);
            return Ok(());
        };
        let message = format!("sequence `{name}` runs itself, or lies over {MAX_NESTING} deep");
        let is_shallow = require(depth < MAX_NESTING, message, "write its steps out");
        loader.blame(raw, is_shallow)?;
        if let Some(sequence) = loader.raw.sequences.get(name) {
            for step in sequence {
                self.add(step, depth + 1)?;
            }
            return Ok(());
        }
        for step in loader.blame(raw, self.controllers_sequence(name))? {
            self.push(step.clone(), raw);
        }
        Ok(())
    }

    fn count(&mut self, raw: &Spanned<RawStep>) -> Result<(), Flaw> {
        self.visited += 1;
        if self.visited > MAX_STEPS {
            let message = format!("there are over {MAX_STEPS} steps");
            return Err(Flaw::new(message, "shorten the sequence"));
        }
        self.loader.count_text(raw.span().len())
    }

    fn push(&mut self, step: Step, origin: &'a Spanned<RawStep>) {
        self.steps.push(step);
        self.origins.push(origin);
    }

    fn controllers_sequence(&self, name: &str) -> Result<&'a [Step], Flaw> {
        let controller = &self.profile.controller;
        match name {
            "power-on" => return Ok(&controller.power_on),
            "power-off" => return Ok(&controller.power_off),
            "sleep" => return Ok(&controller.sleep),
            _ => {}
        }
        if let Some(steps) = controller.sequences.get(name) {
            return Ok(steps);
        }
        let own = self.loader.raw.sequences.keys();
        let names = own.chain(controller.sequences.keys());
        let mut known: Vec<&str> = names.map(String::as_str).collect();
        known.extend(["power-on", "power-off", "sleep"]);
        Err(Flaw::new(
            format!("there is no sequence `{name}`"),
            format!("known: {}", known.join(", ")),
        ))
    }

    /// Returns the steps, or blames the one that `verdict` names, or else the whole `list`.
    fn finish(self, list: &Spanned<Steps>, verdict: Result<(), StepFlaw>) -> Loaded<Vec<Step>> {
        self.loader
            .blame(list, rules::check_duration(&self.steps))?;
        let Err(StepFlaw { index, flaw }) = verdict else {
            return Ok(self.steps);
        };
        match index {
            Some(index) => self.loader.blame(self.origins[index], Err(flaw)),
            None => self.loader.blame(list, Err(flaw)),
        }
    }
}
