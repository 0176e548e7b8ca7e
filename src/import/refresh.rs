//! Picking one refresh, and the way to rest, out of a capture that may hold several.

use super::action::{Action, Reset, leading_pauses};
use super::notes::Notes;
use super::role::Role;
use crate::profile::Controller;
use crate::profile::step::Step;

/// A capture that holds more pictures is searched only this far.
const MOST_TRIED: usize = 16;

/// One refresh, as if it were the only one.
#[derive(Clone, Debug)]
pub struct Refresh {
    /// From the reset to the end of the refresh.
    pub steps: Vec<Action>,
    pub rest: Vec<Action>,
}

/// Where in the actions a refresh lies.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    first_pixels: usize,
    /// The refresh command, or the end of a capture that stops short of it.
    command: usize,
}

/// The refreshes that show a picture, in order, or else the last that shows anything.
pub fn positions(actions: &[Action]) -> Vec<Position> {
    let mut pictures = Vec::new();
    let mut last = None;
    let mut first_pixels = None;
    let mut has_picture = false;
    for command in 0..=actions.len() {
        let send = actions.get(command).and_then(Action::send);
        if let Some(send) = send.filter(|send| send.role == Role::Pixels) {
            first_pixels.get_or_insert(command);
            has_picture |= send.constant().is_none();
        }
        let is_end = command == actions.len() || actions[command].is(Role::Refresh);
        if is_end && let Some(first_pixels) = first_pixels.take() {
            last = Some(Position {
                first_pixels,
                command,
            });
            if std::mem::take(&mut has_picture) {
                pictures.extend(last);
            }
        }
    }
    if pictures.is_empty() {
        pictures.extend(last);
    }
    // A capture may begin in mid-frame, so one that has its own reset is tried first.
    let first_reset = actions.iter().position(Action::is_reset).unwrap_or(0);
    pictures.sort_by_key(|position| position.first_pixels < first_reset);
    pictures.truncate(MOST_TRIED);
    pictures
}

pub fn extract(
    actions: &[Action],
    position: Position,
    controller: &Controller,
    notes: &mut Notes,
) -> Refresh {
    let reset = actions[..position.first_pixels]
        .iter()
        .rposition(Action::is_reset);
    let mut steps = Vec::new();
    if reset.is_none() {
        notes.decide(
            "No reset comes before the pixels, so the usual one is added. If the capture began \
             late, the start of the init is missing.",
        );
        steps.extend(usual_reset(controller));
    }
    let start = reset.unwrap_or(0);
    steps.extend(without_refreshes(&actions[start..position.command]));
    if actions[..position.command]
        .iter()
        .any(|action| action.is(Role::Refresh))
    {
        notes.change("An earlier refresh, such as one that clears the glass, is left out.");
    }
    if position.command == actions.len() {
        notes.decide(
            "The capture ends before the refresh, so the controller's usual one is a guess.",
        );
        steps.push(Action::Run("refresh".to_owned()));
        return Refresh {
            steps,
            rest: Vec::new(),
        };
    }
    let end = end_of_refresh(actions, position.command);
    steps.extend_from_slice(&actions[position.command..end]);
    Refresh {
        steps,
        rest: rest(&actions[end..], notes),
    }
}

fn usual_reset(controller: &Controller) -> Option<Action> {
    controller.reset.iter().find_map(|step| match step {
        Step::Reset(times) => Some(Action::Reset(Reset {
            times: times.clone(),
            is_measured: false,
        })),
        _ => None,
    })
}

/// Keeps the settings of earlier refreshes, since later ones rely on them.
fn without_refreshes(actions: &[Action]) -> Vec<Action> {
    let mut kept = Vec::new();
    let mut has_refreshed = false;
    let mut index = 0;
    while let Some(action) = actions.get(index) {
        index += 1;
        has_refreshed |= action.is(Role::Refresh);
        if action.is(Role::Refresh) || has_refreshed && action.is(Role::PowerOff) {
            index += leading_pauses(&actions[index..]);
        } else {
            kept.push(action.clone());
        }
    }
    kept
}

/// Just past the wait for the refresh that `command` starts, or past the delay that stands for it.
fn end_of_refresh(actions: &[Action], command: usize) -> usize {
    let mut end = command + 1;
    while let Some(action) = actions.get(end) {
        match action {
            Action::Wait(_) => return end + 1,
            Action::Delay(_) | Action::Remark(_) => end += 1,
            Action::Send(send) if matches!(send.role, Role::NoOperation | Role::Refresh) => {
                end += 1
            }
            _ => break,
        }
    }
    end
}

/// What follows the last picture before the panel sleeps or is reset.
fn rest(after: &[Action], notes: &mut Notes) -> Vec<Action> {
    let mut end = after
        .iter()
        .position(Action::is_reset)
        .unwrap_or(after.len());
    if let Some(sleep) = after[..end]
        .iter()
        .position(|action| action.is(Role::Sleep))
    {
        let sleeps = after[sleep..end]
            .iter()
            .take_while(|action| action.is(Role::Sleep));
        end = sleep + sleeps.count();
        // A last delay is the pause before the supply is cut. BUSY means nothing by then.
        if matches!(after[end..], [Action::Delay(_)]) {
            end += 1;
        }
    }
    let awake = &after[..end];
    let last_picture = awake
        .iter()
        .rposition(|action| action.is(Role::Refresh) || action.is(Role::Pixels));
    let mut start = 0;
    if let Some(last) = last_picture {
        notes.change("What is written or refreshed after this refresh is left out.");
        start = last + 1 + leading_pauses(&awake[last + 1..]);
    }
    let mut rest = awake[start..].to_vec();
    rest.retain(|action| !matches!(action.role(), Some(Role::Window | Role::Cursor)));
    if rest.iter().all(|action| action.send().is_none()) {
        rest.clear();
    }
    rest
}
