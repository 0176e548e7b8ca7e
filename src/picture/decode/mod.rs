//! Decoding any supported format into rows of 8-bit samples.

mod ending;
mod jpeg;
mod jpeg_planes;
mod png;
mod tiff;
mod whole;

use std::cell::Cell;
use std::fmt::Display;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use image::metadata::Orientation;

use super::layout::Size;
use super::source::{Format, Source};
use super::turn::Turn;
use super::{MAX_PIXELS, MAX_SIDE, PictureError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channels {
    Grey,
    GreyAlpha,
    Rgb,
    Rgba,
    /// 255 is full ink.
    Cmyk,
}

impl Channels {
    fn count(self) -> usize {
        match self {
            Self::Grey => 1,
            Self::GreyAlpha => 2,
            Self::Rgb => 3,
            Self::Rgba | Self::Cmyk => 4,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Header {
    pub size: Size,
    pub channels: Channels,
    /// The turn that sets the stored picture upright.
    pub upright: Turn,
    pub icc: Option<Vec<u8>>,
}

impl Header {
    pub fn row_bytes(&self) -> usize {
        self.size.width * self.channels.count()
    }
}

/// Receives one or more whole rows at a time, top to bottom.
type Emit<'e> = &'e mut dyn FnMut(&[u8]);

/// What is left of a file once its header has been read.
trait Body {
    /// Prepares to deliver the picture up to `most` times smaller, and returns the divisor.
    fn reduce(&mut self, _most: f64) -> usize {
        1
    }

    fn read(self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError>;
}

type Opened<'a> = Result<(Header, Box<dyn Body + 'a>), PictureError>;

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

impl Format {
    fn truncated(self) -> PictureError {
        PictureError::Truncated {
            format: self.name(),
        }
    }

    fn damaged(self, cause: impl Display) -> PictureError {
        PictureError::Damaged {
            format: self.name(),
            cause: cause.to_string(),
        }
    }

    fn unsupported(self, cause: impl Display) -> PictureError {
        PictureError::Unsupported {
            format: self.name(),
            cause: cause.to_string(),
        }
    }

    fn io_error(self, cause: io::Error) -> PictureError {
        match cause.kind() {
            io::ErrorKind::UnexpectedEof => self.truncated(),
            io::ErrorKind::OutOfMemory => PictureError::OutOfMemory,
            _ if cause.raw_os_error().is_some() => PictureError::Unreadable(cause),
            _ => self.damaged(cause),
        }
    }

    fn checked_size(self, width: u32, height: u32) -> Result<Size, PictureError> {
        let (width, height) = (u64::from(width), u64::from(height));
        if width * height > MAX_PIXELS || width.max(height) > MAX_SIDE {
            return Err(PictureError::TooManyPixels { width, height });
        }
        if width * height == 0 {
            return Err(self.damaged(format!("its size is {width}x{height}")));
        }
        Ok(Size {
            width: width as usize,
            height: height as usize,
        })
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

fn upright_from_exif(exif: Option<&[u8]>) -> Turn {
    let tiff = exif.map(|exif| exif.strip_prefix(b"Exif\0\0").unwrap_or(exif));
    (tiff.and_then(Orientation::from_exif_chunk)).map_or_else(Turn::default, Turn::from)
}

/// A buffer whose size a file dictates. Its pages stay untouched until the file fills them.
fn zeroed(bytes: u64) -> Result<Vec<u8>, PictureError> {
    let bytes = usize::try_from(bytes).map_err(|_| PictureError::OutOfMemory)?;
    let mut trial = Vec::<u8>::new();
    (trial.try_reserve_exact(bytes)).map_err(|_| PictureError::OutOfMemory)?;
    drop(std::hint::black_box(trial));
    Ok(vec![0; bytes])
}

/// Scales 16-bit samples to 8 bits, with rounding.
fn narrow(samples: &[u8], read: impl Fn([u8; 2]) -> u16) -> Vec<u8> {
    let scale = |&pair| ((u32::from(read(pair)) + 128) / 257) as u8;
    samples.as_chunks().0.iter().map(scale).collect()
}
