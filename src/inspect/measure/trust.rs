//! Which pixels may be used to measure the light and the inks.

use crate::ink::Ink;
use crate::inspect::blur::Blur;
use crate::inspect::plane::Plane;
use crate::inspect::region::Region;
use crate::inspect::statistics::Regression;

/// The picture is compared in squares of this side.
const BLOCK: usize = 8;
/// A square with less spread than this in its expected shades is plain, and cannot be compared.
const LEAST_SPREAD: f32 = 0.12;
const LEAST_CORRELATION: f32 = 0.7;
/// Squares this near to one have a say in whether it is sound.
const NEIGHBOURHOOD: usize = 3;
/// The light is taken from black and white alone if this share of the picture has nothing else.
const LEAST_BLACK_AND_WHITE: f32 = 0.6;

/// The pixels outside any square that plainly shows something else.
pub fn sound_pixels(expected: &Plane<f32>, seen: &Plane<f32>) -> Plane<bool> {
    let columns = expected.width().div_ceil(BLOCK);
    let mut lines = Plane::filled(
        columns,
        expected.height().div_ceil(BLOCK),
        Regression::default(),
    );
    for (x, y) in Region::whole(expected).pixels() {
        lines[(x / BLOCK, y / BLOCK)].add(expected[(x, y)], seen[(x, y)]);
    }
    let matches = lines.map(|line| {
        (line.expected_spread() >= LEAST_SPREAD).then(|| line.correlation() >= LEAST_CORRELATION)
    });
    let is_sound = Plane::from_fn(matches.width(), matches.height(), |x, y| {
        matches[(x, y)] != Some(false) && !is_among_faults(&matches, x, y)
    });
    Plane::from_fn(expected.width(), expected.height(), |x, y| {
        is_sound[(x / BLOCK, y / BLOCK)]
    })
}

/// A square in the midst of wrong ones is wrong too, though it is plain or matches by chance.
fn is_among_faults(matches: &Plane<Option<bool>>, x: usize, y: usize) -> bool {
    let around = Region::pixel(x, y).grown(NEIGHBOURHOOD, matches).pixels();
    let compared: Vec<bool> = around.filter_map(|place| matches[place]).collect();
    2 * compared.iter().filter(|&&is_match| !is_match).count() > compared.len()
}

/// The sound pixels that tell the light. A wrong grey would pass for a shadow, so other inks are
/// left out wherever black and white are enough.
pub fn lit_pixels(picture: &Plane<Ink>, blur: &Blur, is_sound: &Plane<bool>) -> Plane<bool> {
    let others = picture.map(|ink| f32::from(!matches!(ink, Ink::Black | Ink::White)));
    let is_pure = blur.apply(&others).map(|share| share < 0.02);
    let pure = is_pure.values().iter().filter(|&&it| it).count();
    if (pure as f32) < LEAST_BLACK_AND_WHITE * is_pure.values().len() as f32 {
        return is_sound.clone();
    }
    Plane::from_fn(picture.width(), picture.height(), |x, y| {
        is_sound[(x, y)] && is_pure[(x, y)]
    })
}
