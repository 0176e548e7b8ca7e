//! A sliding window of rows that tells drawings from photographs.
//!
//! A drawing lies on *ground*: an exact ink, or the exact colour of a flat fill. A photograph's
//! smooth areas have flat spots too, but those lie among pixels that are a level or two off.

use std::array::from_fn;

use wide::u8x16;

use super::planes::{Block, PAD, Plane, Planes, blocks};
use crate::ink::{Ink, Rgb};

const ROWS: usize = 2 * PAD + 1;

/// The pin of a pixel that is left to the dither. Any other is an `Ink as u8`.
pub const FREE: u8 = u8::MAX;

/// Levels of rounding that a colour may be off and still be an ink's nominal one.
const INK_LEEWAY: u8 = 3;
/// A pixel this close to the fill, yet not equal to it, is noise.
const NOISE_LEVELS: u8 = 2;

// Votes are signed, and summed in wrapping bytes.
const GROUND_VOTE: u8 = 1;
const NOISE_VOTE: u8 = -2i8 as u8;
/// Votes in the square around a pixel that make it part of a drawing.
const LEAST_VOTES: u8 = 8;
/// Votes that take ground on both sides of a pixel, which makes it a stroke.
const STROKE_VOTES: u8 = 24;

/// How many levels, in some channel, a neighbour must differ by to make an edge beside ground,
/// and to make one elsewhere.
pub const LEAST_CONTRAST: u8 = 56;
const STRONG_CONTRAST: u8 = 80;

#[derive(Clone)]
pub struct Line {
    pub colours: Planes,
    pub pins: Plane,
    /// The pins that come from exact inks alone.
    exact: Plane,
    /// Whether a pixel has the colour of all eight neighbours. Known once the next row is.
    flat: Plane,
    /// Whether a pixel has the colour of its left and right neighbours.
    level: Plane,
    votes: Plane,
}

/// An ink's pin, nominal colour and leeway.
type ExactInk = (u8x16, Block, u8x16);

pub struct Window {
    /// Oldest first.
    pub lines: [Line; ROWS],
    pub width: usize,
    inks: Vec<ExactInk>,
    /// For each column, the colour of the last flat spot it passed through.
    fills: Planes,
    /// Summed over the lines.
    votes: Plane,
}

impl Window {
    pub fn new(width: usize, inks: &[Ink]) -> Self {
        let plane = || Plane::new(width);
        let exact = |&ink: &Ink| {
            // Leeway around a grey would show as a band in a gradient.
            let leeway = if matches!(ink, Ink::DarkGrey | Ink::LightGrey) {
                0
            } else {
                INK_LEEWAY
            };
            (
                u8x16::splat(ink as u8),
                Block::splat(ink.nominal()),
                u8x16::splat(leeway),
            )
        };
        Self {
            lines: from_fn(|_| Line {
                colours: Planes::new(width),
                pins: plane(),
                exact: plane(),
                flat: plane(),
                level: plane(),
                votes: plane(),
            }),
            width,
            inks: inks.iter().map(exact).collect(),
            fills: Planes::new(width),
            votes: plane(),
        }
    }

    /// Moves down by a row, and pins its exact inks. `None` repeats the last row.
    pub fn advance(&mut self, colours: Option<&[Rgb]>) {
        self.lines.rotate_left(1);
        let [.., previous, line] = &mut self.lines;
        match colours {
            Some(colours) => line.colours.set(colours),
            None => line.colours.clone_from(&previous.colours),
        }
        for column in blocks(self.width) {
            let pins = exact_pins(&self.inks, line.colours.load(column));
            line.pins.store(column, pins);
            line.exact.store(column, pins);
        }
    }

    /// Looks for ground in the newest row. It must follow every `advance`, or none.
    pub fn survey(&mut self) {
        let [.., above, middle, line] = &mut self.lines;
        for column in blocks(self.width) {
            let colours = line.colours.load(column);
            let level = colours.equals(line.colours.load(column - 1))
                & colours.equals(line.colours.load(column + 1));
            line.level.store(column, level);
            let continues = |other: &Line| {
                other.level.load(column) & colours.equals(other.colours.load(column))
            };
            let flat = level & continues(above) & continues(middle);
            middle.flat.store(column, flat);

            let fills = colours.or_else(flat, self.fills.load(column));
            self.fills.store(column, fills);
            let is_ground =
                colours.equals(fills) | !line.pins.load(column).simd_eq(u8x16::splat(FREE));
            let is_noise = colours.is_within(u8x16::splat(NOISE_LEVELS), fills);
            let votes = is_ground.select(
                u8x16::splat(GROUND_VOTE),
                is_noise & u8x16::splat(NOISE_VOTE),
            );
            // This line was the oldest, so its former votes leave the sums as the new ones enter.
            let sums = self.votes.load(column) - line.votes.load(column) + votes;
            self.votes.store(column, sums);
            line.votes.store(column, votes);
        }
    }

    /// The free pixels in a block of the middle line that lie on a drawn edge.
    pub fn edges(&self, column: usize) -> Option<EdgeBlock> {
        let line = &self.lines[PAD];
        let mut surplus = u8x16::splat(LEAST_VOTES.wrapping_neg());
        for start in column - PAD..=column + PAD {
            surplus += self.votes.load(start);
        }
        let is_free = line.exact.load(column).simd_eq(u8x16::splat(FREE));
        // A mask is made of the top bits, and the top bit of the surplus is its sign.
        let details = (is_free & !line.flat.load(column) & !surplus).to_bitmask();
        if details == 0 {
            return None;
        }

        let colours = line.colours.load(column);
        let (mut opposites, mut contrast, mut unlikeness) = (colours, u8x16::ZERO, u8x16::ZERO);
        // A fill that needs dithering is evidence enough: photographs clip to black or white.
        let mut by_ground =
            exact_pins(&self.inks, self.fills.load(column)).simd_eq(u8x16::splat(FREE));
        by_ground |= surplus
            .max(u8x16::splat(STROKE_VOTES - LEAST_VOTES))
            .simd_eq(surplus);
        let mut among_fills = u8x16::MAX;
        let flat_nearby: [_; 5] = from_fn(|row| {
            let flat = &self.lines[PAD - 2 + row].flat;
            let shifted: [_; 5] = from_fn(|at| flat.load(column - 2 + at));
            [0, 1, 2].map(|at| shifted[at] | shifted[at + 1] | shifted[at + 2])
        });
        for row in 0..3 {
            let line = &self.lines[PAD - 1 + row];
            for (at, start) in (column - 1..=column + 1).enumerate() {
                let others = line.colours.load(start);
                let [r, g, b] = colours.apart(others);
                contrast = contrast.max(r).max(g).max(b);
                let mean = (r >> 2u32) + (g >> 1u32) + (b >> 2u32);
                unlikeness = unlikeness.max(mean);
                opposites = others.or_else(mean.simd_eq(unlikeness), opposites);
                by_ground |= line.votes.load(start).simd_eq(u8x16::splat(GROUND_VOTE));
                among_fills &=
                    flat_nearby[row][at] | flat_nearby[row + 1][at] | flat_nearby[row + 2][at];
            }
        }
        let reaches = |levels| contrast.max(u8x16::splat(levels)).simd_eq(contrast);
        let is_edge = reaches(STRONG_CONTRAST) | reaches(LEAST_CONTRAST) & by_ground;
        Some(EdgeBlock {
            // A clean step from one flat area to another needs no help.
            pixels: details & (is_edge & !among_fills).to_bitmask(),
            by_ground: by_ground.to_bitmask(),
            opposites,
        })
    }

    /// The colour of the flat spots near a pixel of the middle line, if they agree and need
    /// dithering: the pixel then lies on a fill, not between two.
    pub fn only_fill(&self, column: usize) -> Option<Rgb> {
        let mut fill = None;
        for line in &self.lines[..ROWS - 1] {
            for (at, &flat) in (column - PAD..).zip(&line.flat.0[column - PAD..][..ROWS]) {
                if flat != 0 {
                    let colour = line.colours.at(at);
                    if line.exact.0[at] != FREE || *fill.get_or_insert(colour) != colour {
                        return None;
                    }
                }
            }
        }
        fill
    }
}

/// Masks have a bit for each pixel of a block.
pub struct EdgeBlock {
    pub pixels: u32,
    /// The pixels that are ground, touch it, lie within it, or lie on a fill.
    pub by_ground: u32,
    /// For each pixel, the neighbour least like it.
    pub opposites: Block,
}

#[inline(always)]
fn exact_pins(inks: &[ExactInk], colours: Block) -> u8x16 {
    let pin = |pins, &(pin, nominal, leeway)| colours.is_within(leeway, nominal).select(pin, pins);
    inks.iter().fold(u8x16::splat(FREE), pin)
}
