//! Finding how one run of bytes holds a picture.

use std::ops::Range;

use crate::frame::{Layout, RowOrder};
use crate::ink::{Ink, InkImage};

/// The most that a profile may lengthen a row by.
const MOST_SPARE_ROW_BYTES: usize = 64;
const MOST_LEADING_BYTES: usize = 4;
const ROW_ORDERS: [RowOrder; 3] = [RowOrder::TopDown, RowOrder::BottomUp, RowOrder::Interleaved];

/// A layout that gives some bytes, and what those have besides.
#[derive(Clone, Debug)]
pub struct Fit {
    /// It has codes only for the inks that lie within its columns.
    pub layout: Layout,
    /// Unused bytes before each row.
    pub leading_bytes: usize,
    /// Bytes after the last row.
    pub trailing_bytes: usize,
    /// The ends of the rows are not all padded with one code.
    pub has_stray_padding: bool,
}

/// One way to cut bytes into rows of pixels.
#[derive(Clone, Debug)]
struct Cut {
    bits: usize,
    stride: usize,
    leading_bytes: usize,
    columns: Range<usize>,
    rows: RowOrder,
}

/// The plainest layout under which `bytes` are `picture`, or a side of it.
pub fn fit(bytes: &[u8], picture: &InkImage) -> Option<Fit> {
    let longest = bytes.len() / picture.height();
    let shortest = longest.saturating_sub(MOST_SPARE_ROW_BYTES).max(1);
    for stride in (shortest..=longest).rev() {
        for leading_bytes in 0..=MOST_LEADING_BYTES.min(stride - 1) {
            let cuts = cuts(stride, leading_bytes, picture.width());
            if let Some(fit) = cuts.iter().find_map(|cut| try_cut(cut, bytes, picture)) {
                return Some(fit);
            }
        }
    }
    None
}

fn cuts(stride: usize, leading_bytes: usize, width: usize) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for bits in [1, 2, 4] {
        let room = (stride - leading_bytes) * 8 / bits;
        let mut shares = Vec::new();
        if room >= width {
            shares.push(0..width);
        } else if 2 * room >= width && leading_bytes == 0 {
            shares.extend([0..room, width - room..width, 0..width / 2, width / 2..width]);
        }
        shares
            .retain(|columns| (room - columns.len().min(room)) * bits / 8 <= MOST_SPARE_ROW_BYTES);
        for columns in shares {
            for rows in ROW_ORDERS {
                let columns = columns.clone();
                cuts.push(Cut {
                    bits,
                    stride,
                    leading_bytes,
                    columns,
                    rows,
                });
            }
        }
    }
    cuts
}

fn try_cut(cut: &Cut, bytes: &[u8], picture: &InkImage) -> Option<Fit> {
    let height = picture.height();
    let rows: Vec<&[u8]> = bytes
        .chunks_exact(cut.stride)
        .take(height)
        .map(|row| &row[cut.leading_bytes..])
        .collect();
    let codes = ink_codes(cut, &rows, picture)?;
    let mut layout = Layout::new(cut.bits, &codes, cut.columns.clone());
    layout.rows = cut.rows;
    layout.row_bytes = cut.stride - cut.leading_bytes;
    let mut padding = Vec::new();
    for row in &rows {
        padding.extend((cut.columns.len()..layout.row_pixels()).map(|x| code_at(row, x, cut.bits)));
    }
    padding.dedup();
    if let [pad] = padding[..] {
        layout.pad = pad;
    }
    let has_stray_padding = padding.len() > 1;
    let is_proven = packs_alike(&layout, picture, &rows, has_stray_padding);
    is_proven.then(|| Fit {
        layout,
        leading_bytes: cut.leading_bytes,
        trailing_bytes: bytes.len() - height * cut.stride,
        has_stray_padding,
    })
}

/// The code that each ink has, if it always has the same and they are not all alike.
fn ink_codes(cut: &Cut, rows: &[&[u8]], picture: &InkImage) -> Option<Vec<(Ink, u8)>> {
    let mut codes: Vec<(Ink, u8)> = Vec::new();
    for (y, row) in cut.rows.rows(0..rows.len()).zip(rows) {
        for (x, ink) in picture.row(y)[cut.columns.clone()].iter().enumerate() {
            let code = code_at(row, x, cut.bits);
            match codes.iter().find(|(known, _)| known == ink) {
                Some((_, known)) if *known != code => return None,
                Some(_) => {}
                None => codes.push((*ink, code)),
            }
        }
    }
    codes
        .iter()
        .any(|(_, code)| *code != codes[0].1)
        .then_some(codes)
}

/// The proof: what a push would send is what was captured.
fn packs_alike(layout: &Layout, picture: &InkImage, rows: &[&[u8]], ignores_padding: bool) -> bool {
    let packed = layout.pack(picture);
    let mut pairs = packed.chunks_exact(layout.row_bytes).zip(rows);
    if !ignores_padding {
        return pairs.all(|(ours, theirs)| ours == *theirs);
    }
    pairs.all(|(ours, theirs)| {
        (0..layout.columns.len())
            .all(|x| code_at(ours, x, layout.bits) == code_at(theirs, x, layout.bits))
    })
}

fn code_at(row: &[u8], x: usize, bits: usize) -> u8 {
    let bit = x * bits;
    row[bit / 8] << (bit % 8) >> (8 - bits)
}
