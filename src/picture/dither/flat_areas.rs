//! A sliding window of rows that tells drawings from photographs.
//!
//! A drawing lies on *flat areas*: a nominal ink, or the exact colour of a fill. A photograph's
//! smooth parts have flat spots too, but those lie among pixels that are a level or two off.

use std::array::from_fn;

use wide::u8x16;

use super::method::FREE;
use super::nominal::NominalInks;
use super::planes::{Block, PAD, Plane, Planes, blocks};
use crate::ink::{Ink, Rgb};

const ROWS: usize = 2 * PAD + 1;

/// A pixel this close to the fill, yet not equal to it, is noise.
const NOISE_LEVELS: u8 = 2;

// Each pixel votes on whether it is part of a drawing. Votes are signed, and summed in bytes.
const FLAT_VOTE: u8 = 1;
const NOISE_VOTE: u8 = -2i8 as u8;
/// Votes in the square around a pixel that make it part of a drawing.
const LEAST_VOTES: u8 = 8;
/// Votes that take a flat area on both sides of a pixel, which makes it a stroke.
const STROKE_VOTES: u8 = 24;

/// How many levels, in some channel, a neighbour must differ by to make an edge by a flat area.
pub const LEAST_CONTRAST: u8 = 56;
/// The same for an edge anywhere else in a drawing.
const STRONG_CONTRAST: u8 = 80;

/// One row of the window.
#[derive(Clone)]
pub struct Line {
    pub colours: Planes,
    pub fixed: Plane,
    /// The inks that are fixed by their nominal colours alone.
    nominal: Plane,
    /// Whether a pixel has the colour of all eight neighbours. Known once the next row is.
    flat: Plane,
    /// Whether a pixel has the colour of its left and right neighbours.
    level: Plane,
    votes: Plane,
}

impl Line {
    fn new(width: usize) -> Self {
        Self {
            colours: Planes::new(width),
            fixed: Plane::new(width),
            nominal: Plane::new(width),
            flat: Plane::new(width),
            level: Plane::new(width),
            votes: Plane::new(width),
        }
    }

    /// Which pixels of a block, with their left and right neighbours, have these colours.
    #[inline(always)]
    fn is_level_in(&self, column: usize, colours: Block) -> u8x16 {
        self.level.load(column) & colours.equals(self.colours.load(column))
    }
}

/// The rows around the one that is being judged.
pub struct Window {
    /// Oldest first.
    pub lines: [Line; ROWS],
    pub width: usize,
    inks: NominalInks,
    /// For each column, the colour of the last flat spot it passed through.
    fills: Planes,
    /// Summed over the lines.
    votes: Plane,
}

/// The drawn edges in a block. Masks have a bit for each pixel.
pub struct EdgeBlock {
    pub pixels: u32,
    /// The pixels that are part of a flat area, touch one, or lie within one.
    pub by_flat_area: u32,
    /// For each pixel, the neighbour least like it.
    pub opposites: Block,
}

/// What the eight neighbours of each pixel in a block are like.
struct Neighbours {
    /// The most levels that one of them differs by, in any channel.
    contrast: u8x16,
    least_alike: Block,
    include_flat_area: u8x16,
}

impl Window {
    pub fn new(width: usize, inks: &[Ink]) -> Self {
        Self {
            lines: from_fn(|_| Line::new(width)),
            width,
            inks: NominalInks::new(inks),
            fills: Planes::new(width),
            votes: Plane::new(width),
        }
    }

    /// Moves down by a row, and fixes its nominal inks. `None` repeats the last row.
    pub fn advance(&mut self, colours: Option<&[Rgb]>) {
        self.lines.rotate_left(1);
        let [.., previous, line] = &mut self.lines;
        match colours {
            Some(colours) => line.colours.set(colours),
            None => line.colours.clone_from(&previous.colours),
        }
        self.inks.find(&line.colours, self.width, &mut line.nominal);
        line.fixed.0.copy_from_slice(&line.nominal.0);
    }

    /// Looks for flat areas in the newest row. It must follow every `advance`, or none.
    pub fn survey(&mut self) {
        let [.., above, middle, line] = &mut self.lines;
        for column in blocks(self.width) {
            let colours = line.colours.load(column);
            let level = colours.equals(line.colours.load(column - 1))
                & colours.equals(line.colours.load(column + 1));
            line.level.store(column, level);
            let flat =
                level & above.is_level_in(column, colours) & middle.is_level_in(column, colours);
            middle.flat.store(column, flat);

            let fills = colours.or_else(flat, self.fills.load(column));
            self.fills.store(column, fills);
            let in_flat_area = colours.equals(fills) | !is_free(line.nominal.load(column));
            let is_noise = colours.is_within(u8x16::splat(NOISE_LEVELS), fills);
            let noise_votes = is_noise & u8x16::splat(NOISE_VOTE);
            let votes = in_flat_area.select(u8x16::splat(FLAT_VOTE), noise_votes);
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
        // A mask is made of the top bits, and the top bit of the surplus is its sign.
        let is_detail = is_free(line.nominal.load(column)) & !line.flat.load(column) & !surplus;
        let details = is_detail.to_bitmask();
        if details == 0 {
            return None;
        }

        let neighbours = self.neighbours(column);
        // A fill that needs dithering is evidence enough: photographs clip to black or white.
        let is_on_fill = is_free(self.inks.of_block(self.fills.load(column)));
        let is_stroke = is_at_least(surplus, STROKE_VOTES - LEAST_VOTES);
        let by_flat_area = is_on_fill | is_stroke | neighbours.include_flat_area;
        let is_edge = is_at_least(neighbours.contrast, STRONG_CONTRAST)
            | is_at_least(neighbours.contrast, LEAST_CONTRAST) & by_flat_area;
        Some(EdgeBlock {
            pixels: details & (is_edge & !self.is_clean_step(column)).to_bitmask(),
            by_flat_area: by_flat_area.to_bitmask(),
            opposites: neighbours.least_alike,
        })
    }

    #[inline(always)]
    fn neighbours(&self, column: usize) -> Neighbours {
        let colours = self.lines[PAD].colours.load(column);
        let mut found = Neighbours {
            contrast: u8x16::ZERO,
            least_alike: colours,
            include_flat_area: u8x16::ZERO,
        };
        let mut unlikeness = u8x16::ZERO;
        for line in &self.lines[PAD - 1..=PAD + 1] {
            for start in column - 1..column + 2 {
                let others = line.colours.load(start);
                let [r, g, b] = colours.apart(others);
                found.contrast = found.contrast.max(r).max(g).max(b);
                let mean = (r >> 2u32) + (g >> 1u32) + (b >> 2u32);
                unlikeness = unlikeness.max(mean);
                found.least_alike = others.or_else(mean.simd_eq(unlikeness), found.least_alike);
                found.include_flat_area |= line.votes.load(start).simd_eq(u8x16::splat(FLAT_VOTE));
            }
        }
        found
    }

    /// Whether a pixel and all its neighbours touch a flat spot. Such a step needs no help.
    #[inline(always)]
    fn is_clean_step(&self, column: usize) -> u8x16 {
        let mut all_touch = u8x16::MAX;
        for start in column - 1..column + 2 {
            let flat_in_line: [u8x16; 5] = from_fn(|row| {
                let flat = &self.lines[PAD - 2 + row].flat;
                flat.load(start - 1) | flat.load(start) | flat.load(start + 1)
            });
            for lines in flat_in_line.windows(3) {
                all_touch &= lines[0] | lines[1] | lines[2];
            }
        }
        all_touch
    }

    /// The colour of the flat spots near a pixel of the middle line, if they agree and need
    /// dithering: the pixel then lies on a fill, not between two.
    pub fn only_fill(&self, column: usize) -> Option<Rgb> {
        let mut fill = None;
        for line in &self.lines[..ROWS - 1] {
            for at in column - PAD..=column + PAD {
                if line.flat.0[at] == 0 {
                    continue;
                }
                let colour = line.colours.at(at);
                if line.nominal.0[at] != FREE || fill.is_some_and(|fill| fill != colour) {
                    return None;
                }
                fill = Some(colour);
            }
        }
        fill
    }
}

#[inline(always)]
fn is_free(inks: u8x16) -> u8x16 {
    inks.simd_eq(u8x16::splat(FREE))
}

#[inline(always)]
fn is_at_least(values: u8x16, least: u8) -> u8x16 {
    values.max(u8x16::splat(least)).simd_eq(values)
}
