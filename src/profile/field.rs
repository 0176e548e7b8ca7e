//! A named value within the bytes of a register or an OTP dump.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::document::hex;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Field {
    /// With its unit, as in `temperature_c`.
    pub name: String,
    /// The offset of its first byte.
    #[serde(default)]
    pub at: usize,
    /// The distance to the same field of the next temperature range.
    #[serde(default)]
    pub stride: usize,
    /// High byte first.
    #[serde(default = "one")]
    pub bytes: usize,
    /// The highest and the lowest bit, if not all.
    bits: Option<[u32; 2]>,
    #[serde(default)]
    kind: Kind,
    /// A number is `offset + scale * bits`.
    scale: Option<f64>,
    #[serde(default)]
    offset: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    #[default]
    Hex,
    Number,
    Signed,
    Flag,
    /// True when the bit is clear.
    ClearFlag,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum FieldValue {
    Flag(bool),
    Integer(i64),
    Number(f64),
    Hex(String),
}

pub type Fields = Vec<(String, FieldValue)>;

/// Each field that lies within `data`, for one temperature range.
pub fn decode_all(layout: &[Field], data: &[u8], range: usize) -> Fields {
    layout
        .iter()
        .filter_map(|field| Some((field.name.clone(), field.decode(data, range)?)))
        .collect()
}

fn one() -> usize {
    1
}

impl Field {
    /// None if the field lies beyond `data`.
    pub fn decode(&self, data: &[u8], range: usize) -> Option<FieldValue> {
        let (raw, width) = self.extract(data, range)?;
        let number = |raw: i64| {
            let value =
                ((self.offset + self.scale.unwrap_or(1.0) * raw as f64) * 1e4).round() / 1e4;
            if value.fract() == 0.0 {
                FieldValue::Integer(value as i64)
            } else {
                FieldValue::Number(value)
            }
        };
        Some(match self.kind {
            Kind::Hex if self.bits.is_some() => FieldValue::Hex(format!("{raw:02X}")),
            Kind::Hex => FieldValue::Hex(hex::spaced(self.slice(data, range)?)),
            Kind::Number => number(raw.into()),
            Kind::Signed => number(((raw << (32 - width)) as i32 >> (32 - width)).into()),
            Kind::Flag => FieldValue::Flag(raw != 0),
            Kind::ClearFlag => FieldValue::Flag(raw == 0),
        })
    }

    /// The field's bits as they are stored.
    pub fn raw(&self, data: &[u8], range: usize) -> Option<u32> {
        self.extract(data, range).map(|(raw, _)| raw)
    }

    fn slice<'a>(&self, data: &'a [u8], range: usize) -> Option<&'a [u8]> {
        data.get(self.at + self.stride * range..)?.get(..self.bytes)
    }

    fn extract(&self, data: &[u8], range: usize) -> Option<(u32, u32)> {
        let whole = self
            .slice(data, range)?
            .iter()
            .fold(0, |sum, byte| sum << 8 | u32::from(*byte));
        let [high, low] = self.bits.unwrap_or([self.bytes.min(4) as u32 * 8 - 1, 0]);
        let width = high + 1 - low;
        Some((whole >> low & u32::MAX >> (32 - width), width))
    }
}

impl FieldValue {
    pub fn as_number(&self) -> Option<f64> {
        match self {
            Self::Integer(value) => Some(*value as f64),
            Self::Number(value) => Some(*value),
            Self::Flag(_) | Self::Hex(_) => None,
        }
    }
}

impl fmt::Display for FieldValue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(set) => out.pad(if *set { "yes" } else { "no" }),
            Self::Integer(value) => value.fmt(out),
            Self::Number(value) => value.fmt(out),
            Self::Hex(text) => out.pad(text),
        }
    }
}
