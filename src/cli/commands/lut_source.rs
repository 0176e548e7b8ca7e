//! Finding the waveform that a `lut` command means: in a LUT file, a dump, bare tables or a profile.

use std::path::Path;

use anyhow::bail;

use super::dump;
use crate::cli::args::LutSource;
use crate::cli::failure::{Failure, Kind};
use crate::cli::job::{self, Job};
use crate::document::{Document, byte_file, read_small_file};
use crate::otp::{self, Condition, Contents, Dump};
use crate::profile::memory::Film;
use crate::profile::{Mode, Profile};
use crate::waveform::{self, Lut};

const ROOM_TEMPERATURE_C: i8 = 23;

type Panel<'a> = Option<(&'a Profile, &'a Mode)>;

/// A waveform, and what a reader must know about where it is from.
pub struct Found {
    pub lut: Lut,
    /// One line that says which it is.
    pub origin: String,
    pub condition: Condition,
    notes: Vec<String>,
}

impl Found {
    fn new(lut: Lut, origin: String) -> Self {
        Self {
            lut,
            origin,
            condition: Condition::Sound,
            notes: Vec::new(),
        }
    }

    /// Those about its source, and those about its layout.
    pub fn all_notes(&self) -> Vec<String> {
        [self.notes.clone(), self.lut.notes()].concat()
    }
}

pub fn find(job: &Job<'_>, source: &LutSource) -> anyhow::Result<Found> {
    if let Some(path) = &source.file
        && is_lut_file(path)
    {
        let lut = Lut::load(&Document::read(path)?)?;
        return Ok(Found::new(lut, path.display().to_string()));
    }
    let profile = job.profile(&source.model)?;
    let panel = job::with_mode(profile.as_ref(), &source.mode)?;
    match (source.file.as_ref().or(source.from.as_ref()), panel) {
        (Some(path), panel) => in_bytes(path, panel, source),
        (None, Some((profile, mode))) => in_profile(profile, mode),
        (None, None) => {
            let hint = "give a LUT file, an OTP dump or --model";
            bail!(Failure::usage("no waveform is named", hint))
        }
    }
}

fn is_lut_file(path: &Path) -> bool {
    let is_named_so = path.extension().is_some_and(|ending| ending == "toml");
    let bytes = read_small_file(path).unwrap_or_default();
    let text = byte_file::as_text(&bytes).unwrap_or_default();
    is_named_so
        || text
            .lines()
            .any(|line| line.trim_start().starts_with("controller"))
}

fn in_profile(profile: &Profile, mode: &Mode) -> anyhow::Result<Found> {
    let origin = format!("mode {} of {}", mode.name, profile.name);
    let Some(lut) = Lut::of_mode(&profile.controller, mode)? else {
        let message = format!("{origin} uploads no LUT: it uses the waveform in the panel");
        let hint = "save that with `epd read-otp -o dump.bin`, where the panel can be read, and give the file here";
        bail!(Failure::unsupported(message, hint));
    };
    Ok(Found::new(lut, origin))
}

fn in_bytes(path: &Path, panel: Panel<'_>, source: &LutSource) -> anyhow::Result<Found> {
    let bytes = byte_file::read(path)?;
    let could_be_dump = otp::is_dump_length(bytes.len()) && !waveform::is_table_length(bytes.len());
    let mut found = match bare_tables(path, &bytes, panel) {
        // A dump that ends in zeros could pass for one table and filler, but not for several tables.
        Ok(found) if !could_be_dump || found.lut.table_count() > 1 => found,
        Err(failure) if !could_be_dump => bail!(failure),
        _ => in_dump(&dump::recognise(path, bytes, panel)?, path, source)?,
    };
    found.lut.gates = panel.map(|(profile, _)| profile.height);
    Ok(found)
}

fn bare_tables(path: &Path, bytes: &[u8], panel: Panel<'_>) -> Result<Found, Failure> {
    let controller = panel.map(|(profile, _)| &profile.controller);
    let film = match panel {
        Some((profile, mode)) => Lut::film_in(&profile.controller, mode),
        None => Film::Mono,
    };
    let lut = Lut::from_bytes(bytes, controller, film).map_err(|flaw| {
        let message = format!("{}: {}", path.display(), flaw.message);
        Failure::new(Kind::File, message, flaw.hint)
    })?;
    let mut found = Found::new(lut, path.display().to_string());
    if panel.is_none() {
        found.lut.film = waveform::evident_film(&found.lut).unwrap_or(found.lut.film);
        let note = match found.lut.film {
            Film::Mono => "with no --model, the film is taken to be black and white",
            Film::Colour => "with no --model, the film is taken to have colour",
        };
        found.notes.push(note.to_owned());
    }
    Ok(found)
}

fn in_dump(dump: &Dump, path: &Path, source: &LutSource) -> Result<Found, Failure> {
    let file = path.display();
    let Some(chip) = dump.chips.get(source.chip) else {
        let message = format!("{file} has no controller {}", source.chip);
        return Err(Failure::unsupported(message, "they count from 0"));
    };
    let degrees = source.at.unwrap_or(ROOM_TEMPERATURE_C);
    let Some(index) = source.range.or(chip.range_at(degrees.into())) else {
        return Err(no_waveform(path, chip, &format!("for {degrees} C")));
    };
    let range = chip.ranges.get(index);
    let Some((range, lut)) = range.zip(range.and_then(|range| range.lut.clone())) else {
        return Err(no_waveform(path, chip, &format!("in range {index}")));
    };
    let mut origin = format!("{file}, range {index} ({range})");
    if range.condition == Condition::Repaired {
        origin += ", repaired from a damaged dump";
    }
    Ok(Found {
        lut,
        origin,
        condition: range.condition.clone(),
        notes: [dump.notes.clone(), chip.notes.clone()].concat(),
    })
}

fn no_waveform(path: &Path, chip: &Contents, place: &str) -> Failure {
    let mut message = format!(
        "{} has no waveform that can be decoded {place}",
        path.display()
    );
    for note in &chip.notes {
        message += &format!("; {note}");
    }
    Failure::unsupported(message, "`epd read-otp --from` lists its ranges")
}
