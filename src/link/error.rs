//! Why an adapter cannot be opened or used.

use std::fmt::Display;

/// The cause of a [`LinkError`], for callers that act on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkErrorKind {
    /// No such adapter is attached.
    Missing,
    /// Several adapters match.
    Ambiguous,
    /// The operating system gives no access to it.
    Denied,
    /// It went away, or stopped answering.
    Lost,
    /// It is there, but is not something that can drive a panel.
    Unusable,
    /// Another process has it.
    Held,
    /// The wiring or the operation asked for is not possible on this adapter.
    Unsupported,
}

/// What went wrong with an adapter, and what to try.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct LinkError {
    pub kind: LinkErrorKind,
    pub message: String,
    pub hint: String,
}

impl LinkError {
    pub fn new(kind: LinkErrorKind, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            hint: hint.into(),
        }
    }

    pub fn unsupported(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(LinkErrorKind::Unsupported, message, hint)
    }

    pub fn unusable(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::new(LinkErrorKind::Unusable, message, hint)
    }

    /// `holder` names the process that has the adapter, if that is known.
    pub fn held(adapter: impl Display, holder: Option<String>) -> Self {
        let holder = holder.as_deref().unwrap_or("another process");
        Self::new(
            LinkErrorKind::Held,
            format!("{adapter} is held by {holder}"),
            "stop that process, or queue for the adapter with --wait SECS",
        )
    }

    pub fn lost(cause: impl Display) -> Self {
        Self::new(
            LinkErrorKind::Lost,
            format!("the adapter was unplugged or stopped answering: {cause}"),
            "check the USB cable and any hub, then run again; that also resets the panel",
        )
    }
}
