//! `epd push --watch`.
//!
//! The path is polled rather than the file subscribed to, because editors save by renaming, and
//! network and container mounts send no events.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

use crate::cli::bench::Bench;
use crate::cli::bench::screen::Screen;
use crate::cli::failure::Failure;
use crate::cli::signals;
use crate::ink::InkImage;

/// A file must stay as it is for this long before it is read.
const QUIET: Duration = Duration::from_millis(300);

/// Size, modification time, and on Unix the inode and its change time. None while the file is away.
type Stamp = Option<(u64, Option<SystemTime>, [i64; 3])>;

pub struct Watch<'a> {
    bench: &'a Bench<'a>,
    path: &'a Path,
    interval: Duration,
    /// The file as it was when it was last read.
    read: Stamp,
}

fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    #[cfg(unix)]
    let identity = {
        use std::os::unix::fs::MetadataExt;
        [
            metadata.ino() as i64,
            metadata.ctime(),
            metadata.ctime_nsec(),
        ]
    };
    #[cfg(not(unix))]
    let identity = [0; 3];
    Some((metadata.len(), metadata.modified().ok(), identity))
}

impl<'a> Watch<'a> {
    /// Call it before the first conversion, so that no change falls in between.
    pub fn new(bench: &'a Bench<'a>, path: &'a Path, interval: Duration) -> Self {
        Self {
            bench,
            path,
            interval,
            read: stamp(path),
        }
    }

    /// Returns only with a failure, or when asked to stop.
    pub fn follow(
        mut self,
        screen: &mut Screen<'_, '_>,
        mut shown: InkImage,
        convert: &dyn Fn() -> Result<InkImage, Failure>,
    ) -> Result<(), Failure> {
        let ui = &self.bench.ui;
        ui.note(&format!("watching {}; Ctrl-C stops", self.path.display()));
        let (mut last_push, mut waiting) = (Instant::now(), None);
        let (mut seen, mut seen_at) = (self.read, Instant::now());
        loop {
            signals::tick(self.bench.stop)?;
            let now = stamp(self.path);
            if now != seen {
                (seen, seen_at) = (now, Instant::now());
            }
            let left = self.interval.saturating_sub(last_push.elapsed());
            if seen.is_some() && seen != self.read && seen_at.elapsed() >= QUIET {
                self.read = seen;
                match convert() {
                    // It changed while it was being read, so it will be read again.
                    Ok(_) if stamp(self.path) != seen => {}
                    Ok(image) if image == shown => waiting = None,
                    Ok(image) => {
                        if waiting.replace(image).is_none() && !left.is_zero() {
                            ui.note(&format!(
                                "the picture changed; waiting {:.0} s for the interval to pass",
                                left.as_secs_f64().ceil()
                            ));
                        }
                    }
                    Err(failure) if failure.kind == "image" => {
                        ui.note(&format!("{}; waiting for the next save", failure.message))
                    }
                    Err(failure) => return Err(failure),
                }
            }
            if let Some(image) = waiting.take_if(|_| left.is_zero()) {
                screen.show(&image)?;
                (shown, last_push) = (image, Instant::now());
            }
        }
    }
}
