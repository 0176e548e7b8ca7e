//! Feeding events to a simulated panel, whose BUSY is the captured one.

use std::time::Duration;

use serde::Serialize;

use super::blind::{Blindness, Start};
use crate::bus::Chips;
use crate::capture::{Command, Event, EventKind, Traffic, script};
use crate::import::Role;
use crate::profile::Controller;
use crate::sim::{Module, Violation, ViolationKind};

/// For a reset whose length the capture does not show.
const AMPLE_RESET: Duration = Duration::from_millis(1);
/// In a trace, a delay this long after a refresh may stand in for the wait.
const SHORTEST_REFRESH: Duration = Duration::from_millis(200);
const POWER_ON: u8 = 0x04;

/// A broken rule, and where in the capture it was first broken.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Finding {
    pub kind: ViolationKind,
    pub detail: String,
    /// On the analyser's own time axis. None in a trace.
    pub at_ms: Option<f64>,
    /// The event's number in the listing.
    pub number: usize,
}

struct Player<'a> {
    module: &'a mut Module,
    traffic: &'a Traffic,
    controller: &'a Controller,
    blindness: &'a Blindness<'a>,
    findings: Vec<Finding>,
    /// How many changes of BUSY the module has been told of.
    busy_edges: usize,
    is_busy: bool,
    /// When RST rises again, if it is low.
    reset_until: Option<Duration>,
    /// In a trace, when a refresh began that the host has not waited for.
    refresh_since: Option<Duration>,
    last_command: Option<&'a Command>,
}

/// Runs all the traffic, and returns the violations that the capture is fit to show.
pub fn play<'a>(
    module: &'a mut Module,
    traffic: &'a Traffic,
    controller: &'a Controller,
    blindness: &'a Blindness<'a>,
) -> Vec<Finding> {
    let first_level = traffic.busy_line().map(|line| line.first);
    let mut player = Player {
        module,
        traffic,
        controller,
        blindness,
        findings: Vec::new(),
        busy_edges: 0,
        is_busy: first_level == Some(controller.busy),
        reset_until: None,
        refresh_since: None,
        last_command: None,
    };
    player.begin();
    for (index, event) in traffic.events.iter().enumerate() {
        player.play(index, event);
        player.collect(index, player.module.violations());
    }
    player.check_clocks();
    player.collect(
        traffic.events.len().saturating_sub(1),
        player.module.final_violations(),
    );
    player.findings.sort_by_key(|finding| finding.number);
    player.findings
}

impl<'a> Player<'a> {
    fn begin(&mut self) {
        self.module.impose_busy(false);
        let is_powered_first = self
            .blindness
            .roles
            .iter()
            .flatten()
            .find(|role| role.keeps_busy());
        match self.blindness.start {
            Start::Whole => {}
            Start::Settings if is_powered_first == Some(&Role::PowerOn) => {}
            Start::Settings => self.module.command(Chips::Both, POWER_ON),
            Start::KeptRam | Start::Unknown => self.module.forget_the_past(),
        }
    }

    fn play(&mut self, index: usize, event: &'a Event) {
        self.follow_busy(event.at);
        if self
            .reset_until
            .take_if(|until| *until <= event.at)
            .is_some()
        {
            self.release_reset(AMPLE_RESET);
        }
        match event.kind {
            EventKind::Command(ref command) => self.send(index, event, command),
            EventKind::Reset { is_measured } => self.reset(index, event, is_measured),
            EventKind::PartialWord { bits } => {
                let detail = format!("the select rose after {bits} bits of a byte");
                self.module.violate(ViolationKind::PartialWord, detail);
            }
            EventKind::Wait => self.refresh_since = None,
            EventKind::Delay | EventKind::Read { .. } => {}
        }
    }

    /// Tells the module of every change before `time`, since a release ends a refresh.
    fn follow_busy(&mut self, time: Duration) {
        if self.traffic.timing.is_none() {
            self.is_busy = self
                .refresh_since
                .is_some_and(|since| time - since < SHORTEST_REFRESH);
        }
        let edges = self.traffic.busy_line().map_or(&[][..], |line| &line.edges);
        while edges.get(self.busy_edges).is_some_and(|edge| *edge < time) {
            self.busy_edges += 1;
            self.is_busy = !self.is_busy;
            self.module.impose_busy(self.is_busy);
        }
        self.module.impose_busy(self.is_busy);
    }

    fn reset(&mut self, index: usize, event: &Event, is_measured: bool) {
        self.module.set_reset(true);
        self.refresh_since = None;
        self.last_command = None;
        let next = self.traffic.events.get(index + 1);
        if next.is_some_and(|next| next.at < event.end()) {
            self.reset_until = Some(event.end());
        } else if is_measured {
            let error = self
                .traffic
                .timing
                .as_ref()
                .and_then(|timing| timing.sample_period);
            self.release_reset(event.length + error.unwrap_or_default());
        } else {
            self.release_reset(AMPLE_RESET);
        }
    }

    /// With BUSY imposed, the length of a reset is all that the module's clock decides.
    fn release_reset(&mut self, after: Duration) {
        self.module.advance_to(self.module.now() + after);
        self.module.set_reset(false);
    }

    fn send(&mut self, index: usize, event: &Event, command: &'a Command) {
        let last = self.last_command.replace(command);
        let is_for_other_chip =
            last.is_some_and(|last| last.code == command.code && last.chips != command.chips);
        let timing = self.traffic.timing.as_ref();
        let is_asleep = self.module.chip_states().iter().any(|chip| chip.asleep);
        // Only a reset ends deep sleep, so there was one on the wire that was not probed.
        if is_asleep && !is_for_other_chip && timing.is_some_and(|timing| !timing.has_reset_line) {
            self.module.set_reset(true);
            self.release_reset(AMPLE_RESET);
        }
        // The one BUSY wire does not say that the other chip is busy.
        if is_for_other_chip || command.chips == Chips::Second {
            self.module.impose_busy(false);
        }
        self.module.command(command.chips, command.code);
        if timing.is_none() || !script::is_answered(command, self.controller) {
            self.module.data(command.chips, &command.data);
        }
        // The capture may have cut the last command short.
        if index + 1 < self.traffic.events.len() {
            self.module.end_command();
        }
        if self.blindness.roles[index] == Some(Role::Refresh) {
            self.refresh_since = Some(event.at);
        }
    }

    /// Judges the fastest write and the fastest read, allowing for the error of the measurement.
    fn check_clocks(&mut self) {
        let Some(timing) = &self.traffic.timing else {
            return;
        };
        let limits = self.module.clock_limits();
        let rules = [
            (ViolationKind::WriteClock, limits.write_hz),
            (ViolationKind::ReadClock, limits.read_hz),
        ];
        for (kind, limit_hz) in rules {
            for (index, event) in self.traffic.events.iter().enumerate() {
                if let Some(command) = event.command()
                    && script::is_answered(command, self.controller)
                        == (kind == ViolationKind::ReadClock)
                    && let Some(hz) = command.clock_hz
                    && timing.slowest_possible(hz) > limit_hz
                {
                    let detail = format!(
                        "{:.2} MHz, where the limit is {:.2} MHz",
                        hz / 1e6,
                        limit_hz / 1e6
                    );
                    self.add(index, kind, detail);
                    break;
                }
            }
        }
    }

    /// Blames an event for the violations that are new since the last.
    fn collect(&mut self, index: usize, violations: Vec<Violation>) {
        for Violation { kind, detail, .. } in violations {
            self.add(index, kind, detail);
        }
    }

    fn add(&mut self, index: usize, kind: ViolationKind, detail: String) {
        let is_known = self
            .findings
            .iter()
            .any(|known| known.kind == kind && known.detail == detail);
        if is_known || self.blindness.hides(kind).is_some() {
            return;
        }
        let at = self.traffic.events.get(index).map(|event| event.at);
        self.findings.push(Finding {
            kind,
            detail,
            at_ms: at.and_then(|at| self.traffic.axis_ms(at)),
            number: index + 1,
        });
    }
}
