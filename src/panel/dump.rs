//! Reading all of a panel's OTP, or the flash that takes its place.

use super::checks::Verdict;
use super::error::PanelError;
use super::read::blank;
use super::session::Session;
use crate::bus::Chips;
use crate::document::Flaw;
use crate::profile::Controller;
use crate::profile::controller::Flash;
use crate::profile::memory::Otp;
use crate::profile::step::Step;

impl Session<'_> {
    /// Fails, without any traffic, if this controller has no memory that can be read.
    pub fn check_dumpable(controller: &Controller) -> Result<(), PanelError> {
        Self::check_readable(controller, false)?;
        if controller.otp.is_none() && !controller.stands_in {
            return Err(no_known_read(controller));
        }
        Ok(())
    }

    /// Asks the chip which it is, and reads its memory twice over. A flash needs the panel's `setup`.
    pub fn dump(&mut self, setup: &[Step]) -> Result<Vec<u8>, PanelError> {
        let named = self.controller();
        Self::check_dumpable(&named)?;
        match self.identify() {
            // A flash has a data line of its own, which may be the only one that is wired.
            Err(PanelError::NoReadWire { .. }) if named.flash.is_some() => {}
            other => other?,
        }
        let controller = self.controller();
        let Some(otp) = &controller.otp else {
            return Err(no_known_read(&controller));
        };
        let [first, second] = match &controller.flash {
            Some(_) if named.flash.is_none() => return Err(flash_of_another_model(&controller)),
            Some(flash) => {
                self.power_up(setup)?;
                [self.read_flash(flash)?, self.read_flash(flash)?]
            }
            None => self.read_otp_twice(otp)?,
        };
        let total = first.len();
        let differing = first
            .iter()
            .zip(&second)
            .filter(|(one, other)| one != other)
            .count();
        if differing > 0 {
            return Err(PanelError::UnstableRead { differing, total });
        }
        let detail = format!("two reads of {total} bytes are equal");
        self.checks.record("read-twice", Verdict::Passed, detail);
        Ok(first)
    }

    fn read_otp_twice(&mut self, otp: &Otp) -> Result<[Vec<u8>; 2], PanelError> {
        if self.options.chips > 1 {
            self.require_read_wire(Chips::Second)?;
        }
        let reads = [self.read_otp(otp)?, self.read_otp(otp)?];
        self.restart()?;
        Ok(reads)
    }

    fn read_otp(&mut self, otp: &Otp) -> Result<Vec<u8>, PanelError> {
        let controller = self.controller();
        let mut dump = Vec::new();
        for chip in Chips::all(self.options.chips).each() {
            let mut share = Vec::new();
            for name in &otp.registers {
                share.extend(self.read_register(chip, &controller.registers[name])?);
            }
            if let Some(byte) = blank(&share)
                && !otp.may_be_blank
            {
                let what = "the OTP";
                return Err(PanelError::NoReadWire { chip, what, byte });
            }
            dump.extend(share);
        }
        Ok(dump)
    }

    fn read_flash(&mut self, flash: &Flash) -> Result<Vec<u8>, PanelError> {
        const FIRST_ADDRESS: [u8; 3] = [0; 3];
        self.driver.heed_stop()?;
        self.driver.flush_delay()?;
        let step = format!("wake the flash and read {} bytes", flash.bytes);
        self.driver.progress.explain(&step);
        self.driver.transfer(0, |wire, received| {
            wire.ask_flash(flash, flash.wake.0, &[], 0, received)
        })?;
        let dump = self.driver.transfer(flash.bytes, |wire, received| {
            wire.ask_flash(flash, flash.read.0, &FIRST_ADDRESS, flash.bytes, received)
        })?;
        match blank(&dump) {
            Some(byte) => Err(PanelError::NoFlashWire { byte }),
            None => Ok(dump),
        }
    }
}

fn no_known_read(controller: &Controller) -> PanelError {
    PanelError::Unsupported(Flaw::new(
        format!(
            "no way is known to read the memory of this {} controller, and a guess might write to it",
            controller.name
        ),
        "`epd status` reads its ID and its temperature",
    ))
}

fn flash_of_another_model(controller: &Controller) -> PanelError {
    PanelError::Wiring {
        message: format!(
            "the controller answers as {}, which has no OTP to read, and whose flash needs its own model's settings",
            controller.name
        ),
        hint: "check the model; `epd probe` lists those that fit",
    }
}
