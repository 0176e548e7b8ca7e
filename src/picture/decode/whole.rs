//! The formats that the `image` crate decodes in one piece.

use image::codecs::{bmp, gif, pnm, webp};
use image::error::UnsupportedErrorKind;
use image::{ImageDecoder, ImageError, ImageResult, Limits};

use super::body::{Body, Channels, Emit, Header, Opened, narrow, zeroed};
use super::ending;
use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::limits::MAX_PIXELS;
use crate::picture::source::Input;
use crate::picture::turn::Turn;

struct Whole<'a> {
    format: Format,
    decoder: Box<dyn ImageDecoder + 'a>,
}

pub fn open<'a>(format: Format, mut input: Box<dyn Input + 'a>) -> Opened<'a> {
    let ending = match format {
        Format::Gif => ending::check_gif(&mut *input),
        Format::WebP => ending::check_webp(&mut *input),
        _ => Ok(()),
    };
    ending.map_err(|cause| format.io_error(cause))?;
    input.rewind().map_err(|cause| format.io_error(cause))?;

    let mut decoder = decoder(format, input).map_err(|error| explain(format, error))?;
    let (width, height) = decoder.dimensions();
    let size = format.checked_size(width, height)?;
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(MAX_PIXELS * 8);
    decoder
        .set_limits(limits)
        .map_err(|error| explain(format, error))?;
    let header = Header {
        size,
        channels: match decoder.color_type().channel_count() {
            1 => Channels::Grey,
            2 => Channels::GreyAlpha,
            3 => Channels::Rgb,
            _ => Channels::Rgba,
        },
        upright: decoder.orientation().map(Turn::from).unwrap_or_default(),
        icc: decoder.icc_profile().ok().flatten(),
    };
    Ok((header, Box::new(Whole { format, decoder })))
}

fn decoder<'a>(
    format: Format,
    input: Box<dyn Input + 'a>,
) -> ImageResult<Box<dyn ImageDecoder + 'a>> {
    Ok(match format {
        Format::Bmp => Box::new(bmp::BmpDecoder::new(input)?),
        Format::Gif => Box::new(gif::GifDecoder::new(input)?),
        Format::WebP => Box::new(webp::WebPDecoder::new(input)?),
        _ => Box::new(pnm::PnmDecoder::new(input)?),
    })
}

impl Body for Whole<'_> {
    fn read(self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError> {
        let Self { format, decoder } = *self;
        let mut samples = zeroed(decoder.total_bytes())?;
        decoder
            .read_image_boxed(&mut samples)
            .map_err(|error| explain(format, error))?;
        let stride = samples.len() / header.size.height;
        for row in samples.chunks_exact(stride) {
            if stride == header.row_bytes() {
                emit(row);
            } else {
                emit(&narrow(row, u16::from_ne_bytes));
            }
        }
        Ok(())
    }
}

fn explain(format: Format, error: ImageError) -> PictureError {
    match error {
        ImageError::IoError(cause) => format.io_error(cause),
        ImageError::Limits(_) => PictureError::OutOfMemory,
        ImageError::Unsupported(feature) => match feature.kind() {
            UnsupportedErrorKind::GenericFeature(name) => format.unsupported(name),
            _ => format.unsupported(feature),
        },
        // The outer error only repeats the format's name.
        other => match std::error::Error::source(&other) {
            Some(cause) => format.damaged(cause),
            None => format.damaged(other),
        },
    }
}
