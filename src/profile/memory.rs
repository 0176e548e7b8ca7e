//! How a controller lays out its OTP and its waveform tables.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::field::Field;
use super::template::Template;
use crate::document::hex::Byte;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Otp {
    /// The registers whose answers make up a dump. With none, the dump is the flash.
    #[serde(default)]
    pub registers: Vec<String>,
    /// All 00 or all FF can be the real content.
    #[serde(default)]
    pub may_be_blank: bool,
    /// Why the layout may not hold for this controller.
    pub assumed: Option<String>,
    /// How to read the tables when no model says.
    pub usual_film: Film,
    /// Offsets of the banks; the first that starts with `marker` is in use.
    #[serde(default)]
    pub banks: Vec<usize>,
    pub marker: Option<Byte>,
    #[serde(default)]
    pub fields: Vec<Field>,
    pub defaults: Option<Defaults>,
    pub limits: Option<Limits>,
    /// What each temperature range holds.
    #[serde(default)]
    pub range_fields: Vec<Field>,
    #[serde(default)]
    pub range_tables: Vec<StoredTable>,
    /// The commands that reproduce a range's settings, from the stored bits of its fields.
    #[serde(default)]
    pub range_settings: Vec<Template>,
}

/// Register values for power-up, which count only behind their key byte.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Defaults {
    pub at: usize,
    pub key: Byte,
    pub fields: Vec<Field>,
}

/// The signed upper temperatures of all ranges but the last.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    pub at: usize,
    pub count: usize,
    pub end: Option<Byte>,
    pub degrees_per_count: f64,
}

/// Whether a waveform drives two inks or three. The same tables mean different things in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Film {
    Mono,
    #[serde(alias = "color")]
    Colour,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredTable {
    pub command: Byte,
    pub at: usize,
    #[serde(default)]
    pub stride: usize,
    pub bytes: usize,
    /// Only on this kind of film.
    pub film: Option<Film>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LutFormat {
    pub encoding: Encoding,
    /// Why the encoding may not hold for this controller.
    pub assumed: Option<String>,
    pub tables: Vec<Table>,
    /// Indexed by level code. A code beyond the list is not allowed.
    pub levels: Vec<DriveLevel>,
    pub vcom_levels: Option<Vec<DriveLevel>>,
    /// The frame rate when no setting says otherwise.
    pub frame_hz: f64,
    pub frame_rate: Option<FrameRate>,
    /// Commands that a LUT file may hold besides the tables, and what each sets.
    #[serde(default)]
    pub settings: BTreeMap<Byte, String>,
    /// Bits to set so that the controller uses its registers.
    pub enable: Option<Bits>,
    /// Bits that would load the factory waveform over an uploaded one.
    pub reload: Option<Bits>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Encoding {
    /// One curve a table. Each group is four 2-bit levels, four frame counts and a count of runs.
    Groups,
    /// One curve a table. Each of 20 stages is a count of runs, eight levels, eight frame counts.
    Stages,
    /// Rows of level bytes, one row a curve, then for each group its frame counts and repeats.
    Rows,
    /// 20 phases of a 2-bit level for each curve, then a nibble of frames for each phase.
    Phases,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    pub command: Byte,
    /// The lengths that it may have. With none, they are not known.
    pub bytes: Vec<usize>,
    /// The names of its curves on each kind of film. With none, that film does not use it.
    #[serde(default)]
    pub mono: Vec<String>,
    #[serde(default)]
    pub colour: Vec<String>,
    /// A LUT file may leave it out.
    #[serde(default)]
    pub optional: bool,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DriveLevel {
    pub name: String,
    /// At the controller's default settings. None if floating or unknown.
    pub volts: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FrameRate {
    pub command: Byte,
    pub hz: BTreeMap<Byte, f64>,
}

/// Bits in the first data byte of a command.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bits {
    pub command: Byte,
    pub bits: Byte,
}

impl LutFormat {
    pub fn table(&self, command: u8) -> Option<&Table> {
        self.tables.iter().find(|table| table.command.0 == command)
    }
}

impl Table {
    pub fn curves(&self, film: Film) -> &[String] {
        if film == Film::Mono {
            &self.mono
        } else {
            &self.colour
        }
    }
}
