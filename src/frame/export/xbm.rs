//! X BitMap: C source in a fixed form, which U8g2 and Adafruit GFX draw and editors open.

use super::names;
use super::plane::{BitOrder, Plane};
use super::source::{DEFINE_PROGMEM, number_lines};
use crate::frame::Layout;
use crate::ink::{Ink, InkImage};

/// A set bit is black, and the leftmost pixel is a byte's lowest. Other inks come out white.
pub fn to_xbm(name: &str, image: &InkImage, progmem: bool) -> String {
    let layout = Layout::new(1, &[(Ink::Black, 1), (Ink::White, 0)], 0..image.width());
    let plane = Plane {
        bit_order: BitOrder::BottomFirst,
        ..Plane::new("bits", layout)
    };
    let prefix = names::prefix(name).to_ascii_lowercase();
    // Readers know the format by these two lines, so no comment may go before them.
    let mut text = format!("#define {prefix}_width {}\n", image.width());
    text += &format!("#define {prefix}_height {}\n", image.height());
    if progmem {
        text += DEFINE_PROGMEM;
        text += &format!("static const unsigned char {prefix}_bits[] PROGMEM = {{\n");
    } else {
        text += &format!("static unsigned char {prefix}_bits[] = {{\n");
    }
    text + &number_lines(&plane.pack(image)) + "};\n"
}
