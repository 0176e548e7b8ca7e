//! Two dumps side by side.

use serde::Serialize;

use super::contents::Contents;
use super::decode::decode;
use super::dump::Dump;
use crate::document::hex;

const ABSENT: &str = "nothing";
/// Longer data is a table, and shorter a setting whose value a field shows already.
const LONGEST_SETTING: usize = 8;

/// One thing in which a dump is not the expected one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Difference {
    pub field: String,
    pub expected: String,
    pub found: String,
}

/// Every decoded value of a dump, each with a name of its own.
#[derive(Default)]
struct Values(Vec<(String, String)>);

/// The decoded fields that differ, then the raw bytes. Empty only if the dumps are equal.
pub fn compare(expected: &[u8], found: &Dump) -> Vec<Difference> {
    let wanted = Values::of(&decode(&found.controller, found.film, expected));
    let got = Values::of(&found.chips);
    let extra = got.names().filter(|name| wanted.get(name).is_none());
    let mut differences = Vec::new();
    for name in wanted.names().chain(extra) {
        if wanted.get(name) != got.get(name) {
            differences.push(Difference {
                field: name.to_owned(),
                expected: wanted.get(name).unwrap_or(ABSENT).to_owned(),
                found: got.get(name).unwrap_or(ABSENT).to_owned(),
            });
        }
    }
    differences.extend(raw_differences(expected, &found.bytes));
    differences
}

fn raw_differences(expected: &[u8], found: &[u8]) -> Vec<Difference> {
    let mut differences = Vec::new();
    if expected.len() != found.len() {
        differences.push(Difference {
            field: "size".to_owned(),
            expected: expected.len().to_string(),
            found: found.len().to_string(),
        });
    }
    let common = 0..expected.len().min(found.len());
    let offsets: Vec<usize> = common.filter(|at| expected[*at] != found[*at]).collect();
    if let Some(&first) = offsets.first() {
        differences.push(Difference {
            field: format!(
                "byte {first:#05X}, the first of {} that differ",
                offsets.len()
            ),
            expected: format!("{:02X}", expected[first]),
            found: format!("{:02X}", found[first]),
        });
    }
    differences
}

impl Values {
    fn of(chips: &[Contents]) -> Self {
        let mut values = Self::default();
        for (index, contents) in chips.iter().enumerate() {
            let prefix = if chips.len() > 1 {
                format!("cs{index} ")
            } else {
                String::new()
            };
            values.add_chip(&prefix, contents);
        }
        values
    }

    fn add_chip(&mut self, prefix: &str, contents: &Contents) {
        if let Some(bank) = contents.bank {
            self.add(prefix, "bank_offset", bank);
        }
        for (name, value) in &contents.fields {
            self.add(prefix, name, value);
        }
        for (index, range) in contents.ranges.iter().enumerate() {
            let prefix = format!("{prefix}range {index} ");
            if let Some(limit) = range.up_to_c {
                self.add(&prefix, "up_to_c", limit);
            }
            for (name, value) in &range.fields {
                self.add(&prefix, name, value);
            }
            let Some(lut) = &range.lut else { continue };
            for (command, data) in &lut.commands {
                if data.len() > LONGEST_SETTING {
                    let digest = format!("SHA-256 {}", &hex::sha256([data])[..8]);
                    self.add(&prefix, &format!("LUT {command:02X}"), digest);
                }
            }
        }
    }

    fn add(&mut self, prefix: &str, name: &str, value: impl ToString) {
        self.0.push((format!("{prefix}{name}"), value.to_string()));
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }

    fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self.0.iter().find(|(own, _)| own == name)?;
        Some(value)
    }
}
