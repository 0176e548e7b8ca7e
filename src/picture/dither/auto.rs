//! The default dither: error diffusion along serpentine rows, with a compact kernel.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::Method;
use super::inks::{Inks, Mix, ONE};
use super::mixer::Mixer;
use super::pins::Row;
use crate::ink::Ink;
use crate::picture::Palette;

/// Sixteenths of a pixel's error that go to the next pixel, and to the one below the previous.
/// The rest goes straight down.
const AHEAD: i32 = 7;
const BELOW_BEHIND: i32 = 4;

/// Error diffusion sharpens a picture. Counting the carried error twice when choosing an ink
/// cancels that.
const ERROR_GAIN: i32 = 2;

pub struct Auto<const LANES: usize> {
    inks: Inks<LANES>,
    mixer: Mixer<LANES>,
    /// The error that each column receives from the row above, with a spare at both ends.
    carried: Vec<Mix<LANES>>,
}

impl<const LANES: usize> Auto<LANES> {
    pub fn new(width: usize, palette: &Palette) -> Self {
        Self {
            inks: Inks::new(palette),
            mixer: Mixer::new(palette),
            carried: vec![[0; LANES]; width + 2],
        }
    }

    fn sweep<const LEFTWARDS: bool>(&mut self, row: Row, out: &mut [Ink]) {
        let width = out.len();
        let (mixes, pins) = (&self.mixer.mix_row(row)[..width], &row.pins[..width]);
        let carried = &mut self.carried[..width + 2];
        let (mut ahead, mut below) = ([0; LANES], [0; LANES]);
        for step in 0..width {
            let x = if LEFTWARDS { width - 1 - step } else { step };
            // A pinned pixel swallows the error that reaches it, so none crosses a solid area.
            let (ink, error) = match pins[x] {
                Some(ink) => (ink, [0; LANES]),
                None => place(
                    &self.inks,
                    mixes[x],
                    from_fn(|lane| carried[x + 1][lane] + ahead[lane]),
                ),
            };
            out[x] = ink;
            ahead = error.map(|error| (error * AHEAD + 8) >> 4);
            let behind = error.map(|error| (error * BELOW_BEHIND + 8) >> 4);
            carried[if LEFTWARDS { x + 2 } else { x }] = from_fn(|lane| below[lane] + behind[lane]);
            below = from_fn(|lane| error[lane] - ahead[lane] - behind[lane]);
        }
        carried[if LEFTWARDS { 1 } else { width }] = below;
    }
}

impl<const LANES: usize> Method for Auto<LANES> {
    fn dither_row(&mut self, y: usize, row: Row, out: &mut [Ink]) {
        match y % 2 {
            0 => self.sweep::<false>(row, out),
            _ => self.sweep::<true>(row, out),
        }
    }
}

/// Chooses a pixel's ink, and returns it with the error that is left.
#[inline(always)]
fn place<const LANES: usize>(
    inks: &Inks<LANES>,
    wanted: Mix<LANES>,
    owed: Mix<LANES>,
) -> (Ink, Mix<LANES>) {
    let owed = owed.map(|error| error.clamp(-ONE, ONE));
    let (ink, got) = inks.nearest(
        from_fn(|lane| wanted[lane] + ERROR_GAIN * owed[lane]),
        wanted,
    );
    let error = from_fn(|lane| {
        let error = wanted[lane] + owed[lane] - got[lane];
        select_unpredictable(lane == 0 || wanted[lane] > 0, error, 0)
    });
    (ink, error)
}
