//! From a dump to its fields and ranges.

use super::contents::{Condition, Contents};
use super::fit::{best_reading, live_bank, with_marker};
use super::ranges::Stored;
use super::size::{dump_bytes, slots_bytes};
use crate::profile::Controller;
use crate::profile::field::decode_all;
use crate::profile::memory::{Film, Otp, Slots};

/// One entry for each chip in the dump.
pub fn decode(controller: &Controller, film: Film, dump: &[u8]) -> Vec<Contents> {
    let Some(size) = dump_bytes(controller) else {
        return Vec::new();
    };
    // A panel has at most two controllers, and at most one flash.
    let most_chips = if controller.flash.is_some() { 1 } else { 2 };
    let shares = dump.chunks(size).take(most_chips);
    shares
        .filter_map(|data| decode_chip(controller, film, data, size))
        .collect()
}

fn decode_chip(controller: &Controller, film: Film, data: &[u8], size: usize) -> Option<Contents> {
    let reading = best_reading(controller, data)?;
    let mut otp = reading.otp;
    let mut notes = Vec::new();
    if let Some(other) = reading.borrowed_from {
        notes.push(format!("the layout is assumed: none is published for this chip, and the dump fits the {other}'s"));
    } else if let Some(why) = &otp.assumed {
        notes.push(format!("the layout is assumed: {why}"));
    }
    if let Some(why) = &controller.second_hand {
        notes.push(format!("the layout is second-hand: {why}"));
    }
    if let Some(slots) = otp.slots.filter(|slots| slots_bytes(*slots) == data.len()) {
        keep_only_slots(&mut otp, slots);
        notes.push("the file has the waveforms without the display options, so all are taken to be for display mode 1".to_owned());
    } else if data.len() < size {
        let missing = size - data.len();
        notes.push(format!(
            "the dump is {missing} bytes short of {size}, so it is decoded as far as it goes"
        ));
    }
    let stored = Stored {
        controller,
        otp: &otp,
        film,
        data,
    };
    let mut contents = match &reading.repaired {
        Some(repaired) => decode_repaired(stored, repaired),
        None => decode_banks(stored),
    };
    contents.notes.splice(..0, notes);
    for (index, range) in contents.ranges.iter().enumerate() {
        if let Condition::Damaged(fault) = &range.condition {
            contents
                .damage
                .push(format!("range {index} is damaged: {fault}"));
        }
    }
    Some(contents)
}

fn keep_only_slots(otp: &mut Otp, slots: Slots) {
    otp.fields.clear();
    otp.loaded_at = None;
    otp.slots = Some(Slots {
        at: 0,
        modes_at: None,
        ..slots
    });
}

fn decode_repaired(saved: Stored<'_>, repaired: &[u8]) -> Contents {
    let mut contents = decode_banks(Stored {
        data: repaired,
        ..saved
    });
    for range in &mut contents.ranges {
        if range.condition == Condition::Sound {
            range.condition = Condition::Repaired;
        }
    }
    let marked = with_marker(saved.otp, saved.data).unwrap_or_default();
    let as_saved = decode_banks(Stored {
        data: &marked,
        ..saved
    });
    let ranges = as_saved.ranges.iter();
    let disagreeing = ranges
        .filter(|range| range.condition != Condition::Sound)
        .count();
    contents.damage.push(format!(
        "the dump was misread: every sixth byte stands six places early, and the tables of {disagreeing} of its {} ranges disagree. \
         It is decoded with those bytes moved back, which is a guess",
        as_saved.ranges.len()
    ));
    contents
}

fn decode_banks(mut stored: Stored<'_>) -> Contents {
    let otp = stored.otp;
    let mut contents = Contents::default();
    if let Some(marker) = otp.marker {
        contents.bank = live_bank(otp, stored.data);
        let Some(bank) = contents.bank else {
            let note = format!(
                "the layout does not fit: no bank begins with {marker}, so nothing is decoded"
            );
            contents.notes.push(note);
            return contents;
        };
        stored.data = &stored.data[bank..];
    }
    contents.fields = decode_all(&otp.fields, stored.data, 0);
    if let Some(defaults) = &otp.defaults {
        if stored.data.get(defaults.at) == Some(&defaults.key.0) {
            contents
                .fields
                .extend(decode_all(&defaults.fields, stored.data, 0));
        } else {
            contents
                .notes
                .push("no default registers are programmed".to_owned());
        }
    }
    stored.add_ranges(&mut contents);
    if let Some(slots) = otp.slots {
        stored.add_slots(slots, &mut contents);
    }
    if let Some(at) = otp.loaded_at {
        stored.add_loaded(at, &mut contents);
    }
    if otp.fields.is_empty() && otp.limits.is_none() && otp.slots.is_none() {
        contents
            .notes
            .push("no map of this memory is known, so nothing is decoded".to_owned());
    }
    contents
}
