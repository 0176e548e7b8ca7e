//! Planes as C, Rust and MicroPython source.

use super::names::{self, ArrayNames};
use super::plane::{BitOrder, Plane};
use crate::ink::{Ink, InkImage};

const BYTES_IN_LINE: usize = 16;

/// Finds `PROGMEM` on Arduino and plain AVR, and lets the file compile everywhere else.
pub(super) const DEFINE_PROGMEM: &str = "\
#if defined(ARDUINO)
#include <Arduino.h>
#elif defined(__AVR__)
#include <avr/pgmspace.h>
#endif
#ifndef PROGMEM
#define PROGMEM
#endif
";

/// A language to write arrays in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// With `progmem`, the arrays stay in flash on processors that would copy them to RAM.
    C {
        progmem: bool,
    },
    Rust,
    Python,
}

/// A picture, and how it is to be packed.
pub struct Export<'a> {
    /// Any text; identifiers are made from it.
    pub name: &'a str,
    pub image: &'a InkImage,
    pub inks: &'a [Ink],
    pub planes: &'a [Plane],
}

impl Export<'_> {
    pub fn to_source(&self, language: Language) -> String {
        let prefix = names::prefix(self.name);
        let width = self.image.width();
        let height = self.image.height();
        let mut text = language.comment(&format!("A {width}x{height} picture, packed by epd."));
        if let Language::C { progmem } = language {
            text += &format!("#ifndef {prefix}_EPD_H\n#define {prefix}_EPD_H\n\n");
            text += "#include <stdint.h>\n";
            if progmem {
                text += DEFINE_PROGMEM;
            }
        }
        text += "\n";
        text += &language.constant(&format!("{prefix}_WIDTH"), width);
        text += &language.constant(&format!("{prefix}_HEIGHT"), height);
        let mut names = ArrayNames::new(&prefix);
        for plane in self.planes {
            let suffix = if plane.fill.is_some() { "_FILL" } else { "" };
            let name = names.take(&plane.name, suffix);
            text += "\n";
            text += &language.comment(&describe_layout(plane));
            text += &language.comment(&describe_codes(plane, self.inks));
            if language == Language::Python
                && let Some(format) = framebuf_format(plane)
            {
                text += &language.comment(&format!("Its format is framebuf.{format}."));
            }
            text += &language.constant(&format!("{name}_STRIDE"), plane.layout.row_bytes);
            text += &language.array(&name, &plane.pack(self.image));
        }
        if let Language::C { .. } = language {
            text += "\n#endif\n";
        }
        text
    }
}

impl Language {
    fn comment(self, line: &str) -> String {
        match self {
            Self::C { .. } | Self::Rust => format!("// {line}\n"),
            Self::Python => format!("# {line}\n"),
        }
    }

    fn constant(self, name: &str, value: usize) -> String {
        match self {
            Self::C { .. } => format!("#define {name} {value}\n"),
            Self::Rust => format!("pub const {name}: usize = {value};\n"),
            Self::Python => format!("{name} = {value}\n"),
        }
    }

    fn array(self, name: &str, bytes: &[u8]) -> String {
        let length = bytes.len();
        match self {
            Self::C { progmem } => {
                let place = if progmem { " PROGMEM" } else { "" };
                format!(
                    "static const uint8_t {name}[{length}]{place} = {{\n{}}};\n",
                    number_lines(bytes)
                )
            }
            Self::Rust => format!(
                "pub static {name}: [u8; {length}] = [\n{}];\n",
                number_lines(bytes)
            ),
            // Unlike a `bytearray`, `bytes` stay in flash when the module is frozen.
            Self::Python => format!("{name} = (\n{})\n", literal_lines(bytes)),
        }
    }
}

/// Indented lines of `0x00,`.
pub(super) fn number_lines(bytes: &[u8]) -> String {
    let mut text = String::new();
    for line in bytes.chunks(BYTES_IN_LINE) {
        text += "   ";
        for byte in line {
            text += &format!(" 0x{byte:02X},");
        }
        text += "\n";
    }
    text
}

/// Indented lines of `b"\x00"`.
fn literal_lines(bytes: &[u8]) -> String {
    let mut text = String::new();
    for line in bytes.chunks(BYTES_IN_LINE) {
        text += "    b\"";
        for byte in line {
            text += &format!("\\x{byte:02x}");
        }
        text += "\"\n";
    }
    text
}

fn describe_layout(plane: &Plane) -> String {
    let layout = &plane.layout;
    let first_pixel = match plane.bit_order {
        BitOrder::TopFirst => "top",
        BitOrder::BottomFirst => "bottom",
    };
    let counted = if layout.mirrored {
        " counted from the right"
    } else {
        ""
    };
    let lead = match layout.lead_bytes {
        0 => String::new(),
        bytes => format!(" with {bytes} of padding first"),
    };
    format!(
        "{} bpp, first pixel in the {first_pixel} bits, stride {} bytes{lead}, rows {}, columns {} to {}{counted}.",
        layout.bits,
        layout.row_bytes,
        layout.rows.name(),
        layout.columns.start,
        layout.columns.end - 1,
    )
}

fn describe_codes(plane: &Plane, inks: &[Ink]) -> String {
    let mut codes = Vec::new();
    for &ink in inks {
        if let Some(code) = plane.layout.code(ink) {
            codes.push(format!("{ink} = {code}"));
        }
    }
    let mut text = match plane.fill {
        Some(byte) => format!("Every byte is 0x{byte:02X}."),
        None => format!("Polarity: {}.", codes.join(", ")),
    };
    if let Some(command) = plane.command {
        text += &format!(" Sent after command 0x{command:02X}.");
    }
    text
}

/// The name that MicroPython's `framebuf` module has for this packing, if it knows it.
fn framebuf_format(plane: &Plane) -> Option<&'static str> {
    match (plane.layout.bits, plane.bit_order) {
        (1, BitOrder::TopFirst) => Some("MONO_HLSB"),
        (1, BitOrder::BottomFirst) => Some("MONO_HMSB"),
        (2, BitOrder::BottomFirst) => Some("GS2_HMSB"),
        (4, BitOrder::TopFirst) => Some("GS4_HMSB"),
        _ => None,
    }
}
