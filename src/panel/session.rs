//! One panel, from the first reset until it is at rest again.

use std::io::Write;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::wire::Wire;
use super::{Checks, PanelError, Progress, Rest, Stop};
use crate::bus::Chips;
use crate::document::hex;
use crate::link::pins::Pins;
use crate::link::{Link, Setup, Transferred};
use crate::profile::step::Step;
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
            if time > PATIENCE && self.stop.forced().is_some() {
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
}
