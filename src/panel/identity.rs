//! What a probe found, and which models that leaves.

use super::identify::is_or_answers_as;
use crate::profile::step::Step;
use crate::profile::{Controller, Profile};

/// What is known about the attached panel from its own answers.
#[derive(Clone, Debug)]
pub struct Identity {
    pub family: Controller,
    /// The chip, or what the candidates share. Known only if it answers reads as a known one.
    pub controller: Option<Controller>,
    /// The chips that its answers fit.
    pub candidates: Vec<Controller>,
    pub read_wire: bool,
    pub chips: usize,
    /// The second chip select was tried, so `chips` is not merely the least that there are.
    pub chips_are_counted: bool,
}

/// How well a model agrees with a probe, the worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    RuledOut,
    /// Its profile guesses at another chip, and the guess may be wrong.
    Unlikely,
    /// Its profile does not say which chip it has, and this one could drive it.
    Possible,
    Fits,
}

impl Identity {
    pub fn agreement(&self, profile: &Profile) -> Agreement {
        let named = &profile.controller;
        let presumed = named.presumed();
        if named.family != self.family.family {
            return Agreement::RuledOut;
        }
        if !self.read_wire {
            return Agreement::Fits;
        }
        if self.chips_are_counted && profile.chips != self.chips {
            return Agreement::RuledOut;
        }
        if self.candidates.is_empty() {
            // The signatures rest on datasheets alone, so an unknown answer rules little out.
            let is_surely_silent = named.reads.is_none() && named.busy_documented;
            return if is_surely_silent {
                Agreement::RuledOut
            } else {
                Agreement::Possible
            };
        }
        if self
            .candidates
            .iter()
            .any(|chip| is_its_chip(&presumed, chip))
        {
            return Agreement::Fits;
        }
        if !self
            .candidates
            .iter()
            .any(|chip| could_drive(chip, profile))
        {
            Agreement::RuledOut
        } else if presumed.stands_in {
            Agreement::Possible
        } else {
            Agreement::Unlikely
        }
    }
}

fn is_its_chip(presumed: &Controller, chip: &Controller) -> bool {
    presumed.id == chip.id || (!presumed.stands_in && is_or_answers_as(presumed, chip))
}

/// Whether the chip is a member of the profile's group, or a revision of its chip, with RAM to suit.
fn could_drive(chip: &Controller, profile: &Profile) -> bool {
    let named = &profile.controller;
    let is_revision = chip.name.starts_with(&named.name);
    let is_member = named.stands_in && chip.is_a(&named.id);
    if !is_revision && !is_member {
        return false;
    }
    let mut planes = profile.full_mode().steps.iter().filter_map(Step::plane);
    planes.all(|plane| {
        let layout = &profile.planes[&plane.name];
        let has_room = chip.ram_size.is_none_or(|[width, height]| {
            layout.columns.len() <= width && profile.height <= height
        });
        has_room && chip.ram_bits.is_none_or(|bits| bits == layout.bits)
    })
}
