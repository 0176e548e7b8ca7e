//! The user's wishes for the bus, held to what the panel can take.

use crate::bus::Bus;
use crate::link::Setup;
use crate::link::pins::Pins;
use crate::panel::{self, Progress};
use crate::profile::{Controller, Profile};

/// What the user asks of the bus. None leaves it to the profile.
#[derive(Clone, Debug, Default)]
pub struct BusChoice {
    pub bus: Option<Bus>,
    pub clock_hz: Option<u32>,
    pub pins: Option<Pins>,
}

impl BusChoice {
    pub fn for_profile(&self, profile: &Profile, progress: &dyn Progress) -> Setup {
        let limit = profile.max_clock_hz;
        if let Some(asked) = self.clock_hz
            && asked > limit
        {
            progress.warn(&format!(
                "a clock of {asked} Hz is above this panel's limit, so it is held to {limit} Hz"
            ));
        }
        self.applied_to(panel::setup_for(profile), limit)
    }

    /// For a panel of which nothing is known yet, at a clock that all of `family` take.
    pub fn for_probe(&self, family: &Controller) -> Setup {
        let usual = Setup {
            bus: Bus::FourWire,
            write_hz: family.clock_hz,
            read_hz: family.reads.map_or(family.clock_hz, |reads| reads.clock_hz),
            pins: Pins::default(),
            second_select: false,
        };
        self.applied_to(usual, family.clock_hz)
    }

    fn applied_to(&self, usual: Setup, limit_hz: u32) -> Setup {
        let write_hz = self.clock_hz.unwrap_or(usual.write_hz).min(limit_hz);
        let bus = match (self.bus, usual.bus) {
            // Raising CS after the command, as 4-wire does, would make such a panel obey the data.
            (Some(Bus::FourWire), Bus::NoDc) => Bus::NoDc,
            (asked, usual) => asked.unwrap_or(usual),
        };
        Setup {
            bus,
            write_hz,
            read_hz: usual.read_hz.min(write_hz),
            pins: self.pins.clone().unwrap_or_default(),
            ..usual
        }
    }
}
