//! A simulated panel that an adapter's model and its observer can share.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::cable::Cable;
use super::options::Options;
use super::spec::PanelSpec;
use crate::bus::Bus;
use crate::profile::{Mode, Profile};

/// A handle on one simulated panel. Clones share it.
#[derive(Clone)]
pub struct Simulator(Arc<Mutex<Cable>>);

impl Simulator {
    /// `bus` is how the panel is strapped, unless the options say otherwise.
    pub fn new(panel: &PanelSpec, bus: Bus, options: &Options) -> Self {
        let cable = Cable::new(panel, options.bus.unwrap_or(bus), options);
        Self(Arc::new(Mutex::new(cable)))
    }

    pub fn cable(&self) -> MutexGuard<'_, Cable> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Tells the film how long its next refresh takes. Returns whether the picture will only be
    /// decoded from the profile's planes, since no source says what they become on the glass.
    pub fn expect(&self, profile: &Profile, mode: &Mode) -> bool {
        self.cable().module().expect(profile, mode)
    }
}
