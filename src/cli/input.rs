//! The picture that a command is given.

use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, bail};

use super::args::PictureArgs;
use super::failure::{Failure, Kind};
use super::job::Job;
use super::signals;
use crate::display::RefreshPlan;
use crate::ink::{Ink, InkImage};
use crate::picture::{self, Options, Palette, PictureError, Source};
use crate::profile::Profile;

/// Standard input is read once, however many benches ask.
static STDIN: OnceLock<Result<Vec<u8>, Failure>> = OnceLock::new();

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The inks, as they look on this panel's glass.
pub fn palette(profile: &Profile, inks: &[Ink]) -> Palette {
    let mut palette = Palette::new(inks);
    for (ink, look) in &profile.looks {
        if inks.contains(ink) {
            palette.set_look(*ink, *look);
        }
    }
    palette
}

/// The picture for a panel that is about to be driven. A request to stop abandons the work.
pub fn for_panel(
    job: &Job<'_>,
    path: &Path,
    args: &PictureArgs,
    plan: &RefreshPlan,
) -> anyhow::Result<InkImage> {
    let path = path.to_owned();
    let size = (plan.profile.width, plan.profile.height);
    let palette = palette(&plan.profile, &plan.mode.inks);
    let options = args.options();
    signals::interruptible(&job.stop, move || convert(&path, size, &palette, &options))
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
