//! JPEG, decoded at a half, a quarter or an eighth of its size where that is enough.

use std::io::Read;

use libjpeg_turbo_rs::{
    DecodeLimits, DecodeWarning, Decoder, JpegError, PixelFormat, ScalingFactor,
};

use super::body::{Body, Channels, Emit, Header, Opened, upright_from_exif};
use super::ending;
use super::jpeg_planes;
use crate::picture::error::PictureError;
use crate::picture::source::{Format, Input};

/// The decoder's reduction aliases, so the scaling filter is left at least this much to do.
const FILTER_SHARE: f64 = 1.5;
/// Encoders write about ten scans. Each one costs a pass over the whole picture.
const MAX_SCANS: u32 = 256;

struct Jpeg {
    file: Vec<u8>,
    divisor: usize,
}

pub fn open<'a>(mut input: Box<dyn Input + 'a>) -> Opened<'a> {
    let mut file = Vec::new();
    (input.read_to_end(&mut file)).map_err(|cause| Format::Jpeg.io_error(cause))?;
    let limits = DecodeLimits {
        max_pixels: u64::MAX,
        ..DecodeLimits::default()
    };
    let decoder = Decoder::new_header_only(&file, limits).map_err(explain)?;
    let frame = decoder.header();
    let header = Header {
        size: Format::Jpeg.checked_size(frame.width.into(), frame.height.into())?,
        channels: match frame.components.len() {
            1 => Channels::Grey,
            3 => Channels::Rgb,
            4 => Channels::Cmyk,
            count => return Err(Format::Jpeg.unsupported(format!("{count} channels"))),
        },
        upright: upright_from_exif(decoder.exif_data()),
        icc: decoder.icc_profile().ok().flatten(),
    };
    let can_reduce =
        !frame.is_lossless && frame.precision == 8 && !jpeg_planes::are_uneven(&frame.components);
    drop(decoder);
    if !ending::jpeg_is_whole(&file) {
        return Err(Format::Jpeg.truncated());
    }
    let divisor = if can_reduce { 8 } else { 1 };
    Ok((header, Box::new(Jpeg { file, divisor })))
}

impl Body for Jpeg {
    fn reduce(&mut self, most: f64) -> usize {
        while self.divisor > 1 && self.divisor as f64 * FILTER_SHARE > most {
            self.divisor /= 2;
        }
        self.divisor
    }

    fn read(self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError> {
        let mut decoder = Decoder::new(&self.file).map_err(explain)?;
        decoder.set_scan_limit(MAX_SCANS);
        let mut deliver = |pixels: &mut [u8]| {
            if header.channels == Channels::Cmyk {
                // Adobe stores CMYK inverted, and every other writer follows.
                pixels.iter_mut().for_each(|ink| *ink = !*ink);
            }
            emit(pixels);
        };
        let channels = decoder.header().components.clone();
        if jpeg_planes::are_uneven(&channels) {
            let space = decoder.jpeg_color_space();
            let (raw, warnings) = decoder.decode_raw_with_warnings().map_err(explain)?;
            refuse_losses(&warnings)?;
            jpeg_planes::join(&raw, &channels, space, &mut deliver);
            return Ok(());
        }
        decoder.set_scale(ScalingFactor::try_new(1, self.divisor as u32).map_err(explain)?);
        decoder.set_output_format(match header.channels {
            Channels::Grey => PixelFormat::Grayscale,
            Channels::Cmyk => PixelFormat::Cmyk,
            _ => PixelFormat::Rgb,
        });
        let mut image = decoder.decode_image().map_err(explain)?;
        refuse_losses(&image.warnings)?;
        deliver(&mut image.data);
        Ok(())
    }
}

/// Stray bytes between segments are common and harmless. Other warnings mean lost pixels.
fn refuse_losses(warnings: &[DecodeWarning]) -> Result<(), PictureError> {
    let is_loss =
        |warning: &&DecodeWarning| !matches!(warning, DecodeWarning::ExtraneousData { .. });
    warnings
        .iter()
        .find(is_loss)
        .map_or(Ok(()), |loss| Err(Format::Jpeg.damaged(loss)))
}

fn explain(error: JpegError) -> PictureError {
    match error {
        JpegError::UnexpectedEof => Format::Jpeg.truncated(),
        JpegError::AllocationFailed { .. } => PictureError::OutOfMemory,
        JpegError::Unsupported(feature) => Format::Jpeg.unsupported(feature),
        other => Format::Jpeg.damaged(other),
    }
}
