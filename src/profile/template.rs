//! The bytes of a step, some of which are known only when it runs: `45 {y0:le16} {y1:le16}`.

use serde::Deserialize;

use crate::document::Flaw;
use crate::document::byte_list::{self, Item};

/// The first and last pixel of the window being refreshed, counted within one controller.
pub const WINDOW_NAMES: [&str; 4] = ["x0", "x1", "y0", "y1"];

/// A command byte and its data.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Template {
    pub command: u8,
    parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Byte(u8),
    /// Boxed, as most parts are bytes and a table has hundreds.
    Value(Box<Value>),
}

/// `{[N-]name[/8][+N][:le16|:be16]}`
#[derive(Clone, Debug, PartialEq, Eq)]
struct Value {
    name: String,
    taken_from: Option<u16>,
    in_bytes: bool,
    plus: u16,
    width: Width,
}

/// How many bytes a value takes, and in which order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Width {
    Byte,
    LowFirst,
    HighFirst,
}

impl Template {
    pub fn new(command: u8, data: &[u8]) -> Self {
        Self {
            command,
            parts: data.iter().copied().map(Part::Byte).collect(),
        }
    }

    /// The names of the values it needs.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().filter_map(|part| match part {
            Part::Value(value) => Some(value.name.as_str()),
            Part::Byte(_) => None,
        })
    }

    /// The data bytes, given each name's value.
    pub fn data(&self, value_of: &dyn Fn(&str) -> i32) -> Vec<u8> {
        let mut data = Vec::with_capacity(self.parts.len());
        for part in &self.parts {
            match part {
                Part::Byte(byte) => data.push(*byte),
                Part::Value(value) => {
                    let [low, high, ..] = value.apply(value_of(&value.name)).to_le_bytes();
                    match value.width {
                        Width::Byte => data.push(low),
                        Width::LowFirst => data.extend([low, high]),
                        Width::HighFirst => data.extend([high, low]),
                    }
                }
            }
        }
        data
    }

    /// The data bytes, with every value taken as zero.
    pub fn fixed_data(&self) -> Vec<u8> {
        self.data(&|_| 0)
    }

    /// The name of a one-byte value that would not fit its byte at `largest`.
    pub fn overflowing(&self, largest: &dyn Fn(&str) -> i32) -> Option<&str> {
        for part in &self.parts {
            let Part::Value(value) = part else { continue };
            let ends = [value.apply(0), value.apply(largest(&value.name))];
            let fits = ends.iter().all(|end| (0..=255).contains(end));
            if value.width == Width::Byte && !fits {
                return Some(&value.name);
            }
        }
        None
    }

    /// Changes one fixed data byte, if there is one at `index`.
    pub fn edit(&mut self, index: usize, change: impl Fn(u8) -> u8) {
        if let Some(Part::Byte(byte)) = self.parts.get_mut(index) {
            *byte = change(*byte);
        }
    }
}

impl Value {
    fn parse(text: &str) -> Option<Self> {
        let (text, width) = match text.split_once(':') {
            None => (text, Width::Byte),
            Some((text, "le16")) => (text, Width::LowFirst),
            Some((text, "be16")) => (text, Width::HighFirst),
            Some(_) => return None,
        };
        let (text, plus) = text.split_once('+').unwrap_or((text, "0"));
        let (taken_from, text) = match text.split_once('-') {
            Some((number, text)) => (Some(number.parse().ok()?), text),
            None => (None, text),
        };
        let name = text.strip_suffix("/8").unwrap_or(text);
        Some(Self {
            name: name.to_owned(),
            taken_from,
            in_bytes: name != text,
            plus: plus.parse().ok()?,
            width,
        })
    }

    fn apply(&self, value: i32) -> i32 {
        let mut value = if self.in_bytes { value / 8 } else { value };
        if let Some(from) = self.taken_from {
            value = i32::from(from) - value;
        }
        value + i32::from(self.plus)
    }
}

impl TryFrom<&str> for Value {
    type Error = Flaw;

    fn try_from(text: &str) -> Result<Self, Flaw> {
        Self::parse(text).ok_or_else(|| {
            let hint = "write values as {y0}, {x1/8}, {y0:le16} or {199-y0:be16}";
            Flaw::new(format!("`{{{text}}}` is not a value"), hint)
        })
    }
}

impl TryFrom<String> for Template {
    type Error = Flaw;

    fn try_from(text: String) -> Result<Self, Flaw> {
        let mut parts = Vec::new();
        for item in byte_list::parse(&text)? {
            parts.push(match item {
                Item::Byte(byte) => Part::Byte(byte),
                Item::Named(text) => Part::Value(Box::new(Value::try_from(text)?)),
            });
        }
        match parts.first() {
            Some(&Part::Byte(command)) => Ok(Self {
                command,
                parts: parts.split_off(1),
            }),
            _ => Err(Flaw::new(
                "the command byte is missing",
                "begin with it: \"06 17 17 17\"",
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn template(text: &str) -> Template {
        Template::try_from(text.to_owned()).unwrap()
    }

    #[test]
    fn values_are_scaled_turned_and_widened() {
        let bytes = template("45 {x1/8} {399-y0:le16} {y0+1:be16} 07");
        let data = bytes.data(&|name| if name == "x1" { 127 } else { 99 });
        assert_eq!(data, [15, 0x2C, 0x01, 0x00, 100, 0x07]);
    }

    #[test]
    fn a_value_too_large_for_its_byte_is_named() {
        assert_eq!(template("45 {y1}").overflowing(&|_| 256), Some("y1"));
        assert_eq!(template("45 {y1}").overflowing(&|_| 255), None);
        assert_eq!(template("45 {y1:le16}").overflowing(&|_| 256), None);
    }
}
