//! A waveform as the commands that upload it.

use super::curves::Waveform;
use super::{decode, frame_rate};
use crate::document::Flaw;
use crate::document::hex::Byte;
use crate::profile::lut_format::{FrameRate, LutFormat};
use crate::profile::memory::Film;
use crate::profile::{Controller, Mode};

/// Twice the slowest refresh that anyone has reported. A longer waveform is surely a mistake, and
/// would hold the film at high voltage for minutes.
pub const MAX_SECONDS: f64 = 120.0;

/// Waveform tables and the settings that go with them, as commands.
#[derive(Clone, Debug)]
pub struct Lut {
    pub controller: Controller,
    pub film: Film,
    pub commands: Vec<(u8, Vec<u8>)>,
    /// How many gates the panel drives, on which some frame rates depend.
    pub gates: Option<usize>,
}

/// The chip whose layout a LUT's tables have.
pub(super) struct LutLayout {
    pub controller: Controller,
    pub format: LutFormat,
}

pub(super) fn format_of(controller: &Controller) -> Result<&LutFormat, Flaw> {
    let format = controller.lut.as_ref();
    format.ok_or_else(|| unknown_layout(&controller.name))
}

fn unknown_layout(of: &str) -> Flaw {
    Flaw::new(
        format!("the layout of waveforms is not known for {of}"),
        "`epd profile show` prints the bytes that a profile uploads",
    )
}

/// Which of its two layouts the controller gives the tables in this mode.
pub(super) fn film_of(format: &LutFormat, mode: &Mode) -> Film {
    match format.mono_when {
        Some(bits) if mode.ends_with_set(bits) => Film::Mono,
        Some(_) => Film::Colour,
        None => mode.film(),
    }
}

/// Whether a mode chooses the factory's waveform, whatever tables it has uploaded before.
fn is_switched_off(format: &LutFormat, mode: &Mode) -> bool {
    let enables = &format.enable;
    let is_chosen = enables
        .iter()
        .any(|bits| mode.last_data(bits.command.0).is_some());
    is_chosen && !enables.iter().any(|bits| mode.ends_with_set(*bits))
}

/// The gates that a mode drives, where the frame rate depends on them.
pub(super) fn gates_of(format: &LutFormat, mode: &Mode) -> Option<usize> {
    let Some(FrameRate::LineTime { gates, .. }) = &format.frame_rate else {
        return None;
    };
    match mode.last_data(gates.0)?[..] {
        [low, high, ..] => Some(usize::from(u16::from_le_bytes([low, high])) + 1),
        _ => None,
    }
}

impl Lut {
    pub fn new(controller: Controller, film: Film, commands: Vec<(u8, Vec<u8>)>) -> Self {
        Self {
            controller,
            film,
            commands,
            gates: None,
        }
    }

    /// The tables that a mode uploads. None if it uses the factory's.
    pub fn of_mode(controller: &Controller, mode: &Mode) -> Result<Option<Self>, Flaw> {
        let presumed = controller.presumed();
        let format = format_of(&presumed)?;
        let tables = commands_in(format, mode, false);
        if tables.is_empty() || is_switched_off(format, mode) {
            return Ok(None);
        }
        // The tables' lengths may say more about the chip, and so about which settings it has.
        let mut lut = Self::new(controller.clone(), mode.film(), tables);
        if let Ok(LutLayout { format, .. }) = lut.layout() {
            lut.commands = commands_in(&format, mode, true);
            lut.film = film_of(&format, mode);
            let mut tables = format.tables.iter();
            if tables.all(|table| table.curves(lut.film).is_empty()) {
                // A layout that is known only in black and white still shows the table's phases.
                lut.film = Film::Mono;
            }
            lut.gates = gates_of(&format, mode);
        }
        Ok(Some(lut))
    }

    /// A table with the settings that follow it in OTP. None unless the table itself is whole.
    pub fn from_stored(controller: &Controller, film: Film, stored: &[u8]) -> Option<Self> {
        let format = controller.lut.as_ref()?;
        let (table, mut rest) = stored.split_at_checked(format.table_bytes()?)?;
        let mut commands = vec![(format.tables[0].command.0, table.to_vec())];
        for (command, bytes) in &format.stored_after {
            let Some((data, after)) = rest.split_at_checked(*bytes) else {
                break;
            };
            commands.push((command.0, data.to_vec()));
            rest = after;
        }
        Some(Self::new(controller.clone(), film, commands))
    }

    /// The kind of film that tables are laid out for, when a controller runs this mode.
    pub fn film_in(controller: &Controller, mode: &Mode) -> Film {
        match &controller.presumed().lut {
            Some(format) => film_of(format, mode),
            None => mode.film(),
        }
    }

    /// How many of its commands are tables, and not settings.
    pub fn table_count(&self) -> usize {
        let Ok(layout) = self.layout() else { return 0 };
        let commands = self.commands.iter();
        commands
            .filter(|(command, _)| layout.format.table(*command).is_some())
            .count()
    }

    pub(super) fn data(&self, command: u8) -> Option<&[u8]> {
        let (_, data) = self.commands.iter().rfind(|(own, _)| *own == command)?;
        Some(data)
    }

    /// Whether the controller takes tables of exactly these lengths.
    pub(super) fn fits(&self, controller: &Controller) -> bool {
        let Some(format) = &controller.lut else {
            return false;
        };
        let mut fitting = 0;
        for (command, data) in &self.commands {
            match format.table(*command) {
                Some(table) if table.bytes.contains(&data.len()) => fitting += 1,
                Some(_) => return false,
                None => {}
            }
        }
        fitting > 0
    }

    /// That of the presumed chip, or else of the members that take tables of these lengths.
    pub(super) fn layout(&self) -> Result<LutLayout, Flaw> {
        let mut controller = self.controller.presumed();
        if !self.fits(&controller) {
            let mut members = self.controller.members();
            members.retain(|member| self.fits(member));
            match Controller::common_to(&members) {
                Some(common) if self.fits(&common) => controller = common,
                _ => return Err(self.unknown_lengths()),
            }
        }
        let format = format_of(&controller)?.clone();
        Ok(LutLayout { controller, format })
    }

    fn unknown_lengths(&self) -> Flaw {
        let lengths = self.commands.iter().map(|(_, data)| data.len());
        let longest = lengths.max().unwrap_or(0);
        unknown_layout(&format!(
            "a table of {longest} bytes on {}",
            self.controller.name
        ))
    }

    /// What a reader must be told about the layout by which it is decoded.
    pub fn notes(&self) -> Vec<String> {
        let Ok(layout) = self.layout() else {
            return Vec::new();
        };
        let mut notes = Vec::new();
        let name = &layout.controller.name;
        if layout.controller.id != self.controller.id {
            notes.push(format!(
                "the controller is not known for sure, so the layout is that of the {name}, whose tables have these lengths"
            ));
        }
        notes.extend(layout.format.assumed);
        notes
    }

    /// Fails on a layout that is not known, and on a waveform longer than [`MAX_SECONDS`].
    pub fn decode(&self) -> Result<Waveform, Flaw> {
        let format = self.layout()?.format;
        let rule = format.frame_rate.as_ref();
        let set_hz = rule.and_then(|rule| frame_rate::hz(rule, &self.commands, self.gates));
        let mut waveform = Waveform {
            frame_hz: set_hz.unwrap_or(format.frame_hz),
            frame_hz_assumed: set_hz.is_none(),
            curves: Vec::new(),
            many_inks: format.many_inks,
        };
        for table in &format.tables {
            if let Some(data) = self.data(table.command.0) {
                waveform
                    .curves
                    .extend(decode::curves(&format, table, self.film, data));
            }
        }
        let seconds = waveform.duration_s();
        if seconds > MAX_SECONDS {
            return Err(Flaw::new(
                format!("this waveform lasts {seconds:.0} s, over the limit of {MAX_SECONDS} s"),
                "check its counts of frames and repeats, and that it is for this controller",
            ));
        }
        Ok(waveform)
    }
}

/// The last data of each table that a mode sends, and of each setting too if they are wanted.
fn commands_in(format: &LutFormat, mode: &Mode, with_settings: bool) -> Vec<(u8, Vec<u8>)> {
    let mut commands: Vec<(u8, Vec<u8>)> = Vec::new();
    for send in mode.sends() {
        let command = send.bytes.command;
        let is_setting = with_settings && format.settings.contains_key(&Byte(command));
        if is_setting || format.table(command).is_some() {
            commands.retain(|(earlier, _)| *earlier != command);
            commands.push((command, send.bytes.fixed_data()));
        }
    }
    commands
}
