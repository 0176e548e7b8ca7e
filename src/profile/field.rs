//! A named value within the bytes of a register or an OTP dump.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::document::hex;

/// Where a value lies, and how its bits are read.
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

/// What a field holds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum FieldValue {
    Flag(bool),
    Integer(i64),
    Number(f64),
    Hex(String),
}

/// Fields' names and values, in the order of the controller's file.
pub type FieldValues = Vec<(String, FieldValue)>;

/// Each field that lies within `data`, for one temperature range.
pub fn decode_all(layout: &[Field], data: &[u8], range: usize) -> FieldValues {
    let mut values = FieldValues::new();
    for field in layout {
        if let Some(value) = field.decode(data, range) {
            values.push((field.name.clone(), value));
        }
    }
    values
}

pub fn value_of<'a>(values: &'a FieldValues, name: &str) -> Option<&'a FieldValue> {
    let (_, value) = values.iter().find(|(own, _)| own == name)?;
    Some(value)
}

fn one() -> usize {
    1
}

impl Field {
    /// None if the field lies beyond `data`.
    pub fn decode(&self, data: &[u8], range: usize) -> Option<FieldValue> {
        let raw = self.raw(data, range)?;
        Some(match self.kind {
            Kind::Hex if self.bits.is_some() => FieldValue::Hex(format!("{raw:02X}")),
            Kind::Hex => FieldValue::Hex(hex::spaced(self.slice(data, range)?)),
            Kind::Number => self.scaled(raw.into()),
            Kind::Signed => {
                let unused_bits = 32 - self.width();
                let signed = (raw << unused_bits) as i32 >> unused_bits;
                self.scaled(signed.into())
            }
            Kind::Flag => FieldValue::Flag(raw != 0),
            Kind::ClearFlag => FieldValue::Flag(raw == 0),
        })
    }

    /// The field's bits as they are stored.
    pub fn raw(&self, data: &[u8], range: usize) -> Option<u32> {
        let mut whole = 0;
        for byte in self.slice(data, range)? {
            whole = whole << 8 | u32::from(*byte);
        }
        let [_, lowest] = self.bit_span();
        let mask = u32::MAX >> (32 - self.width());
        Some((whole >> lowest) & mask)
    }

    fn slice<'a>(&self, data: &'a [u8], range: usize) -> Option<&'a [u8]> {
        let start = self.at + self.stride * range;
        data.get(start..start + self.bytes)
    }

    fn bit_span(&self) -> [u32; 2] {
        self.bits.unwrap_or([self.bytes.min(4) as u32 * 8 - 1, 0])
    }

    fn width(&self) -> u32 {
        let [highest, lowest] = self.bit_span();
        highest + 1 - lowest
    }

    fn scaled(&self, raw: f64) -> FieldValue {
        let exact = self.offset + self.scale.unwrap_or(1.0) * raw;
        FieldValue::number((exact * 1e4).round() / 1e4)
    }
}

impl FieldValue {
    /// A whole number stays whole in JSON.
    pub fn number(value: f64) -> Self {
        if value.fract() == 0.0 {
            Self::Integer(value as i64)
        } else {
            Self::Number(value)
        }
    }

    pub fn as_number(&self) -> Option<f64> {
        match self {
            Self::Integer(value) => Some(*value as f64),
            Self::Number(value) => Some(*value),
            Self::Flag(_) | Self::Hex(_) => None,
        }
    }

    pub fn as_flag(&self) -> Option<bool> {
        match self {
            Self::Flag(is_set) => Some(*is_set),
            _ => None,
        }
    }
}

impl fmt::Display for FieldValue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(is_set) => out.pad(if *is_set { "yes" } else { "no" }),
            Self::Integer(value) => value.fmt(out),
            Self::Number(value) => value.fmt(out),
            Self::Hex(text) => out.pad(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn field(keys: &str) -> Field {
        toml::from_str(&format!("name = 'f'\n{keys}")).unwrap()
    }

    /// The SSD1680's datasheet gives C90 as -55 C.
    #[test]
    fn twelve_signed_bits_are_sixteenths_of_a_degree() {
        let field = field("bytes = 2\nbits = [15, 4]\nkind = 'signed'\nscale = 0.0625");
        assert_eq!(
            field.decode(&[0xC9, 0x00], 0),
            Some(FieldValue::Integer(-55))
        );
        assert_eq!(
            field.decode(&[0x19, 0x80], 0),
            Some(FieldValue::Number(25.5))
        );
    }

    #[test]
    fn a_field_beyond_the_data_has_no_value() {
        let field = field("at = 1\nstride = 2");
        assert_eq!(field.raw(&[1, 2, 3, 4], 1), Some(4));
        assert_eq!(field.raw(&[1, 2, 3, 4], 2), None);
    }
}
