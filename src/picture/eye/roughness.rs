//! How much the brightness varies around each pixel.

use crate::picture::grid::Grid;

/// The square around a pixel reaches this far to each side.
const REACH: usize = 2;
const SIDE: usize = 2 * REACH + 1;

/// The most roughness that the smooth parts of a photograph or a gradient have.
pub const SMOOTH: u8 = 4;

/// For each pixel, the lightest less the darkest level in the square around it.
pub fn roughness(levels: &Grid<u8>) -> Grid<u8> {
    let width = levels.size.width;
    let last_row = levels.size.height - 1;
    let mut roughness = Grid::filled(levels.size, 0);
    let mut darkest = vec![0; width + 2 * REACH];
    let mut lightest = vec![0; width + 2 * REACH];
    for y in 0..=last_row {
        let rows =
            std::array::from_fn(|row| levels.row((y + row).saturating_sub(REACH).min(last_row)));
        combine(rows, &mut darkest[REACH..][..width], u8::min);
        combine(rows, &mut lightest[REACH..][..width], u8::max);
        repeat_ends(&mut darkest);
        repeat_ends(&mut lightest);
        let darkest: [&[u8]; SIDE] = std::array::from_fn(|shift| &darkest[shift..][..width]);
        let lightest: [&[u8]; SIDE] = std::array::from_fn(|shift| &lightest[shift..][..width]);
        for (x, range) in roughness.row_mut(y).iter_mut().enumerate() {
            *range = of_column(lightest, x, u8::max) - of_column(darkest, x, u8::min);
        }
    }
    roughness
}

fn combine(rows: [&[u8]; SIDE], out: &mut [u8], pick: impl Fn(u8, u8) -> u8 + Copy) {
    for (x, out) in out.iter_mut().enumerate() {
        *out = of_column(rows, x, pick);
    }
}

#[inline(always)]
fn of_column(rows: [&[u8]; SIDE], x: usize, pick: impl Fn(u8, u8) -> u8) -> u8 {
    let [a, b, c, d, e] = rows;
    pick(pick(pick(a[x], b[x]), pick(c[x], d[x])), e[x])
}

fn repeat_ends(row: &mut [u8]) {
    let end = row.len() - REACH;
    let first = row[REACH];
    let last = row[end - 1];
    row[..REACH].fill(first);
    row[end..].fill(last);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::size::{Point, Size};

    #[test]
    fn a_speck_roughens_the_square_around_it() {
        let mut levels = Grid::filled(Size::new(9, 7), 100);
        levels[Point { x: 1, y: 3 }] = 130;
        let rough = roughness(&levels);
        assert_eq!(rough.row(0), [0; 9]);
        assert_eq!(rough.row(5), [30, 30, 30, 30, 0, 0, 0, 0, 0]);
    }
}
