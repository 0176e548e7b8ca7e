//! Finding out what is attached and which wire is wrong, with no high voltage.
//!
//! Only commands that vendor drivers send to both families go out before the family is known.

use std::rc::Rc;
use std::time::Duration;

use super::checks::Verdict;
use super::driver::{Watch, Watched};
use super::error::PanelError;
use super::proof::{self, RESET_SETTLE};
use super::read::blank;
use super::session::{Session, State};
use crate::bus::{Chips, Level};
use crate::profile::Controller;
use crate::profile::controller::Mark;

const KNOCK_LIMIT: Duration = Duration::from_secs(1);
/// How long BUSY may take to assert after the knock.
const ASSERT_LIMIT: Duration = Duration::from_millis(500);

#[derive(Clone, Debug)]
pub struct Identity {
    pub family: Controller,
    /// Known only if it answers reads.
    pub controller: Option<Controller>,
    pub read_wire: bool,
    pub chips: usize,
}

impl Session<'_> {
    /// Afterwards the session goes on with what was found.
    pub fn probe(&mut self, known: &[Controller]) -> Result<Identity, PanelError> {
        self.driver.needs_reset = true;
        self.reset_and_pause()?;
        let result = self.identify(known);
        if result.is_err() {
            self.state = State::Unproven;
        }
        let identity = result?;
        self.check_reset_wakes()?;
        self.driver.needs_reset = false;
        Ok(identity)
    }

    fn identify(&mut self, known: &[Controller]) -> Result<Identity, PanelError> {
        let idle = self.idle_level(known)?;
        let mut readable: Vec<&Controller> = known
            .iter()
            .filter(|controller| !controller.signature.is_empty())
            .collect();
        readable.sort_by_key(|controller| controller.busy == idle);
        let (answering, controller) = self.ask_around(&readable)?;
        let busy = answering.map_or(idle.opposite(), |answering| answering.busy);
        let Some(family) = known
            .iter()
            .find(|family| family.is_family() && family.busy == busy)
        else {
            return Err(self.miswired(
                "busy",
                format!("no known family idles {idle}"),
                "check the BUSY wire",
            ));
        };
        self.driver.wire.controller = Rc::new(controller.unwrap_or(family).clone());
        if busy == idle || !self.knock()? {
            return Err(self.silence(idle, answering.map(|_| family)));
        }
        self.check_data_wire()?;
        let mut detail = format!(
            "idles {idle}, as the {} family does, and pulses",
            family.family
        );
        if let Some(poll) = self.options.poll {
            detail += &format!(r#", but only when polled: its profile needs poll = "{poll:02X}""#);
        }
        self.checks.record("busy", Verdict::Passed, detail);
        self.checks.record(
            "commands",
            Verdict::Passed,
            "CS, SCK, SDA and D/C carry commands",
        );
        match answering {
            Some(_) => {
                self.checks
                    .record("read-wire", Verdict::Passed, "the status register answers")
            }
            None => {
                let detail = self.why_unread(&readable);
                self.checks.record("read-wire", Verdict::Skipped, detail)
            }
        }
        // A second select may lead to a flash, so it is tried only where none can be.
        let second = controller.filter(|controller| controller.flash.is_none());
        let has_second = second
            .map(|controller| self.matches(controller, Chips::Second))
            .transpose()?;
        self.options.chips = if has_second == Some(true) { 2 } else { 1 };
        Ok(Identity {
            family: family.clone(),
            controller: controller.cloned(),
            read_wire: answering.is_some(),
            chips: self.options.chips,
        })
    }

    /// The adapter knows best, where it is the one that cannot read.
    fn why_unread(&mut self, readable: &[&Controller]) -> String {
        let own = self.controller();
        let relative = readable.iter().find(|other| other.family == own.family);
        let mut outcome = None;
        if let Some(relative) = relative {
            self.driver.wire.controller = Rc::new((*relative).clone());
            outcome = self.require_read_wire(Chips::First).err();
            self.driver.wire.controller = own;
        }
        match outcome {
            Some(PanelError::Link(error)) => format!("{}: {}", error.message, error.hint),
            _ => "no answer: SDA is not wired to data-in (D2 on an FT232H), or this controller cannot be read".to_owned(),
        }
    }

    /// Some panels show their idle level only after a poll.
    fn idle_level(&mut self, known: &[Controller]) -> Result<Level, PanelError> {
        self.driver.wire.trace(format_args!("busy"));
        let level = self.driver.look(None)?;
        let poll = known
            .iter()
            .filter(|family| family.is_family() && family.busy == level)
            .find_map(|family| family.poll);
        let Some(poll) = poll else { return Ok(level) };
        self.driver.wire.ask(Chips::First, poll.0, true)?;
        let polled = self.driver.look(None)?;
        self.options.poll = (polled != level).then_some(poll.0);
        Ok(polled)
    }

    /// Returns a controller whose status register answers, and the one whose whole signature does.
    fn ask_around<'c>(
        &mut self,
        readable: &[&'c Controller],
    ) -> Result<(Option<&'c Controller>, Option<&'c Controller>), PanelError> {
        let mut answering: Option<&Controller> = None;
        for controller in readable {
            if answering.is_some_and(|other| other.family != controller.family) {
                break;
            }
            self.driver.wire.controller = Rc::new((*controller).clone());
            match self.require_read_wire(Chips::First) {
                Err(error) if error.is_unreadable() => continue,
                other => other?,
            };
            answering = Some(controller);
            if self.matches(controller, Chips::First)? {
                return Ok((answering, answering));
            }
        }
        Ok((answering, None))
    }

    fn matches(&mut self, controller: &Controller, chip: Chips) -> Result<bool, PanelError> {
        for mark in &controller.signature {
            let answer = self.read(chip, mark.read.0, mark.bytes, &[])?;
            if !bears(mark, &answer) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether BUSY pulses on the family's harmless command, after a reset.
    fn knock(&mut self) -> Result<bool, PanelError> {
        let controller = self.controller();
        self.reset_and_pause()?;
        if self.driver.look(self.options.poll)? == controller.busy {
            return Ok(false);
        }
        self.send(Some(Chips::First), controller.knock.0, &[])?;
        let watch = Watch {
            assert_within: ASSERT_LIMIT,
            ..Watch::until_idle(controller.busy, self.options.poll, KNOCK_LIMIT)
        };
        Ok(matches!(self.driver.watch(watch)?, Watched::Pulsed(_)))
    }

    /// A probe is its own proof of the link, and sends only what is harmless until that is done.
    fn reset_and_pause(&mut self) -> Result<(), PanelError> {
        self.run(&self.controller().reset)?;
        self.state = State::Ready;
        self.driver.flush_delay()?;
        self.pause(RESET_SETTLE)
    }

    /// What follows a probe may send data, which must not be obeyed as commands.
    fn check_data_wire(&mut self) -> Result<(), PanelError> {
        let knock = self.controller().knock.0;
        let idle = self.controller().busy.opposite();
        let poll = self.options.poll;
        let result = proof::require_ignored(&mut self.driver, knock, idle, poll, Duration::ZERO);
        if let Err(error @ PanelError::DataObeyed { .. }) = &result {
            self.checks
                .record("commands", Verdict::Failed, error.to_string());
        }
        result
    }

    /// Only RST ends deep sleep, so a panel that answers after it has been reset.
    fn check_reset_wakes(&mut self) -> Result<(), PanelError> {
        self.run(&self.controller().sleep)?;
        if !self.knock()? {
            self.state = State::Unproven;
            let message =
                "the RST wire looks wrong: the panel went to sleep, and a reset did not wake it"
                    .to_owned();
            return Err(self.miswired("reset", message, "check the RST wire (D6 on an FT232H); until then only a power cycle wakes the panel"));
        }
        self.checks.record(
            "reset",
            Verdict::Passed,
            "RST wakes the controller from deep sleep",
        );
        Ok(())
    }

    fn silence(&mut self, level: Level, answering: Option<&Controller>) -> PanelError {
        let (message, hint) = match (answering, level) {
            (Some(family), _) => (
                format!("the BUSY wire looks wrong: a controller of the {} family answers reads, but BUSY stays {level}", family.family),
                "check the BUSY wire (D5 on an FT232H) and --pins",
            ),
            (None, Level::High) => (
                "no panel answers: BUSY stays high, as it does with nothing attached, and nothing can be read".to_owned(),
                "check the flat cable and the supply, then BUSY, RST (a sleeping panel is deaf), CS, SCK, SDA, D/C, and that the board's interface switch matches --bus",
            ),
            (None, Level::Low) => (
                "BUSY stays low whatever is sent: it is stuck, or no command arrives".to_owned(),
                "check the supply (some boards have a PWR pin) and BUSY, then CS, SCK, SDA, D/C, and that the board's interface switch matches --bus. \
                 A healthy IL0376F does this too until its booster is on, so check that one with `epd test-pattern`",
            ),
        };
        self.miswired("busy", message, hint)
    }

    fn miswired(&mut self, check: &'static str, message: String, hint: &'static str) -> PanelError {
        self.checks.record(check, Verdict::Failed, &message);
        PanelError::Wiring { message, hint }
    }
}

fn bears(mark: &Mark, answer: &[u8]) -> bool {
    let holds = match (mark.last_is, answer.split_first()) {
        (Some(wanted), _) => answer
            .last()
            .is_some_and(|last| last & mark.mask.map_or(0xFF, |mask| mask.0) == wanted.0),
        // The first byte may be a dummy.
        (None, Some((_, rest))) => blank(rest).is_none(),
        (None, None) => false,
    };
    holds != mark.not
}
