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

/// Rounds to the nearest level from 0 to 255.
pub fn to_level(value: f32) -> u8 {
    (value + 0.5) as u8
}

pub fn luminance(colour: Linear) -> f32 {
    dot(colour, [0.2126, 0.7152, 0.0722])
}

pub fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The grey level that looks about as bright, without leaving sRGB values. JPEG keeps the same
/// quantity sharp, and blurs the rest.
#[inline]
pub fn brightness([r, g, b]: Rgb) -> u8 {
    ((77 * u16::from(r) + 150 * u16::from(g) + 29 * u16::from(b) + 128) >> 8) as u8
}

/// How far a colour is from grey, in levels.
#[inline]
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

#[inline]
pub fn squared_distance(a: Rgb, b: Rgb) -> u32 {
    let red = u32::from(a[0].abs_diff(b[0]));
    let green = u32::from(a[1].abs_diff(b[1]));
    let blue = u32::from(a[2].abs_diff(b[2]));
    red * red + green * green + blue * blue
}

/// The most that any one channel differs by.
#[inline]
pub fn levels_apart(a: Rgb, b: Rgb) -> u8 {
    let red = a[0].abs_diff(b[0]);
    let green = a[1].abs_diff(b[1]);
    let blue = a[2].abs_diff(b[2]);
    red.max(green).max(blue)
}

/// How far the difference between two colours is from being grey.
#[inline]
pub fn tint_apart(a: Rgb, b: Rgb) -> u16 {
    let red = i16::from(a[0]) - i16::from(b[0]);
    let green = i16::from(a[1]) - i16::from(b[1]);
    let blue = i16::from(a[2]) - i16::from(b[2]);
    red.max(green).max(blue).abs_diff(red.min(green).min(blue))
}

/// The colour that lies `share` of the way from one to another.
pub fn blend(from: Rgb, to: Rgb, share: f32) -> Rgb {
    [0, 1, 2].map(|c| to_level(f32::from(from[c]) * (1.0 - share) + f32::from(to[c]) * share))
}

/// Moves `colour` straight away from `other` until a channel runs out: pink on white gives red.
pub fn exaggerate(colour: Rgb, other: Rgb) -> Rgb {
    let steps = [0, 1, 2].map(|c| f32::from(colour[c]) - f32::from(other[c]));
    let longest = f32::from(levels_apart(colour, other));
    let mut times = f32::INFINITY;
    for (level, step) in colour.into_iter().zip(steps) {
        // A channel that hardly differs is noise, and must not end the move.
        if step.abs() * 4.0 >= longest {
            let room = if step > 0.0 { 255 - level } else { level };
            times = times.min(f32::from(room) / step.abs());
        }
    }
    [0, 1, 2].map(|c| to_level(f32::from(colour[c]) + steps[c] * times))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grey_is_as_bright_as_its_level() {
        assert!((0..=255).all(|level| brightness([level; 3]) == level));
    }

    #[test]
    fn a_tint_is_exaggerated_to_the_colour_behind_it() {
        assert_eq!(exaggerate([255, 200, 200], [255; 3]), [255, 0, 0]);
        assert_eq!(exaggerate([127, 127, 255], [0, 0, 255]), [255; 3]);
    }
}
