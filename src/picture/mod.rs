//! From a picture file to a panel's inks.
//!
//! Rows stream through `decode`, `srgb`, `scale`, `canvas` and `dither`. The decoder runs on the
//! calling thread and the rest on a second one, so they overlap, and a large PNG is never held
//! whole. Each stage sees its rows in order, so the result does not depend on timing.

mod adjust;
mod canvas;
mod colour;
mod decode;
mod dither;
mod encode;
mod error;
mod layout;
mod options;
mod palette;
mod scale;
mod source;
mod srgb;
mod turn;

use std::panic::resume_unwind;
use std::sync::mpsc::sync_channel;
use std::thread;

pub use self::decode::is_decoding;
pub use self::dither::dither;
pub use self::encode::encode_png;
pub use self::error::PictureError;
pub use self::options::{Accent, Dither, Edges, Fit, Flip, Options, Rotate, parse_colour};
pub use self::palette::Palette;
pub use self::source::Source;
pub use self::turn::orient;

use self::canvas::Canvas;
use self::decode::Decoder;
use self::layout::{Layout, Size};
use self::scale::Scaler;
use self::srgb::ToSrgb;
use crate::ink::InkImage;

/// The largest file that is read.
pub const MAX_FILE_BYTES: u64 = 1 << 30;
/// The most pixels a picture may have.
pub const MAX_PIXELS: u64 = 300_000_000;
/// The longest side a picture may have. The scaling filter's tables grow with it.
pub const MAX_SIDE: u64 = 1_000_000;

/// Rows cross between the threads in bands of about this size, so that hand-overs are rare.
const BAND_BYTES: usize = 48 << 10;
const BANDS_IN_FLIGHT: usize = 24;

/// Decodes, fits and dithers a picture for a panel of `width` by `height` pixels.
pub fn convert(
    source: Source,
    width: usize,
    height: usize,
    palette: &Palette,
    options: &Options,
) -> Result<InkImage, PictureError> {
    let mut decoder = Decoder::open(source)?;
    let (stored, upright) = (decoder.header().size, decoder.header().upright);
    let panel = Size { width, height };
    let rotate = layout::choose_rotation(upright.size(stored), panel, options.rotate);
    // The frame is drawn as the viewer sees it and turned last, when a pixel is a single byte.
    let frame = turn::Turn::new(rotate, Flip::None).size(panel);
    let mut layout = Layout::new(stored, upright, frame, options.fit.unwrap_or_default());
    layout.shrink_source(decoder.reduce(layout.reduction()));

    let mut palette = palette.clone();
    for &(ink, look) in &options.ink {
        palette.set_look(ink, look);
    }
    let image = render(decoder, &layout, &palette, options)?;
    Ok(match (rotate, options.flip.unwrap_or_default()) {
        (Rotate::None, Flip::None) => image,
        (rotate, flip) => orient(&image, rotate, flip),
    })
}

fn render(
    decoder: Decoder,
    layout: &Layout,
    palette: &Palette,
    options: &Options,
) -> Result<InkImage, PictureError> {
    let header = decoder.header().clone();
    let row_bytes = header.row_bytes();
    let band_bytes = BAND_BYTES.next_multiple_of(row_bytes);
    let (sender, bands) = sync_channel::<Vec<u8>>(BANDS_IN_FLIGHT);

    let draw = move || {
        let to_srgb = ToSrgb::new(&header, options.background());
        let mut scaler = Scaler::new(header.size, layout);
        let mut canvas = Canvas::new(layout, header.upright, palette, options);
        for band in bands {
            let pixels = to_srgb.convert(band);
            scaler.push(pixels.as_chunks().0, &mut |row| canvas.push(row));
        }
        canvas
    };

    thread::scope(|scope| {
        let drawing = thread::Builder::new()
            .spawn_scoped(scope, draw)
            .map_err(|_| PictureError::OutOfMemory)?;
        let mut band = Vec::with_capacity(band_bytes);
        // Sending fails only after a panic of the drawing thread, which `join` reports.
        let decoded = decoder.read(&mut |rows| {
            for row in rows.chunks(row_bytes) {
                band.extend_from_slice(row);
                if band.len() >= band_bytes {
                    let _ =
                        sender.send(std::mem::replace(&mut band, Vec::with_capacity(band_bytes)));
                }
            }
        });
        let _ = sender.send(band);
        drop(sender);
        let canvas = drawing.join().unwrap_or_else(|panic| resume_unwind(panic));
        decoded.map(|()| canvas.finish())
    })
}
