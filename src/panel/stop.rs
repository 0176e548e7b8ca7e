//! A request to end the run early.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StopReason {
    Signal(u8),
    Timeout(Duration),
}

impl fmt::Display for StopReason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Signal(number) => write!(out, "stopped by signal {number}"),
            Self::Timeout(limit) => write!(
                out,
                "the run took longer than its limit of {} s",
                limit.as_secs_f64()
            ),
        }
    }
}

/// Signals are shared by every bench of a run, while each has a time limit of its own.
#[derive(Debug, Default)]
pub struct Stop {
    /// Where a signal handler leaves its number.
    inbox: Arc<AtomicUsize>,
    /// The first signal, and whether another followed.
    signals: Arc<Mutex<Option<(u8, bool)>>>,
    limit: Option<(Instant, Duration)>,
}

impl Stop {
    /// Hears the same signals, and stops also once `limit` has passed from now.
    pub fn within(&self, limit: Option<Duration>) -> Self {
        Self {
            inbox: self.inbox(),
            signals: Arc::clone(&self.signals),
            limit: limit.map(|limit| (Instant::now(), limit)),
        }
    }

    pub fn inbox(&self) -> Arc<AtomicUsize> {
        Arc::clone(&self.inbox)
    }

    /// As if `signal` had come, unless one already has.
    pub fn request(&self, signal: u8) {
        self.take_signals();
        self.signals
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .get_or_insert((signal, false));
    }

    pub fn requested(&self) -> Option<StopReason> {
        self.take_signals()
            .map(|(first, _)| StopReason::Signal(first))
            .or(self.timed_out())
    }

    /// Set once even a refresh under way is to be cut short.
    pub fn forced(&self) -> Option<StopReason> {
        let repeated = self.take_signals().is_some_and(|(_, repeated)| repeated);
        self.requested()
            .filter(|_| repeated || self.timed_out().is_some())
    }

    fn timed_out(&self) -> Option<StopReason> {
        self.limit
            .filter(|(start, limit)| start.elapsed() >= *limit)
            .map(|(_, limit)| StopReason::Timeout(limit))
    }

    fn take_signals(&self) -> Option<(u8, bool)> {
        let mut signals = self.signals.lock().unwrap_or_else(PoisonError::into_inner);
        let number = self.inbox.swap(0, Ordering::SeqCst);
        if number != 0 {
            *signals = Some(signals.map_or((number as u8, false), |(first, _)| (first, true)));
        }
        *signals
    }
}
