//! Bytes as text, in both directions.

use std::fmt::{self, Write};

use serde::Deserialize;
use sha2::{Digest, Sha256};

use super::byte_list::{self, Item};
use super::error::Flaw;

/// Reads a [`byte_list`] that holds only bytes.
pub fn parse(text: &str) -> Result<Vec<u8>, Flaw> {
    let mut bytes = Vec::new();
    for item in byte_list::parse(text)? {
        match item {
            Item::Byte(byte) => bytes.push(byte),
            Item::Named(name) => {
                let message = format!("`{{{name}}}` is not hex bytes");
                return Err(Flaw::new(message, "only fixed bytes can stand here"));
            }
        }
    }
    Ok(bytes)
}

/// `06 17 17`, as datasheets print bytes.
pub fn spaced(bytes: &[u8]) -> String {
    let pairs: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    pairs.join(" ")
}

/// `061717`, for machines.
pub fn compact(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len() * 2);
    for byte in bytes {
        let _ = write!(text, "{byte:02x}");
    }
    text
}

/// The SHA-256 of the parts, one after the other.
pub fn sha256(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hash = Sha256::new();
    for part in parts {
        hash.update(part);
    }
    compact(&hash.finalize())
}

/// One byte, written in a file as a hex string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Byte(pub u8);

impl TryFrom<String> for Byte {
    type Error = Flaw;

    fn try_from(text: String) -> Result<Self, Flaw> {
        match parse(&text)?[..] {
            [byte] => Ok(Self(byte)),
            _ => Err(Flaw::new(
                format!("`{text}` is not one byte"),
                "write two hex digits",
            )),
        }
    }
}

impl fmt::Display for Byte {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:02X}", self.0)
    }
}
