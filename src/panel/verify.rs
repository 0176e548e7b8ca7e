//! Checking that the frame has arrived, before the refresh: by RAM read-back, CRC or frame flag.

use std::collections::BTreeMap;

use super::checks::Verdict;
use super::error::PanelError;
use super::session::Session;
use crate::bus::Chips;
use crate::document::Flaw;
use crate::document::hex::Byte;
use crate::profile::Controller;
use crate::profile::controller::{ReadBack, register};
use crate::profile::field::{FieldValue, value_of};
use crate::profile::step::Send;
use crate::profile::template::Template;

const CHECK: &str = "read-back";
const FRAME_FLAG: &str = "frame_received";

/// Whether a frame is checked before it is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verify {
    Off,
    /// Where the controller and the wiring allow. A mismatch is only a warning.
    IfPossible,
    Required,
}

/// The ways in which a controller can vouch for a frame, the strongest first.
enum Method<'a> {
    ReadBack(&'a ReadBack),
    /// With the command that reads it.
    Crc(u8),
    FrameFlag,
}

impl Method<'_> {
    fn of(controller: &Controller) -> Option<Method<'_>> {
        if let Some(how) = &controller.read_back {
            return Some(Method::ReadBack(how));
        }
        if let Some(command) = controller.frame_crc {
            return Some(Method::Crc(command.0));
        }
        let status = controller.registers.get(register::STATUS)?;
        let has_flag = status.fields.iter().any(|field| field.name == FRAME_FLAG);
        has_flag.then_some(Method::FrameFlag)
    }
}

impl Verify {
    /// Fails if verification is required of a controller that has no means of it.
    pub fn check_possible(self, controller: &Controller) -> Result<(), PanelError> {
        let presumed = controller.presumed();
        if self != Self::Required || Method::of(&presumed).is_some() {
            return Ok(());
        }
        Err(PanelError::Unsupported(Flaw::new(
            format!("--verify is not possible: {}", no_means(&presumed)),
            "leave it out, or pass --verify=false over a setting; BUSY still confirms the refresh",
        )))
    }
}

fn no_means(controller: &Controller) -> String {
    format!(
        "no way is known to read RAM, a CRC or a frame flag from {}",
        controller.name
    )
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
        let command = send.bytes.command;
        if send.plane.is_some() {
            self.planes.push(SentPlane {
                chips: send.chips,
                command,
                bytes,
                settings: self.settings.clone(),
            });
            return;
        }
        // Bytes that were not sent keep their old values.
        let setting = self.settings.entry(command).or_default();
        setting.resize(setting.len().max(bytes.len()), 0);
        setting[..bytes.len()].copy_from_slice(&bytes);
    }

    /// Those that no later plane has been written over.
    fn surviving(&self) -> Vec<&SentPlane> {
        let mut surviving: Vec<&SentPlane> = Vec::new();
        for plane in &self.planes {
            surviving.retain(|old| old.chips != plane.chips || old.command != plane.command);
            surviving.push(plane);
        }
        surviving
    }
}

impl SentPlane {
    /// The data that brings one addressing command back to where this plane began.
    /// None if the command was never sent, and still has its value from the reset.
    fn addressing(&self, setting: &Template) -> Option<Vec<u8>> {
        if let Some(data) = self.settings.get(&setting.command) {
            return Some(data.clone());
        }
        // The cursor has moved since the reset, when it was at the origin.
        let is_cursor = setting.names().count() == 1;
        is_cursor.then(|| setting.fixed_data())
    }
}

impl Session<'_> {
    pub(super) fn verify(&mut self, verify: Verify, sent: &SentPlanes) -> Result<(), PanelError> {
        if verify == Verify::Off {
            return Ok(());
        }
        let controller = self.controller();
        verify.check_possible(&controller)?;
        let outcome = match Method::of(&controller) {
            Some(Method::ReadBack(how)) => self.read_planes_back(how, sent),
            Some(Method::Crc(command)) => self.check_crc(command, sent),
            Some(Method::FrameFlag) => self.check_frame_flags(),
            None => {
                self.checks
                    .record(CHECK, Verdict::Skipped, no_means(&controller));
                return Ok(());
            }
        };
        match outcome {
            Ok(detail) => self.checks.record(CHECK, Verdict::Passed, detail),
            Err(error) if error.is_unreadable() && verify == Verify::IfPossible => {
                self.checks
                    .record(CHECK, Verdict::Skipped, "no answer on the read wire");
            }
            Err(PanelError::Mismatch(flaw)) if verify == Verify::IfPossible => {
                let detail = flaw.message;
                let warning = format!("{detail}; with --verify this fails the run");
                self.driver.progress.warn(&warning);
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
        sent: &SentPlanes,
    ) -> Result<String, PanelError> {
        let mut compared = 0;
        let mut unreadable = 0;
        for plane in sent.surviving() {
            let Some(store) = how
                .planes
                .iter()
                .position(|own| *own == Byte(plane.command))
            else {
                unreadable += plane.bytes.len();
                continue;
            };
            for chip in plane.chips.unwrap_or(Chips::all(self.options.chips)).each() {
                let answer = self.read_plane(how, plane, chip, store as u8)?;
                compare(plane, &answer)?;
                compared += answer.len();
            }
        }
        let mut detail = format!("all {compared} bytes read back from RAM equal those sent");
        if unreadable > 0 {
            detail += &format!("; the second controller's {unreadable} cannot be read");
        }
        Ok(detail)
    }

    fn read_plane(
        &mut self,
        how: &ReadBack,
        plane: &SentPlane,
        chip: Chips,
        store: u8,
    ) -> Result<Vec<u8>, PanelError> {
        self.require_read_wire(chip)?;
        for setting in &how.window {
            if let Some(data) = plane.addressing(setting) {
                self.send(Some(chip), setting.command, &data)?;
            }
        }
        self.send(Some(chip), how.select.0, &[store])?;
        let mut answer = self.read(chip, how.read.0, how.dummy_bytes + plane.bytes.len())?;
        Ok(answer.split_off(how.dummy_bytes))
    }

    fn check_crc(&mut self, command: u8, sent: &SentPlanes) -> Result<String, PanelError> {
        self.require_read_wire(Chips::First)?;
        let answer = self.read(Chips::First, command, 2)?;
        let found = u16::from_be_bytes([answer[0], answer[1]]);
        let planes = sent
            .planes
            .iter()
            .filter(|plane| plane.chips != Some(Chips::Second));
        let bytes: Vec<u8> = planes.flat_map(|plane| &plane.bytes).copied().collect();
        let expected = crc(bytes.iter().copied());
        // The datasheet does not say which end of a byte goes in first.
        let reflected = crc(bytes.iter().map(|byte| byte.reverse_bits()));
        if ![expected, reflected, reflected.reverse_bits()].contains(&found) {
            return Err(mismatch(format!(
                "the controller's CRC of the planes is {found:04X}, where those sent give {expected:04X}"
            )));
        }
        Ok(format!(
            "the controller's CRC of all {} bytes equals that of those sent",
            bytes.len()
        ))
    }

    fn check_frame_flags(&mut self) -> Result<String, PanelError> {
        for chip in Chips::all(self.options.chips).each() {
            let status = self.require_read_wire(chip)?;
            if value_of(&status, FRAME_FLAG) != Some(&FieldValue::Flag(true)) {
                return Err(mismatch(format!(
                    "by its frame flag, the controller on {chip} has not received a whole frame"
                )));
            }
        }
        Ok("the frame flag says a whole frame was received; this controller cannot read pixels back".to_owned())
    }
}

fn mismatch(message: String) -> PanelError {
    let hint = "shorten the wires, or try a slower --clock such as 1M";
    PanelError::Mismatch(Flaw::new(message, hint))
}

fn compare(plane: &SentPlane, answer: &[u8]) -> Result<(), PanelError> {
    let offsets = 0..plane.bytes.len();
    let mut changed = offsets.filter(|at| answer[*at] != plane.bytes[*at]);
    let Some(first) = changed.next() else {
        return Ok(());
    };
    Err(mismatch(format!(
        "plane {:02X} reads back from RAM with {} of {} bytes changed, the first at offset {first}",
        plane.command,
        1 + changed.count(),
        plane.bytes.len(),
    )))
}

/// CRC-16 with the polynomial 1021, from FFFF.
fn crc(bytes: impl Iterator<Item = u8>) -> u16 {
    let mut crc = 0xFFFF;
    for byte in bytes {
        crc ^= u16::from(byte) << 8;
        for _ in 0..8 {
            let overflows = crc & 0x8000 != 0;
            crc <<= 1;
            if overflows {
                crc ^= 0x1021;
            }
        }
    }
    crc
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_crc_has_the_published_check_value() {
        assert_eq!(super::crc("123456789".bytes()), 0x29B1);
    }
}
