//! Recognising a picture that is already in a panel's inks, and so must not be dithered again.

use crate::ink::{Ink, Rgb};
use crate::picture::colour::levels_apart;
use crate::picture::grid::Grid;
use crate::picture::palette::{Palette, estimated_look};

/// Levels of rounding that a colour may be off and still stand for an ink.
const LEEWAY: u8 = 3;

/// The colour in which a picture draws each ink.
type Key = Vec<(Rgb, Ink)>;

/// The picture as inks, if all of it is in their nominal colours, their looks or 2-bit greys.
pub fn already_in_inks(picture: &Grid<Rgb>, palette: &Palette) -> Option<Grid<Ink>> {
    let keys = [
        key(palette, Ink::nominal),
        key(palette, |ink| palette.look(ink)),
        key(palette, estimated_look),
        key(palette, two_bit_grey),
    ];
    keys.iter().find_map(|key| read_with(picture, key))
}

/// Whether the picture was made for a panel with other inks. Each of its pixels is then meant as it
/// is, and is no blurred letter or shadow that could be improved on.
pub fn is_in_other_inks(picture: &Grid<Rgb>, palette: &Palette) -> bool {
    let mut has_other_ink = false;
    for run in picture.cells.chunk_by(|a, b| a == b) {
        let mut inks = Ink::ALL.into_iter();
        match inks.find(|ink| !ink.is_grey() && ink.nominal() == run[0]) {
            Some(ink) => has_other_ink |= !palette.inks().contains(&ink),
            None => return false,
        }
    }
    has_other_ink
}

/// Gives a picture in the inks their nominal colours, so that it stays in them when inverted.
pub fn restore_nominal_colours(picture: &mut Grid<Rgb>, palette: &Palette) {
    if let Some(inks) = already_in_inks(picture, palette) {
        for (colour, ink) in picture.cells.iter_mut().zip(inks.cells) {
            *colour = ink.nominal();
        }
    }
}

fn key(palette: &Palette, colour_of: impl Fn(Ink) -> Rgb) -> Key {
    let mut key: Key = palette
        .inks()
        .iter()
        .map(|&ink| (colour_of(ink), ink))
        .collect();
    // Margins and transparent parts are plain black or white, whatever the rest is drawn in.
    key.extend([Ink::Black, Ink::White].map(|ink| (ink.nominal(), ink)));
    key
}

fn two_bit_grey(ink: Ink) -> Rgb {
    match ink {
        Ink::DarkGrey => [0x55; 3],
        Ink::LightGrey => [0xaa; 3],
        other => other.nominal(),
    }
}

fn read_with(picture: &Grid<Rgb>, key: &Key) -> Option<Grid<Ink>> {
    let mut cells = Vec::new();
    for run in picture.cells.chunk_by(|a, b| a == b) {
        let &(_, ink) = key
            .iter()
            .find(|(colour, _)| levels_apart(*colour, run[0]) <= LEEWAY)?;
        cells.resize(cells.len() + run.len(), ink);
    }
    Some(Grid {
        size: picture.size,
        cells,
    })
}
