//! The waveforms of a controller that keeps a list of temperature limits, and tables for each range.

use super::compressed;
use super::contents::{Condition, Contents, Range};
use super::fit::limits_in;
use crate::profile::Controller;
use crate::profile::field::decode_all;
use crate::profile::memory::{Film, Otp};
use crate::waveform::{Curve, Lut};

type Commands = Vec<(u8, Vec<u8>)>;

/// One chip's bytes from the start of their bank, and the layout to read them by.
#[derive(Clone, Copy)]
pub struct Stored<'a> {
    pub controller: &'a Controller,
    pub otp: &'a Otp,
    pub film: Film,
    pub data: &'a [u8],
}

impl Stored<'_> {
    pub fn add_ranges(self, contents: &mut Contents) {
        let Some(layout) = &self.otp.limits else {
            return;
        };
        let limits = limits_in(layout, self.data);
        if !limits.is_sorted() {
            let note = "the layout does not fit: the temperature limits do not rise";
            contents.notes.push(note.to_owned());
        }
        if self.otp.range_tables.is_empty() && self.otp.compressed_at.is_none() {
            let note = "no datasheet says where the waveforms lie, so they are not decoded";
            contents.notes.push(note.to_owned());
        }
        let expanded = self.expanded_tables(contents);
        for index in 0..=limits.len() {
            let commands = match self.otp.compressed_at {
                Some(_) => expanded.get(index).cloned(),
                None => self.commands_of(index),
            };
            let lut =
                commands.map(|commands| Lut::new(self.controller.clone(), self.film, commands));
            contents.ranges.push(Range {
                above_c: index.checked_sub(1).map(|below| limits[below]),
                up_to_c: limits.get(index).copied(),
                starts_at_limit: layout.starts_next,
                fields: decode_all(&self.otp.range_fields, self.data, index),
                condition: condition_of(lut.as_ref(), self.otp),
                lut,
                ..Range::default()
            });
        }
    }

    /// Each whole table in the compressed stream, if there is one.
    fn expanded_tables(self, contents: &mut Contents) -> Vec<Commands> {
        let Some(at) = self.otp.compressed_at else {
            return Vec::new();
        };
        let Some(format) = &self.controller.lut else {
            return Vec::new();
        };
        let expanded = compressed::expand(self.data.get(at..).unwrap_or_default());
        if !expanded.is_whole {
            let damage = "the compressed waveforms break off before their end mark";
            contents.damage.push(damage.to_owned());
        }
        let table = &format.tables[0];
        let tables = expanded.bytes.chunks_exact(table.bytes[0]);
        tables
            .map(|bytes| vec![(table.command.0, bytes.to_vec())])
            .collect()
    }

    /// None where a table's place is unknown, lies beyond the dump, or holds no waveform.
    fn commands_of(self, range: usize) -> Option<Commands> {
        let mut tables = Commands::new();
        for table in &self.otp.range_tables {
            if table.film.is_none_or(|film| film == self.film) {
                let start = table.at + table.stride * range;
                let bytes = self.data.get(start..start + table.bytes)?;
                tables.push((table.command.0, bytes.to_vec()));
            }
        }
        let all_bytes: Vec<u8> = tables
            .iter()
            .flat_map(|(_, bytes)| bytes)
            .copied()
            .collect();
        if is_blank(&all_bytes) {
            return None;
        }
        let mut commands = Commands::new();
        for setting in &self.otp.range_settings {
            let data = setting.data(&|name| self.stored_bits(name, range));
            commands.push((setting.command, data));
        }
        commands.extend(tables);
        Some(commands)
    }

    fn stored_bits(self, name: &str, range: usize) -> i32 {
        let field = self
            .otp
            .range_fields
            .iter()
            .find(|field| field.name == name);
        let bits = field.and_then(|field| field.raw(self.data, range));
        bits.unwrap_or(0) as i32
    }
}

pub fn is_blank(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| *byte == 0x00) || bytes.iter().all(|byte| *byte == 0xFF)
}

pub fn condition_of(lut: Option<&Lut>, otp: &Otp) -> Condition {
    match lut.and_then(|lut| fault_in(lut, otp)) {
        Some(fault) => Condition::Damaged(fault),
        None => Condition::Sound,
    }
}

fn fault_in(lut: &Lut, otp: &Otp) -> Option<String> {
    let format = lut.controller.lut.as_ref()?;
    for (command, data) in &lut.commands {
        if let Err(flaw) = format.check_levels(*command, data) {
            return Some(flaw.message);
        }
    }
    let waveform = match lut.decode() {
        Ok(waveform) => waveform,
        Err(flaw) => return Some(flaw.message),
    };
    let frames: Vec<u32> = waveform.curves.iter().map(Curve::frames).collect();
    if otp.tables_agree && frames.iter().any(|own| *own != frames[0]) {
        let frames: Vec<String> = frames.iter().map(u32::to_string).collect();
        return Some(format!(
            "its tables disagree: they last {} frames, where a factory's all last equally long",
            frames.join(", ")
        ));
    }
    None
}
