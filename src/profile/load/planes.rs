//! Loading a plane's layout.

use std::collections::BTreeMap;
use std::ops::Range;

use super::loader::{Loaded, Loader};
use crate::document::{Flaw, require};
use crate::frame::{Layout, RowOrder};
use crate::ink::Ink;
use crate::profile::panel::Profile;
use crate::profile::raw::RawPlane;

/// The most padding that a row may have at either end, in bytes.
const MAX_PADDING: usize = 64;

pub fn load(loader: &Loader<'_>, profile: &Profile, plane: &RawPlane) -> Loaded<Layout> {
    let bits = match &plane.bits {
        Some(bits) => loader.blame(bits, check_bits(*bits.get_ref()))?,
        None => 1,
    };
    let codes = loader.blame(&plane.codes, check_codes(plane.codes.get_ref(), bits))?;
    let columns = match &plane.columns {
        Some(ends) => loader.blame(ends, check_columns(*ends.get_ref(), profile.width))?,
        None => 0..profile.width,
    };
    let mut layout = Layout::new(bits, &codes, columns);
    if let Some(lead_bytes) = &plane.lead_bytes {
        layout.lead_bytes = loader.within("lead_bytes", lead_bytes, 0..=MAX_PADDING)?;
        layout.row_bytes += layout.lead_bytes;
    }
    let row_lengths = layout.row_bytes..=layout.row_bytes + MAX_PADDING;
    if let Some(row_bytes) = &plane.row_bytes {
        layout.row_bytes = loader.within("row_bytes", row_bytes, row_lengths)?;
    }
    if let Some(pad) = &plane.pad {
        layout.pad = loader.within("pad", pad, 0..=largest_code(bits))?;
    }
    layout.mirrored = loader.raw.flip.mirrors_columns();
    layout.rows = row_order(loader, plane)?;
    if let Some(stated) = &plane.bytes {
        loader.blame(
            stated,
            check_length(*stated.get_ref(), &layout, profile.height),
        )?;
    }
    Ok(layout)
}

fn largest_code(bits: usize) -> u8 {
    (1 << bits) - 1
}

fn check_bits(bits: usize) -> Result<usize, Flaw> {
    let message = format!("`bits` cannot be {bits}");
    require([1, 2, 4].contains(&bits), message, "give 1, 2 or 4")?;
    Ok(bits)
}

fn check_codes(codes: &BTreeMap<Ink, u8>, bits: usize) -> Result<Vec<(Ink, u8)>, Flaw> {
    for (ink, code) in codes {
        require(
            *code <= largest_code(bits),
            format!("{ink} = {code} does not fit {bits} bits a pixel"),
            "correct the code, or `bits`",
        )?;
    }
    Ok(codes.clone().into_iter().collect())
}

fn check_columns([first, last]: [usize; 2], width: usize) -> Result<Range<usize>, Flaw> {
    require(
        first <= last && last < width,
        format!("columns {first} to {last} do not lie on the panel"),
        &format!("give the first and the last, from 0 to {}", width - 1),
    )?;
    Ok(first..last + 1)
}

fn row_order(loader: &Loader<'_>, plane: &RawPlane) -> Loaded<RowOrder> {
    let is_flipped = loader.raw.flip.mirrors_rows();
    match &plane.rows {
        Some(rows) if is_flipped => {
            let flaw = Flaw::new("`rows` and a vertical `flip` clash", "keep one");
            loader.blame(rows, Err(flaw))
        }
        Some(rows) => Ok(*rows.get_ref()),
        None if is_flipped => Ok(RowOrder::BottomUp),
        None => Ok(RowOrder::TopDown),
    }
}

fn check_length(stated: usize, layout: &Layout, height: usize) -> Result<(), Flaw> {
    let row = layout.row_bytes;
    let length = row * height;
    require(
        stated == length,
        format!("the plane is {length} bytes, {height} rows of {row}, not {stated}"),
        "check width, height, bits and row_bytes",
    )
}
