//! Asking a chip which it is, so that it gets only reads that it is known to have.

use std::rc::Rc;

use super::error::PanelError;
use super::read::{blank, unreadable};
use super::session::Session;
use super::signature::Answer;
use crate::bus::Chips;
use crate::otp::{self, Fit};
use crate::profile::Controller;
use crate::profile::controller::{Echo, ReadBack, Register, Signature, Standing, register};

/// More than any table has, so that the echo must end before the pattern does.
const ECHO_BYTES: usize = 240;
/// Enough to hold the default resolution in every map.
const OTP_HEAD_BYTES: usize = 0x50;

impl Session<'_> {
    /// Asks the chip, and goes on with the controller that answers, or with what the candidates
    /// share. A Solomon loses a row and a column of the picture in its RAM.
    pub fn identify(&mut self) -> Result<(), PanelError> {
        self.identify_with_candidates()?;
        Ok(())
    }

    /// Returns the chips that the answers fit. Empty if it has been asked before.
    pub(super) fn identify_with_candidates(&mut self) -> Result<Vec<Controller>, PanelError> {
        let own = self.controller();
        if matches!(own.standing, Standing::Answered(_)) {
            return Ok(Vec::new());
        }
        let candidates = match own.echo {
            Some(echo) => self.tell_by_memories(echo)?,
            None => {
                let candidates = self.tell_by_signature()?;
                self.tell_by_otp(candidates)?
            }
        };
        let found = settled(&own, &candidates);
        self.warn_if_unexpected(&own, &found);
        self.driver.wire.controller = Rc::new(found);
        Ok(candidates)
    }

    fn warn_if_unexpected(&self, own: &Controller, found: &Controller) {
        let expected = own.presumed();
        if expected.stands_in || expected.id == found.id {
            return;
        }
        let answered = match &found.standing {
            Standing::Answered(names) if names.contains(&expected.name) => return,
            Standing::Answered(names) if !names.is_empty() => names.join(" or "),
            _ => "no known chip".to_owned(),
        };
        self.driver.progress.warn(&format!(
            "the profile expects {}, but the controller answers as {answered}; reads go by its answer",
            expected.name
        ));
    }

    /// The chips that a session with this controller may turn to. Its guard must not get weaker.
    fn possible_chips(&self) -> Vec<Controller> {
        let own = self.controller();
        let mut chips = own.relatives();
        chips.retain(|chip| chip.signature.is_some() && chip.is_as_guarded_as(&own));
        chips
    }

    /// Reads the chip's ID, which changes nothing in it.
    pub(super) fn tell_by_signature(&mut self) -> Result<Vec<Controller>, PanelError> {
        let own = self.controller();
        let Some(register) = own.registers.get(register::IDENTITY) else {
            return Err(unreadable(&own));
        };
        let silence = match self.require_read_wire(Chips::First) {
            Ok(_) => None,
            Err(error @ PanelError::NoReadWire { .. }) => Some(error),
            Err(error) => return Err(error),
        };
        let identity = self.read_register(Chips::First, register)?;
        let answer = Answer {
            identity: &identity,
            has_status: silence.is_none() && own.registers.contains_key(register::STATUS),
        };
        // A colour chip has no status register, and proves the wire with its ID.
        if let Some(error) = silence
            && blank(&identity).is_some()
        {
            return Err(error);
        }
        let best = answer.best_among(&self.possible_chips());
        let is_among_best = best.iter().any(|chip| chip.id == own.id);
        if !is_among_best && !own.stands_in && answer.allows(&own, &best) {
            return Ok(vec![(*own).clone()]);
        }
        Ok(best)
    }

    /// Chips with no ID differ in where their OTP keeps the default resolution.
    fn tell_by_otp(&mut self, candidates: Vec<Controller>) -> Result<Vec<Controller>, PanelError> {
        let have_no_id = candidates
            .iter()
            .all(|chip| chip.signature == Some(Signature::OneByte));
        if candidates.len() < 2 || !have_no_id {
            return Ok(candidates);
        }
        let head = Register {
            bytes: OTP_HEAD_BYTES,
            ..candidates[0].registers[register::OTP].clone()
        };
        let head = self.read_register(Chips::First, &head)?;
        self.restart()?;
        let sure = candidates
            .iter()
            .filter(|chip| otp::fit(chip, &head) == Fit::Sure);
        // Where two maps are the same, nobody puts the larger chip on glass that the smaller can drive.
        match sure.min_by_key(|chip| ram_pixels(chip)) {
            Some(chip) => Ok(vec![chip.clone()]),
            None => Ok(candidates),
        }
    }

    /// Solomon's chips all have one ID, but differ in the sizes of their table and their RAM.
    fn tell_by_memories(&mut self, echo: Echo) -> Result<Vec<Controller>, PanelError> {
        let by_status = self.tell_by_signature()?;
        let echoed = self.echoed_bytes(echo)?;
        let mut candidates = self.possible_chips();
        candidates.retain(|chip| table_bytes(chip) == Some(echoed));
        let is_told_by_echo = !candidates.is_empty();
        if !is_told_by_echo {
            candidates = by_status;
            // A chip that is known to echo would have done so.
            candidates
                .retain(|chip| echoed > 0 || !chip.registers.contains_key(register::WAVEFORM));
        }
        if candidates.len() > 1 {
            let fitting = self.tell_by_ram(&candidates)?;
            if !fitting.is_empty() || !is_told_by_echo {
                candidates = fitting;
            }
        }
        // A refresh must never meet the pattern.
        self.restart()?;
        Ok(candidates)
    }

    /// Writes a pattern as the waveform table, and counts how much of it comes back.
    fn echoed_bytes(&mut self, echo: Echo) -> Result<usize, PanelError> {
        let pattern = pattern(ECHO_BYTES);
        self.send(Some(Chips::First), echo.write.0, &pattern)?;
        let answer = self.read(Chips::First, echo.read.0, pattern.len())?;
        let pairs = answer.iter().zip(&pattern);
        Ok(pairs.take_while(|(read, sent)| read == sent).count())
    }

    /// The candidates whose RAM this chip has all of, less those whose RAM lies within another's.
    fn tell_by_ram(&mut self, candidates: &[Controller]) -> Result<Vec<Controller>, PanelError> {
        let mut fitting = Vec::new();
        for chip in candidates {
            let Some(how) = &chip.read_back else { continue };
            let Some([width, height]) = chip.ram_size else {
                continue;
            };
            // Whole lines are written, since an address out of range may wrap onto one within it.
            // The column comes first, as its window means the same however a chip counts X.
            if self.ram_holds(how, 8, height)? && self.ram_holds(how, width, 1)? {
                fitting.push(chip.clone());
            }
        }
        let sizes: Vec<[usize; 2]> = fitting.iter().filter_map(|chip| chip.ram_size).collect();
        fitting.retain(|chip| !sizes.iter().any(|size| lies_within(chip.ram_size, *size)));
        Ok(fitting)
    }

    /// Whether a pattern in this many pixels from the origin reads back.
    fn ram_holds(
        &mut self,
        how: &ReadBack,
        width: usize,
        height: usize,
    ) -> Result<bool, PanelError> {
        let pattern = pattern(width / 8 * height);
        self.set_window(how, width, height)?;
        self.send(Some(Chips::First), how.planes[0].0, &pattern)?;
        self.set_window(how, width, height)?;
        self.send(Some(Chips::First), how.select.0, &[0])?;
        let answer = self.read(Chips::First, how.read.0, how.dummy_bytes + pattern.len())?;
        Ok(answer[how.dummy_bytes..] == pattern)
    }

    fn set_window(
        &mut self,
        how: &ReadBack,
        width: usize,
        height: usize,
    ) -> Result<(), PanelError> {
        for setting in &how.window {
            let data = setting.data(&|edge| match edge {
                "x1" => width as i32 - 1,
                "y1" => height as i32 - 1,
                _ => 0,
            });
            self.send(Some(Chips::First), setting.command, &data)?;
        }
        Ok(())
    }

    /// Resets the controller, after a read that leaves it in a state that no source describes.
    pub(super) fn restart(&mut self) -> Result<(), PanelError> {
        self.run(&self.controller().reset)?;
        self.make_ready()
    }
}

/// The controller to go on with, given what the profile names and what the answers fit.
pub(super) fn settled(own: &Controller, candidates: &[Controller]) -> Controller {
    let is_confirmed = !own.stands_in && candidates.iter().any(|chip| is_or_answers_as(own, chip));
    if is_confirmed {
        let mut confirmed = own.clone();
        confirmed.standing = Standing::Answered(vec![own.name.clone()]);
        return confirmed;
    }
    let mut found = Controller::common_to(candidates).unwrap_or_else(|| plainest_as_guarded(own));
    found.standing = Standing::Answered(candidates.iter().map(|chip| chip.name.clone()).collect());
    found
}

/// A chip with no signature of its own answers as the one that it extends.
pub(super) fn is_or_answers_as(controller: &Controller, chip: &Controller) -> bool {
    controller.id == chip.id || (controller.signature.is_none() && controller.is_a(&chip.id))
}

/// The most general file that `own` extends without losing any of its guard.
fn plainest_as_guarded(own: &Controller) -> Controller {
    let ancestors = own.ancestors.iter().rev();
    let mut ancestors = ancestors.filter_map(|id| Controller::named(id).ok());
    let plainest = ancestors.find(|ancestor| ancestor.is_as_guarded_as(own));
    plainest.unwrap_or_else(|| own.clone())
}

/// Never 00 or FF, which a silent line gives, and with a period that no address wraps by.
fn pattern(bytes: usize) -> Vec<u8> {
    (0..bytes).map(|index| (index % 251) as u8 + 1).collect()
}

fn table_bytes(chip: &Controller) -> Option<usize> {
    chip.lut.as_ref()?.table_bytes()
}

fn ram_pixels(chip: &Controller) -> usize {
    chip.ram_size.map_or(0, |[width, height]| width * height)
}

fn lies_within(inner: Option<[usize; 2]>, outer: [usize; 2]) -> bool {
    inner.is_some_and(|inner| inner != outer && inner[0] <= outer[0] && inner[1] <= outer[1])
}
