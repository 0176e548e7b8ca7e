//! Finding the pixels that are in an ink's nominal colour.

use wide::u8x16;

use super::method::FREE;
use super::planes::{Block, Plane, Planes, blocks};
use crate::ink::Ink;

/// Levels of rounding that a colour may be off and still be an ink's nominal one.
const LEEWAY: u8 = 3;

/// The nominal colours of a panel's inks, ready to be compared with sixteen pixels at once.
pub struct NominalInks(Vec<Nominal>);

struct Nominal {
    ink: u8x16,
    colour: Block,
    leeway: u8x16,
}

impl NominalInks {
    pub fn new(inks: &[Ink]) -> Self {
        let mut nominals = Vec::new();
        for &ink in inks {
            // Leeway around a grey would show as a band in a gradient.
            let leeway = if ink.is_grey() { 0 } else { LEEWAY };
            nominals.push(Nominal {
                ink: u8x16::splat(ink as u8),
                colour: Block::splat(ink.nominal()),
                leeway: u8x16::splat(leeway),
            });
        }
        Self(nominals)
    }

    /// The ink of each pixel of a block, or `FREE`.
    #[inline(always)]
    pub(super) fn of_block(&self, colours: Block) -> u8x16 {
        let mut inks = u8x16::splat(FREE);
        for nominal in &self.0 {
            let is_this_ink = colours.is_within(nominal.leeway, nominal.colour);
            inks = is_this_ink.select(nominal.ink, inks);
        }
        inks
    }

    /// Sets `inks` to the ink of each pixel of a row, or to `FREE`.
    pub fn find(&self, colours: &Planes, width: usize, inks: &mut Plane) {
        for column in blocks(width) {
            inks.store(column, self.of_block(colours.load(column)));
        }
    }
}
