//! Rows at which the target jumps, as where a line is skipped or two controllers are out of step.
//! Columns are found as the rows of a transposed difference.
//!
//! The warp bends to follow such a jump, which leaves too little error in any one pixel.

use glam::Vec2;

use super::difference::Difference;
use crate::inspect::least_squares::LeastSquares;

/// The rows on each side of a seam that are compared.
const ROWS: usize = 6;
/// The least jump, in pixels.
const LEAST_JUMP: f32 = 0.5;

/// The first row after the largest jump, if there is one.
pub fn find(difference: &Difference) -> Option<usize> {
    let height = difference.error.height();
    let rows: Vec<_> = (1..height - 1).map(|y| equations(difference, y)).collect();
    let offsets: Vec<Vec2> = rows.windows(ROWS).map(offset).collect();
    let mut seam = None;
    let mut largest = LEAST_JUMP;
    for (at, (above, below)) in offsets.iter().zip(&offsets[ROWS..]).enumerate() {
        if above.distance(*below) > largest {
            seam = Some(1 + at + ROWS);
            largest = above.distance(*below);
        }
    }
    seam
}

/// A small move changes a picture by its slope. The third unknown is for ink that spreads.
fn equations(difference: &Difference, y: usize) -> LeastSquares<3> {
    let mut equations = LeastSquares::new();
    for x in 1..difference.error.width() - 1 {
        let slope = difference.model.slope(x, y);
        equations.add(
            &[slope.x, slope.y, slope.length()],
            difference.error[(x, y)],
            1.0,
        );
    }
    equations
}

/// How far some rows are from where the warp puts them.
fn offset(rows: &[LeastSquares<3>]) -> Vec2 {
    let mut all = LeastSquares::new();
    for row in rows {
        all.include(row);
    }
    all.solve()
        .map_or(Vec2::ZERO, |it| Vec2::from_slice(&it.unknowns))
}
