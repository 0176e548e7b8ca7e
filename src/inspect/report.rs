//! What an inspection found.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Serialize, Serializer};

use super::geometry::Corners;
use super::region::Region;
use crate::ink::{Ink, Rgb};
use crate::panel::{Check, Verdict};
use crate::pattern::Code;

/// What a check is about. They are reported in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Found,
    Photograph,
    Code,
    Orientation,
    Polarity,
    Position,
    Inks,
    Contrast,
    Rows,
    Columns,
    Blank,
    Picture,
}

impl Topic {
    pub const ALL: [Self; 12] = [
        Self::Found,
        Self::Photograph,
        Self::Code,
        Self::Orientation,
        Self::Polarity,
        Self::Position,
        Self::Inks,
        Self::Contrast,
        Self::Rows,
        Self::Columns,
        Self::Blank,
        Self::Picture,
    ];

    /// The name of its check.
    pub fn name(self) -> &'static str {
        match self {
            Self::Found => "glass-found",
            Self::Photograph => "glass-photograph",
            Self::Code => "glass-code",
            Self::Orientation => "glass-orientation",
            Self::Polarity => "glass-polarity",
            Self::Position => "glass-position",
            Self::Inks => "glass-inks",
            Self::Contrast => "glass-contrast",
            Self::Rows => "glass-rows",
            Self::Columns => "glass-columns",
            Self::Blank => "glass-blank",
            Self::Picture => "glass-picture",
        }
    }
}

/// The checks, and the figures behind them. A figure is absent if judging did not get that far.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    /// One for each topic. They are left to the caller to serialise, as a run has more of them.
    #[serde(skip)]
    checks: Vec<Check>,
    /// The code that the glass shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<Code>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub corners: Option<Corners>,
    /// The fewest camera pixels to a panel pixel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<Figure>,
    /// The blur's standard deviation where it is worst, in panel pixels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blur: Option<Figure>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contrast: Option<Figure>,
    /// How each ink looks beside the panel's white.
    pub inks: BTreeMap<Ink, Look>,
    pub dead_rows: Vec<usize>,
    pub dead_columns: Vec<usize>,
    pub blank_regions: Vec<Region>,
    pub wrong_regions: Vec<Region>,
}

impl Report {
    /// A report in which nothing is judged yet.
    pub(super) fn new() -> Self {
        let checks = Topic::ALL.map(|topic| Check {
            name: topic.name(),
            result: Verdict::Skipped,
            detail: "not judged".to_owned(),
        });
        Self {
            checks: checks.into(),
            code: None,
            corners: None,
            scale: None,
            blur: None,
            contrast: None,
            inks: BTreeMap::new(),
            dead_rows: Vec::new(),
            dead_columns: Vec::new(),
            blank_regions: Vec::new(),
            wrong_regions: Vec::new(),
        }
    }

    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    pub fn check(&self, topic: Topic) -> &Check {
        &self.checks[topic as usize]
    }

    pub fn failures(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|it| it.result == Verdict::Failed)
    }

    pub fn has_failed(&self, topic: Topic) -> bool {
        self.check(topic).result == Verdict::Failed
    }

    /// Whether judging went all the way to the last check, and none failed.
    pub fn has_passed(&self) -> bool {
        self.check(Topic::Picture).result == Verdict::Passed && self.failures().count() == 0
    }

    /// The measured inks as an option, such as `--ink black=4a4a50,white=ffffff`.
    pub fn ink_option(&self) -> Option<String> {
        let inks = self.inks.iter().map(|(ink, look)| format!("{ink}={look}"));
        let inks = inks.collect::<Vec<_>>().join(",");
        self.has_sound_inks().then(|| format!("--ink {inks}"))
    }

    /// The measured inks as a line of a profile.
    pub fn looks_line(&self) -> Option<String> {
        let inks = self
            .inks
            .iter()
            .map(|(ink, it)| format!("{ink} = \"{it}\""));
        let inks = inks.collect::<Vec<_>>().join(", ");
        self.has_sound_inks()
            .then(|| format!("looks = {{ {inks} }}"))
    }

    /// Faulty inks must not be offered for calibration.
    fn has_sound_inks(&self) -> bool {
        let has_fault = self.has_failed(Topic::Inks) || self.has_failed(Topic::Contrast);
        !self.inks.is_empty() && !has_fault
    }

    pub(super) fn pass(&mut self, topic: Topic, detail: impl Into<String>) {
        self.record(topic, Verdict::Passed, detail.into());
    }

    pub(super) fn fail(&mut self, topic: Topic, detail: impl Into<String>) {
        self.record(topic, Verdict::Failed, detail.into());
    }

    pub(super) fn skip(&mut self, topic: Topic, detail: impl Into<String>) {
        self.record(topic, Verdict::Skipped, detail.into());
    }

    fn record(&mut self, topic: Topic, result: Verdict, detail: String) {
        let check = &mut self.checks[topic as usize];
        check.result = result;
        check.detail = detail;
    }
}

/// A measured number, written to two decimals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure(pub f32);

impl Serialize for Figure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64((f64::from(self.0) * 100.0).round() / 100.0)
    }
}

/// A measured sRGB colour, written as six hex digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look(pub Rgb);

impl fmt::Display for Look {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "{red:02x}{green:02x}{blue:02x}")
    }
}

impl Serialize for Look {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
