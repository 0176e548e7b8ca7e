//! An OTP dump as `read-otp` and `lut` see it: loaded, decoded and described.

use std::path::Path;

use anyhow::bail;
use serde::{Serialize, Serializer};

use crate::cli::failure::{Failure, Kind};
use crate::cli::render::table::Table;
use crate::document::read_small_file;
use crate::otp::{self, Contents, Range};
use crate::panel::Session;
use crate::profile::field::FieldValue;
use crate::profile::memory::Film;
use crate::profile::{Controller, Mode, Profile};
use crate::waveform::{Balance, Waveform};

/// The bytes of one or two controllers, and what they say.
pub struct Dump {
    pub controller: Controller,
    pub film: Film,
    pub bytes: Vec<u8>,
    pub chips: Vec<Contents>,
}

/// Decoded fields, which JSON has as an object.
pub struct FieldMap<'a>(pub &'a [(String, FieldValue)]);

/// One controller's part of a dump, for JSON.
#[derive(Serialize)]
pub struct ChipReport<'a> {
    bank_offset: Option<usize>,
    fields: FieldMap<'a>,
    ranges: Vec<RangeReport<'a>>,
    notes: &'a [String],
}

#[derive(Serialize)]
struct RangeReport<'a> {
    above_c: Option<f64>,
    up_to_c: Option<f64>,
    #[serde(flatten)]
    fields: FieldMap<'a>,
    waveform_ms: Option<f64>,
    waveform_balance: Option<Balance>,
}

impl Serialize for FieldMap<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl Dump {
    /// With no mode to say so, a film is taken to be that of the controller's usual panels.
    pub fn new(controller: Controller, mode: Option<&Mode>, bytes: Vec<u8>) -> Self {
        let usual = controller.otp.as_ref().map(|otp| otp.usual_film);
        let film = mode.map(Mode::film).or(usual).unwrap_or(Film::Mono);
        Self {
            chips: otp::decode(&controller, film, &bytes),
            controller,
            film,
            bytes,
        }
    }

    /// With no profile, the file's size tells the controller.
    pub fn load(path: &Path, panel: Option<(&Profile, &Mode)>) -> anyhow::Result<Self> {
        let bytes = read_small_file(path)?;
        let known = Controller::all()?;
        let by_size = otp::controller_for(bytes.len(), &known);
        let Some((profile, mode)) = panel else {
            let Some(controller) = by_size else {
                bail!(wrong_size(
                    path,
                    &bytes,
                    "no known controller's dump has",
                    None
                ));
            };
            return Ok(Self::new(controller.clone(), None, bytes));
        };
        Session::check_readable(&profile.controller, false)?;
        let one_chip = otp::dump_bytes(&profile.controller).unwrap_or(0);
        let whole = one_chip * profile.chips;
        if bytes.len() != one_chip && bytes.len() != whole {
            let expected = format!("a dump of this panel has {whole}");
            bail!(wrong_size(path, &bytes, &expected, by_size));
        }
        Ok(Self::new(profile.controller.clone(), Some(mode), bytes))
    }

    pub fn chip_reports(&self) -> Vec<ChipReport<'_>> {
        self.chips.iter().map(chip_report).collect()
    }

    pub fn to_text(&self) -> String {
        let memory = match self.controller.flash {
            Some(_) => "flash",
            None => "OTP",
        };
        let mut text = format!(
            "{} bytes of {} {memory}\n",
            self.bytes.len(),
            self.controller.name
        );
        for (index, chip) in self.chips.iter().enumerate() {
            if self.chips.len() > 1 {
                text += &format!("\nThe controller on cs{index}\n");
            }
            text += &chip_text(chip);
        }
        text
    }
}

fn wrong_size(path: &Path, bytes: &[u8], expected: &str, fits: Option<&Controller>) -> Failure {
    let hint = match fits {
        Some(other) => format!(
            "that is the size of a dump of {}; name such a model, or none",
            other.name
        ),
        None => "give a file that `epd read-otp -o` wrote".to_owned(),
    };
    let message = format!(
        "{} has {} bytes, but {expected}",
        path.display(),
        bytes.len()
    );
    Failure::new(Kind::File, message, hint)
}

fn waveform_of(range: &Range) -> Option<Waveform> {
    range.lut.as_ref()?.decode().ok()
}

pub fn duration_ms(waveform: &Waveform) -> f64 {
    (waveform.seconds(waveform.frames()) * 1000.0).round()
}

fn chip_report(chip: &Contents) -> ChipReport<'_> {
    ChipReport {
        bank_offset: chip.bank,
        fields: FieldMap(&chip.fields),
        ranges: chip.ranges.iter().map(range_report).collect(),
        notes: &chip.notes,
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
    text
}

pub fn span(range: &Range) -> String {
    match (range.above_c, range.up_to_c) {
        (None, None) => "as loaded".to_owned(),
        (None, Some(high)) => format!("up to {high} C"),
        (Some(low), None) => format!("above {low} C"),
        (Some(low), Some(high)) => format!("{low} to {high} C"),
    }
}

fn ranges_table(ranges: &[Range]) -> Table {
    let mut heading = vec!["range", "temperature"];
    heading.extend(ranges[0].fields.iter().map(|(name, _)| name.as_str()));
    heading.push("waveform");
    let mut table = Table::with_heading(heading);
    for (index, range) in ranges.iter().enumerate() {
        let mut row = vec![index.to_string(), span(range)];
        row.extend(range.fields.iter().map(|(_, value)| value.to_string()));
        row.push(match waveform_of(range) {
            Some(waveform) => {
                let frames = waveform.frames();
                format!("{frames} frames, {:.2} s", waveform.seconds(frames))
            }
            None => "-".to_owned(),
        });
        table.add(row);
    }
    table
}
