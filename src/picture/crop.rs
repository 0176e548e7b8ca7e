//! Which part of a picture is shown, and how large.

use super::options::Fit;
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
    fn centred(source: f64, zoom: f64, room: usize) -> Self {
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

/// The part of a picture that is shown, and its size when scaled.
#[derive(Clone, Copy, Debug)]
pub struct Crop {
    pub columns: Span,
    pub rows: Span,
}

impl Crop {
    /// Fits an upright picture into `room`. A drawing's size need not be whole.
    pub fn new(width: f64, height: f64, room: Size, fit: Fit) -> Self {
        let across = room.width as f64 / width;
        let down = room.height as f64 / height;
        let [zoom_x, zoom_y] = match fit {
            Fit::Contain => [across.min(down); 2],
            Fit::Cover => [across.max(down); 2],
            Fit::Stretch => [across, down],
            Fit::None => [1.0; 2],
        };
        Self {
            columns: Span::centred(width, zoom_x, room.width),
            rows: Span::centred(height, zoom_y, room.height),
        }
    }

    /// The same for a picture that is yet to be turned upright. The spans run along it as stored.
    pub fn of_stored(stored: Size, upright: Turn, room: Size, fit: Fit) -> Self {
        let source = upright.size(stored);
        let mut crop = Self::new(source.width as f64, source.height as f64, room, fit);
        if upright.mirror_x {
            crop.columns.mirror(source.width);
        }
        if upright.mirror_y {
            crop.rows.mirror(source.height);
        }
        if upright.transpose {
            std::mem::swap(&mut crop.columns, &mut crop.rows);
        }
        crop
    }

    /// All of a picture, at its own size.
    pub fn whole(size: Size) -> Self {
        Self::new(size.width as f64, size.height as f64, size, Fit::None)
    }

    pub fn scaled(&self) -> Size {
        Size::new(self.columns.scaled, self.rows.scaled)
    }

    /// By how much the picture shrinks, along the axis that shrinks least.
    pub fn reduction(&self) -> f64 {
        self.columns.step().min(self.rows.step())
    }

    /// Whether neither axis shrinks.
    pub fn keeps_every_pixel(&self) -> bool {
        self.columns.step() <= 1.0 && self.rows.step() <= 1.0
    }

    /// Accounts for a decoder that delivers the picture `divisor` times smaller.
    pub fn shrink_source(&mut self, divisor: usize) {
        for span in [&mut self.columns, &mut self.rows] {
            span.start /= divisor as f64;
            span.length /= divisor as f64;
        }
    }
}
