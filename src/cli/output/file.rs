//! Writing an output that the user has named: a file, a pipe, a device or `-`.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use anyhow::Context;

use super::spool::Spool;
use super::terminal::Terminal;
use crate::panel::Stop;
use crate::whole_file;

/// These lead to whatever the shell has opened, which must not be replaced.
const DESCRIPTORS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];

pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether it is written in place, and may block.
pub fn is_stream(path: &Path) -> bool {
    let is_descriptor = DESCRIPTORS.iter().any(|known| path.starts_with(known));
    let is_special = fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir());
    is_stdout(path) || is_descriptor || is_special
}

/// Finds an output that cannot be written, before a panel is refreshed for nothing.
pub fn check_writable(path: &Path) -> anyhow::Result<()> {
    if is_stream(path) {
        return Ok(());
    }
    whole_file::check_replaceable(path).with_context(|| cannot_write(path))
}

/// An ordinary file is replaced whole or not at all.
pub fn write(terminal: &Terminal, path: &Path, bytes: Vec<u8>, stop: &Stop) -> anyhow::Result<()> {
    if is_stdout(path) {
        terminal.print_data(bytes);
        return Ok(());
    }
    if !is_stream(path) {
        return whole_file::replace(path, &bytes[..]).with_context(|| cannot_write(path));
    }
    let spool = Spool::new(path.to_owned());
    spool.push(move |path| open_stream(path)?.write_all(&bytes));
    spool.drain(stop)?;
    match spool.take_error() {
        Some(error) => Err(error).with_context(|| cannot_write(path)),
        None => Ok(()),
    }
}

/// Blocks until a pipe has a reader.
pub(super) fn open_stream(path: &Path) -> io::Result<File> {
    OpenOptions::new().append(true).open(path)
}

pub(super) fn cannot_write(path: &Path) -> String {
    format!("{} cannot be written", path.display())
}
