//! Every error, as a kind, a message and a hint. The kind decides the exit code.

use std::error::Error;
use std::fmt::Display;
use std::io;

use serde::Serialize;

use crate::display::DisplayError;
use crate::document::{DocumentError, Flaw};
use crate::link::{LinkError, LinkErrorKind};
use crate::panel::{PanelError, StopReason};
use crate::profile::catalogue::CatalogueError;

const FILE_HINT: &str = "check the path, its folder's permissions and the free space";

/// The cause of a failure, as far as a script cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&'static str")]
pub enum Kind {
    Mismatch,
    Violation,
    Usage,
    Image,
    Model,
    File,
    Unsupported,
    AdapterMissing,
    AdapterAmbiguous,
    AdapterDenied,
    AdapterLost,
    AdapterUnusable,
    Camera,
    AdapterHeld,
    BusyNotIdle,
    NoPanel,
    BusyTimeout,
    RefreshNotStarted,
    RefreshTimeout,
    NoReadWire,
    UnstableRead,
    Wiring,
    Timeout,
    Refused,
    Signal(u8),
}

impl Kind {
    /// The name in JSON and JUnit, and the exit code. Both are stable.
    fn contract(self) -> (&'static str, u8) {
        match self {
            Self::Mismatch => ("mismatch", 1),
            Self::Violation => ("violation", 1),
            Self::Usage => ("usage", 2),
            Self::Image => ("image", 2),
            Self::Model => ("model", 2),
            Self::File => ("file", 2),
            Self::Unsupported => ("unsupported", 2),
            Self::AdapterMissing => ("adapter_missing", 3),
            Self::AdapterAmbiguous => ("adapter_ambiguous", 3),
            Self::AdapterDenied => ("adapter_denied", 3),
            Self::AdapterLost => ("adapter_lost", 3),
            Self::AdapterUnusable => ("adapter_unusable", 3),
            Self::Camera => ("camera", 3),
            Self::AdapterHeld => ("adapter_held", 4),
            Self::BusyNotIdle => ("busy_not_idle", 5),
            Self::NoPanel => ("no_panel", 5),
            Self::BusyTimeout => ("busy_timeout", 5),
            Self::RefreshNotStarted => ("refresh_not_started", 5),
            Self::RefreshTimeout => ("refresh_timeout", 5),
            Self::NoReadWire => ("no_read_wire", 5),
            Self::UnstableRead => ("unstable_read", 5),
            Self::Wiring => ("wiring", 5),
            Self::Timeout => ("timeout", 5),
            Self::Refused => ("refused", 6),
            Self::Signal(number) => ("signal", 128 + number),
        }
    }

    pub fn name(self) -> &'static str {
        self.contract().0
    }

    /// A higher one is more severe.
    pub fn exit_code(self) -> u8 {
        self.contract().1
    }

    /// Whether the panel is at fault, and not the lab around it.
    pub fn blames_panel(self) -> bool {
        matches!(self.exit_code(), 1 | 5)
    }
}

impl From<Kind> for &'static str {
    fn from(kind: Kind) -> Self {
        kind.name()
    }
}

/// An error as users and scripts see it. Commands also raise their own errors as one.
#[derive(Clone, Debug, Serialize, thiserror::Error)]
#[error("{message}")]
pub struct Failure {
    pub kind: Kind,
    pub message: String,
    pub hint: String,
}

impl Failure {
    pub fn new(kind: Kind, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            hint: hint.into(),
        }
    }

    pub fn usage(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(Kind::Usage, message, hint)
    }

    pub fn unsupported(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(Kind::Unsupported, message, hint)
    }

    pub fn mismatch(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(Kind::Mismatch, message, hint)
    }

    pub fn unwritable(name: impl Display, error: &io::Error) -> Self {
        let message = format!("{name} cannot be written: {error}");
        Self::new(Kind::File, message, FILE_HINT)
    }

    /// The one place where an error gets its kind and its hint: from its first typed cause.
    /// Any context that a command has added goes in front of that cause's message.
    pub fn of(error: &anyhow::Error) -> Self {
        let mut context = String::new();
        for cause in error.chain() {
            if let Some(failure) = of_cause(cause) {
                return Self {
                    message: context + &failure.message,
                    ..failure
                };
            }
            context += &format!("{cause}: ");
        }
        Self::usage(format!("{error:#}"), "see `epd --help`")
    }
}

fn of_cause(cause: &(dyn Error + 'static)) -> Option<Failure> {
    if let Some(failure) = cause.downcast_ref::<Failure>() {
        Some(failure.clone())
    } else if let Some(error) = cause.downcast_ref() {
        Some(of_display(error))
    } else if let Some(error) = cause.downcast_ref() {
        Some(of_panel(error))
    } else if let Some(error) = cause.downcast_ref() {
        Some(of_link(error))
    } else if let Some(error) = cause.downcast_ref() {
        Some(of_catalogue(error))
    } else if let Some(error) = cause.downcast_ref() {
        Some(of_document(error))
    } else if let Some(flaw) = cause.downcast_ref() {
        Some(of_flaw(flaw))
    } else if let Some(reason) = cause.downcast_ref::<StopReason>() {
        Some(of_panel(&PanelError::Stopped(*reason)))
    } else {
        let error = cause.downcast_ref::<io::Error>()?;
        Some(Failure::new(Kind::File, error.to_string(), FILE_HINT))
    }
}

fn of_display(error: &DisplayError) -> Failure {
    let (kind, hint) = match error {
        DisplayError::Panel(error) => return of_panel(error),
        DisplayError::RefreshTime(_) => (
            Kind::Mismatch,
            "check the model, the temperature and the supply; --expect-refresh says what to accept",
        ),
        DisplayError::WrongPicture(_) => (
            Kind::Mismatch,
            "compare the profile's planes and addressing with the datasheet; --preview saves the glass",
        ),
        DisplayError::StaleRecord(_) => (
            Kind::File,
            "make it writable or delete it, or always use another folder through XDG_STATE_HOME",
        ),
    };
    Failure::new(kind, error.to_string(), hint)
}

fn of_panel(error: &PanelError) -> Failure {
    let kind = match error {
        PanelError::Link(error) => return of_link(error),
        PanelError::NotIdle { .. } => Kind::BusyNotIdle,
        PanelError::NoPanel { .. } => Kind::NoPanel,
        PanelError::RefreshNotStarted { .. } => Kind::RefreshNotStarted,
        PanelError::RefreshTimeout { .. } => Kind::RefreshTimeout,
        PanelError::BusyTimeout { .. } => Kind::BusyTimeout,
        PanelError::NoReadWire { .. } | PanelError::NoFlashWire { .. } => Kind::NoReadWire,
        PanelError::UnstableRead { .. } => Kind::UnstableRead,
        PanelError::Wiring { .. } | PanelError::DataObeyed { .. } => Kind::Wiring,
        PanelError::Mismatch(_) => Kind::Mismatch,
        PanelError::Unsupported(_) => Kind::Unsupported,
        PanelError::Refused(_) => Kind::Refused,
        PanelError::Stopped(StopReason::Signal(number)) => Kind::Signal(*number),
        PanelError::Stopped(StopReason::Timeout(_)) => Kind::Timeout,
    };
    Failure::new(kind, error.to_string(), error.hint())
}

fn of_link(error: &LinkError) -> Failure {
    let kind = match error.kind {
        LinkErrorKind::Missing => Kind::AdapterMissing,
        LinkErrorKind::Ambiguous => Kind::AdapterAmbiguous,
        LinkErrorKind::Denied => Kind::AdapterDenied,
        LinkErrorKind::Lost => Kind::AdapterLost,
        LinkErrorKind::Unusable => Kind::AdapterUnusable,
        LinkErrorKind::Held => Kind::AdapterHeld,
        LinkErrorKind::Unsupported => Kind::Unsupported,
    };
    Failure::new(kind, &error.message, &error.hint)
}

fn of_catalogue(error: &CatalogueError) -> Failure {
    let hint = match error {
        CatalogueError::Invalid(error) => return of_document(error),
        CatalogueError::Unknown { suggestions, .. } if suggestions.is_empty() => {
            "`epd models` lists them, and searches by size, ink and controller".to_owned()
        }
        CatalogueError::Unknown { suggestions, .. } => format!(
            "did you mean {}? `epd models` searches them all",
            suggestions.join(", or ")
        ),
        CatalogueError::Ambiguous { .. } => {
            "name one of them; `epd probe` tells which family yours is".to_owned()
        }
    };
    Failure::new(Kind::Model, error.to_string(), hint)
}

fn of_document(error: &DocumentError) -> Failure {
    let kind = if error.harmful {
        Kind::Refused
    } else {
        Kind::File
    };
    Failure::new(kind, error.to_string(), &error.hint)
}

fn of_flaw(flaw: &Flaw) -> Failure {
    let kind = if flaw.harmful {
        Kind::Refused
    } else {
        Kind::Unsupported
    };
    Failure::new(kind, &flaw.message, &flaw.hint)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn context_goes_before_the_cause_which_keeps_its_kind_and_hint() {
        let cause = DisplayError::Panel(LinkError::held("sim", None).into());
        let failure = Failure::of(&anyhow::Error::new(cause).context("bench a"));
        assert_eq!(failure.message, "bench a: sim is held by another process");
        assert_eq!(failure.kind.exit_code(), 4);
        assert!(failure.hint.contains("--wait"));
    }
}
