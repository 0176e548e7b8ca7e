//! The whole conversion, from a file to inks.
//!
//! Rows stream through `decode`, `srgb`, `scale`, `canvas` and `dither`. The decoder runs on the
//! calling thread and the rest on a second one, so they overlap, and a large PNG is never held
//! whole. Each stage sees its rows in order, so the result does not depend on timing.

use std::panic::resume_unwind;
use std::sync::mpsc::sync_channel;
use std::thread;

use super::canvas::Canvas;
use super::decode::Decoder;
use super::error::PictureError;
use super::layout::{self, Layout};
use super::options::{Flip, Options, Rotate};
use super::palette::Palette;
use super::scale::Scaler;
use super::size::Size;
use super::source::Source;
use super::srgb::ToSrgb;
use super::turn::{self, orient};
use crate::ink::InkImage;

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
    let mut layout = Layout::new(stored, upright, frame, options.fit);
    layout.shrink_source(decoder.reduce(layout.reduction()));

    let mut palette = palette.clone();
    for &(ink, look) in &options.looks {
        palette.set_look(ink, look);
    }
    let image = render(decoder, &layout, &palette, options)?;
    Ok(match (rotate, options.flip) {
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
        let to_srgb = ToSrgb::new(&header, options.background);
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
