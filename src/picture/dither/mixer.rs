//! From sRGB to a mixture of inks, through a table that is filled only where a picture needs it.

use std::array::from_fn;
use std::hint::select_unpredictable;

use wide::i16x8;

use super::gamut::Gamut;
use super::inks::{Mix, ONE, to_units};
use super::method::{FREE, Row};
use super::planes::BATCH;
use crate::ink::Rgb;
use crate::picture::colour::{GREY_SPREAD, luminance, squared_distance, to_linear};
use crate::picture::palette::Palette;

/// Levels between two nodes of the table.
const STEP: usize = 16;
const NODES: usize = 256 / STEP + 1;
const STRIDES: [usize; 3] = [NODES * NODES, NODES, 1];
/// Past the grid, the table holds each level of grey exactly.
const GREYS: usize = NODES * NODES * NODES;
/// A power of two, so that a mask stands in for bounds checks.
const TABLE_LENGTH: usize = (GREYS + 256).next_power_of_two();

/// Less cover than this would put single stray dots into almost grey areas.
const LEAST_COVER: i32 = ONE / 256;

/// Inks are duller than their nominal colours, which get them solid. Colours within the first
/// sRGB distance are solid too, fading out towards the second, so a JPEG's red stays clean.
const SOLID_WITHIN: f32 = 40.0;
const FAITHFUL_FROM: f32 = 88.0;

/// Lanes of a mixture share a word, each with room for a weighted sum, and are scaled together.
const LANE_BITS: usize = 21;
const LANES_IN_WORD: usize = 3;

/// Looks up mixtures, a row of pixels at a time.
pub struct Mixer<const LANES: usize> {
    gamut: Gamut,
    /// The nominal colour and the luminance of each coloured ink.
    accents: Vec<(Rgb, f32)>,
    linear: [f32; 257],
    /// A table for each word of a mixture.
    tables: Vec<[u64; TABLE_LENGTH]>,
    has_node: Vec<bool>,
    /// Whether the cell that starts at a node has all eight corners.
    has_cell: Box<[bool; TABLE_LENGTH]>,
    mixes: Vec<[Mix<LANES>; BATCH]>,
}

/// For each pixel of a batch, the four nodes that it lies between, and their weights.
#[derive(Default)]
struct Tetrahedra {
    nodes: [[[i16; 8]; BATCH / 8]; 4],
    weights: [[[i16; 8]; BATCH / 8]; 4],
}

impl Tetrahedra {
    /// A tetrahedron runs from a cell's darkest corner to its lightest, along the axes in the
    /// order of how far the colour lies along each.
    fn locate(&mut self, colours: [&[u8; BATCH]; 3]) {
        let [red, green, blue] = STRIDES.map(splat);
        for eighth in 0..BATCH / 8 {
            let r = widen(&colours[0][8 * eighth..]);
            let g = widen(&colours[1][8 * eighth..]);
            let b = widen(&colours[2][8 * eighth..]);
            let chroma = r.max(g).max(b) - r.min(g).min(b);
            let is_coloured = chroma.simd_gt(splat(GREY_SPREAD.into()));
            let cell =
                (r >> STEP.ilog2()) * red + (g >> STEP.ilog2()) * green + (b >> STEP.ilog2());
            let first = is_coloured.select(cell, splat(GREYS) + g);
            let last = first + red + green + blue;

            // How far into its cell the colour lies. A grey has a node of its own.
            let within = is_coloured & splat(STEP - 1);
            let r = r & within;
            let g = g & within;
            let b = b & within;
            let most = r.max(g).max(b);
            let least = r.min(g).min(b);
            let middle = r + g + b - most - least;
            let first_stride = r
                .simd_eq(most)
                .select(red, g.simd_eq(most).select(green, blue));
            let last_stride = r
                .simd_eq(least)
                .select(red, g.simd_eq(least).select(green, blue));
            let nodes = [first, first + first_stride, last - last_stride, last];
            let weights = [splat(STEP) - most, most - middle, middle - least, least];
            for corner in 0..4 {
                self.nodes[corner][eighth] = nodes[corner].to_array();
                self.weights[corner][eighth] = weights[corner].to_array();
            }
        }
    }

    fn weight(&self, corner: usize, at: usize) -> u64 {
        u64::from(self.weights[corner].as_flattened()[at] as u16)
    }

    fn node(&self, corner: usize, at: usize) -> usize {
        self.nodes[corner].as_flattened()[at] as usize % TABLE_LENGTH
    }

    fn interpolate<const LANES: usize>(
        &self,
        tables: &[[u64; TABLE_LENGTH]],
        mixes: &mut [Mix<LANES>; BATCH],
    ) {
        let tables = &tables[..LANES.div_ceil(LANES_IN_WORD)];
        for (at, mix) in mixes.iter_mut().enumerate() {
            for (lane, value) in mix.iter_mut().enumerate() {
                let table = &tables[lane / LANES_IN_WORD];
                let sum: u64 = (0..4)
                    .map(|corner| table[self.node(corner, at)] * self.weight(corner, at))
                    .sum();
                let sum = (sum >> (lane % LANES_IN_WORD * LANE_BITS)) % (1 << LANE_BITS);
                let share = (sum / STEP as u64) as i32;
                *value = select_unpredictable(lane > 0 && share < LEAST_COVER, 0, share);
            }
        }
    }
}

#[inline(always)]
fn splat(value: usize) -> i16x8 {
    i16x8::splat(value as i16)
}

/// The first eight levels.
#[inline(always)]
fn widen(levels: &[u8]) -> i16x8 {
    i16x8::new(from_fn(|at| levels[at].into()))
}

impl<const LANES: usize> Mixer<LANES> {
    pub fn new(width: usize, palette: &Palette) -> Self {
        let mut mixer = Self {
            gamut: Gamut::new(palette),
            accents: palette
                .accents()
                .into_iter()
                .map(|ink| (ink.nominal(), luminance(palette.reflectance(ink))))
                .collect(),
            linear: from_fn(|level| to_linear(level as f32)),
            tables: vec![[0; TABLE_LENGTH]; LANES.div_ceil(LANES_IN_WORD)],
            has_node: vec![false; TABLE_LENGTH],
            has_cell: Box::new([false; TABLE_LENGTH]),
            mixes: vec![[[0; LANES]; BATCH]; width.div_ceil(BATCH)],
        };
        for level in 0..256 {
            mixer.tables[0][GREYS + level] = to_units(mixer.linear[level]) as u64;
            mixer.has_cell[GREYS + level] = true;
        }
        mixer
    }

    /// The mixture for each pixel of a row. What it holds for a fixed pixel means nothing.
    pub fn mix_row(&mut self, row: Row) -> &[Mix<LANES>] {
        let mut around = Tetrahedra::default();
        let colours = row.colours.batches();
        for (batch, fixed) in row.fixed.chunks(BATCH).enumerate() {
            if !fixed.contains(&FREE) {
                continue;
            }
            let [red, green, blue] = colours.map(|levels| &levels[batch]);
            if red == green && green == blue {
                self.mix_greys(green, batch);
                continue;
            }
            around.locate([red, green, blue]);
            for at in 0..BATCH {
                if !self.has_cell[around.node(0, at)] {
                    self.fill_cell(around.node(0, at));
                }
            }
            around.interpolate(&self.tables, &mut self.mixes[batch]);
        }
        &self.mixes.as_flattened()[..row.fixed.len()]
    }

    fn mix_greys(&mut self, levels: &[u8; BATCH], batch: usize) {
        let greys = &self.tables[0][GREYS..][..256];
        for (mix, &level) in self.mixes[batch].iter_mut().zip(levels) {
            *mix = [0; LANES];
            mix[0] = greys[usize::from(level)] as i32;
        }
    }

    #[cold]
    fn fill_cell(&mut self, first: usize) {
        for corner in 0..8 {
            let offset: usize = (0..3)
                .map(|axis| STRIDES[axis] * (corner >> axis & 1))
                .sum();
            let node = first + offset;
            if !self.has_node[node] {
                self.has_node[node] = true;
                let mix = self.solve(STRIDES.map(|stride| node / stride % NODES * STEP));
                for (lane, share) in mix.into_iter().enumerate() {
                    self.tables[lane / LANES_IN_WORD][node] |=
                        (share as u64) << (lane % LANES_IN_WORD * LANE_BITS);
                }
            }
        }
        self.has_cell[first] = true;
    }

    fn solve(&self, levels: [usize; 3]) -> Mix<LANES> {
        let mixture = self.gamut.nearest(levels.map(|level| self.linear[level]));
        let mut mix = [luminance(mixture.colour); LANES];
        mix[1..].copy_from_slice(&mixture.covers[..LANES - 1]);

        let colour = levels.map(|level| level.min(255) as u8);
        for (at, &(nominal, luminance)) in self.accents.iter().enumerate() {
            let distance = (squared_distance(colour, nominal) as f32).sqrt();
            let pull =
                ((FAITHFUL_FROM - distance) / (FAITHFUL_FROM - SOLID_WITHIN)).clamp(0.0, 1.0);
            mix = mix.map(|value| value * (1.0 - pull));
            mix[0] += pull * luminance;
            mix[1 + at] += pull;
        }
        mix.map(|share| to_units(share).max(0))
    }
}
