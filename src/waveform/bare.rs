//! Waveform tables with nothing around them, as they are cut from source code or read from a chip.

use super::decode::RowsShape;
use super::lut::Lut;
use crate::document::Flaw;
use crate::profile::Controller;
use crate::profile::lut_format::{Encoding, LutFormat, Table};
use crate::profile::memory::Film;

/// Whether some controller's one table has exactly this length, with or without its stored settings.
pub fn is_table_length(bytes: usize) -> bool {
    let controllers = Controller::all().unwrap_or_default();
    let mut formats = controllers
        .iter()
        .filter_map(|controller| controller.lut.as_ref());
    formats.any(|format| {
        format.tables.len() == 1
            && [format.table_bytes(), format.stored_bytes()].contains(&Some(bytes))
    })
}

impl Lut {
    /// Takes one table, or several end to end in the order of their commands. With no `controller`,
    /// or one that stands in for several, their length must tell the chip.
    pub fn from_bytes(
        bytes: &[u8],
        controller: Option<&Controller>,
        film: Film,
    ) -> Result<Self, Flaw> {
        let all = Controller::all().unwrap_or_default();
        let Some(controller) = controller else {
            return told_by_length(bytes, &all, film).ok_or_else(|| {
                Flaw::new(
                    format!(
                        "{} bytes are neither a known controller's dump nor its waveform",
                        bytes.len()
                    ),
                    "give the panel's --model, or a LUT file as `epd lut extract` writes it",
                )
            });
        };
        let found = as_tables_of(&controller.presumed(), bytes, film)
            .or_else(|| told_by_length(bytes, &controller.members(), film));
        if let Some(mut lut) = found {
            let chip = lut.controller.presumed();
            lut.controller = controller.clone();
            lut.controller.note_guess(&chip.id);
            return Ok(lut);
        }
        let hint = match told_by_length(bytes, &all, film) {
            Some(other) => format!("they fit the {}; name such a model, or none", other.controller.presumed().name),
            None => "give its whole tables, in the order of their commands and without the command bytes".to_owned(),
        };
        let name = &controller.name;
        let message = format!(
            "{} bytes are neither a dump of {name} nor its waveform",
            bytes.len()
        );
        Err(Flaw::new(message, hint))
    }
}

/// The film that a table was surely made for, where that shows. In row form, three colours have
/// two equal rows for the third ink, and black and white has a row for each way.
pub fn evident_film(lut: &Lut) -> Option<Film> {
    let format = lut.layout().ok()?.format;
    let table = lut.data(format.tables[0].command.0)?;
    let shape = RowsShape::of(table.len()).filter(|_| format.encoding == Encoding::Rows)?;
    let rows: Vec<&[u8]> = table.chunks(shape.groups).collect();
    let has_third_ink = rows[2] == rows[3] && !rows[..2].contains(&rows[2]);
    has_third_ink.then_some(Film::Colour)
}

/// Only a controller with a single table is told by length, as several tables add up alike on many.
fn told_by_length(bytes: &[u8], controllers: &[Controller], film: Film) -> Option<Lut> {
    let mut fitting: Vec<Lut> = Vec::new();
    for controller in controllers {
        if controller
            .lut
            .as_ref()
            .is_some_and(|format| format.tables.len() == 1)
        {
            fitting.extend(as_tables_of(controller, bytes, film));
        }
    }
    // A longer table would take filler for its own last bytes.
    let mut best = fitting.into_iter().min_by_key(|lut| {
        let stored = lut
            .controller
            .lut
            .as_ref()
            .and_then(LutFormat::stored_bytes);
        (stored, lut.controller.ancestors.len())
    })?;
    // The reader is then told that the layout is a guess.
    let mut family = Controller::named(best.controller.ancestors.last()?).ok()?;
    family.note_guess(&best.controller.id);
    best.controller = family;
    Some(best)
}

fn as_tables_of(controller: &Controller, bytes: &[u8], mut film: Film) -> Option<Lut> {
    let format = controller.lut.as_ref()?;
    if format.tables.iter().all(|table| table.mono.is_empty()) {
        film = Film::Colour;
    } else if format.tables.iter().all(|table| table.colour.is_empty()) {
        film = Film::Mono;
    }
    if format.tables.len() == 1 {
        return as_one_table(controller, format, bytes, film);
    }
    let all: Vec<&Table> = format.tables.iter().collect();
    let mut needed = all.clone();
    needed.retain(|table| !table.optional && !table.curves(film).is_empty());
    // Drivers send every table but the border's, even one that the film does not use.
    let mut usual = all.clone();
    usual.retain(|table| !table.optional);
    let commands = [usual, needed, all]
        .iter()
        .find_map(|tables| cut(tables, bytes))?;
    Some(Lut::new(controller.clone(), film, commands))
}

fn as_one_table(
    controller: &Controller,
    format: &LutFormat,
    bytes: &[u8],
    film: Film,
) -> Option<Lut> {
    let stored = format.stored_bytes()?;
    // A chip that is read past the end of its table repeats one byte. Anything else there means
    // that the table is longer than this controller's, and must not be cut.
    let is_whole = match bytes.get(stored..) {
        Some([]) => true,
        Some(filler) => {
            let is_readable = !format.stored_after.is_empty();
            is_readable && is_filler(filler) && !is_table_length(bytes.len())
        }
        None => Some(bytes.len()) == format.table_bytes(),
    };
    if !is_whole {
        return None;
    }
    Lut::from_stored(controller, film, bytes)
}

/// Zeros do not count, as they may well be the unused groups of a longer table.
fn is_filler(bytes: &[u8]) -> bool {
    bytes.len() >= 8 && bytes[0] != 0 && bytes.iter().all(|byte| *byte == bytes[0])
}

/// Cuts `bytes` into the tables, if some choice of their lengths uses every byte.
fn cut(tables: &[&Table], bytes: &[u8]) -> Option<Vec<(u8, Vec<u8>)>> {
    // The VCOM table, which comes first, may be longer than the rest. They are all alike.
    let (first, rest) = tables.split_first()?;
    for &length in first.bytes.iter().rev() {
        let Some((own, others)) = bytes.split_at_checked(length) else {
            continue;
        };
        let Some(lengths) = lengths_of(rest, others.len(), length) else {
            continue;
        };
        let mut commands = vec![(first.command.0, own.to_vec())];
        let mut start = 0;
        for (table, length) in rest.iter().zip(lengths) {
            commands.push((table.command.0, others[start..start + length].to_vec()));
            start += length;
        }
        return Some(commands);
    }
    None
}

/// Lengths for `tables` that add up to `total`: each its own first, or else all the same.
fn lengths_of(tables: &[&Table], total: usize, first_table: usize) -> Option<Vec<usize>> {
    if tables.iter().all(|table| table.bytes.len() == 1) {
        let own: Vec<usize> = tables.iter().map(|table| table.bytes[0]).collect();
        return (own.iter().sum::<usize>() == total).then_some(own);
    }
    let each = total / tables.len();
    let is_like_first = (each..=each + 2).contains(&first_table);
    let all_take_it = tables.iter().all(|table| table.bytes.contains(&each));
    (each * tables.len() == total && is_like_first && all_take_it).then(|| vec![each; tables.len()])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lengths(controller: Option<&str>, bytes: &[u8]) -> Result<Vec<usize>, Flaw> {
        let controller = controller.map(|name| Controller::named(name).unwrap());
        let lut = Lut::from_bytes(bytes, controller.as_ref(), Film::Mono)?;
        Ok(lut.commands.iter().map(|(_, data)| data.len()).collect())
    }

    /// A ten-group table, its seven stored settings, and filler.
    fn over_read() -> Vec<u8> {
        let mut bytes: Vec<u8> = (100..207).collect();
        bytes.resize(128, 1);
        bytes
    }

    #[test]
    fn a_table_that_was_read_past_its_end_is_told_by_where_the_filler_begins() {
        assert_eq!(lengths(None, &over_read()).unwrap(), [100, 1, 3, 1, 1, 1]);
        assert_eq!(lengths(Some("solomon"), &over_read()).unwrap()[0], 100);
    }

    #[test]
    fn a_longer_table_is_never_cut_to_fit() {
        let flaw = lengths(Some("ssd1675"), &over_read()).unwrap_err();
        assert!(flaw.hint.contains("SSD1675B"), "{flaw}");
        assert!(lengths(Some("ssd1675"), &[7; 153]).is_err());
    }

    #[test]
    fn two_equal_rows_of_their_own_mean_a_third_ink() {
        for (levels, film) in [
            ([1, 2, 3, 3], Some(Film::Colour)),
            ([1, 2, 1, 2], None),
            ([1, 2, 2, 2], None),
        ] {
            let mut table = [0; 70];
            for (row, level) in levels.into_iter().enumerate() {
                table[7 * row] = level;
            }
            let lut = Lut::from_bytes(&table, None, Film::Mono).unwrap();
            assert_eq!(evident_film(&lut), film);
        }
    }

    #[test]
    fn several_tables_are_cut_by_the_controllers_lengths() {
        assert_eq!(
            lengths(Some("uc8176"), &[0; 212]).unwrap(),
            [44, 42, 42, 42, 42]
        );
        assert_eq!(lengths(Some("uc8179"), &[0; 300]).unwrap(), [60; 5]);
        assert!(lengths(Some("uc8176"), &[0; 211]).is_err());
        assert!(lengths(None, &[0; 212]).is_err());
    }
}
