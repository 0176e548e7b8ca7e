//! Files of bytes as people have them: raw, as hex, as `xxd` or `hexdump -C` lists them, or as
//! arrays in source code.

use std::path::Path;

use super::byte_list::unbroken_hex;
use super::error::{DocumentError, Flaw};
use super::file::{Document, MAX_BYTES, read_small_file};
use super::{encoding, hex};

/// The bytes that a file holds, in whichever form.
pub fn read(path: &Path) -> Result<Vec<u8>, DocumentError> {
    let raw = read_small_file(path)?;
    let Some(text) = as_text(&raw) else {
        return Ok(raw);
    };
    let document = Document::new(path.display().to_string(), &text);
    match parse(&document.text) {
        Ok(bytes) => Ok(bytes),
        // Raw bytes can all happen to be letters, but then they come in no lines or words.
        Err(_) if !text.contains(char::is_whitespace) && !is_hex(&text) => Ok(raw),
        Err(flaw) => Err(document.at(0..document.text.len(), flaw)),
    }
}

/// None if the bytes are not text.
pub fn as_text(bytes: &[u8]) -> Option<String> {
    let text = match encoding::decode(bytes) {
        Ok(text) => text,
        // A comment in source code may be in any code page.
        Err(_) => String::from_utf8_lossy(bytes).into_owned(),
    };
    let has_controls = text.chars().any(|c| c.is_control() && !c.is_whitespace());
    let ascii = text.chars().filter(char::is_ascii).count();
    let is_mostly_ascii = 4 * ascii >= 3 * text.chars().count();
    (is_mostly_ascii && !has_controls).then_some(text)
}

fn is_hex(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_hexdigit())
}

fn parse(text: &str) -> Result<Vec<u8>, Flaw> {
    let first_line = text.lines().find(|line| !line.trim().is_empty());
    if first_line.is_some_and(begins_listing) {
        return parse_listing(text);
    }
    let code = without_comments(text);
    if code.contains('=') {
        return parse_arrays(&code);
    }
    hex::parse(&code)
}

/// Whether a line is an offset and then bytes.
fn begins_listing(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let (Some(first), Some(second)) = (words.next(), words.next()) else {
        return false;
    };
    let is_long_zero = first.len() >= 6 && first.bytes().all(|digit| digit == b'0');
    let is_marked = first.ends_with(':') || line.trim_end().ends_with('|');
    offset_in(first).is_some() && (is_marked || (is_long_zero && second.len() < first.len()))
}

fn offset_in(word: &str) -> Option<usize> {
    let digits = word.trim_end_matches(':').trim_start_matches("0x");
    usize::from_str_radix(digits, 16).ok()
}

fn parse_listing(text: &str) -> Result<Vec<u8>, Flaw> {
    let mut bytes = Vec::new();
    let mut first_offset = None;
    let mut last_line = Vec::new();
    let mut repeats_last_line = false;
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if line == "*" {
            repeats_last_line = true;
            continue;
        }
        let (offset, line_bytes) = listed_line(line).map_err(|flaw| flaw.on_line(line))?;
        let position = offset.saturating_sub(*first_offset.get_or_insert(offset));
        if repeats_last_line && position as u64 <= MAX_BYTES {
            let missing = position.saturating_sub(bytes.len());
            bytes.extend(last_line.iter().cycle().take(missing));
        }
        if position != bytes.len() {
            let message = format!(
                "offset {offset:X} does not follow the {} bytes before it",
                bytes.len()
            );
            let hint = "check that no line is missing, and that the offsets are hex";
            return Err(Flaw::new(message, hint).on_line(line));
        }
        bytes.extend(&line_bytes);
        last_line = line_bytes;
        repeats_last_line = false;
    }
    Ok(bytes)
}

/// A line's offset and its bytes.
fn listed_line(line: &str) -> Result<(usize, Vec<u8>), Flaw> {
    let hint = "save the listing again with `xxd` or `hexdump -C`";
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let Some(offset) = offset_in(first) else {
        return Err(Flaw::new("this line does not begin with an offset", hint));
    };
    let mut bytes = Vec::new();
    // Two spaces end the bytes, and so does a bar. Some listings also have two in their middle.
    let mut columns = rest.split('|').next().unwrap_or_default().trim();
    while !columns.is_empty() {
        let (column, after) = columns.split_once("  ").unwrap_or((columns, ""));
        let has_words = column.split_whitespace().any(|word| word.len() > 2);
        if has_words && !first.ends_with(':') {
            return Err(Flaw::new(
                "this listing has words of unknown byte order",
                hint,
            ));
        }
        let Some(more) = unbroken_hex(&column.replace(char::is_whitespace, "")) else {
            return Err(Flaw::new(
                "this line has something other than hex bytes",
                hint,
            ));
        };
        bytes.extend(more);
        columns = after.trim_start();
        if !is_more_bytes(columns, bytes.len()) {
            break;
        }
    }
    Ok((offset, bytes))
}

/// Whether the rest of a line goes on with bytes, and is not the letters of the `count` before it.
fn is_more_bytes(rest: &str, count: usize) -> bool {
    let column = rest.split("  ").next().unwrap_or_default();
    let is_pairs = column
        .split(' ')
        .all(|word| word.len() == 2 && is_hex(word));
    is_pairs && count.is_multiple_of(8) && rest.len() != count
}

/// Blanks out the comments of C and Python, and the lines of C's preprocessor.
fn without_comments(text: &str) -> String {
    let mut code = String::new();
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        let comment_bytes = if rest.starts_with("/*") {
            rest.find("*/").map(|end| end + 2)
        } else if rest.starts_with("//") || next == '#' {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else {
            None
        };
        match comment_bytes {
            Some(bytes) => {
                code.push(' ');
                code.extend(rest[..bytes].matches('\n'));
                rest = &rest[bytes..];
            }
            // The list's own parser reports a comment that never ends.
            None if rest.starts_with("/*") => return code + rest,
            None => {
                code.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
    }
    code
}

/// Every array that is given a value, end to end.
fn parse_arrays(code: &str) -> Result<Vec<u8>, Flaw> {
    let mut bytes = Vec::new();
    for assigned in code.split('=').skip(1) {
        let statement = assigned.split(';').next().unwrap_or_default();
        let Some(start) = statement.find(['{', '[']) else {
            continue;
        };
        let closing = if statement[start..].starts_with('{') {
            '}'
        } else {
            ']'
        };
        let Some(end) = statement.rfind(closing).filter(|end| *end > start) else {
            return Err(Flaw::new("an array is never closed", "copy it whole"));
        };
        bytes.extend(hex::parse(&statement[start..=end])?);
    }
    if bytes.is_empty() {
        return Err(Flaw::new(
            "there is no array of bytes in it",
            "give raw bytes, hex, the output of xxd, or an array from C or Python",
        ));
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    const BYTES: &[u8; 18] = b"\xA5\x01cafe 00 11 22 \x00\xFF";

    #[test]
    fn every_form_gives_the_same_bytes() {
        for text in [
            "A5016361666520303020313120323220\n00FF\n",
            "a5 01 63 61 66 65 20 30 30 20 31 31 20 32 32 20 00 ff",
            "00000000: a501 6361 6665 2030 3020 3131 2032 3220  ..cafe 00 11 22 \n00000010: 00ff    ..\n",
            "0x100: A5 01 63 61 66 65 20 30  30 20 31 31 20 32 32 20\n0x110: 00 FF\n",
            "00000000  a5 01 63 61 66 65 20 30  30 20 31 31 20 32 32 20  |..cafe 00 11 22 |\n00000010  00 ff  |..|\n00000012\n",
            "#include <x.h>\n/* = {1} */ const uint8_t a[16] PROGMEM = {\n0xa5, 1, 0x63, 0x61, 0x66, 0x65, 32, 48, // it's 2\n\
             48, 32, 49, 49, 32, 50, 50, 32};\nuint8_t b[] = {0, 255,};\nunsigned int a_len = 16;\n",
            "lut = bytes([0xA5, 1, 99, 97, 102, 101, 32, 48, 48, 32, 49, 49, 32, 50, 50, 32])  # first\nb = [0, 0xFF]\n",
        ] {
            assert_eq!(parse(text).unwrap(), BYTES, "{text}");
        }
    }

    #[test]
    fn letters_that_look_like_hex_are_not_bytes() {
        assert_eq!(parse("00000000: 6162  ab\n").unwrap(), b"ab");
    }

    #[test]
    fn a_star_repeats_the_line_before_it() {
        let bytes = parse("0000  01 02  |..|\n*\n0006  03  |.|\n").unwrap();
        assert_eq!(bytes, [1, 2, 1, 2, 1, 2, 3]);
    }

    #[test]
    fn a_listing_that_cannot_be_trusted_is_refused() {
        for (text, fault) in [
            ("0000: 01 02\n0004: 05\n", "does not follow"),
            ("0000: 01\n*\nFFFFFFFF: 02\n", "does not follow"),
            ("0000000 01a5 6163\n", "byte order"),
            ("uint8_t a[] = {1, 2", "never closed"),
        ] {
            let flaw = parse(text).unwrap_err();
            assert!(flaw.message.contains(fault), "{text}: {flaw}");
        }
    }

    #[test]
    fn a_dump_is_not_taken_for_text() {
        assert_eq!(as_text(BYTES), None);
        assert_eq!(as_text(&[0xFF; 64]), None);
        assert_eq!(as_text(b"\xFF\xFEA\x005\x00").unwrap(), "A5");
    }

    #[test]
    fn any_text_is_parsed_or_refused() {
        let pieces = [
            "00", "0000000", ":", " ", "  ", "\n", "*", "|", "=", "{", "}", "[", "]", ";", "/*",
            "*/", "é", "0xFF", ",",
        ];
        let mut random = fastrand::Rng::with_seed(12);
        for _ in 0..5000 {
            let text: String = (0..random.usize(..24))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let bytes = parse(&text).unwrap_or_default();
            assert!(bytes.len() as u64 <= 2 * MAX_BYTES, "{text}");
        }
    }
}
