//! Planes as C and Rust source, for firmware.

use std::fmt::Write;

use super::Layout;
use crate::ink::Ink;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    Rust,
}

/// A packed plane and what a reader needs to know about it.
pub struct Plane<'a> {
    pub name: &'a str,
    pub layout: &'a Layout,
    pub bytes: Vec<u8>,
    /// The controller command that takes it.
    pub command: Option<u8>,
    /// The byte that it consists of, if it does not carry the picture.
    pub fill: Option<u8>,
}

pub struct Export<'a> {
    /// Any text; identifiers are made from it.
    pub name: &'a str,
    pub width: usize,
    pub height: usize,
    pub inks: &'a [Ink],
    pub planes: &'a [Plane<'a>],
}

impl Export<'_> {
    pub fn to_source(&self, language: Language) -> String {
        let prefix = identifier(self.name);
        let mut text = format!(
            "// A {}x{} picture, packed by epd.\n",
            self.width, self.height
        );
        if language == Language::C {
            let _ = write!(text, "#ifndef {prefix}_EPD_H\n#define {prefix}_EPD_H\n");
            text += "\n#include <stdint.h>\n";
        }
        text += "\n";
        text += &constant(language, &format!("{prefix}_WIDTH"), self.width);
        text += &constant(language, &format!("{prefix}_HEIGHT"), self.height);
        let mut taken = ["WIDTH", "HEIGHT", "EPD_H"]
            .map(|name| format!("{prefix}_{name}"))
            .to_vec();
        for plane in self.planes {
            let suffix = if plane.fill.is_some() { "_FILL" } else { "" };
            let name = unused(
                &format!("{prefix}_{}{suffix}", words(plane.name)),
                &mut taken,
            );
            let _ = write!(text, "\n{}", self.describe(plane));
            text += &constant(language, &format!("{name}_STRIDE"), plane.layout.row_bytes);
            text += &array(language, &name, &plane.bytes);
        }
        if language == Language::C {
            text += "\n#endif\n";
        }
        text
    }

    fn describe(&self, plane: &Plane<'_>) -> String {
        let layout = plane.layout;
        let code = |ink: &Ink| layout.code(*ink).map(|code| format!("{ink} = {code}"));
        let polarity = match plane.fill {
            Some(byte) => format!("Every byte is 0x{byte:02X}"),
            None => {
                let codes: Vec<_> = self.inks.iter().filter_map(code).collect();
                format!("Polarity: {}", codes.join(", "))
            }
        };
        let command = plane
            .command
            .map(|command| format!(" Sent after command 0x{command:02X}."));
        format!(
            "// {} bpp, first pixel in the top bits, stride {} bytes, rows {}, columns {} to {}{}.\n\
             // {polarity}.{}\n",
            layout.bits,
            layout.row_bytes,
            layout.rows.name(),
            layout.columns.start,
            layout.columns.end - 1,
            if layout.mirrored {
                " counted from the right"
            } else {
                ""
            },
            command.unwrap_or_default(),
        )
    }
}

fn constant(language: Language, name: &str, value: usize) -> String {
    match language {
        Language::C => format!("#define {name} {value}\n"),
        Language::Rust => format!("pub const {name}: usize = {value};\n"),
    }
}

fn array(language: Language, name: &str, bytes: &[u8]) -> String {
    let (mut text, end) = match language {
        Language::C => (
            format!("static const uint8_t {name}[{}] = {{\n", bytes.len()),
            "};\n",
        ),
        Language::Rust => (
            format!("pub static {name}: [u8; {}] = [\n", bytes.len()),
            "];\n",
        ),
    };
    for line in bytes.chunks(16) {
        text += "   ";
        for byte in line {
            let _ = write!(text, " 0x{byte:02X},");
        }
        text += "\n";
    }
    text + end
}

/// The ASCII letters and digits of `text`, in upper case, joined by single underscores.
fn words(text: &str) -> String {
    let words = text
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let joined = words.collect::<Vec<_>>().join("_").to_ascii_uppercase();
    if joined.is_empty() {
        "IMAGE".to_owned()
    } else {
        joined
    }
}

/// Always used with a suffix, so it cannot be a keyword.
fn identifier(text: &str) -> String {
    let name = words(text);
    // C23's <stdint.h> defines SIZE_WIDTH, INT8_WIDTH and their like.
    let stems = [
        "INT",
        "UINT",
        "SIZE",
        "PTRDIFF",
        "WCHAR",
        "WINT",
        "SIG_ATOMIC",
    ];
    let limits = [
        "CHAR", "SCHAR", "UCHAR", "SHRT", "USHRT", "LONG", "ULONG", "LLONG", "BOOL",
    ];
    let is_type = |stem: &&str| {
        name.strip_prefix(stem).is_some_and(|rest| {
            let width = rest
                .trim_start_matches("_LEAST")
                .trim_start_matches("_FAST");
            ["", "8", "16", "32", "64", "PTR", "MAX"].contains(&width)
        })
    };
    if name.starts_with(|c: char| c.is_ascii_digit()) || stems.iter().chain(&limits).any(is_type) {
        format!("IMAGE_{name}")
    } else {
        name
    }
}

fn unused(wanted: &str, taken: &mut Vec<String>) -> String {
    let mut name = wanted.to_owned();
    let mut number = 1;
    while taken.contains(&name) || taken.contains(&format!("{name}_STRIDE")) {
        number += 1;
        name = format!("{wanted}_{number}");
    }
    taken.extend([name.clone(), format!("{name}_STRIDE")]);
    name
}
