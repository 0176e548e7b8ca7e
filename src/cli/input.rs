//! The picture that a command is given.

use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, bail};

use super::failure::{Failure, Kind};
use crate::ink::InkImage;
use crate::picture::{self, Options, Palette, PictureError, Source};

/// Standard input is read once, however many benches ask.
static STDIN: OnceLock<Result<Vec<u8>, Failure>> = OnceLock::new();

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn convert(
    path: &Path,
    (width, height): (usize, usize),
    palette: &Palette,
    options: &Options,
) -> anyhow::Result<InkImage> {
    let source = if is_stdin(path) {
        Source::Bytes(stdin_bytes()?)
    } else {
        Source::File(path)
    };
    let converted = picture::convert(source, width, height, palette, options);
    Ok(converted.map_err(|error| picture_failure(path, &error))?)
}

pub fn picture_failure(path: &Path, error: &PictureError) -> Failure {
    let message = if is_stdin(path) {
        format!("standard input {error}")
    } else {
        format!("{} {error}", path.display())
    };
    let usual_hint = "check that the file opens in a picture viewer";
    Failure::new(
        Kind::Image,
        message,
        error.hint().unwrap_or(usual_hint.to_owned()),
    )
}

fn stdin_bytes() -> Result<&'static [u8], Failure> {
    let read = STDIN.get_or_init(|| read_stdin().map_err(|error| Failure::of(&error)));
    read.as_deref().map_err(Failure::clone)
}

fn read_stdin() -> anyhow::Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        let message = "standard input is a terminal, not a picture";
        bail!(Failure::usage(message, "pipe one in, or name a file"));
    }
    let mut bytes = Vec::new();
    // One byte past the limit lets the decoder see that it was passed.
    io::stdin()
        .take(picture::MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .context("standard input cannot be read")?;
    Ok(bytes)
}
