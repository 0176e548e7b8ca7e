//! Decoding a dump of a controller's OTP or flash, by the layout in the controller's file.
//!
//! Any bytes decode. What does not fit the layout is said in notes.

mod compare;

use crate::profile::Controller;
use crate::profile::field::{Fields, decode_all};
use crate::profile::memory::{Film, Otp};
use crate::profile::{check_table, memory::Limits};
use crate::waveform::Lut;
pub use compare::{Difference, compare, hex_view};

/// One chip's share of a dump.
#[derive(Clone, Debug, Default)]
pub struct Contents {
    /// The offset of the bank in use, where there are banks and one is valid.
    pub bank: Option<usize>,
    pub fields: Fields,
    pub ranges: Vec<Range>,
    pub notes: Vec<String>,
}

/// The waveform for one span of temperatures.
#[derive(Clone, Debug)]
pub struct Range {
    pub above_c: Option<f64>,
    pub up_to_c: Option<f64>,
    pub fields: Fields,
    pub lut: Option<Lut>,
}

impl Range {
    pub fn covers(&self, degrees: f64) -> bool {
        self.above_c.is_none_or(|low| degrees > low)
            && self.up_to_c.is_none_or(|high| degrees <= high)
    }
}

/// The size of one chip's dump, if the controller has any.
pub fn dump_bytes(controller: &Controller) -> Option<usize> {
    let registers = &controller.otp.as_ref()?.registers;
    let from_registers = || {
        registers
            .iter()
            .filter_map(|name| controller.registers.get(name))
            .map(|register| register.bytes)
            .sum()
    };
    Some(
        controller
            .flash
            .as_ref()
            .map_or_else(from_registers, |flash| flash.bytes),
    )
}

/// The controller whose dumps, of one chip or two, have this size.
pub fn controller_for(bytes: usize, known: &[Controller]) -> Option<&Controller> {
    let with = |chips: usize| {
        known
            .iter()
            .find(|controller| dump_bytes(controller).is_some_and(|size| size * chips == bytes))
    };
    with(1).or_else(|| with(2))
}

/// One entry for each chip in the dump.
pub fn decode(controller: &Controller, film: Film, dump: &[u8]) -> Vec<Contents> {
    let (Some(otp), Some(size)) = (&controller.otp, dump_bytes(controller)) else {
        return Vec::new();
    };
    dump.chunks(size)
        .map(|data| decode_chip(controller, otp, film, data))
        .collect()
}

fn decode_chip(controller: &Controller, otp: &Otp, film: Film, mut data: &[u8]) -> Contents {
    let mut contents = Contents::default();
    contents.notes.extend(
        otp.assumed
            .iter()
            .map(|why| format!("the layout is assumed: {why}")),
    );
    if let Some(marker) = otp.marker {
        contents.bank = otp
            .banks
            .iter()
            .copied()
            .find(|at| data.get(*at) == Some(&marker.0));
        let Some(bank) = contents.bank else {
            contents.notes.push(format!(
                "the layout does not fit: no bank begins with {:02X}, so nothing is decoded",
                marker.0
            ));
            return contents;
        };
        data = &data[bank..];
    }
    contents.fields = decode_all(&otp.fields, data, 0);
    if let Some(defaults) = &otp.defaults {
        if data.get(defaults.at) == Some(&defaults.key.0) {
            contents
                .fields
                .extend(decode_all(&defaults.fields, data, 0));
        } else {
            contents
                .notes
                .push("no default registers are programmed".to_owned());
        }
    }
    let limits = otp
        .limits
        .as_ref()
        .map_or(Vec::new(), |limits| upper_limits(limits, data));
    if !limits.is_sorted() {
        contents
            .notes
            .push("the layout does not fit: the temperature limits do not rise".to_owned());
    }
    if otp.range_tables.is_empty() {
        contents
            .notes
            .push("no datasheet says where the waveforms lie, so they are not decoded".to_owned());
    }
    for index in 0..=limits.len() {
        let lut = stored_lut(controller, otp, film, data, index);
        let tables = lut.iter().flat_map(|lut| &lut.commands);
        let mut flaws = tables.filter_map(|(command, bytes)| {
            check_table(controller.lut.as_ref()?, *command, bytes).err()
        });
        if let Some(flaw) = flaws.next() {
            contents.notes.push(format!(
                "the layout does not fit range {index}: {}",
                flaw.message
            ));
        }
        contents.ranges.push(Range {
            above_c: index.checked_sub(1).map(|below| limits[below]),
            up_to_c: limits.get(index).copied(),
            fields: decode_all(&otp.range_fields, data, index),
            lut,
        });
    }
    contents
}

fn upper_limits(limits: &Limits, data: &[u8]) -> Vec<f64> {
    let bytes = data.iter().skip(limits.at).take(limits.count);
    let listed = bytes.take_while(|byte| limits.end.is_none_or(|end| end.0 != **byte));
    listed
        .map(|byte| f64::from(*byte as i8) * limits.degrees_per_count)
        .collect()
}

/// None where the tables' place is unknown, or holds no waveform.
fn stored_lut(
    controller: &Controller,
    otp: &Otp,
    film: Film,
    data: &[u8],
    range: usize,
) -> Option<Lut> {
    let stored = otp
        .range_tables
        .iter()
        .filter(|table| table.film.is_none_or(|own| own == film));
    let tables = stored.map(|table| {
        Some((
            table.command.0,
            data.get(table.at + table.stride * range..)?
                .get(..table.bytes)?
                .to_vec(),
        ))
    });
    let tables: Vec<(u8, Vec<u8>)> = tables.collect::<Option<_>>()?;
    let is_all = |blank: u8| {
        tables
            .iter()
            .flat_map(|(_, bytes)| bytes)
            .all(|byte| *byte == blank)
    };
    if is_all(0x00) || is_all(0xFF) {
        return None;
    }
    let stored_bits = |name: &str| {
        let field = otp.range_fields.iter().find(|field| field.name == name);
        field.and_then(|field| field.raw(data, range)).unwrap_or(0) as i32
    };
    let settings = otp
        .range_settings
        .iter()
        .map(|template| (template.command, template.data(&stored_bits)));
    Some(Lut {
        controller: controller.clone(),
        film,
        commands: settings.chain(tables).collect(),
    })
}
