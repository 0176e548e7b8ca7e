//! The simulator as a display sees it: glass that can be looked at, and time that stands still
//! between runs.

use std::cell::Cell;

use serde::Serialize;

use super::check::describe_difference;
use super::handle::Simulator;
use super::module::ChipState;
use super::traffic::Traffic;
use super::violation::Violation;
use crate::display::{Clock, Observer, StateStore};
use crate::ink::InkImage;
use crate::panel::Progress;
use crate::profile::{Mode, Profile};

/// The kind of record in which the glass and the RAM outlive a run.
const GLASS_RECORD: &str = "glass";

/// Watches one simulated panel for the length of a run.
pub struct SimObserver<'a> {
    pub simulator: Simulator,
    progress: &'a dyn Progress,
    /// Of the last refresh, if there was one.
    planes_only: Cell<Option<bool>>,
}

/// What the simulator saw. The field names are those of `--json`.
#[derive(Serialize)]
pub struct SimReport {
    /// The picture was only decoded from the planes that the profile declares.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planes_only: Option<bool>,
    pub simulator: SimDetails,
}

/// The state of the simulated adapter and panel at the end of a run.
#[derive(Serialize)]
pub struct SimDetails {
    pub violations: Vec<Violation>,
    pub controllers: Vec<ChipState>,
    #[serde(flatten)]
    pub traffic: Traffic,
    pub virtual_ms: u64,
}

impl<'a> SimObserver<'a> {
    pub fn new(simulator: Simulator, progress: &'a dyn Progress) -> Self {
        Self {
            simulator,
            progress,
            planes_only: Cell::new(None),
        }
    }

    pub fn report(&self) -> SimReport {
        let cable = self.simulator.cable();
        SimReport {
            planes_only: self.planes_only.get(),
            simulator: SimDetails {
                violations: cable.violations(),
                controllers: cable.chip_states(),
                traffic: cable.traffic,
                virtual_ms: cable.now().as_millis() as u64,
            },
        }
    }
}

impl Observer for SimObserver<'_> {
    fn recall(&self, store: &StateStore<'_>) -> bool {
        let snapshot = store.load(GLASS_RECORD);
        snapshot.is_ok_and(|snapshot| self.simulator.cable().restore(snapshot))
    }

    fn expect(&self, profile: &Profile, mode: &Mode) {
        let planes_only = self.simulator.expect(profile, mode);
        let is_first = self.planes_only.replace(Some(planes_only)).is_none();
        if planes_only && is_first {
            self.progress.note(
                "the simulator checks this mode's protocol, but only decodes its picture from the planes that the profile declares",
            );
        }
    }

    fn glass(&self) -> Option<InkImage> {
        // Until a refresh is tried, the glass of a model with no record is not the one last shown.
        self.planes_only.get()?;
        Some(self.simulator.cable().glass())
    }

    fn fault(&self, wanted: &InkImage) -> Option<String> {
        describe_difference(wanted, &self.simulator.cable().glass())
    }

    fn keep(&self, store: &mut StateStore<'_>) {
        let snapshot = self.simulator.cable().snapshot();
        store.save(GLASS_RECORD, &snapshot);
    }
}

impl Clock for SimObserver<'_> {
    fn unix_ms(&self) -> Option<u64> {
        None
    }
}
