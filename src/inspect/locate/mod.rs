//! Finding the glass in a photograph, to a fraction of one of its pixels.

mod align;
mod blobs;
mod markers;
mod patch;
mod search;

pub use self::align::{Alignment, Template};
pub use self::search::{Placement, find_targets};
