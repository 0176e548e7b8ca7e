//! The default dither: error diffusion along serpentine rows.
//!
//! The kernel, in 32nds, with the current pixel at `*` and the row running to the right:
//!
//! ```text
//!  .   .   *  14
//!  3   9   9   .
//! -1  -2   .   .
//! ```
//!
//! It comes from a search for the least error after a blur of 1.2 pixels.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::inks::{Inks, Mix, ONE};
use super::method::{Method, Row};
use super::mixer::Mixer;
use crate::ink::Ink;
use crate::picture::palette::Palette;

/// Error diffusion sharpens a picture. Counting the carried error this many halves when
/// choosing an ink cancels that.
const ERROR_HALVES: i32 = 5;
/// Columns that the kernel reaches to either side.
const MARGIN: usize = 2;

/// The default dither, for mixtures of `LANES` lanes.
pub struct Auto<const LANES: usize> {
    inks: Inks<LANES>,
    mixer: Mixer<LANES>,
    /// The errors left by the row before last and by the last row, with margins.
    errors: [Vec<Mix<LANES>>; 2],
    from_above: Vec<Mix<LANES>>,
}

impl<const LANES: usize> Auto<LANES> {
    pub fn new(width: usize, palette: &Palette) -> Self {
        Self {
            inks: Inks::new(palette),
            mixer: Mixer::new(width, palette),
            errors: from_fn(|_| vec![[0; LANES]; width + 2 * MARGIN]),
            from_above: vec![[0; LANES]; width],
        }
    }

    /// Applies the kernel's lower rows to a whole row at once, which vectorises.
    fn gather(&mut self, direction: isize) {
        let sums = self.from_above.as_flattened_mut();
        let length = sums.len();
        let [before_last, last] = &self.errors;
        // The last row ran the other way.
        let last = [-2, -1, 0].map(|ahead| shifted(last, ahead * direction, length));
        let before = [2, 1].map(|ahead| shifted(before_last, ahead * direction, length));
        for (at, sum) in sums.iter_mut().enumerate() {
            let near = 3 * last[0][at] + 9 * (last[1][at] + last[2][at]);
            let far = before[0][at] + 2 * before[1][at];
            *sum = ((near - far + 16) >> 5).clamp(-ONE, ONE);
        }
    }

    fn sweep<const LEFTWARDS: bool>(&mut self, row: Row, out: &mut [Ink]) {
        self.gather(if LEFTWARDS { -1 } else { 1 });
        self.errors.swap(0, 1);
        let width = row.fixed.len();
        let out = &mut out[..width];
        let mixes = &self.mixer.mix_row(row)[..width];
        let from_above = &self.from_above[..width];
        let errors = &mut self.errors[1][MARGIN..][..width];
        let inks = self.inks;
        let mut error = [0; LANES];
        for step in 0..width {
            let x = if LEFTWARDS { width - 1 - step } else { step };
            if let Some(ink) = row.fixed_ink(x) {
                // A fixed pixel swallows the error that reaches it, so none crosses a solid area.
                out[x] = ink;
                error = [0; LANES];
                errors[x] = error;
                continue;
            }
            let wanted = &mixes[x];
            let owed: Mix<LANES> =
                from_fn(|lane| from_above[x][lane] + ((14 * error[lane] + 16) >> 5));
            let probe = from_fn(|lane| wanted[lane] + ((ERROR_HALVES * owed[lane]) >> 1));
            let (ink, got) = inks.nearest(&probe, wanted);
            out[x] = ink;
            for lane in 0..LANES {
                let left = wanted[lane] + owed[lane] - got[lane];
                error[lane] = select_unpredictable(lane == 0 || wanted[lane] > 0, left, 0);
                errors[x][lane] = error[lane];
            }
        }
    }
}

/// The first `length` lanes of a row of errors, moved sideways by `columns`.
fn shifted<const LANES: usize>(errors: &[Mix<LANES>], columns: isize, length: usize) -> &[i32] {
    &errors[MARGIN.wrapping_add_signed(columns)..].as_flattened()[..length]
}

impl<const LANES: usize> Method for Auto<LANES> {
    fn dither_row(&mut self, y: usize, row: Row, out: &mut [Ink]) {
        if y.is_multiple_of(2) {
            self.sweep::<false>(row, out);
        } else {
            self.sweep::<true>(row, out);
        }
    }
}
