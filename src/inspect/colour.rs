//! Colours in linear light, in which blur and lighting are sums and products.

use std::sync::LazyLock;

use glam::Vec3;

use crate::ink::Rgb;

/// The sRGB transfer curve (IEC 61966-2-1), for each level.
static LINEAR: LazyLock<[f32; 256]> = LazyLock::new(|| {
    std::array::from_fn(|level| {
        let value = level as f32 / 255.0;
        if value <= 0.04045 {
            value / 12.92
        } else {
            libm::powf((value + 0.055) / 1.055, 2.4)
        }
    })
});

/// Steps from 0 to 1 that are fine enough to meet even the darkest levels.
const STEPS: usize = 8192;
static LEVELS: LazyLock<[u8; STEPS + 1]> =
    LazyLock::new(|| std::array::from_fn(|step| nearest_level(step as f32 / STEPS as f32)));

pub fn to_linear(colour: Rgb) -> Vec3 {
    let table = &*LINEAR;
    Vec3::from(colour.map(|level| table[usize::from(level)]))
}

pub fn to_srgb(colour: Vec3) -> Rgb {
    let table = &*LEVELS;
    let steps = colour.clamp(Vec3::ZERO, Vec3::ONE) * STEPS as f32 + 0.5;
    steps.to_array().map(|step| table[usize::from(step as u16)])
}

fn nearest_level(value: f32) -> u8 {
    let table = &*LINEAR;
    let above = table.partition_point(|&it| it < value).clamp(1, 255);
    if value - table[above - 1] < table[above] - value {
        above as u8 - 1
    } else {
        above as u8
    }
}

pub fn luminance(colour: Vec3) -> f32 {
    colour.dot(Vec3::new(0.2126, 0.7152, 0.0722))
}

/// How far a colour is from grey.
pub fn chroma(colour: Vec3) -> f32 {
    colour.max_element() - colour.min_element()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_survives_the_round_trip() {
        for level in 0..=255 {
            assert_eq!(to_srgb(to_linear([level; 3])), [level; 3]);
        }
        assert_eq!(to_srgb(Vec3::new(-1.0, 0.5, 2.0)), [0, 188, 255]);
    }
}
