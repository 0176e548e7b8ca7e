//! From a logic analyser's file, or a trace, to the commands that a panel was sent.
//!
//! `formats` streams a file as changes of level, `signals` works out which channel is which wire,
//! and `decode` turns the changes into [`Traffic`]. No samples are kept, so a file is read once
//! for each question that its channels' names leave open.

mod decode;
mod error;
mod family;
mod formats;
pub mod limits;
mod line;
mod progress;
mod read;
mod sample;
pub mod script;
mod signals;
mod trace;
mod traffic;

pub use error::{CaptureError, Place};
pub use family::Family;
pub use formats::Format;
pub use line::Line;
pub use progress::{Progress, Unwatched};
pub use read::{Capture, Options, read};
pub use signals::{Assignment, Basis, ChannelChoices, Signal};
pub use traffic::{Command, Event, EventKind, Timing, Traffic};
