//! Decoding any supported format of pixels into rows of 8-bit samples.

mod bmp;
mod body;
mod decoder;
mod ending;
mod failure;
mod jpeg;
mod jpeg_outline;
mod png;
mod tiff;
mod tiff_samples;
mod whole;

pub use self::body::{Channels, Header};
pub use self::decoder::Decoder;
pub use self::failure::{contain_panics, is_decoding};
