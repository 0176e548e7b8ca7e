//! The steps of a profile in the making.

use std::time::Duration;

use super::role::Role;
use crate::bus::Chips;
use crate::profile::step::WaitKind;

/// One line of the steps that will be written.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Reset(Reset),
    /// In milliseconds.
    Delay(u32),
    Wait(Wait),
    Send(Send),
    /// One of the controller's own sequences.
    Run(String),
    /// A comment on a line of its own.
    Remark(String),
}

/// Pulses of RST.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reset {
    /// Milliseconds of high, low, high, and so on.
    pub times: Vec<u32>,
    pub is_measured: bool,
}

/// A wait for BUSY.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub kind: WaitKind,
    /// How long BUSY was asserted, where that was measured.
    pub busy: Option<Duration>,
    /// The capture has no wait here.
    pub is_added: bool,
}

/// A command and its data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Send {
    pub chips: Chips,
    pub code: u8,
    pub data: Vec<u8>,
    pub role: Role,
    /// What stands for the data, once it is known to be a plane.
    pub plane: Option<PlaneUse>,
}

/// A plane that takes the place of a command's data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneUse {
    pub name: String,
    /// The byte that is sent in place of the picture.
    pub fill: Option<u8>,
}

impl Action {
    pub fn send(&self) -> Option<&Send> {
        match self {
            Self::Send(send) => Some(send),
            _ => None,
        }
    }

    pub fn role(&self) -> Option<Role> {
        self.send().map(|send| send.role)
    }

    pub fn is(&self, role: Role) -> bool {
        self.role() == Some(role)
    }

    pub fn is_reset(&self) -> bool {
        matches!(self, Self::Reset(_))
    }

    /// Whether it only lets time pass.
    pub fn is_pause(&self) -> bool {
        matches!(self, Self::Delay(_) | Self::Wait(_))
    }
}

impl Send {
    /// The byte that all its data consists of.
    pub fn constant(&self) -> Option<u8> {
        let first = *self.data.first()?;
        self.data.iter().all(|byte| *byte == first).then_some(first)
    }
}

/// How many actions at the start of a list only let time pass.
pub fn leading_pauses(actions: &[Action]) -> usize {
    actions
        .iter()
        .take_while(|action| action.is_pause())
        .count()
}

/// Removes the actions that are marked, and returns whether there were any.
pub fn remove_marked(actions: &mut Vec<Action>, marked: &[bool]) -> bool {
    let mut marks = marked.iter();
    actions.retain(|_| marks.next() != Some(&true));
    marked.contains(&true)
}
