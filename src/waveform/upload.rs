//! Putting a LUT file's waveform in place of a mode's own.

use super::lut::{Lut, LutLayout, film_of, gates_of};
use crate::document::{Flaw, require};
use crate::profile::lut_format::LutFormat;
use crate::profile::step::{MAX_TIMEOUT_MS, Send, Step};
use crate::profile::{Controller, Evidence, Mode};

impl Lut {
    /// The mode's steps with these tables sent before the first plane, and switched on.
    pub fn replace_in(&self, controller: &Controller, mode: &Mode) -> Result<Mode, Flaw> {
        let layout = self.layout()?;
        self.check_controller(&layout, controller)?;
        let format = &layout.format;
        require(
            self.film == film_of(format, mode),
            format!("the LUT's `film` does not suit mode `{}`", mode.name),
            "its tables mean other things there; choose another --mode",
        )?;
        let mut on_this_panel = self.clone();
        on_this_panel.gates = gates_of(format, mode);
        let lasts_ms = (on_this_panel.decode()?.duration_s() * 1000.0) as u32;
        let replaced = Mode {
            steps: self.steps_with_tables(format, mode),
            evidence: Evidence::Datasheet,
            refresh_ms: Some(lasts_ms.max(1)),
            refresh_inferred: true,
            timeout_ms: mode.timeout_ms.max(2 * lasts_ms).min(MAX_TIMEOUT_MS),
            ..mode.clone()
        };
        check_switched_on(format, &replaced)?;
        Ok(replaced)
    }

    fn check_controller(&self, layout: &LutLayout, panels: &Controller) -> Result<(), Flaw> {
        let presumed = panels.presumed();
        let is_member = panels.stands_in && layout.controller.is_a(&panels.id);
        let is_related = is_member || presumed.is_a(&layout.controller.id);
        let takes_tables = match &presumed.lut {
            Some(own) if own.table_bytes().is_some() => {
                own.encoding == layout.format.encoding && self.fits(&presumed)
            }
            _ => true,
        };
        let hint = if presumed.id == panels.id {
            "extract one from this panel"
        } else {
            "extract one from this panel; if `epd probe` names the other chip, put that in a copy of the profile"
        };
        let made_for = &layout.controller.name;
        let message = format!(
            "the LUT is for {made_for}, but the panel has {}",
            presumed.name
        );
        require(is_related && takes_tables, message, hint)
    }

    fn steps_with_tables(&self, format: &LutFormat, mode: &Mode) -> Vec<Step> {
        let (setup, rest) = mode.steps.split_at(mode.setup().len());
        let mut steps = Vec::new();
        for step in setup {
            steps.extend(without_tables(format, step));
        }
        for (command, data) in &self.commands {
            steps.push(Step::send(*command, data));
        }
        for step in rest {
            let Some(mut step) = without_tables(format, step) else {
                continue;
            };
            if let Step::Send(send) = &mut step {
                if self.data(send.bytes.command).is_some() {
                    continue;
                }
                prevent_reload(format, send);
            }
            steps.push(step);
        }
        steps
    }
}

/// None for a step that sends a table. Any other gets the bits that switch register LUTs on.
fn without_tables(format: &LutFormat, step: &Step) -> Option<Step> {
    let mut step = step.clone();
    if let Step::Send(send) = &mut step {
        if format.table(send.bytes.command).is_some() {
            return None;
        }
        for enable in &format.enable {
            if enable.command.0 == send.bytes.command {
                send.bytes.edit(enable.at, |byte| byte | enable.bits.0);
            }
        }
    }
    Some(step)
}

fn prevent_reload(format: &LutFormat, send: &mut Send) {
    if let Some(reload) = format.reload
        && reload.command.0 == send.bytes.command
    {
        send.bytes.edit(reload.at, |byte| byte & !reload.bits.0);
    }
}

/// Fails if the controller would still refresh with the factory's waveform.
fn check_switched_on(format: &LutFormat, mode: &Mode) -> Result<(), Flaw> {
    let name = &mode.name;
    let hint = "add that command to a copy of the profile";
    if let Some(first) = format.enable.first() {
        require(
            format.enable.iter().any(|bits| mode.ends_with_set(*bits)),
            format!(
                "mode `{name}` never sends {}, which switches register LUTs on",
                first.command
            ),
            hint,
        )?;
    }
    if let Some(reload) = format.reload {
        let command = reload.command;
        require(
            mode.last_data(command.0).is_some() && !mode.ends_with_set(reload),
            format!(
                "mode `{name}` sends no {command} after its planes, so the factory's waveform would be loaded over the LUT"
            ),
            hint,
        )?;
    }
    Ok(())
}
