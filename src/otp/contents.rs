//! What a dump holds, once it is decoded.

use std::fmt;

use crate::profile::field::FieldValues;
use crate::waveform::Lut;

/// One chip's share of a dump.
#[derive(Clone, Debug, Default)]
pub struct Contents {
    /// The offset of the bank in use, where there are banks and one is valid.
    pub bank: Option<usize>,
    pub fields: FieldValues,
    pub ranges: Vec<Range>,
    pub notes: Vec<String>,
    /// Signs that the bytes are not what the chip holds.
    pub damage: Vec<String>,
}

/// The waveform for one span of temperatures.
#[derive(Clone, Debug, Default)]
pub struct Range {
    pub above_c: Option<f64>,
    pub up_to_c: Option<f64>,
    /// The lower end belongs to the range, and the upper does not.
    pub starts_at_limit: bool,
    pub kind: RangeKind,
    pub fields: FieldValues,
    pub lut: Option<Lut>,
    pub condition: Condition,
}

/// What a range's waveform is used for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RangeKind {
    /// An ordinary refresh.
    #[default]
    Stored,
    /// A Solomon's display mode 2, which is usually the partial refresh.
    SecondMode,
    /// Whatever the chip had loaded when it was read.
    Loaded,
}

/// How far a range's waveform can be trusted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Condition {
    /// It fails no check.
    #[default]
    Sound,
    /// It fails none since misplaced bytes were moved back.
    Repaired,
    /// It fails this check.
    Damaged(String),
}

impl Condition {
    /// Scripts rely on it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Sound => "sound",
            Self::Repaired => "repaired",
            Self::Damaged(_) => "damaged",
        }
    }
}

impl Contents {
    /// The range that the chip would use for an ordinary refresh at this temperature.
    pub fn range_at(&self, degrees: f64) -> Option<usize> {
        // Where spans overlap, a Solomon takes the last that fits.
        let stored = self
            .ranges
            .iter()
            .rposition(|range| range.kind == RangeKind::Stored && range.covers(degrees));
        stored.or_else(|| {
            self.ranges
                .iter()
                .position(|range| range.kind == RangeKind::Loaded)
        })
    }
}

impl Range {
    pub fn covers(&self, degrees: f64) -> bool {
        let lowest = self.above_c.unwrap_or(f64::NEG_INFINITY);
        let highest = self.up_to_c.unwrap_or(f64::INFINITY);
        if self.starts_at_limit {
            lowest <= degrees && degrees < highest
        } else {
            lowest < degrees && degrees <= highest
        }
    }
}

/// Its span of temperatures, in words.
impl fmt::Display for Range {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.above_c, self.up_to_c) {
            (None, None) if self.kind == RangeKind::Loaded => write!(out, "as loaded"),
            (None, None) => write!(out, "any"),
            (None, Some(high)) if self.starts_at_limit => write!(out, "below {high} C"),
            (None, Some(high)) => write!(out, "up to {high} C"),
            (Some(low), None) if self.starts_at_limit => write!(out, "from {low} C"),
            (Some(low), None) => write!(out, "above {low} C"),
            (Some(low), Some(high)) => write!(out, "{low} to {high} C"),
        }
    }
}
