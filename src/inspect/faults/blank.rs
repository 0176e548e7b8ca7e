//! Parts of the glass that are plain where the picture is not.

use super::difference::Difference;
use crate::inspect::plane::Plane;
use crate::inspect::region::{Region, clusters};
use crate::inspect::statistics::Regression;

/// Contrast is measured in squares of this side.
const BLOCK: usize = 8;
/// A square can be told to be blank if its expected shades have this much spread.
const LEAST_SPREAD: f32 = 0.15;
/// It is blank if less than this share of that is left.
const BLANK_SHARE: f32 = 0.3;

/// The largest comes first.
pub fn find(difference: &Difference) -> Vec<Region> {
    let model = &difference.model;
    let columns = model.width().div_ceil(BLOCK);
    let mut lines = Plane::filled(
        columns,
        model.height().div_ceil(BLOCK),
        Regression::default(),
    );
    for (x, y) in difference.judged.pixels() {
        let seen = model[(x, y)] + difference.error[(x, y)];
        lines[(x / BLOCK, y / BLOCK)].add(model[(x, y)], seen);
    }
    let is_blank = lines.map(|line| {
        let expected = line.expected_spread();
        expected >= LEAST_SPREAD && line.seen_spread() < BLANK_SHARE * expected
    });

    let mut clusters = clusters(is_blank);
    // One square alone may be chance, in a part that shows something else.
    clusters.retain(|cluster| cluster.len() > 1);
    clusters.sort_by_key(|cluster| std::cmp::Reverse(cluster.len()));
    let mut regions: Vec<Region> = Vec::new();
    for cluster in clusters {
        let blocks = Region::around(&cluster).scaled(BLOCK);
        let nearby = blocks.grown(BLOCK - 1, model).pixels();
        let wrong: Vec<_> = nearby.filter(|&place| difference.is_wrong[place]).collect();
        let is_new = !regions.iter().any(|it| it.contains(blocks.x, blocks.y));
        if is_new && !wrong.is_empty() {
            regions.push(Region::around(&wrong));
        }
    }
    regions
}
