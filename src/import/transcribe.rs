//! From what the host did to actions, less what a profile must not or need not say.

use std::time::Duration;

use super::action::{Action, Reset, Send, Wait};
use super::meaning::meaning;
use super::notes::Notes;
use super::role::{Role, Roles};
use crate::bus::Chips;
use crate::capture::script::Step;
use crate::capture::{Command, Family};
use crate::document::hex;
use crate::profile::Controller;
use crate::profile::step::{MAX_DELAY_MS, WaitKind};

/// For the parts of a reset that a capture does not show. They are the controller files' own.
const USUAL_RESET_HIGH_MS: u32 = 10;
const USUAL_RESET_LOW_MS: u32 = 2;
/// The longest that any vendor's driver holds RST high before its pulse.
const LONGEST_LEAD_MS: u32 = 600;
const MOST_RESET_TIMES: usize = 21;
/// The longest that the proof of the link can be.
const MOST_PROOF_STEPS: usize = 64;
/// With its lowest bit set, this opens the way to a UC8159's flash.
const FLASH_GATE: u8 = 0x65;

/// The actions of a capture, and what was learnt on the way.
#[derive(Debug, Default)]
pub struct Transcript {
    pub actions: Vec<Action>,
    /// The host sends the status command while it waits.
    pub polls: bool,
    pub chips: usize,
}

/// Leaves out each proof of the link, which `epd` sends by itself after a reset.
pub fn without_proof<'a>(steps: &[Step<'a>], controller: &Controller) -> Vec<Step<'a>> {
    let mut kept = Vec::new();
    let mut index = 0;
    let mut follows_reset = true;
    while let Some(step) = steps.get(index) {
        let is_command = matches!(step, Step::Send(_) | Step::Wait { .. } | Step::Poll);
        if follows_reset && is_command {
            follows_reset = false;
            index += proof_length(&steps[index..], controller);
            continue;
        }
        follows_reset |= matches!(step, Step::Reset { .. });
        kept.push(*step);
        index += 1;
    }
    kept
}

/// The proof ends with a command that BUSY has answered, sent again as data that is ignored.
fn proof_length(steps: &[Step<'_>], controller: &Controller) -> usize {
    let carriers: &[u8] = match Family::of_controller(controller) {
        Family::Solomon => &[0x7F, 0xFF],
        Family::UltraChip => &[0x07],
    };
    let mut tried = Vec::new();
    for (index, step) in steps.iter().enumerate().take(MOST_PROOF_STEPS) {
        let Step::Send(command) = step else { continue };
        match command.data[..] {
            [byte] if carriers.contains(&command.code) && tried.contains(&byte) => {
                let after = steps[index + 1..].iter().take(2);
                let wait = after.take_while(|step| matches!(step, Step::Poll | Step::Wait { .. }));
                return index + 1 + wait.count();
            }
            [] | [_] => tried.push(command.code),
            _ => break,
        }
    }
    0
}

pub fn transcribe(steps: &[Step<'_>], controller: &Controller, notes: &mut Notes) -> Transcript {
    let mut writer = Writer {
        controller,
        roles: Roles::new(controller),
        notes,
        transcript: Transcript {
            chips: 1,
            ..Transcript::default()
        },
        is_flash_open: false,
        last_read: None,
    };
    for step in without_proof(steps, controller) {
        writer.add(step);
    }
    writer.transcript
}

struct Writer<'a> {
    controller: &'a Controller,
    roles: Roles<'a>,
    notes: &'a mut Notes,
    transcript: Transcript,
    is_flash_open: bool,
    last_read: Option<u8>,
}

impl Writer<'_> {
    fn add(&mut self, step: Step<'_>) {
        match step {
            Step::Reset { low } => self.add_reset(low),
            Step::Delay(time) => self.add_delay(time),
            Step::Wait { busy } => self.push(Action::Wait(Wait {
                kind: WaitKind::Idle,
                busy,
                is_added: false,
            })),
            Step::Poll => self.transcript.polls = true,
            Step::Read { command, .. } => self.add_read(command),
            Step::Send(command) => self.add_command(command),
        }
    }

    fn push(&mut self, action: Action) {
        self.transcript.actions.push(action);
    }

    fn add_delay(&mut self, time: Duration) {
        let ms = rounded_ms(time);
        match self.transcript.actions.last_mut() {
            Some(Action::Delay(earlier)) => *earlier = (*earlier + ms).min(MAX_DELAY_MS),
            Some(Action::Reset(reset)) => {
                if let Some(high) = reset.times.last_mut() {
                    *high = ms.max(*high);
                }
            }
            _ => self.push(Action::Delay(ms)),
        }
    }

    fn add_reset(&mut self, low: Option<Duration>) {
        self.roles.reset();
        self.is_flash_open = false;
        let low_ms = low.map_or(USUAL_RESET_LOW_MS, |low| rounded_ms(low).max(1));
        let actions = &mut self.transcript.actions;
        let mut lead = USUAL_RESET_HIGH_MS;
        match actions.last_mut() {
            Some(Action::Reset(reset)) if reset.times.len() < MOST_RESET_TIMES => {
                reset.times.extend([low_ms, USUAL_RESET_HIGH_MS]);
                reset.is_measured = low.is_some();
                return;
            }
            Some(&mut Action::Delay(ms)) if ms <= LONGEST_LEAD_MS => {
                lead = lead.max(ms);
                actions.pop();
            }
            _ => {}
        }
        actions.push(Action::Reset(Reset {
            times: vec![lead, low_ms, USUAL_RESET_HIGH_MS],
            is_measured: low.is_some(),
        }));
    }

    fn add_read(&mut self, code: u8) {
        if self.last_read.replace(code) == Some(code) {
            return;
        }
        let name = meaning(self.controller, code, &[]).unwrap_or_else(|| "a read".to_owned());
        self.push(Action::Remark(format!("Left out: {code:02X}, {name}.")));
        self.notes.decide(format!(
            "The firmware reads {code:02X}. If it chooses any value by the answer, as it may for \
             the temperature, that value is fixed here at what the capture had."
        ));
    }

    fn add_command(&mut self, command: &Command) {
        self.last_read = None;
        if let Some(reason) = self.refusal(command) {
            let shown = hex::spaced(&command.data[..command.data.len().min(4)]);
            let bytes = format!("{:02X} {shown}", command.code);
            self.push(Action::Remark(format!(
                "Left out: {}, {reason}.",
                bytes.trim_end()
            )));
            return;
        }
        let (code, data) = self.plain_form(command);
        if self.controller.is_read(code) && !data.is_empty() {
            self.notes.decide(format!(
                "Command {code:02X} is a read, so the data sent with it would meet the \
                 controller's answer on the wire. It is likely a slip for another command."
            ));
        }
        let send = Send {
            chips: command.chips,
            code,
            data: data.to_vec(),
            role: self.roles.next(code, data),
            plane: None,
        };
        if send.chips != Chips::First {
            self.transcript.chips = 2;
        }
        match self.transcript.actions.last_mut() {
            Some(Action::Send(last)) if is_same_for_other_chip(last, &send) => {
                last.chips = Chips::Both
            }
            _ => self.push(Action::Send(send)),
        }
    }

    /// Why a command cannot be part of a profile.
    fn refusal(&mut self, command: &Command) -> Option<String> {
        let code = command.code;
        let permitted = self.controller.permit(code, &command.data);
        if code == FLASH_GATE {
            self.is_flash_open = permitted.is_err();
        }
        if let Err(flaw) = permitted {
            self.notes.decide(format!(
                "The capture's {}. It is left out; see whether the panel works without it.",
                flaw.message
            ));
            return Some("which epd never sends".to_owned());
        }
        let is_on_flash_select = command.chips != Chips::First && self.controller.flash.is_some();
        (self.is_flash_open || is_on_flash_select).then(|| "which is for the flash chip".to_owned())
    }

    /// The IL91874's 14 and 15 take a window and then its pixels, which a profile cannot say.
    fn plain_form<'c>(&mut self, command: &'c Command) -> (u8, &'c [u8]) {
        let family = Family::of_controller(self.controller);
        match (family, command.code, &command.data[..]) {
            (Family::UltraChip, 0x14 | 0x15, [0, 0, 0, 0, _, _, _, _, pixels @ ..]) => {
                self.notes.change(
                    "The planes go to 10 and 13, in place of 14 and 15 with a window of the whole \
                     panel.",
                );
                (if command.code == 0x14 { 0x10 } else { 0x13 }, pixels)
            }
            (_, code, data) => (code, data),
        }
    }
}

fn is_same_for_other_chip(earlier: &Send, later: &Send) -> bool {
    let chips = [earlier.chips, later.chips];
    chips.contains(&Chips::First)
        && chips.contains(&Chips::Second)
        && later.role != Role::Pixels
        && earlier.code == later.code
        && earlier.data == later.data
}

/// To the nearest millisecond, within what a step may take.
fn rounded_ms(time: Duration) -> u32 {
    let ms = (time + Duration::from_micros(500)).as_millis();
    ms.min(MAX_DELAY_MS.into()) as u32
}
