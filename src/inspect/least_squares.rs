//! Small linear least-squares problems, through their normal equations.

/// Equations in `N` unknowns, gathered one at a time.
#[derive(Clone, Debug)]
pub struct LeastSquares<const N: usize> {
    /// Only the lower triangle is kept, as the matrix is symmetric.
    normal: [[f64; N]; N],
    right: [f64; N],
}

/// The unknowns that fit best, and how well they are known.
#[derive(Clone, Debug)]
pub struct Solution<const N: usize> {
    pub unknowns: [f32; N],
    /// The Cholesky factor of the normal matrix.
    factor: [[f64; N]; N],
}

impl<const N: usize> LeastSquares<N> {
    pub fn new() -> Self {
        Self {
            normal: [[0.0; N]; N],
            right: [0.0; N],
        }
    }

    /// Adds `terms · unknowns = value`. The weight is one over the square of its likely error.
    pub fn add(&mut self, terms: &[f32; N], value: f32, weight: f32) {
        let terms = terms.map(f64::from);
        for (row, term) in terms.iter().enumerate() {
            let weighted = term * f64::from(weight);
            for (sum, other) in self.normal[row][..=row].iter_mut().zip(&terms) {
                *sum += weighted * other;
            }
            self.right[row] += weighted * f64::from(value);
        }
    }

    /// Adds the belief that one unknown is within about `spread` of `value`.
    pub fn expect(&mut self, unknown: usize, value: f32, spread: f32) {
        let weight = f64::from(spread).powi(-2);
        self.normal[unknown][unknown] += weight;
        self.right[unknown] += weight * f64::from(value);
    }

    /// Adds all the equations of another set.
    pub fn include(&mut self, other: &Self) {
        for row in 0..N {
            for column in 0..=row {
                self.normal[row][column] += other.normal[row][column];
            }
            self.right[row] += other.right[row];
        }
    }

    /// Nothing, if the equations leave some unknown open.
    pub fn solve(&self) -> Option<Solution<N>> {
        let factor = self.cholesky()?;
        let mut unknowns = forward(&factor, self.right);
        for row in (0..N).rev() {
            let known: f64 = (row + 1..N).map(|it| factor[it][row] * unknowns[it]).sum();
            unknowns[row] = (unknowns[row] - known) / factor[row][row];
        }
        Some(Solution {
            unknowns: unknowns.map(|it| it as f32),
            factor,
        })
    }

    fn cholesky(&self) -> Option<[[f64; N]; N]> {
        let mut factor = [[0.0; N]; N];
        for row in 0..N {
            for column in 0..row {
                let known = dot(&factor[row][..column], &factor[column]);
                factor[row][column] = (self.normal[row][column] - known) / factor[column][column];
            }
            let rest = self.normal[row][row] - dot(&factor[row][..row], &factor[row]);
            if !rest.is_finite() || rest <= self.normal[row][row] * 1e-13 {
                return None;
            }
            factor[row][row] = rest.sqrt();
        }
        Some(factor)
    }
}

impl<const N: usize> Solution<N> {
    /// The likely error of `terms · unknowns`.
    pub fn spread(&self, terms: &[f32; N]) -> f32 {
        let whitened = forward(&self.factor, terms.map(f64::from));
        dot(&whitened, &whitened).sqrt() as f32
    }
}

/// Solves a lower triangular system.
fn forward<const N: usize>(factor: &[[f64; N]; N], mut values: [f64; N]) -> [f64; N] {
    for row in 0..N {
        values[row] = (values[row] - dot(&values[..row], &factor[row])) / factor[row][row];
    }
    values
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_is_recovered() {
        let mut equations = LeastSquares::new();
        for x in [-2.0, 0.0, 1.0, 3.0] {
            equations.add(&[1.0, x, x * x], 4.0 - x + 0.5 * x * x, 1.0);
        }
        let found = equations.solve().unwrap().unknowns;
        for (found, wanted) in found.iter().zip([4.0, -1.0, 0.5]) {
            assert!((found - wanted).abs() < 1e-5);
        }
    }

    #[test]
    fn four_readings_halve_the_error() {
        let mut equations = LeastSquares::new();
        for _ in 0..4 {
            equations.expect(0, 7.0, 3.0);
        }
        assert!((equations.solve().unwrap().spread(&[1.0]) - 1.5).abs() < 1e-6);
    }

    #[test]
    fn an_open_unknown_gives_no_solution() {
        let mut equations = LeastSquares::new();
        equations.add(&[1.0, 1.0], 2.0, 1.0);
        assert!(equations.solve().is_none());
    }
}
