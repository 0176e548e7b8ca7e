//! JPEG, decoded at a half, a quarter or an eighth of its size where that is enough.

use std::io::Read;

use jpeg_decoder::{CodingProcess, Decoder, Error, UnsupportedFeature};

use super::body::{Body, Channels, Emit, Header, Opened, check_memory, upright_from_exif};
use super::jpeg_outline::Outline;
use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::size::Size;
use crate::picture::source::Input;

/// The decoder's reduction aliases, so the scaling filter is left at least this much to do.
const FILTER_SHARE: f64 = 1.5;
const MAX_DIVISOR: usize = 8;
/// Encoders write about ten scans. Each one costs a pass over the whole picture.
const MAX_SCANS: usize = 256;
/// Put before the end marker. The decoder fills a scan that ends early with grey, but fails at
/// these bits, which are all ones and so no Huffman code. After a whole scan it skips them.
const GUARDED_END: &[u8] = b"\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\0\xff\xd9";

struct Jpeg {
    file: Vec<u8>,
    full_size: Size,
    process: CodingProcess,
    divisor: usize,
}

pub fn open<'a>(mut input: Box<dyn Input + 'a>) -> Opened<'a> {
    let mut file = Vec::new();
    input
        .read_to_end(&mut file)
        .map_err(|cause| Format::Jpeg.io_error(cause))?;
    let outline = Outline::read(&file);
    let mut decoder = Decoder::new(file.as_slice());
    decoder.read_info().map_err(explain)?;
    let channels = check_supported(&outline)?;
    let info = decoder.info().ok_or_else(|| Format::Jpeg.truncated())?;
    let header = Header {
        size: Format::Jpeg.checked_size(info.width.into(), info.height.into())?,
        channels,
        upright: upright_from_exif(decoder.exif_data()),
        icc: decoder.icc_profile(),
    };
    let end = outline.end.ok_or_else(|| Format::Jpeg.truncated())?;
    file.truncate(end);
    file.reserve_exact(GUARDED_END.len());
    file.extend_from_slice(GUARDED_END);
    let jpeg = Jpeg {
        file,
        full_size: header.size,
        process: info.coding_process,
        divisor: 1,
    };
    Ok((header, Box::new(jpeg)))
}

fn check_supported(outline: &Outline) -> Result<Channels, PictureError> {
    if outline.precision != 8 {
        return Err(Format::Jpeg.unsupported(format!("{} bits a sample", outline.precision)));
    }
    if outline.scans > MAX_SCANS {
        let cause = format!("{} scans, where the limit is {MAX_SCANS}", outline.scans);
        return Err(Format::Jpeg.unsupported(cause));
    }
    match outline.channels {
        1 => Ok(Channels::Grey),
        3 => Ok(Channels::Rgb),
        4 => Ok(Channels::Cmyk),
        count => Err(Format::Jpeg.unsupported(format!("{count} channels"))),
    }
}

impl Body for Jpeg {
    fn reduce(&mut self, most: f64) -> usize {
        if self.process == CodingProcess::Lossless {
            return 1;
        }
        self.divisor = MAX_DIVISOR;
        while self.divisor > 1 && self.divisor as f64 * FILTER_SHARE > most {
            self.divisor /= 2;
        }
        self.divisor
    }

    fn read(self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError> {
        check_memory(self.memory_needed(header))?;
        let mut decoder = Decoder::new(self.file.as_slice());
        if self.divisor > 1 {
            let Size { width, height } = header.size;
            let scaled = decoder.scale(width as u16, height as u16);
            if scaled.map_err(explain)? != (width as u16, height as u16) {
                return Err(Format::Jpeg.unsupported("it cannot be decoded at a smaller size"));
            }
        }
        let pixels = decoder.decode().map_err(explain)?;
        drop(decoder);
        drop(self);
        emit(&pixels);
        Ok(())
    }
}

impl Jpeg {
    /// The decoder holds each channel apart, and then all of them joined.
    fn memory_needed(&self, header: &Header) -> u64 {
        let channels = header.channels.count() as u64;
        let samples = 2 * channels * header.size.area() as u64;
        if self.process == CodingProcess::DctSequential {
            return samples;
        }
        let coefficients = 2 * channels * self.full_size.area() as u64;
        samples + coefficients
    }
}

fn explain(error: Error) -> PictureError {
    match error {
        Error::Io(cause) => Format::Jpeg.io_error(cause),
        Error::Format(cause) => Format::Jpeg.damaged(cause),
        Error::Internal(cause) => Format::Jpeg.damaged(cause),
        Error::Unsupported(feature) => Format::Jpeg.unsupported(match feature {
            UnsupportedFeature::ArithmeticEntropyCoding => "arithmetic coding".to_owned(),
            UnsupportedFeature::Hierarchical => "hierarchical coding".to_owned(),
            UnsupportedFeature::DNL => "a height that is stated after the pixels".to_owned(),
            UnsupportedFeature::SamplePrecision(bits) => format!("{bits} bits a sample"),
            UnsupportedFeature::ComponentCount(count) => format!("{count} channels"),
            UnsupportedFeature::ColorTransform(_) => "a rare colour space".to_owned(),
            UnsupportedFeature::SubsamplingRatio
            | UnsupportedFeature::NonIntegerSubsamplingRatio => "a rare sampling ratio".to_owned(),
        }),
    }
}
