//! Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark.

/// Returns the text, or the number of the first line that cannot be decoded.
pub fn decode(bytes: &[u8]) -> Result<String, usize> {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // With no mark, the zero half of the first letter gives UTF-16 away.
        [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    match text.lines().position(is_damaged) {
        Some(index) => Err(index + 1),
        // The second character is the end-of-file mark that DOS tools append.
        None => Ok(text
            .trim_start_matches('\u{FEFF}')
            .trim_end_matches('\u{1A}')
            .to_owned()),
    }
}

/// A legacy code page is harmless in a comment, such as a degree sign. Elsewhere it is a guess.
fn is_damaged(line: &str) -> bool {
    match line.split_once(char::REPLACEMENT_CHARACTER) {
        Some((before, _)) => !before.contains('#'),
        None => line.contains('\0'),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, _) = bytes.as_chunks();
    String::from_utf16_lossy(&pairs.iter().copied().map(unit).collect::<Vec<u16>>())
}
