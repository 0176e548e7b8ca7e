//! Opening a photograph's shadows.
//!
//! With the exact amount of light, a shadow gets one white dot in fifty, which is too few to draw
//! an eye. So dark tones are lifted, and the detail in them is strengthened. Light tones stay as
//! they are, but for the very lightest, whose few dots would look like dust.
//!
//! The curves are made of straight lines and not of tables, so that the compiler vectorises them.

use super::scene::Scene;
use crate::ink::Rgb;
use crate::picture::dither::{Plane, Planes};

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
/// It gains up to this many more in surroundings that are darker than mid-grey.
const SHADOW_GAIN: i16 = 27;

/// Changes the `colours` of row `y` of a scene.
pub fn open_shadows(scene: &Scene, y: usize, colours: &mut Planes, strengthens_detail: bool) {
    let width = scene.size.width;
    let [red, green, blue] = colours.0.each_mut().map(Plane::pixels_mut);
    let red = &mut red[..width];
    let green = &mut green[..width];
    let blue = &mut blue[..width];
    let levels = &scene.brightness.row(y)[..width];
    let means = &scene.surroundings.row(y)[..width];
    for x in 0..width {
        // Going by the strongest channel keeps white dots out of a deep red or blue.
        let mut change = lift(red[x].max(green[x]).max(blue[x]));
        if strengthens_detail {
            change += extra_detail(levels[x], means[x]);
        }
        red[x] = add(red[x], change);
        green[x] = add(green[x], change);
        blue[x] = add(blue[x], change);
    }
}

/// A fill's colour, lifted as it would be in a photograph but without losing saturation.
pub fn lift_colour(colour: Rgb) -> Rgb {
    let strongest = colour[0].max(colour[1]).max(colour[2]).max(1);
    let lifted = add(strongest, lift(strongest));
    colour.map(|level| (u16::from(level) * u16::from(lifted) / u16::from(strongest)) as u8)
}

/// How many levels lighter a level is drawn. It is most, 30, at level 42.
#[inline(always)]
fn lift(level: u8) -> i16 {
    let level = i16::from(level);
    let out_of_black = 2 * (level - NOISE_FLOOR);
    let rising = 20 + level / 4;
    let fading = (UNLIFTED - level).max(0) * 3 / 16;
    let into_white = (level - HIGHLIGHTS).max(0) / 4;
    out_of_black.min(rising).min(fading) + into_white
}

#[inline(always)]
fn extra_detail(level: u8, surroundings: u8) -> i16 {
    let surroundings = i16::from(surroundings);
    let detail = (i16::from(level) - surroundings).clamp(-STRONGEST_DETAIL, STRONGEST_DETAIL);
    let darkness = ((136 - surroundings) * 5 / 16).clamp(0, SHADOW_GAIN);
    detail * (GAIN + darkness) / 16
}

#[inline(always)]
fn add(level: u8, change: i16) -> u8 {
    (i16::from(level) + change).clamp(0, 255) as u8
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
