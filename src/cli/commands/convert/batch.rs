//! Working through many files on all processors, with a progress bar.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::cli::output::JobUi;
use crate::panel::Progress;

/// Each may hold a large picture, and more would hardly be faster.
const MOST_WORKERS: usize = 8;
const BAR: &str = "{prefix}convert  {bar:30} {pos} of {len}";

/// The results of `work` for each index below `count`, in that order.
pub fn in_parallel<T: Send + Sync>(
    ui: &JobUi<'_>,
    count: usize,
    work: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let batch = Batch {
        ui,
        results: (0..count).map(|_| OnceLock::new()).collect(),
        started: AtomicUsize::new(0),
        done: AtomicUsize::new(0),
    };
    let processors = thread::available_parallelism().map_or(1, usize::from);
    ui.show_bar(BAR, 0, count as u64, String::new());
    thread::scope(|scope| {
        for _ in 1..processors.min(MOST_WORKERS).min(count) {
            // If no thread can be had, this one does the work alone.
            let _ = thread::Builder::new().spawn_scoped(scope, || batch.work_through(&work));
        }
        batch.work_through(&work);
    });
    ui.finished();
    batch
        .results
        .into_iter()
        .filter_map(OnceLock::into_inner)
        .collect()
}

struct Batch<'a, T> {
    ui: &'a JobUi<'a>,
    results: Vec<OnceLock<T>>,
    started: AtomicUsize,
    done: AtomicUsize,
}

impl<T> Batch<'_, T> {
    fn work_through(&self, work: &impl Fn(usize) -> T) {
        loop {
            let index = self.started.fetch_add(1, Ordering::Relaxed);
            let Some(result) = self.results.get(index) else {
                return;
            };
            result.get_or_init(|| work(index));
            let done = self.done.fetch_add(1, Ordering::Relaxed) + 1;
            self.ui
                .show_bar(BAR, done as u64, self.results.len() as u64, String::new());
        }
    }
}
