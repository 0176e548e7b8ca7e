//! Telling the two families of controllers apart by their commands.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::traffic::Traffic;
use crate::bus::Level;
use crate::profile::Controller;

/// The two command sets that e-paper controllers have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Solomon,
    UltraChip,
}

/// A command, and the lengths of its data that only one family has.
type Sign = (u8, RangeInclusive<usize>);

const PIXELS: RangeInclusive<usize> = 300..=usize::MAX;
const SOLOMON: [Sign; 13] = [
    (0x01, 3..=3),
    (0x0C, 3..=5),
    (0x11, 1..=1),
    (0x18, 1..=1),
    (0x20, 0..=0),
    (0x22, 1..=1),
    (0x24, PIXELS),
    (0x26, PIXELS),
    (0x3C, 1..=1),
    (0x44, 2..=4),
    (0x45, 4..=4),
    (0x4E, 1..=2),
    (0x4F, 1..=2),
];
const ULTRACHIP: [Sign; 10] = [
    (0x00, 1..=2),
    (0x02, 0..=1),
    (0x04, 0..=0),
    (0x06, 1..=7),
    (0x07, 1..=1),
    (0x10, PIXELS),
    (0x13, PIXELS),
    (0x50, 1..=2),
    (0x61, 2..=4),
    (0x82, 1..=1),
];

impl Family {
    /// None if the traffic looks like neither's.
    pub fn of(traffic: &Traffic) -> Option<Self> {
        let solomon = signs_seen(traffic, &SOLOMON);
        let ultrachip = signs_seen(traffic, &ULTRACHIP);
        match solomon.cmp(&ultrachip) {
            std::cmp::Ordering::Greater => Some(Self::Solomon),
            std::cmp::Ordering::Less => Some(Self::UltraChip),
            std::cmp::Ordering::Equal => None,
        }
    }

    pub fn of_controller(controller: &Controller) -> Self {
        match controller.busy {
            Level::High => Self::Solomon,
            Level::Low => Self::UltraChip,
        }
    }

    /// The name of the controller file that stands for any member.
    pub fn controller(self) -> &'static str {
        match self {
            Self::Solomon => "solomon",
            Self::UltraChip => "ultrachip",
        }
    }
}

fn signs_seen(traffic: &Traffic, signs: &[Sign]) -> usize {
    let mut seen = BTreeSet::new();
    for command in traffic.commands() {
        for (code, lengths) in signs {
            if *code == command.code && lengths.contains(&command.data.len()) {
                seen.insert(code);
            }
        }
    }
    seen.len()
}
