//! Opening a picture's bytes.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Cursor, IsTerminal, Read, Seek};
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::error::PictureError;
use super::format::{Format, SIGNATURE_BYTES};
use super::limits::MAX_FILE_BYTES;

/// Opening a named pipe blocks until a writer opens it too.
const PIPE_PATIENCE: Duration = Duration::from_secs(2);
const READ_BUFFER_BYTES: usize = 64 << 10;

/// Where a picture comes from.
#[derive(Clone, Copy, Debug)]
pub enum Source<'a> {
    File(&'a Path),
    Bytes(&'a [u8]),
}

/// The bytes of a file, wherever they are kept.
pub trait Input: BufRead + Seek {}
impl<T: BufRead + Seek> Input for T {}

/// A file of a known format, with nothing read yet.
pub struct OpenFile<'a> {
    pub format: Format,
    pub input: Box<dyn Input + 'a>,
}

impl<'a> Source<'a> {
    pub(super) fn open(self) -> Result<OpenFile<'a>, PictureError> {
        match self {
            Self::File(path) => open_path(path),
            Self::Bytes(bytes) => {
                let format = Format::of(&bytes[..bytes.len().min(SIGNATURE_BYTES)])?;
                check_length(bytes.len() as u64)?;
                let input = Box::new(Cursor::new(bytes));
                Ok(OpenFile { format, input })
            }
        }
    }
}

fn open_path(path: &Path) -> Result<OpenFile<'static>, PictureError> {
    let metadata = fs::metadata(path).map_err(PictureError::Unreadable)?;
    if metadata.is_dir() {
        return Err(PictureError::NotAFile("a directory"));
    }
    let mut file = if metadata.is_file() {
        File::open(path).map_err(PictureError::Unreadable)?
    } else {
        open_stream(path)?
    };
    // The signature comes first, so that an endless device is refused without being read.
    let mut bytes = Vec::new();
    append(&file, SIGNATURE_BYTES as u64, &mut bytes)?;
    let format = Format::of(&bytes)?;
    let input: Box<dyn Input> = if metadata.is_file() {
        check_length(metadata.len())?;
        file.rewind().map_err(PictureError::Unreadable)?;
        Box::new(BufReader::with_capacity(READ_BUFFER_BYTES, file))
    } else {
        append(&file, MAX_FILE_BYTES, &mut bytes)?;
        check_length(bytes.len() as u64)?;
        Box::new(Cursor::new(bytes))
    };
    Ok(OpenFile { format, input })
}

fn open_stream(path: &Path) -> Result<File, PictureError> {
    let (sender, opened) = mpsc::channel();
    let path = path.to_owned();
    thread::Builder::new()
        .spawn(move || sender.send(File::open(path)))
        .map_err(|_| PictureError::OutOfMemory)?;
    let file = opened
        .recv_timeout(PIPE_PATIENCE)
        .map_err(|_| PictureError::IdlePipe)?
        .map_err(PictureError::Unreadable)?;
    if file.is_terminal() {
        return Err(PictureError::NotAFile("a terminal"));
    }
    Ok(file)
}

fn append(file: &File, most: u64, bytes: &mut Vec<u8>) -> Result<(), PictureError> {
    match file.take(most).read_to_end(bytes) {
        Ok(_) => Ok(()),
        Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => Err(PictureError::OutOfMemory),
        Err(cause) => Err(PictureError::Unreadable(cause)),
    }
}

fn check_length(bytes: u64) -> Result<(), PictureError> {
    if bytes > MAX_FILE_BYTES {
        return Err(PictureError::FileTooLarge);
    }
    Ok(())
}
