//! Rules about a list of steps as a whole.

use crate::document::{Flaw, require};
use crate::profile::step::{Step, WaitKind};

const MAX_TOTAL_DELAY_MS: u32 = 300_000;
const MAX_WAITS: usize = 200;

/// A flaw in a list of steps.
pub struct StepFlaw {
    /// The step at fault, if it is a single one.
    pub index: Option<usize>,
    pub flaw: Flaw,
}

impl StepFlaw {
    pub fn at(index: usize, flaw: Flaw) -> Self {
        let index = Some(index);
        Self { index, flaw }
    }
}

impl From<Flaw> for StepFlaw {
    fn from(flaw: Flaw) -> Self {
        Self { index: None, flaw }
    }
}

/// Rest runs on every way out, so it cannot depend on a picture or a reading.
pub fn check_rest(steps: &[Step]) -> Result<(), StepFlaw> {
    if let Some(index) = steps.iter().position(|step| !is_fixed(step)) {
        let hint = r#"use only fixed commands, delays, resets and { wait = "idle" }"#;
        let flaw = Flaw::new("this step cannot be part of `rest`", hint);
        return Err(StepFlaw::at(index, flaw));
    }
    require(
        steps.iter().any(|step| step.as_send().is_some()),
        "`rest` sends nothing",
        "leave it out to use the controller's",
    )?;
    Ok(())
}

fn is_fixed(step: &Step) -> bool {
    match step {
        Step::Send(send) => send.plane.is_none() && send.bytes.names().next().is_none(),
        Step::Wait(wait) => wait.kind == WaitKind::Idle,
        Step::Reset(_) | Step::Delay(_) => true,
        Step::Read { .. } | Step::ReadTemperature => false,
    }
}

/// Bounds how long a list of steps can take, besides the waits, which have their own limits.
pub fn check_duration(steps: &[Step]) -> Result<(), Flaw> {
    let mut delay_ms = 0;
    let mut waits = 0;
    for step in steps {
        match step {
            Step::Delay(ms) => delay_ms += ms,
            Step::Reset(times) => delay_ms += times.iter().sum::<u32>(),
            Step::Wait(_) => waits += 1,
            _ => {}
        }
    }
    require(
        delay_ms <= MAX_TOTAL_DELAY_MS,
        format!("the delays add up to {delay_ms} ms, over the limit of {MAX_TOTAL_DELAY_MS} ms"),
        "wait for BUSY instead",
    )?;
    require(
        waits <= MAX_WAITS,
        format!("{waits} waits are more than {MAX_WAITS}"),
        "shorten the sequence",
    )
}
