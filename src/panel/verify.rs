//! Checking that the frame has arrived, before the refresh.

use std::collections::BTreeMap;

use super::checks::Verdict;
use super::error::PanelError;
use super::session::Session;
use crate::bus::Chips;
use crate::document::Flaw;
use crate::profile::Controller;
use crate::profile::controller::ReadBack;
use crate::profile::field::FieldValue;
use crate::profile::step::Send;

const CHECK: &str = "read-back";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verify {
    Off,
    /// Where the controller and the wiring allow. A mismatch is only a warning.
    IfPossible,
    Required,
}

impl Verify {
    /// Fails if verification is required of a controller that cannot be read.
    pub fn check_possible(self, controller: &Controller) -> Result<(), PanelError> {
        if self != Self::Required || controller.reads.is_some() {
            return Ok(());
        }
        let message = format!(
            "--verify needs reads, and nothing can be read from {}",
            controller.name
        );
        Err(PanelError::Unsupported(Flaw::new(
            message,
            "leave it out, or pass --verify=false over a setting; BUSY still confirms the refresh",
        )))
    }
}

/// The planes sent so far, each with the commands that stood when it was.
#[derive(Default)]
pub(super) struct SentPlanes {
    settings: BTreeMap<u8, Vec<u8>>,
    planes: Vec<SentPlane>,
}

struct SentPlane {
    chips: Option<Chips>,
    command: u8,
    bytes: Vec<u8>,
    settings: BTreeMap<u8, Vec<u8>>,
}

impl SentPlanes {
    pub fn note(&mut self, send: &Send, bytes: Vec<u8>) {
        let (chips, command) = (send.chips, send.bytes.command);
        if send.plane.is_none() {
            self.settings.insert(command, bytes);
        } else {
            self.planes
                .retain(|old| (old.chips, old.command) != (chips, command));
            self.planes.push(SentPlane {
                chips,
                command,
                bytes,
                settings: self.settings.clone(),
            });
        }
    }
}

impl Session<'_> {
    pub(super) fn verify(
        &mut self,
        verify: Verify,
        written: &SentPlanes,
    ) -> Result<(), PanelError> {
        if verify == Verify::Off {
            return Ok(());
        }
        let controller = self.controller();
        verify.check_possible(&controller)?;
        if controller.reads.is_none() {
            self.checks.record(
                CHECK,
                Verdict::Skipped,
                format!("nothing can be read from {}", controller.name),
            );
            return Ok(());
        }
        let outcome = match &controller.read_back {
            Some(how) => self.read_planes_back(how, written),
            None => self.check_frame_flags(),
        };
        match outcome {
            Ok(detail) => self.checks.record(CHECK, Verdict::Passed, detail),
            Err(error) if error.is_unreadable() && verify == Verify::IfPossible => {
                self.checks
                    .record(CHECK, Verdict::Skipped, "no answer on the read wire");
            }
            Err(PanelError::Mismatch(detail)) if verify == Verify::IfPossible => {
                self.driver
                    .progress
                    .warn(&format!("{detail}; with --verify this fails the run"));
                self.checks
                    .record(CHECK, Verdict::Skipped, format!("not confirmed: {detail}"));
            }
            Err(error) => {
                self.checks
                    .record(CHECK, Verdict::Failed, error.to_string());
                return Err(error);
            }
        }
        Ok(())
    }

    fn read_planes_back(
        &mut self,
        how: &ReadBack,
        written: &SentPlanes,
    ) -> Result<String, PanelError> {
        let controller = self.controller();
        let mut total = 0;
        for plane in &written.planes {
            for chip in plane.chips.unwrap_or(Chips::all(self.options.chips)).each() {
                self.require_read_wire(chip)?;
                for command in &how.addressing {
                    if let Some(data) = plane.settings.get(&command.0) {
                        self.send(Some(chip), command.0, data)?;
                    }
                }
                let store = controller
                    .ram
                    .iter()
                    .position(|command| command.0 == plane.command)
                    .unwrap_or(0);
                self.send(Some(chip), how.select.0, &[store as u8])?;
                let answer =
                    self.read(chip, how.read.0, how.dummy_bytes + plane.bytes.len(), &[])?;
                let pairs = || answer[how.dummy_bytes..].iter().zip(&plane.bytes);
                if let Some(first) = pairs().position(|(read, sent)| read != sent) {
                    return Err(PanelError::Mismatch(format!(
                        "plane {:02X} reads back with {} of {} bytes changed, the first at offset {first}",
                        plane.command,
                        pairs().filter(|(read, sent)| read != sent).count(),
                        plane.bytes.len(),
                    )));
                }
                total += plane.bytes.len();
            }
        }
        Ok(format!(
            "all {total} bytes read back from RAM equal those sent"
        ))
    }

    fn check_frame_flags(&mut self) -> Result<String, PanelError> {
        for chip in Chips::all(self.options.chips).each() {
            let status = self.require_read_wire(chip)?;
            if !status.contains(&("frame_received".to_owned(), FieldValue::Flag(true))) {
                return Err(PanelError::Mismatch(format!(
                    "the controller on {chip} has not received a whole frame"
                )));
            }
        }
        Ok("the status register says a whole frame was received; this controller cannot read pixels back".to_owned())
    }
}
