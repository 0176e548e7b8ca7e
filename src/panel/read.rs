//! Reading registers, OTP and flash.

use std::time::Duration;

use super::checks::Verdict;
use super::error::PanelError;
use super::readings::{PLAUSIBLE_C, Readings, Temperature, TemperatureSource};
use super::session::Session;
use crate::bus::Chips;
use crate::document::Flaw;
use crate::link::Read;
use crate::profile::Controller;
use crate::profile::controller::{Flash, Register};
use crate::profile::field::{Fields, decode_all};
use crate::profile::step::{Step, Wait, WaitKind};

/// Allowed for an answer where BUSY cannot be watched. Drivers that use a fixed delay allow less.
const UNWATCHED_ANSWER: Duration = Duration::from_millis(100);

/// What Waveshare's drivers send when they read nothing.
const ASSUMED_C: f64 = 25.0;

/// Each chip's registers, decoded.
pub type Status = Vec<Fields>;

/// The byte that `answer` consists of, if it is what a line with nothing on it gives.
pub(super) fn blank(answer: &[u8]) -> Option<u8> {
    [0x00, 0xFF]
        .into_iter()
        .find(|blank| answer.iter().all(|byte| byte == blank))
}

fn unreadable(controller: &Controller) -> PanelError {
    PanelError::Unsupported(Flaw::new(
        format!(
            "this panel cannot be read: no way is known to read {} over its serial bus",
            controller.name
        ),
        "`epd probe` and `epd test-pattern` check it through BUSY, and `epd lut show` has any waveform in its profile",
    ))
}

impl Session<'_> {
    /// Fails, without any traffic, if there is no `status` or no `read-otp` on this controller.
    pub fn check_readable(controller: &Controller, measure_vcom: bool) -> Result<(), PanelError> {
        if controller.reads.is_none() {
            return Err(unreadable(controller));
        }
        if measure_vcom && !controller.registers.contains_key("vcom") {
            let message = format!("{} cannot measure VCOM", controller.name);
            return Err(PanelError::Unsupported(Flaw::new(
                message,
                "`epd read-otp` shows the stored value",
            )));
        }
        Ok(())
    }

    /// `between` runs after the command and before its answer.
    pub(super) fn read(
        &mut self,
        chip: Chips,
        command: u8,
        count: usize,
        between: &[Step],
    ) -> Result<Vec<u8>, PanelError> {
        let reads = self
            .driver
            .wire
            .controller
            .reads
            .ok_or_else(|| unreadable(&self.driver.wire.controller))?;
        self.driver.heed_stop()?;
        self.make_ready()?;
        self.driver.flush_delay()?;
        self.driver.progress.explain(&format!(
            "read {count} bytes from {chip} with {command:02X}"
        ));
        if !between.is_empty() {
            self.driver.wire.ask(chip, command, chip != Chips::First)?;
            self.driver.wire.last_command = command;
            match self.options.poll {
                // A poll would take the place of the command whose answer is awaited.
                Some(_) => self.pause(UNWATCHED_ANSWER)?,
                None => self.run(between)?,
            }
            self.driver.flush_delay()?;
        }
        let read = Read {
            chip,
            command: between.is_empty().then_some(command),
            count,
            cs_per_byte: reads.cs_per_byte,
        };
        self.driver
            .transfer(count, |wire, received| wire.read(command, read, received))
    }

    fn read_register(&mut self, chip: Chips, register: &Register) -> Result<Vec<u8>, PanelError> {
        self.make_ready()?;
        self.run(&register.before)?;
        let count = register.dummy_bytes + register.bytes;
        Ok(self
            .read(chip, register.read.0, count, &register.between)?
            .split_off(register.dummy_bytes))
    }

    /// Returns the status register's fields. It is never all zeros or all ones.
    pub(super) fn require_read_wire(&mut self, chip: Chips) -> Result<Fields, PanelError> {
        let controller = self.controller();
        let register = controller
            .registers
            .get("status")
            .ok_or_else(|| unreadable(&controller))?;
        let answer = self.read_register(chip, register)?;
        if let Some(byte) = blank(&answer) {
            return Err(PanelError::NoReadWire {
                chip,
                what: "the status register",
                byte,
            });
        }
        Ok(decode_all(&register.fields, &answer, 0))
    }

    /// None if the controller or the wiring allows no reading.
    pub fn read_temperature(&mut self) -> Result<Option<f64>, PanelError> {
        let controller = self.controller();
        let Some(register) = controller.registers.get("temperature") else {
            return Ok(None);
        };
        match self.require_read_wire(Chips::First) {
            Err(error) if error.is_unreadable() => return Ok(None),
            other => other?,
        };
        let answer = self.read_register(Chips::First, register)?;
        Ok(decode_all(&register.fields, &answer, 0)
            .first()
            .and_then(|(_, value)| value.as_number()))
    }

    /// Runs a step that may read a value or send one, but no plane.
    pub(super) fn run_reading(
        &mut self,
        step: &Step,
        given_c: Option<f64>,
        readings: &mut Readings,
    ) -> Result<(), PanelError> {
        match step {
            Step::ReadTemperature => readings.set_temperature(self.choose_temperature(given_c)?),
            Step::Read {
                command,
                name,
                chip,
            } => {
                self.require_read_wire(*chip)?;
                let answer = self.read(*chip, *command, 1, &[])?;
                readings.set(name, answer[0].into());
            }
            Step::Send(send) => {
                let data = send.bytes.data(&|name| readings.get(name));
                self.send(send.chips, send.bytes.command, &data)?;
            }
            other => self.run_fixed(other)?,
        }
        Ok(())
    }

    fn choose_temperature(&mut self, given_c: Option<f64>) -> Result<Temperature, PanelError> {
        if let Some(celsius) = given_c {
            let source = TemperatureSource::Given;
            return Ok(Temperature { celsius, source });
        }
        let why = match self.read_temperature()? {
            Some(celsius) if PLAUSIBLE_C.contains(&celsius) => {
                let source = TemperatureSource::Read;
                return Ok(Temperature { celsius, source });
            }
            Some(celsius) => format!("the panel reports an implausible {celsius} C"),
            None => "the temperature cannot be read with this wiring".to_owned(),
        };
        self.driver.progress.warn(&format!(
            "{why}, so {ASSUMED_C} C is assumed; give the real one with --temperature"
        ));
        Ok(Temperature {
            celsius: ASSUMED_C,
            source: TemperatureSource::Assumed,
        })
    }

    /// Turns the booster on with the panel's own settings.
    fn power_up(&mut self, setup: &[Step]) -> Result<(), PanelError> {
        self.may_be_powered = true;
        let mut readings = Readings::default();
        setup
            .iter()
            .try_for_each(|step| self.run_reading(step, None, &mut readings))?;
        if setup.iter().any(|step| step.is_wait(WaitKind::PowerOn)) {
            return Ok(());
        }
        self.run(&self.controller().power_on)
    }

    /// `setup` is the panel's init. Without it, whatever needs the booster is left out.
    pub fn status(
        &mut self,
        setup: Option<&[Step]>,
        measure_vcom: bool,
    ) -> Result<Status, PanelError> {
        let controller = self.controller();
        Self::check_readable(&controller, measure_vcom)?;
        self.require_read_wire(Chips::First)?;
        let wanted = |(name, register): &(&String, &Register)| {
            !register.fields.is_empty() && (measure_vcom || *name != "vcom")
        };
        let (powered, unpowered): (Vec<&Register>, Vec<&Register>) = controller
            .registers
            .iter()
            .filter(wanted)
            .map(|(_, register)| register)
            .partition(|register| register.needs_power);
        let mut status = vec![self.read_fields(Chips::First, &unpowered)?];
        if self.options.chips > 1 {
            // BUSY is the first chip's, so the second is asked only what needs no waiting.
            let instant: Vec<&Register> = unpowered
                .into_iter()
                .filter(|register| register.between.is_empty())
                .collect();
            match self.require_read_wire(Chips::Second) {
                Ok(_) => status.push(self.read_fields(Chips::Second, &instant)?),
                Err(error @ PanelError::NoReadWire { .. }) => self
                    .driver
                    .progress
                    .warn(&format!("{error}; check that chip select's wire")),
                Err(error) => return Err(error),
            }
        }
        if let Some(setup) = setup.filter(|_| !powered.is_empty()) {
            self.power_up(setup)?;
            status[0].extend(self.read_fields(Chips::First, &powered)?);
        }
        Ok(status)
    }

    fn read_fields(&mut self, chip: Chips, registers: &[&Register]) -> Result<Fields, PanelError> {
        let mut fields = Fields::new();
        for register in registers {
            fields.extend(decode_all(
                &register.fields,
                &self.read_register(chip, register)?,
                0,
            ));
        }
        Ok(fields)
    }

    /// Reads the OTP, or the flash that takes its place, twice over. A flash needs `setup`.
    pub fn dump(&mut self, setup: &[Step]) -> Result<Vec<u8>, PanelError> {
        let controller = self.controller();
        Self::check_readable(&controller, false)?;
        let (first, second) = match &controller.flash {
            Some(flash) => {
                self.power_up(setup)?;
                (self.read_flash(flash)?, self.read_flash(flash)?)
            }
            None => {
                Chips::all(self.options.chips)
                    .each()
                    .try_for_each(|chip| self.require_read_wire(chip).map(drop))?;
                let reads = (self.read_otp()?, self.read_otp()?);
                // Nothing says that a controller takes commands again after an OTP read.
                self.run(&controller.reset)?;
                self.wait(Wait::new(WaitKind::Idle))?;
                reads
            }
        };
        let (differing, total) = (
            first
                .iter()
                .zip(&second)
                .filter(|(one, other)| one != other)
                .count(),
            first.len(),
        );
        if differing > 0 {
            return Err(PanelError::UnstableRead { differing, total });
        }
        self.checks.record(
            "read-twice",
            Verdict::Passed,
            format!("two reads of {total} bytes are equal"),
        );
        Ok(first)
    }

    fn read_otp(&mut self) -> Result<Vec<u8>, PanelError> {
        let controller = self.controller();
        let otp = controller
            .otp
            .as_ref()
            .ok_or_else(|| unreadable(&controller))?;
        let mut dump = Vec::new();
        for chip in Chips::all(self.options.chips).each() {
            let start = dump.len();
            for name in &otp.registers {
                dump.extend(self.read_register(chip, &controller.registers[name])?);
            }
            if let Some(byte) = blank(&dump[start..]).filter(|_| !otp.may_be_blank) {
                return Err(PanelError::NoReadWire {
                    chip,
                    what: "the OTP",
                    byte,
                });
            }
        }
        Ok(dump)
    }

    fn read_flash(&mut self, flash: &Flash) -> Result<Vec<u8>, PanelError> {
        self.driver.heed_stop()?;
        self.driver.flush_delay()?;
        self.driver
            .progress
            .explain(&format!("wake the flash and read {} bytes", flash.bytes));
        self.driver.transfer(0, |wire, received| {
            wire.ask_flash(flash, flash.wake.0, &[], 0, received)
        })?;
        let dump = self.driver.transfer(flash.bytes, |wire, received| {
            wire.ask_flash(flash, flash.read.0, &[0; 3], flash.bytes, received)
        })?;
        blank(&dump).map_or(Ok(dump), |byte| Err(PanelError::NoFlashWire { byte }))
    }
}
