//! Finding out what is attached and which wire is wrong, with no high voltage.
//!
//! Only commands that vendor drivers send to both families go out before the family is known.

use std::rc::Rc;
use std::time::Duration;

use super::busy::{RESET_SETTLE, Watched};
use super::read::blank;
use super::session::{Session, State};
use super::{PanelError, Verdict};
use crate::bus::{Chips, Level};
use crate::profile::Controller;
use crate::profile::controller::Mark;
use crate::profile::step::{Wait, WaitKind};

const KNOCK_LIMIT: Duration = Duration::from_secs(1);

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
        self.needs_reset = true;
        self.run(&self.controller().reset)?;
        self.pause(RESET_SETTLE)?;
        let result = self.identify(known);
        if result.is_err() {
            self.state = State::Unchecked;
        }
        let identity = result?;
        self.check_reset_wakes()?;
        self.needs_reset = false;
        Ok(identity)
    }

    fn identify(&mut self, known: &[Controller]) -> Result<Identity, PanelError> {
        self.state = State::Ready;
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
        self.wire.controller = Rc::new(controller.unwrap_or(family).clone());
        if busy == idle || !self.knock()? {
            return Err(self.silence(idle, answering.map(|_| family)));
        }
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
            None => self.checks.record(
                "read-wire",
                Verdict::Skipped,
                "no answer: SDA is not wired to data-in (D2 on an FT232H), or this controller cannot be read",
            ),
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

    /// Some panels show their idle level only after a poll.
    fn idle_level(&mut self, known: &[Controller]) -> Result<Level, PanelError> {
        self.wire.trace(format_args!("busy"));
        let level = self.look(None)?;
        let poll = known
            .iter()
            .filter(|family| family.is_family() && family.busy == level)
            .find_map(|family| family.poll);
        let Some(poll) = poll else { return Ok(level) };
        self.wire.ask(Chips::First, poll.0, true)?;
        let polled = self.look(None)?;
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
            self.wire.controller = Rc::new((*controller).clone());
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
        self.run(&controller.reset)?;
        self.pause(RESET_SETTLE)?;
        if self.look(self.options.poll)? == controller.busy {
            return Ok(false);
        }
        self.send(Some(Chips::First), controller.knock.0, &[])?;
        Ok(matches!(
            self.watch(Wait::new(WaitKind::Pulse), KNOCK_LIMIT)?,
            Watched::Pulsed(_)
        ))
    }

    /// Only RST ends deep sleep, so a panel that answers after it has been reset.
    fn check_reset_wakes(&mut self) -> Result<(), PanelError> {
        self.run(&self.controller().sleep)?;
        if !self.knock()? {
            self.state = State::Unchecked;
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
                "check the supply (some boards have a PWR pin) and BUSY, then CS, SCK, SDA, D/C, and that the board's interface switch matches --bus",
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
