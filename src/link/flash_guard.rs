//! Keeping a panel's commands away from a flash chip, to which `06` then `60` mean "erase it all".
//!
//! Any SPI port may have one. So during the first reset of a run, when a panel hears nothing, each
//! line that could select a chip is lowered in turn, and whatever is there is asked for its ID.

use std::time::Duration;

use super::error::LinkError;
use super::interface::{Link, Read, Transferred};
use super::pins::Signal;
use crate::bus::{Chips, Level};

/// JEDEC's "read identification", then idle bytes while the answer comes.
///
/// A panel whose RST wire is loose hears only data: on 4-wire D/C is high while it is selected, and
/// on 3-wire these are eight whole words that each begin with a one. Only a bus with no D/C
/// makes a command of 9F, and the controllers that know that command take it for a read.
pub const ID_QUERY: [u8; 9] = [0x9F, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF];
/// Comes before the code of a maker who is not in the first bank of JEDEC's list.
const NEXT_BANK: u8 = 0x7F;

/// What the data-in pin saw after the opcode of `ID_QUERY`, with `select` low.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdAnswer {
    pub select: Signal,
    pub bytes: Vec<u8>,
}

/// A link that can ask for a flash chip's ID.
pub trait AsksForIds: Link {
    /// Does what `pulse_reset` does, and sends `ID_QUERY` on each select while RST is low.
    fn reset_and_ask(&mut self, low: Duration) -> Result<Vec<IdAnswer>, LinkError>;
}

/// A chip that has given its ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct FlashChip {
    select: Signal,
    id: [u8; 3],
}

/// A link that sends no command where a flash chip has answered.
pub struct FlashGuard<L> {
    link: L,
    /// None until the first reset.
    found: Option<Vec<FlashChip>>,
}

impl<L: AsksForIds> FlashGuard<L> {
    pub fn new(link: L) -> Self {
        Self { link, found: None }
    }

    fn search(&mut self, low: Duration) -> Result<Vec<FlashChip>, LinkError> {
        let mut found = flash_chips(&self.link.reset_and_ask(low)?);
        if !found.is_empty() {
            // A data-in pin that floats picks up noise, which does not repeat itself.
            let again = flash_chips(&self.link.reset_and_ask(low)?);
            found.retain(|chip| again.contains(chip));
        }
        Ok(found)
    }

    /// Fails if a flash chip would hear what is sent to `chips`.
    fn permit(&self, chips: Chips) -> Result<(), LinkError> {
        for chip in self.found.iter().flatten() {
            // Some panels have a flash of their own there, which is safe while it is not selected.
            let is_unselected = chip.select == Signal::Cs1 && chips == Chips::First;
            if !is_unselected {
                return Err(refusal(chip));
            }
        }
        Ok(())
    }
}

fn refusal(chip: &FlashChip) -> LinkError {
    let [maker, kind, size] = chip.id;
    LinkError::unusable(
        format!(
            "a flash chip (JEDEC ID {maker:02X} {kind:02X} {size:02X}) answers on the pin of {}, and a panel's commands could erase it",
            chip.select
        ),
        "check --adapter and --pins; a board's own flash, such as an FPGA's, cannot share these pins",
    )
}

fn flash_chips(answers: &[IdAnswer]) -> Vec<FlashChip> {
    let mut chips = Vec::new();
    for answer in answers {
        if let Some(id) = jedec_id(&answer.bytes) {
            let select = answer.select;
            chips.push(FlashChip { select, id });
        }
    }
    chips
}

/// The maker's code and the two bytes after it, if they look like an ID.
fn jedec_id(answer: &[u8]) -> Option<[u8; 3]> {
    // NAND flash sends a blank byte first.
    let start = answer
        .iter()
        .position(|byte| !matches!(*byte, 0x00 | 0xFF | NEXT_BANK))?;
    let id: [u8; 3] = *answer[start..].first_chunk()?;
    // Every maker's code has odd parity. A line that only drifts to the other level stays there.
    let is_maker = id[0].count_ones() % 2 == 1;
    let is_drift = matches!(id, [_, 0x00, 0x00] | [_, 0xFF, 0xFF]);
    (is_maker && !is_drift).then_some(id)
}

impl<L: AsksForIds> Link for FlashGuard<L> {
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        if self.found.is_some() {
            return self.link.pulse_reset(low);
        }
        self.found = Some(self.search(low)?);
        self.permit(Chips::First)
    }

    fn delay(&mut self, time: Duration) -> Result<(), LinkError> {
        self.link.delay(time)
    }

    fn command(
        &mut self,
        chips: Chips,
        command: u8,
        data: &[u8],
        sent: Transferred<'_>,
    ) -> Result<(), LinkError> {
        self.permit(chips)?;
        self.link.command(chips, command, data, sent)
    }

    fn read(&mut self, read: Read, received: Transferred<'_>) -> Result<Vec<u8>, LinkError> {
        self.permit(Chips::First)?;
        if self.permit(read.chip).is_err() {
            // This is a look for a second controller, and there is none.
            return Ok(vec![0xFF; read.count]);
        }
        self.link.read(read, received)
    }

    fn ask_flash(
        &mut self,
        request: &[u8],
        count: usize,
        received: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        self.permit(Chips::First)?;
        self.link.ask_flash(request, count, received)
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        self.link.busy_level()
    }

    fn busy_reaches(&mut self, level: Level) -> Result<bool, LinkError> {
        self.link.busy_reaches(level)
    }

    fn flush(&mut self) -> Result<(), LinkError> {
        self.link.flush()
    }

    fn switches_supply(&self) -> bool {
        self.link.switches_supply()
    }

    fn finish(&mut self) -> Result<(), LinkError> {
        self.link.finish()
    }

    fn now(&mut self) -> Duration {
        self.link.now()
    }

    fn write_hz(&self) -> u32 {
        self.link.write_hz()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ids_of_real_chips_are_found() {
        let winbond = [0xEF, 0x40, 0x15, 0, 0, 0, 0, 0];
        let nand = [0x00, 0xEF, 0xAA, 0x21, 0, 0, 0, 0];
        let second_bank = [0x7F, 0x9D, 0x21, 0x7F, 0x9D, 0x21, 0x7F, 0x9D];
        assert_eq!(jedec_id(&winbond), Some([0xEF, 0x40, 0x15]));
        assert_eq!(jedec_id(&nand), Some([0xEF, 0xAA, 0x21]));
        assert_eq!(jedec_id(&second_bank), Some([0x9D, 0x21, 0x7F]));
    }

    #[test]
    fn a_line_at_rest_is_no_id() {
        for answer in [&[0x00; 8][..], &[0xFF; 8], &[]] {
            assert_eq!(jedec_id(answer), None, "{answer:02X?}");
        }
    }

    #[test]
    fn a_line_that_drifts_once_is_no_id() {
        for bit in 0..64 {
            let falling = u64::MAX << bit;
            for levels in [falling, !falling] {
                assert_eq!(jedec_id(&levels.to_be_bytes()), None, "{levels:X}");
            }
        }
    }

    #[test]
    fn the_query_is_only_data_on_the_three_wire_bus() {
        let bits: String = ID_QUERY.map(|byte| format!("{byte:08b}")).concat();
        for word in bits.as_bytes().chunks(9) {
            assert!(word.len() == 9 && word[0] == b'1');
        }
    }
}
