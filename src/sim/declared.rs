//! The picture of a mode that no source explains, decoded from the planes that its profile declares.

use crate::bus::Chips;
use crate::frame::{self, Layout};
use crate::ink::{Ink, InkImage};
use crate::profile::step::Content;
use crate::profile::{Mode, Profile};

/// Twice as many as a mode may send. Older ones are dropped, so that memory stays bounded.
const MOST_PLANES_KEPT: usize = 32;

/// The planes that a mode says it sends, and those that have arrived since the last refresh.
pub struct Declared {
    planes: Vec<DeclaredPlane>,
    inks: Vec<Ink>,
    received: Vec<Received>,
    /// The last command is one that takes a declared plane.
    is_receiving: bool,
}

struct DeclaredPlane {
    chip: Chips,
    command: u8,
    layout: Layout,
    bytes: usize,
}

struct Received {
    chips: Chips,
    command: u8,
    data: Vec<u8>,
}

/// The picture that the planes stand for.
pub struct Decoded {
    pub picture: InkImage,
    /// The commands whose planes did not arrive whole.
    pub missing: Vec<u8>,
}

impl Declared {
    pub fn of(profile: &Profile, mode: &Mode) -> Self {
        let mut planes = Vec::new();
        for send in mode.sends() {
            let Some(plane) = &send.plane else { continue };
            if plane.content != Content::New {
                continue;
            }
            let layout = profile.planes[&plane.name].clone();
            planes.push(DeclaredPlane {
                chip: match send.chips {
                    Some(Chips::Second) => Chips::Second,
                    _ => Chips::First,
                },
                command: send.bytes.command,
                bytes: layout.row_bytes * profile.height,
                layout,
            });
        }
        Self {
            planes,
            inks: mode.inks.clone(),
            received: Vec::new(),
            is_receiving: false,
        }
    }

    pub fn command(&mut self, chips: Chips, command: u8) {
        self.is_receiving = self.planes.iter().any(|plane| plane.command == command);
        if !self.is_receiving {
            return;
        }
        if self.received.len() == MOST_PLANES_KEPT {
            self.received.remove(0);
        }
        self.received.push(Received {
            chips,
            command,
            data: Vec::new(),
        });
    }

    pub fn data(&mut self, bytes: &[u8]) {
        if self.is_receiving
            && let Some(last) = self.received.last_mut()
            && self
                .planes
                .iter()
                .any(|plane| last.data.len() <= plane.bytes)
        {
            last.data.extend_from_slice(bytes);
        }
    }

    pub fn forget_planes(&mut self) {
        self.received.clear();
    }

    /// Uses up the planes that have arrived. `width` and `height` are those of the attached glass.
    pub fn decode(&mut self, width: usize, height: usize) -> Decoded {
        let mut received = std::mem::take(&mut self.received);
        let mut found = Vec::new();
        let mut missing = Vec::new();
        for plane in &self.planes {
            let fits =
                plane.layout.columns.end <= width && plane.bytes == plane.layout.row_bytes * height;
            match received.iter().position(|one| one.carries(plane)) {
                Some(at) if fits => found.push((&plane.layout, received.remove(at).data)),
                _ => missing.push(plane.command),
            }
        }
        let planes: Vec<_> = found
            .iter()
            .map(|(layout, data)| (*layout, &data[..]))
            .collect();
        Decoded {
            picture: frame::unpack(&planes, width, height, &self.inks),
            missing,
        }
    }
}

impl Received {
    fn carries(&self, plane: &DeclaredPlane) -> bool {
        self.chips.includes(plane.chip)
            && self.command == plane.command
            && self.data.len() == plane.bytes
    }
}
