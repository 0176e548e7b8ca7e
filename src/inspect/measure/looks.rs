//! How each ink looks in the photograph.

use std::ops::Index;

use glam::Vec3;

use crate::ink::Ink;
use crate::inspect::blur::{Blur, Kernel, REACH};
use crate::inspect::colour::{luminance, to_linear};
use crate::inspect::least_squares::LeastSquares;
use crate::inspect::plane::Plane;
use crate::picture::Palette;

const INKS: usize = Ink::ALL.len();
/// Black's share of white before it is measured: a contrast of 12 to 1.
const USUAL_BLACK: f32 = 1.0 / 12.0;
/// About how many pixels of each ink are looked at.
const SAMPLES: usize = 2000;
/// How far from its expected shade black or white may be, and still count.
const MOST_SHADE_ERROR: f32 = 0.3;
/// A sample is the mean of three by three pixels, so it reaches one further than the blur.
const SPAN: usize = 2 * REACH + 3;

/// The colour of each ink in linear light, where white is about 1.
#[derive(Clone, Copy, Debug)]
pub struct Looks([Vec3; INKS]);

impl Looks {
    /// What the palette leads one to expect.
    pub fn expected(palette: &Palette) -> Self {
        let given = Self(Ink::ALL.map(|ink| to_linear(palette.look(ink))));
        Self(Ink::ALL.map(|ink| {
            let relative = given.relative(ink).clamp(Vec3::ZERO, Vec3::ONE);
            USUAL_BLACK + (1.0 - USUAL_BLACK) * relative
        }))
    }

    /// The looks that explain `seen` best. Each sample is a known mixture of inks, so this works on
    /// a dithered picture too. An ink that the picture lacks keeps its look.
    pub fn measure(
        &self,
        picture: &Plane<Ink>,
        seen: &Plane<Vec3>,
        blur: &Blur,
        is_sound: &Plane<bool>,
    ) -> Self {
        let mut channels = [0, 1, 2].map(|channel| {
            let mut equations = LeastSquares::<INKS>::new();
            for (ink, look) in self.0.iter().enumerate() {
                equations.expect(ink, look[channel], 1.0);
            }
            equations
        });
        let across = widened(&blur.across);
        let down = widened(&blur.down);
        for (x, y) in samples(picture) {
            let shares = mixture(picture, x, y, &across, &down);
            // Mixtures are the less reliable, as a camera's tones and colours are not quite linear.
            let impurity = 1.0 - shares.into_iter().fold(0.0, f32::max);
            let weight = (0.01 + impurity).powi(-2);
            let colour = mean_around(seen, x, y);
            if !is_sound[(x, y)] || self.is_fault_in_black_and_white(&shares, colour) {
                continue;
            }
            for (channel, equations) in channels.iter_mut().enumerate() {
                equations.add(&shares, colour[channel], weight);
            }
        }
        match channels.map(|equations| equations.solve()) {
            [Some(red), Some(green), Some(blue)] => Self(std::array::from_fn(|ink| {
                Vec3::new(red.unknowns[ink], green.unknowns[ink], blue.unknowns[ink])
            })),
            _ => *self,
        }
    }

    /// Black and white are the ends of every scale, so a fault in them must not move them.
    fn is_fault_in_black_and_white(&self, shares: &[f32; INKS], seen: Vec3) -> bool {
        let [black, white] = [Ink::Black, Ink::White].map(|ink| shares[ink as usize]);
        black + white > 0.9 && (self.shade(luminance(seen)) - white).abs() > MOST_SHADE_ERROR
    }

    /// An ink on the scale where each channel of black is 0, and of white 1.
    pub fn relative(&self, ink: Ink) -> Vec3 {
        self.rescale(self[ink])
    }

    /// Any colour on that scale.
    pub fn rescale(&self, colour: Vec3) -> Vec3 {
        let range = self[Ink::White] - self[Ink::Black];
        (colour - self[Ink::Black]) / range.max(Vec3::splat(0.02))
    }

    /// A luminance on the scale from black to white.
    pub fn shade(&self, level: f32) -> f32 {
        let black = luminance(self[Ink::Black]);
        (level - black) / (luminance(self[Ink::White]) - black).max(0.02)
    }
}

impl Index<Ink> for Looks {
    type Output = Vec3;

    fn index(&self, ink: Ink) -> &Vec3 {
        &self.0[ink as usize]
    }
}

/// Places away from the edges, about as many for a rare ink as for a common one.
fn samples(picture: &Plane<Ink>) -> Vec<(usize, usize)> {
    let mut counts = [0_usize; INKS];
    for &ink in picture.values() {
        counts[ink as usize] += 1;
    }
    let mut met = [0_usize; INKS];
    let mut places = Vec::new();
    for y in SPAN / 2..picture.height().saturating_sub(SPAN / 2) {
        for x in SPAN / 2..picture.width().saturating_sub(SPAN / 2) {
            let ink = picture[(x, y)] as usize;
            met[ink] += SAMPLES;
            if met[ink] >= counts[ink] {
                met[ink] %= counts[ink];
                places.push((x, y));
            }
        }
    }
    places
}

/// A kernel's shares in the mean of three neighbouring pixels.
fn widened(kernel: &Kernel) -> [f32; SPAN] {
    std::array::from_fn(|tap| {
        let three = SPAN / 2 - 1..=SPAN / 2 + 1;
        three.map(|it| kernel.share(tap.abs_diff(it)) / 3.0).sum()
    })
}

/// Each ink's share in the sample around a pixel.
fn mixture(picture: &Plane<Ink>, x: usize, y: usize, across: &[f32], down: &[f32]) -> [f32; INKS] {
    let mut shares = [0.0; INKS];
    for (row, row_share) in down.iter().enumerate() {
        let inks = &picture.row(y + row - SPAN / 2)[x - SPAN / 2..];
        for (&ink, share) in inks.iter().zip(across) {
            shares[ink as usize] += row_share * share;
        }
    }
    shares
}

fn mean_around(seen: &Plane<Vec3>, x: usize, y: usize) -> Vec3 {
    let nine = (y - 1..=y + 1).flat_map(|row| &seen.row(row)[x - 1..=x + 1]);
    nine.sum::<Vec3>() / 9.0
}

#[cfg(test)]
mod tests {
    use glam::Vec2;

    use super::*;

    #[test]
    fn inks_are_recovered_from_a_blurred_dither() {
        let inks = [Ink::Black, Ink::White, Ink::Red];
        let truth = [0.1, 0.9, 0.4].map(|red| Vec3::new(red, red * red, 0.2));
        let mut random = fastrand::Rng::with_seed(1);
        let choices = Plane::from_fn(60, 60, |_, _| random.usize(..3));
        let blur = Blur::new(Vec2::splat(0.7));
        let seen = blur.apply(&choices.map(|it| truth[it]));
        let expected = Looks::expected(&Palette::new(&inks));
        let looks = expected.measure(
            &choices.map(|it| inks[it]),
            &seen,
            &blur,
            &seen.map(|_| true),
        );
        for (ink, truth) in inks.into_iter().zip(truth) {
            assert!(looks[ink].distance(truth) < 0.01, "{ink}");
        }
    }
}
