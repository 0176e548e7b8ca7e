//! Cropping and scaling a picture as its rows arrive.
//!
//! The filters work on sRGB values, as browsers do. In linear light, dark text would come out
//! thinner than it was drawn.

use std::ops::Range;

use fast_image_resize::images::{TypedImage, TypedImageRef};
use fast_image_resize::pixels::U8x3;
use fast_image_resize::{FilterType, ResizeAlg, ResizeOptions, Resizer};

use super::crop::{Crop, Span};
use super::grid::Grid;
use super::size::Size;
use crate::ink::Rgb;

/// Source pixels scaled in one go. Each go computes the filter's weights anew.
const BATCH_PIXELS: f64 = 800_000.0;
const LEAST_BATCH_ROWS: usize = 16;
/// How far the widest filter reaches, in pixels of the result.
const FILTER_REACH: f64 = 2.0;
/// A picture with no more colours than this is pixel art or a bar code.
const PIXEL_ART_COLOURS: usize = 32;

/// Takes the rows of a picture from top to bottom, and holds only those that it still needs.
pub struct Scaler {
    source_width: usize,
    crop: Crop,
    /// The source columns that have a say in the result.
    used_columns: Range<usize>,
    /// The source rows that have a say in the result.
    used_rows: Range<usize>,
    rows_seen: usize,
    /// The latest source rows, cut to `used_columns`.
    held: Vec<Rgb>,
    scaled: Vec<Rgb>,
    /// The filter to use, whatever the picture looks like.
    forced_filter: Option<ResizeAlg>,
    resizer: Resizer,
}

impl Scaler {
    pub fn new(source: Size, crop: Crop) -> Self {
        Self {
            source_width: source.width,
            crop,
            used_columns: support(crop.columns, 0..crop.columns.scaled, source.width),
            used_rows: support(crop.rows, 0..crop.rows.scaled, source.height),
            rows_seen: 0,
            held: Vec::new(),
            scaled: Vec::with_capacity(crop.scaled().area()),
            forced_filter: None,
            resizer: Resizer::new(),
        }
    }

    /// Makes the scaler repeat pixels, so that no colour appears that the source lacks.
    pub fn never_blend(&mut self) {
        self.forced_filter = Some(ResizeAlg::Nearest);
    }

    /// Takes whole source rows.
    pub fn push(&mut self, pixels: &[Rgb]) {
        let only_crops = is_unscaled(self.crop.columns) && is_unscaled(self.crop.rows);
        for row in pixels.chunks_exact(self.source_width) {
            let is_used = self.used_rows.contains(&self.rows_seen);
            self.rows_seen += 1;
            if !is_used {
                continue;
            }
            let row = &row[self.used_columns.clone()];
            if only_crops {
                self.scaled.extend_from_slice(row);
            } else {
                self.held.extend_from_slice(row);
                self.scale_ready_batches();
            }
        }
    }

    /// The result, which is whole once every source row has been pushed.
    pub fn finish(self) -> Grid<Rgb> {
        Grid {
            size: self.crop.scaled(),
            cells: self.scaled,
        }
    }

    fn scale_ready_batches(&mut self) {
        let size = self.crop.scaled();
        while self.scaled.len() < size.area() {
            let first_row = self.scaled.len() / size.width;
            let batch = first_row..size.height.min(first_row + self.rows_in_batch());
            let needed = support(self.crop.rows, batch.clone(), self.used_rows.end);
            if self.rows_seen < needed.end {
                return;
            }
            let kept = (self.rows_seen - needed.start) * self.used_columns.len();
            self.held.drain(..self.held.len() - kept);
            self.scale(batch, needed.start);
        }
    }

    fn rows_in_batch(&self) -> usize {
        let Crop { columns, rows } = self.crop;
        // An enlargement is made in one go, because the choice of filter looks at all of it.
        if self.crop.keeps_every_pixel() {
            return rows.scaled;
        }
        let source_rows = BATCH_PIXELS / self.used_columns.len().max(columns.scaled) as f64;
        LEAST_BATCH_ROWS.max((source_rows / rows.step().max(1.0)) as usize)
    }

    fn scale(&mut self, batch: Range<usize>, first_held_row: usize) {
        let Crop { columns, rows } = self.crop;
        let width = self.used_columns.len();
        let height = self.held.len() / width;
        let left = columns.start - self.used_columns.start as f64;
        let top = rows.start + batch.start as f64 * rows.step() - first_held_row as f64;
        let filter = self.forced_filter.unwrap_or_else(|| self.choose_filter());
        let options = ResizeOptions::new().resize_alg(filter).crop(
            left,
            top,
            inside(left, columns.length, width),
            inside(top, batch.len() as f64 * rows.step(), height),
        );

        self.scaled.resize(batch.end * columns.scaled, [0; 3]);
        let held = self.held.as_flattened();
        let made = self.scaled[batch.start * columns.scaled..].as_flattened_mut();
        let from = TypedImageRef::<U8x3>::from_buffer(width as u32, height as u32, held)
            .expect("whole rows are held");
        let mut to = TypedImage::from_buffer(columns.scaled as u32, batch.len() as u32, made)
            .expect("the buffer has the batch's size");
        self.resizer
            .resize_typed(&from, &mut to, &options)
            .expect("the crop lies in the held rows");
    }

    fn choose_filter(&self) -> ResizeAlg {
        let zooms = [1.0 / self.crop.columns.step(), 1.0 / self.crop.rows.step()];
        let is_whole = zooms.iter().all(|zoom| (zoom - zoom.round()).abs() < 1e-6);
        // Below twice the size, repeating some pixels and not others would deform strokes.
        let is_large = zooms.iter().all(|&zoom| zoom >= 2.0);
        if self.crop.keeps_every_pixel() && (is_whole || is_large && is_pixel_art(&self.held)) {
            ResizeAlg::Nearest
        } else if is_drawing(&self.held) {
            // It has no ripples, which would break up the flat fills around text.
            ResizeAlg::Convolution(FilterType::Hamming)
        } else {
            ResizeAlg::Convolution(FilterType::CatmullRom)
        }
    }
}

fn is_unscaled(span: Span) -> bool {
    span.step() == 1.0 && span.start.fract() == 0.0
}

/// The source pixels, below `limit`, that the filter reads to make the pixels `made`.
fn support(span: Span, made: Range<usize>, limit: usize) -> Range<usize> {
    let reach = if is_unscaled(span) {
        0.0
    } else {
        FILTER_REACH * span.step().max(1.0)
    };
    let start = span.start + made.start as f64 * span.step() - reach;
    let end = span.start + made.end as f64 * span.step() + reach;
    start as usize..limit.min(end.ceil() as usize)
}

/// Trims a length that rounding has pushed past `limit`, which the resizer would refuse.
fn inside(start: f64, length: f64, limit: usize) -> f64 {
    if start + length <= limit as f64 {
        length
    } else {
        (limit as f64 - start) * (1.0 - 1e-12)
    }
}

fn is_pixel_art(pixels: &[Rgb]) -> bool {
    has_at_most_colours(pixels, PIXEL_ART_COLOURS)
}

pub fn has_at_most_colours(pixels: &[Rgb], most: usize) -> bool {
    let mut colours = Vec::new();
    for pixel in pixels {
        if !colours.contains(pixel) {
            colours.push(*pixel);
        }
        if colours.len() > most {
            return false;
        }
    }
    true
}

/// Whether most of a sample of pixels start a run of one exact colour.
fn is_drawing(pixels: &[Rgb]) -> bool {
    // A prime stride does not fall into step with the rows.
    let runs = pixels.windows(4).step_by(61);
    let samples = runs.len();
    2 * runs.filter(|run| run[1..] == run[..3]).count() > samples
}
