//! Summaries of measured values.

/// The value that `share` of the values lie below, or nothing if there are none.
pub fn quantile(mut values: Vec<f32>, share: f32) -> Option<f32> {
    let last = values.len().checked_sub(1)?;
    let rank = (last as f32 * share).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f32::total_cmp).1)
}

pub fn median(values: Vec<f32>) -> Option<f32> {
    quantile(values, 0.5)
}

/// A straight line through pairs of what was expected and what was seen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Regression {
    count: f32,
    expected: f32,
    seen: f32,
    expected_squared: f32,
    seen_squared: f32,
    product: f32,
}

impl Regression {
    pub fn add(&mut self, expected: f32, seen: f32) {
        self.count += 1.0;
        self.expected += expected;
        self.seen += seen;
        self.expected_squared += expected * expected;
        self.seen_squared += seen * seen;
        self.product += expected * seen;
    }

    pub fn add_all(&mut self, expected: &[f32], seen: &[f32]) {
        for (&expected, &seen) in expected.iter().zip(seen) {
            self.add(expected, seen);
        }
    }

    /// From -1 to 1, and 0 if either side is flat.
    pub fn correlation(&self) -> f32 {
        let spreads = self.expected_spread() * self.seen_spread();
        if spreads > 1e-7 {
            self.covariance() / spreads
        } else {
            0.0
        }
    }

    pub fn slope(&self) -> f32 {
        self.covariance() / self.expected_spread().powi(2).max(1e-9)
    }

    /// What is seen where 0 is expected.
    pub fn intercept(&self) -> f32 {
        (self.seen - self.slope() * self.expected) / self.count
    }

    /// The standard deviation of what was expected.
    pub fn expected_spread(&self) -> f32 {
        self.spread(self.expected, self.expected_squared)
    }

    /// The standard deviation of what was seen.
    pub fn seen_spread(&self) -> f32 {
        self.spread(self.seen, self.seen_squared)
    }

    fn spread(&self, sum: f32, squares: f32) -> f32 {
        let mean = sum / self.count;
        (squares / self.count - mean * mean).max(0.0).sqrt()
    }

    fn covariance(&self) -> f32 {
        (self.product - self.expected * self.seen / self.count) / self.count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_need_no_order() {
        assert_eq!(median(vec![9.0, 1.0, 4.0]), Some(4.0));
        assert_eq!(quantile(vec![9.0, 1.0, 4.0], 1.0), Some(9.0));
        assert_eq!(median(Vec::new()), None);
    }

    #[test]
    fn a_line_is_recovered() {
        let mut line = Regression::default();
        line.add_all(&[0.0, 1.0, 2.0], &[5.0, 3.0, 1.0]);
        assert!((line.slope() + 2.0).abs() < 1e-4);
        assert!((line.intercept() - 5.0).abs() < 1e-4);
        assert!((line.correlation() + 1.0).abs() < 1e-4);
        assert_eq!(Regression::default().correlation(), 0.0);
    }
}
