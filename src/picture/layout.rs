//! Which part of a picture is shown, how large, and where.

use super::options::{Fit, Rotate};
use super::size::Size;
use super::turn::Turn;

/// A stretch of source pixels along one axis, and how many pixels it becomes.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub start: f64,
    pub length: f64,
    pub scaled: usize,
}

impl Span {
    /// Source pixels for each pixel of the result.
    pub fn step(self) -> f64 {
        self.length / self.scaled as f64
    }

    /// The middle of `source` pixels that fits in `room` when enlarged by `zoom`.
    fn centred(source: usize, zoom: f64, room: usize) -> Self {
        let source = source as f64;
        let whole = (source * zoom).round().max(1.0);
        let scaled = whole.min(room as f64);
        // Cropping whole pixels of the result keeps an unscaled picture on its pixel grid.
        let cropped = ((whole - scaled) / 2.0).floor();
        Self {
            start: cropped * source / whole,
            length: scaled * source / whole,
            scaled: scaled as usize,
        }
    }

    fn mirror(&mut self, source: usize) {
        self.start = (source as f64 - self.start - self.length).max(0.0);
    }
}

/// The spans run along the picture as it is stored, before it is turned upright.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub columns: Span,
    pub rows: Span,
    pub frame: Size,
}

impl Layout {
    pub fn new(stored: Size, upright: Turn, frame: Size, fit: Fit) -> Self {
        let source = upright.size(stored);
        let across = frame.width as f64 / source.width as f64;
        let down = frame.height as f64 / source.height as f64;
        let (zoom_x, zoom_y) = match fit {
            Fit::Contain => (across.min(down), across.min(down)),
            Fit::Cover => (across.max(down), across.max(down)),
            Fit::Stretch => (across, down),
            Fit::None => (1.0, 1.0),
        };
        let mut columns = Span::centred(source.width, zoom_x, frame.width);
        let mut rows = Span::centred(source.height, zoom_y, frame.height);
        if upright.mirror_x {
            columns.mirror(source.width);
        }
        if upright.mirror_y {
            rows.mirror(source.height);
        }
        if upright.transpose {
            (columns, rows) = (rows, columns);
        }
        Self {
            columns,
            rows,
            frame,
        }
    }

    pub fn scaled(&self) -> Size {
        Size {
            width: self.columns.scaled,
            height: self.rows.scaled,
        }
    }

    /// By how much the picture shrinks, along the axis that shrinks least.
    pub fn reduction(&self) -> f64 {
        self.columns.step().min(self.rows.step())
    }

    /// Accounts for a decoder that delivers the picture `divisor` times smaller.
    pub fn shrink_source(&mut self, divisor: usize) {
        for span in [&mut self.columns, &mut self.rows] {
            span.start /= divisor as f64;
            span.length /= divisor as f64;
        }
    }
}

/// Settles `Rotate::Auto`, which turns only a picture evidently drawn for the panel on its side.
pub fn choose_rotation(picture: Size, panel: Size, wanted: Rotate) -> Rotate {
    let is_sideways =
        picture != panel && (picture.height, picture.width) == (panel.width, panel.height);
    match wanted {
        Rotate::Auto if is_sideways => Rotate::Quarter,
        Rotate::Auto => Rotate::None,
        given => given,
    }
}
