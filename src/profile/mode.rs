//! One way to refresh a panel.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::evidence::Evidence;
use super::lut_format::Bits;
use super::memory::Film;
use super::step::{Content, Send, Step, WaitKind};
use crate::ink::Ink;

/// The steps of one kind of refresh, with its limits.
#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub description: Option<String>,
    pub evidence: Evidence,
    pub inks: Vec<Ink>,
    /// How long the refresh typically takes, where that is known.
    pub refresh_ms: Option<u32>,
    /// No source gives that time for this very panel, so it may warn but never fail a run.
    pub refresh_inferred: bool,
    pub timeout_ms: u32,
    pub min_interval_s: Option<f64>,
    pub temperature_c: Option<RangeInclusive<f64>>,
    pub steps: Vec<Step>,
    /// How a successful refresh ends, where that is not the profile's rest.
    pub rest: Option<Vec<Step>>,
    /// The controller still holds the picture afterwards, and a window relies on that.
    pub keeps_ram: bool,
    /// No datasheet says what the planes become on the glass, so the simulator decodes them.
    pub planes_only: bool,
    /// Set if the mode changes only what differs from the previous picture.
    pub partial: Option<Partial>,
}

/// What a partial mode needs besides its steps.
#[derive(Clone, Debug)]
pub struct Partial {
    /// The full refresh that takes this mode's place when it cannot run.
    pub base: Box<Mode>,
    /// How many may follow each other before a full refresh.
    pub full_every: u32,
}

impl Mode {
    pub fn typical_time(&self) -> Option<Duration> {
        self.refresh_ms.map(|ms| Duration::from_millis(ms.into()))
    }

    /// Coloured pigment moves slowly, so such a refresh takes many seconds.
    pub fn redraws_colour(&self) -> bool {
        self.partial.is_none() && self.film() == Film::Colour
    }

    /// The steps up to the wait for the refresh.
    pub fn before_refresh(&self) -> &[Step] {
        let end = self
            .steps
            .iter()
            .rposition(|step| step.is_wait(WaitKind::Refresh));
        &self.steps[..end.unwrap_or(self.steps.len())]
    }

    /// The commands up to the wait for the refresh.
    pub fn sends(&self) -> impl DoubleEndedIterator<Item = &Send> {
        self.before_refresh().iter().filter_map(Step::as_send)
    }

    /// The data that `command` has when the refresh starts. None if it is never sent.
    pub fn last_data(&self, command: u8) -> Option<Vec<u8>> {
        let send = self.sends().rfind(|send| send.bytes.command == command)?;
        Some(send.bytes.fixed_data())
    }

    /// Whether one of these bits is set when the refresh starts.
    pub fn ends_with_set(&self, bits: Bits) -> bool {
        let data = self.last_data(bits.command.0);
        data.is_some_and(|data| bits.any_set_in(&data))
    }

    /// The steps before the first plane.
    pub fn setup(&self) -> &[Step] {
        let end = self.steps.iter().position(|step| step.plane().is_some());
        &self.steps[..end.unwrap_or(0)]
    }

    pub fn sends_previous(&self) -> bool {
        let mut planes = self.steps.iter().filter_map(Step::plane);
        planes.any(|plane| plane.content == Content::Previous)
    }

    pub fn film(&self) -> Film {
        if self.inks.iter().any(|ink| ink.is_coloured()) {
            Film::Colour
        } else {
            Film::Mono
        }
    }
}
