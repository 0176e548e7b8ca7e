//! The whole import: a sketch for each controller that may fit, tried on the simulator.

use super::action::Action;
use super::error::ImportError;
use super::notes::Notes;
use super::planes::{self, Frame};
use super::refresh::{self, Refresh};
use super::registers::Registers;
use super::role::Role;
use super::text::Sketch;
use super::transcribe::transcribe;
use super::waits::{self, BusyRecord};
use super::{bonding, fold, identify, repeats, sequences};
use crate::bus::{Bus, Chips};
use crate::capture::{Family, Traffic, script};
use crate::document::Document;
use crate::ink::{Ink, InkImage};
use crate::profile::step::{MAX_TIMEOUT_MS, WaitKind};
use crate::profile::{Controller, Glass, Profile};
use crate::sim::check::rehearse;

/// Ten times the longest init of any known panel.
const MOST_STEPS: usize = 2000;
/// Later problems mostly follow from the first.
const MOST_PROBLEMS_QUOTED: usize = 3;
/// What every controller with a datasheet takes, however fast the firmware drove it.
const MOST_CLOCK_HZ: f64 = 10e6;
/// A bit-banged clock says nothing about the panel, and would only make a push slow.
const LEAST_CLOCK_HZ: f64 = 100e3;

/// What a profile is made from.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    /// What to call the capture in the profile.
    pub name: &'a str,
    pub traffic: &'a Traffic,
    pub bus: Option<Bus>,
    /// The picture that was being sent.
    pub picture: Option<&'a InkImage>,
    /// The controller, where the user knows it.
    pub controller: Option<&'a Controller>,
}

/// A profile's text, and what is known about it.
#[derive(Clone, Debug)]
pub struct Import {
    pub text: String,
    /// None if the text does not load, which `problems` then explains.
    pub profile: Option<Profile>,
    /// The name of the controller's file.
    pub controller: String,
    pub chips: usize,
    pub glass: Glass,
    pub width: usize,
    pub height: usize,
    pub inks: Vec<Ink>,
    /// The planes were proven against the picture.
    pub is_proven: bool,
    /// Where the profile departs from the capture.
    pub changes: Vec<String>,
    /// What only a person can settle.
    pub decisions: Vec<String>,
    /// Why `profile check` fails. Empty if it passes.
    pub problems: Vec<String>,
}

pub fn import(source: &Source<'_>) -> Result<Import, ImportError> {
    let candidates = match source.controller {
        Some(controller) => vec![controller.clone()],
        None => identify::candidates(source.traffic),
    };
    let (likeliest, others) = candidates.split_first().ok_or(ImportError::UnknownFamily)?;
    let first = import_as(source, likeliest, Notes::default())?;
    let Some(problem) = first.problems.first() else {
        return Ok(first);
    };
    for controller in others {
        let mut notes = Notes::default();
        notes.decide(format!(
            "The commands look like the {}'s, but it would not take them: {problem}.",
            likeliest.name
        ));
        if let Ok(other) = import_as(source, controller, notes)
            && other.problems.is_empty()
        {
            return Ok(other);
        }
    }
    Ok(first)
}

fn import_as(
    source: &Source<'_>,
    controller: &Controller,
    mut notes: Notes,
) -> Result<Import, ImportError> {
    let script = script::steps(source.traffic, controller);
    let transcript = transcribe(&script, controller, &mut notes);
    let (mut refresh, frame) = choose_refresh(&transcript.actions, source, controller, &mut notes)?;
    mend_sleep(&mut refresh.rest, controller, &mut notes);
    let record = match &source.traffic.timing {
        None => BusyRecord::Waits,
        Some(timing) if timing.busy.is_some() => BusyRecord::Line,
        Some(_) => BusyRecord::Nothing,
    };
    for actions in [&mut refresh.steps, &mut refresh.rest] {
        repeats::drop_repeats(actions, &mut notes);
        waits::mark_waits(actions, record, &mut notes);
    }
    let Refresh {
        mut steps,
        mut rest,
    } = refresh;
    let refresh_ms = refresh_ms(&steps);
    let bondings = bonding::candidates(&steps, Family::of_controller(controller), frame.height);
    plain_waits(&mut rest);
    for actions in [&mut steps, &mut rest] {
        sequences::name_sequences(actions, controller, Chips::all(transcript.chips));
    }
    if rest == ["power-off", "sleep"].map(|name| Action::Run(name.to_owned())) {
        rest.clear();
    }
    let mut shares = frame.planes.iter().map(|plane| &plane.layout.columns);
    let shares_select = transcript.chips == 1 && shares.any(|columns| columns.start > 0);
    let sketch = Sketch {
        source: source.name,
        controller,
        chips: transcript.chips,
        bus: source.bus.unwrap_or_default(),
        clock_hz: clock_hz(source.traffic, &mut notes),
        polls: transcript.polls,
        frame,
        glass: Glass::default(),
        planes_only: shares_select
            .then_some("the simulator has no second controller on one select"),
        refresh_ms,
        steps,
        rest,
        notes,
    };
    Ok(settle(sketch, &bondings))
}

/// The first refresh whose planes can be worked out.
fn choose_refresh(
    actions: &[Action],
    source: &Source<'_>,
    controller: &Controller,
    notes: &mut Notes,
) -> Result<(Refresh, Frame), ImportError> {
    let mut first_error = None;
    for position in refresh::positions(actions) {
        let mut own_notes = notes.clone();
        let mut refresh = refresh::extract(actions, position, controller, &mut own_notes);
        match find_planes(&mut refresh, source, controller, &mut own_notes) {
            Ok(frame) => {
                *notes = own_notes;
                return Ok((refresh, frame));
            }
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(first_error.unwrap_or(ImportError::NoPixels))
}

fn find_planes(
    refresh: &mut Refresh,
    source: &Source<'_>,
    controller: &Controller,
    notes: &mut Notes,
) -> Result<Frame, ImportError> {
    let family = Family::of_controller(controller);
    fold::fold(&mut refresh.steps, family, notes);
    note_stray_cursor(&refresh.steps, family, notes);
    let count = refresh.steps.len() + refresh.rest.len();
    if count > MOST_STEPS {
        return Err(ImportError::TooManySteps {
            count,
            limit: MOST_STEPS,
        });
    }
    let Some(picture) = source.picture else {
        return planes::guess(&mut refresh.steps, controller, notes);
    };
    let usual = planes::guess(
        &mut refresh.steps.clone(),
        controller,
        &mut Notes::default(),
    );
    let frame = planes::prove(&mut refresh.steps, family, picture, notes)?;
    if let Ok(usual) = usual
        && usual.inks.len() > frame.inks.len()
    {
        notes.decide(format!(
            "The controller is set up for {} inks, but the picture has {}. If the panel has more, \
             import a capture of a picture that has them all.",
            usual.inks.len(),
            frame.inks.len()
        ));
    }
    Ok(frame)
}

/// A common slip, which shifts the picture by a row or more.
fn note_stray_cursor(steps: &[Action], family: Family, notes: &mut Notes) {
    let Some(pixels) = steps.iter().position(|action| action.is(Role::Pixels)) else {
        return;
    };
    let registers = Registers::at(steps, pixels, family);
    if let (Some(rows), Some(cursor)) = (registers.rows(), registers.first_row())
        && rows.first != cursor
    {
        notes.decide(format!(
            "The Y cursor is at row {cursor}, but the window begins at row {}, so the picture is \
             shifted. That is likely a slip of the firmware's; correct command 4F if so.",
            rows.first
        ));
    }
}

/// An UltraChip ignores deep sleep without its check code, and the panel would stay awake.
fn mend_sleep(rest: &mut [Action], controller: &Controller, notes: &mut Notes) {
    const CHECK_CODE: u8 = 0xA5;
    if Family::of_controller(controller) != Family::UltraChip {
        return;
    }
    for action in rest {
        if let Action::Send(send) = action
            && send.role == Role::Sleep
            && send.data != [CHECK_CODE]
        {
            notes.change(
                "Deep sleep gets its check code, A5, without which the controller ignores it.",
            );
            send.data = vec![CHECK_CODE];
        }
    }
}

/// `rest` may only wait for BUSY to be idle.
fn plain_waits(rest: &mut [Action]) {
    for action in rest {
        if let Action::Wait(wait) = action {
            wait.kind = WaitKind::Idle;
        }
    }
}

fn refresh_ms(steps: &[Action]) -> Option<u32> {
    let Some(Action::Wait(wait)) = steps.last() else {
        return None;
    };
    let ms = u32::try_from(wait.busy?.as_millis()).ok()?;
    (1..MAX_TIMEOUT_MS / 2).contains(&ms).then_some(ms)
}

/// The measured clock, to two figures.
fn clock_hz(traffic: &Traffic, notes: &mut Notes) -> Option<u32> {
    let measured = traffic.clock_hz().filter(|hz| *hz >= LEAST_CLOCK_HZ)?;
    let step = 10_f64.powf(measured.log10().floor() - 1.0);
    let rounded = (measured / step).round() * step;
    if rounded > MOST_CLOCK_HZ {
        notes.change(format!(
            "The clock is slower than the capture's {} MHz.",
            rounded / 1e6
        ));
    }
    Some(rounded.min(MOST_CLOCK_HZ) as u32)
}

/// Finds the bonding under which the sketch passes. Failing that, it says what went wrong.
fn settle(mut sketch: Sketch<'_>, bondings: &[Glass]) -> Import {
    let mut first_failure = None;
    for glass in bondings {
        sketch.glass = *glass;
        let import = check(&sketch);
        if import.problems.is_empty() {
            return import;
        }
        let is_loaded = import.profile.is_some();
        first_failure.get_or_insert(import.problems);
        if !is_loaded {
            break;
        }
    }
    let mut problems = first_failure.unwrap_or_default();
    problems.truncate(MOST_PROBLEMS_QUOTED);
    let problems = problems.join("; ");
    sketch.glass = bondings.first().copied().unwrap_or_default();
    let mut decoded = sketch.clone();
    decoded.planes_only = Some("the simulated controller disagrees; see above");
    decoded.notes.decide(format!(
        "On the simulated {}, {problems}. If the firmware is at fault, correct the steps and remove \
         `planes_only`, which hides this; keep it only if the real panel shows the picture.",
        sketch.controller.name
    ));
    let import = check(&decoded);
    if import.problems.is_empty() {
        return import;
    }
    sketch.notes.decide(format!(
        "This does not pass `epd profile check` yet: {problems}."
    ));
    check(&sketch)
}

/// Does what `profile check` does.
fn check(sketch: &Sketch<'_>) -> Import {
    let text = sketch.text();
    let (profile, problems) = match Profile::load("imported", &Document::new("", &text)) {
        Ok(profile) => {
            let problems = rehearse(&profile, profile.full_mode(), profile.bus).problems;
            (Some(profile), problems)
        }
        Err(error) => (None, vec![error.message]),
    };
    Import {
        text,
        profile,
        controller: sketch.controller.id.clone(),
        chips: sketch.chips,
        glass: sketch.glass,
        width: sketch.frame.width,
        height: sketch.frame.height,
        inks: sketch.frame.inks.clone(),
        is_proven: sketch.frame.is_proven,
        changes: sketch.notes.changes.clone(),
        decisions: sketch.notes.decisions.clone(),
        problems,
    }
}
