//! The sizes past which a picture is refused.

/// The largest file that is read.
pub const MAX_FILE_BYTES: u64 = 1 << 30;
/// The most pixels a picture may have.
pub const MAX_PIXELS: u64 = 300_000_000;
/// The longest side a picture may have. The scaling filter's tables grow with it.
pub const MAX_SIDE: u64 = 1_000_000;
/// The longest side of a picture that is converted at its own size.
pub const MAX_OWN_SIDE: usize = 8192;
