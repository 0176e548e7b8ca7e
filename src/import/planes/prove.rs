//! Working out the planes from the picture that was being sent.

use super::fit::{Fit, fit};
use super::frame::{Content, Frame, Write, white_byte, writes};
use crate::capture::Family;
use crate::frame::Layout;
use crate::import::action::Action;
use crate::import::error::ImportError;
use crate::import::notes::Notes;
use crate::import::role::SECOND_SOLOMON;
use crate::ink::{Ink, InkImage};
use crate::picture::{Flip, Rotate, orient};

/// With the order of the rows, these make every way that a picture can lie.
const TURNS: [(Rotate, Flip); 4] = [
    (Rotate::None, Flip::None),
    (Rotate::None, Flip::Horizontal),
    (Rotate::Quarter, Flip::None),
    (Rotate::ThreeQuarters, Flip::None),
];

pub fn prove(
    actions: &mut [Action],
    family: Family,
    picture: &InkImage,
    notes: &mut Notes,
) -> Result<Frame, ImportError> {
    let inks = inks_of(picture)?;
    let writes = writes(actions, family);
    for (rotate, flip) in TURNS {
        let turned = orient(picture, rotate, flip);
        let mut fits: Vec<Option<Fit>> = Vec::new();
        for write in &writes {
            let is_constant = write.send.constant().is_some();
            fits.push(if is_constant {
                None
            } else {
                fit(&write.send.data, &turned)
            });
        }
        complete_codes(&mut fits, &writes, &inks);
        if !tell_inks_apart(&fits, &inks, turned.width()) {
            continue;
        }
        note_doubts(&fits, &turned, rotate, notes);
        let contents = contents(&fits, &writes, &turned, notes);
        let leading_bytes = fits.iter().flatten().map(|fit| fit.leading_bytes).max();
        let mut frame = Frame {
            width: turned.width(),
            height: turned.height(),
            inks,
            is_mirrored: flip == Flip::Horizontal,
            is_proven: true,
            planes: Vec::new(),
        };
        frame.adopt(contents, actions);
        skip_leading_bytes(actions, family, leading_bytes.unwrap_or(0), notes);
        return Ok(frame);
    }
    Err(ImportError::OtherPicture {
        width: picture.width(),
        height: picture.height(),
        bytes: writes
            .iter()
            .map(|write| write.send.data.len())
            .max()
            .unwrap_or(0),
    })
}

/// Black and white first, as every panel has them.
fn inks_of(picture: &InkImage) -> Result<Vec<Ink>, ImportError> {
    let mut inks = Vec::new();
    for ink in picture.pixels() {
        if !inks.contains(ink) {
            inks.push(*ink);
        }
    }
    inks.sort_unstable();
    if !inks.starts_with(&[Ink::Black, Ink::White]) {
        return Err(ImportError::BlankPicture);
    }
    Ok(inks)
}

/// Whether two writes go to the same RAM of their controllers.
fn is_same_ram(one: &Write<'_>, other: &Write<'_>) -> bool {
    one.send.code & !SECOND_SOLOMON == other.send.code & !SECOND_SOLOMON
}

/// An ink that one side of the picture lacks has the code that it has on the other.
fn complete_codes(fits: &mut [Option<Fit>], writes: &[Write<'_>], inks: &[Ink]) {
    let found = fits.to_vec();
    for (fit, write) in fits.iter_mut().zip(writes) {
        let Some(Fit { layout, .. }) = fit else {
            continue;
        };
        let mut codes = Vec::new();
        for ink in inks {
            let relatives = found
                .iter()
                .zip(writes)
                .filter(|(_, other)| is_same_ram(write, other));
            let borrowed = relatives
                .filter_map(|(fit, _)| fit.as_ref()?.layout.code(*ink))
                .next();
            let code = layout.code(*ink).or(borrowed).unwrap_or(layout.pad);
            codes.push((*ink, code));
        }
        *layout = recoded(layout, &codes);
    }
}

/// The same rows and padding, with other codes.
fn recoded(layout: &Layout, codes: &[(Ink, u8)]) -> Layout {
    let mut new = Layout::new(layout.bits, codes, layout.columns.clone());
    new.row_bytes = layout.row_bytes;
    new.pad = layout.pad;
    new.rows = layout.rows;
    new
}

/// Whether the planes that were found carry every column, and every ink somewhere.
fn tell_inks_apart(fits: &[Option<Fit>], inks: &[Ink], width: usize) -> bool {
    let layouts: Vec<&Layout> = fits.iter().flatten().map(|fit| &fit.layout).collect();
    let covers = (0..width).all(|x| layouts.iter().any(|layout| layout.columns.contains(&x)));
    let mut codes: Vec<Vec<Option<u8>>> = Vec::new();
    for ink in inks {
        codes.push(layouts.iter().map(|layout| layout.code(*ink)).collect());
    }
    codes.sort_unstable();
    codes.dedup();
    covers && codes.len() == inks.len()
}

fn contents(
    fits: &[Option<Fit>],
    writes: &[Write<'_>],
    picture: &InkImage,
    notes: &mut Notes,
) -> Vec<Content> {
    let mut found = Vec::new();
    for (fit, write) in fits.iter().zip(writes) {
        found.extend(fit.as_ref().map(|fit| (write, &fit.layout)));
    }
    let mut contents = Vec::new();
    for (fit, write) in fits.iter().zip(writes) {
        contents.push(match fit {
            Some(fit) => Content {
                index: write.index,
                layout: fit.layout.clone(),
                fill: None,
            },
            None => other_content(write, &found, picture, notes),
        });
    }
    contents
}

/// A write in which the picture cannot be seen. `found` is not empty.
fn other_content(
    write: &Write<'_>,
    found: &[(&Write<'_>, &Layout)],
    picture: &InkImage,
    notes: &mut Notes,
) -> Content {
    let index = write.index;
    let neighbour = found
        .iter()
        .find(|(other, _)| other.registers.half == write.registers.half);
    let mut layout = neighbour.unwrap_or(&found[0]).1.clone();
    // One side of a picture may simply have none of the plane's ink.
    if let Some((_, twin)) = found.iter().find(|(other, _)| is_same_ram(write, other)) {
        let mut alike = (*twin).clone();
        alike.columns = layout.columns.clone();
        if alike.columns.len() == twin.columns.len() && alike.pack(picture) == write.send.data {
            return Content {
                index,
                layout: alike,
                fill: None,
            };
        }
    }
    let code = write.send.code;
    let bytes = write.send.data.len();
    let fill = write.send.constant().unwrap_or_else(|| {
        notes.decide(format!(
            "The pixels after {code:02X} are not this picture, so they were taken for the \
             previous one. White is sent in their place."
        ));
        white_byte(&layout)
    });
    let whole = layout.row_bytes * picture.height();
    if bytes == whole / layout.bits && layout.bits > 1 {
        let codes = [(Ink::Black, 0), (Ink::White, 1)];
        layout = Layout::new(1, &codes, layout.columns);
    } else if bytes != whole {
        notes.change(format!(
            "The constant after {code:02X} has {whole} bytes, and not {bytes}."
        ));
    }
    Content {
        index,
        layout,
        fill: Some(fill),
    }
}

fn note_doubts(fits: &[Option<Fit>], picture: &InkImage, rotate: Rotate, notes: &mut Notes) {
    if rotate != Rotate::None {
        let degrees = if rotate == Rotate::Quarter { 90 } else { 270 };
        notes.decide(format!(
            "The firmware turns the picture before it sends it. A profile cannot, so push with \
             --rotate {degrees} for the same result."
        ));
    }
    for flip in [Flip::Horizontal, Flip::Vertical] {
        if orient(picture, Rotate::None, flip) == *picture {
            notes.decide(
                "The picture is symmetrical, so it does not prove which way round it is sent.",
            );
        }
    }
    for fit in fits.iter().flatten() {
        if fit.trailing_bytes > 0 {
            notes.change(format!(
                "The {} bytes after the last row are left out.",
                fit.trailing_bytes
            ));
        }
        if fit.has_stray_padding {
            notes.change("Rows are padded with white, where the capture has stray values.");
        }
    }
}

/// A profile cannot pad the start of a row, but a Solomon's window can begin further on.
fn skip_leading_bytes(actions: &mut [Action], family: Family, count: usize, notes: &mut Notes) {
    if count == 0 {
        return;
    }
    let pixels = 8 * count;
    if family != Family::Solomon {
        notes.decide(format!(
            "Each row is sent after {pixels} unused bits, which a profile cannot say. The picture \
             will be shifted unless the controller's first source is set to match."
        ));
        return;
    }
    notes.change(format!(
        "Each row is sent after {pixels} unused pixels. Here the X window begins that much later."
    ));
    for action in actions {
        if let Action::Send(send) = action
            && let (0x44, [first, _]) | (0x4E, [first]) = (send.code, &mut send.data[..])
        {
            *first = first.saturating_add(count as u8);
        }
    }
}
