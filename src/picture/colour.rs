//! sRGB values and linear light.
//!
//! Powers and roots come from `libm` throughout this layer: the system's differ in their last
//! digit between platforms, and error diffusion would turn that into a different picture.

use crate::ink::Rgb;

/// Red, green and blue in linear light, 0 to 1.
pub type Linear = [f32; 3];

/// Channels this close are rounding noise on a grey, which must get no coloured ink.
pub const GREY_SPREAD: u8 = 2;

/// The sRGB transfer curve (IEC 61966-2-1), for a level from 0 to 255.
pub fn to_linear(level: f32) -> f32 {
    let value = level / 255.0;
    if value <= 0.04045 {
        value / 12.92
    } else {
        libm::powf((value + 0.055) / 1.055, 2.4)
    }
}

pub fn luminance(colour: Linear) -> f32 {
    dot(colour, [0.2126, 0.7152, 0.0722])
}

pub fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The grey level that looks about as bright, without leaving sRGB values.
pub fn brightness([r, g, b]: Rgb) -> u8 {
    ((77 * u32::from(r) + 150 * u32::from(g) + 29 * u32::from(b) + 128) >> 8) as u8
}

pub fn chroma([r, g, b]: Rgb) -> u8 {
    r.max(g).max(b) - r.min(g).min(b)
}

/// The purest colour of the same hue.
pub fn hue(colour: Rgb) -> Rgb {
    let least = colour[0].min(colour[1]).min(colour[2]);
    let chroma = u16::from(chroma(colour).max(1));
    colour.map(|level| (u16::from(level - least) * 255 / chroma) as u8)
}

pub fn is_grey(colour: Rgb) -> bool {
    chroma(colour) <= GREY_SPREAD
}

pub fn squared_distance(a: Rgb, b: Rgb) -> u32 {
    let square = |c: usize| u32::from(a[c].abs_diff(b[c])).pow(2);
    square(0) + square(1) + square(2)
}
