//! PNG, a row at a time.

use png::{BitDepth, ColorType, DecodingError, Reader, Transformations};

use super::body::{Body, Channels, Emit, Header, Opened, narrow, upright_from_exif, zeroed};
use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::source::Input;

pub fn open<'a>(input: Box<dyn Input + 'a>) -> Opened<'a> {
    let mut decoder = png::Decoder::new(input);
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(explain)?.size();
    let size = Format::Png.checked_size(width, height)?;

    let reader = decoder.read_info().map_err(explain)?;
    let info = reader.info();
    if let Some(frame) = info.frame_control
        && (frame.width != width || frame.height != height)
    {
        return Err(Format::Png.damaged("its first frame is not the size of the picture"));
    }
    let header = Header {
        size,
        channels: match reader.output_color_type().0 {
            ColorType::Grayscale => Channels::Grey,
            ColorType::GrayscaleAlpha => Channels::GreyAlpha,
            ColorType::Rgb | ColorType::Indexed => Channels::Rgb,
            ColorType::Rgba => Channels::Rgba,
        },
        upright: upright_from_exif(info.exif_metadata.as_deref()),
        icc: info.icc_profile.as_deref().map(<[u8]>::to_vec),
    };
    Ok((header, Box::new(reader)))
}

impl Body for Reader<Box<dyn Input + '_>> {
    fn read(mut self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError> {
        let is_deep = self.output_color_type().1 == BitDepth::Sixteen;
        let sample_bytes = if is_deep { 2 } else { 1 };
        let row_bytes = header.row_bytes() * sample_bytes;
        if self.info().interlaced {
            let mut whole = zeroed(row_bytes as u64 * header.size.height as u64)?;
            self.next_frame(&mut whole).map_err(explain)?;
            for row in whole.chunks_exact(row_bytes) {
                emit_row(row, is_deep, emit);
            }
        } else {
            let mut row = vec![0; row_bytes];
            while self.read_row(&mut row).map_err(explain)?.is_some() {
                emit_row(&row, is_deep, emit);
            }
        }
        // Reads on to the closing chunk, so that a cut anywhere is noticed.
        self.finish().map_err(explain)
    }
}

fn emit_row(row: &[u8], is_deep: bool, emit: Emit) {
    if is_deep {
        emit(&narrow(row, u16::from_be_bytes));
    } else {
        emit(row);
    }
}

fn explain(error: DecodingError) -> PictureError {
    match error {
        DecodingError::IoError(cause) => Format::Png.io_error(cause),
        other => Format::Png.damaged(other),
    }
}
