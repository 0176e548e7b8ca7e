//! Four points in a photograph.

use std::fmt;
use std::str::FromStr;

use glam::{Mat2, Mat3, Vec2};
use serde::{Serialize, Serializer};

/// No photograph has a side this long.
const FARTHEST: f32 = 1e6;

/// The outer corners of a picture in a photograph, clockwise from the picture's top left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corners(pub(in crate::inspect) [Vec2; 4]);

impl Corners {
    /// Each corner as x and y, in pixels of the photograph.
    pub fn points(&self) -> [[f32; 2]; 4] {
        self.0.map(Vec2::into)
    }

    /// The same corners, starting `steps` further on.
    pub fn starting_at(&self, steps: usize) -> Self {
        Self(std::array::from_fn(|at| self.0[(at + steps) % 4]))
    }

    /// Whether the top and bottom sides are longer than the other two.
    pub fn is_wide(&self) -> bool {
        let [a, b, c, d] = self.0;
        a.distance(b) + c.distance(d) > b.distance(c) + d.distance(a)
    }

    pub(in crate::inspect) fn centre(&self) -> Vec2 {
        self.0.iter().sum::<Vec2>() / 4.0
    }

    /// Whether a point is inside, whichever way round the corners go.
    pub(in crate::inspect) fn contains(&self, point: Vec2) -> bool {
        let sides: [f32; 4] = std::array::from_fn(|at| self.side(at).perp_dot(point - self.0[at]));
        sides.iter().all(|&it| it >= 0.0) || sides.iter().all(|&it| it <= 0.0)
    }

    /// Whether the outline turns right at every corner.
    pub(in crate::inspect) fn is_clockwise(&self) -> bool {
        (0..4).all(|at| self.side(at).perp_dot(self.side(at + 1)) > 0.0)
    }

    /// Where a point of the unit square lands, seen in perspective.
    pub(in crate::inspect) fn project(&self, point: Vec2) -> Vec2 {
        let [a, b, c, d] = self.0;
        let tilt = Mat2::from_cols(b - c, d - c).inverse_or_zero() * (a - b + c - d);
        let homography = Mat3::from_cols(
            (b - a + tilt.x * b).extend(tilt.x),
            (d - a + tilt.y * d).extend(tilt.y),
            a.extend(1.0),
        );
        let projected = homography * point.extend(1.0);
        projected.truncate() / projected.z
    }

    fn rounded(&self) -> [i32; 8] {
        std::array::from_fn(|at| self.0[at / 2][at % 2].round() as i32)
    }

    fn side(&self, from: usize) -> Vec2 {
        self.0[(from + 1) % 4] - self.0[from % 4]
    }
}

/// The corners of an upright rectangle, clockwise from its top left.
pub fn corners_of(top_left: Vec2, size: Vec2) -> [Vec2; 4] {
    [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|unit| top_left + unit * size)
}

impl FromStr for Corners {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut numbers = Vec::new();
        for word in text.split([',', ' ']).filter(|word| !word.is_empty()) {
            match word.parse::<f32>() {
                Ok(number) if number.abs() < FARTHEST => numbers.push(number),
                _ => return Err(format!("{word:?} is no place in a photograph")),
            }
        }
        if numbers.len() != 8 {
            let count = numbers.len();
            return Err(format!(
                "four corners take 8 numbers, as X,Y,X,Y,X,Y,X,Y; this has {count}"
            ));
        }
        let corners = Self(std::array::from_fn(|at| {
            Vec2::from_slice(&numbers[2 * at..])
        }));
        if !corners.is_clockwise() {
            return Err("the corners must go clockwise round the glass, from its top left".into());
        }
        Ok(corners)
    }
}

/// As `--corners` takes them.
impl fmt::Display for Corners {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.rounded().map(|it| it.to_string()).join(","))
    }
}

/// Eight whole numbers, in the order of `--corners`.
impl Serialize for Corners {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.rounded().serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_middle_lands_where_the_diagonals_cross() {
        let corners: Corners = "2,0,4,0,6,3,0,3".parse().unwrap();
        assert!(corners.project(Vec2::ONE).distance(Vec2::new(6.0, 3.0)) < 1e-4);
        assert!(
            corners
                .project(Vec2::splat(0.5))
                .distance(Vec2::new(3.0, 0.75))
                < 1e-4
        );
        assert!(corners.contains(Vec2::new(3.0, 1.0)));
        assert!(!corners.contains(Vec2::new(0.5, 0.5)));
    }

    #[test]
    fn bad_corners_are_refused_with_the_reason() {
        for (text, reason) in [
            ("1,2,3", "this has 3"),
            ("0,0,9,0,9,9,0,NaN", "no place"),
            ("0,0,0,9,9,9,9,0", "clockwise"),
            ("0,0,9,0,0,9,9,9", "clockwise"),
            ("0,0,0,0,0,0,0,0", "clockwise"),
        ] {
            assert!(text.parse::<Corners>().unwrap_err().contains(reason));
        }
    }
}
