//! How much a capture may hold. Samples are streamed, so these bound both time and memory.

/// A file on disk, or the samples of an archive once they are unpacked.
pub const MAX_BYTES: u64 = 2 << 30;
/// A capture on standard input, which is copied to a temporary file.
pub const MAX_PIPED_BYTES: u64 = 256 << 20;
/// Files within an archive.
pub const MAX_ENTRIES: usize = 50_000;
pub const MAX_CHANNELS: usize = 64;
/// A VCD's or an archive's description of its channels, or one line of a VCD or a CSV.
pub const MAX_LINE_BYTES: usize = 1 << 20;
/// A line of a trace holds a whole plane, in hex.
pub const MAX_TRACE_LINE_BYTES: usize = 8 << 20;
/// One block of a DSView file, over all its channels. DSView writes 2 MiB for each.
pub const MAX_BLOCK_BYTES: u64 = 64 << 20;
/// Commands, resets and waits. A poll that is repeated counts as one.
pub const MAX_EVENTS: usize = 100_000;
/// The data of all commands together.
pub const MAX_DATA_BYTES: usize = 16 << 20;
/// Changes of BUSY or RST. A channel with more is taken for neither.
pub const MAX_SLOW_EDGES: usize = 50_000;
/// The time that a capture spans.
pub const MAX_SECONDS: u64 = 30 * 24 * 3600;
