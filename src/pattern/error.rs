//! Why a pattern cannot be drawn.

use crate::ink::Ink;

/// A pattern that does not suit the panel or the user's choices.
#[derive(Debug, thiserror::Error)]
pub enum PatternError {
    #[error("this panel has no {ink} ink; its inks are {inks}")]
    MissingInk { ink: Ink, inks: String },
    #[error("the pitch is 0; it must be at least 1 pixel")]
    ZeroPitch,
    #[error("the target needs 80x128 pixels, either way round; this panel has {width}x{height}")]
    TooSmall { width: usize, height: usize },
}
