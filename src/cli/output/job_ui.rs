//! One job's share of the terminal.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::terminal::{BarState, Terminal};
use crate::panel::Progress;

/// Names its job in all that it says, where there are several, and keeps the job's warnings.
pub struct JobUi<'a> {
    pub terminal: &'a Terminal,
    pub prefix: String,
    warnings: Mutex<Vec<String>>,
}

impl<'a> JobUi<'a> {
    pub fn new(terminal: &'a Terminal, label: Option<&str>) -> Self {
        Self {
            terminal,
            prefix: label.map_or(String::new(), |label| format!("[{label}] ")),
            warnings: Mutex::default(),
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        self.lock_warnings().clone()
    }

    fn lock_warnings(&self) -> MutexGuard<'_, Vec<String>> {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Draws this job's progress bar, until [`Progress::finished`].
    pub fn show_bar(&self, template: &'static str, position: u64, length: u64, message: String) {
        let state = BarState {
            template,
            position,
            length,
            message,
        };
        self.terminal.show_bar(&self.prefix, state);
    }
}

impl Progress for JobUi<'_> {
    fn explain(&self, text: &str) {
        self.terminal.explain(&format!("{}{text}", self.prefix));
    }

    fn note(&self, text: &str) {
        self.terminal.note(&format!("{}{text}", self.prefix));
    }

    /// Says each thing once, however often a soak test meets it.
    fn warn(&self, text: &str) {
        let mut warnings = self.lock_warnings();
        if !warnings.iter().any(|earlier| earlier == text) {
            warnings.push(text.to_owned());
            self.terminal.warn(&format!("{}{text}", self.prefix));
        }
    }

    fn transferring(&self, done_bytes: usize, total_bytes: usize) {
        let template = "{prefix}transfer {bar:30} {bytes} of {total_bytes}";
        self.show_bar(
            template,
            done_bytes as u64,
            total_bytes as u64,
            String::new(),
        );
    }

    fn refreshing(&self, elapsed: Duration, expected: Option<Duration>) {
        let position = elapsed.as_millis() as u64;
        let so_far = format!("{:.1} s", elapsed.as_secs_f64());
        let Some(expected) = expected else {
            self.show_bar(
                "{prefix}refresh  {spinner} {msg}",
                position,
                u64::MAX,
                so_far,
            );
            return;
        };
        let message = format!("{so_far} of about {:.1} s", expected.as_secs_f64());
        let length = expected.as_millis() as u64;
        self.show_bar("{prefix}refresh  {bar:30} {msg}", position, length, message);
    }

    fn finished(&self) {
        self.terminal.clear_bar(&self.prefix);
    }
}
