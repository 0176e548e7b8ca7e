//! A step as it stands in a file, and its translation into a [`Step`].

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::step::{Content, MAX_DELAY_MS, PlaneUse, Send, Step, Wait, WaitKind, check_timeout};
use super::template::Template;
use crate::bus::{Chips, Level};
use crate::document::hex::Byte;
use crate::document::{Flaw, require};

/// A step's table in a file: one action, and the options that go with it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RawStep {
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

impl RawStep {
    /// The name of the sequence that stands in for this step, if it is a `run`.
    pub fn sequence(&self) -> Result<Option<&str>, Flaw> {
        self.check_keys()?;
        Ok(self.run.as_deref())
    }

    pub fn to_step(&self) -> Result<Step, Flaw> {
        self.check_keys()?;
        if let Some(text) = &self.send {
            self.to_send(text)
        } else if let Some(text) = &self.read {
            self.to_read(text)
        } else if let Some(ms) = self.delay {
            check_delay(ms)?;
            Ok(Step::Delay(ms))
        } else if let Some(kind) = self.wait {
            self.to_wait(kind)
        } else if let Some(times) = &self.reset {
            check_reset(times)?;
            Ok(Step::Reset(times.clone()))
        } else {
            let message = "`run` cannot be used here";
            Err(Flaw::new(message, "write the steps out"))
        }
    }

    fn check_keys(&self) -> Result<(), Flaw> {
        let actions = [
            self.send.is_some(),
            self.wait.is_some(),
            self.delay.is_some(),
            self.reset.is_some(),
            self.read.is_some(),
            self.run.is_some(),
        ];
        let count = actions.iter().filter(|given| **given).count();
        let hint = "give each step one of send, wait, delay, reset, read and run";
        require(count == 1, format!("this step has {count} actions"), hint)?;

        let reads_command = self.read.as_ref().is_some_and(|read| read != "temperature");
        if self.send.is_none() && !reads_command {
            refuse("to", &self.to, "send")?;
        }
        if self.send.is_none() {
            refuse("plane", &self.plane, "send")?;
        }
        if self.plane.is_none() {
            refuse("previous", &self.previous, "plane")?;
            refuse("fill", &self.fill, "plane")?;
            refuse("window", &self.window, "plane")?;
        }
        if self.wait.is_none() {
            refuse("busy", &self.busy, "wait")?;
            refuse("poll", &self.poll, "wait")?;
            refuse("timeout_ms", &self.timeout_ms, "wait")?;
        }
        if !reads_command {
            refuse("name", &self.name, "the read of a command")?;
        }
        Ok(())
    }

    fn to_send(&self, text: &str) -> Result<Step, Flaw> {
        let bytes = Template::try_from(text.to_owned())?;
        let mut plane = None;
        if let Some(name) = &self.plane {
            plane = Some(PlaneUse {
                name: name.clone(),
                content: self.content()?,
                window: self.window == Some(true),
            });
            require(
                bytes.fixed_data().is_empty(),
                "extra data would give this plane the wrong length",
                "with `plane`, send only the command byte",
            )?;
        }
        Ok(Step::Send(Send {
            chips: self.to,
            bytes,
            plane,
        }))
    }

    fn content(&self) -> Result<Content, Flaw> {
        let is_previous = self.previous == Some(true);
        match self.fill {
            Some(_) if is_previous => {
                let message = "a plane cannot be both `previous` and `fill`";
                Err(Flaw::new(message, "keep one"))
            }
            Some(Byte(byte)) => Ok(Content::Fill(byte)),
            None if is_previous => Ok(Content::Previous),
            None => Ok(Content::New),
        }
    }

    fn to_read(&self, text: &str) -> Result<Step, Flaw> {
        if text == "temperature" {
            return Ok(Step::ReadTemperature);
        }
        let Some(name) = self.name.clone() else {
            let hint = r#"write { read = "temperature" } or { read = "2F", name = "id" }"#;
            return Err(Flaw::new("this read needs a `name`", hint));
        };
        let chip = self.to.unwrap_or(Chips::First);
        require(
            chip != Chips::Both,
            "two chips cannot answer at once",
            "read from cs0 or cs1",
        )?;
        Ok(Step::Read {
            command: Byte::try_from(text.to_owned())?.0,
            name,
            chip,
        })
    }

    fn to_wait(&self, kind: WaitKind) -> Result<Step, Flaw> {
        if let Some(ms) = self.timeout_ms {
            check_timeout(ms)?;
        }
        Ok(Step::Wait(Wait {
            kind,
            busy: self.busy,
            poll: self.poll.map(|byte| byte.0),
            timeout_ms: self.timeout_ms,
        }))
    }
}

/// For controllers' files, whose steps need no places and run no sequences.
impl<'de> Deserialize<'de> for Step {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = RawStep::deserialize(deserializer)?;
        raw.to_step().map_err(D::Error::custom)
    }
}

/// Fails if an option is given without the key that it goes with.
fn refuse<T>(key: &str, value: &Option<T>, goes_with: &str) -> Result<(), Flaw> {
    if value.is_none() {
        return Ok(());
    }
    Err(Flaw::new(
        format!("`{key}` has no meaning in this step"),
        format!("it goes with {goes_with}"),
    ))
}

fn check_delay(ms: u32) -> Result<(), Flaw> {
    let message = format!("{ms} ms is over the limit of {MAX_DELAY_MS} ms");
    require(ms <= MAX_DELAY_MS, message, "wait for BUSY instead")
}

fn check_reset(times: &[u32]) -> Result<(), Flaw> {
    for ms in times {
        check_delay(*ms)?;
    }
    let has_pulses = (3..=21).contains(&times.len()) && times.len() % 2 == 1;
    let mut low_times = times.iter().skip(1).step_by(2);
    require(
        has_pulses && low_times.all(|ms| *ms > 0),
        format!("{times:?} is not a reset"),
        "give milliseconds of high, low, high, for up to ten pulses: [10, 2, 10]",
    )
}
