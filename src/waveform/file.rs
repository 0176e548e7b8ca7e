//! LUT files: a waveform as editable text.

use serde::Deserialize;
use toml::Spanned;

use super::decode::{ROWS, RowsShape, SCRAMBLED_HEADER, STAGES, STATE_BYTES};
use super::lut::{Lut, format_of};
use crate::document::hex::{self, Byte};
use crate::document::{Document, DocumentError, FORMAT, Flaw, require};
use crate::profile::Controller;
use crate::profile::lut_format::{Encoding, LutFormat, Table};
use crate::profile::memory::Film;
use crate::text::one_line;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawLut {
    #[serde(rename = "format")]
    _format: i64,
    controller: Spanned<String>,
    film: Film,
    steps: Spanned<Vec<RawCommand>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawCommand {
    send: Spanned<String>,
}

impl Lut {
    pub fn load(document: &Document) -> Result<Self, DocumentError> {
        let raw: RawLut = document.parse()?;
        let name = &raw.controller;
        let controller =
            Controller::named(name.get_ref()).map_err(|flaw| document.at(name.span(), flaw))?;
        let format = format_of(&controller).map_err(|flaw| document.at(name.span(), flaw))?;
        let mut commands = Vec::new();
        for step in raw.steps.get_ref() {
            let command = command(&controller, format, step.send.get_ref());
            commands.push(command.map_err(|flaw| document.at(step.send.span(), flaw))?);
        }
        let lut = Self::new(controller.clone(), raw.film, commands);
        lut.check_complete(format)
            .map_err(|flaw| document.at(raw.steps.span(), flaw))?;
        Ok(lut)
    }

    fn check_complete(&self, format: &LutFormat) -> Result<(), Flaw> {
        let mut used = format.tables.clone();
        used.retain(|table| !table.curves(self.film).is_empty());
        let message = format!("{} has no tables for this `film`", self.controller.name);
        require(!used.is_empty(), message, "name the other")?;
        for table in used.iter().filter(|table| !table.optional) {
            let curves = table.curves(self.film).join(", ");
            require(
                self.data(table.command.0).is_some(),
                format!("LUT {}, {curves}, is missing", table.command),
                "add it; `epd lut extract` writes a whole file",
            )?;
        }
        Ok(())
    }

    /// `origin` says where the waveform comes from.
    pub fn to_file(&self, origin: &str) -> Result<String, Flaw> {
        let layout = self.layout()?;
        let format = &layout.format;
        let film = match self.film {
            Film::Mono => "mono",
            Film::Colour => "colour",
        };
        let mut lines = vec![format!("# From {}.", one_line(origin))];
        lines.extend(self.notes().iter().map(|note| format!("# Note: {note}.")));
        lines.extend([
            format!("# {}", legend(format.encoding)),
            format!("# Levels: {}.", level_names(format)),
            format!("format = {FORMAT}"),
            format!("controller = \"{}\"", layout.controller.id),
            format!("film = \"{film}\""),
            "steps = [".to_owned(),
        ]);
        for (command, data) in &self.commands {
            lines.push(match format.table(*command) {
                Some(table) => table_step(format, table, self.film, data),
                None => setting_step(format, Byte(*command), data),
            });
        }
        Ok(lines.join("\n") + "\n]\n")
    }
}

fn command(controller: &Controller, format: &LutFormat, text: &str) -> Result<(u8, Vec<u8>), Flaw> {
    let bytes = hex::parse(text)?;
    let Some((&command, data)) = bytes.split_first() else {
        return Err(Flaw::new("the command byte is missing", "begin with it"));
    };
    controller.permit(command, data)?;
    if format.table(command).is_some() {
        format.check_table(command, data)?;
    } else {
        check_setting(controller, format, command, data)?;
    }
    Ok((command, data.to_vec()))
}

fn check_setting(
    controller: &Controller,
    format: &LutFormat,
    command: u8,
    data: &[u8],
) -> Result<(), Flaw> {
    let tables = format.tables.iter().map(|table| &table.command);
    let allowed: Vec<u8> = tables
        .chain(format.settings.keys())
        .map(|byte| byte.0)
        .collect();
    require(
        allowed.contains(&command),
        format!("command {command:02X} is no part of a waveform"),
        &format!(
            "a LUT file for {} takes {}",
            controller.name,
            hex::spaced(&allowed)
        ),
    )?;
    require(
        (1..=6).contains(&data.len()),
        format!("setting {command:02X} has {} bytes", data.len()),
        "give the one to six that the datasheet lists",
    )
}

fn setting_step(format: &LutFormat, command: Byte, data: &[u8]) -> String {
    let meaning = format.settings.get(&command).map_or("", String::as_str);
    format!(
        "  {{ send = \"{command} {}\" }},  # {meaning}",
        hex::spaced(data)
    )
}

fn table_step(format: &LutFormat, table: &Table, film: Film, data: &[u8]) -> String {
    let mut curves: Vec<&str> = table.curves(film).iter().map(String::as_str).collect();
    curves.retain(|name| !name.is_empty());
    if curves.is_empty() {
        curves.push("unused");
    }
    let mut text = format!(
        "  # {}\n  {{ send = \"\"\"{}",
        curves.join(", "),
        table.command
    );
    for line in lines(format.encoding, table, data) {
        if !line.is_empty() {
            text += &format!("\n    {}", hex::spaced(line));
        }
    }
    text + "\"\"\" },"
}

fn level_names(format: &LutFormat) -> String {
    let levels = format.levels.iter().enumerate();
    let levels: Vec<String> = levels
        .map(|(code, level)| format!("{code} {}", level.name))
        .collect();
    levels.join(", ")
}

fn legend(encoding: Encoding) -> &'static str {
    match encoding {
        Encoding::Groups => {
            "A line is a group: four 2-bit levels, their four frame counts, and how often it runs."
        }
        Encoding::Sevens => {
            "A line is a group: how often it runs, four phases with a 2-bit level over six bits of frames, and how often each pair runs."
        }
        Encoding::JoinedSevens => {
            "A line is a group: how often it runs, four phases with a 2-bit level over six bits of frames, and how often each pair runs.\n\
             # A curve has six groups on mono film and eight on colour. The last line is the frame rate, and groups with all gates on."
        }
        Encoding::Stages => {
            "A line is a stage: how often it runs, eight levels, and their eight frame counts."
        }
        Encoding::Rows => {
            "A line a curve, with four 2-bit levels a group. Then a line a group: frame counts, and repeats last."
        }
        Encoding::Phases => {
            "A byte a phase, with a 2-bit level a curve. The last line has a nibble of frames a phase, low one first."
        }
        Encoding::Scrambled => {
            "A header, then eight lines a curve. A line is its runs, two bytes of levels, and twice three frame counts with their runs.\n\
             # Every byte is scrambled: invert it, and its bits 4, 7, 6, 1, 0, 3, 2, 5 are bits 0 to 7 of the value."
        }
    }
}

/// The table cut into the lines that [`legend`] describes.
fn lines<'a>(encoding: Encoding, table: &Table, data: &'a [u8]) -> Vec<&'a [u8]> {
    match encoding {
        Encoding::Groups if table.masks_first => after_header(data, data.len() % 6, 6),
        Encoding::Groups => data.chunks(6).collect(),
        Encoding::Sevens | Encoding::JoinedSevens => data.chunks(7).collect(),
        Encoding::Stages => data.chunks((data.len() / STAGES).max(1)).collect(),
        Encoding::Phases => data.chunks(10).collect(),
        Encoding::Scrambled => after_header(data, SCRAMBLED_HEADER, STATE_BYTES),
        Encoding::Rows => match RowsShape::of(data.len()) {
            Some(shape) => {
                let (levels, timings) = data.split_at(ROWS * shape.groups);
                let timings = timings.chunks(shape.timing_bytes);
                levels.chunks(shape.groups).chain(timings).collect()
            }
            None => data.chunks(16).collect(),
        },
    }
}

fn after_header(data: &[u8], header_bytes: usize, line_bytes: usize) -> Vec<&[u8]> {
    let (header, rest) = data.split_at(header_bytes.min(data.len()));
    let mut lines = vec![header];
    lines.extend(rest.chunks(line_bytes));
    lines
}
