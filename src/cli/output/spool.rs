//! A queue of writes, which a thread of its own works off.

use std::io;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::panel::{Stop, StopReason};

/// After a request to stop, a reader is given up on once it has taken nothing for this long.
const STALL: Duration = Duration::from_millis(300);
/// A write is waited for this long, so that the lines of two spools keep their order on a terminal.
const ORDER_WAIT: Duration = Duration::from_millis(20);

type Write<Sink> = Box<dyn FnOnce(&mut Sink) -> io::Result<()> + Send>;

/// Takes writes to a `Sink` that may block, and does not block itself.
pub struct Spool<Sink> {
    sender: Sender<Write<Sink>>,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    progress: Mutex<Progress>,
    emptied: Condvar,
}

#[derive(Default)]
struct Progress {
    queued: u64,
    done: u64,
    first_error: Option<io::Error>,
}

impl Shared {
    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn note_done(&self, result: io::Result<()>) {
        let mut progress = self.progress();
        progress.done += 1;
        if let Err(error) = result {
            progress.first_error.get_or_insert(error);
        }
        if progress.done == progress.queued {
            self.emptied.notify_all();
        }
    }
}

impl<Sink: Send + 'static> Spool<Sink> {
    pub fn new(mut sink: Sink) -> Self {
        let (sender, writes) = mpsc::channel::<Write<Sink>>();
        let shared = Arc::<Shared>::default();
        let theirs = Arc::clone(&shared);
        thread::spawn(move || {
            for write in writes {
                theirs.note_done(write(&mut sink));
            }
        });
        Self { sender, shared }
    }

    pub fn push(&self, write: impl FnOnce(&mut Sink) -> io::Result<()> + Send + 'static) {
        let mut progress = self.shared.progress();
        if self.sender.send(Box::new(write)).is_ok() {
            progress.queued += 1;
        }
    }

    /// As [`Spool::push`], but waits a moment for the write, unless the sink is already behind.
    pub fn push_in_order(&self, write: impl FnOnce(&mut Sink) -> io::Result<()> + Send + 'static) {
        let was_empty = self.is_empty();
        self.push(write);
        if was_empty {
            self.await_empty(ORDER_WAIT);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.await_empty(Duration::ZERO)
    }

    /// Waits until all is written. Fails if there is a request to stop and the sink has stalled.
    pub fn drain(&self, stop: &Stop) -> Result<(), StopReason> {
        loop {
            let done_before = self.shared.progress().done;
            if self.await_empty(STALL) {
                return Ok(());
            }
            if self.shared.progress().done == done_before {
                stop.heed()?;
            }
        }
    }

    pub fn error_kind(&self) -> Option<io::ErrorKind> {
        Some(self.shared.progress().first_error.as_ref()?.kind())
    }

    pub fn take_error(&self) -> Option<io::Error> {
        self.shared.progress().first_error.take()
    }

    fn await_empty(&self, limit: Duration) -> bool {
        let waited =
            self.shared
                .emptied
                .wait_timeout_while(self.shared.progress(), limit, |progress| {
                    progress.done < progress.queued
                });
        let (progress, _) = waited.unwrap_or_else(PoisonError::into_inner);
        progress.done == progress.queued
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_blocked_sink_holds_up_nobody_and_loses_nothing() {
        let (unblock, blocked) = mpsc::channel::<()>();
        let (written, seen) = mpsc::channel();
        let spool = Spool::new(written);
        spool.push(move |_| blocked.recv().map_err(io::Error::other));
        for number in 0..3 {
            spool.push_in_order(move |sink| sink.send(number).map_err(io::Error::other));
        }
        let stopped = Stop::default();
        stopped.request(2);
        assert_eq!(spool.drain(&stopped), Err(StopReason::Signal(2)));

        unblock.send(()).unwrap();
        assert_eq!(spool.drain(&Stop::default()), Ok(()));
        assert_eq!(seen.try_iter().collect::<Vec<_>>(), [0, 1, 2]);
    }
}
