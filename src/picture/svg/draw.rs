//! Drawing an SVG within the limits on time and memory.

use std::io::Read;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;

use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::Tree;

use super::cost::peak_pixels;
use super::links::Links;
use super::parse::parse;
use crate::ink::Rgb;
use crate::picture::crop::Crop;
use crate::picture::decode::contain_panics;
use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::grid::Grid;
use crate::picture::layout::Layout;
use crate::picture::limits::{MAX_SVG_BYTES, MAX_SVG_PIXELS, MAX_SVG_TIME};
use crate::picture::options::Options;
use crate::picture::size::Size;
use crate::picture::warning::Warning;

/// Enough for the deepest chain of references that the parser allows. Unused stack costs nothing.
const STACK_BYTES: usize = 64 << 20;

/// A drawing at the size that it is shown in, and its place on the panel.
pub struct Drawn {
    pub picture: Grid<Rgb>,
    pub layout: Layout,
    /// The size that the drawing states, at 96 pixels an inch.
    pub own_size: Size,
    pub warnings: Vec<Warning>,
}

/// Draws the SVG in `input`. It may link to pictures in the folder of `path`, or below it.
pub fn draw(
    input: impl Read,
    path: Option<&Path>,
    panel: Option<Size>,
    options: &Options,
) -> Result<Drawn, PictureError> {
    let mut file = Vec::new();
    input
        .take(MAX_SVG_BYTES + 1)
        .read_to_end(&mut file)
        .map_err(PictureError::Unreadable)?;
    if file.len() as u64 > MAX_SVG_BYTES {
        let cause = format!("it is larger than {} MiB", MAX_SVG_BYTES >> 20);
        return Err(PictureError::TooComplex(cause));
    }
    let links = Links::new(path);
    let options = options.clone();
    // `resvg` cannot be interrupted, so at the deadline its thread is left behind.
    let (sender, result) = mpsc::channel();
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || {
            let drawn = contain_panics(Format::Svg, || {
                parse_and_draw(&file, &links, panel, &options)
            });
            let _ = sender.send(drawn);
        })
        .map_err(|_| PictureError::OutOfMemory)?;
    match result.recv_timeout(MAX_SVG_TIME) {
        Ok(drawn) => drawn,
        Err(RecvTimeoutError::Disconnected) => Err(Format::Svg.damaged("its renderer gave up")),
        Err(RecvTimeoutError::Timeout) => {
            let cause = format!("it takes more than {} s to draw", MAX_SVG_TIME.as_secs());
            Err(PictureError::TooComplex(cause))
        }
    }
}

fn parse_and_draw(
    file: &[u8],
    links: &Links,
    panel: Option<Size>,
    options: &Options,
) -> Result<Drawn, PictureError> {
    let tree = parse(file, links)?;
    let width = tree.size().width();
    let height = tree.size().height();
    let own_size = Size::new(to_pixels(width), to_pixels(height));
    let layout = Layout::new(own_size, panel, options)?;
    let crop = Crop::new(width.into(), height.into(), layout.room, options.fit);
    Ok(Drawn {
        picture: rasterise(&tree, crop, options.background)?,
        layout,
        own_size,
        warnings: links.warnings(),
    })
}

fn to_pixels(length: f32) -> usize {
    length.round().clamp(1.0, 1e9) as usize
}

fn rasterise(tree: &Tree, crop: Crop, background: Rgb) -> Result<Grid<Rgb>, PictureError> {
    let size = crop.scaled();
    let transform = Transform::from_translate(-crop.columns.start as f32, -crop.rows.start as f32)
        .post_scale(
            (1.0 / crop.columns.step()) as f32,
            (1.0 / crop.rows.step()) as f32,
        );
    if peak_pixels(tree.root(), transform, size.area() as f64) > MAX_SVG_PIXELS as f64 {
        let megapixels = MAX_SVG_PIXELS / 1_000_000;
        let cause = format!("its layers and patterns take more than {megapixels} megapixels");
        return Err(PictureError::TooComplex(cause));
    }
    let mut canvas =
        Pixmap::new(size.width as u32, size.height as u32).ok_or(PictureError::OutOfMemory)?;
    let [r, g, b] = background;
    canvas.fill(Color::from_rgba8(r, g, b, u8::MAX));
    resvg::render(tree, transform, &mut canvas.as_mut());
    let cells = canvas
        .pixels()
        .iter()
        .map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])
        .collect();
    Ok(Grid { size, cells })
}
