//! Setting the scaled picture upright in the middle of the frame, and passing it to the dither.

use super::adjust::{self, Adjustment};
use super::dither::Ditherer;
use super::layout::Layout;
use super::options::Options;
use super::palette::Palette;
use super::size::Size;
use super::turn::Turn;
use crate::ink::{InkImage, Rgb};

pub struct Canvas {
    upright: Turn,
    scaled: Size,
    /// A picture that is not stored upright waits here until it is complete.
    waiting: Vec<Rgb>,
    adjustment: Adjustment,
    margin_row: Vec<Rgb>,
    row: Vec<Rgb>,
    rows_below: usize,
    ditherer: Ditherer,
}

impl Canvas {
    pub fn new(layout: &Layout, upright: Turn, palette: &Palette, options: &Options) -> Self {
        // Margins are inverted with the picture, so that they match its transparent parts.
        let margin = if options.invert {
            adjust::invert(options.background)
        } else {
            options.background
        };
        let margin_row = vec![margin; layout.frame.width];
        let spare_rows = layout.frame.height - upright.size(layout.scaled()).height;
        let mut ditherer = Ditherer::new(layout.frame, palette, options);
        (0..spare_rows / 2).for_each(|_| ditherer.push(&margin_row));
        Self {
            upright,
            scaled: layout.scaled(),
            waiting: Vec::new(),
            adjustment: Adjustment::new(options, palette),
            row: margin_row.clone(),
            margin_row,
            rows_below: spare_rows.div_ceil(2),
            ditherer,
        }
    }

    /// Takes the next row of the scaled picture, as it is stored.
    pub fn push(&mut self, row: &[Rgb]) {
        if self.upright == Turn::default() {
            self.draw(row);
        } else {
            self.waiting.extend_from_slice(row);
        }
    }

    pub fn finish(mut self) -> InkImage {
        if !self.waiting.is_empty() {
            let turned = self.upright.apply(&self.waiting, self.scaled);
            let width = self.upright.size(self.scaled).width;
            turned.chunks_exact(width).for_each(|row| self.draw(row));
        }
        (0..self.rows_below).for_each(|_| self.ditherer.push(&self.margin_row));
        self.ditherer.finish()
    }

    fn draw(&mut self, picture: &[Rgb]) {
        let left = (self.row.len() - picture.len()) / 2;
        let middle = &mut self.row[left..][..picture.len()];
        middle.copy_from_slice(picture);
        self.adjustment.apply(middle);
        self.ditherer.push(&self.row);
    }
}
