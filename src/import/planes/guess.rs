//! The planes of a capture whose picture is not known, by the controller's usual codes.

use std::ops::Range;

use super::frame::{Content, Frame, Write, white_byte, writes};
use super::size::{Extent, extent, plane_bytes};
use crate::capture::Family;
use crate::frame::Layout;
use crate::import::action::Action;
use crate::import::error::ImportError;
use crate::import::notes::Notes;
use crate::import::registers::{Half, Registers};
use crate::import::role::{SECOND_SOLOMON, stage};
use crate::ink::Ink::{self, Black, Blue, Green, Orange, Red, White, Yellow};
use crate::profile::Controller;

type Codes = Vec<(Ink, u8)>;

const FOUR_COLOURS: [(Ink, u8); 4] = [(Black, 0), (White, 1), (Yellow, 2), (Red, 3)];
const SIX_COLOURS: [(Ink, u8); 6] = [
    (Black, 0),
    (White, 1),
    (Yellow, 2),
    (Red, 3),
    (Blue, 5),
    (Green, 6),
];
const SEVEN_COLOURS: [(Ink, u8); 7] = [
    (Black, 0),
    (White, 1),
    (Green, 2),
    (Blue, 3),
    (Red, 4),
    (Yellow, 5),
    (Orange, 6),
];
const UC8159_CODES: [(Ink, u8); 3] = [(Black, 0), (White, 3), (Red, 4)];

/// How the two one-bit planes of a controller are set up at the refresh.
struct Polarity {
    /// The RAM command that takes black and white.
    picture: u8,
    white: u8,
    /// The code for the third ink in the other RAM, if that holds one.
    accent: Option<u8>,
}

pub fn guess(
    actions: &mut [Action],
    controller: &Controller,
    notes: &mut Notes,
) -> Result<Frame, ImportError> {
    let family = Family::of_controller(controller);
    let writes = writes(actions, family);
    let depths = depths(controller);
    let largest = writes
        .iter()
        .max_by_key(|write| write.send.data.len())
        .ok_or(ImportError::NoPixels)?;
    let bytes = largest.send.data.len();
    let extent = extent(largest, family, &depths).ok_or(ImportError::UnknownSize { bytes })?;
    let mut halves: Vec<Half> = writes.iter().map(|write| write.registers.half).collect();
    halves.sort_unstable();
    halves.dedup();
    note_guesses(extent, bytes, notes);

    let at_refresh = Registers::at(actions, actions.len() - 1, family);
    let polarity = match family {
        Family::Solomon => solomon_polarity(&at_refresh, &writes),
        Family::UltraChip => ultrachip_polarity(&at_refresh, controller, &writes),
    };
    let share = extent.size.width;
    let mut contents = Vec::new();
    for write in &writes {
        let start = if write.registers.half == halves[0] {
            0
        } else {
            share
        };
        let columns = start..start + share;
        contents.push(if extent.bits > 1 && controller.ram.len() == 1 {
            let layout = Layout::new(extent.bits, &colour_codes(extent.bits, &writes), columns);
            Content {
                index: write.index,
                layout,
                fill: None,
            }
        } else {
            two_plane_content(write, &writes, &polarity, extent, columns)
        });
    }
    let mut inks = Ink::ALL.to_vec();
    inks.retain(|ink| {
        contents
            .iter()
            .any(|content| content.layout.code(*ink).is_some())
    });
    let mut frame = Frame {
        width: share * halves.len().min(2),
        height: extent.size.height,
        inks,
        is_mirrored: false,
        is_proven: false,
        planes: Vec::new(),
    };
    frame.adopt(contents, actions);
    Ok(frame)
}

fn depths(controller: &Controller) -> Vec<usize> {
    match controller.ram_bits {
        Some(bits) => vec![bits],
        None if controller.ram.len() == 1 => vec![2, 4],
        None => vec![1, 2],
    }
}

fn note_guesses(extent: Extent, bytes: usize, notes: &mut Notes) {
    notes.decide(
        "The inks, their codes and the order of the rows are the controller's usual ones. A third \
         ink may be yellow, and the glass may be a few pixels narrower than its rows. --picture \
         proves all of these.",
    );
    if !extent.is_stated {
        notes.decide("No command gives the size, so it is the one at which the pixels look most like a picture.");
    }
    let whole = plane_bytes(extent.size, extent.bits);
    if whole != bytes {
        notes.decide(format!(
            "The size that is set takes {whole} bytes a plane, but {bytes} are sent."
        ));
    }
}

/// By the depth, and by the codes that occur.
fn colour_codes(bits: usize, writes: &[Write<'_>]) -> Codes {
    if bits == 2 {
        return FOUR_COLOURS.to_vec();
    }
    let mut occurs = [false; 16];
    for byte in writes.iter().flat_map(|write| &write.send.data) {
        occurs[usize::from(byte >> 4)] = true;
        occurs[usize::from(byte & 15)] = true;
    }
    let is_uc8159 = writes[0].registers.value(0x01).first() == Some(&0x37);
    match occurs {
        [_, false, _, _, true, ..] => UC8159_CODES.to_vec(),
        [_, false, ..] if is_uc8159 => UC8159_CODES[..2].to_vec(),
        [_, _, _, _, false, ..] if !is_uc8159 => SIX_COLOURS.to_vec(),
        _ => SEVEN_COLOURS.to_vec(),
    }
}

/// Nothing is set for a third ink, so the second RAM holds one if it is like nothing else.
fn solomon_polarity(registers: &Registers<'_>, writes: &[Write<'_>]) -> Polarity {
    let options = registers.value(0x21).first().copied().unwrap_or(0);
    let stages = registers.value(0x22).first().copied().unwrap_or(0);
    let is_ignored = options & 0x40 != 0;
    let holds_previous = stages & stage::MODE_2 != 0 && stages != stage::ALL;
    let has_own_picture = writes.iter().any(|write| {
        ram(write) == 0x26
            && write.send.constant().is_none()
            && likeness(write, writes, 0x24).is_none()
    });
    let has_accent = has_own_picture && !is_ignored && !holds_previous;
    Polarity {
        picture: 0x24,
        white: u8::from(options & 0x08 == 0),
        accent: has_accent.then_some(u8::from(options & 0x80 == 0)),
    }
}

fn ultrachip_polarity(
    registers: &Registers<'_>,
    controller: &Controller,
    writes: &[Write<'_>],
) -> Polarity {
    let data_polarity = match *registers.value(0x50) {
        [first, _] => first & 3,
        [only] => only >> 4 & 3,
        _ => stored_polarity(writes),
    };
    let is_tiny = registers.value(0x61).len() == 2;
    let is_mono = is_tiny
        || registers
            .value(0x00)
            .first()
            .is_some_and(|setting| setting & 0x10 != 0);
    let has_second = writes
        .iter()
        .any(|write| write.send.code == 0x13 && write.send.constant().is_none());
    let has_first = writes
        .iter()
        .any(|write| write.send.code == 0x10 && write.send.constant().is_none());
    // The IL0376F has no polarity bits for its red plane.
    let accent = u8::from(data_polarity & 2 == 0 && !controller.idles_busy_when_off);
    Polarity {
        picture: if is_mono && (has_second || !has_first) {
            0x13
        } else {
            0x10
        },
        white: data_polarity & 1,
        accent: (!is_mono).then_some(accent),
    }
}

/// With no command 50 the OTP decides. Most of a picture is not of the third ink, which tells how.
fn stored_polarity(writes: &[Write<'_>]) -> u8 {
    let second = writes.iter().filter(|write| write.send.code == 0x13);
    let bytes = second.flat_map(|write| &write.send.data);
    let ones: usize = bytes.clone().map(|byte| byte.count_ones() as usize).sum();
    if 2 * ones > 8 * bytes.count() { 3 } else { 1 }
}

fn ram(write: &Write<'_>) -> u8 {
    write.send.code & !SECOND_SOLOMON
}

/// The bits by which every byte differs from the same controller's `other` RAM: none or all.
fn likeness(write: &Write<'_>, writes: &[Write<'_>], other: u8) -> Option<u8> {
    let half = write.registers.half;
    let twin = writes
        .iter()
        .find(|twin| ram(twin) == other && twin.registers.half == half)?;
    let pairs = write.send.data.iter().zip(&twin.send.data);
    [0x00, 0xFF]
        .into_iter()
        .find(|bits| pairs.clone().all(|(one, other)| one ^ other == *bits))
}

fn two_plane_content(
    write: &Write<'_>,
    writes: &[Write<'_>],
    polarity: &Polarity,
    extent: Extent,
    columns: Range<usize>,
) -> Content {
    let index = write.index;
    let is_picture = ram(write) == polarity.picture;
    if let Some(accent) = polarity.accent.filter(|_| !is_picture) {
        let codes = [(Black, 1 - accent), (White, 1 - accent), (Red, accent)];
        return Content {
            index,
            layout: Layout::new(1, &codes, columns),
            fill: None,
        };
    }
    let likeness = likeness(write, writes, polarity.picture);
    let constant = write.send.constant().filter(|_| !is_picture);
    let is_inverted = likeness == Some(0xFF) && constant.is_none();
    let brightest = (1 << extent.bits) - 1;
    let white = brightest * (polarity.white ^ u8::from(is_inverted));
    let mut codes = vec![(Black, brightest - white), (White, white)];
    codes.extend(polarity.accent.map(|_| (Red, white)));
    let layout = Layout::new(extent.bits, &codes, columns);
    let previous = likeness.is_none().then(|| white_byte(&layout));
    Content {
        index,
        layout,
        fill: constant.or(previous),
    }
}
