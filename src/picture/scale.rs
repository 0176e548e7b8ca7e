//! Cropping and scaling a picture as its rows arrive.
//!
//! The filters work on sRGB values, as browsers do. In linear light, dark text would come out
//! thinner than it was drawn.

use std::ops::Range;

use fast_image_resize::images::{TypedImage, TypedImageRef};
use fast_image_resize::pixels::U8x3;
use fast_image_resize::{FilterType, ResizeAlg, ResizeOptions, Resizer};

use super::layout::{Layout, Span};
use super::size::Size;
use crate::ink::Rgb;

/// Source pixels scaled in one go. Each go computes the filter's weights anew.
const BATCH_PIXELS: f64 = 800_000.0;
const LEAST_BATCH_ROWS: usize = 16;
/// How far the widest filter reaches, in pixels of the result.
const FILTER_REACH: f64 = 2.0;
/// A picture with no more colours than this is pixel art or a bar code.
const PIXEL_ART_COLOURS: usize = 32;

pub struct Scaler {
    source_width: usize,
    /// The source columns and rows that have a say in the result.
    used_columns: Range<usize>,
    used_rows: Range<usize>,
    columns: Span,
    rows: Span,
    rows_seen: usize,
    /// The latest source rows, cut to `used_columns`.
    held: Vec<Rgb>,
    rows_made: usize,
    resizer: Resizer,
}

impl Scaler {
    pub fn new(source: Size, layout: &Layout) -> Self {
        let Layout { columns, rows, .. } = *layout;
        Self {
            source_width: source.width,
            used_columns: support(columns, 0..columns.scaled, source.width),
            used_rows: support(rows, 0..rows.scaled, source.height),
            columns,
            rows,
            rows_seen: 0,
            held: Vec::new(),
            rows_made: 0,
            resizer: Resizer::new(),
        }
    }

    /// Takes whole source rows, and hands each finished row of the result to `emit`.
    pub fn push(&mut self, pixels: &[Rgb], emit: &mut impl FnMut(&[Rgb])) {
        for row in pixels.chunks_exact(self.source_width) {
            let is_used = self.used_rows.contains(&self.rows_seen);
            self.rows_seen += 1;
            let row = &row[self.used_columns.clone()];
            if is_used && is_unscaled(self.columns) && is_unscaled(self.rows) {
                emit(row);
            } else if is_used {
                self.held.extend_from_slice(row);
                self.scale_ready_batches(emit);
            }
        }
    }

    fn scale_ready_batches(&mut self, emit: &mut impl FnMut(&[Rgb])) {
        // An enlargement is made in one go, because the choice of filter looks at all of it.
        let batch_rows = if self.enlarges() {
            self.rows.scaled
        } else {
            let source_rows =
                BATCH_PIXELS / self.used_columns.len().max(self.columns.scaled) as f64;
            LEAST_BATCH_ROWS.max((source_rows / self.rows.step().max(1.0)) as usize)
        };
        while self.rows_made < self.rows.scaled {
            let batch = self.rows_made..self.rows.scaled.min(self.rows_made + batch_rows);
            let needed = support(self.rows, batch.clone(), self.used_rows.end);
            if self.rows_seen < needed.end {
                return;
            }
            let kept = (self.rows_seen - needed.start) * self.used_columns.len();
            self.held.drain(..self.held.len() - kept);
            self.rows_made = batch.end;
            let scaled = self.scale(batch, needed.start);
            scaled
                .chunks_exact(self.columns.scaled)
                .for_each(&mut *emit);
        }
    }

    fn scale(&mut self, batch: Range<usize>, first_held_row: usize) -> Vec<Rgb> {
        let width = self.used_columns.len();
        let height = self.held.len() / width;
        let left = self.columns.start - self.used_columns.start as f64;
        let top = self.rows.start + batch.start as f64 * self.rows.step() - first_held_row as f64;
        let options = ResizeOptions::new().resize_alg(self.filter()).crop(
            left,
            top,
            inside(left, self.columns.length, width),
            inside(top, batch.len() as f64 * self.rows.step(), height),
        );

        let mut scaled = vec![[0; 3]; self.columns.scaled * batch.len()];
        let from = TypedImageRef::<U8x3>::from_buffer(
            width as u32,
            height as u32,
            self.held.as_flattened(),
        )
        .expect("whole rows are held");
        let mut to = TypedImage::from_buffer(
            self.columns.scaled as u32,
            batch.len() as u32,
            scaled.as_flattened_mut(),
        )
        .expect("the buffer has the batch's size");
        (self.resizer.resize_typed(&from, &mut to, &options))
            .expect("the crop lies in the held rows");
        scaled
    }

    fn enlarges(&self) -> bool {
        self.columns.step() <= 1.0 && self.rows.step() <= 1.0
    }

    fn filter(&self) -> ResizeAlg {
        let zooms = [self.columns, self.rows].map(|span| 1.0 / span.step());
        let is_whole = zooms.iter().all(|zoom| (zoom - zoom.round()).abs() < 1e-6);
        // Below twice the size, repeating some pixels and not others would deform strokes.
        let is_blocky = || zooms.iter().all(|&zoom| zoom >= 2.0) && is_pixel_art(&self.held);
        if self.enlarges() && (is_whole || is_blocky()) {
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
    let at = |pixel: usize| span.start + pixel as f64 * span.step();
    (at(made.start) - reach) as usize..limit.min((at(made.end) + reach).ceil() as usize)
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
    let mut colours = Vec::new();
    pixels.iter().all(|pixel| {
        if !colours.contains(pixel) {
            colours.push(*pixel);
        }
        colours.len() <= PIXEL_ART_COLOURS
    })
}

/// Whether most of a sample of pixels start a run of one exact colour.
fn is_drawing(pixels: &[Rgb]) -> bool {
    // A prime stride does not fall into step with the rows.
    let runs = pixels.windows(4).step_by(61);
    let samples = runs.len();
    2 * runs.filter(|run| run[1..] == run[..3]).count() > samples
}
