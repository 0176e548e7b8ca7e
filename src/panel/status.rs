//! Reading every register that has fields: temperature, revisions, flags and self-tests.

use super::error::PanelError;
use super::read::unreadable;
use super::readings::PLAUSIBLE_C;
use super::session::Session;
use crate::bus::Chips;
use crate::document::Flaw;
use crate::profile::Controller;
use crate::profile::controller::{Register, register};
use crate::profile::field::{FieldValue, FieldValues, value_of};
use crate::profile::step::Step;

/// Each chip's registers, decoded.
pub type Status = Vec<FieldValues>;

impl Session<'_> {
    /// Fails, without any traffic, if this controller has no status to read.
    pub fn check_readable(controller: &Controller, measure_vcom: bool) -> Result<(), PanelError> {
        let presumed = controller.presumed();
        if presumed.reads.is_none() {
            return Err(unreadable(&presumed));
        }
        let mut chips = presumed.members();
        chips.push(presumed.clone());
        let may_measure = chips
            .iter()
            .any(|chip| chip.registers.contains_key(register::VCOM));
        if measure_vcom && !may_measure {
            return Err(cannot_measure(&presumed));
        }
        Ok(())
    }

    /// `setup` is the panel's init. Without it, whatever needs the booster is left out.
    pub fn status(
        &mut self,
        setup: Option<&[Step]>,
        measure_vcom: bool,
    ) -> Result<Status, PanelError> {
        let named = self.controller();
        Self::check_readable(&named, measure_vcom)?;
        self.identify()?;
        let controller = self.controller();
        // An init is for the chip that its profile names, and might overdrive another.
        let suits_setup =
            named.stands_in || controller.is_a(&named.id) || named.is_a(&controller.id);
        let setup = setup.filter(|_| suits_setup);
        let can_measure = setup.is_some() && controller.registers.contains_key(register::VCOM);
        if measure_vcom && !can_measure {
            return Err(cannot_measure(&controller));
        }

        let mut registers: Vec<&Register> = Vec::new();
        for (name, register) in &controller.registers {
            if !register.fields.is_empty() && (measure_vcom || name != register::VCOM) {
                registers.push(register);
            }
        }
        let (powered, unpowered): (Vec<_>, Vec<_>) = registers
            .into_iter()
            .partition(|register| register.needs_power);
        let mut status = vec![self.read_first_chip(&unpowered)?];
        if self.options.chips > 1 {
            status.extend(self.read_second_chip(&unpowered)?);
        }
        if let Some(setup) = setup
            && !powered.is_empty()
        {
            self.power_up(setup)?;
            status[0].extend(self.read_all(Chips::First, &powered)?);
        }
        Ok(status)
    }

    /// One colour chip has been seen to report 97 C at its first power-up, until it was reset.
    fn read_first_chip(&mut self, registers: &[&Register]) -> Result<FieldValues, PanelError> {
        self.require_read_wire(Chips::First)?;
        let fields = self.read_all(Chips::First, registers)?;
        let celsius = value_of(&fields, "temperature_c").and_then(FieldValue::as_number);
        if celsius.is_none_or(|celsius| PLAUSIBLE_C.contains(&celsius)) {
            return Ok(fields);
        }
        self.restart()?;
        self.read_all(Chips::First, registers)
    }

    /// None, with a warning, if it does not answer.
    fn read_second_chip(
        &mut self,
        registers: &[&Register],
    ) -> Result<Option<FieldValues>, PanelError> {
        match self.require_read_wire(Chips::Second) {
            Err(error @ PanelError::NoReadWire { .. }) => {
                let warning = format!("{error}; check that chip select's wire");
                self.driver.progress.warn(&warning);
                return Ok(None);
            }
            other => other?,
        };
        // BUSY is the first chip's, so the second is asked only what needs no waiting.
        let mut instant = registers.to_vec();
        instant.retain(|register| {
            let mut steps = register.before.iter().chain(&register.between);
            !steps.any(|step| matches!(step, Step::Wait(_)))
        });
        Ok(Some(self.read_all(Chips::Second, &instant)?))
    }

    fn read_all(
        &mut self,
        chip: Chips,
        registers: &[&Register],
    ) -> Result<FieldValues, PanelError> {
        let mut fields = FieldValues::new();
        for register in registers {
            fields.extend(self.read_fields(chip, register)?);
        }
        Ok(fields)
    }
}

fn cannot_measure(controller: &Controller) -> PanelError {
    PanelError::Unsupported(Flaw::new(
        format!(
            "no way is known to make {} measure VCOM on this panel",
            controller.name
        ),
        "`epd read-otp` shows the stored value",
    ))
}
