//! A dump byte by byte.

use crate::document::hex;

/// Sixteen bytes a line. A `*` stands for lines that repeat the one before.
pub fn hex_view(dump: &[u8]) -> String {
    let lines: Vec<&[u8]> = dump.chunks(16).collect();
    let mut text = String::new();
    for (index, line) in lines.iter().enumerate() {
        let is_inner = index > 0 && index + 1 < lines.len();
        if is_inner && lines[index - 1] == *line {
            if !text.ends_with("*\n") {
                text += "*\n";
            }
            continue;
        }
        let letters: String = line.iter().copied().map(letter).collect();
        text += &format!(
            "{:04X}  {:47}  |{letters}|\n",
            index * 16,
            hex::spaced(line)
        );
    }
    text
}

fn letter(byte: u8) -> char {
    if byte.is_ascii_graphic() || byte == b' ' {
        char::from(byte)
    } else {
        '.'
    }
}
