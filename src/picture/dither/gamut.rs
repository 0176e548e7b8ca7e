//! The mixture of inks that looks most like a colour.
//!
//! Dots mix in linear light, but likeness is judged in OKLab (Ottosson, 2020). The search takes
//! Gauss-Newton steps: it flattens OKLab around the current mixture, which leaves the plain
//! geometry of finding the nearest point on a line, triangle or tetrahedron of inks.

use crate::picture::colour::{Linear, dot};
use crate::picture::palette::Palette;

type Vector = [f32; 3];
/// Shares of black, white and up to two coloured inks.
type Shares = [f32; 4];

const TO_LMS: [Vector; 3] = [
    [0.412_221_46, 0.536_332_55, 0.051_445_995],
    [0.211_903_5, 0.680_699_5, 0.107_396_96],
    [0.088_302_46, 0.281_718_85, 0.629_978_7],
];
const TO_OKLAB: [Vector; 3] = [
    [0.210_454_26, 0.793_617_8, -0.004_072_047],
    [1.977_998_5, -2.428_592_2, 0.450_593_7],
    [0.025_904_037, 0.782_771_77, -0.808_675_77],
];
/// Plain OKLab distance makes too little of hue and chroma against lightness.
const AXIS_WEIGHTS: Vector = [1.0, 2.0, 2.0];
/// Black ink still reflects this much of what white does, which flattens the shadows.
const BLACK_LEVEL: f32 = 0.04;
const MAX_STEPS: usize = 5;
const SETTLED: f32 = 0.002;

/// All the colours that a panel's inks can mix.
pub struct Gamut {
    accents: Vec<Linear>,
    /// Black and white with each pair of neighbouring hues. Keeping to one such wedge makes the
    /// mixture unique, and never pits opposite colours against each other to make a grey.
    wedges: Vec<Vec<usize>>,
}

/// One of those colours, and how it is mixed.
pub struct Mixture {
    pub colour: Linear,
    /// The share of each coloured ink, in the order of `Palette::accents`.
    pub covers: [f32; 5],
}

impl Gamut {
    pub fn new(palette: &Palette) -> Self {
        let inks = palette.accents().into_iter();
        let accents: Vec<_> = inks.map(|ink| palette.reflectance(ink)).collect();
        let wedges = match accents.len() {
            count @ 0..=2 => vec![(0..count).collect()],
            count => (0..count).map(|at| vec![at, (at + 1) % count]).collect(),
        };
        Self { accents, wedges }
    }

    pub fn nearest(&self, wanted: Linear) -> Mixture {
        let goal = Seen::new(wanted);
        let mut least = f32::INFINITY;
        let mut best = Mixture {
            colour: wanted,
            covers: [0.0; 5],
        };
        for wedge in &self.wedges {
            let mut inks = [[0.0; 3], [1.0; 3], [0.0; 3], [0.0; 3]];
            for (ink, &accent) in inks[2..].iter_mut().zip(wedge) {
                *ink = self.accents[accent];
            }
            let (shares, seen) = search(&inks[..2 + wedge.len()], goal);
            let miss = squared_length(minus(seen.lab, goal.lab));
            if miss < least {
                least = miss;
                best.colour = seen.colour;
                best.covers = [0.0; 5];
                for (&share, &accent) in shares[2..].iter().zip(wedge) {
                    best.covers[accent] = share;
                }
            }
        }
        best
    }
}

/// A colour, where it lies in OKLab, and how it would move from there.
#[derive(Clone, Copy)]
struct Seen {
    colour: Linear,
    lab: Vector,
    slopes: Vector,
}

impl Seen {
    fn new(colour: Linear) -> Self {
        let roots =
            TO_LMS.map(|row| libm::cbrtf(BLACK_LEVEL + (1.0 - BLACK_LEVEL) * dot(row, colour)));
        Self {
            colour,
            lab: to_lab(roots),
            slopes: roots.map(|root| (1.0 - BLACK_LEVEL) / (3.0 * root * root)),
        }
    }

    /// Where `other` would lie if OKLab were flat around this colour.
    fn estimate(&self, other: Linear) -> Vector {
        let step = minus(other, self.colour);
        let moved = to_lab([0, 1, 2].map(|c| self.slopes[c] * dot(TO_LMS[c], step)));
        [0, 1, 2].map(|c| self.lab[c] + moved[c])
    }
}

fn search(inks: &[Linear], goal: Seen) -> (Shares, Seen) {
    let mut shares = [0.0; 4];
    let mut seen = goal;
    for _ in 0..MAX_STEPS {
        let mut corners = [[0.0; 3]; 4];
        for (corner, &ink) in corners.iter_mut().zip(inks) {
            *corner = minus(seen.estimate(ink), goal.lab);
        }
        shares = nearest_to_origin(&corners, &[0, 1, 2, 3][..inks.len()]);
        let before = seen.colour;
        seen = Seen::new(weighted_sum(inks, shares));
        if squared_length(minus(seen.colour, before)) < SETTLED * SETTLED {
            break;
        }
    }
    (shares, seen)
}

/// The shares of the `used` corners that give the point of their hull nearest to the origin.
fn nearest_to_origin(corners: &[Vector; 4], used: &[usize]) -> Shares {
    let unbounded = nearest_in_span(corners, used);
    if let Some(shares) = unbounded.filter(|shares| shares.iter().all(|&share| share >= 0.0)) {
        return shares;
    }
    // The answer lies on a face opposite a corner whose share came out negative.
    let mut least = f32::INFINITY;
    let mut best = [1.0, 0.0, 0.0, 0.0];
    for (at, &dropped) in used.iter().enumerate() {
        if unbounded.is_none_or(|shares| shares[dropped] < 0.0) {
            let face: [usize; 3] = std::array::from_fn(|i| used[(at + 1 + i) % used.len()]);
            let shares = nearest_to_origin(corners, &face[..used.len() - 1]);
            let miss = squared_length(weighted_sum(corners, shares));
            if miss < least {
                least = miss;
                best = shares;
            }
        }
    }
    best
}

/// Least squares with shares that sum to 1 but may be negative. `None` if corners line up.
fn nearest_in_span(corners: &[Vector; 4], used: &[usize]) -> Option<Shares> {
    let base = corners[used[0]];
    let others = &used[1..];
    // Gram-Schmidt: each axis is an edge less its parts along the axes before it.
    let mut axes = [[0.0; 3]; 3];
    let mut parts = [[0.0; 3]; 3];
    for (i, &corner) in others.iter().enumerate() {
        let edge = minus(corners[corner], base);
        axes[i] = edge;
        for j in 0..i {
            parts[i][j] = dot(edge, axes[j]) / squared_length(axes[j]);
            axes[i] = minus(axes[i], axes[j].map(|c| c * parts[i][j]));
        }
        if squared_length(axes[i]) < 1e-6 {
            return None;
        }
    }
    let mut shares = [0.0; 4];
    for i in (0..others.len()).rev() {
        let later: f32 = (i + 1..others.len())
            .map(|k| parts[k][i] * shares[others[k]])
            .sum();
        shares[others[i]] = -dot(base, axes[i]) / squared_length(axes[i]) - later;
    }
    shares[used[0]] = 1.0 - shares.iter().sum::<f32>();
    Some(shares)
}

fn to_lab(roots: Vector) -> Vector {
    [0, 1, 2].map(|c| AXIS_WEIGHTS[c] * dot(TO_OKLAB[c], roots))
}

fn weighted_sum(points: &[Vector], shares: Shares) -> Vector {
    [0, 1, 2].map(|c| {
        points
            .iter()
            .zip(shares)
            .map(|(point, share)| point[c] * share)
            .sum()
    })
}

fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

fn squared_length(vector: Vector) -> f32 {
    dot(vector, vector)
}
