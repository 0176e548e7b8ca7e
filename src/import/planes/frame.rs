//! The writes of pixels in a refresh, and the named planes that take their place.

use crate::capture::Family;
use crate::frame::Layout;
use crate::import::action::{Action, PlaneUse, Send};
use crate::import::registers::Registers;
use crate::import::role::Role;
use crate::ink::Ink;

/// A panel's size, inks and planes.
#[derive(Clone, Debug)]
pub struct Frame {
    pub width: usize,
    pub height: usize,
    pub inks: Vec<Ink>,
    /// The picture is mirrored left to right before it is sent.
    pub is_mirrored: bool,
    /// Packing the picture again gave the captured bytes.
    pub is_proven: bool,
    pub planes: Vec<Plane>,
}

/// A layout and its name in the profile.
#[derive(Clone, Debug)]
pub struct Plane {
    pub name: String,
    pub layout: Layout,
}

/// One command that carries pixels.
pub struct Write<'a> {
    pub index: usize,
    pub send: &'a Send,
    pub registers: Registers<'a>,
}

/// What a write turned out to be.
#[derive(Clone, Debug)]
pub struct Content {
    /// The position of its action.
    pub index: usize,
    pub layout: Layout,
    /// It is this constant, as long as `layout` makes it, and not the picture.
    pub fill: Option<u8>,
}

pub fn writes(actions: &[Action], family: Family) -> Vec<Write<'_>> {
    let mut writes = Vec::new();
    for (index, action) in actions.iter().enumerate() {
        if let Some(send) = action.send().filter(|send| send.role == Role::Pixels) {
            let registers = Registers::at(actions, index, family);
            writes.push(Write {
                index,
                send,
                registers,
            });
        }
    }
    writes
}

/// The byte that white pixels make in a plane.
pub fn white_byte(layout: &Layout) -> u8 {
    let white = layout.code(Ink::White).unwrap_or(0);
    white * (0xFF / ((1 << layout.bits) - 1))
}

impl Frame {
    /// Names each layout, and puts the names in place of the actions' data.
    pub fn adopt(&mut self, contents: Vec<Content>, actions: &mut [Action]) {
        let (pictures, fills): (Vec<_>, Vec<_>) = contents
            .into_iter()
            .partition(|content| content.fill.is_none());
        for content in pictures.into_iter().chain(fills) {
            let name = self.name_for(content.layout);
            if let Action::Send(send) = &mut actions[content.index] {
                send.data.clear();
                send.plane = Some(PlaneUse {
                    name,
                    fill: content.fill,
                });
            }
        }
    }

    fn name_for(&mut self, layout: Layout) -> String {
        if let Some(plane) = self.planes.iter().find(|plane| plane.layout == layout) {
            return plane.name.clone();
        }
        let mut name = self.plain_name(&layout);
        if self.has_plane(&name) {
            name = format!("other-{name}");
        }
        while self.has_plane(&name) {
            name.push('2');
        }
        self.planes.push(Plane {
            name: name.clone(),
            layout,
        });
        name
    }

    fn has_plane(&self, name: &str) -> bool {
        self.planes.iter().any(|plane| plane.name == name)
    }

    fn plain_name(&self, layout: &Layout) -> String {
        let side = match layout.columns.start {
            _ if layout.columns.len() == self.width => None,
            0 => Some("left"),
            _ => Some("right"),
        };
        match (side, self.ink_carried(layout)) {
            (Some(side), Some(ink)) => format!("{side}-{ink}"),
            (Some(side), None) => side.to_owned(),
            (None, Some(ink)) => ink.to_string(),
            (None, None) => "pixels".to_owned(),
        }
    }

    /// The ink that a plane is there for, if it takes several planes to tell the inks apart.
    fn ink_carried(&self, layout: &Layout) -> Option<Ink> {
        let white = layout.code(Ink::White);
        let mut codes: Vec<_> = self.inks.iter().map(|ink| layout.code(*ink)).collect();
        codes.sort_unstable();
        codes.dedup();
        if codes.len() == self.inks.len() {
            return None;
        }
        self.inks
            .iter()
            .copied()
            .find(|ink| layout.code(*ink) != white)
    }
}
