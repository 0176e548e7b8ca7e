//! Bytes as people type them: `17`, `0x17`, `17h`, `171717`, with spaces or commas between.

use std::fmt::Write;

use serde::Deserialize;

use super::Flaw;

/// The words of `text`, without separators and without `#` or `//` comments.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .map(|line| line.split('#').next().unwrap_or(""))
        .map(|line| line.split("//").next().unwrap_or(""))
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ',' || c == ';'))
        .filter(|word| !word.is_empty())
}

pub fn parse_word(word: &str) -> Result<Vec<u8>, Flaw> {
    let marked = ["0x", "0X", "$"]
        .iter()
        .find_map(|prefix| word.strip_prefix(prefix))
        .or_else(|| word.strip_suffix(['h', 'H']));
    let digits: Option<Vec<u8>> = marked
        .unwrap_or(word)
        .chars()
        .map(|c| c.to_digit(16).map(|digit| digit as u8))
        .collect();
    match digits.as_deref() {
        // A bare single digit is more likely a slip than a byte.
        Some(&[digit]) if marked.is_some() || digit == 0 => Ok(vec![digit]),
        // Assemblers write A5 as 0A5h.
        Some(&[0, high, low]) if word.ends_with(['h', 'H']) => Ok(vec![high << 4 | low]),
        Some(digits) if !digits.is_empty() && digits.len().is_multiple_of(2) => Ok(digits
            .chunks(2)
            .map(|pair| pair[0] << 4 | pair[1])
            .collect()),
        _ => {
            let word: String = word.chars().take(40).collect();
            let hint = "write two hex digits a byte, as in 17, 0x17 or 17h";
            Err(Flaw::new(format!("`{word}` is not hex bytes"), hint))
        }
    }
}

pub fn parse(text: &str) -> Result<Vec<u8>, Flaw> {
    words(text)
        .map(parse_word)
        .collect::<Result<Vec<_>, _>>()
        .map(|parts| parts.concat())
}

/// `06 17 17`, as datasheets print bytes.
pub fn spaced(bytes: &[u8]) -> String {
    bytes
        .iter()
        .map(|byte| format!("{byte:02X}"))
        .collect::<Vec<_>>()
        .join(" ")
}

/// `061717`, for machines.
pub fn compact(bytes: &[u8]) -> String {
    bytes
        .iter()
        .fold(String::with_capacity(bytes.len() * 2), |mut text, byte| {
            let _ = write!(text, "{byte:02x}");
            text
        })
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
