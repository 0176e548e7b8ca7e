//! What a run has confirmed, step by step.

use serde::Serialize;

/// How a check came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Passed,
    Failed,
    /// Not possible with this panel or wiring, and not demanded.
    Skipped,
}

/// One thing that a run tried to confirm. Scripts rely on its name.
#[derive(Clone, Debug, Serialize)]
pub struct Check {
    pub name: &'static str,
    pub result: Verdict,
    pub detail: String,
}

/// One entry a name, however often a soak test repeats it. A failure is never overwritten.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Checks(Vec<Check>);

impl Checks {
    pub fn record(&mut self, name: &'static str, result: Verdict, detail: impl Into<String>) {
        let check = Check {
            name,
            result,
            detail: detail.into(),
        };
        match self.0.iter_mut().find(|old| old.name == name) {
            Some(old) if old.result == Verdict::Failed => {}
            Some(old) => *old = check,
            None => self.0.push(check),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Check> {
        self.0.iter()
    }
}
