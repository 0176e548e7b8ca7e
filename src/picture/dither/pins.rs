//! Settling the pixels that must not be dithered: exact inks, and the edges of text and lines.

use super::edge::EdgeInks;
use super::ground::{EdgeBlock, FREE, LEAST_CONTRAST, Window};
use super::planes::{PAD, Planes, blocks};
use crate::ink::{Ink, Rgb};
use crate::picture::palette::Palette;

/// How far a fill's dots are kept from a stroke that lies on it.
const RIM: usize = 2;
/// By how many rows the answers trail the input.
pub const LAG: usize = PAD + RIM;

/// A row of colours, and the ink of each pixel that is already settled.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub colours: &'a Planes,
    pub pins: &'a [u8],
}

impl Row<'_> {
    #[inline(always)]
    pub fn pin(&self, x: usize) -> Option<Ink> {
        Ink::ALL.get(usize::from(self.pins[x])).copied()
    }

    pub fn colour(&self, x: usize) -> Rgb {
        self.colours.at(PAD + x)
    }
}

pub struct Pinner {
    window: Window,
    /// Present if edges are to be crisp.
    edge_inks: Option<EdgeInks>,
    rows_pushed: usize,
}

impl Pinner {
    pub fn new(width: usize, palette: &Palette, is_crisp: bool) -> Self {
        Self {
            window: Window::new(width, palette.inks()),
            edge_inks: is_crisp.then(|| EdgeInks::new(palette)),
            rows_pushed: 0,
        }
    }

    /// Takes a row, or `None` past the last one, and answers for the row `LAG` before it.
    pub fn push(&mut self, colours: Option<&[Rgb]>) -> Option<(usize, Row<'_>)> {
        // The picture's border repeats outwards, at the top as on the other three sides.
        let repeats = if self.rows_pushed == 0 { PAD + 1 } else { 1 };
        for _ in 0..repeats {
            self.window.advance(colours);
            if self.edge_inks.is_some() {
                self.window.survey();
            }
        }
        self.rows_pushed += 1;
        if let Some(inks) = &self.edge_inks
            && self.rows_pushed > PAD
        {
            for column in blocks(self.window.width) {
                if let Some(edges) = self.window.edges(column) {
                    pin_edges(&mut self.window, column, &edges, inks);
                }
            }
        }

        let y = self.rows_pushed.checked_sub(LAG + 1)?;
        let line = &self.window.lines[PAD - RIM];
        let row = Row {
            colours: &line.colours,
            pins: &line.pins.0[PAD..][..self.window.width],
        };
        Some((y, row))
    }
}

fn pin_edges(window: &mut Window, first_column: usize, edges: &EdgeBlock, inks: &EdgeInks) {
    let mut left = edges.pixels;
    while left != 0 {
        let at = left.trailing_zeros() as usize;
        left &= left - 1;
        let column = first_column + at;
        let line = &mut window.lines[PAD];
        let (pixel, opposite) = (line.colours.at(column), edges.opposites.at(at));
        if edges.by_ground >> at & 1 == 0 {
            // Deep in a small glyph, or on the soft edge of a photograph's shadow.
            line.pins.0[column] = inks.nearest(pixel) as u8;
            continue;
        }
        let ink = inks.against(pixel, opposite);
        line.pins.0[column] = ink as u8;
        match window.only_fill(column) {
            Some(fill) if (0..3).any(|c| fill[c].abs_diff(pixel[c]) >= LEAST_CONTRAST) => {
                clear_rim(window, column, RIM, fill, inks.against(fill, pixel));
            }
            // The pixel is itself the first of the rim.
            Some(fill) => clear_rim(window, column, RIM - 1, fill, ink),
            None => {}
        }
    }
}

/// Pins the free pixels of a fill within `reach` of a pixel of the middle line.
fn clear_rim(window: &mut Window, column: usize, reach: usize, fill: Rgb, ink: Ink) {
    for y in PAD - reach..=PAD + reach {
        let line = &mut window.lines[y];
        // Leaving out the corners rounds the rim.
        let across = reach - usize::from(y.abs_diff(PAD) == reach);
        for at in column - across..column + across + 1 {
            if line.pins.0[at] == FREE && line.colours.at(at) == fill {
                line.pins.0[at] = ink as u8;
            }
        }
    }
}
