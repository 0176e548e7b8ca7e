//! Opening a picture's bytes, and telling its format from them.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Cursor, IsTerminal, Read, Seek};
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::error::PictureError;
use super::limits::MAX_FILE_BYTES;

/// Opening a named pipe blocks until a writer opens it too.
const PIPE_PATIENCE: Duration = Duration::from_secs(2);
const SIGNATURE_BYTES: u64 = 256;
const READ_BUFFER_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug)]
pub enum Source<'a> {
    File(&'a Path),
    Bytes(&'a [u8]),
}

pub trait Input: BufRead + Seek {}
impl<T: BufRead + Seek> Input for T {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Jpeg,
    Bmp,
    Gif,
    WebP,
    Tiff,
    Pnm,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Png => "PNG",
            Self::Jpeg => "JPEG",
            Self::Bmp => "BMP",
            Self::Gif => "GIF",
            Self::WebP => "WebP",
            Self::Tiff => "TIFF",
            Self::Pnm => "PNM",
        }
    }

    fn sniff(start: &[u8]) -> Result<Self, PictureError> {
        let has = |at: usize, text: &[u8]| start.get(at..).is_some_and(|s| s.starts_with(text));
        let mentions = |text: &[u8]| {
            start
                .windows(text.len())
                .any(|s| s.eq_ignore_ascii_case(text))
        };
        let other = |kind| Err(PictureError::OtherFormat(kind));
        match start {
            [] => Err(PictureError::Empty),
            [0x89, b'P', b'N', b'G', ..] => Ok(Self::Png),
            [0xff, 0xd8, ..] => Ok(Self::Jpeg),
            [b'B', b'M', ..] => Ok(Self::Bmp),
            [b'G', b'I', b'F', b'8', ..] => Ok(Self::Gif),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Ok(Self::Tiff),
            [b'P', b'1'..=b'7', b' ' | b'\t' | b'\r' | b'\n' | b'#', ..] => Ok(Self::Pnm),
            _ if has(0, b"RIFF") && has(8, b"WEBP") => Ok(Self::WebP),
            _ if has(4, b"ftypavi") => other("AVIF"),
            _ if has(4, b"ftyphei") || has(4, b"ftypmif") => other("HEIC"),
            _ if has(0, b"%PDF") => other("a PDF document"),
            _ if mentions(b"<html") || mentions(b"<!doctype html") => other("a web page"),
            _ if mentions(b"<svg") => other("an SVG drawing"),
            _ => Err(PictureError::NotAPicture),
        }
    }
}

impl<'a> Source<'a> {
    pub(super) fn open(self) -> Result<(Format, Box<dyn Input + 'a>), PictureError> {
        match self {
            Self::File(path) => open_path(path),
            Self::Bytes(bytes) => {
                let format = Format::sniff(&bytes[..bytes.len().min(SIGNATURE_BYTES as usize)])?;
                check_length(bytes.len() as u64)?;
                Ok((format, Box::new(Cursor::new(bytes))))
            }
        }
    }
}

fn open_path(path: &Path) -> Result<(Format, Box<dyn Input>), PictureError> {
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
    append(&file, SIGNATURE_BYTES, &mut bytes)?;
    let format = Format::sniff(&bytes)?;
    if metadata.is_file() {
        check_length(metadata.len())?;
        file.rewind().map_err(PictureError::Unreadable)?;
        let reader = BufReader::with_capacity(READ_BUFFER_BYTES, file);
        return Ok((format, Box::new(reader)));
    }
    append(&file, MAX_FILE_BYTES, &mut bytes)?;
    check_length(bytes.len() as u64)?;
    Ok((format, Box::new(Cursor::new(bytes))))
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
