//! Putting a LUT file's waveform in place of a mode's own.

use super::{Lut, format_of};
use crate::document::{Flaw, require};
use crate::profile::memory::Bits;
use crate::profile::step::Step;
use crate::profile::{Controller, Evidence, Mode};

impl Lut {
    /// The mode's steps with these tables sent before the first plane, and switched on.
    pub fn replace_in(&self, controller: &Controller, mode: &Mode) -> Result<Mode, Flaw> {
        let format = format_of(controller)?;
        let message = format!(
            "the LUT is for {}, but the panel has {}",
            self.controller.name, controller.name
        );
        require(
            self.controller.id == controller.id,
            message,
            "extract one from this panel",
        )?;
        let message = format!(
            "the LUT's `film` does not suit the inks of mode `{}`",
            mode.name
        );
        require(
            self.film == mode.film(),
            message,
            "its tables mean other things there; choose another --mode",
        )?;

        let first_plane = mode.setup().len();
        let mut steps = Vec::new();
        for (index, step) in mode.steps.iter().enumerate() {
            let is_later = index >= first_plane;
            if index == first_plane {
                steps.extend(
                    self.commands
                        .iter()
                        .map(|(command, data)| Step::send(*command, data)),
                );
            }
            let mut step = step.clone();
            if let Step::Send(send) = &mut step {
                let command = send.bytes.command;
                if format.table(command).is_some() || is_later && self.data(command).is_some() {
                    continue;
                }
                let bits_here = |bits: Option<Bits>| {
                    bits.filter(|bits| bits.command.0 == command)
                        .map_or(0, |bits| bits.bits.0)
                };
                let cleared = if is_later {
                    bits_here(format.reload)
                } else {
                    0
                };
                send.bytes
                    .edit(0, |byte| (byte | bits_here(format.enable)) & !cleared);
            }
            steps.push(step);
        }
        if let Some(Bits { command, .. }) = format.enable {
            let is_sent = steps
                .iter()
                .filter_map(Step::as_send)
                .any(|send| send.bytes.command == command.0);
            let message = format!(
                "mode `{}` never sends {:02X}, which switches register LUTs on",
                mode.name, command.0
            );
            require(
                is_sent,
                message,
                "add that command to a copy of the profile",
            )?;
        }
        let waveform = self.decode()?;
        let lasts_ms = (waveform.seconds(waveform.frames()) * 1000.0) as u32;
        Ok(Mode {
            steps,
            evidence: Evidence::Datasheet,
            refresh_ms: Some(lasts_ms.max(1)),
            refresh_inferred: true,
            timeout_ms: mode
                .timeout_ms
                .max(lasts_ms.saturating_mul(2))
                .min(crate::profile::step::MAX_TIMEOUT_MS),
            ..mode.clone()
        })
    }
}
