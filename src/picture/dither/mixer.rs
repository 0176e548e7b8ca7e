//! From sRGB to a mixture of inks, through a table that is filled only where a picture needs it.

use std::hint::select_unpredictable;

use super::gamut::Gamut;
use super::inks::{Mix, ONE, to_fixed};
use super::pins::Row;
use crate::ink::Rgb;
use crate::picture::Palette;
use crate::picture::colour::{is_grey, luminance, squared_distance, to_linear};

/// Levels between two nodes of the table.
const STEP: i32 = 16;
const NODES: usize = 256 / STEP as usize + 1;
const STRIDES: [usize; 3] = [NODES * NODES, NODES, 1];
const DIAGONAL: usize = STRIDES[0] + STRIDES[1] + STRIDES[2];
/// A power of two, so that a mask stands in for bounds checks.
const TABLE_LENGTH: usize = (NODES * NODES * NODES).next_power_of_two();

/// Less cover than this would put single stray dots into almost grey areas.
const LEAST_COVER: i32 = ONE / 256;

/// Inks are duller than their nominal colours, which get them solid. Colours within the first
/// sRGB distance are solid too, fading out towards the second, so a JPEG's red stays clean.
const SOLID_WITHIN: f32 = 40.0;
const FAITHFUL_FROM: f32 = 88.0;

pub struct Mixer<const LANES: usize> {
    gamut: Gamut,
    /// The nominal colour and the luminance of each coloured ink.
    accents: Vec<(Rgb, f32)>,
    linear: [f32; 257],
    grey_luminance: [i32; 256],
    nodes: Box<[Mix<LANES>; TABLE_LENGTH]>,
    has_node: Vec<bool>,
    /// Whether the cell that starts at a node has all eight corners.
    has_cell: Box<[bool; TABLE_LENGTH]>,
    mixes: Vec<Mix<LANES>>,
}

impl<const LANES: usize> Mixer<LANES> {
    pub fn new(palette: &Palette) -> Self {
        let linear = std::array::from_fn(|level| to_linear(level as f32));
        Self {
            gamut: Gamut::new(palette),
            accents: (palette.accents().into_iter())
                .map(|ink| (ink.nominal(), luminance(palette.reflectance(ink))))
                .collect(),
            linear,
            grey_luminance: std::array::from_fn(|level| to_fixed(linear[level])),
            nodes: Box::new([[0; LANES]; TABLE_LENGTH]),
            has_node: vec![false; TABLE_LENGTH],
            has_cell: Box::new([false; TABLE_LENGTH]),
            mixes: Vec::new(),
        }
    }

    /// The mixture for each pixel of a row. What it holds for a pinned pixel means nothing.
    pub fn mix_row(&mut self, row: Row) -> &[Mix<LANES>] {
        let mut mixes = std::mem::take(&mut self.mixes);
        mixes.resize(row.colours.len(), [0; LANES]);
        for ((mix, colour), pin) in mixes.iter_mut().zip(row.colours).zip(row.pins) {
            if pin.is_none() {
                *mix = self.mix(colour.rgb());
            }
        }
        self.mixes = mixes;
        &self.mixes
    }

    #[inline(always)]
    fn mix(&mut self, colour: Rgb) -> Mix<LANES> {
        if is_grey(colour) {
            let mut mix = [0; LANES];
            mix[0] = self.grey_luminance[usize::from(colour[1])];
            return mix;
        }
        let cell = colour.map(|level| usize::from(level) / STEP as usize);
        let first = index(cell);
        if !self.has_cell[first] {
            self.fill_cell(cell);
        }

        // Tetrahedral interpolation walks from the cell's darkest corner to its lightest, along
        // the axes in the order of how far the colour lies along each.
        let [r, g, b] = colour.map(|level| i32::from(level) % STEP);
        let (most, least) = (r.max(g).max(b), r.min(g).min(b));
        let middle = r + g + b - most - least;
        let stride_of = |part| {
            let green_or_blue = select_unpredictable(g == part, STRIDES[1], STRIDES[2]);
            select_unpredictable(r == part, STRIDES[0], green_or_blue)
        };
        let corners = [0, stride_of(most), DIAGONAL - stride_of(least), DIAGONAL]
            .map(|offset| &self.nodes[(first + offset) % TABLE_LENGTH]);
        let weights = [STEP - most, most - middle, middle - least, least];
        std::array::from_fn(|lane| {
            let sum: i32 = (0..4).map(|at| corners[at][lane] * weights[at]).sum();
            let value = sum >> STEP.ilog2();
            select_unpredictable(lane > 0 && value < LEAST_COVER, 0, value)
        })
    }

    #[cold]
    fn fill_cell(&mut self, cell: [usize; 3]) {
        for corner in 0..8 {
            let node = [0, 1, 2].map(|axis| cell[axis] + (corner >> axis & 1));
            if !std::mem::replace(&mut self.has_node[index(node)], true) {
                self.nodes[index(node)] = self.solve(node.map(|at| at * STEP as usize));
            }
        }
        self.has_cell[index(cell)] = true;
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
        mix.map(to_fixed)
    }
}

fn index(node: [usize; 3]) -> usize {
    node[0] * STRIDES[0] + node[1] * STRIDES[1] + node[2]
}
