//! Parts of the glass that show something else.

use glam::Vec3;

use super::difference::Difference;
use crate::ink::Ink;
use crate::inspect::measure::Glass;
use crate::inspect::plane::Plane;
use crate::inspect::region::{Region, clusters};

/// Fewer wrong pixels than this in one place are a speck, such as dust or noise makes.
const LEAST_SPOT: usize = 4;
/// Colours are compared as the means of squares of this side.
const BLOCK: usize = 4;
/// How far apart those may be, in the roots of linear light, which the eye sees about evenly.
const COLOUR_TOLERANCE: f32 = 0.2;
/// Spots in squares of this side that touch are reported as one region.
const GATHER: usize = 8;

/// What is wrong outside the dead lines and blank regions. The largest regions come first.
#[derive(Debug, Default)]
pub struct Regions {
    pub wrong: Vec<Region>,
    /// Wrong pixels that are on their own, or nearly.
    pub specks: usize,
}

impl Regions {
    pub fn find(glass: &Glass, difference: &Difference, explained: &[Region]) -> Self {
        let mut regions = Self::default();
        let mut is_open = difference.is_wrong.map(|_| false);
        for place in difference.judged.pixels() {
            is_open[place] = true;
        }
        for region in explained {
            for place in region.grown(1, &is_open).pixels() {
                is_open[place] = false;
            }
        }

        let unexplained = Plane::from_fn(is_open.width(), is_open.height(), |x, y| {
            is_open[(x, y)] && difference.is_wrong[(x, y)]
        });
        let mut wrong = Vec::new();
        for cluster in clusters(unexplained) {
            if cluster.len() >= LEAST_SPOT {
                wrong.extend(cluster);
            } else {
                regions.specks += cluster.len();
            }
        }
        wrong.extend(miscoloured(glass, &is_open));

        regions.wrong = gather(&wrong, &is_open);
        regions
    }
}

/// The pixels of blocks whose colour is wrong, though their shade may be right.
fn miscoloured(glass: &Glass, is_open: &Plane<bool>) -> Vec<(usize, usize)> {
    let seen = glass.seen.block_means(BLOCK);
    let model = glass.model.block_means(BLOCK);
    let open = is_open.map(f32::from).block_means(BLOCK);
    let white = glass.looks[Ink::White];
    let whole_blocks = [is_open.width(), is_open.height()].map(|side| side / BLOCK);
    let is_off = Plane::from_fn(whole_blocks[0], whole_blocks[1], |x, y| {
        let distance = evenly(seen[(x, y)] / white) - evenly(model[(x, y)] / white);
        open[(x, y)] > 0.99 && distance.abs().max_element() > COLOUR_TOLERANCE
    });
    let mut pixels = Vec::new();
    // A camera smears colour, which can put a single block off at the edge of a strong one.
    for cluster in clusters(is_off).into_iter().filter(|it| it.len() > 1) {
        for (x, y) in cluster {
            pixels.extend(Region::pixel(x, y).scaled(BLOCK).pixels());
        }
    }
    pixels
}

fn evenly(colour: Vec3) -> Vec3 {
    // The root is steepest at 0, where it would make much of a little noise.
    colour.max(Vec3::splat(0.04)).map(f32::sqrt)
}

/// The regions that hold groups of nearby pixels.
fn gather(pixels: &[(usize, usize)], glass: &Plane<bool>) -> Vec<Region> {
    let columns = glass.width().div_ceil(GATHER);
    let mut is_hit = Plane::filled(columns, glass.height().div_ceil(GATHER), false);
    let mut members = vec![Vec::new(); is_hit.values().len()];
    for &(x, y) in pixels {
        is_hit[(x / GATHER, y / GATHER)] = true;
        members[y / GATHER * columns + x / GATHER].push((x, y));
    }
    let mut regions = Vec::new();
    for cluster in clusters(is_hit) {
        let mut group = Vec::new();
        for (x, y) in cluster {
            group.append(&mut members[y * columns + x]);
        }
        regions.push(Region::around(&group));
    }
    regions.sort_by_key(|it| std::cmp::Reverse(it.width * it.height));
    regions
}
