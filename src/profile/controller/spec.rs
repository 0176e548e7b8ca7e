//! One controller, as its file and those that it extends describe it.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::reads::{Echo, Flash, ReadBack, Reads, Register, Signature};
use super::settings::{Border, Forbidden, ProofCommands, Switch, ToldTemperature};
use super::simulated::Simulated;
use crate::bus::Level;
use crate::document::Flaw;
use crate::document::hex::Byte;
use crate::profile::lut_format::LutFormat;
use crate::profile::memory::Otp;
use crate::profile::step::Step;
use crate::profile::template::Template;

/// A controller chip, or a group of them that one file stands in for.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Controller {
    pub format: i64,
    /// The file's name.
    #[serde(skip)]
    pub id: String,
    /// The files that it extends, its parent first and its family last.
    #[serde(skip)]
    pub ancestors: Vec<String>,
    #[serde(skip)]
    pub standing: Standing,
    pub name: String,
    pub family: String,
    /// The file is for any of the controllers that extend it, and is no chip itself.
    #[serde(default)]
    pub stands_in: bool,
    pub sources: Vec<String>,
    /// Why its reads rest on less than a datasheet.
    pub second_hand: Option<String>,
    /// Which of the simulator's chips plays its part.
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
    /// Another, which a probe tries if the first gets no answer.
    pub second_knock: Option<Template>,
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

    /// What each command is for, in a few words.
    pub commands: BTreeMap<Byte, String>,
    /// A second chip on the same select takes each command plus this.
    pub second_chip_adds: Option<Byte>,
    /// The commands that take pixels.
    pub ram: Vec<Byte>,
    pub ram_bits: Option<usize>,
    /// Width and height in pixels, where a source gives them.
    pub ram_size: Option<[usize; 2]>,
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
    pub border: Option<Border>,

    pub reads: Option<Reads>,
    #[serde(default)]
    pub registers: BTreeMap<String, Register>,
    pub signature: Option<Signature>,
    pub echo: Option<Echo>,
    pub read_back: Option<ReadBack>,
    /// The command that reads a CRC of the planes sent since the last reset.
    pub frame_crc: Option<Byte>,
    pub flash: Option<Flash>,
    pub otp: Option<Otp>,
    pub lut: Option<LutFormat>,
}

/// Why a panel is taken to have this controller.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Standing {
    /// A profile or a LUT file names it.
    #[default]
    Named,
    /// A profile names a group, and guesses at the member with this id.
    Likely(String),
    /// The chip's own answers fit the controllers with these names. With none, they fit no known one.
    Answered(Vec<String>),
}

impl Controller {
    /// Whether this is a family's own file, which stands for any member.
    pub fn is_family(&self) -> bool {
        self.ancestors.is_empty()
    }

    /// Whether this is the controller `id`, or extends it.
    pub fn is_a(&self, id: &str) -> bool {
        self.id == id || self.ancestors.iter().any(|ancestor| ancestor == id)
    }

    /// What a command is for, if a source says.
    pub fn command_name(&self, command: u8) -> Option<String> {
        if let Some(name) = self.commands.get(&Byte(command)) {
            return Some(name.clone());
        }
        let first_chips = command.checked_sub(self.second_chip_adds?.0)?;
        let name = self.commands.get(&Byte(first_chips))?;
        Some(format!("second controller: {name}"))
    }

    /// Whether the bytes after a command are the controller's answer, and not the host's data.
    pub fn is_read(&self, command: u8) -> bool {
        let name = self.commands.get(&Byte(command));
        name.is_some_and(|name| name.starts_with("read "))
    }

    /// Refuses a command that would do something irreversible.
    pub fn permit(&self, command: u8, data: &[u8]) -> Result<(), Flaw> {
        let Some(rule) = self
            .forbidden
            .iter()
            .find(|rule| rule.covers(command, data))
        else {
            return Ok(());
        };
        Err(Flaw::harmful(
            format!("command {command:02X} is forbidden: it {}", rule.why),
            format!(
                "remove it, or check that the controller is really {}; epd sends nothing irreversible",
                self.name
            ),
        ))
    }

    /// Whether its guard refuses all that the other's does.
    pub fn is_as_guarded_as(&self, other: &Self) -> bool {
        other
            .forbidden
            .iter()
            .all(|rule| self.forbidden.contains(rule))
    }
}
