//! Reading a controller's registers.

use std::time::Duration;

use super::error::PanelError;
use super::readings::{PLAUSIBLE_C, Readings, Temperature, TemperatureSource};
use super::session::Session;
use crate::bus::Chips;
use crate::document::Flaw;
use crate::link::Read;
use crate::profile::Controller;
use crate::profile::controller::{Register, register};
use crate::profile::field::{FieldValues, decode_all};
use crate::profile::step::{Step, WaitKind};

/// Allowed for an answer where BUSY cannot be watched. Drivers that use a fixed delay allow less.
const UNWATCHED_ANSWER: Duration = Duration::from_millis(100);
/// What Waveshare's drivers send when they read nothing.
const ASSUMED_C: f64 = 25.0;

/// The byte that `answer` consists of, if it is what a line with nothing on it gives.
pub(super) fn blank(answer: &[u8]) -> Option<u8> {
    [0x00, 0xFF]
        .into_iter()
        .find(|blank| answer.iter().all(|byte| byte == blank))
}

pub(super) fn unreadable(controller: &Controller) -> PanelError {
    PanelError::Unsupported(Flaw::new(
        format!(
            "this panel cannot be read: no way is known to read {} over its serial bus",
            controller.name
        ),
        "`epd probe` and `epd test-pattern` check it through BUSY, and `epd lut show` has any waveform in its profile",
    ))
}

impl Session<'_> {
    /// Sends a command, and reads its answer at once.
    pub(super) fn read(
        &mut self,
        chip: Chips,
        command: u8,
        count: usize,
    ) -> Result<Vec<u8>, PanelError> {
        let cs_per_byte = self.cs_per_byte()?;
        self.read_framed(chip, command, count, cs_per_byte, &[])
    }

    fn cs_per_byte(&self) -> Result<bool, PanelError> {
        let controller = self.controller();
        match controller.reads {
            Some(reads) => Ok(reads.cs_per_byte),
            None => Err(unreadable(&controller)),
        }
    }

    /// `between` runs after the command and before its answer.
    pub(super) fn read_framed(
        &mut self,
        chip: Chips,
        command: u8,
        count: usize,
        cs_per_byte: bool,
        between: &[Step],
    ) -> Result<Vec<u8>, PanelError> {
        // Once CS has risen, such a panel would obey whatever the floating line spells.
        if self.options.lacks_dc && (cs_per_byte || !between.is_empty()) {
            return Err(PanelError::Unsupported(Flaw::new(
                "no way is known to read this controller on a bus with no D/C line",
                "`epd test-pattern` checks it through BUSY",
            )));
        }
        self.driver.heed_stop()?;
        self.make_ready()?;
        self.driver.flush_delay()?;
        let step = format!("read {count} bytes from {chip} with {command:02X}");
        self.driver.progress.explain(&step);
        let mut read = Read {
            chip,
            command: Some(command),
            count,
            cs_per_byte,
        };
        if !between.is_empty() {
            self.ask_and_wait(chip, command, between)?;
            read.command = None;
        }
        self.driver
            .transfer(count, |wire, received| wire.read(command, read, received))
    }

    fn ask_and_wait(&mut self, chip: Chips, command: u8, steps: &[Step]) -> Result<(), PanelError> {
        self.driver.wire.ask(chip, command, chip != Chips::First)?;
        self.driver.wire.last_command = command;
        let watches_busy = steps.iter().any(|step| matches!(step, Step::Wait(_)));
        if watches_busy && self.options.poll.is_some() {
            // A poll would take the place of the command whose answer is awaited.
            self.pause(UNWATCHED_ANSWER)?;
        } else {
            self.run(steps)?;
        }
        self.driver.flush_delay()
    }

    /// The answer without its dummy bytes.
    pub(super) fn read_register(
        &mut self,
        chip: Chips,
        register: &Register,
    ) -> Result<Vec<u8>, PanelError> {
        let cs_per_byte = register.cs_per_byte.unwrap_or(self.cs_per_byte()?);
        self.make_ready()?;
        self.run(&register.before)?;
        let count = register.dummy_bytes + register.bytes;
        let mut answer =
            self.read_framed(chip, register.read.0, count, cs_per_byte, &register.between)?;
        Ok(answer.split_off(register.dummy_bytes))
    }

    pub(super) fn read_fields(
        &mut self,
        chip: Chips,
        register: &Register,
    ) -> Result<FieldValues, PanelError> {
        let answer = self.read_register(chip, register)?;
        Ok(decode_all(&register.fields, &answer, 0))
    }

    /// Reads a register that is never all zeros or all ones, and returns its fields.
    pub(super) fn require_read_wire(&mut self, chip: Chips) -> Result<FieldValues, PanelError> {
        let controller = self.controller();
        let reads = controller.reads.ok_or_else(|| unreadable(&controller))?;
        let register = &controller.registers[reads.proven_by.register()];
        let answer = self.read_register(chip, register)?;
        match blank(&answer) {
            Some(byte) => Err(PanelError::NoReadWire {
                chip,
                what: reads.proven_by.description(),
                byte,
            }),
            None => Ok(decode_all(&register.fields, &answer, 0)),
        }
    }

    /// None if the controller or the wiring allows no reading now.
    pub fn read_temperature(&mut self) -> Result<Option<f64>, PanelError> {
        let controller = self.controller();
        let Some(register) = controller.registers.get(register::TEMPERATURE) else {
            return Ok(None);
        };
        if register.needs_power && !self.driver.wire.boosters.any_is_on() {
            return Ok(None);
        }
        match self.require_read_wire(Chips::First) {
            Err(error) if error.is_unreadable() => return Ok(None),
            other => other?,
        };
        let fields = self.read_fields(Chips::First, register)?;
        Ok(fields.first().and_then(|(_, value)| value.as_number()))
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
                readings.set(name, self.read_first_byte(*chip, *command)?.into());
            }
            Step::Send(send) => {
                let data = send.bytes.data(&|name| readings.get(name));
                self.send(send.chips, send.bytes.command, &data)?;
            }
            other => self.run_fixed(other)?,
        }
        Ok(())
    }

    /// For a profile's own read, which waits wherever the controller's file does for that command.
    fn read_first_byte(&mut self, chip: Chips, command: u8) -> Result<u8, PanelError> {
        let controller = self.controller();
        let mut registers = controller.registers.values();
        let known = registers.find(|register| register.read.0 == command);
        let between = known.map_or(&[][..], |register| &register.between);
        let answer = self.read_framed(chip, command, 1, self.cs_per_byte()?, between)?;
        Ok(answer[0])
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

    /// Turns the booster on with the panel's own settings, which `setup` sends.
    pub(super) fn power_up(&mut self, setup: &[Step]) -> Result<(), PanelError> {
        self.may_be_powered = true;
        let mut readings = Readings::default();
        for step in setup {
            self.run_reading(step, None, &mut readings)?;
        }
        let has_powered = setup.iter().any(|step| step.is_wait(WaitKind::PowerOn));
        if has_powered && self.driver.wire.boosters.any_is_on() {
            return Ok(());
        }
        self.run(&self.controller().power_on)
    }
}
