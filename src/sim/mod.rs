//! An FT232H and a panel, simulated from the bytes that USB would carry.
//!
//! `mpsse` turns commands into pin changes, `cable` frames them into words, and `chip` gives them
//! to an `ultrachip` or `solomon` controller. The controllers follow the datasheets and never see
//! a profile's steps, so a wrong profile shows as a wrong picture or a violation.

mod cable;
pub mod check;
mod chip;
mod contents;
mod declared;
mod flash;
mod mpsse;
pub mod observer;
mod options;
mod ram;
mod solomon;
mod ultrachip;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::Serialize;

use crate::bus::Bus;
use crate::ink::Ink;
use crate::link::ftdi::{self, FtdiLink};
use crate::link::{LinkError, Setup};
use crate::profile::controller::Simulated;
use crate::profile::{Glass, Mode, Profile};
pub use cable::{Cable, ChipState, Lines, Snapshot};
pub use mpsse::{Mpsse, Traffic};
pub use options::{Fault, Options};

/// For modes whose sources give no time.
const USUAL_REFRESH: Duration = Duration::from_secs(2);
const USUAL_COLOUR_REFRESH: Duration = Duration::from_secs(15);

/// What is attached: facts about the glass, and nothing about how to drive it.
#[derive(Clone, Debug)]
pub struct Panel {
    pub controller: Simulated,
    /// Side by side, the first on the left.
    pub chips: usize,
    pub width: usize,
    pub height: usize,
    /// The third ink of a three-colour film.
    pub accent: Option<Ink>,
    pub bonding: Glass,
}

impl Panel {
    pub fn of(profile: &Profile) -> Self {
        let mut inks = profile
            .modes
            .iter()
            .flat_map(|mode| mode.inks.iter().copied());
        Self {
            controller: profile.controller.simulator,
            chips: profile.chips,
            width: profile.width,
            height: profile.height,
            accent: inks.find(|ink| matches!(ink, Ink::Red | Ink::Yellow)),
            bonding: profile.glass,
        }
    }
}

/// Something that a real adapter or panel would not have accepted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Violation {
    pub kind: &'static str,
    pub detail: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.kind, self.detail)
    }
}

/// Violations in order of first appearance, each once.
#[derive(Clone, Debug, Default)]
struct Violations(Vec<Violation>);

impl Violations {
    const MOST: usize = 32;

    fn add(&mut self, kind: &'static str, detail: impl Into<String>) {
        let violation = Violation {
            kind,
            detail: detail.into(),
        };
        if self.0.len() < Self::MOST && !self.0.contains(&violation) {
            self.0.push(violation);
        }
    }
}

/// A handle on one simulated panel. Clones share it.
#[derive(Clone)]
pub struct Simulator(Arc<Mutex<Cable>>);

impl Simulator {
    /// `bus` is how the panel is strapped, unless the options say otherwise.
    pub fn new(panel: &Panel, bus: Bus, options: &Options) -> Self {
        Self(Arc::new(Mutex::new(Cable::new(
            panel,
            options.bus.unwrap_or(bus),
            options,
        ))))
    }

    pub fn cable(&self) -> MutexGuard<'_, Cable> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Opens a simulated FT232H that is wired to this panel as `setup` says.
    pub fn open(&self, setup: &Setup) -> Result<FtdiLink, LinkError> {
        let wiring = ftdi::wiring(setup)?;
        let has = |fault: Fault| self.cable().has(fault);
        if has(Fault::NoAdapter) {
            return Err(ftdi::none_attached());
        } else if has(Fault::Denied) {
            return Err(ftdi::denied("sim"));
        } else if has(Fault::Held) {
            return Err(LinkError::held("sim", None));
        }
        FtdiLink::new(Box::new(Mpsse::new(self.clone(), wiring)), setup, wiring)
    }

    /// Tells the film how long its next refresh takes. Returns whether the picture will only be
    /// decoded from the profile's planes, since no datasheet says what they become on the glass.
    pub fn expect(&self, profile: &Profile, mode: &Mode) -> bool {
        let mut cable = self.cable();
        let planes_only = mode.planes_only || profile.controller.simulator.is_protocol_only();
        let declared = planes_only.then(|| declared::Declared::of(profile, mode));
        let usual = if mode.redraws_colour() {
            USUAL_COLOUR_REFRESH
        } else {
            USUAL_REFRESH
        };
        let time = mode
            .refresh_ms
            .map_or(usual, |ms| Duration::from_millis(ms.into()));
        cable.expect(
            time.min(Duration::from_millis(mode.timeout_ms.into())),
            declared,
        );
        planes_only
    }
}
