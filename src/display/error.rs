//! Why a picture was not shown, or cannot be trusted to have been.

use std::path::PathBuf;

use crate::panel::PanelError;

/// The ways in which showing a picture fails.
#[derive(Debug, thiserror::Error)]
pub enum DisplayError {
    #[error(transparent)]
    Panel(#[from] PanelError),
    /// The refresh took another time than it should.
    #[error("{0}")]
    RefreshTime(String),
    /// An observer saw another picture on the glass.
    #[error("{0}")]
    WrongPicture(String),
    #[error(
        "{} cannot be changed, so a later partial refresh would trust the old picture in it; nothing was sent",
        .0.display()
    )]
    StaleRecord(PathBuf),
}
