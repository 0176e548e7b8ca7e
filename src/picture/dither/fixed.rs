//! Settling the pixels that must not be dithered: nominal inks, and the edges of text and lines.

use super::edge::EdgeInks;
use super::flat_areas::{EdgeBlock, LEAST_CONTRAST, Window};
use super::method::{FREE, Row};
use super::planes::{PAD, blocks};
use crate::ink::{Ink, Rgb};
use crate::picture::colour::levels_apart;
use crate::picture::palette::Palette;

/// How far a fill's dots are kept from a stroke that lies on it.
const RIM: usize = 2;
/// By how many rows the answers trail the input.
pub const LAG: usize = PAD + RIM;

/// Takes rows of colours, and gives them back with some of their inks fixed.
pub struct FixedInks {
    window: Window,
    /// Present if edges are to be crisp.
    edge_inks: Option<EdgeInks>,
    rows_pushed: usize,
}

impl FixedInks {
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
                    fix_edges(&mut self.window, column, &edges, inks);
                }
            }
        }

        let y = self.rows_pushed.checked_sub(LAG + 1)?;
        let line = &self.window.lines[PAD - RIM];
        Some((y, Row::new(&line.colours, &line.fixed, self.window.width)))
    }
}

fn fix_edges(window: &mut Window, first_column: usize, edges: &EdgeBlock, inks: &EdgeInks) {
    let mut remaining = edges.pixels;
    while remaining != 0 {
        let at = remaining.trailing_zeros() as usize;
        remaining &= !(1 << at);
        let column = first_column + at;
        let line = &mut window.lines[PAD];
        let pixel = line.colours.at(column);
        if edges.by_flat_area & (1 << at) == 0 {
            // Deep in a small glyph, or on the soft edge of a photograph's shadow.
            line.fixed.0[column] = inks.nearest(pixel) as u8;
            continue;
        }
        let ink = inks.against(pixel, edges.opposites.at(at));
        line.fixed.0[column] = ink as u8;
        match window.only_fill(column) {
            Some(fill) if levels_apart(fill, pixel) >= LEAST_CONTRAST => {
                clear_rim(window, column, RIM, fill, inks.against(fill, pixel));
            }
            // The pixel is itself the first of the rim.
            Some(fill) => clear_rim(window, column, RIM - 1, fill, ink),
            None => {}
        }
    }
}

/// Fixes the free pixels of a fill within `reach` of a pixel of the middle line.
fn clear_rim(window: &mut Window, column: usize, reach: usize, fill: Rgb, ink: Ink) {
    for y in PAD - reach..=PAD + reach {
        let line = &mut window.lines[y];
        // Leaving out the corners rounds the rim.
        let is_outermost = y.abs_diff(PAD) == reach;
        let across = if is_outermost { reach - 1 } else { reach };
        for at in column - across..=column + across {
            if line.fixed.0[at] == FREE && line.colours.at(at) == fill {
                line.fixed.0[at] = ink as u8;
            }
        }
    }
}
