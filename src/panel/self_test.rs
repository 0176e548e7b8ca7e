//! The tests that a controller runs on itself: its supply, its high voltage, and the glass.

use super::checks::Verdict;
use super::error::PanelError;
use super::identify::settled;
use super::session::Session;
use crate::bus::Chips;
use crate::document::Flaw;
use crate::profile::controller::{Register, register};
use crate::profile::field::{FieldValue, FieldValues, value_of};
use crate::profile::{Controller, Profile};

/// One test, and what its result means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SelfTest {
    Supply,
    HighVoltage,
    Glass,
}

impl SelfTest {
    pub const ALL: [Self; 3] = [Self::Supply, Self::HighVoltage, Self::Glass];

    /// The name of its check, which scripts rely on.
    pub fn name(self) -> &'static str {
        match self {
            Self::Supply => "supply",
            Self::HighVoltage => "high-voltage",
            Self::Glass => "unbroken-glass",
        }
    }

    /// None if its result is not among the fields.
    pub fn passed(self, fields: &FieldValues) -> Option<bool> {
        let field = match self {
            Self::Supply => "low_supply",
            Self::HighVoltage => "high_voltage_ready",
            Self::Glass => "glass_intact",
        };
        let is_set = value_of(fields, field).and_then(FieldValue::as_flag)?;
        Some(if self == Self::Supply {
            !is_set
        } else {
            is_set
        })
    }

    fn success(self) -> &'static str {
        match self {
            Self::Supply => "the controller finds its supply high enough",
            Self::HighVoltage => "the controller finds that its high voltage has come up",
            Self::Glass => "the loop round the glass is whole",
        }
    }

    pub fn failure(self) -> &'static str {
        match self {
            Self::Supply => "the controller finds its supply too low",
            Self::HighVoltage => "the controller finds that its high voltage has not come up",
            Self::Glass => {
                "the loop round the glass is open: the glass is cracked, or this panel has no loop"
            }
        }
    }

    fn hint(self) -> &'static str {
        match self {
            Self::Supply => {
                "measure the 3.3 V at the panel, and shorten its supply and ground wires"
            }
            Self::HighVoltage => {
                "check the flat cable, the supply under load and the board's booster resistor switch"
            }
            Self::Glass => "look for a crack along the edge of the glass",
        }
    }
}

impl Session<'_> {
    /// Runs the tests that the chip has, and records each as a check. Where the wiring allows no
    /// reading they are skipped. The controller loses its settings.
    pub fn self_test(&mut self, profile: &Profile) -> Result<(), PanelError> {
        if profile.controller.presumed().reads.is_none() {
            return Ok(());
        }
        let fields = match self.read_self_tests(profile) {
            Err(error) if error.is_unreadable() => {
                let name = SelfTest::Supply.name();
                self.checks
                    .record(name, Verdict::Skipped, "no answer on the read wire");
                return Ok(());
            }
            other => other?,
        };
        let mut result = Ok(());
        for test in SelfTest::ALL {
            match test.passed(&fields) {
                None => {}
                Some(true) => self
                    .checks
                    .record(test.name(), Verdict::Passed, test.success()),
                // A panel need not wire the loop, and then a healthy one reads the same.
                Some(false) if test == SelfTest::Glass && !profile.glass.has_loop => {
                    self.checks
                        .record(test.name(), Verdict::Skipped, test.failure());
                    self.driver.progress.warn(test.failure());
                }
                Some(false) => {
                    self.checks
                        .record(test.name(), Verdict::Failed, test.failure());
                    let flaw = Flaw::new(test.failure(), test.hint());
                    result = result.and(Err(PanelError::Mismatch(flaw)));
                }
            }
        }
        result
    }

    fn read_self_tests(&mut self, profile: &Profile) -> Result<FieldValues, PanelError> {
        let chip = self.chip_under_test()?;
        let names = [register::GLASS, register::SUPPLY];
        let registers: Vec<&Register> = names
            .iter()
            .filter_map(|name| chip.registers.get(*name))
            .collect();
        let needs_power = registers.iter().any(|register| register.needs_power);
        if needs_power {
            self.power_up(profile.full_mode().setup())?;
        }
        let mut fields = FieldValues::new();
        for register in registers {
            fields.extend(self.read_fields(Chips::First, register)?);
        }
        if needs_power {
            self.run(&self.controller().power_off)?;
        }
        Ok(fields)
    }

    /// As much as its ID says of the chip. Unlike `identify`, this leaves the picture in its RAM.
    fn chip_under_test(&mut self) -> Result<Controller, PanelError> {
        let own = self.controller();
        // Every Solomon has the same tests.
        if own.echo.is_some() {
            self.require_read_wire(Chips::First)?;
            return Ok((*own).clone());
        }
        Ok(settled(&own, &self.tell_by_signature()?))
    }
}
