//! Showing that commands reach a controller of the expected family, before anything risky is sent.
//!
//! An init is harmless only to the controller that it is meant for. On the other family, on the
//! other bus, with D/C stuck low, or on a flash chip, its bytes can spell a burn or an erase. So
//! first BUSY must move in answer to commands that are harmless in all those cases. None of them
//! has more than one data byte, which is too few bits to make a word on a 3-wire bus.

use std::rc::Rc;
use std::time::Duration;

use super::driver::{Driver, Watch, Watched};
use super::error::PanelError;
use crate::bus::{Chips, Level};
use crate::profile::Controller;
use crate::profile::template::Template;

/// Either family may be busy for a moment after a reset, which looks like the other's idle level.
pub const RESET_SETTLE: Duration = Duration::from_millis(50);
/// Where the idle level proves nothing, the reset's own pulse must be surely over. The longest in
/// any capture is 50 ms.
const RESET_SURELY_OVER: Duration = Duration::from_millis(200);
/// How long BUSY may take to assert after one of these commands. Makers ask for 200 us.
const ASSERT_LIMIT: Duration = Duration::from_millis(50);
/// The slowest in any capture takes 142 ms.
const SLOWEST_POWER_ON: Duration = Duration::from_millis(200);
const ANSWER_LIMIT: Duration = Duration::from_secs(1);
const POWER_OFF_MS: u32 = 100;

/// One attempt to prove the link, on a panel that has just been reset or is in standby.
pub struct Proof<'d, 'a> {
    pub driver: &'d mut Driver<'a>,
    pub controller: Rc<Controller>,
    /// The reset that woke the panel. None in standby, where its registers must survive.
    pub reset: Option<&'d [u32]>,
    /// The controller's own poll, which is harmless on both families.
    pub poll: Option<u8>,
    /// A healthy panel may hold BUSY at its busy level while the booster is off.
    pub may_idle_busy: bool,
    /// How long BUSY may take to become idle after a reset.
    pub idle_limit: Duration,
}

/// What BUSY did after a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    None,
    Pulsed,
    /// It asserted and stayed so. The command arrived, but only a reset will end it.
    Stuck,
}

impl Proof<'_, '_> {
    pub fn run(mut self) -> Result<(), PanelError> {
        self.await_idle()?;
        if self.may_knock() && self.knock()? {
            return self.check_data_is_data(self.controller.knock.0, Duration::ZERO);
        }
        let command = self.switch_power()?;
        self.check_data_is_data(command, ASSERT_LIMIT)
    }

    /// A Solomon's knock is a soft reset, which a panel in standby must be spared.
    fn may_knock(&self) -> bool {
        self.reset.is_some() && !self.controller.knock_needs_power
    }

    fn knock(&mut self) -> Result<bool, PanelError> {
        let knock = Template::new(self.controller.knock.0, &[]);
        let answer = self.answer_to(&[knock])?;
        // With no datasheet, nothing says what else the knock does.
        let is_pristine = self.controller.busy_documented && answer == Answer::Pulsed;
        if !is_pristine {
            self.start_afresh()?;
        }
        Ok(answer != Answer::None)
    }

    /// Switches the booster on and off, with the controller's own settings and no refresh. Every
    /// vendor's driver waits on BUSY there. Returns the command that BUSY answered.
    fn switch_power(&mut self) -> Result<u8, PanelError> {
        let controller = Rc::clone(&self.controller);
        let answer = self.answer_to(&controller.proof.power_on)?;
        let command = self.driver.wire.last_command;
        // With BUSY loose the booster may be on unseen, so this is sent whatever the answer.
        self.send(&controller.proof.power_off)?;
        self.driver.delay(POWER_OFF_MS);
        if answer == Answer::None {
            self.driver.flush_delay()?;
            let idle = self.driver.look(self.poll)?;
            return Err(PanelError::NoPanel { idle, command });
        }
        self.start_afresh()?;
        Ok(command)
    }

    fn check_data_is_data(&mut self, command: u8, within: Duration) -> Result<(), PanelError> {
        if self.may_idle_busy {
            // From the busy level, BUSY would move only once the booster is up.
            let level = self.driver.look(self.poll)?;
            return require_ignored(self.driver, command, level, self.poll, SLOWEST_POWER_ON);
        }
        let idle = self.controller.busy.opposite();
        require_ignored(self.driver, command, idle, self.poll, within)
    }

    fn answer_to(&mut self, commands: &[Template]) -> Result<Answer, PanelError> {
        let busy = self.controller.busy;
        let was_idle = !self.may_idle_busy || self.driver.look(self.poll)? != busy;
        self.send(commands)?;
        let watch = Watch {
            assert_within: ASSERT_LIMIT,
            ..Watch::until_idle(busy, self.poll, ANSWER_LIMIT)
        };
        Ok(match self.driver.watch(watch)? {
            Watched::Pulsed(_) => Answer::Pulsed,
            Watched::TimedOut if was_idle => Answer::Stuck,
            Watched::TimedOut | Watched::StayedIdle => Answer::None,
        })
    }

    fn send(&mut self, commands: &[Template]) -> Result<(), PanelError> {
        for bytes in commands {
            self.driver
                .send(Chips::First, bytes.command, &bytes.fixed_data())?;
        }
        Ok(())
    }

    /// Lets the init meet the controller as it would after its own reset.
    fn start_afresh(&mut self) -> Result<(), PanelError> {
        if let Some(times) = self.reset {
            // RST has been high all along, so the first of the times has passed.
            self.driver.reset(&[&[0], &times[1..]].concat())?;
        }
        self.await_idle()
    }

    fn await_idle(&mut self) -> Result<(), PanelError> {
        if self.may_idle_busy {
            self.driver.owed = self.driver.owed.max(RESET_SURELY_OVER);
            return self.driver.flush_delay();
        }
        if self.reset.is_some() {
            self.driver.owed = self.driver.owed.max(RESET_SETTLE);
        }
        require_idle(self.driver, self.poll, self.idle_limit)
    }
}

/// Fails unless BUSY comes to the family's idle level, once any delay that is owed has passed.
pub fn require_idle(
    driver: &mut Driver<'_>,
    poll: Option<u8>,
    limit: Duration,
) -> Result<(), PanelError> {
    driver.flush_delay()?;
    let level = driver.wire.controller.busy;
    match driver.watch(Watch::until_idle(level, poll, limit))? {
        Watched::TimedOut => Err(PanelError::NotIdle {
            level,
            family: driver.wire.controller.family.clone(),
            waited: limit,
        }),
        _ => Ok(()),
    }
}

/// Sends a command that BUSY has answered again, as data that the controller ignores. If BUSY
/// leaves `level` for that too, every byte of a picture would be obeyed as a command.
pub fn require_ignored(
    driver: &mut Driver<'_>,
    command: u8,
    level: Level,
    poll: Option<u8>,
    within: Duration,
) -> Result<(), PanelError> {
    let carrier = driver.wire.controller.proof.ignores_data.0;
    driver.send(Chips::First, carrier, &[command])?;
    let watch = Watch {
        assert_within: within,
        ..Watch::until_idle(level.opposite(), poll, ANSWER_LIMIT)
    };
    match driver.watch(watch)? {
        Watched::StayedIdle => Ok(()),
        _ => Err(PanelError::DataObeyed { byte: command }),
    }
}
