//! Pixels as positions in a table of colours.

use crate::ink::{Ink, InkImage};

/// A list of inks, and the position of each in it.
pub struct Table {
    pub inks: Vec<Ink>,
    positions: [u8; Ink::COUNT],
}

impl Table {
    pub fn new(inks: Vec<Ink>) -> Self {
        let mut positions = [0; Ink::COUNT];
        for (position, &ink) in inks.iter().enumerate() {
            positions[ink as usize] = position as u8;
        }
        Self { inks, positions }
    }

    /// The inks that occur in an image.
    pub fn of_image(image: &InkImage) -> Self {
        let mut is_used = [false; Ink::COUNT];
        for &ink in image.pixels() {
            is_used[ink as usize] = true;
        }
        let every_ink = (0..).map_while(Ink::from_index);
        Self::new(every_ink.filter(|&ink| is_used[ink as usize]).collect())
    }

    /// Appends a row with `bits` for each pixel, the first in a byte's top bits.
    pub fn pack_row(&self, row: &[Ink], bits: usize, bytes: &mut Vec<u8>) {
        for inks in row.chunks(8 / bits) {
            let mut byte: u16 = 0;
            for &ink in inks {
                byte = byte << bits | u16::from(self.positions[ink as usize]);
            }
            bytes.push((byte << (8 - bits * inks.len())) as u8);
        }
    }
}
