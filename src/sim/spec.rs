//! What is attached to the simulator.

use crate::ink::Ink;
use crate::profile::controller::Simulated;
use crate::profile::{Glass, Profile};

/// Facts about a panel's glass and chips, and nothing about how to drive it.
#[derive(Clone, Debug)]
pub struct PanelSpec {
    pub controller: Simulated,
    /// Side by side, the first on the left.
    pub chips: usize,
    pub width: usize,
    pub height: usize,
    /// The pigments in its film besides black and white.
    pub colours: Vec<Ink>,
    pub bonding: Glass,
}

impl PanelSpec {
    /// Where a profile only guesses at its controller, the guess is what is attached.
    pub fn of(profile: &Profile) -> Self {
        let inks = profile.modes.iter().flat_map(|mode| &mode.inks);
        let mut colours: Vec<Ink> = inks.copied().filter(|ink| ink.is_coloured()).collect();
        colours.sort();
        colours.dedup();
        Self {
            controller: profile.controller.presumed().simulator,
            chips: profile.chips,
            width: profile.width,
            height: profile.height,
            colours,
            bonding: profile.glass,
        }
    }

    /// The third ink of a three-colour film.
    pub fn accent(&self) -> Option<Ink> {
        let mut colours = self.colours.iter().copied();
        colours.find(|ink| matches!(ink, Ink::Red | Ink::Yellow))
    }

    /// The source lines up to and including the last that meets the glass.
    pub fn sources(&self) -> usize {
        usize::from(self.bonding.first_source) + self.width
    }

    /// The gate lines up to and including the last that meets the glass.
    pub fn gates(&self) -> usize {
        usize::from(self.bonding.first_gate) + self.height
    }
}
