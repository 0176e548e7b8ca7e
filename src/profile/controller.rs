//! What a controller decides, whichever glass it drives.
//!
//! Controllers are built in and cannot be replaced by a user's file, as they hold the guard.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::builtin::{self, BuiltIn};
use super::field::Field;
use super::memory::{Bits, LutFormat, Otp};
use super::step::Step;
use super::template::Template;
use crate::bus::Level;
use crate::document::hex::Byte;
use crate::document::{Document, DocumentError, Flaw, closest};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Controller {
    pub format: i64,
    /// The file's name.
    #[serde(skip)]
    pub id: String,
    pub name: String,
    /// The file that supplies every key this one leaves out.
    extends: Option<String>,
    pub family: String,
    pub sources: Vec<String>,
    /// Which of the simulator's chips stands in for it.
    pub simulator: Simulated,
    /// Where the driver board's booster resistor switch belongs.
    pub booster_resistor: String,

    /// The level that means busy.
    pub busy: Level,
    /// A datasheet promises BUSY pulses besides the refresh, so a missing one is a fault.
    #[serde(default)]
    pub busy_documented: bool,
    /// A command that makes BUSY pulse without any high voltage.
    pub knock: Byte,
    /// The knock is promised only with the booster on, so it cannot prove the link.
    #[serde(default)]
    pub knock_needs_power: bool,
    /// BUSY stays at its busy level for as long as the booster is off.
    #[serde(default)]
    pub idles_busy_when_off: bool,
    pub proof: ProofCommands,
    /// A command that some panels need before their BUSY pin moves.
    pub poll: Option<Byte>,
    /// A write clock that every panel with this controller takes.
    pub clock_hz: u32,
    /// The commands that take pixels.
    pub ram: Vec<Byte>,
    pub ram_bits: Option<usize>,
    pub forbidden: Vec<Forbidden>,

    /// The commands that switch the high voltage. The last that matches counts.
    pub booster: Vec<Switch>,
    pub reset: Vec<Step>,
    pub power_on: Vec<Step>,
    pub power_off: Vec<Step>,
    pub sleep: Vec<Step>,
    /// For profiles to `run`.
    #[serde(default)]
    pub sequences: BTreeMap<String, Vec<Step>>,

    pub told_temperature: Option<ToldTemperature>,

    pub reads: Option<Reads>,
    #[serde(default)]
    pub registers: BTreeMap<String, Register>,
    /// Answers that together tell this controller from its relatives.
    #[serde(default)]
    pub signature: Vec<Mark>,
    pub read_back: Option<ReadBack>,
    pub flash: Option<Flash>,
    pub otp: Option<Otp>,
    pub lut: Option<LutFormat>,
}

/// The chips that the simulator has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Simulated {
    Uc8151,
    Uc8159,
    Uc8179,
    /// The UC8151's commands, at any size and with no reads.
    Uc8151Like,
    /// The UC8179's commands, at any size and with no reads.
    Uc8179Like,
    /// Only power, refresh, BUSY and sleep.
    UltrachipProtocol,
    /// The same, with BUSY low for as long as the booster is off.
    Il0376f,
    Il3829,
    /// The IL3829's commands, at any size.
    Il3829Like,
    Ssd1675,
    /// The SSD1675's commands, at any size and with no reads.
    Ssd1675Like,
}

impl Simulated {
    /// Whether its RAM is not modelled.
    pub fn is_protocol_only(self) -> bool {
        matches!(self, Self::UltrachipProtocol | Self::Il0376f)
    }
}

/// Commands that do something irreversible.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Forbidden {
    pub commands: Vec<Byte>,
    /// Forbidden only with one of these bits set in the first data byte.
    pub with_bits: Option<Byte>,
    pub why: String,
}

/// What may be sent before the link is proven, besides the knock and the poll. Each command must
/// be harmless on every controller and on a flash chip, and have at most one data byte.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProofCommands {
    pub power_on: Vec<Template>,
    pub power_off: Vec<Template>,
    /// A command that does nothing with the knock or the power-on command as its data.
    pub ignores_data: Byte,
}

/// A command that switches the high voltage.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Switch {
    pub command: Byte,
    /// Only if that earlier command had one of those bits set in its first data byte.
    pub staged: Option<Bits>,
    /// Without a data byte the command is ignored.
    #[serde(default)]
    pub needs_data: bool,
    pub on: bool,
}

/// How a controller is given a temperature in place of its own measurement.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToldTemperature {
    /// They send `{temperature}`.
    pub steps: Vec<Step>,
    /// The bits that load a waveform for the temperature, where a refresh does not do so itself.
    pub load: Option<Bits>,
    /// The bits that would measure the temperature again, over the given value.
    pub measure: Option<Bits>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reads {
    pub clock_hz: u32,
    /// CS is raised after every byte of an answer.
    pub cs_per_byte: bool,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Register {
    pub read: Byte,
    pub bytes: usize,
    #[serde(default)]
    pub dummy_bytes: usize,
    #[serde(default)]
    pub needs_power: bool,
    #[serde(default)]
    pub before: Vec<Step>,
    /// Delays and waits between the command and its answer.
    #[serde(default)]
    pub between: Vec<Step>,
    #[serde(default)]
    pub fields: Vec<Field>,
}

/// A test on the answer to a command: that its last byte has given bits, or else that there is one.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mark {
    pub read: Byte,
    pub bytes: usize,
    pub mask: Option<Byte>,
    pub last_is: Option<Byte>,
    /// The test must fail.
    #[serde(default)]
    pub not: bool,
}

/// How pixels are read back from RAM.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReadBack {
    /// Commands to repeat as they were sent before the plane.
    pub addressing: Vec<Byte>,
    /// Takes the position of the plane's command in `ram`.
    pub select: Byte,
    pub read: Byte,
    pub dummy_bytes: usize,
}

/// A SPI flash on the second chip select.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Flash {
    /// Takes 01 to open the way to the flash and 00 to close it.
    pub gate: Byte,
    pub wake: Byte,
    pub read: Byte,
    /// The only opcodes that may reach the flash.
    pub allowed: Vec<Byte>,
    pub bytes: usize,
}

impl Controller {
    /// Loads a built-in controller by its file's name or an alias, in any letter case.
    pub fn named(name: &str) -> Result<Self, Flaw> {
        let file = builtin::controller(name).ok_or_else(|| unknown_controller(name))?;
        Self::load(file).map_err(|error| Flaw::new(error.to_string(), error.hint))
    }

    pub fn all() -> Result<Vec<Self>, DocumentError> {
        builtin::CONTROLLERS.iter().map(Self::load).collect()
    }

    fn load(file: &BuiltIn) -> Result<Self, DocumentError> {
        let mut table = inherited_table(file)?;
        table.remove("aliases");
        let controller: Self = table.try_into().map_err(|error: toml::de::Error| {
            DocumentError::new(
                file.name,
                error.to_string(),
                "correct this controller's file",
            )
        })?;
        Ok(Self {
            id: file.name.to_owned(),
            ..controller
        })
    }

    /// Whether this is a family's own file, which stands for any member.
    pub fn is_family(&self) -> bool {
        self.extends.is_none()
    }

    /// Refuses a command that would do something irreversible.
    pub fn permit(&self, command: u8, data: &[u8]) -> Result<(), Flaw> {
        let applies = |rule: &&Forbidden| {
            rule.commands.contains(&Byte(command)) && has_bits(data, rule.with_bits)
        };
        match self.forbidden.iter().find(applies) {
            None => Ok(()),
            Some(rule) => Err(Flaw::harmful(
                format!("command {command:02X} is forbidden: it {}", rule.why),
                format!(
                    "remove it, or check that the controller is really {}; epd sends nothing irreversible",
                    self.name
                ),
            )),
        }
    }
}

fn has_bits(data: &[u8], bits: Option<Byte>) -> bool {
    bits.is_none_or(|bits| data.first().is_some_and(|first| bits.0 & first != 0))
}

fn unknown_controller(name: &str) -> Flaw {
    let known: Vec<&str> = builtin::CONTROLLERS.iter().map(|file| file.name).collect();
    let near = closest(name, known.iter().copied());
    let near = near
        .first()
        .map(|near| format!("did you mean {near}? "))
        .unwrap_or_default();
    Flaw::new(
        format!("controller `{name}` is unknown"),
        format!(
            "{near}Name one of {}; for any other, name its family",
            known.join(", ")
        ),
    )
}

/// A file's keys laid over those it extends. Guards and sequences add up instead.
fn inherited_table(file: &BuiltIn) -> Result<toml::Table, DocumentError> {
    let own: toml::Table = Document::new(file.name, file.text).parse()?;
    let Some(parent) = own.get("extends").and_then(toml::Value::as_str) else {
        return Ok(own);
    };
    let parent = builtin::controller(parent).ok_or_else(|| {
        DocumentError::new(
            file.name,
            format!("extends unknown `{parent}`"),
            "name a controller",
        )
    })?;
    let mut table = inherited_table(parent)?;
    for (key, value) in own {
        match (key.as_str(), table.get_mut(&key), value) {
            ("forbidden", Some(toml::Value::Array(old)), toml::Value::Array(new)) => {
                old.extend(new)
            }
            ("sequences", Some(toml::Value::Table(old)), toml::Value::Table(new)) => {
                old.extend(new)
            }
            (_, _, value) => drop(table.insert(key, value)),
        }
    }
    Ok(table)
}
