//! Panels as data: what a profile says, once it has been loaded and checked.

pub mod builtin;
pub mod catalogue;
pub mod controller;
pub mod field;
mod load;
pub mod memory;
mod rules;
pub mod step;
mod temperature;
pub mod template;
mod written;

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::bus::Bus;
use crate::frame::Layout;
use crate::ink::{Ink, InkImage, Rgb};
pub use controller::Controller;
use memory::Film;
pub use rules::{check_inks, check_table};
use step::{Content, PlaneUse, Step, WaitKind};

/// The longest side of a panel, in pixels.
pub const MAX_SIDE: usize = 8192;

#[derive(Clone, Debug)]
pub struct Profile {
    pub name: String,
    pub description: String,
    pub aliases: Vec<String>,
    /// Product names shared with other panels, and likely part numbers.
    pub search_terms: Vec<String>,
    pub evidence: Evidence,
    pub sources: Vec<String>,
    pub controller: Controller,
    /// A guess at the part, where only its family is known.
    pub likely_controller: Option<String>,
    /// 1, or 2 on two chip selects.
    pub chips: usize,
    pub inches: Option<f64>,
    pub width: usize,
    pub height: usize,
    pub inks: Vec<Ink>,
    /// How inks look on this glass, where the usual estimates do not hold.
    pub looks: Vec<(Ink, Rgb)>,
    pub bus: Bus,
    pub clock_hz: u32,
    pub max_clock_hz: u32,
    /// Sent before each look at BUSY.
    pub poll: Option<u8>,
    /// Power-off and deep sleep, where they are not the controller's.
    pub rest: Option<Vec<Step>>,
    pub glass: Glass,
    pub planes: BTreeMap<String, Layout>,
    /// `full` comes first.
    pub modes: Vec<Mode>,
}

/// What a profile or a mode rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Evidence {
    /// Assembled from datasheets and related drivers.
    Datasheet,
    /// Matches a vendor's driver.
    Vendor,
    /// Tested on glass.
    Glass,
}

impl Evidence {
    fn brief(self) -> &'static str {
        match self {
            Self::Datasheet => "datasheet, unverified",
            Self::Vendor => "vendor driver",
            Self::Glass => "tested on glass",
        }
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Datasheet => "from the datasheet, unverified",
            Self::Vendor => "matches a vendor driver",
            Self::Glass => "tested on glass",
        })
    }
}

/// How the glass is bonded to the controller. Only the simulator needs to know.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Glass {
    /// The controller's first gate is the bottom row.
    pub gates_reversed: bool,
    /// The controller's first source is the rightmost column.
    pub sources_reversed: bool,
    /// Sources left unconnected before the first column.
    pub first_source: u8,
    /// Gates left unconnected before the first row.
    pub first_gate: u8,
}

/// One way to refresh the panel.
#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub description: Option<String>,
    pub evidence: Evidence,
    pub inks: Vec<Ink>,
    /// How long the refresh typically takes, where that is known.
    pub refresh_ms: Option<u32>,
    /// No source gives that time for this very panel, so it may warn but never fail a run.
    pub refresh_inferred: bool,
    pub timeout_ms: u32,
    pub min_interval_s: Option<f64>,
    pub temperature_c: Option<RangeInclusive<f64>>,
    pub steps: Vec<Step>,
    /// How a successful refresh ends, where that is not the profile's rest.
    pub rest: Option<Vec<Step>>,
    /// The controller still holds the picture afterwards, and a window relies on that.
    pub keeps_ram: bool,
    /// No datasheet says what the planes become on the glass, so the simulator decodes them.
    pub planes_only: bool,
    /// Set if the mode changes only what differs from the previous picture.
    pub partial: Option<Partial>,
}

#[derive(Clone, Debug)]
pub struct Partial {
    /// The full refresh that takes this mode's place when it cannot run.
    pub base: Box<Mode>,
    /// How many may follow each other before a full refresh.
    pub full_every: u32,
}

/// One plane of a picture, as a mode sends it.
pub struct PackedPlane<'a> {
    pub command: u8,
    pub usage: &'a PlaneUse,
    pub layout: &'a Layout,
    pub bytes: Vec<u8>,
}

impl Profile {
    pub fn full_mode(&self) -> &Mode {
        &self.modes[0]
    }

    pub fn mode(&self, name: &str) -> Option<&Mode> {
        let name = name.to_lowercase().replace("grey", "gray");
        self.modes
            .iter()
            .find(|mode| mode.name.to_lowercase().replace("grey", "gray") == name)
    }

    /// With the guess, where only the family is known.
    pub fn controller_name(&self) -> String {
        let count = if self.chips > 1 { "2 x " } else { "" };
        let likely = self
            .likely_controller
            .as_ref()
            .map(|likely| format!(" ({likely}?)"));
        format!(
            "{count}{}{}",
            self.controller.name,
            likely.unwrap_or_default()
        )
    }

    /// A row for a table: name, size, inks, controller, modes, evidence and aliases.
    /// An unverified mode has a star.
    pub fn summary(&self) -> Vec<String> {
        let inches = self
            .inches
            .map(|inches| format!("{inches}\" "))
            .unwrap_or_default();
        let inks: Vec<&str> = self.inks.iter().map(|ink| ink.name()).collect();
        let mark = |mode: &Mode| {
            if mode.evidence == Evidence::Datasheet {
                "*"
            } else {
                ""
            }
        };
        let modes: Vec<String> = self
            .modes
            .iter()
            .map(|mode| format!("{}{}", mode.name, mark(mode)))
            .collect();
        vec![
            self.name.clone(),
            format!("{inches}{}x{}", self.width, self.height),
            if inks.len() > 3 {
                format!("{} colours", inks.len())
            } else {
                inks.join(" ")
            },
            self.controller_name(),
            modes.join(" "),
            self.evidence.brief().to_owned(),
            self.aliases.join(" "),
        ]
    }

    /// The column where the second controller's part begins.
    pub fn seam(&self) -> Option<usize> {
        let planes = self.full_mode().steps.iter().filter_map(Step::plane);
        planes
            .map(|plane| self.planes[&plane.name].columns.start)
            .find(|start| *start > 0)
    }

    /// The whole planes that `mode` sends before its refresh, in order, less the previous picture.
    pub fn pack<'a>(&'a self, mode: &'a Mode, image: &InkImage) -> Vec<PackedPlane<'a>> {
        let sends = mode.before_refresh().iter().filter_map(Step::as_send);
        sends
            .filter_map(|send| {
                let usage = send.plane.as_ref()?;
                let layout = &self.planes[&usage.name];
                let bytes = match usage.content {
                    Content::New => layout.pack(image),
                    Content::Fill(byte) => vec![byte; layout.row_bytes * self.height],
                    Content::Previous => return None,
                };
                Some(PackedPlane {
                    command: send.bytes.command,
                    usage,
                    layout,
                    bytes,
                })
            })
            .collect()
    }

    /// The picture that packed planes stand for.
    pub fn unpack(&self, mode: &Mode, planes: &[PackedPlane<'_>]) -> InkImage {
        let carrying = planes
            .iter()
            .filter(|plane| plane.usage.content == Content::New);
        let planes: Vec<_> = carrying
            .map(|plane| (plane.layout, &plane.bytes[..]))
            .collect();
        crate::frame::unpack(&planes, self.width, self.height, &mode.inks)
    }
}

impl Mode {
    pub fn typical_time(&self) -> Option<Duration> {
        self.refresh_ms.map(|ms| Duration::from_millis(ms.into()))
    }

    /// Coloured pigment moves slowly, so such a refresh takes many seconds.
    pub fn redraws_colour(&self) -> bool {
        self.partial.is_none() && self.film() == Film::Colour
    }

    /// The steps up to the wait for the refresh.
    pub fn before_refresh(&self) -> &[Step] {
        let end = self
            .steps
            .iter()
            .rposition(|step| step.is_wait(WaitKind::Refresh));
        &self.steps[..end.unwrap_or(self.steps.len())]
    }

    /// The steps before the first plane.
    pub fn setup(&self) -> &[Step] {
        let end = self.steps.iter().position(|step| step.plane().is_some());
        &self.steps[..end.unwrap_or(0)]
    }

    pub fn sends_previous(&self) -> bool {
        self.steps
            .iter()
            .filter_map(Step::plane)
            .any(|plane| plane.content == Content::Previous)
    }

    pub fn film(&self) -> Film {
        if self.inks.iter().any(|ink| ink.is_coloured()) {
            Film::Colour
        } else {
            Film::Mono
        }
    }
}
