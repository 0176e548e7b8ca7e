//! Looking at dumps byte by byte, and side by side.

use std::fmt::Write;

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::Contents;
use crate::document::hex;

const ABSENT: &str = "nothing";

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Difference {
    pub field: String,
    pub expected: String,
    pub found: String,
}

/// The decoded fields that differ, then the raw bytes. Empty only if the dumps are equal.
pub fn compare(expected: (&[u8], &[Contents]), found: (&[u8], &[Contents])) -> Vec<Difference> {
    let (wanted, got) = (flatten(expected.1), flatten(found.1));
    let value = |list: &[(String, String)], name: &str| {
        list.iter()
            .find(|(own, _)| own == name)
            .map_or(ABSENT.to_owned(), |(_, value)| value.clone())
    };
    let extra = got
        .iter()
        .filter(|(name, _)| !wanted.iter().any(|(own, _)| own == name));
    let mut differences: Vec<Difference> = wanted
        .iter()
        .chain(extra)
        .map(|(name, _)| Difference {
            field: name.clone(),
            expected: value(&wanted, name),
            found: value(&got, name),
        })
        .filter(|difference| difference.expected != difference.found)
        .collect();
    let (wanted, got) = (expected.0, found.0);
    if wanted.len() != got.len() {
        differences.push(Difference {
            field: "size".to_owned(),
            expected: wanted.len().to_string(),
            found: got.len().to_string(),
        });
    }
    let mut offsets = (0..wanted.len().min(got.len())).filter(|at| wanted[*at] != got[*at]);
    if let Some(first) = offsets.next() {
        differences.push(Difference {
            field: format!(
                "byte {first:#05X}, the first of {} that differ",
                1 + offsets.count()
            ),
            expected: format!("{:02X}", wanted[first]),
            found: format!("{:02X}", got[first]),
        });
    }
    differences
}

fn flatten(chips: &[Contents]) -> Vec<(String, String)> {
    let mut list = Vec::new();
    for (chip, contents) in chips.iter().enumerate() {
        let chip = if chips.len() > 1 {
            format!("cs{chip} ")
        } else {
            String::new()
        };
        list.extend(
            contents
                .bank
                .map(|bank| (format!("{chip}bank_offset"), bank.to_string())),
        );
        list.extend(
            contents
                .fields
                .iter()
                .map(|(name, value)| (format!("{chip}{name}"), value.to_string())),
        );
        for (index, range) in contents.ranges.iter().enumerate() {
            let mut add = |name: &str, value: String| {
                list.push((format!("{chip}range {index} {name}"), value))
            };
            range
                .up_to_c
                .iter()
                .for_each(|limit| add("up_to_c", limit.to_string()));
            range
                .fields
                .iter()
                .for_each(|(name, value)| add(name, value.to_string()));
            for (command, data) in range
                .lut
                .iter()
                .flat_map(|lut| &lut.commands)
                .filter(|(_, data)| data.len() > 8)
            {
                add(
                    &format!("LUT {command:02X}"),
                    format!("SHA-256 {}", hex::compact(&Sha256::digest(data)[..4])),
                );
            }
        }
    }
    list
}

/// Sixteen bytes a line. A `*` stands for lines that repeat the one before.
pub fn hex_view(dump: &[u8]) -> String {
    let lines: Vec<&[u8]> = dump.chunks(16).collect();
    let mut text = String::new();
    for (index, line) in lines.iter().enumerate() {
        if index > 0 && index + 1 < lines.len() && lines[index - 1] == *line {
            if !text.ends_with("*\n") {
                text += "*\n";
            }
            continue;
        }
        let letters: String = line
            .iter()
            .map(|byte| {
                if byte.is_ascii_graphic() || *byte == b' ' {
                    char::from(*byte)
                } else {
                    '.'
                }
            })
            .collect();
        let _ = writeln!(
            text,
            "{:04X}  {:47}  |{letters}|",
            index * 16,
            hex::spaced(line)
        );
    }
    text
}
