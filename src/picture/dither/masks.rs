//! Square tiles of thresholds for ordered dithering.

use super::inks::ONE;

const BAYER_SIDE: usize = 16;
const NOISE_SIDE: usize = 64;
/// How far, in pixels, the dots of the blue noise push each other apart.
const NOISE_SIGMA: f32 = 1.7;
const NOISE_REACH: usize = 8;
/// The crowding of a pixel that has its dot.
const TAKEN: u32 = u32::MAX;

/// A tile that is repeated over the picture.
pub struct Mask {
    side: usize,
    thresholds: Vec<i32>,
}

impl Mask {
    /// Spreads ranks, each of `0..side * side` once, evenly over `0..ONE`.
    fn from_ranks(side: usize, ranks: impl Iterator<Item = usize>) -> Self {
        let thresholds = ranks
            .map(|rank| ((2 * rank + 1) * ONE as usize / (2 * side * side)) as i32)
            .collect();
        Self { side, thresholds }
    }

    pub fn row(&self, y: usize) -> &[i32] {
        &self.thresholds[y % self.side * self.side..][..self.side]
    }
}

pub fn bayer() -> Mask {
    Mask::from_ranks(BAYER_SIDE, (0..BAYER_SIDE * BAYER_SIDE).map(bayer_rank))
}

/// Interleaves the bits of `x ^ y` and `y`, lowest first.
fn bayer_rank(at: usize) -> usize {
    let x = at % BAYER_SIDE;
    let y = at / BAYER_SIDE;
    let mut rank = 0;
    for bit in 0..BAYER_SIDE.ilog2() {
        rank = rank << 1 | (x ^ y) >> bit & 1;
        rank = rank << 1 | y >> bit & 1;
    }
    rank
}

/// Ranks pixels by putting each new dot into the largest gap that the earlier ones leave, as in
/// Ulichney's void-and-cluster method (1993).
pub fn blue_noise() -> Mask {
    let bell: Vec<u32> = (0..=2 * NOISE_REACH)
        .map(|at| (at as f32 - NOISE_REACH as f32) / NOISE_SIGMA)
        .map(|distance| (8192.0 * libm::expf(-distance * distance / 2.0)) as u32 + 1)
        .collect();
    // A little disorder at the start keeps the dots from settling into a lattice.
    let mut crowding: Vec<u32> = (0..NOISE_SIDE * NOISE_SIDE)
        .map(|at| scramble(at as u32) >> 16)
        .collect();
    let mut least_in_row: Vec<u32> = crowding.chunks(NOISE_SIDE).map(least_of).collect();

    let mut ranks = vec![0; crowding.len()];
    for rank in 0..ranks.len() {
        let y = position_of_least(&least_in_row);
        let x = position_of_least(&crowding[y * NOISE_SIDE..][..NOISE_SIDE]);
        ranks[y * NOISE_SIDE + x] = rank;
        crowding[y * NOISE_SIDE + x] = TAKEN;
        for (dy, down) in bell.iter().enumerate() {
            let row = &mut crowding[wrap(y, dy) * NOISE_SIDE..][..NOISE_SIDE];
            for (dx, across) in bell.iter().enumerate() {
                row[wrap(x, dx)] = row[wrap(x, dx)].saturating_add(down * across);
            }
            least_in_row[wrap(y, dy)] = least_of(row);
        }
    }
    Mask::from_ranks(NOISE_SIDE, ranks.into_iter())
}

fn least_of(row: &[u32]) -> u32 {
    row.iter().copied().min().unwrap_or(TAKEN)
}

fn position_of_least(row: &[u32]) -> usize {
    let least = least_of(row);
    row.iter().position(|&value| value == least).unwrap_or(0)
}

/// Where the bell's `tap` falls when it is centred on `centre` of a tile that wraps around.
fn wrap(centre: usize, tap: usize) -> usize {
    (centre + NOISE_SIDE + tap - NOISE_REACH) % NOISE_SIDE
}

/// A hash of our own, because a random generator may change its sequence between versions.
fn scramble(value: u32) -> u32 {
    let mut hash = value + 1;
    for _ in 0..3 {
        hash = (hash ^ hash >> 15).wrapping_mul(0x9e37_79b1);
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_threshold_of_a_mask_is_different() {
        for mut mask in [bayer(), blue_noise()] {
            mask.thresholds.sort();
            mask.thresholds.dedup();
            assert_eq!(mask.thresholds.len(), mask.side * mask.side);
        }
    }
}
