//! A profile's keys as they stand in its file, with their places for error messages.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::evidence::Evidence;
use super::glass::Glass;
use super::raw_step::RawStep;
use crate::bus::Bus;
use crate::document::hex::Byte;
use crate::frame::RowOrder;
use crate::ink::Ink;

/// A list of steps, each with its place in the file.
pub type Steps = Vec<Spanned<RawStep>>;

/// The top level of a profile, before any check.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RawProfile {
    #[serde(rename = "format")]
    _format: i64,
    #[serde(default)]
    pub description: String,
    #[serde(default)]
    pub aliases: Vec<String>,
    #[serde(default)]
    pub shared_names: Vec<String>,
    #[serde(default)]
    pub search_hints: Vec<String>,
    pub evidence: Evidence,
    pub sources: Spanned<Vec<String>>,
    pub controller: Spanned<String>,
    pub likely_controller: Option<String>,
    pub chips: Option<Spanned<usize>>,
    pub inches: Option<Spanned<f64>>,
    pub width: Spanned<usize>,
    pub height: Spanned<usize>,
    pub inks: Spanned<Vec<Ink>>,
    #[serde(default)]
    pub looks: BTreeMap<Ink, Spanned<String>>,
    #[serde(default)]
    pub flip: Mirror,
    #[serde(default)]
    pub bus: Bus,
    pub clock_hz: Spanned<u32>,
    pub max_clock_hz: Option<Spanned<u32>>,
    pub poll: Option<Spanned<Byte>>,
    pub min_interval_s: Option<Spanned<f64>>,
    pub temperature_c: Option<Spanned<[f64; 2]>>,
    pub rest: Option<Spanned<Steps>>,
    #[serde(default)]
    pub glass: Glass,
    pub planes: BTreeMap<String, Spanned<RawPlane>>,
    #[serde(default)]
    pub sequences: BTreeMap<String, Steps>,
    pub modes: Spanned<BTreeMap<String, Spanned<RawMode>>>,
}

/// How the picture must be mirrored to come out upright on this glass.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mirror {
    #[default]
    None,
    Horizontal,
    Vertical,
    Both,
}

impl Mirror {
    pub fn mirrors_columns(self) -> bool {
        matches!(self, Self::Horizontal | Self::Both)
    }

    pub fn mirrors_rows(self) -> bool {
        matches!(self, Self::Vertical | Self::Both)
    }
}

/// One entry of `[planes]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RawPlane {
    pub bits: Option<Spanned<usize>>,
    pub codes: Spanned<BTreeMap<Ink, u8>>,
    /// The first and the last.
    pub columns: Option<Spanned<[usize; 2]>>,
    pub row_bytes: Option<Spanned<usize>>,
    pub lead_bytes: Option<Spanned<usize>>,
    /// The whole length as the source gives it, as a check.
    pub bytes: Option<Spanned<usize>>,
    pub pad: Option<Spanned<u8>>,
    pub rows: Option<Spanned<RowOrder>>,
}

/// One entry of `[modes]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RawMode {
    pub description: Option<String>,
    pub evidence: Option<Evidence>,
    pub inks: Option<Spanned<Vec<Ink>>>,
    pub refresh_ms: Option<Spanned<u32>>,
    #[serde(default)]
    pub refresh_inferred: bool,
    pub timeout_ms: Option<Spanned<u32>>,
    pub min_interval_s: Option<Spanned<f64>>,
    pub temperature_c: Option<Spanned<[f64; 2]>>,
    pub steps: Spanned<Steps>,
    pub rest: Option<Spanned<Steps>>,
    #[serde(default)]
    pub planes_only: bool,
    #[serde(default)]
    pub partial: bool,
    #[serde(default)]
    pub keeps_ram: bool,
    pub full_every: Option<u32>,
    /// The full refresh that prepares for this partial mode, where `full` does not.
    pub first: Option<Spanned<Steps>>,
}
