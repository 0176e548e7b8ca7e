//! Dropping commands that change nothing: repeats, and values that are replaced before their use.
//!
//! An undocumented command may be an index or a switch of pages, so it is dropped only as part of
//! a whole block that is sent twice.

use std::collections::BTreeMap;

use super::action::{Action, Send, leading_pauses, remove_marked};
use super::notes::Notes;
use super::role::{Role, stage};
use crate::bus::Chips;

const SHORTEST_BLOCK: usize = 2;
/// A longer delay after a setting may be there to let it take effect.
const LONGEST_IDLE_DELAY_MS: u32 = 5;

pub fn drop_repeats(actions: &mut Vec<Action>, notes: &mut Notes) {
    let mut has_dropped = drop_repeated_blocks(actions);
    has_dropped |= drop_before_soft_reset(actions);
    has_dropped |= drop_window_toggles(actions);
    has_dropped |= drop_unchanged(actions);
    has_dropped |= drop_replaced(actions);
    has_dropped |= drop_unchanged(actions);
    if has_dropped {
        notes.change("Settings that are repeated, or replaced before they are used, are left out.");
    }
}

/// Drops a run of commands that was already sent, with nothing but pixels since.
fn drop_repeated_blocks(actions: &mut Vec<Action>) -> bool {
    let mut marked = vec![false; actions.len()];
    let mut sends = Vec::new();
    for (index, action) in actions.iter().enumerate() {
        sends.extend(action.send().map(|send| (index, send)));
    }
    let mut earlier: Vec<&Send> = Vec::new();
    let mut at = 0;
    while let Some(&(index, send)) = sends.get(at) {
        let previous = at.checked_sub(1).map_or(0, |before| sends[before].0);
        if actions[previous..index].iter().any(Action::is_reset) {
            earlier.clear();
        }
        let coming: Vec<&Send> = sends[at..].iter().map(|(_, send)| *send).collect();
        let length = repeated_length(&earlier, &coming);
        let (last_index, last) = sends[at + length.max(1) - 1];
        if length < SHORTEST_BLOCK || actions[index..last_index].iter().any(Action::is_reset) {
            earlier.push(send);
            at += 1;
            continue;
        }
        let mut end = last_index + 1;
        if last.role.keeps_busy() {
            end += leading_pauses(&actions[end..]);
        }
        marked[index..end].fill(true);
        at += length;
    }
    remove_marked(actions, &marked)
}

/// The length of the longest start of `coming` that ends `earlier`.
fn repeated_length(earlier: &[&Send], coming: &[&Send]) -> usize {
    // Pixels move the cursor, which matters only if more are to come.
    let mut least_end = earlier.len();
    if coming.iter().all(|send| send.role != Role::Pixels) {
        let after = earlier.iter().rev();
        least_end -= after
            .take_while(|send| send.role == Role::Pixels || send.role.is_addressing())
            .count();
    }
    let mut longest = 0;
    for start in 0..earlier.len() {
        let pairs = earlier[start..].iter().zip(coming);
        let length = pairs
            .take_while(|(old, new)| {
                old == new && !matches!(new.role, Role::Pixels | Role::Refresh)
            })
            .count();
        let is_window_only = coming[..length]
            .iter()
            .all(|send| send.role.is_addressing());
        if start + length >= least_end && !is_window_only {
            longest = longest.max(length);
        }
    }
    longest
}

/// A soft reset undoes every setting before it, but not the pixels.
fn drop_before_soft_reset(actions: &mut Vec<Action>) -> bool {
    let mut marked = vec![false; actions.len()];
    let pixels = actions.iter().position(|action| action.is(Role::Pixels));
    let opening = &actions[..pixels.unwrap_or(0)];
    let soft_reset = opening
        .iter()
        .rposition(|action| action.is(Role::SoftReset));
    for (index, action) in actions[..soft_reset.unwrap_or(0)].iter().enumerate() {
        match action.role() {
            Some(Role::SoftReset) => {
                let end = index + 1 + leading_pauses(&actions[index + 1..]);
                marked[index..end].fill(true);
            }
            Some(Role::Setting | Role::Lut | Role::Window | Role::Cursor) => marked[index] = true,
            Some(Role::Stages) => {
                let next = actions[index + 1..].iter().find_map(Action::role);
                marked[index] = next == Some(Role::SoftReset);
            }
            _ => {}
        }
    }
    remove_marked(actions, &marked)
}

/// Drops leaving the window when it is entered again at once.
fn drop_window_toggles(actions: &mut Vec<Action>) -> bool {
    let mut marked = vec![false; actions.len()];
    for (index, action) in actions.iter().enumerate() {
        let Some(leave) = action.send().filter(|send| send.role == Role::LeaveWindow) else {
            continue;
        };
        let mut later = actions.iter().enumerate().skip(index + 1);
        let next = later.find(|(_, action)| match action {
            Action::Send(send) => {
                send.chips.includes(leave.chips) || leave.chips.includes(send.chips)
            }
            other => other.is_reset(),
        });
        if let Some((next_index, Action::Send(enter))) = next
            && enter.role == Role::EnterWindow
            && enter.chips == leave.chips
        {
            marked[index] = true;
            marked[next_index] = true;
        }
    }
    remove_marked(actions, &marked)
}

/// Drops a setting that already has that value, and power-on when the booster is on.
fn drop_unchanged(actions: &mut Vec<Action>) -> bool {
    let mut marked = vec![false; actions.len()];
    let last_pixels = actions.iter().rposition(|action| action.is(Role::Pixels));
    let mut held: BTreeMap<(Chips, u8), &Send> = BTreeMap::new();
    for (index, action) in actions.iter().enumerate() {
        if action.is_reset() {
            held.clear();
        }
        let Some(send) = action.send() else { continue };
        let mut is_held = true;
        let mut is_changed = false;
        for chip in send.chips.each() {
            let old = held.insert((chip, send.code), send);
            is_held &= old.is_some_and(|old| old.data == send.data && old.role == send.role);
            is_changed |= old.is_some_and(|old| old.data != send.data);
        }
        match send.role {
            Role::Setting | Role::Lut | Role::Window | Role::Cursor => marked[index] = is_held,
            Role::PowerOn if is_held => {
                let end = index + 1 + leading_pauses(&actions[index + 1..]);
                marked[index..end].fill(true);
            }
            // The same activation does something else once other stages are chosen.
            Role::Stages if is_changed => held.retain(|_, old| old.role != Role::PowerOn),
            Role::PowerOff => held.retain(|_, old| old.role != Role::PowerOn),
            Role::Pixels if Some(index) != last_pixels => {
                held.retain(|_, old| old.role != Role::Cursor)
            }
            // Loading a waveform or a temperature overwrites registers.
            Role::Work => held.retain(|_, old| old.role == Role::Window),
            Role::SoftReset => held.clear(),
            Role::Unknown if is_changed => held.retain(|_, old| old.role == Role::Unknown),
            _ => {}
        }
        if send.role == Role::PowerOn && held.values().any(|old| loads_waveform(old)) {
            held.retain(|_, old| old.role == Role::Window);
        }
    }
    remove_marked(actions, &marked)
}

fn loads_waveform(send: &Send) -> bool {
    let loading = stage::MEASURE | stage::LOAD_WAVEFORM;
    send.role == Role::Stages && send.data[0] & loading != 0
}

/// Drops a value that is replaced before anything has used it.
fn drop_replaced(actions: &mut Vec<Action>) -> bool {
    let mut marked = vec![false; actions.len()];
    let mut unused: BTreeMap<(Chips, u8), (usize, &Send)> = BTreeMap::new();
    for (index, action) in actions.iter().enumerate() {
        let send = match action {
            Action::Send(send) => send,
            Action::Delay(..=LONGEST_IDLE_DELAY_MS) | Action::Remark(_) | Action::Wait(_) => {
                continue;
            }
            _ => {
                unused.retain(|_, (_, old)| matches!(old.role, Role::Lut | Role::Stages));
                continue;
            }
        };
        match send.role {
            Role::Setting | Role::Lut | Role::Window | Role::Cursor | Role::Stages => {
                if let Some((earlier, old)) = unused.insert((send.chips, send.code), (index, send))
                {
                    marked[earlier] = old.data.len() <= send.data.len();
                }
            }
            Role::Pixels | Role::EnterWindow | Role::LeaveWindow | Role::NoOperation => {
                unused.retain(|_, (_, old)| matches!(old.role, Role::Lut | Role::Stages));
            }
            Role::PowerOn | Role::PowerOff => unused.retain(|_, (_, old)| old.role == Role::Lut),
            _ => unused.clear(),
        }
    }
    remove_marked(actions, &marked)
}
