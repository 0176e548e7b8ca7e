//! Turning a decoder's trouble into an error about the file.

use std::cell::Cell;
use std::fmt::Display;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::limits::{MAX_PIXELS, MAX_SIDE};
use crate::picture::size::Size;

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
        let width = u64::from(width);
        let height = u64::from(height);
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
pub fn contain_panics<T>(
    format: Format,
    decode: impl FnOnce() -> Result<T, PictureError>,
) -> Result<T, PictureError> {
    IS_DECODING.set(true);
    let result = catch_unwind(AssertUnwindSafe(decode));
    IS_DECODING.set(false);
    result.unwrap_or_else(|_| Err(format.damaged("its decoder gave up")))
}
