//! Finding out what is attached and which wire is wrong, with no high voltage.
//!
//! Until BUSY has answered a knock, anything may be listening: a controller of the other family, or
//! a flash chip, on which a Solomon's status read would lock the OTP area for good. So the knock
//! comes first, and if it fails, only each family's one harmless read is tried.

use std::rc::Rc;
use std::time::Duration;

use super::checks::Verdict;
use super::driver::{Watch, Watched};
use super::error::PanelError;
use super::identity::Identity;
use super::proof::{self, RESET_SETTLE};
use super::read::blank;
use super::session::{Session, State};
use crate::bus::{Chips, Level};
use crate::profile::Controller;
use crate::profile::template::Template;

const KNOCK_LIMIT: Duration = Duration::from_secs(1);
/// How long BUSY may take to assert after a knock.
const ASSERT_LIMIT: Duration = Duration::from_millis(500);

impl Session<'_> {
    /// Afterwards the session goes on with what was found.
    pub fn probe(&mut self, known: &[Controller]) -> Result<Identity, PanelError> {
        let families: Vec<&Controller> = known.iter().filter(|one| one.is_family()).collect();
        self.driver.needs_reset = true;
        self.reset_and_pause()?;
        let proven = self.prove_family(&families);
        if proven.is_err() {
            self.state = State::Unproven;
        }
        let identity = self.ask_identity(proven?)?;
        self.check_reset_wakes()?;
        self.driver.needs_reset = false;
        Ok(identity)
    }

    /// Takes the family from BUSY's idle level, and shows that its commands arrive.
    fn prove_family<'c>(
        &mut self,
        families: &[&'c Controller],
    ) -> Result<&'c Controller, PanelError> {
        let idle = self.idle_level(families)?;
        let Some(&family) = families.iter().find(|family| family.busy != idle) else {
            let message = format!("no known family idles {idle}");
            return Err(self.miswired("busy", message, "check the BUSY wire"));
        };
        self.driver.wire.controller = Rc::new(family.clone());
        let Some(knock) = self.knock()? else {
            return Err(self.explain_silence(idle, families)?);
        };
        self.check_data_wire(knock)?;
        let mut detail = format!(
            "idles {idle}, as the {} family does, and pulses",
            family.family
        );
        if let Some(poll) = self.options.poll {
            detail += &format!(r#", but only when polled: its profile needs poll = "{poll:02X}""#);
        }
        self.checks.record("busy", Verdict::Passed, detail);
        let detail = "CS, SCK, SDA and D/C carry commands";
        self.checks.record("commands", Verdict::Passed, detail);
        Ok(family)
    }

    fn ask_identity(&mut self, family: &Controller) -> Result<Identity, PanelError> {
        let mut identity = Identity {
            family: family.clone(),
            controller: None,
            candidates: Vec::new(),
            read_wire: false,
            chips: 1,
            chips_are_counted: false,
        };
        self.options.chips = 1;
        identity.candidates = match self.identify_with_candidates() {
            Err(error) if error.is_unreadable() => {
                self.checks
                    .record("read-wire", Verdict::Skipped, why_unread(&error));
                return Ok(identity);
            }
            other => other?,
        };
        identity.read_wire = true;
        self.checks
            .record("read-wire", Verdict::Passed, "the controller answers reads");
        if identity.candidates.is_empty() {
            return Ok(identity);
        }
        let controller = self.controller();
        // A second select may lead to the panel's flash, so it is tried only where none can be.
        if controller.flash.is_none() && controller.proof.read.is_some() {
            identity.chips_are_counted = true;
            if self.answers_harmless_read(&controller, Chips::Second)? {
                identity.chips = 2;
                self.options.chips = 2;
            }
        }
        identity.controller = Some((*controller).clone());
        Ok(identity)
    }

    /// Some panels show their idle level only after a poll.
    fn idle_level(&mut self, families: &[&Controller]) -> Result<Level, PanelError> {
        self.driver.wire.trace(format_args!("busy"));
        let level = self.driver.look(None)?;
        let mut seemingly_busy = families.iter().filter(|family| family.busy == level);
        let Some(poll) = seemingly_busy.find_map(|family| family.poll) else {
            return Ok(level);
        };
        self.driver.wire.ask(Chips::First, poll.0, true)?;
        let polled = self.driver.look(None)?;
        if polled != level {
            self.options.poll = Some(poll.0);
        }
        Ok(polled)
    }

    /// Whether something answers the one read of this family that is harmless to anything.
    fn answers_harmless_read(
        &mut self,
        family: &Controller,
        chip: Chips,
    ) -> Result<bool, PanelError> {
        let Some(command) = family.proof.read else {
            return Ok(false);
        };
        // CS rises after every byte, so that a panel on the 3-wire bus never gets nine bits.
        match self.read_framed(chip, command.0, 1, true, &[]) {
            Ok(answer) => Ok(blank(&answer).is_none()),
            Err(error) if error.is_unreadable() => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// Resets the controller, and returns the command that then makes BUSY pulse, if one does.
    fn knock(&mut self) -> Result<Option<u8>, PanelError> {
        let controller = self.controller();
        self.reset_and_pause()?;
        if self.driver.look(self.options.poll)? == controller.busy {
            return Ok(None);
        }
        let mut knocks = vec![Template::new(controller.knock.0, &[])];
        knocks.extend(controller.second_knock.clone());
        for knock in knocks {
            self.send(Some(Chips::First), knock.command, &knock.fixed_data())?;
            let watch = Watch {
                assert_within: ASSERT_LIMIT,
                ..Watch::until_idle(controller.busy, self.options.poll, KNOCK_LIMIT)
            };
            match self.driver.watch(watch)? {
                Watched::Pulsed(_) => return Ok(Some(knock.command)),
                Watched::TimedOut => break,
                Watched::StayedIdle => {}
            }
        }
        Ok(None)
    }

    /// A probe is its own proof of the link, and sends only what is harmless until that is done.
    fn reset_and_pause(&mut self) -> Result<(), PanelError> {
        self.run(&self.controller().reset)?;
        self.state = State::Ready;
        self.driver.flush_delay()?;
        self.pause(RESET_SETTLE)
    }

    /// What follows a probe may send data, which must not be obeyed as commands.
    fn check_data_wire(&mut self, knock: u8) -> Result<(), PanelError> {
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
        if self.knock()?.is_none() {
            self.state = State::Unproven;
            let message =
                "the RST wire looks wrong: the panel went to sleep, and a reset did not wake it";
            let hint = "check the RST wire (D6 on an FT232H); until then only a power cycle wakes the panel";
            return Err(self.miswired("reset", message.to_owned(), hint));
        }
        let detail = "RST wakes the controller from deep sleep";
        self.checks.record("reset", Verdict::Passed, detail);
        Ok(())
    }

    /// The finding when BUSY stays at `level` whatever is sent.
    fn explain_silence(
        &mut self,
        level: Level,
        families: &[&Controller],
    ) -> Result<PanelError, PanelError> {
        for family in families {
            if self.answers_harmless_read(family, Chips::First)? {
                let message = format!(
                    "the BUSY wire looks wrong: a controller of the {} family answers reads, but BUSY stays {level}",
                    family.family
                );
                let hint = "check the BUSY wire (D5 on an FT232H) and --pins";
                return Ok(self.miswired("busy", message, hint));
            }
        }
        Ok(match level {
            Level::High => self.miswired(
                "busy",
                "no panel answers: BUSY stays high, as it does with nothing attached, and nothing can be read".to_owned(),
                "check the flat cable and the supply, then BUSY, RST (a sleeping panel is deaf), CS, SCK, SDA, D/C, and that the board's interface switch matches --bus",
            ),
            Level::Low => self.miswired(
                "busy",
                "BUSY stays low whatever is sent: it is stuck, or no command arrives".to_owned(),
                "check the supply (some boards have a PWR pin) and BUSY, then CS, SCK, SDA, D/C, and that the board's interface switch matches --bus. \
                 A healthy IL0376F does this too until its booster is on, so check that one with `epd test-pattern`",
            ),
        })
    }

    fn miswired(&mut self, check: &'static str, message: String, hint: &'static str) -> PanelError {
        self.checks.record(check, Verdict::Failed, &message);
        PanelError::Wiring { message, hint }
    }
}

/// The adapter knows best, where it is the one that cannot read.
fn why_unread(error: &PanelError) -> String {
    match error {
        PanelError::Link(error) => format!("{}: {}", error.message, error.hint),
        _ => "no answer: SDA is not wired to data-in (D2 on an FT232H), or this controller cannot be read".to_owned(),
    }
}
