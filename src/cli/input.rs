//! The picture that a command is given.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::failure::{Exit, Failure};
use crate::ink::InkImage;
use crate::picture::{self, Options, Palette, PictureError, Source};

/// A file, or standard input, which is read once however many benches ask.
#[derive(Clone)]
pub struct Input {
    pub path: PathBuf,
    stdin: Arc<OnceLock<Result<Vec<u8>, Failure>>>,
}

impl Input {
    pub fn new(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            stdin: Arc::default(),
        }
    }

    pub fn is_stdin(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn convert(
        &self,
        (width, height): (usize, usize),
        palette: &Palette,
        options: &Options,
    ) -> Result<InkImage, Failure> {
        let (name, source) = match self.is_stdin() {
            true => (
                "standard input".to_owned(),
                Source::Bytes(
                    self.stdin
                        .get_or_init(read_stdin)
                        .as_ref()
                        .map_err(Failure::clone)?,
                ),
            ),
            false => (self.path.display().to_string(), Source::File(&self.path)),
        };
        picture::convert(source, width, height, palette, options).map_err(|error: PictureError| {
            let hint = error
                .hint()
                .unwrap_or_else(|| "check that the file opens in a picture viewer".to_owned());
            Failure::new(Exit::BadInput, "image", format!("{name} {error}"), hint)
        })
    }
}

fn read_stdin() -> Result<Vec<u8>, Failure> {
    if io::stdin().is_terminal() {
        return Err(Failure::usage(
            "standard input is a terminal, not a picture",
            "pipe one in, or name a file",
        ));
    }
    let mut bytes = Vec::new();
    // One byte past the limit lets the decoder see that it was passed.
    let read = io::stdin()
        .take(picture::MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes);
    read.map(|_| bytes)
        .map_err(|error| Failure::file("standard input", "read", &error))
}
