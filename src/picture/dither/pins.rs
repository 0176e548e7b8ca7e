//! Finding the pixels that must not be dithered: exact inks, and the edges of text and lines.
//!
//! A drawn edge differs from one in a photograph by lying on *ground*: an exact ink, or the exact
//! colour of a flat fill. The tests that every pixel takes are whole-row loops that vectorise.

use super::edge;
use crate::ink::{Ink, Rgb};
use crate::picture::Palette;

/// How far around a pixel ground is counted, and so by how many rows the answers lag.
pub const REACH: usize = 3;
const WINDOW: usize = 2 * REACH + 1;
/// Pixels of ground in the window that make its centre part of a drawing.
const LEAST_GROUND: u8 = 8;

/// A colour in one word, so that colours compare in one step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Packed(u32);

impl Packed {
    /// Equal to no colour.
    const NONE: Self = Self(u32::MAX);

    fn new([r, g, b]: Rgb) -> Self {
        Self(u32::from_le_bytes([r, g, b, 0]))
    }

    pub fn rgb(self) -> Rgb {
        let [r, g, b, _] = self.0.to_le_bytes();
        [r, g, b]
    }
}

/// A row of colours, and the ink of each pixel that is already settled.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub colours: &'a [Packed],
    pub pins: &'a [Option<Ink>],
}

/// One row of the window. All but `pins` have `REACH` extra columns on both sides.
#[derive(Clone)]
struct Line {
    colours: Vec<Packed>,
    pins: Vec<Option<Ink>>,
    /// 1 where the pixel is ground.
    ground: Vec<u8>,
    /// 1 where the pixel has the colour of its left and right neighbours.
    level: Vec<u8>,
    /// 1 where the pixel has the colour of all eight neighbours.
    flat: Vec<u8>,
}

pub struct Pinner {
    palette: Palette,
    is_crisp: bool,
    width: usize,
    rows_pushed: usize,
    /// The newest row is last, and the row being answered is in the middle.
    lines: [Line; WINDOW],
    /// For each column, the colour of the last flat area it passed through.
    fills: Vec<Packed>,
    ground_in_column: Vec<u8>,
    is_candidate: Vec<u8>,
}

impl Pinner {
    pub fn new(width: usize, palette: &Palette, is_crisp: bool) -> Self {
        let padded = width + 2 * REACH;
        let line = Line {
            colours: vec![Packed::NONE; padded],
            pins: vec![None; width],
            ground: vec![0; padded],
            level: vec![0; padded],
            flat: vec![0; padded],
        };
        Self {
            palette: palette.clone(),
            is_crisp,
            width,
            rows_pushed: 0,
            lines: std::array::from_fn(|_| line.clone()),
            fills: vec![Packed::NONE; padded],
            ground_in_column: vec![0; padded],
            is_candidate: vec![0; width],
        }
    }

    /// Takes a row, or `None` past the last one, and answers for the row `REACH` before it.
    pub fn push(&mut self, colours: Option<&[Rgb]>) -> Option<(usize, Row<'_>)> {
        self.advance(colours);
        if self.rows_pushed == 0 {
            // The picture's border repeats outwards, here as on the other three sides.
            (0..REACH).for_each(|_| self.advance(None));
        }
        self.rows_pushed += 1;
        let y = self.rows_pushed.checked_sub(REACH + 1)?;
        if self.is_crisp {
            self.pin_edges();
        }
        let line = &self.lines[REACH];
        let row = Row {
            colours: &line.colours[REACH..][..self.width],
            pins: &line.pins,
        };
        Some((y, row))
    }

    fn advance(&mut self, colours: Option<&[Rgb]>) {
        self.lines.rotate_left(1);
        let [.., previous, line] = &mut self.lines;
        match colours {
            Some(colours) => {
                let (left, rest) = line.colours.split_at_mut(REACH);
                let (middle, right) = rest.split_at_mut(self.width);
                (middle.iter_mut().zip(colours))
                    .for_each(|(packed, &rgb)| *packed = Packed::new(rgb));
                left.fill(middle[0]);
                right.fill(middle[self.width - 1]);
            }
            None => line.colours.copy_from_slice(&previous.colours),
        }
        pin_exact(&line.colours[REACH..], self.palette.inks(), &mut line.pins);
        if self.is_crisp {
            self.find_ground();
        }
    }

    fn find_ground(&mut self) {
        let [.., above, middle, line] = &mut self.lines;
        let padded = line.colours.len();
        let (colours, level) = (&line.colours[..padded], &mut line.level[..padded]);
        for x in 1..padded - 1 {
            level[x] =
                u8::from(colours[x - 1] == colours[x]) & u8::from(colours[x + 1] == colours[x]);
        }

        let (flat, fills) = (&mut middle.flat[..padded], &mut self.fills[..padded]);
        let (above_level, middle_level) = (&above.level[..padded], &middle.level[..padded]);
        let (above_colours, middle_colours) = (&above.colours[..padded], &middle.colours[..padded]);
        for x in 0..padded {
            let is_upright = (above_colours[x] == colours[x]) & (middle_colours[x] == colours[x]);
            flat[x] = above_level[x] & middle_level[x] & level[x] & u8::from(is_upright);
        }
        if flat.contains(&1) {
            for x in 0..padded {
                let keep = u32::from(flat[x]).wrapping_sub(1);
                fills[x] = Packed(fills[x].0 & keep | colours[x].0 & !keep);
            }
        }

        // This line was the oldest, so what it held leaves the counts as its new content enters.
        let inner = REACH..REACH + self.width;
        let (colours, fills) = (&colours[inner.clone()], &fills[inner.clone()]);
        let (ground, counts) = (
            &mut line.ground[inner.clone()],
            &mut self.ground_in_column[inner],
        );
        for (x, pin) in line.pins[..colours.len()].iter().enumerate() {
            let is_ground = u8::from(pin.is_some() | (colours[x] == fills[x]));
            counts[x] = counts[x].wrapping_sub(ground[x]).wrapping_add(is_ground);
            ground[x] = is_ground;
        }
    }

    fn pin_edges(&mut self) {
        let line = &self.lines[REACH];
        let counts: [&[u8]; WINDOW] =
            std::array::from_fn(|dx| &self.ground_in_column[dx..][..self.width]);
        let (flat, pins) = (&line.flat[REACH..][..self.width], &line.pins[..self.width]);
        for (x, is_candidate) in self.is_candidate[..self.width].iter_mut().enumerate() {
            let ground = counts
                .iter()
                .fold(0u8, |sum, column| sum.wrapping_add(column[x]));
            *is_candidate = u8::from((ground >= LEAST_GROUND) & (flat[x] == 0) & pins[x].is_none());
        }

        for x in memchr::memchr_iter(1, &self.is_candidate) {
            let around = std::array::from_fn(|at| {
                self.lines[REACH - 1 + at / 3].colours[x + REACH - 1 + at % 3].rgb()
            });
            if let Some(ink) = edge::ink(&around, &self.palette)
                && !self.is_between_fills(x + REACH)
            {
                self.lines[REACH].pins[x] = Some(ink);
            }
        }
    }

    /// Whether a pixel and its neighbours all belong to flat areas: a clean step needs no help.
    fn is_between_fills(&self, column: usize) -> bool {
        let is_in_fill = |x: usize, y: usize| {
            (self.lines[y - 1..=y + 1].iter()).any(|line| line.flat[x - 1..=x + 1].contains(&1))
        };
        (REACH - 1..=REACH + 1).all(|y| (column - 1..=column + 1).all(|x| is_in_fill(x, y)))
    }
}

/// Pins the colours that are an ink's nominal one, give or take three levels of rounding.
fn pin_exact(colours: &[Packed], inks: &[Ink], pins: &mut [Option<Ink>]) {
    pins.fill(None);
    for &ink in inks {
        let nominal = Packed::new(ink.nominal()).0;
        // Mid-scale channels get no leeway: it would show as a band in a gradient.
        let compared = Packed::new(ink.nominal().map(|level| match level {
            0 | 255 => !3,
            _ => !0,
        }));
        for (pin, colour) in pins.iter_mut().zip(colours) {
            let is_exact = (colour.0 ^ nominal) & compared.0 == 0;
            *pin = std::hint::select_unpredictable(is_exact, Some(ink), *pin);
        }
    }
}
