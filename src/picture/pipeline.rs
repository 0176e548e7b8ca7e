//! From a decoder to scaled, upright sRGB pixels.
//!
//! The decoder runs on the calling thread, and colour conversion and scaling on a second one. So
//! they overlap, and a large PNG is never held whole. Rows arrive in order, so the result does
//! not depend on timing.

use std::mem;
use std::panic::resume_unwind;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use super::crop::Crop;
use super::decode::{Decoder, Header};
use super::error::PictureError;
use super::grid::Grid;
use super::scale::Scaler;
use super::srgb::ToSrgb;
use crate::ink::Rgb;

/// Rows cross between the threads in bands of about this size, so that hand-overs are rare.
const BAND_BYTES: usize = 48 << 10;
const BANDS_IN_FLIGHT: usize = 12;

/// Decodes the part of a picture that `crop` names. Transparent parts show the `background`.
pub fn read_scaled(
    mut decoder: Decoder,
    mut crop: Crop,
    background: Rgb,
) -> Result<Grid<Rgb>, PictureError> {
    let divisor = decoder.reduce(crop.reduction());
    crop.shrink_source(divisor);
    let header = decoder.header().clone();
    let (sender, bands) = sync_channel(BANDS_IN_FLIGHT);
    thread::scope(|scope| {
        let scaling = thread::Builder::new()
            .spawn_scoped(scope, || scale_bands(bands, &header, crop, background))
            .map_err(|_| PictureError::OutOfMemory)?;
        let decoded = send_bands(decoder, sender);
        let scaled = scaling.join().unwrap_or_else(|panic| resume_unwind(panic));
        decoded?;
        Ok(header.upright.apply(scaled))
    })
}

fn send_bands(decoder: Decoder, sender: SyncSender<Vec<u8>>) -> Result<(), PictureError> {
    let row_bytes = decoder.header().row_bytes();
    let band_bytes = BAND_BYTES.next_multiple_of(row_bytes);
    let mut band = Vec::with_capacity(band_bytes);
    // Sending fails only after a panic of the other thread, which `join` reports.
    decoder.read(&mut |rows| {
        for row in rows.chunks(row_bytes) {
            band.extend_from_slice(row);
            if band.len() >= band_bytes {
                let full = mem::replace(&mut band, Vec::with_capacity(band_bytes));
                let _ = sender.send(full);
            }
        }
    })?;
    let _ = sender.send(band);
    Ok(())
}

fn scale_bands(
    bands: Receiver<Vec<u8>>,
    header: &Header,
    crop: Crop,
    background: Rgb,
) -> Grid<Rgb> {
    let to_srgb = ToSrgb::new(header, background);
    let mut scaler = Scaler::new(header.size, crop);
    for band in bands {
        let samples = to_srgb.convert(band);
        let (pixels, _) = samples.as_chunks();
        scaler.push(pixels);
    }
    scaler.finish()
}
