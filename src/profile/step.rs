//! One step of a sequence.

use serde::Deserialize;

use super::template::Template;
use crate::bus::{Chips, Level};
use crate::document::{Flaw, require};

pub const MAX_DELAY_MS: u32 = 10_000;
pub const MAX_TIMEOUT_MS: u32 = 600_000;

/// One thing that a sequence does on the wires.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Milliseconds of high, low, high, and so on.
    Reset(Vec<u32>),
    Delay(u32),
    Send(Send),
    Wait(Wait),
    /// Sets `{temperature}`, in whole degrees.
    ReadTemperature,
    /// Sets `{name}` to the first byte of the answer to a command.
    Read {
        command: u8,
        name: String,
        chip: Chips,
    },
}

/// A command and its data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Send {
    /// None stands for every chip of the panel.
    pub chips: Option<Chips>,
    pub bytes: Template,
    pub plane: Option<PlaneUse>,
}

/// A plane, sent as a command's data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneUse {
    pub name: String,
    pub content: Content,
    /// Only the changed window is sent.
    pub window: bool,
}

/// What a plane holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    New,
    Previous,
    Fill(u8),
}

/// A wait on BUSY.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub kind: WaitKind,
    /// The level that means busy, where it is not the controller's.
    pub busy: Option<Level>,
    pub poll: Option<u8>,
    pub timeout_ms: Option<u32>,
}

/// What a wait expects of BUSY.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum WaitKind {
    /// Until BUSY is released, if it is asserted at all.
    Idle,
    /// BUSY asserts and releases, which shows that commands arrive.
    Pulse,
    PowerOn,
    Refresh,
}

impl Wait {
    pub fn new(kind: WaitKind) -> Self {
        Self {
            kind,
            busy: None,
            poll: None,
            timeout_ms: None,
        }
    }
}

impl Step {
    /// A fixed command to every chip.
    pub fn send(command: u8, data: &[u8]) -> Self {
        Self::Send(Send {
            chips: None,
            bytes: Template::new(command, data),
            plane: None,
        })
    }

    pub fn as_send(&self) -> Option<&Send> {
        match self {
            Self::Send(send) => Some(send),
            _ => None,
        }
    }

    pub fn plane(&self) -> Option<&PlaneUse> {
        self.as_send()?.plane.as_ref()
    }

    pub fn is_wait(&self, kind: WaitKind) -> bool {
        matches!(self, Self::Wait(wait) if wait.kind == kind)
    }
}

pub fn check_timeout(ms: u32) -> Result<(), Flaw> {
    let hint = format!("give 1 to {MAX_TIMEOUT_MS} ms");
    require(
        (1..=MAX_TIMEOUT_MS).contains(&ms),
        format!("a timeout of {ms} ms is unusable"),
        &hint,
    )
}
