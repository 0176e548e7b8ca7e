//! Waiting on BUSY. Every wait has a deadline.

use std::time::Duration;

use super::session::{PATIENCE, Session, State};
use super::{PanelError, Rest, Verdict};
use crate::bus::{Chips, Level};
use crate::profile::step::{Wait, WaitKind};

/// For every wait but the refresh, unless its step says otherwise.
pub const WAIT_LIMIT: Duration = Duration::from_secs(10);
/// Either family may be busy for a moment after a reset, which looks like the other's idle level.
pub const RESET_SETTLE: Duration = Duration::from_millis(50);
const RESET_LIMIT: Duration = Duration::from_secs(3);
/// How long BUSY may take to assert. Makers ask for 200 us.
const ASSERT_LIMIT: Duration = Duration::from_millis(500);

pub(super) enum Watched {
    /// BUSY was asserted for this long.
    Pulsed(Duration),
    StayedIdle,
    TimedOut,
}

impl Session<'_> {
    /// Stops a panel of the other family before it gets a command that would burn its OTP.
    pub(super) fn check_family(&mut self) -> Result<(), PanelError> {
        self.settle()?;
        if self.options.skip_family_check {
            return Ok(());
        }
        self.pause(RESET_SETTLE)?;
        let controller = self.controller();
        let waited = self.options.busy_timeout.unwrap_or(RESET_LIMIT);
        if let Watched::TimedOut = self.watch(Wait::new(WaitKind::Idle), waited)? {
            let (level, family) = (controller.busy, controller.family.clone());
            return Err(self.give_up(
                "panel-present",
                PanelError::NotIdle {
                    level,
                    family,
                    waited,
                },
            ));
        }
        Ok(())
    }

    /// Gives a refresh that a killed run left behind up to `limit` to end, before any reset.
    pub fn await_earlier_refresh(
        &mut self,
        busy: Level,
        limit: Duration,
    ) -> Result<(), PanelError> {
        let wait = Wait {
            busy: Some(busy),
            ..Wait::new(WaitKind::Idle)
        };
        self.watch(wait, limit).map(drop)
    }

    /// Tells the session that the last run left the panel awake, so that it needs no reset.
    pub fn resume_standby(&mut self) {
        if self.state == State::AtRest(Rest::Untouched) {
            self.state = State::AtRest(Rest::Standby);
        }
    }

    /// Returns how long BUSY was asserted, if it was.
    pub(super) fn wait(&mut self, wait: Wait) -> Result<Option<Duration>, PanelError> {
        self.make_ready()?;
        let is_refresh = wait.kind == WaitKind::Refresh;
        let own_limit = wait.timeout_ms.map(|ms| Duration::from_millis(ms.into()));
        let usual_limit = if is_refresh {
            self.refresh_limit
        } else {
            WAIT_LIMIT
        };
        let waited = self
            .options
            .busy_timeout
            .or(own_limit)
            .unwrap_or(usual_limit);
        let (level, command) = (
            wait.busy.unwrap_or(self.wire.controller.busy),
            self.wire.last_command,
        );
        let watched = self.watch(wait, waited);
        self.progress.finished();
        let idle = level.opposite();
        let error = match watched? {
            Watched::Pulsed(time) => {
                self.confirm_pulse(wait.kind, time);
                return Ok(Some(time));
            }
            Watched::TimedOut if is_refresh => PanelError::RefreshTimeout { level, waited },
            Watched::TimedOut => PanelError::BusyTimeout {
                level,
                command,
                waited,
            },
            Watched::StayedIdle if is_refresh && self.has_answered => {
                PanelError::RefreshNotStarted { idle, command }
            }
            Watched::StayedIdle if wait.kind == WaitKind::Idle => return Ok(None),
            Watched::StayedIdle if is_refresh || self.wire.controller.busy_documented => {
                PanelError::NoPanel { idle, command }
            }
            Watched::StayedIdle => return Ok(None),
        };
        let check = match (&error, wait.kind) {
            (PanelError::NoPanel { .. }, _) => "panel-present",
            (_, WaitKind::Refresh) => "refresh",
            (_, WaitKind::PowerOn) => "power-on",
            _ => "busy",
        };
        Err(self.give_up(check, error))
    }

    fn give_up(&mut self, check: &'static str, error: PanelError) -> PanelError {
        self.needs_reset = true;
        self.checks
            .record(check, Verdict::Failed, error.to_string());
        error
    }

    fn confirm_pulse(&mut self, kind: WaitKind, time: Duration) {
        self.progress
            .explain(&format!("BUSY was asserted for {} ms", time.as_millis()));
        self.has_answered = true;
        self.checks.record(
            "panel-present",
            Verdict::Passed,
            "BUSY follows the commands",
        );
        if kind == WaitKind::PowerOn {
            self.checks.record(
                "power-on",
                Verdict::Passed,
                format!("BUSY pulsed for {} ms", time.as_millis()),
            );
        }
    }

    /// Follows BUSY from the moment the last command goes out, through any delay that is owed.
    pub(super) fn watch(&mut self, wait: Wait, limit: Duration) -> Result<Watched, PanelError> {
        let busy = wait.busy.unwrap_or(self.wire.controller.busy);
        let poll = wait.poll.or(self.options.poll);
        let least = std::mem::take(&mut self.owed);
        let assert_limit = if wait.kind == WaitKind::Idle {
            Duration::ZERO
        } else {
            ASSERT_LIMIT.min(limit)
        };
        poll.map(|poll| self.wire.ask(Chips::First, poll, true))
            .transpose()?;
        self.wire.trace(format_args!("busy"));
        let mut is_busy = self.wire.busy_reaches(busy)?;
        let start = self.wire.now();
        let (mut elapsed, mut busy_for) = (Duration::ZERO, None);
        loop {
            if is_busy && elapsed >= limit {
                return Ok(Watched::TimedOut);
            }
            if !is_busy && elapsed >= least && (busy_for.is_some() || elapsed >= assert_limit) {
                return Ok(busy_for.map_or(Watched::StayedIdle, Watched::Pulsed));
            }
            self.heed_stop_while_waiting(wait.kind, elapsed)?;
            if wait.kind == WaitKind::Refresh {
                self.progress.refreshing(elapsed, self.expected_refresh);
            }
            self.wire.delay(poll_interval(elapsed))?;
            let was_busy = is_busy;
            is_busy = self.look(poll)? == busy;
            elapsed = self.wire.now() - start;
            if was_busy {
                busy_for = Some(elapsed);
            }
        }
    }

    pub(super) fn look(&mut self, poll: Option<u8>) -> Result<Level, PanelError> {
        poll.map(|poll| self.wire.ask(Chips::First, poll, false))
            .transpose()?;
        Ok(self.wire.busy_level()?)
    }

    /// A refresh may end first, since one that is cut short leaves a charge in the film.
    fn heed_stop_while_waiting(
        &mut self,
        kind: WaitKind,
        elapsed: Duration,
    ) -> Result<(), PanelError> {
        let reason = match kind {
            WaitKind::Refresh => self.stop.forced(),
            _ if elapsed < PATIENCE => None,
            _ if self.resting => self.stop.forced(),
            _ => self.stop.requested(),
        };
        if reason.is_none() && kind == WaitKind::Refresh && self.stop.requested().is_some() {
            self.progress
                .warn("letting the refresh end first; signal again to cut it short");
        }
        self.needs_reset |= reason.is_some();
        reason.map_or(Ok(()), |reason| Err(PanelError::Stopped(reason)))
    }
}

/// Each look is a USB round trip, so they thin out as a wait goes on.
fn poll_interval(elapsed: Duration) -> Duration {
    Duration::from_millis(match elapsed.as_millis() {
        0 => 5,
        1..1000 => 20,
        _ => 50,
    })
}
