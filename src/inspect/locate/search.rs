//! Looking for targets anywhere in a photograph.

use glam::{BVec2, Vec2};

use super::align::{Alignment, Template};
use super::blobs::{self, Threshold};
use super::markers::{self, Sighting};
use crate::ink::Ink;
use crate::inspect::geometry::{Corners, corners_of};
use crate::inspect::photo::Photo;
use crate::inspect::plane::Plane;
use crate::inspect::subject::ExpectedTarget;
use crate::pattern::{Code, marker};

/// Tried in turn. The second finds an inverted panel. The others find a marker that thin dead
/// lines have joined to the field, or cut apart.
const THRESHOLDS: [Threshold; 4] = [
    threshold(false, 100),
    threshold(true, 100),
    threshold(false, 75),
    threshold(false, 118),
];
/// Only the first threshold is tried on a copy of the photograph with more pixels than this.
const MOST_PIXELS_FOR_ALL: usize = 4_000_000;
/// The smallest copy that can hold a marker.
const LEAST_SIDE: usize = 24;
/// A marker alone matches some patches. With this share of them, a target is there.
const LEAST_SHARE: f32 = 0.2;
/// Each try takes time, and a photograph could be full of markers.
const MOST_TRIES: usize = 16;

const fn threshold(is_light: bool, percent: i32) -> Threshold {
    Threshold { is_light, percent }
}

/// A target that was found.
#[derive(Clone, Debug)]
pub struct Placement {
    pub code: Code,
    pub is_inverted: bool,
    pub alignment: Alignment,
}

/// What a search came to.
#[derive(Default)]
pub struct Found {
    pub placements: Vec<Placement>,
    /// If a marker led to no target: pixels of the photograph to one of the glass, at that marker.
    pub stray_marker_scale: Option<f32>,
    /// The markers that have been followed.
    tried: Vec<Sighting>,
}

/// The targets in a photograph, or in the part of it between the expected corners.
pub fn find_targets(photo: &Photo, expected: &ExpectedTarget) -> Found {
    let copies = pyramid(photo);
    let mut found = Found::default();
    for (pass, threshold) in THRESHOLDS.into_iter().enumerate() {
        let mut sightings = Vec::new();
        for (halvings, grey) in copies.iter().enumerate() {
            if pass == 0 || grey.values().len() <= MOST_PIXELS_FOR_ALL {
                let zoom = (1 << halvings) as f32 / photo.zoom();
                sightings.extend(sight(photo, grey, zoom, threshold, expected));
            }
        }
        // A code that several markers agree on is no misreading, so it goes first.
        let codes: Vec<Code> = sightings.iter().map(|it| it.marker.code).collect();
        sightings.sort_by_cached_key(|it| {
            let others = codes.iter().filter(|&&code| code != it.marker.code).count();
            (Some(it.marker.code) != expected.code, others)
        });
        for sighting in &sightings {
            found.follow(photo, expected, sighting);
        }
        if !found.placements.is_empty() {
            break;
        }
    }
    found
}

/// The photograph in grey, then ever halved.
fn pyramid(photo: &Photo) -> Vec<Plane<u8>> {
    let mut copies = Vec::new();
    let mut grey = photo.grey();
    while grey.width().min(grey.height()) >= LEAST_SIDE {
        let half = blobs::halved(&grey);
        copies.push(grey);
        grey = half;
    }
    copies
}

fn sight(
    photo: &Photo,
    grey: &Plane<u8>,
    zoom: f32,
    threshold: Threshold,
    expected: &ExpectedTarget,
) -> Vec<Sighting> {
    let mut sightings = Vec::new();
    for outline in blobs::outlines(grey, threshold) {
        let outline = Corners(outline.0.map(|corner| corner * zoom));
        if expected
            .corners
            .is_none_or(|it| it.contains(outline.centre()))
        {
            let is_inverted = threshold.is_light;
            sightings.extend(markers::read(photo, &outline, is_inverted, expected.code));
        }
    }
    sightings
}

impl Found {
    /// Looks for the rest of the target around a marker, unless it is part of one already found.
    fn follow(&mut self, photo: &Photo, expected: &ExpectedTarget, sighting: &Sighting) {
        let is_known = self.placements.iter().any(|placement| {
            let glass = placement.alignment.warp.corners();
            glass.contains(sighting.corners.centre())
        });
        // The same marker is seen in several copies of the photograph.
        let is_tried = self.tried.iter().any(|it| {
            it.marker == sighting.marker && it.corners.contains(sighting.corners.centre())
        });
        if is_known || is_tried || self.tried.len() == MOST_TRIES {
            return;
        }
        self.tried.push(*sighting);

        let code = sighting.marker.code;
        let ring = black_ring(expected, sighting.marker.corner);
        let template = Template::new(&luminance(expected, code, sighting.is_inverted));
        match template.align_from_marker(photo, ring, &sighting.corners) {
            Some(alignment) if alignment.share >= LEAST_SHARE => self.placements.push(Placement {
                code,
                is_inverted: sighting.is_inverted,
                alignment,
            }),
            _ => {
                let [a, _, c, _] = sighting.corners.0;
                let scale = a.distance(c) / ring[0].distance(ring[2]);
                self.stray_marker_scale.get_or_insert(scale);
            }
        }
    }
}

/// The corners of a marker's black ring on the glass, from the marker's own top left.
fn black_ring(expected: &ExpectedTarget, corner: usize) -> [Vec2; 4] {
    let area = expected.target.marker_area(corner);
    let module = area.width / marker::SIDE as i32;
    let ring = area.inset(module, module);
    let top_left = Vec2::new(ring.x as f32, ring.y as f32);
    let flipped: BVec2 = expected.flipped_axes();
    corners_of(top_left, Vec2::splat(ring.width as f32))
        .map(|point| Vec2::select(flipped, expected.size() - point, point))
}

/// Colours count as middle grey, so that the target is found whatever has become of them.
fn luminance(expected: &ExpectedTarget, code: Code, is_inverted: bool) -> Plane<f32> {
    let white = if is_inverted { 0.0 } else { 1.0 };
    Plane::from(&expected.draw(code)).map(|ink| match ink {
        Ink::White => white,
        Ink::Black => 1.0 - white,
        _ => 0.5,
    })
}
