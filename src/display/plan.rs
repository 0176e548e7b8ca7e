//! All that is settled about a run of refreshes before the adapter is touched.

use std::time::Duration;

use super::timing::Span;
use crate::ink::Ink;
use crate::panel::Verify;
use crate::profile::{Mode, Profile};

/// How pictures are to be shown on one panel.
#[derive(Clone, Debug)]
pub struct RefreshPlan {
    pub profile: Profile,
    /// The mode that is asked for. A full refresh may still take the place of a partial one.
    pub mode: Mode,
    /// Replaces the mode's own limit on partial refreshes in a row.
    pub full_every: Option<u32>,
    /// The user's word for the temperature, in place of the sensor's.
    pub temperature_c: Option<f64>,
    /// Anything but `Off` also makes a refresh fail that is far too short.
    pub verify: Verify,
    pub expect_refresh: Option<Span>,
    /// The ink that `mode` has been made to give the border.
    pub border: Option<Ink>,
    /// Do nothing if the glass is known to show the picture already.
    pub skip_unchanged: bool,
}

impl RefreshPlan {
    /// The pause that the panel's maker asks for between refreshes.
    pub fn min_interval(&self) -> Duration {
        Duration::from_secs_f64(self.mode.min_interval_s.unwrap_or(0.0))
    }

    /// How long a refresh is likely to go on if the run is killed, whichever mode is chosen.
    pub(super) fn longest_refresh(&self) -> Duration {
        likely_limit(&self.mode).max(likely_limit(self.profile.full_mode()))
    }
}

fn likely_limit(mode: &Mode) -> Duration {
    match mode.typical_time() {
        Some(typical) => typical * 2,
        None => Duration::from_millis(mode.timeout_ms.into()),
    }
}
