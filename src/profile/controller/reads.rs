//! The parts of a controller's file that concern its answers.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use crate::document::hex::{self, Byte};
use crate::profile::field::Field;
use crate::profile::step::Step;
use crate::profile::template::Template;

/// The registers that procedures ask for by name.
pub mod register {
    /// Its answer is matched against each controller's signature.
    pub const IDENTITY: &str = "identity";
    pub const STATUS: &str = "status";
    pub const TEMPERATURE: &str = "temperature";
    /// The tests of the supply and of the high voltage.
    pub const SUPPLY: &str = "supply";
    pub const GLASS: &str = "glass";
    /// A measurement, which takes seconds of high voltage.
    pub const VCOM: &str = "vcom";
    pub const OTP: &str = "otp";
    /// The waveform table that is loaded.
    pub const WAVEFORM: &str = "waveform";
}

/// How a controller is read.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reads {
    pub clock_hz: u32,
    /// CS is raised after every byte of an answer.
    pub cs_per_byte: bool,
    pub proven_by: ProvenBy,
}

/// The register whose answer is never all zeros or all ones, and so proves the read wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ProvenBy {
    Status,
    Revision,
}

impl ProvenBy {
    pub fn register(self) -> &'static str {
        match self {
            Self::Status => register::STATUS,
            Self::Revision => "revision",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Status => "the status register",
            Self::Revision => "the revision register",
        }
    }
}

/// One read, with what must happen before it, and the values in its answer.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Register {
    pub read: Byte,
    pub bytes: usize,
    #[serde(default)]
    pub dummy_bytes: usize,
    /// Where this read differs from the controller's others.
    pub cs_per_byte: Option<bool>,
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

/// What a controller answers when it is asked for its identity.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Signature {
    /// It has no ID, and its answer ends after one byte.
    OneByte,
    /// It has no ID, and its answer may be anything.
    AnyOther,
    /// The bytes from `at` on are one of the listed IDs.
    #[serde(untagged)]
    Id {
        #[serde(default)]
        at: usize,
        #[serde(deserialize_with = "byte_lists")]
        is: Vec<Vec<u8>>,
        /// The bits of the first byte that count.
        mask: Option<Byte>,
    },
}

/// The commands that write a waveform table and read it back.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Echo {
    pub write: Byte,
    pub read: Byte,
}

/// How pixels are read back from RAM.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReadBack {
    /// The commands that write the planes which can be read.
    pub planes: Vec<Byte>,
    /// The commands that set a window and put the cursor at its start.
    pub window: Vec<Template>,
    /// Takes the position of a plane's command in `planes`.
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

fn byte_lists<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<u8>>, D::Error> {
    let texts = Vec::<String>::deserialize(deserializer)?;
    let lists = texts.iter().map(|text| hex::parse(text));
    lists.collect::<Result<_, _>>().map_err(D::Error::custom)
}
