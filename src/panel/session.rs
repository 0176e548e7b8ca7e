//! One panel, from the first reset until it is at rest again.

use std::io::Write;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::time::{Duration, Instant};

use serde::Serialize;

use super::wire::Wire;
use super::{Checks, PanelError, Progress, Stop, Verdict};
use crate::bus::Chips;
use crate::document::hex;
use crate::link::pins::Pins;
use crate::link::{Link, Setup, Transferred};
use crate::profile::step::{Step, Wait, WaitKind};
use crate::profile::{Controller, Profile};

/// How often a long pause looks for a request to stop.
const PAUSE_SLICE: Duration = Duration::from_millis(50);
/// A transfer or a wait that ends within this time is finished in spite of a request to stop.
pub(super) const PATIENCE: Duration = Duration::from_secs(1);
/// Shorter transfers are not worth a progress bar.
const LONG_TRANSFER_BYTES: usize = 1000;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub chips: usize,
    /// Sent before each look at BUSY.
    pub poll: Option<u8>,
    /// Replaces the limit of every wait.
    pub busy_timeout: Option<Duration>,
    pub skip_family_check: bool,
}

impl Options {
    pub fn for_profile(profile: &Profile) -> Self {
        Self {
            chips: profile.chips,
            poll: profile.poll,
            ..Self::default()
        }
    }
}

/// The bus as a profile asks for it, on an adapter's default pins.
pub fn setup_for(profile: &Profile) -> Setup {
    let read_hz = profile
        .controller
        .reads
        .map_or(profile.clock_hz, |reads| reads.clock_hz);
    Setup {
        bus: profile.bus,
        write_hz: profile.clock_hz,
        read_hz: read_hz.min(profile.clock_hz),
        pins: Pins::default(),
        second_select: profile.chips > 1,
    }
}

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    AtRest(Rest),
    /// Awake, but not yet seen to be of the right family, so no command may go out.
    Unchecked,
    Ready,
}

pub struct Session<'a> {
    pub checks: Checks,
    pub(super) wire: Wire<'a>,
    pub(super) options: Options,
    pub(super) stop: &'a Stop,
    pub(super) progress: &'a dyn Progress,
    pub(super) state: State,
    /// Delays that are due before the next step. A wait spends them watching BUSY.
    pub(super) owed: Duration,
    pub(super) refresh_limit: Duration,
    pub(super) expected_refresh: Option<Duration>,
    pub(super) may_be_powered: bool,
    /// BUSY has been seen to move, so there is a panel.
    pub(super) has_answered: bool,
    /// BUSY has misbehaved, so only a reset is sure to end what the panel is doing.
    pub(super) needs_reset: bool,
    /// The way to rest is never abandoned for a request to stop.
    pub(super) resting: bool,
}

impl<'a> Session<'a> {
    pub fn new(
        link: Box<dyn Link>,
        controller: Controller,
        options: Options,
        stop: &'a Stop,
        progress: &'a dyn Progress,
        trace: Option<&'a mut dyn Write>,
    ) -> Self {
        Self {
            checks: Checks::default(),
            wire: Wire::new(link, Rc::new(controller), trace),
            options,
            stop,
            progress,
            state: State::AtRest(Rest::Untouched),
            owed: Duration::ZERO,
            refresh_limit: super::busy::WAIT_LIMIT,
            expected_refresh: None,
            may_be_powered: false,
            has_answered: false,
            needs_reset: false,
            resting: false,
        }
    }

    pub fn controller(&self) -> Rc<Controller> {
        Rc::clone(&self.wire.controller)
    }

    /// The adapter's clock, which is virtual on the simulator.
    pub fn now(&mut self) -> Duration {
        self.wire.now()
    }

    pub(super) fn heed_stop(&self) -> Result<(), PanelError> {
        match self.stop.requested() {
            Some(reason) if !self.resting => Err(PanelError::Stopped(reason)),
            _ => Ok(()),
        }
    }

    /// Lets time pass, unless a request to stop comes.
    pub fn pause(&mut self, mut time: Duration) -> Result<(), PanelError> {
        while !time.is_zero() {
            self.heed_stop()?;
            if matches!(self.state, State::AtRest(_)) && self.stop.forced().is_some() {
                break;
            }
            let slice = time.min(PAUSE_SLICE);
            self.wire.delay(slice)?;
            time -= slice;
        }
        Ok(())
    }

    pub(super) fn settle(&mut self) -> Result<(), PanelError> {
        let owed = std::mem::take(&mut self.owed);
        self.pause(owed)
    }

    /// Runs steps that need no picture and no reading.
    pub(super) fn run(&mut self, steps: &[Step]) -> Result<(), PanelError> {
        steps.iter().try_for_each(|step| self.run_fixed(step))
    }

    pub(super) fn run_fixed(&mut self, step: &Step) -> Result<(), PanelError> {
        match step {
            Step::Reset(times) => self.reset(times),
            Step::Delay(ms) => {
                self.delay(*ms);
                Ok(())
            }
            Step::Send(send) => self.send(send.chips, send.bytes.command, &send.bytes.fixed_data()),
            Step::Wait(wait) => self.wait(*wait).map(drop),
            Step::Read { command, chip, .. } => self.read(*chip, *command, 1, &[]).map(drop),
            Step::ReadTemperature => self.read_temperature().map(drop),
        }
    }

    fn delay(&mut self, ms: u32) {
        if ms > 0 {
            self.wire.trace(format_args!("delay {ms}"));
            self.owed += Duration::from_millis(ms.into());
        }
    }

    fn reset(&mut self, times: &[u32]) -> Result<(), PanelError> {
        self.progress.explain(&format!(
            "reset, with milliseconds high, low, high of {times:?}"
        ));
        for pair in times.chunks(2) {
            self.delay(pair[0]);
            self.settle()?;
            if let [_, low] = pair {
                self.wire
                    .pulse_reset(Duration::from_millis((*low).into()))?;
                if self.state != State::Ready {
                    self.state = State::Unchecked;
                }
            }
        }
        Ok(())
    }

    /// Wakes and checks the panel if that has not been done.
    pub(super) fn make_ready(&mut self) -> Result<(), PanelError> {
        if matches!(self.state, State::AtRest(rest) if rest != Rest::Standby) {
            self.run(&self.controller().reset)?;
        }
        if self.state != State::Ready {
            self.state = State::Unchecked;
            self.check_family()?;
            self.state = State::Ready;
        }
        Ok(())
    }

    /// None stands for every chip.
    pub(super) fn send(
        &mut self,
        chips: Option<Chips>,
        command: u8,
        data: &[u8],
    ) -> Result<(), PanelError> {
        self.heed_stop()?;
        self.make_ready()?;
        self.settle()?;
        let chips = chips.unwrap_or(Chips::all(self.options.chips));
        let shown = if data.len() > 16 {
            format!("and {} bytes", data.len())
        } else {
            hex::spaced(data)
        };
        self.progress
            .explain(format!("send to {chips}: {command:02X} {shown}").trim_end());
        self.transfer(data.len(), |wire, sent| {
            wire.send(chips, command, data, sent)
        })
    }

    /// Shows a transfer's progress, and abandons a slow one on request.
    pub(super) fn transfer<T>(
        &mut self,
        total: usize,
        transfer: impl FnOnce(&mut Wire<'a>, Transferred<'_>) -> Result<T, PanelError>,
    ) -> Result<T, PanelError> {
        let (start, stop, progress, resting) =
            (Instant::now(), self.stop, self.progress, self.resting);
        let mut abandoned = None;
        let result = transfer(&mut self.wire, &mut |done| {
            if total >= LONG_TRANSFER_BYTES {
                progress.transferring(done, total);
                abandoned = stop
                    .requested()
                    .filter(|_| !resting && start.elapsed() > PATIENCE);
            }
            if abandoned.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        progress.finished();
        abandoned.map_or(result, |reason| Err(PanelError::Stopped(reason)))
    }

    /// Ends a successful procedure with `steps`. Deep sleep follows unless they include it, or
    /// RAM is to be kept.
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
        let mut result = self.run(steps);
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
