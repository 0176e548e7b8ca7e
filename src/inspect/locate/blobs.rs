//! Dark or light shapes that may be the black ring of a marker.

use std::ops::RangeInclusive;

use glam::Vec2;

use crate::inspect::geometry::Corners;
use crate::inspect::plane::Plane;

/// Half the side of the square whose mean a pixel is compared with.
const WINDOW_REACH: usize = 12;
/// Levels by which a pixel must differ from that mean, so that noise on a flat area is no shape.
const DEAD_BAND: i32 = 3;
/// The sides of a shape's bounding box. A larger one is found in a smaller copy of the photograph.
const SIDES: RangeInclusive<usize> = 12..=110;

/// Which pixels belong to shapes.
#[derive(Clone, Copy, Debug)]
pub struct Threshold {
    /// Whether shapes are lighter than their surroundings, as on an inverted panel.
    pub is_light: bool,
    /// The limit, in percent of the mean of the surroundings.
    pub percent: i32,
}

/// Adjacent pixels of a shape in one row.
#[derive(Clone, Copy)]
struct Run {
    y: u32,
    start: u32,
    end: u32,
}

/// The four outermost corners of each shape of a fitting size, clockwise.
pub fn outlines(grey: &Plane<u8>, threshold: Threshold) -> Vec<Corners> {
    let runs = runs(grey, threshold);
    let shapes = join(&runs);
    let mut order: Vec<u32> = (0..runs.len() as u32).collect();
    order.sort_by_key(|&run| shapes[run as usize]);
    order
        .chunk_by(|&a, &b| shapes[a as usize] == shapes[b as usize])
        .filter(|shape| shape.len() >= *SIDES.start())
        .filter_map(|shape| outline(shape.iter().map(|&run| runs[run as usize]).collect()))
        .collect()
}

/// Half the width and half the height.
pub fn halved(grey: &Plane<u8>) -> Plane<u8> {
    Plane::from_fn(grey.width() / 2, grey.height() / 2, |x, y| {
        let four = [(0, 0), (1, 0), (0, 1), (1, 1)];
        let levels = four.map(|(right, down)| u16::from(grey[(2 * x + right, 2 * y + down)]));
        (levels.iter().sum::<u16>() / 4) as u8
    })
}

fn runs(grey: &Plane<u8>, threshold: Threshold) -> Vec<Run> {
    let width = grey.width();
    let means = local_means(grey);
    let mut runs = Vec::new();
    for y in 0..grey.height() {
        let mut start = None;
        for x in 0..=width {
            let is_inside = x < width && threshold.admits(grey[(x, y)], means[(x, y)]);
            match start {
                None if is_inside => start = Some(x),
                Some(first) if !is_inside => {
                    runs.push(Run {
                        y: y as u32,
                        start: first as u32,
                        end: x as u32,
                    });
                    start = None;
                }
                _ => {}
            }
        }
    }
    runs
}

impl Threshold {
    fn admits(self, level: u8, mean: u8) -> bool {
        let limit = i32::from(mean) * self.percent / 100;
        if self.is_light {
            i32::from(level) > limit + DEAD_BAND
        } else {
            i32::from(level) < limit - DEAD_BAND
        }
    }
}

/// The mean of a square around each pixel, from sums that slide down and across.
fn local_means(grey: &Plane<u8>) -> Plane<u8> {
    const SIDE: usize = 2 * WINDOW_REACH + 1;
    let width = grey.width();
    let last_row = grey.height() - 1;
    // The edge rows and columns repeat beyond the edges.
    let mut columns = vec![0_u32; width];
    for row in 0..SIDE {
        let row = grey.row(row.saturating_sub(WINDOW_REACH).min(last_row));
        for (sum, &level) in columns.iter_mut().zip(row) {
            *sum += u32::from(level);
        }
    }
    let mut means = Plane::filled(width, grey.height(), 0);
    for y in 0..=last_row {
        let mut sum: u32 = (0..SIDE)
            .map(|x| columns[x.saturating_sub(WINDOW_REACH).min(width - 1)])
            .sum();
        for (x, mean) in means.row_mut(y).iter_mut().enumerate() {
            *mean = (sum / (SIDE * SIDE) as u32) as u8;
            sum += columns[(x + WINDOW_REACH + 1).min(width - 1)];
            sum -= columns[x.saturating_sub(WINDOW_REACH)];
        }
        let entering = grey.row((y + WINDOW_REACH + 1).min(last_row));
        let leaving = grey.row(y.saturating_sub(WINDOW_REACH));
        for (x, sum) in columns.iter_mut().enumerate() {
            *sum = *sum + u32::from(entering[x]) - u32::from(leaving[x]);
        }
    }
    means
}

/// For each run, the first run of the shape that it is part of.
fn join(runs: &[Run]) -> Vec<u32> {
    let mut parents: Vec<u32> = (0..runs.len() as u32).collect();
    let mut above = 0;
    for (at, run) in runs.iter().enumerate() {
        // Skips the runs that end before this one starts, in the row above it or earlier.
        while (runs[above].y + 1, runs[above].end) <= (run.y, run.start) {
            above += 1;
        }
        let mut other = above;
        while runs[other].y + 1 == run.y && runs[other].start < run.end {
            let mine = root(&mut parents, at as u32);
            let theirs = root(&mut parents, other as u32);
            parents[mine.max(theirs) as usize] = mine.min(theirs);
            other += 1;
        }
    }
    for at in 0..parents.len() {
        parents[at] = parents[parents[at] as usize];
    }
    parents
}

fn root(parents: &mut [u32], mut run: u32) -> u32 {
    while parents[run as usize] != run {
        parents[run as usize] = parents[parents[run as usize] as usize];
        run = parents[run as usize];
    }
    run
}

/// Two corners end the longest diagonal, and the others lie farthest from it on each side.
fn outline(runs: Vec<Run>) -> Option<Corners> {
    let mut points = Vec::new();
    for run in runs {
        points.extend([run.start, run.end].map(|x| Vec2::new(x as f32, run.y as f32 + 0.5)));
    }
    let least = points.iter().copied().reduce(Vec2::min)?;
    let most = points.iter().copied().reduce(Vec2::max)?;
    let sides = (most - least + Vec2::Y).to_array();
    if !sides.iter().all(|&side| SIDES.contains(&(side as usize))) {
        return None;
    }
    let first = farthest(&points, |point| {
        point.distance_squared(least.midpoint(most))
    })?;
    let third = farthest(&points, |point| point.distance_squared(first))?;
    let second = farthest(&points, |point| (point - first).perp_dot(third - first))?;
    let fourth = farthest(&points, |point| (third - first).perp_dot(point - first))?;
    let corners = Corners([first, second, third, fourth]);
    corners.is_clockwise().then_some(corners)
}

fn farthest(points: &[Vec2], distance: impl Fn(Vec2) -> f32) -> Option<Vec2> {
    let points = points.iter().copied();
    points.max_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diamond_is_outlined_and_a_speck_is_not() {
        let grey = Plane::from_fn(80, 60, |x, y| {
            let is_diamond = x.abs_diff(40) + y.abs_diff(30) <= 15;
            let is_speck = x < 4 && y < 4;
            if is_diamond || is_speck { 40 } else { 200 }
        });
        let dark = Threshold {
            is_light: false,
            percent: 100,
        };
        let found = outlines(&grey, dark);
        assert_eq!(found.len(), 1);
        for tip in [[40.5, 15.0], [56.0, 30.5], [40.5, 46.0], [25.0, 30.5]] {
            assert!(found[0].0.iter().any(|it| it.distance(tip.into()) < 1.5));
        }
    }
}
