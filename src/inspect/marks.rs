//! The picture for a person to look at: the straightened glass, with its faults marked.

use std::ops::Range;

use glam::Vec2;
use png::{BitDepth, ColorType, Compression, Encoder};

use super::colour::to_srgb;
use super::geometry::Warp;
use super::photo::Photo;
use super::plane::{Plane, centre};
use super::region::Region;
use super::report::Report;
use crate::ink::Rgb;

/// A small panel is enlarged to about this many pixels, and a photograph reduced to them.
const LONG_SIDE: usize = 900;
/// Pixels of the panel that are shown around the glass. Dead lines are pointed at from there.
const MARGIN: usize = 10;
/// No ink is magenta.
const MARK: Rgb = [255, 0, 255];

/// The glass straight on, with a bar beyond each end of a dead line and a box round each region.
pub fn marked_glass(photo: &Photo, warp: &Warp, report: &Report) -> Plane<Rgb> {
    let width = warp.size().x as usize + 2 * MARGIN;
    let height = warp.size().y as usize + 2 * MARGIN;
    let zoom = (LONG_SIDE / width.max(height)).max(1);
    let image = Plane::from_fn(width * zoom, height * zoom, |x, y| {
        to_srgb(photo.colour(warp.at(centre(x, y) / zoom as f32 - MARGIN as f32)))
    });
    let mut canvas = Canvas { image, zoom };
    for row in report.dead_rows.iter().map(|row| row + MARGIN) {
        canvas.fill(0..MARGIN - 1, row..row + 1);
        canvas.fill(width - MARGIN + 1..width, row..row + 1);
    }
    for column in report.dead_columns.iter().map(|column| column + MARGIN) {
        canvas.fill(column..column + 1, 0..MARGIN - 1);
        canvas.fill(column..column + 1, height - MARGIN + 1..height);
    }
    for &region in report.blank_regions.iter().chain(&report.wrong_regions) {
        canvas.surround(region);
    }
    canvas.image
}

/// The whole photograph, for when the glass was not found in it.
pub fn overview(photo: &Photo) -> Plane<Rgb> {
    let step = (photo.size().max_element() / LONG_SIDE as f32).max(1.0);
    let size = (photo.size() / step).max(Vec2::ONE);
    Plane::from_fn(size.x as usize, size.y as usize, |x, y| {
        to_srgb(photo.colour(centre(x, y) * step))
    })
}

pub fn encode_png(image: &Plane<Rgb>) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, image.width() as u32, image.height() as u32);
    encoder.set_color(ColorType::Rgb);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_compression(Compression::Fast);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(image.values().as_flattened())?;
        writer.finish()
    });
    written.expect("an image with pixels can be written to memory");
    file
}

/// An enlarged image, drawn on in pixels of the panel.
struct Canvas {
    image: Plane<Rgb>,
    zoom: usize,
}

impl Canvas {
    fn fill(&mut self, columns: Range<usize>, rows: Range<usize>) {
        for y in rows.start * self.zoom..rows.end * self.zoom {
            self.image.row_mut(y)[columns.start * self.zoom..columns.end * self.zoom].fill(MARK);
        }
    }

    /// Draws a box round a region of the glass, one pixel clear of it.
    fn surround(&mut self, region: Region) {
        let left = region.x + MARGIN - 2;
        let top = region.y + MARGIN - 2;
        let right = left + region.width + 4;
        let bottom = top + region.height + 4;
        self.fill(left..right, top..top + 1);
        self.fill(left..right, bottom - 1..bottom);
        self.fill(left..left + 1, top..bottom);
        self.fill(right - 1..right, top..bottom);
    }
}
