//! Opening a photograph's shadows.
//!
//! With the exact amount of light, a shadow gets one white dot in fifty, which is too few to draw
//! an eye. So dark tones are lifted, and the detail in them is strengthened. Light tones stay as
//! they are, but for the very lightest, whose few dots would look like dust.
//!
//! The curves are made of straight lines and not of tables, so that sixteen pixels take one step.

use wide::{i16x16, u8x16};

use super::scene::Scene;
use crate::ink::Rgb;
use crate::picture::dither::{BLOCK, Block, Planes, blocks};
use crate::picture::grid::Grid;

/// Levels below this are a sensor's noise, and are pushed to black.
const NOISE_FLOOR: i16 = 8;
/// The lift fades out towards this level.
const UNLIFTED: i16 = 200;
/// From here the curve bends up, to reach white at 250.
const HIGHLIGHTS: i16 = 230;

/// More detail than this many levels is an edge, and strengthening it would draw a halo.
const STRONGEST_DETAIL: i16 = 12;
/// Detail is strengthened by this many sixteenths everywhere, as dots blur it.
const GAIN: i16 = 5;
/// It gains up to this many more in surroundings that are darker than `DUSK`.
const SHADOW_GAIN: i16 = 27;
const DUSK: i16 = 136;

/// How bright each pixel of a picture is, and how bright it is around each.
pub struct Light {
    brightness: Grid<u8>,
    surroundings: Grid<u8>,
}

impl Light {
    /// Lets go of the scene's other measures.
    pub fn of(scene: Scene) -> Self {
        Self {
            brightness: scene.brightness,
            surroundings: scene.surroundings,
        }
    }
}

/// Changes the `colours` of row `y` of a picture.
pub fn open_shadows(light: &Light, y: usize, colours: &mut Planes, strengthens_detail: bool) {
    let levels = light.brightness.row(y).chunks(BLOCK);
    let surroundings = light.surroundings.row(y).chunks(BLOCK);
    let columns = blocks(light.brightness.size.width);
    for (column, (levels, surroundings)) in columns.zip(levels.zip(surroundings)) {
        let Block([r, g, b]) = colours.load(column);
        // Going by the strongest channel keeps white dots out of a deep red or blue.
        let mut change = lift(r.max(g).max(b).into());
        if strengthens_detail {
            change += extra_detail(widen(levels), widen(surroundings));
        }
        colours.store(
            column,
            Block([add(r, change), add(g, change), add(b, change)]),
        );
    }
}

/// Leaves only the lightness of a row's `colours`, which is quicker to dither.
pub fn to_greys(light: &Light, y: usize, colours: &mut Planes) {
    let levels = light.brightness.row(y).chunks(BLOCK);
    for (column, levels) in blocks(light.brightness.size.width).zip(levels) {
        let Block([r, g, b]) = colours.load(column);
        // Brightness makes too little of strong colours: pure red is 77, and looks like 127.
        let half_chroma = i16x16::from(r.max(g).max(b) - r.min(g).min(b)) >> 1u32;
        let correction = (((half_chroma * half_chroma) >> 8u32) * 3) >> 2u32;
        colours.store(column, Block([narrow(widen(levels) + correction); 3]));
    }
}

/// A fill's colour, lifted as it would be in a photograph but without losing saturation.
pub fn lift_colour(colour: Rgb) -> Rgb {
    let strongest = colour[0].max(colour[1]).max(colour[2]).max(1);
    let levels = u8x16::splat(strongest);
    let lifted = add(levels, lift(levels.into())).as_array()[0];
    colour.map(|level| (u16::from(level) * u16::from(lifted) / u16::from(strongest)) as u8)
}

/// How many levels lighter each level is drawn. It is most, 30, at level 40.
#[inline(always)]
fn lift(levels: i16x16) -> i16x16 {
    let out_of_black = (levels - NOISE_FLOOR) * 2;
    let rising = (levels >> 2u32) + 20;
    let fading = ((UNLIFTED - levels).max(i16x16::ZERO) * 3) >> 4u32;
    let into_white = (levels - HIGHLIGHTS).max(i16x16::ZERO) >> 2u32;
    out_of_black.min(rising).min(fading) + into_white
}

#[inline(always)]
fn extra_detail(levels: i16x16, surroundings: i16x16) -> i16x16 {
    let detail = clamp(levels - surroundings, -STRONGEST_DETAIL, STRONGEST_DETAIL);
    let darkness = clamp(((DUSK - surroundings) * 5) >> 4u32, 0, SHADOW_GAIN);
    (detail * (darkness + GAIN) + 8) >> 4u32
}

#[inline(always)]
fn clamp(values: i16x16, least: i16, most: i16) -> i16x16 {
    values.max(i16x16::splat(least)).min(i16x16::splat(most))
}

/// The last block of a row may be short.
#[inline(always)]
fn widen(levels: &[u8]) -> i16x16 {
    let mut block = [0; BLOCK];
    match levels.first_chunk() {
        Some(whole) => block = *whole,
        None => block[..levels.len()].copy_from_slice(levels),
    }
    u8x16::new(block).into()
}

#[inline(always)]
fn add(levels: u8x16, change: i16x16) -> u8x16 {
    narrow(i16x16::from(levels) + change)
}

#[inline(always)]
fn narrow(values: i16x16) -> u8x16 {
    let levels = clamp(values, 0, 255).to_array();
    u8x16::new(std::array::from_fn(|at| levels[at] as u8))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_curve_rises_from_black_to_white_without_a_jump() {
        let curve: Vec<u8> = (0..=255).map(|level| lift_colour([level; 3])[0]).collect();
        assert_eq!((curve[5], curve[210], curve[250]), (0, 210, 255));
        assert!(curve[40] > 60);
        assert!(
            curve
                .windows(2)
                .all(|pair| (pair[0]..=pair[0].saturating_add(3)).contains(&pair[1]))
        );
    }
}
