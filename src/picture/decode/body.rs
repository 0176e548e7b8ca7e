//! What the decoders of all formats deliver.

use image::metadata::Orientation;

use crate::picture::error::PictureError;
use crate::picture::size::Size;
use crate::picture::turn::Turn;

/// The samples that make up a pixel.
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

    pub fn has_alpha(self) -> bool {
        matches!(self, Self::GreyAlpha | Self::Rgba)
    }
}

/// What is known of a picture before its pixels are read.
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

/// The result of reading a header.
pub type Opened<'a> = Result<(Header, Box<dyn Body + 'a>), PictureError>;

pub fn upright_from_exif(exif: Option<&[u8]>) -> Turn {
    let Some(exif) = exif else {
        return Turn::default();
    };
    let tiff = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
    Orientation::from_exif_chunk(tiff).map_or_else(Turn::default, Turn::from)
}

/// Fails if this much memory cannot be had. An allocation that fails would end the process.
pub fn check_memory(bytes: u64) -> Result<usize, PictureError> {
    let bytes = usize::try_from(bytes).map_err(|_| PictureError::OutOfMemory)?;
    let mut trial = Vec::<u8>::new();
    if trial.try_reserve_exact(bytes).is_err() {
        return Err(PictureError::OutOfMemory);
    }
    drop(std::hint::black_box(trial));
    Ok(bytes)
}

/// A buffer whose size a file dictates. Its pages stay untouched until the file fills them.
pub fn zeroed(bytes: u64) -> Result<Vec<u8>, PictureError> {
    Ok(vec![0; check_memory(bytes)?])
}

/// Scales 16-bit samples to 8 bits, with rounding.
pub fn narrow(samples: &[u8], read: impl Fn([u8; 2]) -> u16) -> Vec<u8> {
    let (pairs, _) = samples.as_chunks();
    pairs
        .iter()
        .map(|&pair| ((u32::from(read(pair)) + 128) / 257) as u8)
        .collect()
}
