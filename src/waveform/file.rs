//! LUT files: a waveform as editable text.

use std::fmt::Write;

use serde::Deserialize;
use toml::Spanned;

use super::decode::{ROWS, rows_shape};
use super::{Lut, format_of};
use crate::document::hex::{self, Byte};
use crate::document::{Document, DocumentError, FORMAT, Flaw, require};
use crate::profile::memory::{Encoding, Film, LutFormat};
use crate::profile::{Controller, check_table};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenLut {
    #[serde(rename = "format")]
    _format: i64,
    controller: Spanned<String>,
    film: Film,
    steps: Spanned<Vec<WrittenCommand>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenCommand {
    send: Spanned<String>,
}

impl Lut {
    pub fn load(document: &Document) -> Result<Self, DocumentError> {
        let written: WrittenLut = document.parse()?;
        let name = &written.controller;
        let controller =
            Controller::named(name.get_ref()).map_err(|flaw| document.at(name.span(), flaw))?;
        let format = format_of(&controller).map_err(|flaw| document.at(name.span(), flaw))?;
        let commands = written.steps.get_ref().iter().map(|step| {
            command(&controller, format, step.send.get_ref())
                .map_err(|flaw| document.at(step.send.span(), flaw))
        });
        let commands = commands.collect::<Result<_, _>>()?;
        let lut = Self {
            controller: controller.clone(),
            film: written.film,
            commands,
        };
        lut.check_complete(format)
            .map_err(|flaw| document.at(written.steps.span(), flaw))?;
        Ok(lut)
    }

    fn check_complete(&self, format: &LutFormat) -> Result<(), Flaw> {
        for table in format
            .tables
            .iter()
            .filter(|table| !table.optional && !table.curves(self.film).is_empty())
        {
            let message = format!(
                "LUT {:02X}, {}, is missing",
                table.command.0,
                table.curves(self.film).join(", ")
            );
            require(
                self.data(table.command.0).is_some(),
                message,
                "add it; `epd lut extract` writes a whole file",
            )?;
        }
        Ok(())
    }

    /// `origin` says where the waveform comes from.
    pub fn to_file(&self, origin: &str) -> Result<String, Flaw> {
        let format = format_of(&self.controller)?;
        let origin: String = origin
            .chars()
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        let film = if self.film == Film::Mono {
            "mono"
        } else {
            "colour"
        };
        let mut text = format!(
            "# From {origin}.\n# {}\nformat = {FORMAT}\ncontroller = \"{}\"\nfilm = \"{film}\"\nsteps = [\n",
            legend(format),
            self.controller.id
        );
        for (command, data) in &self.commands {
            let _ = match format.table(*command) {
                Some(table) => {
                    let lines: String = lines(format.encoding, data)
                        .iter()
                        .map(|line| format!("\n    {}", hex::spaced(line)))
                        .collect();
                    let curves: Vec<&str> = table
                        .curves(self.film)
                        .iter()
                        .map(|name| if name.is_empty() { "unused" } else { name })
                        .collect();
                    let curves = if curves.is_empty() {
                        "unused".to_owned()
                    } else {
                        curves.join(", ")
                    };
                    writeln!(
                        text,
                        "  # {curves}\n  {{ send = \"\"\"{command:02X}{lines}\"\"\" }},"
                    )
                }
                None => {
                    let meaning = format
                        .settings
                        .get(&Byte(*command))
                        .map_or("", String::as_str);
                    writeln!(
                        text,
                        "  {{ send = \"{command:02X} {}\" }},  # {meaning}",
                        hex::spaced(data)
                    )
                }
            };
        }
        Ok(text + "]\n")
    }
}

fn command(controller: &Controller, format: &LutFormat, text: &str) -> Result<(u8, Vec<u8>), Flaw> {
    let bytes = hex::parse(text)?;
    let (&command, data) = bytes
        .split_first()
        .ok_or_else(|| Flaw::new("the command byte is missing", "begin with it"))?;
    controller.permit(command, data)?;
    check_table(format, command, data)?;
    let tables = format.tables.iter().map(|table| table.command);
    let allowed: Vec<u8> = tables
        .chain(format.settings.keys().copied())
        .map(|byte| byte.0)
        .collect();
    let hint = format!(
        "a LUT file for {} takes {}",
        controller.name,
        hex::spaced(&allowed)
    );
    require(
        allowed.contains(&command),
        format!("command {command:02X} is no part of a waveform"),
        &hint,
    )?;
    let is_setting = format.table(command).is_none();
    let message = format!("setting {command:02X} has {} bytes", data.len());
    require(
        !is_setting || (1..=5).contains(&data.len()),
        message,
        "give the one to five that the datasheet lists",
    )?;
    Ok((command, data.to_vec()))
}

fn legend(format: &LutFormat) -> String {
    let levels: Vec<String> = format
        .levels
        .iter()
        .enumerate()
        .map(|(code, level)| format!("{code} {}", level.name))
        .collect();
    let layout = match format.encoding {
        Encoding::Groups => {
            "A line is a group: four 2-bit levels, their four frame counts, and how often it runs."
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
    };
    format!("{layout}\n# Levels: {}.", levels.join(", "))
}

fn lines(encoding: Encoding, data: &[u8]) -> Vec<&[u8]> {
    match encoding {
        Encoding::Groups => data.chunks(6).collect(),
        Encoding::Stages => data.chunks((data.len() / 20).max(1)).collect(),
        Encoding::Phases => data.chunks(10).collect(),
        Encoding::Rows => {
            let (count, timing_bytes) = rows_shape(data.len()).unwrap_or((1, 16));
            let (levels, timings) = data.split_at(data.len().min(ROWS * count));
            levels
                .chunks(count)
                .chain(timings.chunks(timing_bytes))
                .collect()
        }
    }
}
