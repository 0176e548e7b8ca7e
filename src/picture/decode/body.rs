//! What the decoders of all formats share.

use std::fmt::Display;
use std::io;

use image::metadata::Orientation;

use crate::picture::error::PictureError;
use crate::picture::limits::{MAX_PIXELS, MAX_SIDE};
use crate::picture::size::Size;
use crate::picture::source::Format;
use crate::picture::turn::Turn;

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
    pub fn count(self) -> usize {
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
pub type Emit<'e> = &'e mut dyn FnMut(&[u8]);

/// What is left of a file once its header has been read.
pub trait Body {
    /// Prepares to deliver the picture up to `most` times smaller, and returns the divisor.
    fn reduce(&mut self, _most: f64) -> usize {
        1
    }

    fn read(self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError>;
}

pub type Opened<'a> = Result<(Header, Box<dyn Body + 'a>), PictureError>;

impl Format {
    pub fn truncated(self) -> PictureError {
        PictureError::Truncated {
            format: self.name(),
        }
    }

    pub fn damaged(self, cause: impl Display) -> PictureError {
        PictureError::Damaged {
            format: self.name(),
            cause: cause.to_string(),
        }
    }

    pub fn unsupported(self, cause: impl Display) -> PictureError {
        PictureError::Unsupported {
            format: self.name(),
            cause: cause.to_string(),
        }
    }

    pub fn io_error(self, cause: io::Error) -> PictureError {
        match cause.kind() {
            io::ErrorKind::UnexpectedEof => self.truncated(),
            io::ErrorKind::OutOfMemory => PictureError::OutOfMemory,
            _ if cause.raw_os_error().is_some() => PictureError::Unreadable(cause),
            _ => self.damaged(cause),
        }
    }

    pub fn checked_size(self, width: u32, height: u32) -> Result<Size, PictureError> {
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

pub fn upright_from_exif(exif: Option<&[u8]>) -> Turn {
    let tiff = exif.map(|exif| exif.strip_prefix(b"Exif\0\0").unwrap_or(exif));
    (tiff.and_then(Orientation::from_exif_chunk)).map_or_else(Turn::default, Turn::from)
}

/// A buffer whose size a file dictates. Its pages stay untouched until the file fills them.
pub fn zeroed(bytes: u64) -> Result<Vec<u8>, PictureError> {
    let bytes = usize::try_from(bytes).map_err(|_| PictureError::OutOfMemory)?;
    let mut trial = Vec::<u8>::new();
    (trial.try_reserve_exact(bytes)).map_err(|_| PictureError::OutOfMemory)?;
    drop(std::hint::black_box(trial));
    Ok(vec![0; bytes])
}

/// Scales 16-bit samples to 8 bits, with rounding.
pub fn narrow(samples: &[u8], read: impl Fn([u8; 2]) -> u16) -> Vec<u8> {
    let scale = |&pair| ((u32::from(read(pair)) + 128) / 257) as u8;
    samples.as_chunks().0.iter().map(scale).collect()
}
