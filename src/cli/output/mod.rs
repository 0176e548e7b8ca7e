//! Where bytes leave the program: the terminal, files and the trace.
//!
//! A pipe or a terminal can stop taking bytes at any time, even while the high voltage is on. So
//! each is written by a thread of its own, and the thread that drives a panel never waits on one.

mod file;
mod job_ui;
mod spool;
mod terminal;
mod trace;

pub use file::{check_writable, is_stdout, is_stream, write};
pub use job_ui::JobUi;
pub use terminal::{Terminal, Verbosity};
pub use trace::Trace;
