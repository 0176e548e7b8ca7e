//! Lists of bytes, as people type them from a datasheet or paste them from C and Python.
//!
//! A bare `23` is hex in a datasheet and decimal in source code. It is read as decimal only where
//! the list is surely source code, and is refused where it might be either.

use super::error::Flaw;
use super::words::{self, Word};

/// One entry of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item<'a> {
    Byte(u8),
    /// What stands between the braces of a value such as `{x0/8}`.
    Named(&'a str),
}

/// What the words of a list say about its bare numbers.
#[derive(Clone, Copy, Debug, Default)]
struct Clues {
    /// There is a `0x` number, which both kinds of list may hold.
    has_prefix: bool,
    /// There is a number that only source code would hold, such as `0b00100010` or `100`.
    has_source_number: bool,
    /// There is a number that source code would not hold, such as `1F`, `06` or `17h`.
    has_typed_hex: bool,
}

pub fn parse(text: &str) -> Result<Vec<Item<'_>>, Flaw> {
    let words = words::split(text)?;
    let clues = Clues::of(&words);
    let mut items = Vec::with_capacity(words.len());
    for word in &words {
        if let Some(name) = word.text.strip_prefix('{') {
            items.push(Item::Named(name.trim_end_matches('}')));
            continue;
        }
        let bytes = bytes_of(word, clues, items.is_empty());
        let bytes = bytes.map_err(|flaw| flaw.on_line(word.line))?;
        items.extend(bytes.into_iter().map(Item::Byte));
    }
    Ok(items)
}

impl Clues {
    fn of(words: &[Word<'_>]) -> Self {
        let mut clues = Self::default();
        for word in words.iter().filter(|word| is_listed(word)) {
            let text = word.text;
            if after_hex_prefix(text).is_some() {
                clues.has_prefix = true;
            } else if binary_digits(text).is_some_and(|digits| digits.len() == 8) {
                clues.has_prefix = true;
                clues.has_source_number = true;
            } else if is_decimal(text) {
                let has_leading_zero = text.len() == 2 && text.starts_with('0') && text != "00";
                clues.has_typed_hex |= has_leading_zero || text.len() > 3;
                clues.has_source_number |= typed_hex(text).is_none();
            } else if binary_digits(text).is_none() {
                clues.has_typed_hex |= typed_hex(text).is_some();
            }
        }
        clues
    }
}

/// Whether it stands as the numbers of an array do.
fn is_listed(word: &Word<'_>) -> bool {
    word.beside_comma || word.in_brackets
}

fn is_decimal(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_digit())
}

fn bytes_of(word: &Word<'_>, clues: Clues, is_first: bool) -> Result<Vec<u8>, Flaw> {
    let text = word.text;
    let may_be_source = is_listed(word) && (word.in_brackets || clues.has_prefix);
    if let Some(digits) = binary_digits(text) {
        let may_be_hex = digits.len() != 8 && typed_hex(text).is_some();
        if !may_be_hex || may_be_source {
            return Ok(vec![number(text, &digits, 2)?]);
        }
        // Unbroken hex that begins with the byte 0B is longer, or in capitals.
        if digits.len() < 8 && text.starts_with("0b") {
            let hint = "write all eight digits of a binary number, or put spaces between hex bytes";
            return Err(Flaw::new(format!("`{text}` could be binary or hex"), hint));
        }
    }
    if let Some(digits) = text.strip_prefix("0o") {
        return Ok(vec![number(text, digits, 8)?]);
    }
    let is_hex_list = clues.has_typed_hex && !word.in_brackets && !clues.has_source_number;
    if is_decimal(text) && may_be_source && !is_hex_list {
        // The first word is often a command, typed in hex in front of a pasted list.
        let is_source = word.in_brackets || (clues.has_source_number && !is_first);
        let is_sure = is_source && !clues.has_typed_hex;
        return Ok(vec![bare_number(text, is_sure)?]);
    }
    typed_hex(text).ok_or_else(|| {
        let hint = "write two hex digits a byte, as in 17, 0x17 or 17h, \
                    or put a list from C or Python in braces: 06 {23, 23, 0b00010111}";
        Flaw::new(format!("`{}` is not hex bytes", shortened(text)), hint)
    })
}

/// Bare digits in a list that is source code if `is_sure`, and otherwise may be.
fn bare_number(text: &str, is_sure: bool) -> Result<u8, Flaw> {
    let is_same_in_any_base = text.trim_start_matches('0').len() <= 1;
    if is_same_in_any_base {
        return number(text, text, 10);
    }
    if !is_sure {
        let text = shortened(text);
        let hint = format!(
            "write 0x{text} if it is hex; if the list is from C or Python, where it is decimal, \
             put the list in braces: 06 {{23, 23, 0x17}}"
        );
        return Err(Flaw::new(format!("`{text}` could be decimal or hex"), hint));
    }
    let radix = if text.starts_with('0') { 8 } else { 10 };
    number(text, text, radix)
}

fn number(text: &str, digits: &str, radix: u32) -> Result<u8, Flaw> {
    u8::from_str_radix(digits, radix).map_err(|_| {
        let message = format!("`{}` is not a byte", shortened(text));
        Flaw::new(message, "give a number from 0 to 255")
    })
}

/// The digits of `0b0010_0010`, or of Arduino's `B00100010`.
fn binary_digits(text: &str) -> Option<String> {
    let digits = match text.strip_prefix('B') {
        Some(digits) if digits.len() == 8 => digits,
        _ => text.strip_prefix("0b").or(text.strip_prefix("0B"))?,
    };
    let digits = digits.replace('_', "");
    let is_binary = !digits.is_empty() && digits.bytes().all(|digit| b"01".contains(&digit));
    is_binary.then_some(digits)
}

/// The digits of `0x17`, less the `u` that C allows after them.
fn after_hex_prefix(text: &str) -> Option<&str> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"))?;
    Some(digits.trim_end_matches(['u', 'U']))
}

/// `17`, `0x17`, `$17`, `17h` or `171717`.
fn typed_hex(text: &str) -> Option<Vec<u8>> {
    let before_suffix = text.strip_suffix(['h', 'H']);
    let marked = after_hex_prefix(text)
        .or(text.strip_prefix('$'))
        .or(before_suffix);
    let digits = marked.unwrap_or(text);
    match digits.len() {
        // A bare single digit is more likely a slip than a byte.
        1 if marked.is_some() || digits == "0" => unbroken_hex(&format!("0{digits}")),
        // Assemblers write A5 as 0A5h.
        3 if before_suffix.is_some() => unbroken_hex(digits.strip_prefix('0')?),
        _ => unbroken_hex(digits),
    }
}

/// Pairs of hex digits, with nothing between them.
pub fn unbroken_hex(text: &str) -> Option<Vec<u8>> {
    if text.is_empty() || !text.len().is_multiple_of(2) {
        return None;
    }
    let mut bytes = Vec::with_capacity(text.len() / 2);
    for pair in text.as_bytes().chunks(2) {
        let high = char::from(pair[0]).to_digit(16)?;
        let low = char::from(pair[1]).to_digit(16)?;
        bytes.push((high * 16 + low) as u8);
    }
    Some(bytes)
}

fn shortened(text: &str) -> String {
    text.chars().take(40).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bytes(text: &str) -> Vec<u8> {
        let items = parse(text).unwrap_or_else(|flaw| panic!("{text}: {flaw}"));
        let as_byte = |item| match item {
            Item::Byte(byte) => byte,
            Item::Named(name) => panic!("{text} has the name {name}"),
        };
        items.into_iter().map(as_byte).collect()
    }

    #[test]
    fn typed_numbers_are_hex() {
        for text in [
            "06 17 17",
            "06, 17, 17",
            "061717",
            "0x06 17 17",
            "6h, 17h, 017h",
            "0x06, 0x17u, $17;",
            "0x06, 1717",
            "06 # booster\n17 // phase A\n/* phase\nB */ 17",
        ] {
            assert_eq!(bytes(text), [0x06, 0x17, 0x17], "{text}");
        }
        assert_eq!(bytes("0x06, 17, 1F"), [0x06, 0x17, 0x1F]);
        assert_eq!(bytes("0b 0B01 0b0a"), [0x0B, 0x0B, 0x01, 0x0B, 0x0A]);
    }

    #[test]
    fn pasted_numbers_are_read_as_their_language_does() {
        for text in [
            "{0x06, 23, 23}",
            "06 {23, 23};",
            "06 [23, 0o27]",
            "06 {027} (23)",
            "0x06, 23, 0b00010111",
            "06 0b0001_0111 B00010111",
            "[6, 0b10111, /* B */ 23,]",
        ] {
            assert_eq!(bytes(text), [6, 23, 23], "{text}");
        }
        assert_eq!(bytes("32\n0x11, 10, 100, 0"), [0x32, 0x11, 10, 100, 0]);
        assert_eq!(bytes("0x61, 00, 0, 9"), [0x61, 0, 0, 9]);
    }

    #[test]
    fn a_number_that_could_be_in_either_base_is_refused() {
        for text in [
            "0x06, 23, 23, 23",
            "06 {17, 1F}",
            "{06, 17, 17}",
            "32, 0x11, 7",
            "0x06, 7, 17, 1F",
            "60 0b0010",
        ] {
            let flaw = parse(text).unwrap_err();
            assert!(flaw.message.contains("could be"), "{text}: {flaw}");
        }
    }

    #[test]
    fn a_fault_names_its_word_and_its_line() {
        for (text, word) in [
            ("20\n{1, 256}", "`256`"),
            ("20\n6, 23", "`6`"),
            ("20\n/* open", "`/*`"),
            ("20\n0xZZ", "`0xZZ`"),
        ] {
            let flaw = parse(text).unwrap_err();
            assert!(flaw.message.contains(word), "{text}: {flaw}");
            assert_eq!(flaw.line_text.as_deref(), text.lines().nth(1));
        }
    }

    #[test]
    fn a_name_in_braces_is_no_list() {
        let items = parse("44 {x0/8} {199-y0:le16} {7}").unwrap();
        let names = [Item::Named("x0/8"), Item::Named("199-y0:le16")];
        assert_eq!(items, [Item::Byte(0x44), names[0], names[1], Item::Byte(7)]);
    }

    #[test]
    fn any_array_reads_back_whichever_way_each_number_is_written() {
        let mut random = fastrand::Rng::with_seed(152);
        for _ in 0..500 {
            let wanted: Vec<u8> = (0..random.usize(1..12)).map(|_| random.u8(..)).collect();
            let write = |byte: &u8| match random.u8(..3) {
                0 => format!("{byte}"),
                1 => format!("{byte:#x}"),
                _ => format!("{byte:#b}"),
            };
            let numbers: Vec<String> = wanted.iter().map(write).collect();
            assert_eq!(bytes(&format!("{{{}}}", numbers.join(", "))), wanted);
        }
    }
}
