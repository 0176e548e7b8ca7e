//! How a lens spreads one pixel of the panel over its neighbours.

use glam::Vec2;

use super::plane::{Blend, Plane};

/// How many neighbours on each side get a share.
pub const REACH: usize = 3;

/// The shares of a pixel's light along one axis, after a Gaussian blur.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    shares: [f32; 2 * REACH + 1],
}

impl Kernel {
    /// `sigma` is the blur's standard deviation, in pixels of the panel.
    pub fn new(sigma: f32) -> Self {
        let scale = std::f32::consts::SQRT_2 * sigma;
        let shares: [f32; 2 * REACH + 1] = std::array::from_fn(|tap| {
            let distance = tap as f32 - REACH as f32;
            libm::erff((distance + 0.5) / scale) - libm::erff((distance - 0.5) / scale)
        });
        let total: f32 = shares.iter().sum();
        Self {
            shares: shares.map(|share| share / total),
        }
    }

    /// How much of a one-pixel line's contrast is left in the photograph.
    pub fn line_response(&self) -> f32 {
        self.shares[REACH]
    }

    /// The share that lands this many pixels away.
    pub fn share(&self, distance: usize) -> f32 {
        self.shares.get(REACH + distance).copied().unwrap_or(0.0)
    }

    /// The share that comes from beyond an edge, for a pixel with `depth` others before that edge.
    pub fn beyond(&self, depth: usize) -> f32 {
        (depth + 1..=REACH).map(|it| self.share(it)).sum()
    }

    /// Blurs a line of values. Near its ends, only what is inside counts.
    pub fn along<T: Blend>(&self, line: &[T]) -> Vec<T> {
        let mut blurred = vec![T::default(); line.len()];
        for (tap, &share) in self.shares.iter().enumerate() {
            let sums = blurred.iter_mut().skip(REACH.saturating_sub(tap));
            for (sum, &value) in sums.zip(line.iter().skip(tap.saturating_sub(REACH))) {
                *sum = *sum + value * share;
            }
        }
        let length = line.len();
        for at in (0..length).filter(|&at| at < REACH || at + REACH >= length) {
            blurred[at] = blurred[at] * (1.0 / self.inside(at, length));
        }
        blurred
    }

    /// The share that comes from a line itself, for a pixel of it.
    fn inside(&self, at: usize, length: usize) -> f32 {
        1.0 - self.beyond(at) - self.beyond(length - 1 - at)
    }
}

/// A blur that may differ between the axes, as it does on a tilted panel.
#[derive(Clone, Copy, Debug)]
pub struct Blur {
    pub across: Kernel,
    pub down: Kernel,
}

impl Blur {
    pub fn new(sigma: Vec2) -> Self {
        Self {
            across: Kernel::new(sigma.x),
            down: Kernel::new(sigma.y),
        }
    }

    pub fn transposed(&self) -> Self {
        Self {
            across: self.down,
            down: self.across,
        }
    }

    pub fn apply<T: Blend>(&self, plane: &Plane<T>) -> Plane<T> {
        let height = plane.height();
        let mut values = Vec::with_capacity(plane.values().len());
        for y in 0..height {
            let inside = self.down.inside(y, height);
            let mut row = vec![T::default(); plane.width()];
            for other in y.saturating_sub(REACH)..(y + REACH + 1).min(height) {
                let share = self.down.share(y.abs_diff(other)) / inside;
                for (sum, &value) in row.iter_mut().zip(plane.row(other)) {
                    *sum = *sum + value * share;
                }
            }
            values.extend(self.across.along(&row));
        }
        Plane::new(plane.width(), height, values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_keeps_the_middle_of_the_bell() {
        // 68.27% of a normal distribution lies within one standard deviation.
        assert!((Kernel::new(0.5).line_response() - 0.6827).abs() < 1e-3);
    }

    #[test]
    fn a_flat_plane_stays_flat_up_to_its_edges() {
        let blurred = Blur::new(Vec2::new(0.6, 1.2)).apply(&Plane::filled(5, 4, 0.7_f32));
        assert!(blurred.values().iter().all(|it| (it - 0.7).abs() < 1e-5));
    }
}
