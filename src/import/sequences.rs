//! Putting `run = "power-on"` and the like in place of the steps that they stand for.

use std::cmp::Reverse;

use super::action::Action;
use super::waits::LONGEST_GLANCE_MS;
use crate::bus::Chips;
use crate::profile::Controller;
use crate::profile::step::Step;

/// `all` is every chip of the panel, which is where a sequence goes.
pub fn name_sequences(actions: &mut Vec<Action>, controller: &Controller, all: Chips) {
    let mut sequences = vec![
        ("power-on", &controller.power_on),
        ("power-off", &controller.power_off),
        ("sleep", &controller.sleep),
    ];
    sequences.extend(
        controller
            .sequences
            .iter()
            .map(|(name, steps)| (name.as_str(), steps)),
    );
    sequences.sort_by_key(|(_, steps)| Reverse(steps.len()));
    let mut index = 0;
    while index < actions.len() {
        for (name, steps) in &sequences {
            if let Some(length) = matched_length(&actions[index..], steps, all) {
                actions.splice(index..index + length, [Action::Run((*name).to_owned())]);
                break;
            }
        }
        index += 1;
    }
}

/// How many actions `steps` can stand for. A short delay before a wait need not be the same, as
/// BUSY is watched through it.
fn matched_length(actions: &[Action], steps: &[Step], all: Chips) -> Option<usize> {
    let mut length = 0;
    let mut longest_delay = LONGEST_GLANCE_MS;
    for step in steps {
        match (step, &actions[length..]) {
            (Step::Delay(ms), _) => longest_delay = longest_delay.max(*ms),
            (Step::Send(wanted), [Action::Send(send), ..])
                if send.chips == all
                    && send.code == wanted.bytes.command
                    && send.data == wanted.bytes.fixed_data() =>
            {
                length += 1;
            }
            (Step::Wait(wanted), [Action::Wait(wait), ..]) if wait.kind == wanted.kind => {
                length += 1
            }
            (Step::Wait(wanted), [Action::Delay(ms), Action::Wait(wait), ..])
                if wait.kind == wanted.kind && *ms <= longest_delay =>
            {
                length += 2;
            }
            // One more wait at the start does no harm.
            (Step::Wait(_), _) if length == 0 => {}
            _ => return None,
        }
    }
    (length > 0).then_some(length)
}
