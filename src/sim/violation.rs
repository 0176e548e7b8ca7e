//! What a real adapter or panel would not have accepted.

use std::fmt;
use std::time::Duration;

use serde::{Serialize, Serializer};

/// More than these would only repeat one cause.
const MOST_KEPT: usize = 32;

/// The rule that was broken. Scripts rely on its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ViolationKind {
    CommandWhileBusy,
    CommandWhileAsleep,
    CommandInReset,
    /// A command that acts on its data byte got none.
    MissingData,
    RefreshWithoutPower,
    RefreshWithoutLut,
    FrameLength,
    Resolution,
    OtpProgram,
    FlashWrite,
    BoosterLeftOn,
    ResetDuringRefresh,
    ResetPulse,
    WriteClock,
    ReadClock,
    PartialWord,
    Contention,
    SpiMode,
    RxOverrun,
    BadOpcode,
    /// A signal is high while the panel's supply is off.
    BackFeed,
    /// A rule of another adapter's, which its model in the tests names.
    Adapter(&'static str),
}

/// One broken rule, when it was first seen.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Violation {
    pub kind: ViolationKind,
    pub detail: String,
    /// By the simulator's clock.
    #[serde(rename = "at_ms", serialize_with = "as_milliseconds")]
    pub at: Duration,
}

/// Violations in order of first appearance, each once.
#[derive(Clone, Debug, Default)]
pub struct Violations(Vec<Violation>);

impl ViolationKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::CommandWhileBusy => "command-while-busy",
            Self::CommandWhileAsleep => "command-while-asleep",
            Self::CommandInReset => "command-in-reset",
            Self::MissingData => "missing-data",
            Self::RefreshWithoutPower => "refresh-without-power",
            Self::RefreshWithoutLut => "refresh-without-lut",
            Self::FrameLength => "frame-length",
            Self::Resolution => "resolution",
            Self::OtpProgram => "otp-program",
            Self::FlashWrite => "flash-write",
            Self::BoosterLeftOn => "booster-left-on",
            Self::ResetDuringRefresh => "reset-during-refresh",
            Self::ResetPulse => "reset-pulse",
            Self::WriteClock => "write-clock",
            Self::ReadClock => "read-clock",
            Self::PartialWord => "partial-word",
            Self::Contention => "contention",
            Self::SpiMode => "spi-mode",
            Self::RxOverrun => "rx-overrun",
            Self::BadOpcode => "bad-opcode",
            Self::BackFeed => "back-feed",
            Self::Adapter(name) => name,
        }
    }

    /// Whether it would change a panel for good.
    pub fn is_irreversible(self) -> bool {
        matches!(self, Self::OtpProgram | Self::FlashWrite)
    }
}

impl PartialEq<&str> for ViolationKind {
    fn eq(&self, name: &&str) -> bool {
        self.name() == *name
    }
}

impl Serialize for ViolationKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl fmt::Display for ViolationKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.kind, self.detail)
    }
}

fn as_milliseconds<S: Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_micros() as f64 / 1000.0)
}

impl Violations {
    pub fn add(&mut self, at: Duration, kind: ViolationKind, detail: impl Into<String>) {
        let detail = detail.into();
        let is_known = self
            .0
            .iter()
            .any(|old| old.kind == kind && old.detail == detail);
        // A flood of one kind must not hide the first of another.
        let is_first_of_kind = self.0.iter().all(|old| old.kind != kind);
        if !is_known && (self.0.len() < MOST_KEPT || is_first_of_kind) {
            self.0.push(Violation { kind, detail, at });
        }
    }

    /// Several lists as one, the earliest first.
    pub fn merged<'a>(lists: impl IntoIterator<Item = &'a Self>) -> Vec<Violation> {
        let mut all: Vec<&Violation> = lists.into_iter().flat_map(|list| &list.0).collect();
        all.sort_by_key(|violation| violation.at);
        let mut merged = Self::default();
        for violation in all {
            merged.add(violation.at, violation.kind, &violation.detail);
        }
        merged.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_burn_is_kept_however_many_came_before() {
        let mut violations = Violations::default();
        for command in 0..100 {
            let at = Duration::from_millis(command);
            violations.add(at, ViolationKind::CommandWhileBusy, command.to_string());
        }
        violations.add(Duration::from_secs(1), ViolationKind::OtpProgram, "A1");
        let all = Violations::merged([&violations]);
        let last = serde_json::to_string(all.last().unwrap()).unwrap();
        assert_eq!(
            last,
            r#"{"kind":"otp-program","detail":"A1","at_ms":1000.0}"#
        );
        assert_eq!(all.len(), MOST_KEPT + 1);
    }
}
