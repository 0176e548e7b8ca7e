//! A panel, and the ways to refresh it.

use std::collections::BTreeMap;

use super::controller::Controller;
use super::evidence::Evidence;
use super::glass::Glass;
use super::mode::Mode;
use super::step::{Content, PlaneUse, Step};
use crate::bus::Bus;
use crate::frame::{self, Layout};
use crate::ink::{Ink, InkImage, Rgb};

/// The longest side of a panel, in pixels.
pub const MAX_SIDE: usize = 8192;

/// All that is known about one model of panel.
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
        let name = in_one_spelling(name);
        self.modes
            .iter()
            .find(|mode| in_one_spelling(&mode.name) == name)
    }

    /// With the guess, where only the family is known.
    pub fn controller_name(&self) -> String {
        let count = if self.chips > 1 { "2 x " } else { "" };
        let name = &self.controller.name;
        match &self.likely_controller {
            Some(likely) => format!("{count}{name} ({likely}?)"),
            None => format!("{count}{name}"),
        }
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
        let mut packed = Vec::new();
        for send in mode.sends() {
            let Some(usage) = &send.plane else { continue };
            let layout = &self.planes[&usage.name];
            let bytes = match usage.content {
                Content::New => layout.pack(image),
                Content::Fill(byte) => vec![byte; layout.row_bytes * self.height],
                Content::Previous => continue,
            };
            packed.push(PackedPlane {
                command: send.bytes.command,
                usage,
                layout,
                bytes,
            });
        }
        packed
    }

    /// The picture that packed planes stand for.
    pub fn unpack(&self, mode: &Mode, planes: &[PackedPlane<'_>]) -> InkImage {
        let planes: Vec<_> = planes
            .iter()
            .filter(|plane| plane.usage.content == Content::New)
            .map(|plane| (plane.layout, &plane.bytes[..]))
            .collect();
        frame::unpack(&planes, self.width, self.height, &mode.inks)
    }
}

fn in_one_spelling(name: &str) -> String {
    name.to_lowercase().replace("grey", "gray")
}
