//! An OTP dump as `read-otp` and `lut` see it: loaded, decoded and described.

use std::path::Path;

use serde_json::{Value, json};

use crate::cli::failure::{Exit, Failure};
use crate::cli::outcome::{self, Fields};
use crate::document::read_small_file;
use crate::otp::{self, Contents, Range};
use crate::panel::Session;
use crate::profile::memory::Film;
use crate::profile::{Controller, Mode, Profile};

pub struct Dump {
    pub controller: Controller,
    pub film: Film,
    pub bytes: Vec<u8>,
    pub chips: Vec<Contents>,
}

impl Dump {
    /// With no mode to say so, a film is taken to be that of the controller's usual panels.
    pub fn new(controller: Controller, mode: Option<&Mode>, bytes: Vec<u8>) -> Self {
        let usual = controller
            .otp
            .as_ref()
            .map_or(Film::Mono, |otp| otp.usual_film);
        let film = mode.map_or(usual, Mode::film);
        Self {
            chips: otp::decode(&controller, film, &bytes),
            controller,
            film,
            bytes,
        }
    }

    /// With no profile, the file's size tells the controller.
    pub fn load(path: &Path, panel: Option<(&Profile, &Mode)>) -> Result<Self, Failure> {
        let (bytes, known) = (read_small_file(path)?, Controller::all()?);
        let by_size = otp::controller_for(bytes.len(), &known);
        let wrong_size = |expected: String| {
            let hint = match by_size {
                Some(other) => format!(
                    "that is the size of a dump of {}; name such a model, or none",
                    other.name
                ),
                None => "give a file that `epd read-otp -o` wrote".to_owned(),
            };
            Failure::new(
                Exit::BadInput,
                "file",
                format!(
                    "{} has {} bytes, but {expected}",
                    path.display(),
                    bytes.len()
                ),
                hint,
            )
        };
        let controller = match panel {
            None => {
                by_size.ok_or_else(|| wrong_size("no known controller's dump has".to_owned()))?
            }
            Some((
                Profile {
                    controller, chips, ..
                },
                _,
            )) => {
                Session::check_readable(controller, false)?;
                let size = otp::dump_bytes(controller).unwrap_or(0);
                let fits = [size, size * chips].contains(&bytes.len());
                fits.then_some(controller).ok_or_else(|| {
                    wrong_size(format!("a dump of this panel has {}", size * chips))
                })?
            }
        };
        Ok(Self::new(
            controller.clone(),
            panel.map(|(_, mode)| mode),
            bytes,
        ))
    }

    pub fn to_json(&self) -> Vec<Value> {
        let range = |range: &Range| {
            let mut fields = Fields::default();
            fields.set("above_c", range.above_c);
            fields.set("up_to_c", range.up_to_c);
            fields.0.extend(Fields::of(&range.fields).0);
            let waveform = range.lut.as_ref().and_then(|lut| lut.decode().ok());
            fields.set(
                "waveform_ms",
                waveform
                    .as_ref()
                    .map(|waveform| (waveform.seconds(waveform.frames()) * 1000.0).round()),
            );
            fields.set(
                "waveform_balance",
                waveform.and_then(|waveform| waveform.balance()),
            );
            fields
        };
        let chip = |chip: &Contents| {
            let ranges: Vec<Fields> = chip.ranges.iter().map(range).collect();
            json!({ "bank_offset": chip.bank, "fields": Fields::of(&chip.fields), "ranges": ranges, "notes": chip.notes })
        };
        self.chips.iter().map(chip).collect()
    }

    pub fn to_text(&self) -> String {
        let memory = if self.controller.flash.is_some() {
            "flash"
        } else {
            "OTP"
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
            let bank = chip
                .bank
                .map(|offset| ("valid bank".to_owned(), format!("at {offset:#05X}")));
            let fields = chip
                .fields
                .iter()
                .map(|(name, value)| (name.clone(), value.to_string()));
            text += &outcome::listing(&bank.into_iter().chain(fields).collect::<Vec<_>>());
            if !chip.ranges.is_empty() {
                text += &format!("\n{}", ranges_table(&chip.ranges));
            }
            text.extend(chip.notes.iter().map(|note| format!("Note: {note}.\n")));
        }
        text
    }
}

pub fn span(range: &Range) -> String {
    match (range.above_c, range.up_to_c) {
        (None, None) => "as loaded".to_owned(),
        (None, Some(high)) => format!("up to {high} C"),
        (Some(low), None) => format!("above {low} C"),
        (Some(low), Some(high)) => format!("{low} to {high} C"),
    }
}

fn ranges_table(ranges: &[Range]) -> String {
    let names = ranges[0].fields.iter().map(|(name, _)| name.clone());
    let mut rows = vec![
        ["range".to_owned(), "temperature".to_owned()]
            .into_iter()
            .chain(names)
            .chain(["waveform".to_owned()])
            .collect(),
    ];
    for (index, range) in ranges.iter().enumerate() {
        let waveform = range.lut.as_ref().and_then(|lut| lut.decode().ok());
        let waveform = waveform.map_or("-".to_owned(), |waveform| {
            format!(
                "{} frames, {:.2} s",
                waveform.frames(),
                waveform.seconds(waveform.frames())
            )
        });
        let values = range.fields.iter().map(|(_, value)| value.to_string());
        rows.push(
            [index.to_string(), span(range)]
                .into_iter()
                .chain(values)
                .chain([waveform])
                .collect(),
        );
    }
    outcome::table(&rows)
}
