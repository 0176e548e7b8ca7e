//! Every error, as a message, a hint and an exit code.

use std::fmt::Display;
use std::io;

use serde::Serialize;

use crate::document::{DocumentError, Flaw};
use crate::link::{LinkError, LinkErrorKind};
use crate::panel::{PanelError, StopReason};
use crate::profile::catalogue::CatalogueError;

/// In order of severity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Mismatch,
    BadInput,
    Adapter,
    Held,
    Panel,
    Refused,
    Signal(u8),
}

impl Exit {
    pub fn code(self) -> u8 {
        match self {
            Self::Mismatch => 1,
            Self::BadInput => 2,
            Self::Adapter => 3,
            Self::Held => 4,
            Self::Panel => 5,
            Self::Refused => 6,
            Self::Signal(number) => 128 + number,
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Failure {
    #[serde(skip)]
    pub exit: Exit,
    pub kind: &'static str,
    pub message: String,
    pub hint: String,
}

impl Failure {
    pub fn new(
        exit: Exit,
        kind: &'static str,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Self {
        Self {
            exit,
            kind,
            message: message.into(),
            hint: hint.into(),
        }
    }

    pub fn usage(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(Exit::BadInput, "usage", message, hint)
    }

    pub fn unsupported(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(Exit::BadInput, "unsupported", message, hint)
    }

    pub fn mismatch(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(Exit::Mismatch, "mismatch", message, hint)
    }

    /// `verb` is what could not be done to the file: read, or written.
    pub fn file(name: impl Display, verb: &str, error: &io::Error) -> Self {
        let hint = "check the path, its folder's permissions and the free space";
        Self::new(
            Exit::BadInput,
            "file",
            format!("{name} cannot be {verb}: {error}"),
            hint,
        )
    }
}

impl From<DocumentError> for Failure {
    fn from(error: DocumentError) -> Self {
        let (exit, kind) = if error.harmful {
            (Exit::Refused, "refused")
        } else {
            (Exit::BadInput, "file")
        };
        Self::new(exit, kind, error.to_string(), error.hint)
    }
}

impl From<Flaw> for Failure {
    fn from(flaw: Flaw) -> Self {
        if flaw.harmful {
            PanelError::Refused(flaw)
        } else {
            PanelError::Unsupported(flaw)
        }
        .into()
    }
}

impl From<CatalogueError> for Failure {
    fn from(error: CatalogueError) -> Self {
        let hint = match &error {
            CatalogueError::Unknown { suggestions, .. } if !suggestions.is_empty() => {
                format!(
                    "did you mean {}? `epd models` searches them all",
                    suggestions.join(", or ")
                )
            }
            CatalogueError::Ambiguous { .. } => {
                "name one of them; `epd probe` tells which family yours is".to_owned()
            }
            _ => "`epd models` lists them, and searches by size, ink and controller".to_owned(),
        };
        match error {
            CatalogueError::Invalid(error) => error.into(),
            _ => Self::new(Exit::BadInput, "model", error.to_string(), hint),
        }
    }
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Self {
        let (exit, kind) = match error.kind {
            LinkErrorKind::Missing => (Exit::Adapter, "adapter_missing"),
            LinkErrorKind::Ambiguous => (Exit::Adapter, "adapter_ambiguous"),
            LinkErrorKind::Denied => (Exit::Adapter, "adapter_denied"),
            LinkErrorKind::Lost => (Exit::Adapter, "adapter_lost"),
            LinkErrorKind::Unusable => (Exit::Adapter, "adapter_unusable"),
            LinkErrorKind::Held => (Exit::Held, "adapter_held"),
            LinkErrorKind::Unsupported => (Exit::BadInput, "unsupported"),
        };
        Self::new(exit, kind, error.message, error.hint)
    }
}

impl From<PanelError> for Failure {
    fn from(error: PanelError) -> Self {
        let (exit, kind) = match error {
            PanelError::Link(error) => return error.into(),
            PanelError::NotIdle { .. } => (Exit::Panel, "busy_not_idle"),
            PanelError::NoPanel { .. } => (Exit::Panel, "no_panel"),
            PanelError::RefreshNotStarted { .. } => (Exit::Panel, "refresh_not_started"),
            PanelError::RefreshTimeout { .. } => (Exit::Panel, "refresh_timeout"),
            PanelError::BusyTimeout { .. } => (Exit::Panel, "busy_timeout"),
            PanelError::NoReadWire { .. } | PanelError::NoFlashWire { .. } => {
                (Exit::Panel, "no_read_wire")
            }
            PanelError::UnstableRead { .. } => (Exit::Panel, "unstable_read"),
            PanelError::Wiring { .. } | PanelError::DataObeyed { .. } => (Exit::Panel, "wiring"),
            PanelError::Mismatch(_) => (Exit::Mismatch, "mismatch"),
            PanelError::Unsupported(_) => (Exit::BadInput, "unsupported"),
            PanelError::Refused(_) => (Exit::Refused, "refused"),
            PanelError::Stopped(StopReason::Signal(number)) => (Exit::Signal(number), "signal"),
            PanelError::Stopped(StopReason::Timeout(_)) => (Exit::Panel, "timeout"),
        };
        Self::new(exit, kind, error.to_string(), error.hint())
    }
}

impl From<StopReason> for Failure {
    fn from(reason: StopReason) -> Self {
        PanelError::Stopped(reason).into()
    }
}
