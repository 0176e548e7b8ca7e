//! `epd push --watch`.
//!
//! The path is polled rather than the file subscribed to, because editors save by renaming, and
//! network and container mounts send no events.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

use crate::cli::failure::{Failure, Kind};
use crate::cli::job::Job;
use crate::cli::screen::Screen;
use crate::cli::signals;
use crate::ink::InkImage;
use crate::panel::Progress;

/// A file must stay as it is for this long before it is read.
const QUIET: Duration = Duration::from_millis(300);

/// Differs whenever a file has been saved.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    bytes: u64,
    modified: Option<SystemTime>,
    /// The inode and its change time, which a copy that keeps the other two cannot keep.
    #[cfg(unix)]
    inode: (u64, i64, i64),
}

impl Stamp {
    /// None while the file is away.
    fn of(path: &Path) -> Option<Self> {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;
        let file = fs::metadata(path).ok()?;
        Some(Self {
            bytes: file.len(),
            modified: file.modified().ok(),
            #[cfg(unix)]
            inode: (file.ino(), file.ctime(), file.ctime_nsec()),
        })
    }
}

/// Follows one file.
pub struct Watch<'a> {
    job: &'a Job<'a>,
    path: &'a Path,
    /// The least pause between pushes.
    interval: Duration,
    /// The file as it was when it was last read.
    read: Option<Stamp>,
    /// The file as it was last seen, and since when it has been so.
    seen: Option<Stamp>,
    seen_since: Instant,
}

impl<'a> Watch<'a> {
    /// Call it before the first conversion, so that no change falls in between.
    pub fn new(job: &'a Job<'a>, path: &'a Path, interval: Duration) -> Self {
        let stamp = Stamp::of(path);
        Self {
            job,
            path,
            interval,
            read: stamp,
            seen: stamp,
            seen_since: Instant::now(),
        }
    }

    /// Returns only with a failure, or when asked to stop.
    pub fn follow(
        mut self,
        screen: &mut Screen<'_, '_, '_>,
        mut shown: InkImage,
        convert: &dyn Fn() -> anyhow::Result<InkImage>,
    ) -> anyhow::Result<()> {
        let ui = &self.job.ui;
        ui.note(&format!("watching {}; Ctrl-C stops", self.path.display()));
        let mut last_push = Instant::now();
        let mut waiting = None;
        loop {
            signals::tick(&self.job.stop)?;
            let left = self.interval.saturating_sub(last_push.elapsed());
            match self.new_picture(convert)? {
                None => {}
                Some(image) if image == shown => waiting = None,
                Some(image) => {
                    if waiting.is_none() && !left.is_zero() {
                        let seconds = left.as_secs_f64().ceil();
                        ui.note(&format!(
                            "the picture changed; waiting {seconds:.0} s for the interval to pass"
                        ));
                    }
                    waiting = Some(image);
                }
            }
            if left.is_zero()
                && let Some(image) = waiting.take()
            {
                screen.show(&image)?;
                shown = image;
                last_push = Instant::now();
            }
        }
    }

    /// The picture, if the file has been saved since it was read and has come to rest.
    fn new_picture(
        &mut self,
        convert: &dyn Fn() -> anyhow::Result<InkImage>,
    ) -> anyhow::Result<Option<InkImage>> {
        let stamp = Stamp::of(self.path);
        if stamp != self.seen {
            self.seen = stamp;
            self.seen_since = Instant::now();
        }
        if stamp.is_none() || stamp == self.read || self.seen_since.elapsed() < QUIET {
            return Ok(None);
        }
        self.read = stamp;
        let error = match convert() {
            // It changed while it was being read, so it will be read again.
            Ok(_) if Stamp::of(self.path) != stamp => return Ok(None),
            Ok(image) => return Ok(Some(image)),
            Err(error) => error,
        };
        if Failure::of(&error).kind != Kind::Image {
            return Err(error);
        }
        self.job
            .ui
            .note(&format!("{error}; waiting for the next save"));
        Ok(None)
    }
}
