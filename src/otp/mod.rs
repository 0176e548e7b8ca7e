//! Decoding a dump of a controller's OTP or flash, by the layout in the controller's file.
//!
//! Any bytes decode. What does not fit the layout is said in notes, and a waveform that fails a
//! check is marked as damaged.

mod compare;
mod compressed;
mod contents;
mod decode;
mod dump;
mod fit;
mod ranges;
mod recognise;
mod size;
mod slots;
mod view;

pub use compare::{Difference, compare};
pub use contents::{Condition, Contents, Range, RangeKind};
pub use decode::decode;
pub use dump::Dump;
pub use fit::{Fit, fit};
pub use size::{dump_bytes, is_dump_length};
pub use view::hex_view;
