//! Decoding any supported format into rows of 8-bit samples.

mod body;
mod decoder;
mod ending;
mod jpeg;
mod jpeg_planes;
mod png;
mod tiff;
mod whole;

pub use self::body::{Channels, Header};
pub use self::decoder::{Decoder, is_decoding};
