//! A whole replay, and all that it found.

use std::time::Duration;

use serde::Serialize;

use super::blind::Blindness;
use super::compare::{Difference, Init};
use super::player::{self, Finding};
use super::subject::{self, Subject};
use crate::bus::Chips;
use crate::capture::{Family, Traffic};
use crate::import::{self, ImportError, Role};
use crate::ink::{Ink, InkImage};
use crate::profile::{Controller, Profile};
use crate::sim::ViolationKind;

/// Well over the time that any controller takes to assert BUSY for a refresh.
const BUSY_WITHIN: Duration = Duration::from_millis(250);

/// Every rule that a capture can break.
const RULES: [ViolationKind; 15] = [
    ViolationKind::CommandWhileBusy,
    ViolationKind::CommandWhileAsleep,
    ViolationKind::CommandInReset,
    ViolationKind::MissingData,
    ViolationKind::RefreshWithoutPower,
    ViolationKind::RefreshWithoutLut,
    ViolationKind::FrameLength,
    ViolationKind::Resolution,
    ViolationKind::OtpProgram,
    ViolationKind::BoosterLeftOn,
    ViolationKind::ResetDuringRefresh,
    ViolationKind::ResetPulse,
    ViolationKind::WriteClock,
    ViolationKind::ReadClock,
    ViolationKind::PartialWord,
];

/// What the simulated panel made of a capture.
pub struct Replay {
    pub controller: Controller,
    /// None if the model was given, or if no pixels show the size.
    pub inferred: Option<Inferred>,
    /// The model's mode that the traffic is most like.
    pub mode: Option<String>,
    pub differences: Vec<Difference>,
    pub refreshes: u32,
    /// None if the size is not known.
    pub glass: Option<InkImage>,
    /// The picture is only decoded from the planes.
    pub planes_only: bool,
    pub violations: Vec<Finding>,
    pub rules: Vec<Rule>,
    pub warnings: Vec<String>,
}

/// The panel that the traffic suggests.
#[derive(Clone, Debug, Serialize)]
pub struct Inferred {
    pub width: usize,
    pub height: usize,
    pub inks: Vec<Ink>,
}

/// How one rule came out.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub kind: ViolationKind,
    pub ruling: Ruling,
}

/// Whether a rule was kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ruling {
    Kept,
    Broken,
    /// The capture cannot show it, for this reason.
    NotJudged(&'static str),
}

/// Runs traffic on `model`, or on the panel that it suggests.
pub fn replay(traffic: &Traffic, model: Option<&Profile>) -> Result<Replay, ImportError> {
    let Some(profile) = model else {
        return replay_inferred(traffic);
    };
    let init = Init::of_traffic(traffic, &profile.controller);
    let mode = init.nearest_mode(profile);
    let mut replay = run(
        traffic,
        &profile.controller,
        Subject::of_model(profile, mode),
    );
    replay.mode = Some(mode.name.clone());
    replay.differences = init.differences(profile, mode);
    replay.warnings.extend(model_warnings(traffic, profile));
    Ok(replay)
}

fn replay_inferred(traffic: &Traffic) -> Result<Replay, ImportError> {
    let controller = import::likeliest_controller(traffic).ok_or(ImportError::UnknownFamily)?;
    let import = subject::infer(traffic, &controller);
    let subject = Subject::inferred(traffic, &controller, import.as_ref());
    let mut replay = run(traffic, &controller, subject);
    replay.inferred = import.map(|import| Inferred {
        width: import.width,
        height: import.height,
        inks: import.inks,
    });
    Ok(replay)
}

fn run(traffic: &Traffic, controller: &Controller, mut subject: Subject) -> Replay {
    let blindness = Blindness::of(traffic, controller, subject.has_size);
    let violations = player::play(&mut subject.module, traffic, controller, &blindness);
    let mut rules = Vec::new();
    for kind in RULES {
        let unseen = blindness.hides(kind).or(blindness.hides_at_first(kind));
        let ruling = match unseen {
            _ if violations.iter().any(|finding| finding.kind == kind) => Ruling::Broken,
            Some(reason) => Ruling::NotJudged(reason),
            None => Ruling::Kept,
        };
        rules.push(Rule { kind, ruling });
    }
    let chips = subject.module.chip_states();
    Replay {
        controller: controller.clone(),
        inferred: None,
        mode: None,
        differences: Vec::new(),
        refreshes: chips.iter().map(|chip| chip.refreshes).max().unwrap_or(0),
        glass: subject.has_size.then(|| subject.module.glass()),
        planes_only: subject.planes_only,
        violations,
        rules,
        warnings: busy_warnings(traffic, controller, &blindness),
    }
}

/// Where the real controller did not do as the simulated one would.
fn busy_warnings(
    traffic: &Traffic,
    controller: &Controller,
    blindness: &Blindness<'_>,
) -> Vec<String> {
    let mut warnings = Vec::new();
    if traffic.leading_bytes > 0 {
        let count = traffic.leading_bytes;
        warnings.push(format!(
            "the capture begins within a command; its last {count} bytes are left out"
        ));
    }
    let (Some(timing), Some(busy)) = (&traffic.timing, traffic.busy_line()) else {
        return warnings;
    };
    for (index, event) in traffic.events.iter().enumerate() {
        let until = event.end() + BUSY_WITHIN;
        let is_unanswered =
            busy.edges_in(event.at..until).is_empty() && busy.level_at(event.at) != controller.busy;
        if blindness.roles[index] == Some(Role::Refresh) && until < timing.length && is_unanswered {
            let number = index + 1;
            warnings.push(format!(
                "BUSY did not assert after event {number}, so the real panel did not refresh"
            ));
            break;
        }
    }
    warnings
}

fn model_warnings(traffic: &Traffic, profile: &Profile) -> Vec<String> {
    let mut warnings = Vec::new();
    let name = &profile.name;
    if Family::of(traffic)
        .is_some_and(|family| family != Family::of_controller(&profile.controller))
    {
        warnings.push(format!(
            "the commands are not those of {name}'s family; try without --model"
        ));
    }
    if profile.chips > 1
        && traffic
            .commands()
            .all(|command| command.chips == Chips::First)
    {
        warnings.push(format!(
            "{name} has two selects, but only one was found; name cs1 with --channels"
        ));
    }
    if let (Some(timing), Some(hz)) = (&traffic.timing, traffic.clock_hz())
        && timing.slowest_possible(hz) > profile.max_clock_hz.into()
    {
        let limit = f64::from(profile.max_clock_hz) / 1e6;
        warnings.push(format!(
            "the clock is {:.2} MHz, where {name}'s profile allows {limit:.2} MHz",
            hz / 1e6
        ));
    }
    warnings
}
