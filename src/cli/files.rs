//! Writing files so that an existing one is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use tempfile::TempPath;

use super::failure::Failure;
use super::ui;

/// The arguments that name files, by their ids.
const INPUTS: [&str; 7] = ["image", "from", "expect", "lut", "file", "model", "config"];
const OUTPUTS: [&str; 4] = ["output", "preview", "trace", "junit"];

/// A file on its way to its place. Dropping it leaves the place untouched.
pub struct Pending {
    name: PathBuf,
    writer: BufWriter<Box<dyn Write>>,
    /// The temporary file and where it goes. None for a device or a pipe, which is written in place.
    swap: Option<(File, TempPath, PathBuf)>,
    error: Option<io::Error>,
}

impl Pending {
    pub fn create(path: &Path) -> Result<Self, Failure> {
        Self::open(path).map_err(|error| Failure::file(path.display(), "written", &error))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let pending = |sink: Box<dyn Write>, swap| Self {
            name: path.to_owned(),
            writer: BufWriter::new(sink),
            swap,
            error: None,
        };
        if is_stdout(path) {
            return Ok(pending(Box::new(io::stdout()), None));
        }
        if is_written_in_place(path) {
            return Ok(pending(
                Box::new(OpenOptions::new().append(true).open(path)?),
                None,
            ));
        }
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| existing.is_dir())
            || path.to_string_lossy().ends_with('/')
        {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if existing
            .as_ref()
            .is_some_and(|existing| existing.permissions().readonly())
        {
            return Err(io::Error::other("it is read-only"));
        }
        let place = resolved(path)?;
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let folder = place.parent().unwrap_or(Path::new("."));
        let temporary = builder
            .prefix(".epd-")
            .tempfile_in(folder)
            .map_err(|error| io::Error::from(error.kind()))?;
        if let Some(existing) = existing {
            temporary
                .as_file()
                .set_permissions(existing.permissions())?;
        }
        let (file, name) = temporary.into_parts();
        Ok(pending(
            Box::new(file.try_clone()?),
            Some((file, name, place)),
        ))
    }

    pub fn commit(mut self) -> Result<(), Failure> {
        let flushed = self.error.take().map_or_else(|| self.writer.flush(), Err);
        drop(self.writer);
        let replaced = flushed.and_then(|()| match self.swap {
            Some((file, temporary, place)) => file
                .sync_data()
                .and_then(|()| Ok(temporary.persist(place)?)),
            None => Ok(()),
        });
        replaced.map_err(|error| Failure::file(self.name.display(), "written", &error))
    }
}

/// Keeps the first error for `commit`.
impl Write for Pending {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.error.is_none() {
            self.error = self.writer.write_all(bytes).err();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    if is_stdout(path) {
        return match ui::write_stdout(bytes) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::file("standard output", "written", &error))
            }
            _ => Ok(()),
        };
    }
    let mut file = Pending::create(path)?;
    let _ = file.write(bytes);
    file.commit()
}

pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

fn is_written_in_place(path: &Path) -> bool {
    // These lead to whatever the shell has opened, which must not be replaced.
    let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|known| path.starts_with(known));
    is_stdout(path)
        || is_descriptor
        || fs::metadata(path).is_ok_and(|existing| !existing.is_file() && !existing.is_dir())
}

/// With links followed, also for a file that does not exist yet.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| {
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        Ok(fs::canonicalize(folder)?.join(path.file_name().ok_or(io::ErrorKind::InvalidInput)?))
    })
}

/// `trace.txt` for the bench `left` becomes `trace-left.txt`.
pub fn for_bench(path: &Path, bench: &str) -> PathBuf {
    if is_written_in_place(path) {
        return path.to_owned();
    }
    let bench: String = bench
        .chars()
        .map(|c| {
            if c.is_alphanumeric() || c == '.' || c == '_' {
                c
            } else {
                '-'
            }
        })
        .collect();
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{bench}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

fn named<'a>(matches: &'a ArgMatches, ids: &'a [&str]) -> impl Iterator<Item = &'a Path> {
    ids.iter()
        .filter_map(|id| matches.try_get_raw(id).ok().flatten()?.next())
        .map(Path::new)
}

/// Whether no other argument names the same file as this output.
pub fn is_safe_output(matches: &ArgMatches, output: &Path) -> bool {
    let Some(place) = resolved(output)
        .ok()
        .filter(|_| !is_written_in_place(output))
    else {
        return true;
    };
    let others = named(matches, &INPUTS).chain(named(matches, &OUTPUTS));
    others
        .filter(|other| resolved(other).is_ok_and(|other| other == place))
        .count()
        <= 1
}

/// Finds an output that cannot be written before a panel is refreshed for nothing.
pub fn check_outputs(matches: &ArgMatches) -> Result<(), Failure> {
    for output in named(matches, &OUTPUTS) {
        if !is_safe_output(matches, output) {
            let message = format!(
                "{} is named twice, and writing it would destroy the other",
                output.display()
            );
            return Err(Failure::usage(message, "give the output a name of its own"));
        }
        if is_stdout(output) && matches.get_flag("json") {
            return Err(Failure::usage(
                "--json and `-` both claim standard output",
                "write to a file instead",
            ));
        }
        if !is_written_in_place(output) {
            Pending::create(output)?;
        }
    }
    Ok(())
}
