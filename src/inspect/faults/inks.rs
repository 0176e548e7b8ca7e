//! Whether each ink looks like itself.
//!
//! The limits are wide enough for the colours that owners have published of their panels.

use std::fmt;
use std::ops::RangeInclusive;

use glam::Vec3;

use crate::ink::Ink;
use crate::inspect::colour::{chroma, luminance, to_srgb};
use crate::inspect::measure::Glass;
use crate::inspect::plane::Plane;
use crate::inspect::region::{Region, clusters};

/// A colour's chroma is at least this share of its strongest channel, or it is washed out.
const LEAST_SATURATION: f32 = 0.6;
/// A grey has no more chroma than this.
const MOST_CHROMA_OF_GREY: f32 = 0.15;
/// Two greys differ by at least this much.
const LEAST_STEP: f32 = 0.1;
/// If a channel of white is below this share of another, that is no light but an ink.
const LEAST_TINT: f32 = 0.2;
/// A plain area is judged without this many pixels at its edges, and if it still has this many.
const EDGE: usize = 2;
const LEAST_AREA: usize = 16;

/// The hues that a coloured ink may have, in degrees, and its least chroma in linear light.
const COLOURS: [(Ink, RangeInclusive<f32>, f32); 5] = [
    (Ink::Red, -35.0..=21.0, 0.16),
    (Ink::Orange, 17.0..=41.0, 0.25),
    (Ink::Yellow, 38.0..=72.0, 0.35),
    (Ink::Green, 75.0..=180.0, 0.05),
    (Ink::Blue, 190.0..=270.0, 0.05),
];

/// An ink that does not look like itself.
#[derive(Clone, Copy, Debug)]
pub struct InkFault {
    pub ink: Ink,
    /// What it looks like, on the scale from black to white.
    pub seen: Vec3,
    /// Nothing, if it is so everywhere.
    pub region: Option<Region>,
}

impl fmt::Display for InkFault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if looks_like(self.ink, self.seen) {
            write!(out, "{} is too like the other grey", self.ink)?;
        } else {
            write!(out, "{} shows as {}", self.ink, describe(self.seen))?;
        }
        match self.region {
            Some(region) => write!(out, " in {region}"),
            None => Ok(()),
        }
    }
}

/// The inks that are wrong, everywhere or in one of their plain areas.
pub fn find(glass: &Glass, judged: Region) -> Vec<InkFault> {
    let mut faults = Vec::new();
    for &ink in &glass.inks {
        let seen = match ink {
            Ink::Black => black_against_white(glass),
            Ink::White => glass.tint / glass.tint.max_element(),
            _ => glass.looks.relative(ink),
        };
        if !looks_like(ink, seen) || is_like_the_other_grey(glass, ink) {
            let region = None;
            faults.push(InkFault { ink, seen, region });
        } else if !matches!(ink, Ink::Black | Ink::White) {
            faults.extend(wrong_areas(glass, ink, judged));
        }
    }
    faults
}

/// Black is the end of the scale, so only its colour can be wrong: what it has beyond grey.
fn black_against_white(glass: &Glass) -> Vec3 {
    let black = glass.photographed(Ink::Black) / glass.photographed(Ink::White);
    black - black.min_element()
}

fn is_like_the_other_grey(glass: &Glass, ink: Ink) -> bool {
    ink == Ink::LightGrey && grey_step(glass).is_some_and(|step| step < LEAST_STEP)
}

/// Whether an area of grey is far from the rest of that ink, for the step between the two greys.
fn is_uneven_grey(glass: &Glass, ink: Ink, seen: Vec3) -> bool {
    let error = luminance(seen - glass.looks.relative(ink)).abs();
    !ink.is_coloured() && grey_step(glass).is_some_and(|step| error > 0.4 * step)
}

/// How much lighter light grey is than dark grey, if the picture has both.
fn grey_step(glass: &Glass) -> Option<f32> {
    let greys = [Ink::LightGrey, Ink::DarkGrey];
    let [light, dark] = greys.map(|ink| luminance(glass.looks.relative(ink)));
    let has_both = greys.iter().all(|ink| glass.inks.contains(ink));
    has_both.then_some(light - dark)
}

fn wrong_areas(glass: &Glass, ink: Ink, judged: Region) -> Vec<InkFault> {
    let picture = &glass.picture;
    let is_inside = Plane::from_fn(picture.width(), picture.height(), |x, y| {
        picture[(x, y)] == ink && judged.contains(x, y) && is_plain_around(picture, x, y)
    });
    let mut faults = Vec::new();
    for area in clusters(is_inside) {
        let sum: Vec3 = area.iter().map(|&place| glass.seen[place]).sum();
        let seen = glass.looks.rescale(sum / area.len() as f32);
        let is_right = looks_like(ink, seen) && !is_uneven_grey(glass, ink, seen);
        if area.len() >= LEAST_AREA && !is_right {
            let region = Some(Region::around(&area).grown(EDGE, picture));
            faults.push(InkFault { ink, seen, region });
        }
    }
    faults
}

fn is_plain_around(picture: &Plane<Ink>, x: usize, y: usize) -> bool {
    let around = Region::pixel(x, y).grown(EDGE, picture);
    around
        .pixels()
        .all(|place| picture[place] == picture[(x, y)])
}

fn looks_like(ink: Ink, colour: Vec3) -> bool {
    let is_grey = chroma(colour) <= MOST_CHROMA_OF_GREY;
    match ink {
        Ink::Black => is_grey,
        Ink::White => colour.min_element() >= LEAST_TINT,
        Ink::DarkGrey => is_grey && (0.06..0.55).contains(&luminance(colour)),
        Ink::LightGrey => is_grey && (0.25..0.88).contains(&luminance(colour)),
        _ => COLOURS.iter().any(|(other, hues, least_chroma)| {
            let is_strong = chroma(colour) >= *least_chroma && !is_washed_out(colour);
            *other == ink && hues.contains(&hue(colour)) && is_strong
        }),
    }
}

fn is_washed_out(colour: Vec3) -> bool {
    chroma(colour) < LEAST_SATURATION * colour.max_element()
}

/// The usual hue of an sRGB colour, from -60 for magenta through 0 for red to 300.
fn hue(colour: Vec3) -> f32 {
    let coded = Vec3::from(to_srgb(colour).map(f32::from));
    let [red, green, blue] = (coded / chroma(coded).max(1.0)).to_array();
    let sixths = match coded.max_position() {
        0 => green - blue,
        1 => 2.0 + blue - red,
        _ => 4.0 + red - green,
    };
    60.0 * sixths
}

/// A word or two for a colour.
fn describe(colour: Vec3) -> String {
    if chroma(colour) < 0.05 + 0.1 * luminance(colour) {
        let name = match luminance(colour) {
            ..0.06 => "black",
            ..0.4 => "dark grey",
            ..0.88 => "light grey",
            _ => "white",
        };
        return name.to_owned();
    }
    match COLOURS
        .iter()
        .find(|(_, hues, _)| hues.contains(&hue(colour)))
    {
        Some((ink, ..)) if looks_like(*ink, colour) => ink.to_string(),
        Some((ink, ..)) if is_washed_out(colour) => format!("pale {ink}"),
        Some((ink, ..)) => format!("dull {ink}"),
        None => "another colour".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inspect::colour::to_linear;

    /// Relative to each panel's black and white. From epaper-dithering, esp32-photoframe,
    /// epdoptimize and Pimoroni's Inky library.
    const PUBLISHED: [(Ink, &[u32]); 5] = [
        (
            Ink::Red,
            &[0xa60000, 0x840000, 0x7f2200, 0xde0000, 0x963631],
        ),
        (Ink::Yellow, &[0xffe800, 0xffff00, 0xfeb900, 0xcebc2a]),
        (Ink::Green, &[0x2a6739, 0x326340, 0x54ac14, 0x054f28]),
        (Ink::Blue, &[0x0057ab, 0x1346b2, 0x2b2795, 0x12204d]),
        (Ink::Orange, &[0xc25f00, 0xad602e]),
    ];

    #[test]
    fn published_colours_look_like_their_own_ink_and_no_other() {
        for (ink, colours) in PUBLISHED {
            for colour in colours {
                let [_, rgb @ ..] = colour.to_be_bytes();
                for (other, _) in PUBLISHED {
                    let is_like = looks_like(other, to_linear(rgb));
                    assert_eq!(is_like, other == ink, "{colour:06x} as {other}");
                }
            }
        }
    }

    #[test]
    fn weak_inks_are_described() {
        assert_eq!(describe(Vec3::new(0.7, 0.5, 0.5)), "pale red");
        assert_eq!(describe(Vec3::new(0.1, 0.0, 0.0)), "dull red");
        assert_eq!(describe(Vec3::splat(0.15)), "dark grey");
    }
}
