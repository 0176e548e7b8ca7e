//! PNG, a row at a time.

use png::{BitDepth, ColorType, DecodingError, Reader, Transformations};

use super::body::{Body, Channels, Emit, Header, Opened, narrow, upright_from_exif, zeroed};
use crate::picture::error::PictureError;
use crate::picture::source::{Format, Input};

pub fn open<'a>(input: Box<dyn Input + 'a>) -> Opened<'a> {
    let mut decoder = png::Decoder::new(input);
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(explain)?.size();
    let size = Format::Png.checked_size(width, height)?;

    let reader = decoder.read_info().map_err(explain)?;
    let info = reader.info();
    if (info.frame_control).is_some_and(|frame| (frame.width, frame.height) != (width, height)) {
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
        let mut emit_row = |row: &[u8]| match is_deep {
            true => emit(&narrow(row, u16::from_be_bytes)),
            false => emit(row),
        };
        let row_bytes = header.row_bytes() << usize::from(is_deep);
        if self.info().interlaced {
            let mut whole = zeroed(row_bytes as u64 * header.size.height as u64)?;
            self.next_frame(&mut whole).map_err(explain)?;
            whole.chunks_exact(row_bytes).for_each(emit_row);
        } else {
            let mut row = vec![0; row_bytes];
            while self.read_row(&mut row).map_err(explain)?.is_some() {
                emit_row(&row);
            }
        }
        // Reads on to the closing chunk, so that a cut anywhere is noticed.
        self.finish().map_err(explain)
    }
}

fn explain(error: DecodingError) -> PictureError {
    match error {
        DecodingError::IoError(cause) => Format::Png.io_error(cause),
        other => Format::Png.damaged(other),
    }
}
