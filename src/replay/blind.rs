//! What a capture cannot show, and must therefore not be judged.

use std::time::Duration;

use crate::capture::{EventKind, Family, Traffic};
use crate::import::{Role, Roles, stage};
use crate::profile::Controller;
use crate::sim::ViolationKind;

/// A capture that runs on for this long with nothing happening shows that the host has finished.
const FINISHED_AFTER: Duration = Duration::from_secs(2);
/// With fewer samples than this to a period of the clock, an analyser may miss an edge.
const LEAST_SAMPLES_PER_BIT: f64 = 4.0;
/// An analyser that misses edges spoils more bytes than this.
const MOST_LONE_FAULTS: usize = 3;

/// How much of the controller's state at the first pixels the capture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// It has the reset.
    Whole,
    /// It has the reset, but the refresh may rely on what RAM held before.
    KeptRam,
    /// It has the panel's settings, but the booster may have been on already.
    Settings,
    Unknown,
}

/// The limits of one capture.
pub struct Blindness<'a> {
    traffic: &'a Traffic,
    pub start: Start,
    /// The role of each event that is a command.
    pub roles: Vec<Option<Role>>,
    has_finished: bool,
    has_size: bool,
    may_have_missed_edges: bool,
}

impl<'a> Blindness<'a> {
    pub fn of(traffic: &'a Traffic, controller: &Controller, has_size: bool) -> Self {
        let roles = roles(traffic, controller);
        Self {
            traffic,
            start: start(traffic, &roles, Family::of_controller(controller)),
            has_finished: has_finished(traffic, &roles, controller),
            roles,
            has_size,
            may_have_missed_edges: may_have_missed_edges(traffic),
        }
    }

    /// Why a rule cannot be judged anywhere in the capture.
    pub fn hides(&self, kind: ViolationKind) -> Option<&'static str> {
        use ViolationKind as Kind;
        let timing = self.traffic.timing.as_ref();
        let lacks_busy = timing.is_some_and(|timing| timing.busy.is_none());
        let lacks_reset = timing.is_some_and(|timing| !timing.has_reset_line);
        let is_trace = timing.is_none();
        Some(match kind {
            Kind::CommandWhileBusy | Kind::ResetDuringRefresh if lacks_busy => {
                "BUSY was not probed"
            }
            Kind::ResetDuringRefresh
            | Kind::ResetPulse
            | Kind::CommandInReset
            | Kind::CommandWhileAsleep
                if lacks_reset =>
            {
                "RST was not probed"
            }
            Kind::ResetPulse
            | Kind::CommandInReset
            | Kind::WriteClock
            | Kind::ReadClock
            | Kind::PartialWord
                if is_trace =>
            {
                "a trace has no times"
            }
            Kind::PartialWord if self.may_have_missed_edges => "the analyser sampled too slowly",
            Kind::FrameLength | Kind::Resolution if !self.has_size => "the size is not known",
            Kind::BoosterLeftOn if !self.has_finished => "the capture ends too soon",
            _ => return None,
        })
    }

    /// Why a rule cannot be judged until the capture's first reset.
    pub fn hides_at_first(&self, kind: ViolationKind) -> Option<&'static str> {
        use ViolationKind as Kind;
        let is_hidden = match kind {
            Kind::RefreshWithoutPower => matches!(self.start, Start::Settings | Start::Unknown),
            Kind::RefreshWithoutLut | Kind::FrameLength | Kind::Resolution => {
                self.start == Start::Unknown
            }
            _ => false,
        };
        is_hidden.then_some("no reset comes before the first refresh")
    }
}

fn may_have_missed_edges(traffic: &Traffic) -> bool {
    let period = traffic
        .timing
        .as_ref()
        .and_then(|timing| timing.sample_period);
    let (Some(period), Some(hz)) = (period, traffic.clock_hz()) else {
        return false;
    };
    let samples_per_bit = 1.0 / (period.as_secs_f64() * hz);
    let events = traffic.events.iter();
    let unfinished = events.filter(|event| matches!(event.kind, EventKind::PartialWord { .. }));
    samples_per_bit.round() < LEAST_SAMPLES_PER_BIT && unfinished.count() > MOST_LONE_FAULTS
}

fn roles(traffic: &Traffic, controller: &Controller) -> Vec<Option<Role>> {
    let mut roles = Roles::new(controller);
    let mut all = Vec::new();
    for event in &traffic.events {
        if matches!(event.kind, EventKind::Reset { .. }) {
            roles.reset();
        }
        all.push(
            event
                .command()
                .map(|command| roles.next(command.code, &command.data)),
        );
    }
    all
}

fn start(traffic: &Traffic, roles: &[Option<Role>], family: Family) -> Start {
    let first_picture = roles
        .iter()
        .position(|role| matches!(role, Some(Role::Pixels | Role::Refresh)));
    let first_picture = first_picture.unwrap_or(roles.len());
    let opening = &traffic.events[..first_picture];
    let has_hard_reset = opening
        .iter()
        .any(|event| matches!(event.kind, EventKind::Reset { .. }));
    if has_hard_reset || roles[..first_picture].contains(&Some(Role::SoftReset)) {
        let keeps_ram = family == Family::Solomon && begins_in_mode_2(traffic, roles);
        return if keeps_ram {
            Start::KeptRam
        } else {
            Start::Whole
        };
    }
    let codes: Vec<u8> = opening
        .iter()
        .filter_map(|event| Some(event.command()?.code))
        .collect();
    // The panel setting and the resolution.
    if family == Family::UltraChip && codes.contains(&0x00) && codes.contains(&0x61) {
        Start::Settings
    } else {
        Start::Unknown
    }
}

/// A Solomon's second mode changes only what differs from the last picture.
fn begins_in_mode_2(traffic: &Traffic, roles: &[Option<Role>]) -> bool {
    let refresh = roles.iter().position(|role| *role == Some(Role::Refresh));
    let before = &roles[..refresh.unwrap_or(0)];
    let stages = before.iter().rposition(|role| *role == Some(Role::Stages));
    let stages = stages.and_then(|index| traffic.events[index].command());
    stages.is_some_and(|command| command.data[0] & stage::MODE_2 != 0)
}

/// Whether the capture shows that the host had nothing more to send.
fn has_finished(traffic: &Traffic, roles: &[Option<Role>], controller: &Controller) -> bool {
    let last_role = roles.iter().flatten().next_back();
    let Some(last) = traffic.events.last() else {
        return false;
    };
    if last_role == Some(&Role::Sleep) {
        return true;
    }
    let Some(timing) = &traffic.timing else {
        return last.command().is_none() || last_role == Some(&Role::PowerOff);
    };
    let Some(busy) = &timing.busy else {
        return last_role == Some(&Role::PowerOff);
    };
    let last_change = busy
        .edges
        .last()
        .map_or(last.end(), |edge| last.end().max(*edge));
    let is_idle = busy.level_at(timing.length) != controller.busy;
    last_role == Some(&Role::PowerOff) || is_idle && timing.length >= last_change + FINISHED_AFTER
}
