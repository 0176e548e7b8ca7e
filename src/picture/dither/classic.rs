//! The textbook error diffusion kernels, run left to right on the same mixtures as `auto`.

use std::array::from_fn;

use super::inks::{Inks, ONE};
use super::method::{Method, Row};
use super::mixer::Mixer;
use crate::ink::Ink;
use crate::picture::palette::Palette;

/// Weights for three rows of five pixels. The current pixel is the middle of the first row.
pub struct Kernel {
    divisor: u8,
    weights: [[u8; 5]; 3],
}

pub const FLOYD_STEINBERG: Kernel = Kernel {
    divisor: 16,
    weights: [[0, 0, 0, 7, 0], [0, 3, 5, 1, 0], [0; 5]],
};
/// Passes on only three quarters of the error, by design.
pub const ATKINSON: Kernel = Kernel {
    divisor: 8,
    weights: [[0, 0, 0, 1, 1], [0, 1, 1, 1, 0], [0, 0, 1, 0, 0]],
};
pub const STUCKI: Kernel = Kernel {
    divisor: 42,
    weights: [[0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]],
};
pub const BURKES: Kernel = Kernel {
    divisor: 32,
    weights: [[0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [0; 5]],
};
pub const JARVIS: Kernel = Kernel {
    divisor: 48,
    weights: [[0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]],
};
pub const SIERRA: Kernel = Kernel {
    divisor: 32,
    weights: [[0, 0, 0, 5, 3], [2, 4, 5, 4, 2], [0, 2, 3, 2, 0]],
};

/// Columns that a kernel reaches to either side.
const MARGIN: usize = 2;

/// Error diffusion with one of the kernels above.
pub struct Classic<const LANES: usize> {
    inks: Inks<LANES>,
    mixer: Mixer<LANES>,
    shares: [[f64; 5]; 3],
    /// The errors left by the row before last, the last row and this one, with margins.
    errors: [Vec<[f64; LANES]>; 3],
    from_above: Vec<[f64; LANES]>,
}

impl<const LANES: usize> Classic<LANES> {
    pub fn new(kernel: &Kernel, width: usize, palette: &Palette) -> Self {
        let divisor = f64::from(kernel.divisor);
        Self {
            inks: Inks::new(palette),
            mixer: Mixer::new(width, palette),
            shares: kernel
                .weights
                .map(|row| row.map(|weight| f64::from(weight) / divisor)),
            errors: from_fn(|_| vec![[0.0; LANES]; width + 2 * MARGIN]),
            from_above: vec![[0.0; LANES]; width],
        }
    }

    /// Gathering a whole row at once vectorises; scattering pixel by pixel would not.
    fn gather_from_above(&mut self) {
        let sums = self.from_above.as_flattened_mut();
        sums.fill(0.0);
        for (errors, shares) in self.errors.iter().zip([self.shares[2], self.shares[1]]) {
            for (column, share) in shares.into_iter().enumerate() {
                if share == 0.0 {
                    continue;
                }
                let errors = errors[2 * MARGIN - column..].as_flattened();
                for (sum, error) in sums.iter_mut().zip(errors) {
                    *sum += share * error;
                }
            }
        }
    }
}

impl<const LANES: usize> Method for Classic<LANES> {
    fn dither_row(&mut self, _y: usize, row: Row, out: &mut [Ink]) {
        self.errors.rotate_left(1);
        self.gather_from_above();
        let mixes = self.mixer.mix_row(row);
        let [.., next, next_but_one] = self.shares[0];
        let mut last = [0.0; LANES];
        let mut before_last = [0.0; LANES];
        for (x, out) in out.iter_mut().enumerate() {
            let mut error = [0.0; LANES];
            if let Some(ink) = row.fixed_ink(x) {
                *out = ink;
            } else {
                let wanted = mixes[x];
                let sum: [f64; LANES] = from_fn(|lane| {
                    let earlier = self.from_above[x][lane] + next_but_one * before_last[lane];
                    f64::from(wanted[lane]) + earlier + next * last[lane]
                });
                let probe = sum.map(|value| (value as i32).clamp(-2 * ONE, 3 * ONE));
                let (ink, got) = self.inks.nearest(&probe, &wanted);
                for lane in 0..LANES {
                    if lane == 0 || wanted[lane] > 0 {
                        error[lane] = sum[lane] - f64::from(got[lane]);
                    }
                }
                *out = ink;
            }
            self.errors[2][x + MARGIN] = error;
            before_last = last;
            last = error;
        }
    }
}
