//! Marking each wait with what it waits for, adding those that are missing, and dropping delays
//! that are only the host's overhead.

use super::action::{Action, Wait, remove_marked};
use super::notes::Notes;
use super::role::Role;
use crate::profile::step::{MAX_DELAY_MS, WaitKind};

/// Delays this short, next to pixels, are a driver yielding to its scheduler.
const LONGEST_YIELD_MS: u32 = 5;
/// Drivers pause up to this long before each look at BUSY, whatever they are waiting for.
pub const LONGEST_GLANCE_MS: u32 = 20;
/// A delay longer than any vendor's before a look at BUSY stands in for the wait itself.
const LONGEST_LEAD_MS: u32 = 300;

/// How much a capture shows of BUSY.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusyRecord {
    /// A trace has the host's waits.
    Waits,
    /// BUSY was probed.
    Line,
    /// Waits look like delays.
    Nothing,
}

pub fn mark_waits(actions: &mut Vec<Action>, record: BusyRecord, notes: &mut Notes) {
    let mut index = 0;
    while index < actions.len() {
        if let Some(role) = actions[index].role().filter(|role| role.keeps_busy()) {
            index = mark_wait_after(actions, index, role, record, notes);
        }
        index += 1;
    }
    drop_overhead(actions);
}

/// Returns the index of the last action that it dealt with.
fn mark_wait_after(
    actions: &mut Vec<Action>,
    command: usize,
    role: Role,
    record: BusyRecord,
    notes: &mut Notes,
) -> usize {
    let kind = match role {
        Role::PowerOn => WaitKind::PowerOn,
        Role::Refresh => WaitKind::Refresh,
        _ => WaitKind::Idle,
    };
    let mut end = command + 1;
    while actions
        .get(end)
        .is_some_and(|action| may_precede_wait(&actions[command], action))
    {
        end += 1;
    }
    if let Some(Action::Wait(wait)) = actions.get_mut(end) {
        wait.kind = kind;
        return end;
    }
    let delay = match actions[end - 1] {
        Action::Delay(ms) => Some(ms),
        _ => None,
    };
    // Some panels hold BUSY asserted once they are off, so a wait there would never end.
    if role == Role::PowerOff && record == BusyRecord::Line && delay.is_some() {
        return end - 1;
    }
    let is_long_refresh = role == Role::Refresh && delay > Some(LONGEST_LEAD_MS);
    if is_long_refresh || delay.is_some() && record == BusyRecord::Nothing {
        end -= 1;
        actions.remove(end);
    }
    notes.change(match record {
        BusyRecord::Nothing => "BUSY was not probed, so waits stand where the controller is busy.",
        _ => "A wait is added wherever the controller is busy and the capture has none.",
    });
    let wait = Wait {
        kind,
        busy: None,
        is_added: true,
    };
    actions.insert(end, Action::Wait(wait));
    end
}

fn may_precede_wait(command: &Action, action: &Action) -> bool {
    match (command, action) {
        (Action::Send(command), Action::Send(send)) => {
            let is_for_other_chip = send.code == command.code && send.chips != command.chips;
            send.role == Role::NoOperation || is_for_other_chip
        }
        (_, other) => matches!(other, Action::Delay(_) | Action::Remark(_)),
    }
}

fn drop_overhead(actions: &mut Vec<Action>) {
    let mut marked = vec![false; actions.len()];
    let mut last_command = None;
    let mut has_waited = false;
    for (index, action) in actions.iter().enumerate() {
        let next = actions.get(index + 1);
        match action {
            Action::Delay(ms) => {
                let is_by_pixels = last_command == Some(Role::Pixels)
                    || last_command.is_some_and(Role::is_addressing)
                    || next.is_some_and(|next| next.is(Role::Pixels));
                // Any wait but the plainest gives BUSY time to assert by itself.
                let is_needless = match next {
                    Some(Action::Wait(wait)) => has_waited || wait.kind != WaitKind::Idle,
                    _ => false,
                };
                let is_yield = *ms <= LONGEST_YIELD_MS && (is_by_pixels || has_waited);
                marked[index] = is_yield || is_needless && *ms <= LONGEST_GLANCE_MS;
            }
            Action::Wait(_) => marked[index] = std::mem::replace(&mut has_waited, true),
            Action::Remark(_) => {}
            _ => {
                last_command = action.role();
                has_waited = false;
            }
        }
    }
    remove_marked(actions, &marked);
    actions.dedup_by(|later, earlier| match (later, earlier) {
        (Action::Delay(more), Action::Delay(ms)) => {
            *ms = (*ms + *more).min(MAX_DELAY_MS);
            true
        }
        _ => false,
    });
}
