//! The file or pipe that `--trace` names.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::file::{cannot_write, is_stdout, is_stream, open_stream};
use super::spool::Spool;
use crate::panel::{Stop, StopReason};
use crate::whole_file;

/// A trace on its way to its place. Writing to it never blocks and never fails.
pub struct Trace {
    path: PathBuf,
    spool: Spool<Sink>,
}

enum Sink {
    /// A file with no name until the run has ended, so that a killed run leaves nothing behind.
    Unnamed(File),
    Stdout,
    /// A pipe or a device, which is opened by the first write.
    Stream(PathBuf, Option<File>),
}

/// Collects the pieces of a line, and hands whole lines to the trace.
pub struct TraceLines<'a> {
    trace: &'a Trace,
    line: Vec<u8>,
}

impl Trace {
    pub fn create(path: &Path) -> anyhow::Result<Self> {
        let sink = if is_stdout(path) {
            Sink::Stdout
        } else if is_stream(path) {
            Sink::Stream(path.to_owned(), None)
        } else {
            Sink::Unnamed(unnamed_beside(path).with_context(|| cannot_write(path))?)
        };
        Ok(Self {
            path: path.to_owned(),
            spool: Spool::new(sink),
        })
    }

    pub fn lines(&self) -> TraceLines<'_> {
        TraceLines {
            trace: self,
            line: Vec::new(),
        }
    }

    /// Waits for the reader, which bounds the memory. Call it only while the panel is at rest.
    pub fn drain(&self, stop: &Stop) -> Result<(), StopReason> {
        self.spool.drain(stop)
    }

    /// Puts the trace in its place, if all of it could be written.
    pub fn commit(self, stop: &Stop) -> anyhow::Result<()> {
        // A file never stalls for good, and is wanted most when the run was stopped.
        let never = Stop::default();
        let stop = if is_stream(&self.path) { stop } else { &never };
        self.spool.drain(stop)?;
        if self.spool.error_kind().is_none() {
            let path = self.path.clone();
            self.spool.push(move |sink| sink.finish(&path));
            self.spool.drain(stop)?;
        }
        match self.spool.take_error() {
            Some(error) => Err(error).with_context(|| cannot_write(&self.path)),
            None => Ok(()),
        }
    }
}

fn unnamed_beside(path: &Path) -> io::Result<File> {
    let place = whole_file::real_path(path)?;
    tempfile::tempfile_in(whole_file::folder_of(&place))
}

impl Sink {
    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::Unnamed(file) | Self::Stream(_, Some(file)) => file.write_all(bytes),
            Self::Stdout => io::stdout().write_all(bytes),
            Self::Stream(path, unopened) => unopened.insert(open_stream(path)?).write_all(bytes),
        }
    }

    fn finish(&mut self, path: &Path) -> io::Result<()> {
        match self {
            Self::Unnamed(file) => {
                file.rewind()?;
                whole_file::replace(path, file)
            }
            // A reader waits on a pipe until it has been opened, even if there is nothing to say.
            _ => self.append(&[]),
        }
    }
}

impl Write for TraceLines<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.line.extend_from_slice(bytes);
        if self.line.ends_with(b"\n") {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let line = std::mem::take(&mut self.line);
        self.trace.spool.push(move |sink| sink.append(&line));
        Ok(())
    }
}
