//! Putting the panel to rest: high voltage off, then deep sleep; by reset if it no longer answers.

use std::time::Duration;

use serde::Serialize;

use super::session::{Session, State};
use super::{PanelError, Verdict};
use crate::profile::step::{Step, Wait, WaitKind};

/// How the panel was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Rest {
    /// Nothing was sent.
    Untouched,
    Asleep,
    /// The booster is off, but RAM is kept for a partial refresh.
    Standby,
    /// It did not answer, so it was reset, which turns the booster off.
    Reset,
    /// The adapter was lost.
    Unknown,
}

impl Session<'_> {
    /// Ends a successful procedure with `steps`. Power-off is added where they lack it, and so is
    /// deep sleep unless RAM is to be kept.
    pub(super) fn end_with(&mut self, steps: &[Step], keep_ram: bool) -> Result<(), PanelError> {
        let controller = self.controller();
        let sleep = controller
            .sleep
            .iter()
            .rev()
            .find_map(Step::as_send)
            .map(|send| send.bytes.command);
        let is_sleep = |step: &Step| {
            step.as_send()
                .is_some_and(|send| Some(send.bytes.command) == sleep)
        };
        // A reset after the sleep command wakes the controller again.
        let last = steps
            .iter()
            .rfind(|step| is_sleep(step) || matches!(step, Step::Reset(_)));
        let sleeps = last.is_some_and(is_sleep);
        self.resting = true;
        let (awake, asleep) =
            steps.split_at(steps.iter().position(is_sleep).unwrap_or(steps.len()));
        let mut result = self
            .run(awake)
            .and_then(|()| self.ensure_booster_off())
            .and_then(|()| self.run(asleep))
            .and_then(|()| self.ensure_booster_off());
        if !sleeps && !keep_ram {
            result = result.and_then(|()| self.run(&controller.sleep));
        }
        let result = result.and_then(|()| {
            self.wire.flush()?;
            self.state = State::AtRest(if sleeps || !keep_ram {
                Rest::Asleep
            } else {
                Rest::Standby
            });
            self.may_be_powered = false;
            self.settle()
        });
        self.resting = false;
        result
    }

    fn ensure_booster_off(&mut self) -> Result<(), PanelError> {
        match self.wire.booster_is_on {
            true => self.run(&self.controller().power_off),
            false => Ok(()),
        }
    }

    /// Lets a refresh end, then turns the high voltage off and sleeps.
    fn rest_in_order(&mut self) -> Result<(), PanelError> {
        self.resting = true;
        self.make_ready()?;
        let timeout_ms = Some(self.refresh_limit.as_millis() as u32);
        self.wait(Wait {
            timeout_ms,
            ..Wait::new(WaitKind::Idle)
        })?;
        let controller = self.controller();
        self.end_with(
            if self.may_be_powered {
                &controller.power_off
            } else {
                &[]
            },
            false,
        )
    }

    fn rest_by_reset(&mut self) -> Result<(), PanelError> {
        self.resting = true;
        self.owed = Duration::ZERO;
        let controller = self.controller();
        self.run(&controller.reset)?;
        // One family's sleep command is not for the other.
        if self.state == State::Ready {
            self.pause(super::busy::RESET_SETTLE)?;
            self.run(&controller.sleep)?;
        }
        Ok(self.wire.flush()?)
    }

    /// Puts the panel to rest from whatever state it is in. With `keep_ram`, standby is left alone.
    pub fn close(&mut self, keep_ram: bool) -> Rest {
        let state = self.state;
        let rest = match state {
            State::AtRest(rest) if rest != Rest::Standby || keep_ram => rest,
            _ if !self.needs_reset && self.rest_in_order().is_ok() => Rest::Asleep,
            _ if self.rest_by_reset().is_ok() => Rest::Reset,
            _ => Rest::Unknown,
        };
        self.state = State::AtRest(rest);
        if !keep_ram {
            // The panel is at rest either way, so losing the adapter now changes nothing.
            let _ = self.wire.finish();
        }
        let (result, detail) = match rest {
            Rest::Untouched => return rest,
            Rest::Asleep if self.wire.controller.sleep.is_empty() => {
                (Verdict::Passed, "high voltage off; no deep sleep is known")
            }
            Rest::Asleep => (Verdict::Passed, "high voltage off, in deep sleep"),
            Rest::Standby => (
                Verdict::Passed,
                "high voltage off, awake for the next partial refresh",
            ),
            Rest::Reset => (
                Verdict::Skipped,
                "reset to turn the high voltage off; the panel could not confirm it",
            ),
            Rest::Unknown => (
                Verdict::Failed,
                "the adapter was lost; if the panel has its own supply, cut it",
            ),
        };
        self.checks.record("at-rest", result, detail);
        rest
    }
}

/// Covers the ways out that nobody planned, such as a panic.
impl Drop for Session<'_> {
    fn drop(&mut self) {
        if !matches!(self.state, State::AtRest(_)) {
            self.close(false);
        }
    }
}
