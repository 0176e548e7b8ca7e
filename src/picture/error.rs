//! Why a picture cannot be used.

use std::io;

use super::limits::{MAX_FILE_BYTES, MAX_OWN_SIDE, MAX_PIXELS, MAX_SIDE};
use super::size::Size;

const FORMATS: &str = "PNG, JPEG, BMP, GIF, WebP, TIFF, PNM or SVG";

/// What is wrong with a picture. The caller puts the file's name in front of the message.
#[derive(Debug, thiserror::Error)]
pub enum PictureError {
    #[error("cannot be read: {0}")]
    Unreadable(io::Error),
    #[error("is {0}, not a picture file")]
    NotAFile(&'static str),
    #[error("is a pipe that nothing writes to")]
    IdlePipe,
    #[error("is empty")]
    Empty,
    #[error("is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    FileTooLarge,
    #[error("is not a {FORMATS} picture")]
    NotAPicture,
    #[error("is {0}, which is not supported")]
    OtherFormat(&'static str),
    #[error(
        "is {width}x{height} pixels; the limit is {} megapixels and {MAX_SIDE} pixels a side",
        MAX_PIXELS / 1_000_000
    )]
    TooManyPixels { width: u64, height: u64 },
    #[error("is {0} pixels; at its own size, the limit is {MAX_OWN_SIDE} pixels a side")]
    TooLargeToKeep(Size),
    #[error("is an SVG that is past a limit: {0}")]
    TooComplex(String),
    #[error("has no room: the margins take up all of {0} pixels")]
    NoRoom(Size),
    #[error("is truncated: the {format} data ends early")]
    Truncated { format: &'static str },
    #[error("is a damaged or truncated {format} file: {cause}")]
    Damaged { format: &'static str, cause: String },
    #[error("is a kind of {format} that is not supported: {cause}")]
    Unsupported { format: &'static str, cause: String },
    #[error("needs more memory than is available")]
    OutOfMemory,
}

impl PictureError {
    /// What to try next.
    pub fn hint(&self) -> Option<String> {
        let hint = match self {
            Self::Unreadable(cause) => match cause.kind() {
                io::ErrorKind::NotFound => "check the path; `-` reads standard input",
                io::ErrorKind::PermissionDenied => "check the file's permissions",
                _ => return None,
            },
            Self::NotAFile(_) => "name a picture file, or `-` for standard input",
            Self::IdlePipe => "start the program that writes the picture first",
            Self::Empty => "check that the program that made it succeeded",
            Self::NotAPicture => "the format is told from the content, whatever the file is called",
            Self::OtherFormat(_) => return Some(format!("export or unpack it as {FORMATS}")),
            Self::Unsupported { .. } | Self::TooComplex(_) => "export it as PNG",
            Self::TooLargeToKeep(_) => "give --size or --model",
            Self::NoRoom(_) => "give a smaller --margin",
            Self::Truncated { .. } | Self::Damaged { .. } => "copy, download or export it again",
            Self::FileTooLarge | Self::TooManyPixels { .. } | Self::OutOfMemory => {
                "scale it down first"
            }
        };
        Some(hint.to_owned())
    }
}
