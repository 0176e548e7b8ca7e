//! The mean brightness around each pixel.

use crate::picture::grid::Grid;

/// The square around a pixel reaches this far to each side: about the size of an eye or a letter.
const REACH: usize = 7;
const SIDE: usize = 2 * REACH + 1;

/// For each pixel, the mean level in the square around it. The picture's edge repeats outwards.
pub fn surroundings(levels: &Grid<u8>) -> Grid<u8> {
    let width = levels.size.width;
    let last_row = levels.size.height - 1;
    let mut means = Grid::filled(levels.size, 0);
    let mut columns = vec![0u16; width + 2 * REACH];
    let mut threes = vec![0u16; columns.len() - 2];
    for y in 0..SIDE {
        let row = levels.row(y.saturating_sub(REACH).min(last_row));
        for (sum, &level) in columns[REACH..].iter_mut().zip(row) {
            *sum += u16::from(level);
        }
    }
    for y in 0..=last_row {
        let first = columns[REACH];
        let last = columns[REACH + width - 1];
        columns[..REACH].fill(first);
        columns[REACH + width..].fill(last);
        // Fifteen columns are five threes, which takes fewer additions.
        for (sum, three) in threes.iter_mut().zip(columns.windows(3)) {
            *sum = three[0] + three[1] + three[2];
        }
        for (mean, sums) in means.row_mut(y).iter_mut().zip(threes.windows(SIDE - 2)) {
            let sum = sums[0] + sums[3] + sums[6] + sums[9] + sums[12];
            *mean = ((sum + (SIDE * SIDE / 2) as u16) / (SIDE * SIDE) as u16) as u8;
        }

        let leaving = levels.row(y.saturating_sub(REACH));
        let entering = levels.row((y + REACH + 1).min(last_row));
        for (sum, (&old, &new)) in columns[REACH..]
            .iter_mut()
            .zip(leaving.iter().zip(entering))
        {
            *sum = *sum + u16::from(new) - u16::from(old);
        }
    }
    means
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::size::{Point, Size};

    #[test]
    fn running_sums_equal_plain_ones() {
        let mut random = fastrand::Rng::with_seed(1);
        let size = Size::new(23, 19);
        let cells = (0..size.area()).map(|_| random.u8(..)).collect();
        let levels = Grid { size, cells };
        let means = surroundings(&levels);
        for at in levels.points_where(|_| true) {
            let mut sum = 0;
            for step in 0..SIDE * SIDE {
                let x = (at.x + step % SIDE)
                    .saturating_sub(REACH)
                    .min(size.width - 1);
                let y = (at.y + step / SIDE)
                    .saturating_sub(REACH)
                    .min(size.height - 1);
                sum += usize::from(levels[Point { x, y }]);
            }
            assert_eq!(means[at], (sum as f32 / 225.0).round() as u8);
        }
    }
}
