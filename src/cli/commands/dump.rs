//! An OTP dump as `read-otp` and `lut` see it: loaded, decoded and described.

use std::path::Path;

use serde::{Serialize, Serializer};

use crate::cli::failure::{Failure, Kind};
use crate::cli::render::table::Table;
use crate::otp::{Condition, Contents, Dump, Range};
use crate::panel::Session;
use crate::profile::field::{FieldValue, value_of};
use crate::profile::{Mode, Profile};
use crate::waveform::{Balance, Waveform};

/// Decoded fields, which JSON has as an object.
pub struct FieldMap<'a>(pub &'a [(String, FieldValue)]);

/// One controller's part of a dump, for JSON.
#[derive(Serialize)]
pub struct ChipReport<'a> {
    bank_offset: Option<usize>,
    fields: FieldMap<'a>,
    ranges: Vec<RangeReport<'a>>,
    notes: &'a [String],
    damage: &'a [String],
}

#[derive(Serialize)]
struct RangeReport<'a> {
    above_c: Option<f64>,
    up_to_c: Option<f64>,
    #[serde(flatten)]
    fields: FieldMap<'a>,
    waveform_ms: Option<f64>,
    waveform_balance: Option<Balance>,
    condition: &'static str,
}

impl Serialize for FieldMap<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// The dump that `bytes`, from the file at `path`, are.
pub fn recognise(
    path: &Path,
    bytes: Vec<u8>,
    panel: Option<(&Profile, &Mode)>,
) -> anyhow::Result<Dump> {
    let (profile, mode) = panel.unzip();
    let controller = profile.map(|profile| &profile.controller);
    if let Some(controller) = controller {
        Session::check_dumpable(controller)?;
    }
    let dump = Dump::recognise(bytes, controller, mode.map(Mode::film)).map_err(|flaw| {
        let message = format!("{} {}", path.display(), flaw.message);
        Failure::new(Kind::File, message, flaw.hint)
    })?;
    Ok(dump)
}

pub fn chip_reports(dump: &Dump) -> Vec<ChipReport<'_>> {
    dump.chips.iter().map(chip_report).collect()
}

pub fn to_text(dump: &Dump) -> String {
    let name = &dump.controller.name;
    let mut text = format!(
        "{} bytes of {name} {}\n",
        dump.bytes.len(),
        dump.memory_name()
    );
    for (index, chip) in dump.chips.iter().enumerate() {
        if dump.chips.len() > 1 {
            text += &format!("\nThe controller on cs{index}\n");
        }
        text += &chip_text(chip);
    }
    for note in &dump.notes {
        text += &format!("Note: {note}.\n");
    }
    text
}

fn waveform_of(range: &Range) -> Option<Waveform> {
    range.lut.as_ref()?.decode().ok()
}

pub fn duration_ms(waveform: &Waveform) -> f64 {
    (waveform.duration_s() * 1000.0).round()
}

fn chip_report(chip: &Contents) -> ChipReport<'_> {
    ChipReport {
        bank_offset: chip.bank,
        fields: FieldMap(&chip.fields),
        ranges: chip.ranges.iter().map(range_report).collect(),
        notes: &chip.notes,
        damage: &chip.damage,
    }
}

fn range_report(range: &Range) -> RangeReport<'_> {
    let waveform = waveform_of(range);
    RangeReport {
        above_c: range.above_c,
        up_to_c: range.up_to_c,
        fields: FieldMap(&range.fields),
        waveform_ms: waveform.as_ref().map(duration_ms),
        waveform_balance: waveform.as_ref().and_then(Waveform::balance),
        condition: range.condition.name(),
    }
}

fn chip_text(chip: &Contents) -> String {
    let mut fields = Table::default();
    if let Some(offset) = chip.bank {
        fields.add(["valid bank", &format!("at {offset:#05X}")]);
    }
    for (name, value) in &chip.fields {
        fields.add([name, &value.to_string()]);
    }
    let mut text = fields.to_string();
    if !chip.ranges.is_empty() {
        text += &format!("\n{}", ranges_table(&chip.ranges));
    }
    for note in &chip.notes {
        text += &format!("Note: {note}.\n");
    }
    for damage in &chip.damage {
        text += &format!("Damage: {damage}.\n");
    }
    text
}

fn ranges_table(ranges: &[Range]) -> Table {
    let names: Vec<&str> = ranges[0].fields.iter().map(|(name, _)| &**name).collect();
    let mut table =
        Table::with_heading([&["range", "temperature"], &names[..], &["waveform"]].concat());
    for (index, range) in ranges.iter().enumerate() {
        let mut row = vec![index.to_string(), range.to_string()];
        for name in &names {
            let value = value_of(&range.fields, name);
            row.push(value.map_or("-".to_owned(), FieldValue::to_string));
        }
        row.push(waveform_cell(range));
        table.add(row);
    }
    table
}

fn waveform_cell(range: &Range) -> String {
    let condition = range.condition.name();
    let is_sound = range.condition == Condition::Sound;
    let Some(waveform) = waveform_of(range) else {
        return if is_sound { "-" } else { condition }.to_owned();
    };
    let length = format!(
        "{} frames, {:.2} s",
        waveform.frames(),
        waveform.duration_s()
    );
    if is_sound {
        length
    } else {
        format!("{length}, {condition}")
    }
}
