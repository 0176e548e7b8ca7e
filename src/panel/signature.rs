//! Which controllers an answer to the identity read can come from.

use crate::profile::Controller;
use crate::profile::controller::{Signature, register};

/// What a chip said when it was asked who it is.
#[derive(Clone, Copy, Debug)]
pub struct Answer<'a> {
    pub identity: &'a [u8],
    /// It answers the read of the status register.
    pub has_status: bool,
}

/// How much a signature that fits says, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    AnyOther,
    OneByte,
    /// Version bytes can mimic an ID. The longer and the later it is, the less likely that is.
    Id {
        bytes: usize,
        at: usize,
    },
}

impl Answer<'_> {
    /// The chips that fit it best.
    pub fn best_among(self, chips: &[Controller]) -> Vec<Controller> {
        let best = chips.iter().filter_map(|chip| self.strength(chip)).max();
        let mut fitting = chips.to_vec();
        fitting.retain(|chip| best.is_some() && self.strength(chip) == best);
        fitting
    }

    /// Whether it can come from the chip that a profile names, even if it suggests another.
    /// `best` is what it suggests.
    pub fn allows(self, named: &Controller, best: &[Controller]) -> bool {
        let is_contradicted = best.iter().any(|chip| !named.is_as_guarded_as(chip));
        if is_contradicted || !self.could_be(named) {
            return false;
        }
        match &named.signature {
            // A version of 00 or FF looks like no answer.
            Some(Signature::OneByte) => self.length() <= 1,
            Some(Signature::AnyOther) => true,
            Some(Signature::Id { .. }) => self.strength(named).is_some(),
            None => named.flash.is_some(),
        }
    }

    fn could_be(self, chip: &Controller) -> bool {
        self.has_status || !chip.registers.contains_key(register::STATUS)
    }

    fn strength(self, chip: &Controller) -> Option<Strength> {
        if !self.could_be(chip) {
            return None;
        }
        match chip.signature.as_ref()? {
            Signature::AnyOther => (self.length() > 1).then_some(Strength::AnyOther),
            Signature::OneByte => (self.length() == 1).then_some(Strength::OneByte),
            Signature::Id { at, is, mask } => {
                // Filler after the chip's last byte is no ID.
                let rest = self.identity.get(*at..).filter(|_| *at < self.length())?;
                let mask = mask.map_or(0xFF, |mask| mask.0);
                let id = is.iter().find(|id| begins_with(rest, id, mask))?;
                let bytes = id.len();
                Some(Strength::Id { bytes, at: *at })
            }
        }
    }

    /// How many bytes came from the chip. After its last, the line floats or that byte repeats.
    fn length(self) -> usize {
        let Some(&last) = self.identity.last() else {
            return 0;
        };
        let before_filler = self.identity.iter().rposition(|byte| *byte != last);
        let length = before_filler.map_or(0, |index| index + 1);
        if [0x00, 0xFF].contains(&last) {
            length
        } else {
            length + 1
        }
    }
}

fn begins_with(answer: &[u8], id: &[u8], first_mask: u8) -> bool {
    answer.len() >= id.len() && answer[0] & first_mask == id[0] && answer[1..id.len()] == id[1..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::hex;

    fn named(identity: &str, has_status: bool) -> String {
        let identity = &hex::parse(identity).unwrap();
        let chips = Controller::named("ultrachip").unwrap().relatives();
        let best = Answer {
            identity,
            has_status,
        }
        .best_among(&chips);
        let ids: Vec<&str> = best.iter().map(|chip| chip.id.as_str()).collect();
        ids.join(" ")
    }

    /// The IDs are from the datasheets, and from people who read real colour panels.
    #[test]
    fn each_known_answer_names_its_chip() {
        for (identity, has_status, chip) in [
            ("00 10 0E 00 09 01 0C", true, "uc8179"),
            ("01 07 0E FF FF FF FF", true, "uc8175"),
            ("00 09 01 02 03 FF FF", true, "uc8253"),
            ("00 07 01 02 03 00 00", true, "uc8276"),
            ("01 0D 0D 0D 0D 0D 0D", true, "uc8151d"),
            ("02 01 FF FF FF FF FF", true, "spd1656 uc8159"),
            ("83 02 01 FF FF FF FF", false, "jd79661"),
            ("89 02 01 00 00 00 00", false, "jd79676"),
            ("C9 01 FF FF FF FF FF", false, "jd79661-like"),
            ("01 01 04 FF FF FF FF", true, "spd1657a"),
        ] {
            assert_eq!(named(identity, has_status), chip, "{identity}");
        }
    }

    #[test]
    fn one_byte_that_repeats_is_no_id() {
        for identity in [
            "0C 0C 0C 0C 0C 0C 0C",
            "09 FF FF FF FF FF FF",
            "0E 00 00 00 00 00 00",
        ] {
            assert_eq!(named(identity, true), "il91874 uc8151 uc8176");
        }
    }

    /// A2 takes parameters on some colour chips, so none of them may pass for a chip that is read with it.
    #[test]
    fn a_chip_with_no_status_register_is_never_a_one_bit_part() {
        assert_eq!(named("01 FF FF FF FF FF FF", false), "");
        assert_eq!(named("00 09 01 02 03 FF FF", false), "");
        assert_eq!(named("FF FF FF FF FF FF FF", true), "");
    }
}
