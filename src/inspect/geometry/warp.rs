//! The map from the glass to the photograph: a perspective, bent a little by the lens.
//!
//! Each coordinate in the photograph is a polynomial over a shared linear divisor. With only its
//! linear terms that is a homography. The higher terms are believed to be small, so four points
//! give a plain perspective, and hundreds give the lens too.

use glam::{Mat2, Vec2};

use super::corners::{Corners, corners_of};
use crate::inspect::least_squares::{LeastSquares, Solution};

const DEGREE: usize = 5;
const TERMS: usize = (DEGREE + 1) * (DEGREE + 2) / 2;
/// The polynomial for x, the one for y, and the divisor's two slopes.
const UNKNOWNS: usize = 2 * TERMS + 2;
/// The likely size of the terms of each degree, where 1 is half the long side of the glass.
const TERM_SPREADS: [f32; DEGREE + 1] = [100.0, 100.0, 0.008, 0.008, 0.002, 0.002];
const TILT_SPREAD: f32 = 0.2;

/// Evidence that a point of the glass lies at a point of the photograph, along one direction.
/// A straight edge gives one tie, and a corner two.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    pub glass: Vec2,
    pub photo: Vec2,
    /// Its product with a step in the photograph is the error, in pixels of the glass.
    pub direction: Vec2,
    /// The likely error, in pixels of the glass.
    pub spread: f32,
}

impl Tie {
    /// Ties that hold a rectangle's corners to within `spread` pixels of the photograph.
    pub fn at_corners(glass: [Vec2; 4], photo: &Corners, spread: f32) -> Vec<Self> {
        let mut ties = Vec::new();
        for (glass, photo) in glass.into_iter().zip(photo.0) {
            ties.extend(Vec2::AXES.map(|direction| Self {
                glass,
                photo,
                direction,
                spread,
            }));
        }
        ties
    }
}

/// Brings both sides to numbers near 1, which keeps the equations well conditioned.
#[derive(Clone, Copy, Debug)]
struct Units {
    size: Vec2,
    origin: Vec2,
    /// Pixels of the photograph in half the long side of the glass.
    photo: f32,
}

/// Maps points of the glass, in its pixels, to points of the photograph.
#[derive(Clone, Debug)]
pub struct Warp {
    units: Units,
    solution: Box<Solution<UNKNOWNS>>,
}

/// A warp for one value of y.
pub struct WarpRow {
    units: Units,
    /// Of each power of x.
    factors: [Vec2; DEGREE + 1],
    divisor: f32,
    divisor_slope: f32,
}

impl WarpRow {
    pub fn at(&self, x: f32) -> Vec2 {
        let x = self.units.of_glass(Vec2::new(x, 0.0)).x;
        let mut sum = Vec2::ZERO;
        for factor in self.factors.into_iter().rev() {
            sum = sum * x + factor;
        }
        self.units.origin + sum * (self.units.photo / (self.divisor + x * self.divisor_slope))
    }
}

impl Warp {
    /// The warp of a glass of `size` that best fits ties, which must not all lie on one line.
    pub fn fit(size: Vec2, ties: &[Tie]) -> Option<Self> {
        let count = ties.len() as f32;
        let origin = ties.iter().map(|tie| tie.photo).sum::<Vec2>() / count;
        let middle = ties.iter().map(|tie| tie.glass).sum::<Vec2>() / count;
        let in_photo: f32 = ties.iter().map(|tie| tie.photo.distance(origin)).sum();
        let on_glass: f32 = ties.iter().map(|tie| tie.glass.distance(middle)).sum();
        let units = Units {
            size,
            origin,
            photo: in_photo / on_glass * size.max_element() / 2.0,
        };

        let mut equations = beliefs();
        for tie in ties {
            let photo = (tie.photo - origin) / units.photo;
            let terms = units.equation(tie.glass, photo, tie.direction);
            let weight = (units.photo / tie.spread).powi(2);
            equations.add(&terms, tie.direction.dot(photo), weight);
        }
        let solution = Box::new(equations.solve()?);
        Some(Self { units, solution })
    }

    pub fn at(&self, glass: Vec2) -> Vec2 {
        self.row(glass.y).at(glass.x)
    }

    /// The warp along one line across the glass, which is quicker for many points.
    pub fn row(&self, y: f32) -> WarpRow {
        let y = self.units.of_glass(Vec2::new(0.0, y)).y;
        let unknowns = &self.solution.unknowns;
        let mut factors = [Vec2::ZERO; DEGREE + 1];
        for (x_power, factor) in factors.iter_mut().enumerate() {
            for y_power in (0..=DEGREE - x_power).rev() {
                let at = first_term(x_power + y_power) + y_power;
                *factor = *factor * y + Vec2::new(unknowns[at], unknowns[TERMS + at]);
            }
        }
        WarpRow {
            units: self.units,
            factors,
            divisor: 1.0 + y * unknowns[2 * TERMS + 1],
            divisor_slope: unknowns[2 * TERMS],
        }
    }

    /// The steps in the photograph for one pixel across the glass and one down it.
    pub fn steps(&self, glass: Vec2) -> Mat2 {
        let [across, down] = Vec2::AXES.map(|it| (self.at(glass + it) - self.at(glass - it)) / 2.0);
        Mat2::from_cols(across, down)
    }

    /// Pixels of the photograph to one of the glass, along the axis that has fewer.
    pub fn scale(&self, glass: Vec2) -> f32 {
        let steps = self.steps(glass);
        let longer = steps.x_axis.length().max(steps.y_axis.length());
        steps.determinant().abs() / longer
    }

    pub fn size(&self) -> Vec2 {
        self.units.size
    }

    pub fn corners(&self) -> Corners {
        Corners(corners_of(Vec2::ZERO, self.size()).map(|corner| self.at(corner)))
    }

    /// How far a tie is from being met, in pixels of the glass.
    pub fn error(&self, tie: &Tie) -> f32 {
        tie.direction.dot(tie.photo - self.at(tie.glass))
    }

    /// The likely error of the warp at a point, along an axis of the glass and in its pixels.
    pub fn doubt(&self, glass: Vec2, axis: Vec2) -> f32 {
        let direction = self.steps(glass).inverse_or_zero().transpose() * axis;
        let photo = (self.at(glass) - self.units.origin) / self.units.photo;
        let terms = self.units.equation(glass, photo, direction);
        self.solution.spread(&terms) * self.units.photo
    }
}

impl Units {
    fn of_glass(&self, glass: Vec2) -> Vec2 {
        (2.0 * glass - self.size) / self.size.max_element()
    }

    /// A tie's equation is linear once both sides are multiplied by the divisor.
    fn equation(&self, glass: Vec2, photo: Vec2, direction: Vec2) -> [f32; UNKNOWNS] {
        let point = self.of_glass(glass);
        let mut equation = [0.0; UNKNOWNS];
        for (at, term) in terms(point).into_iter().enumerate() {
            equation[at] = term * direction.x;
            equation[TERMS + at] = term * direction.y;
        }
        (-direction.dot(photo) * point).write_to_slice(&mut equation[2 * TERMS..]);
        equation
    }
}

/// 1, x, y, x², xy, y² and so on.
fn terms(point: Vec2) -> [f32; TERMS] {
    let mut terms = [1.0; TERMS];
    for degree in 1..=DEGREE {
        let first = first_term(degree);
        for at in first..first + degree {
            terms[at] = terms[at - degree] * point.x;
        }
        terms[first + degree] = terms[first - 1] * point.y;
    }
    terms
}

fn first_term(degree: usize) -> usize {
    degree * (degree + 1) / 2
}

/// What is expected of any camera, before there is evidence.
fn beliefs() -> LeastSquares<UNKNOWNS> {
    let mut equations = LeastSquares::new();
    for (degree, spread) in TERM_SPREADS.into_iter().enumerate() {
        for at in first_term(degree)..first_term(degree + 1) {
            equations.expect(at, 0.0, spread);
            equations.expect(TERMS + at, 0.0, spread);
        }
    }
    equations.expect(2 * TERMS, 0.0, TILT_SPREAD);
    equations.expect(2 * TERMS + 1, 0.0, TILT_SPREAD);
    equations
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: Vec2 = Vec2::new(200.0, 100.0);

    #[test]
    fn four_corners_give_a_plain_perspective() {
        let corners: Corners = "100,80,700,140,660,420,90,460".parse().unwrap();
        let ties = Tie::at_corners(corners_of(Vec2::ZERO, SIZE), &corners, 0.1);
        let warp = Warp::fit(SIZE, &ties).unwrap();
        let point = Vec2::new(0.3, 0.6);
        assert!(warp.at(point * SIZE).distance(corners.project(point)) < 0.5);
        assert!(warp.doubt(SIZE / 2.0, Vec2::X) > 5.0 * warp.doubt(SIZE, Vec2::X));
    }

    fn through_a_barrel_lens(glass: Vec2) -> Vec2 {
        let offset = glass - Vec2::new(90.0, 60.0);
        400.0 + 3.0 * offset * (1.0 - 4e-6 * offset.length_squared())
    }

    #[test]
    fn many_points_give_the_lens() {
        let mut ties = Vec::new();
        for at in 0..50 {
            let top_left = Vec2::new((at % 10) as f32, (at / 10) as f32) * 20.0;
            let square = corners_of(top_left, Vec2::splat(20.0));
            let seen = Corners(square.map(through_a_barrel_lens));
            ties.extend(Tie::at_corners(square, &seen, 0.2));
        }
        let warp = Warp::fit(SIZE, &ties).unwrap();
        let point = Vec2::new(193.0, 7.0);
        assert!(warp.at(point).distance(through_a_barrel_lens(point)) < 0.1);
    }
}
