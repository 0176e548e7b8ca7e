//! Choosing the decoder for a file, and holding it to its header.

use super::body::{Body, Emit, Header};
use super::failure::contain_panics;
use super::{bmp, jpeg, png, tiff, whole};
use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::source::OpenFile;

/// A file whose header has been read, and whose pixels have not.
pub struct Decoder<'a> {
    format: Format,
    header: Header,
    body: Box<dyn Body + 'a>,
}

impl<'a> Decoder<'a> {
    /// Reads the header, and refuses a picture past the limits before any pixel is decoded.
    pub fn open(file: OpenFile<'a>) -> Result<Self, PictureError> {
        let OpenFile { format, input } = file;
        let (header, body) = contain_panics(format, || match format {
            Format::Png => png::open(input),
            Format::Jpeg => jpeg::open(input),
            Format::Tiff => tiff::open(input),
            Format::Bmp => whole::open(format, bmp::normalise(input)?),
            Format::Gif | Format::WebP | Format::Pnm => whole::open(format, input),
            Format::Svg => Err(PictureError::OtherFormat("an SVG drawing")),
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
        if missing > 0 {
            return Err(self.format.truncated());
        }
        Ok(())
    }
}
