//! Choosing the decoder for a file, and guarding it.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::body::{Body, Emit, Header};
use super::{jpeg, png, tiff, whole};
use crate::picture::error::PictureError;
use crate::picture::source::{Format, Source};

pub struct Decoder<'a> {
    format: Format,
    header: Header,
    body: Box<dyn Body + 'a>,
}

impl<'a> Decoder<'a> {
    /// Reads the header, and refuses a picture past the limits before any pixel is decoded.
    pub fn open(source: Source<'a>) -> Result<Self, PictureError> {
        let (format, input) = source.open()?;
        let (header, body) = contain_panics(format, || match format {
            Format::Png => png::open(input),
            Format::Jpeg => jpeg::open(input),
            Format::Tiff => tiff::open(input),
            _ => whole::open(format, input),
        })?;
        Ok(Self {
            format,
            header,
            body,
        })
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    /// Lets the decoder do part of a `reduction` where that saves work. Returns its share.
    pub fn reduce(&mut self, reduction: f64) -> usize {
        let divisor = self.body.reduce(reduction);
        let size = &mut self.header.size;
        size.width = size.width.div_ceil(divisor);
        size.height = size.height.div_ceil(divisor);
        divisor
    }

    /// On success, `emit` has received exactly the rows that the header announces.
    pub fn read(self, emit: Emit) -> Result<(), PictureError> {
        let mut missing = self.header.row_bytes() * self.header.size.height;
        contain_panics(self.format, || {
            self.body.read(&self.header, &mut |rows| {
                let rows = &rows[..rows.len().min(missing)];
                missing -= rows.len();
                emit(rows);
            })
        })?;
        match missing {
            0 => Ok(()),
            _ => Err(self.format.truncated()),
        }
    }
}

thread_local! {
    static IS_DECODING: Cell<bool> = const { Cell::new(false) };
}

/// Whether a panic on this thread will become an error about the file, and so needs no report.
pub fn is_decoding() -> bool {
    IS_DECODING.get()
}

/// A decoder that trips over a malformed file must not take the whole run down.
fn contain_panics<T>(
    format: Format,
    decode: impl FnOnce() -> Result<T, PictureError>,
) -> Result<T, PictureError> {
    IS_DECODING.set(true);
    let result = catch_unwind(AssertUnwindSafe(decode));
    IS_DECODING.set(false);
    result.unwrap_or_else(|_| Err(format.damaged("its decoder gave up")))
}
