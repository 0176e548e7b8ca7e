//! Parts of the glass.

use std::fmt;
use std::ops::Range;

use serde::Serialize;

use super::plane::Plane;

/// A rectangle of the panel's pixels, counted from 0 at its top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Region {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Region {
    pub(super) fn new(columns: Range<usize>, rows: Range<usize>) -> Self {
        Self {
            x: columns.start,
            y: rows.start,
            width: columns.len(),
            height: rows.len(),
        }
    }

    pub(super) fn pixel(x: usize, y: usize) -> Self {
        Self::new(x..x + 1, y..y + 1)
    }

    pub(super) fn whole<T: Copy>(plane: &Plane<T>) -> Self {
        Self::new(0..plane.width(), 0..plane.height())
    }

    /// The smallest region that holds these pixels.
    pub(super) fn around(pixels: &[(usize, usize)]) -> Self {
        let xs = pixels.iter().map(|&(x, _)| x);
        let ys = pixels.iter().map(|&(_, y)| y);
        Self::new(
            xs.clone().min().unwrap_or(0)..xs.max().map_or(0, |x| x + 1),
            ys.clone().min().unwrap_or(0)..ys.max().map_or(0, |y| y + 1),
        )
    }

    pub(super) fn columns(self) -> Range<usize> {
        self.x..self.x + self.width
    }

    pub(super) fn rows(self) -> Range<usize> {
        self.y..self.y + self.height
    }

    pub(super) fn pixels(self) -> impl Iterator<Item = (usize, usize)> {
        self.rows()
            .flat_map(move |y| self.columns().map(move |x| (x, y)))
    }

    pub(super) fn contains(self, x: usize, y: usize) -> bool {
        self.columns().contains(&x) && self.rows().contains(&y)
    }

    pub(super) fn transposed(self) -> Self {
        Self::new(self.rows(), self.columns())
    }

    /// From squares of `side` to their pixels.
    pub(super) fn scaled(self, side: usize) -> Self {
        Self {
            x: self.x * side,
            y: self.y * side,
            width: self.width * side,
            height: self.height * side,
        }
    }

    /// The share of this region that is also in another.
    pub(super) fn share_in(self, other: Self) -> f32 {
        let columns = self.x.max(other.x)..self.columns().end.min(other.columns().end);
        let rows = self.y.max(other.y)..self.rows().end.min(other.rows().end);
        (columns.len() * rows.len()) as f32 / (self.width * self.height) as f32
    }

    /// Without `margin` pixels on each side. It may be empty.
    pub(super) fn shrunk(self, margin: usize) -> Self {
        Self {
            x: self.x + margin,
            y: self.y + margin,
            width: self.width.saturating_sub(2 * margin),
            height: self.height.saturating_sub(2 * margin),
        }
    }

    /// With `margin` more pixels on each side, as far as they are on the plane.
    pub(super) fn grown<T: Copy>(self, margin: usize, plane: &Plane<T>) -> Self {
        Self::new(
            self.x.saturating_sub(margin)..(self.columns().end + margin).min(plane.width()),
            self.y.saturating_sub(margin)..(self.rows().end + margin).min(plane.height()),
        )
    }
}

impl fmt::Display for Region {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{}x{} at {},{}",
            self.width, self.height, self.x, self.y
        )
    }
}

/// The groups of set pixels that touch, if only at a corner.
pub(super) fn clusters(mut mask: Plane<bool>) -> Vec<Vec<(usize, usize)>> {
    let mut clusters = Vec::new();
    for first in Region::whole(&mask).pixels() {
        if !std::mem::take(&mut mask[first]) {
            continue;
        }
        let mut cluster = vec![first];
        let mut next = 0;
        while let Some(&(x, y)) = cluster.get(next) {
            for neighbour in Region::pixel(x, y).grown(1, &mask).pixels() {
                if std::mem::take(&mut mask[neighbour]) {
                    cluster.push(neighbour);
                }
            }
            next += 1;
        }
        clusters.push(cluster);
    }
    clusters
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pixels_that_touch_at_a_corner_are_one_cluster() {
        let marks = concat!("#..#", ".#.#", "...#");
        let mask = Plane::new(4, 3, marks.chars().map(|it| it == '#').collect());
        let found = clusters(mask);
        let found: Vec<_> = found
            .iter()
            .map(|it| Region::around(it).to_string())
            .collect();
        assert_eq!(found, ["2x2 at 0,0", "1x3 at 3,0"]);
    }
}
