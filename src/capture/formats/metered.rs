//! A reader of text files that reports progress and refuses an endless line.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

use crate::capture::error::CaptureError;
use crate::capture::progress::Progress;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Fails once a parser has asked for too much without finishing a line.
pub struct Metered<'a> {
    file: &'a File,
    progress: &'a dyn Progress,
    total: u64,
    done: u64,
    line_bytes: usize,
    max_line_bytes: usize,
}

impl<'a> Metered<'a> {
    /// Reads from the start of the text.
    pub fn new(
        mut file: &'a File,
        max_line_bytes: usize,
        progress: &'a dyn Progress,
    ) -> io::Result<Self> {
        let mut start = Vec::new();
        file.rewind()?;
        file.take(3).read_to_end(&mut start)?;
        let offset = if start == BYTE_ORDER_MARK { 3 } else { 0 };
        Self::from_offset(file, offset, max_line_bytes, progress)
    }

    pub fn from_offset(
        mut file: &'a File,
        offset: u64,
        max_line_bytes: usize,
        progress: &'a dyn Progress,
    ) -> io::Result<Self> {
        file.seek(SeekFrom::Start(offset))?;
        Ok(Self {
            file,
            progress,
            total: file.metadata()?.len(),
            done: offset,
            line_bytes: 0,
            max_line_bytes,
        })
    }

    /// The parser has finished a line, and the next one may be as long as the limit.
    pub fn begin_line(&mut self) {
        self.line_bytes = 0;
    }
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line_bytes > self.max_line_bytes {
            let limit = self.max_line_bytes >> 20;
            let cause = format!("a line is longer than the limit of {limit} MiB");
            return Err(io::Error::other(CaptureError::damaged(cause)));
        }
        if self.progress.advance(self.done, self.total).is_break() {
            return Err(io::Error::other(CaptureError::Stopped));
        }
        // A file that is still growing is read only as far as it went at first.
        let left = self.total.saturating_sub(self.done);
        let count = self.file.take(left).read(buffer)?;
        self.done += count as u64;
        self.line_bytes += count;
        Ok(count)
    }
}
