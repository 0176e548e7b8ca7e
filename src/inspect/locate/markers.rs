//! Reading a marker from an outline in the photograph.

use glam::Vec2;

use crate::inspect::geometry::Corners;
use crate::inspect::photo::Photo;
use crate::inspect::plane::{Plane, centre};
use crate::inspect::statistics::median;
use crate::pattern::Code;
use crate::pattern::marker::{self, DATA_SIDE, Marker, RINGS, SIDE};

/// Modules of the two rings that may read wrongly, as where a dead line crosses them.
const MOST_WRONG_IN_RINGS: usize = 8;
/// Data modules that may read wrongly in a marker whose code is known beforehand.
const MOST_WRONG_IN_DATA: u32 = 5;

/// A marker as it was seen.
#[derive(Clone, Copy, Debug)]
pub struct Sighting {
    pub marker: Marker,
    /// The corners of its black ring, from its own top left. A mirrored one's go anticlockwise.
    pub corners: Corners,
    /// Whether black and white have changed places.
    pub is_inverted: bool,
}

/// Each way of reading an outline that gives a marker. There is seldom more than one.
pub fn read(
    photo: &Photo,
    outline: &Corners,
    is_inverted: bool,
    likely: Option<Code>,
) -> Vec<Sighting> {
    let Some(modules) = black_modules(photo, outline, is_inverted) else {
        return Vec::new();
    };
    let mut sightings = Vec::new();
    let mut modules = modules;
    for turns in 0..4 {
        let corners = outline.starting_at(turns);
        let [a, b, c, d] = corners.0;
        let mirrored = (modules.transposed(), Corners([a, d, c, b]));
        for (modules, corners) in [(modules.clone(), corners), mirrored] {
            if let Some(marker) = decode(&modules, likely) {
                sightings.push(Sighting {
                    marker,
                    corners,
                    is_inverted,
                });
            }
        }
        modules = Plane::from_fn(SIDE, SIDE, |x, y| modules[(SIDE - 1 - y, x)]);
    }
    sightings
}

/// Which modules are meant as black, if the outline has a marker's two rings.
fn black_modules(photo: &Photo, outline: &Corners, is_inverted: bool) -> Option<Plane<bool>> {
    let levels = Plane::from_fn(SIDE, SIDE, |x, y| {
        // The outline is that of the second ring.
        let point = (centre(x, y) - 1.0) / Vec2::splat(SIDE as f32 - 2.0);
        photo.luminance(outline.project(point))
    });
    let limit = f32::midpoint(ring_level(&levels, 0)?, ring_level(&levels, 1)?);
    let modules = levels.map(|level| (level < limit) != is_inverted);
    let wrong_in_white = in_ring(&modules, 0).filter(|&is_black| is_black).count();
    let wrong_in_black = in_ring(&modules, 1).filter(|&is_black| !is_black).count();
    (wrong_in_white + wrong_in_black <= MOST_WRONG_IN_RINGS).then_some(modules)
}

fn ring_level(levels: &Plane<f32>, ring: usize) -> Option<f32> {
    median(in_ring(levels, ring).collect())
}

fn in_ring<T: Copy>(modules: &Plane<T>, ring: usize) -> impl Iterator<Item = T> {
    (0..SIDE * SIDE)
        .filter(move |at| marker::ring(at % SIDE, at / SIDE) == ring)
        .map(|at| modules.values()[at])
}

fn decode(modules: &Plane<bool>, likely: Option<Code>) -> Option<Marker> {
    let mut bits = 0;
    for at in 0..DATA_SIDE * DATA_SIDE {
        let is_black = modules[(RINGS + at % DATA_SIDE, RINGS + at / DATA_SIDE)];
        bits |= u64::from(is_black) << at;
    }
    Marker::from_bits(bits).or_else(|| nearest(bits, likely?))
}

/// The marker of a known code that differs least from these bits, if it is near enough.
fn nearest(bits: u64, code: Code) -> Option<Marker> {
    let (wrong, marker) = (0..4)
        .map(|corner| Marker { code, corner })
        .map(|marker| ((marker.bits() ^ bits).count_ones(), marker))
        .min_by_key(|(wrong, _)| *wrong)?;
    (wrong <= MOST_WRONG_IN_DATA).then_some(marker)
}
