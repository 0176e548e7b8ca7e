//! The sizes past which a picture is refused.

use std::time::Duration;

/// The largest file that is read.
pub const MAX_FILE_BYTES: u64 = 1 << 30;
/// The most pixels a picture may have.
pub const MAX_PIXELS: u64 = 300_000_000;
/// The longest side a picture may have. The scaling filter's tables grow with it.
pub const MAX_SIDE: u64 = 1_000_000;
/// The longest side of a picture that is converted at its own size.
pub const MAX_OWN_SIDE: usize = 8192;

/// The largest SVG file, and the most that it may link to.
pub const MAX_SVG_BYTES: u64 = 32 << 20;
/// How deeply an SVG's elements may be nested.
pub const MAX_SVG_DEPTH: usize = 256;
/// The most pixels that an SVG's pictures, patterns and layers may take at once.
pub const MAX_SVG_PIXELS: u64 = 100_000_000;
/// A small SVG can ask for any amount of work, so drawing one has a deadline.
pub const MAX_SVG_TIME: Duration = Duration::from_secs(20);
