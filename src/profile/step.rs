//! One step of a sequence, as written and as run.

use serde::Deserialize;

use super::template::Template;
use crate::bus::{Chips, Level};
use crate::document::hex::Byte;
use crate::document::{Flaw, require};

pub const MAX_DELAY_MS: u32 = 10_000;
pub const MAX_TIMEOUT_MS: u32 = 600_000;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "WrittenStep")]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    New,
    Previous,
    Fill(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub kind: WaitKind,
    /// The level that means busy, where it is not the controller's.
    pub busy: Option<Level>,
    pub poll: Option<u8>,
    pub timeout_ms: Option<u32>,
}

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

/// A step's table in a file.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WrittenStep {
    send: Option<String>,
    wait: Option<WaitKind>,
    delay: Option<u32>,
    reset: Option<Vec<u32>>,
    read: Option<String>,
    run: Option<String>,
    to: Option<Chips>,
    plane: Option<String>,
    previous: Option<bool>,
    fill: Option<Byte>,
    window: Option<bool>,
    busy: Option<Level>,
    poll: Option<Byte>,
    timeout_ms: Option<u32>,
    name: Option<String>,
}

impl WrittenStep {
    /// The name of the sequence that stands in for this step, if it is a `run`.
    pub fn sequence(&self) -> Result<Option<&str>, Flaw> {
        self.check_keys()?;
        Ok(self.run.as_deref())
    }

    fn check_keys(&self) -> Result<(), Flaw> {
        let actions = [
            ("send", self.send.is_some()),
            ("wait", self.wait.is_some()),
            ("delay", self.delay.is_some()),
            ("reset", self.reset.is_some()),
            ("read", self.read.is_some()),
            ("run", self.run.is_some()),
        ];
        let count = actions.iter().filter(|(_, given)| *given).count();
        let hint = "give each step one of send, wait, delay, reset, read and run";
        require(count == 1, format!("this step has {count} actions"), hint)?;
        let names_value = self
            .read
            .as_deref()
            .is_some_and(|read| read != "temperature");
        let options = [
            (
                "to",
                self.to.is_some(),
                "send",
                self.send.is_some() || names_value,
            ),
            ("plane", self.plane.is_some(), "send", self.send.is_some()),
            (
                "previous",
                self.previous.is_some(),
                "plane",
                self.plane.is_some(),
            ),
            ("fill", self.fill.is_some(), "plane", self.plane.is_some()),
            (
                "window",
                self.window.is_some(),
                "plane",
                self.plane.is_some(),
            ),
            ("busy", self.busy.is_some(), "wait", self.wait.is_some()),
            ("poll", self.poll.is_some(), "wait", self.wait.is_some()),
            (
                "timeout_ms",
                self.timeout_ms.is_some(),
                "wait",
                self.wait.is_some(),
            ),
            (
                "name",
                self.name.is_some(),
                "the read of a command",
                names_value,
            ),
        ];
        match options
            .iter()
            .find(|(_, given, _, allowed)| *given && !allowed)
        {
            Some((key, _, owner, _)) => Err(Flaw::new(
                format!("`{key}` has no meaning in this step"),
                format!("it goes with {owner}"),
            )),
            None => Ok(()),
        }
    }

    fn into_send(self, text: String) -> Result<Step, Flaw> {
        let bytes = Template::try_from(text)?;
        let content = match (self.previous.unwrap_or(false), self.fill) {
            (false, None) => Content::New,
            (true, None) => Content::Previous,
            (false, Some(Byte(byte))) => Content::Fill(byte),
            (true, Some(_)) => {
                return Err(Flaw::new(
                    "a plane cannot be both `previous` and `fill`",
                    "keep one",
                ));
            }
        };
        require(
            self.plane.is_none() || bytes.fixed_data().is_empty(),
            "extra data would give this plane the wrong length",
            "with `plane`, send only the command byte",
        )?;
        let window = self.window.unwrap_or(false);
        let plane = self.plane.map(|name| PlaneUse {
            name,
            content,
            window,
        });
        Ok(Step::Send(Send {
            chips: self.to,
            bytes,
            plane,
        }))
    }

    fn into_read(self, text: String) -> Result<Step, Flaw> {
        if text == "temperature" {
            return Ok(Step::ReadTemperature);
        }
        let hint = r#"write { read = "temperature" } or { read = "2F", name = "id" }"#;
        let name = self
            .name
            .ok_or_else(|| Flaw::new("this read needs a `name`", hint))?;
        let chip = self.to.unwrap_or(Chips::First);
        require(
            chip != Chips::Both,
            "two chips cannot answer at once",
            "read from cs0 or cs1",
        )?;
        Ok(Step::Read {
            command: Byte::try_from(text)?.0,
            name,
            chip,
        })
    }
}

impl TryFrom<WrittenStep> for Step {
    type Error = Flaw;

    fn try_from(mut step: WrittenStep) -> Result<Self, Flaw> {
        step.check_keys()?;
        let mut times = step.delay.iter().chain(step.reset.iter().flatten());
        if let Some(ms) = times.find(|ms| **ms > MAX_DELAY_MS) {
            let message = format!("{ms} ms is over the limit of {MAX_DELAY_MS} ms");
            return Err(Flaw::new(message, "wait for BUSY instead"));
        }
        if let Some(text) = step.send.take() {
            step.into_send(text)
        } else if let Some(text) = step.read.take() {
            step.into_read(text)
        } else if let Some(ms) = step.delay {
            Ok(Self::Delay(ms))
        } else if let Some(kind) = step.wait {
            step.timeout_ms.map(check_timeout).transpose()?;
            let poll = step.poll.map(|byte| byte.0);
            Ok(Self::Wait(Wait {
                kind,
                busy: step.busy,
                poll,
                timeout_ms: step.timeout_ms,
            }))
        } else if let Some(times) = step.reset {
            let has_pulses = (3..=21).contains(&times.len()) && times.len() % 2 == 1;
            require(
                has_pulses && times.iter().skip(1).step_by(2).all(|low| *low > 0),
                format!("{times:?} is not a reset"),
                "give milliseconds of high, low, high, for up to ten pulses: [10, 2, 10]",
            )?;
            Ok(Self::Reset(times))
        } else {
            Err(Flaw::new(
                "`run` cannot be used here",
                "write the steps out",
            ))
        }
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
