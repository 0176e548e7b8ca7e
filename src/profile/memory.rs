//! How a controller lays out its OTP, or the flash that takes its place.

use serde::Deserialize;

use super::field::Field;
use super::template::Template;
use crate::document::hex::Byte;

/// Whether a waveform drives only black and white. The same tables mean other things if not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Film {
    Mono,
    #[serde(alias = "color")]
    Colour,
}

/// What a dump of one chip consists of, and what lies where in it.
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
    /// A controller whose layout to use instead, on a dump that fits it better.
    pub or_that_of: Option<String>,
    /// A dump of this size that fits no layout is taken to be this controller's.
    #[serde(default)]
    pub owns_its_size: bool,
    /// How to read the tables when neither a model nor the dump says.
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
    /// The start of a compressed stream that holds one table for each range.
    pub compressed_at: Option<usize>,
    /// The factory's curves for one range all last equally long, which checks a read.
    #[serde(default)]
    pub tables_agree: bool,

    pub slots: Option<Slots>,
    /// The offset of the table that the controller had loaded when it was read.
    pub loaded_at: Option<usize>,
}

/// Register values for power-up, which count only behind their key byte.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Defaults {
    pub at: usize,
    pub key: Byte,
    pub fields: Vec<Field>,
}

/// The signed temperatures between one range and the next.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    pub at: usize,
    pub count: usize,
    /// The value that ends the list early.
    pub end: Option<Byte>,
    pub degrees_per_count: f64,
    /// A limit itself belongs to the warmer range.
    #[serde(default)]
    pub starts_next: bool,
}

/// The place of one waveform table in each range.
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

/// A Solomon's waveforms: slots of equal size, followed by a span of temperatures for each.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Slots {
    pub at: usize,
    pub count: usize,
    pub bytes: usize,
    pub spans: SpanEncoding,
    /// The offset of a bit for each slot, which is set for display mode 2.
    pub modes_at: Option<usize>,
}

/// How the two ends of a span of temperatures are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SpanEncoding {
    /// A signed byte for each.
    Degrees,
    /// Twelve signed bits for each, in three bytes.
    Sixteenths,
}
