//! Why no profile could be made.

/// What a capture lacks, or how it disagrees with the picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImportError {
    #[error("its commands are those of no e-paper controller that epd knows")]
    UnknownFamily,
    #[error("no pixels are sent in it")]
    NoPixels,
    #[error("it has {count} steps in one refresh, over the limit of {limit}")]
    TooManySteps { count: usize, limit: usize },
    #[error("the picture is all one ink, so it proves nothing")]
    BlankPicture,
    #[error("the {width}x{height} picture is not what its planes of {bytes} bytes hold")]
    OtherPicture {
        width: usize,
        height: usize,
        bytes: usize,
    },
    #[error("nothing in it tells the size of its plane of {bytes} bytes")]
    UnknownSize { bytes: usize },
}

impl ImportError {
    /// What to try.
    pub fn hint(&self) -> &'static str {
        match self {
            Self::UnknownFamily => "see how it was decoded with `epd replay`, and check --channels",
            Self::NoPixels => "capture a whole refresh, from the reset on",
            Self::TooManySteps { .. } => "capture a single refresh, from the reset on",
            Self::BlankPicture => "capture a picture that has every ink, and no symmetry",
            Self::OtherPicture { .. } => {
                "give the very pixels that were sent, at the panel's size and already in its inks; \
                 or leave --picture out, and compare with `epd replay --preview`"
            }
            Self::UnknownSize { .. } => "give the picture that was being sent with --picture",
        }
    }
}
