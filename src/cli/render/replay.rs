//! The sections of a replay's report.

use std::collections::BTreeMap;

use serde::Serialize;

use super::report::Section;
use super::table::Table;
use crate::profile::Profile;
use crate::replay::{Difference, Entry, EntryKind, Finding, Inferred, Likeness, Replay, Ruling};

/// Longer data is cut short in the text, and is whole in JSON.
const MOST_SHOWN_BYTES: usize = 8;
/// Keeps a report within memory. `--trace` has every event.
const MOST_LISTED: usize = 10_000;

/// Every event, and the times that were measured.
#[derive(Serialize)]
pub struct Listing {
    events: Vec<Entry>,
    events_left_out: usize,
}

/// The capture beside the profile of the model that was named.
#[derive(Serialize)]
pub struct Comparison<'a> {
    model: &'a str,
    controller: &'a str,
    mode: Option<&'a str>,
    differences: &'a [Difference],
}

/// The panel that the traffic suggests.
#[derive(Serialize)]
pub struct Suggestion<'a> {
    family: &'a str,
    controller: &'a str,
    #[serde(flatten)]
    panel: Option<&'a Inferred>,
    closest: Vec<Likeness>,
}

/// What the simulated controller made of it.
#[derive(Serialize)]
pub struct Verdicts<'a> {
    refreshes: u32,
    planes_only: bool,
    violations: &'a [Finding],
    /// The kinds of violation that the capture cannot show, under each reason.
    #[serde(skip)]
    not_judged: BTreeMap<&'static str, Vec<&'static str>>,
}

impl Listing {
    pub fn of(mut events: Vec<Entry>) -> Self {
        let events_left_out = events.len().saturating_sub(MOST_LISTED);
        events.truncate(MOST_LISTED);
        Self {
            events,
            events_left_out,
        }
    }
}

impl Section for Listing {
    fn text(&self) -> String {
        let has_times = self.events.iter().any(|entry| entry.at_ms.is_some());
        let has_two_chips = self
            .events
            .iter()
            .any(|entry| matches!(&entry.kind, EntryKind::Command { to, .. } if to != "cs0"));
        let mut table = Table::default();
        let heading = ["No.", "Time (ms)", "Event", "Bytes", "Data", "Meaning"];
        let rows = self.events.iter().map(|entry| row(entry, has_two_chips));
        for cells in [heading.map(str::to_owned)].into_iter().chain(rows) {
            let mut cells = cells.to_vec();
            if !has_times {
                cells.remove(1);
            }
            table.add(cells);
        }
        let mut text = format!("\n{table}");
        if self.events_left_out > 0 {
            text += &format!(
                "... and {} more, which --trace saves.\n",
                self.events_left_out
            );
        }
        text + "\n"
    }
}

fn row(entry: &Entry, names_chip: bool) -> [String; 6] {
    let number = entry
        .number
        .map(|number| number.to_string())
        .unwrap_or_default();
    let time = entry
        .at_ms
        .map(|ms| format!("{ms:9.3}"))
        .unwrap_or_default();
    let lasts = entry.duration_ms.map(|ms| format!(" for {ms:.3} ms"));
    let (event, meaning) = match &entry.kind {
        EntryKind::Command {
            to,
            command,
            name,
            bytes,
            data,
            is_read,
            count,
        } => {
            let event = if names_chip {
                format!("{to} {command}")
            } else {
                command.clone()
            };
            let mut meaning = name.clone().unwrap_or_else(|| "undocumented".to_owned());
            if *count > 1 {
                meaning += &format!(", {count} times");
            }
            let mut data = shortened(data.as_deref().unwrap_or_default());
            if *is_read {
                data.insert_str(0, "<- ");
            }
            return [number, time, event, bytes.to_string(), data, meaning];
        }
        EntryKind::Reset => ("reset", format!("RST low{}", lasts.unwrap_or_default())),
        EntryKind::Busy { .. } if entry.at_ms.is_none() => ("busy", "wait for BUSY".to_owned()),
        EntryKind::Busy { .. } => {
            let lasts = lasts.unwrap_or_else(|| ", beyond the capture".to_owned());
            ("busy", format!("BUSY asserted{lasts}"))
        }
        EntryKind::Delay => (
            "delay",
            format!("{} ms", entry.duration_ms.unwrap_or_default()),
        ),
        EntryKind::PartialWord { bits } => ("?", format!("only {bits} bits of a byte")),
    };
    [
        number,
        time,
        event.to_owned(),
        String::new(),
        String::new(),
        meaning,
    ]
}

fn shortened(spaced_hex: &str) -> String {
    match spaced_hex.get(..3 * MOST_SHOWN_BYTES) {
        Some(start) => format!("{start}..."),
        None => spaced_hex.to_owned(),
    }
}

impl<'a> Comparison<'a> {
    pub fn of(profile: &'a Profile, replay: &'a Replay) -> Self {
        Self {
            model: &profile.name,
            controller: &profile.controller.id,
            mode: replay.mode.as_deref(),
            differences: &replay.differences,
        }
    }
}

impl Section for Comparison<'_> {
    fn text(&self) -> String {
        let subject = format!("mode {} of {}", self.mode.unwrap_or_default(), self.model);
        if self.differences.is_empty() {
            return format!("Up to the refresh, it sends the same values as {subject}.\n");
        }
        let has_two_chips = self
            .differences
            .iter()
            .any(|difference| difference.to != "cs0");
        let mut table = Table::with_heading(["Command", "Capture", "Profile", "Meaning"]);
        for difference in self.differences {
            let Difference { to, command, .. } = difference;
            let command = if has_two_chips {
                format!("{to} {command}")
            } else {
                command.clone()
            };
            table.add([
                &command,
                difference.captured.as_deref().unwrap_or("not sent"),
                difference.profile.as_deref().unwrap_or("not sent"),
                difference.name.as_deref().unwrap_or("undocumented"),
            ]);
        }
        format!("It differs from {subject}:\n{table}\n")
    }
}

impl<'a> Suggestion<'a> {
    pub fn of(replay: &'a Replay, closest: Vec<Likeness>) -> Self {
        Self {
            family: &replay.controller.family,
            controller: &replay.controller.id,
            panel: replay.inferred.as_ref(),
            closest,
        }
    }
}

impl Section for Suggestion<'_> {
    fn text(&self) -> String {
        let mut text = format!(
            "It looks like the {} family ({})",
            self.family, self.controller
        );
        if let Some(Inferred {
            width,
            height,
            inks,
        }) = self.panel
        {
            let inks: Vec<&str> = inks.iter().map(|ink| ink.name()).collect();
            text += &format!(", {width}x{height}, {}", inks.join(" "));
        }
        if self.closest.is_empty() {
            return text + ". No built-in model is like it.\n";
        }
        let mut table = Table::default();
        for one in &self.closest {
            let percent = format!("{:.0}%", 100.0 * one.likeness);
            table.add([&one.model, &one.mode, &percent, &one.description]);
        }
        format!("{text}. The closest models are:\n{table}\n")
    }
}

impl<'a> Verdicts<'a> {
    pub fn of(replay: &'a Replay) -> Self {
        let mut not_judged: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for rule in &replay.rules {
            if let Ruling::NotJudged(reason) = rule.ruling {
                not_judged.entry(reason).or_default().push(rule.kind.name());
            }
        }
        Self {
            refreshes: replay.refreshes,
            planes_only: replay.planes_only,
            violations: &replay.violations,
            not_judged,
        }
    }
}

impl Section for Verdicts<'_> {
    fn text(&self) -> String {
        let mut text = match self.refreshes {
            0 => "The glass is never refreshed.\n".to_owned(),
            1 => "The glass is refreshed once.\n".to_owned(),
            count => format!("The glass is refreshed {count} times.\n"),
        };
        if self.planes_only && self.refreshes > 0 {
            text += "Its picture is only decoded from the planes, as this controller's RAM is not modelled.\n";
        }
        for (reason, kinds) in &self.not_judged {
            text += &format!("Not judged, as {reason}: {}.\n", kinds.join(", "));
        }
        if self.violations.is_empty() {
            text += "No violations.\n";
        }
        for finding in self.violations {
            text += &format!("Violation {}\n", describe(finding));
        }
        text
    }
}

/// `at 12.345 ms, event 7: frame-length: ...`
pub fn describe(finding: &Finding) -> String {
    let Finding {
        kind,
        detail,
        number,
        ..
    } = finding;
    match finding.at_ms {
        Some(ms) => format!("at {ms:.3} ms, event {number}: {kind}: {detail}"),
        None => format!("at event {number}: {kind}: {detail}"),
    }
}
