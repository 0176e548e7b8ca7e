//! Making one write of each plane: pieces are joined, and what is overwritten is dropped.

use std::collections::BTreeMap;

use super::action::{Action, remove_marked};
use super::notes::Notes;
use super::registers::{Half, Registers};
use super::role::Role;
use crate::capture::Family;

/// A plane as far as it has been written.
struct Plane {
    /// The action that all its pieces are gathered in.
    index: usize,
    /// Where its last piece began, and how long that was.
    last_row: Option<usize>,
    last_bytes: usize,
    bytes: usize,
}

/// What is known of one write of pixels.
struct Piece {
    index: usize,
    half: Half,
    code: u8,
    bytes: usize,
    first_row: Option<usize>,
    columns: Option<usize>,
    rows: Option<usize>,
    rows_command: u8,
    window: Vec<u8>,
    /// The cursor was set since pixels were last written.
    is_addressed: bool,
}

pub fn fold(actions: &mut Vec<Action>, family: Family, notes: &mut Notes) {
    let mut planes: BTreeMap<(Half, u8), Plane> = BTreeMap::new();
    let mut dropped = vec![false; actions.len()];
    for piece in pieces(actions, family) {
        let key = (piece.half, piece.code);
        match planes.get_mut(&key) {
            Some(plane) if continues(plane, &piece, family) => {
                notes.change("Pixels that are sent in pieces are sent as whole planes.");
                join(actions, plane, &piece, family);
                drop_with_addressing(actions, piece.index, &mut dropped);
            }
            earlier => {
                if let Some(earlier) = earlier {
                    notes.change("Pixels that are overwritten before the refresh are left out.");
                    dropped[earlier.index] = true;
                }
                let plane = Plane {
                    index: piece.index,
                    last_row: piece.first_row,
                    last_bytes: piece.bytes,
                    bytes: piece.bytes,
                };
                planes.insert(key, plane);
            }
        }
    }
    remove_marked(actions, &dropped);
}

fn pieces(actions: &[Action], family: Family) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut readers: Vec<Registers<'_>> = Vec::new();
    let mut is_addressed = false;
    for (index, action) in actions.iter().enumerate() {
        is_addressed |= action.is(Role::Cursor);
        if let Some(send) = action.send().filter(|send| send.role == Role::Pixels) {
            let known = readers.iter().position(|reader| reader.takes(send));
            let at = known.unwrap_or_else(|| {
                readers.push(Registers::at(actions, index, family));
                readers.len() - 1
            });
            let registers = &readers[at];
            pieces.push(Piece {
                index,
                half: registers.half,
                code: send.code,
                bytes: send.data.len(),
                first_row: registers.first_row(),
                columns: registers.columns().map(|columns| columns.count()),
                rows: registers.rows().map(|rows| rows.count()),
                rows_command: registers.rows_command(),
                window: registers.window().to_vec(),
                is_addressed: std::mem::take(&mut is_addressed),
            });
        }
        for reader in &mut readers {
            reader.note(action);
        }
    }
    pieces
}

/// Whether a piece begins where the last one ended.
fn continues(plane: &Plane, piece: &Piece, family: Family) -> bool {
    if family == Family::Solomon && !piece.is_addressed {
        let window = piece.columns.zip(piece.rows);
        return window
            .is_some_and(|(columns, rows)| plane.bytes + piece.bytes <= columns / 8 * rows);
    }
    let (Some(last_row), Some(first_row)) = (plane.last_row, piece.first_row) else {
        return false;
    };
    let rows = last_row.abs_diff(first_row);
    let Some(columns) = piece.columns else {
        return rows == 1;
    };
    let depths: &[usize] = if family == Family::Solomon {
        &[1]
    } else {
        &[1, 2, 4]
    };
    depths
        .iter()
        .any(|bits| rows * (columns * bits).div_ceil(8) == plane.last_bytes)
}

/// Appends a piece to its plane, and makes the plane's window end where the piece's does.
fn join(actions: &mut [Action], plane: &mut Plane, piece: &Piece, family: Family) {
    let (earlier, later) = actions.split_at_mut(piece.index);
    if let (Action::Send(whole), Action::Send(part)) = (&mut earlier[plane.index], &mut later[0]) {
        whole.data.append(&mut part.data);
    }
    plane.last_row = piece.first_row;
    plane.last_bytes = piece.bytes;
    plane.bytes += piece.bytes;
    let last_row = match (family, piece.window.len()) {
        (Family::Solomon, 4) => 2..4,
        (Family::UltraChip, 5) => 3..4,
        (Family::UltraChip, 7) => 4..6,
        (Family::UltraChip, 8..) => 6..8,
        _ => return,
    };
    for action in earlier[..plane.index].iter_mut().rev() {
        if let Action::Send(send) = action
            && send.code == piece.rows_command
            && send.chips.includes(piece.half.chips)
            && send.data.len() == piece.window.len()
        {
            send.data[last_row.clone()].copy_from_slice(&piece.window[last_row]);
            return;
        }
    }
}

/// Marks a piece, and the addressing and pauses that lead up to it.
fn drop_with_addressing(actions: &[Action], index: usize, dropped: &mut [bool]) {
    dropped[index] = true;
    for earlier in (0..index).rev() {
        let action = &actions[earlier];
        if !action.is_pause() && !action.role().is_some_and(Role::is_addressing) {
            break;
        }
        dropped[earlier] = true;
    }
}
