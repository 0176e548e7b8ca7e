//! Cutting text into pieces, so that punctuation, letter case and spelling do not matter.

const SPELLINGS: [(&str, &str); 9] = [
    ("colour", "color"),
    ("grey", "gray"),
    ("×", "x"),
    ("*", "x"),
    ("\"", "inch "),
    ("''", "inch "),
    ("″", "inch "),
    ("”", "inch "),
    ("inches", "inch"),
];
/// Of the files that drivers come in.
const FILE_ENDINGS: [&str; 7] = [".py", ".c", ".h", ".cpp", ".ino", ".rs", ".toml"];

/// Runs of letters and digits, in lower case. A decimal number or a size in pixels stays whole.
pub fn split(text: &str) -> Vec<String> {
    let characters: Vec<char> = respell(text).chars().collect();
    let mut spaced = String::new();
    for (at, character) in characters.iter().enumerate() {
        if character.is_alphanumeric() {
            spaced.push(*character);
        } else if is_decimal_point(&characters, at) {
            spaced.push('.');
        } else {
            spaced.push(' ');
        }
    }
    join_pixel_sizes(spaced.split_whitespace().collect())
}

/// The same for every way of punctuating a name.
pub fn squash(text: &str) -> String {
    split(text).concat()
}

pub fn is_whole_number(piece: &str) -> bool {
    !piece.is_empty() && piece.bytes().all(|byte| byte.is_ascii_digit())
}

/// Splits where the first character that is not `wanted` stands.
pub fn split_while(text: &str, wanted: fn(char) -> bool) -> (&str, &str) {
    let end = text.find(|character| !wanted(character));
    text.split_at(end.unwrap_or(text.len()))
}

fn respell(text: &str) -> String {
    let mut text = text.trim().to_lowercase();
    if let Some(ending) = FILE_ENDINGS.iter().find(|ending| text.ends_with(*ending)) {
        text.truncate(text.len() - ending.len());
    }
    for (variant, usual) in SPELLINGS {
        if text.contains(variant) {
            text = text.replace(variant, usual);
        }
    }
    text
}

/// A comma counts only where it can hardly be anything else, as in `2,13`.
fn is_decimal_point(characters: &[char], at: usize) -> bool {
    let (before, rest) = characters.split_at(at);
    let digits_before = before
        .iter()
        .rev()
        .take_while(|c| c.is_ascii_digit())
        .count();
    let digits_after = rest[1..].iter().take_while(|c| c.is_ascii_digit()).count();
    match rest[0] {
        '.' => digits_before > 0 && digits_after > 0,
        ',' => matches!((digits_before, digits_after), (1 | 2, 1 | 2)),
        _ => false,
    }
}

fn join_pixel_sizes(words: Vec<&str>) -> Vec<String> {
    let mut pieces = Vec::new();
    let mut rest = &words[..];
    loop {
        match rest {
            [width, "x", height, after @ ..]
                if is_whole_number(width) && is_whole_number(height) =>
            {
                pieces.push(format!("{width}x{height}"));
                rest = after;
            }
            [word, after @ ..] => {
                pieces.push((*word).to_owned());
                rest = after;
            }
            [] => return pieces,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_stay_whole_and_punctuation_goes() {
        for (text, pieces) in [
            ("7.5inch e-Paper HAT (B)", "7.5inch e paper hat b"),
            ("2,13\" Tri-Colour", "2.13inch tri color"),
            ("800 × 480,3 inks", "800x480 3 inks"),
            ("lib/vendor_epd.driver2.py", "lib vendor epd driver2"),
        ] {
            assert_eq!(split(text).join(" "), pieces);
        }
    }
}
