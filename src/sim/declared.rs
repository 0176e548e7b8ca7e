//! The picture of a mode that no datasheet explains, decoded from the planes that its profile declares.

use super::Violations;
use crate::bus::Chips;
use crate::frame::{self, Layout};
use crate::ink::{Ink, InkImage};
use crate::profile::step::{Content, Step};
use crate::profile::{Mode, Profile};

/// Which chips were selected, a command, and its data.
pub type Received = ([bool; 2], u8, Vec<u8>);

pub struct Declared {
    planes: Vec<(Option<Chips>, u8, Layout)>,
    inks: Vec<Ink>,
}

impl Declared {
    pub fn of(profile: &Profile, mode: &Mode) -> Self {
        let planes = mode
            .before_refresh()
            .iter()
            .filter_map(Step::as_send)
            .filter_map(|send| {
                let plane = send
                    .plane
                    .as_ref()
                    .filter(|plane| plane.content == Content::New)?;
                Some((
                    send.chips,
                    send.bytes.command,
                    profile.planes[&plane.name].clone(),
                ))
            });
        Self {
            planes: planes.collect(),
            inks: mode.inks.clone(),
        }
    }

    pub fn decode(
        &self,
        mut received: Vec<Received>,
        width: usize,
        height: usize,
        violations: &mut Violations,
    ) -> InkImage {
        let mut planes = Vec::new();
        for (chips, command, layout) in &self.planes {
            let chip = usize::from(*chips == Some(Chips::Second));
            let is_it = |(selected, sent, data): &Received| {
                selected[chip] && sent == command && data.len() == layout.row_bytes * height
            };
            let found = received.iter().position(is_it);
            match found.filter(|_| layout.columns.end <= width) {
                Some(at) => planes.push((layout, received.remove(at).2)),
                None => violations.add(
                    "frame-length",
                    format!("plane {command:02X} was never sent whole"),
                ),
            }
        }
        let planes: Vec<_> = planes
            .iter()
            .map(|(layout, data)| (*layout, &data[..]))
            .collect();
        frame::unpack(&planes, width, height, &self.inks)
    }
}
