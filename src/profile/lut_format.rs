//! How a controller lays out its waveform tables (LUTs).

use std::collections::BTreeMap;

use serde::Deserialize;

use super::memory::Film;
use crate::document::hex::Byte;
use crate::document::{Flaw, require};

/// The bytes of a UC8159's stage for pixels: its runs, four of levels, and eight frame counts.
const PIXEL_STAGE_BYTES: usize = 13;

/// The tables of one waveform, and the meaning of their bytes.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LutFormat {
    pub encoding: Encoding,
    /// Why the encoding may not hold for this controller.
    pub assumed: Option<String>,
    pub tables: Vec<Table>,
    /// A profile may send a table of any length, as vendors' drivers do. A LUT file may not.
    #[serde(default)]
    pub any_length: bool,
    /// The film has so many pigments that a cycle of black and white says nothing of its balance.
    #[serde(default)]
    pub many_inks: bool,
    /// Indexed by level code. A code beyond the list is not allowed.
    pub levels: Vec<DriveLevel>,
    pub vcom_levels: Option<Vec<DriveLevel>>,
    /// The frame rate when no setting says otherwise.
    pub frame_hz: f64,
    pub frame_rate: Option<FrameRate>,
    /// Commands that a LUT file may hold besides the tables, and what each sets.
    #[serde(default)]
    pub settings: BTreeMap<Byte, String>,
    /// The settings that follow a table in OTP, each as its command and its length.
    #[serde(default)]
    pub stored_after: Vec<(Byte, usize)>,
    /// Unused bytes after those.
    #[serde(default)]
    pub stored_spare: usize,
    /// Bits to set so that the controller uses its registers.
    #[serde(default)]
    pub enable: Vec<Bits>,
    /// Bits that would load the factory waveform over an uploaded one.
    pub reload: Option<Bits>,
    /// Bits that choose the layout for black and white, where the inks do not decide that.
    pub mono_when: Option<Bits>,
}

/// The ways in which controllers store levels and times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Encoding {
    /// One curve a table. Each group is four 2-bit levels, four frame counts and a count of runs.
    Groups,
    /// One curve a table. Each group is its runs, four phases of a byte, and the runs of each half.
    Sevens,
    /// The same groups, with all the curves in one table.
    JoinedSevens,
    /// One curve a table. Each of 20 stages is a count of runs, eight levels, eight frame counts.
    Stages,
    /// Rows of level bytes, one row a curve, then for each group its frame counts and repeats.
    Rows,
    /// 20 phases of a 2-bit level for each curve, then a nibble of frames for each phase.
    Phases,
    /// A header, then eight states of six phases for each curve. Every byte has its bits shuffled.
    Scrambled,
}

/// One command that takes a table.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    pub command: Byte,
    /// The lengths that it may have, the controller's own first. With none, they are not known.
    pub bytes: Vec<usize>,
    /// On black and white film only so many bytes count.
    pub mono_bytes: Option<usize>,
    /// The bytes that belong to no group come before the groups, not after them.
    #[serde(default)]
    pub masks_first: bool,
    /// The names of its curves on each kind of film. With none, that film does not use it.
    #[serde(default)]
    pub mono: Vec<String>,
    #[serde(default)]
    pub colour: Vec<String>,
    /// A LUT file may leave it out.
    #[serde(default)]
    pub optional: bool,
}

/// One voltage that a line can be driven to.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DriveLevel {
    pub name: String,
    /// At the controller's default settings. None if floating or unknown.
    pub volts: Option<f64>,
}

/// How a controller's settings give its frame rate.
#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "rule", rename_all = "kebab-case", deny_unknown_fields)]
pub enum FrameRate {
    /// A byte of the command's data is looked up.
    Codes {
        command: Byte,
        #[serde(default)]
        at: usize,
        hz: BTreeMap<Byte, f64>,
    },
    /// Bits 5 to 3 multiply 200/7 Hz, and bits 2 to 0 divide it.
    Divider { command: Byte },
    /// Each code adds one step to the rate. The step grows when the rate reaches its limit.
    Steps {
        command: Byte,
        step_hz: Vec<f64>,
        up_to_hz: Vec<f64>,
    },
    /// A frame is one line for each gate, and some dummy lines.
    LineTime {
        gates: Byte,
        dummy_lines: Byte,
        line_time: Byte,
        us: BTreeMap<Byte, f64>,
    },
}

/// Bits in one data byte of a command.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bits {
    pub command: Byte,
    /// Which data byte.
    #[serde(default)]
    pub at: usize,
    pub bits: Byte,
}

impl Bits {
    pub fn any_set_in(self, data: &[u8]) -> bool {
        data.get(self.at)
            .is_some_and(|byte| byte & self.bits.0 != 0)
    }
}

impl LutFormat {
    pub fn table(&self, command: u8) -> Option<&Table> {
        self.tables.iter().find(|table| table.command.0 == command)
    }

    /// The length of the first table as the controller has it. None where members differ.
    pub fn table_bytes(&self) -> Option<usize> {
        self.tables.first()?.bytes.first().copied()
    }

    /// The length of a table with the settings that follow it in OTP.
    pub fn stored_bytes(&self) -> Option<usize> {
        let settings: usize = self.stored_after.iter().map(|(_, bytes)| bytes).sum();
        Some(self.table_bytes()? + settings + self.stored_spare)
    }

    /// Refuses a table of the wrong length. Any other command passes.
    pub fn check_length(&self, command: u8, data: &[u8]) -> Result<(), Flaw> {
        let Some(table) = self.table(command) else {
            return Ok(());
        };
        if table.bytes.is_empty() || table.bytes.contains(&data.len()) {
            return Ok(());
        }
        let lengths: Vec<String> = table.bytes.iter().map(usize::to_string).collect();
        let lengths = lengths.join(" or ");
        Err(Flaw::new(
            format!("LUT {command:02X} has {} bytes, not {lengths}", data.len()),
            "count the bytes after the command, and pad unused groups with 00",
        ))
    }

    /// Refuses a table with a level that the controller lacks. Any other command passes.
    pub fn check_levels(&self, command: u8, data: &[u8]) -> Result<(), Flaw> {
        if self.table(command).is_none() {
            return Ok(());
        }
        for (at, byte) in data.iter().enumerate() {
            let highest = self.highest_level(data.len(), at, *byte);
            if usize::from(highest) >= self.levels.len() {
                return Err(Flaw::new(
                    format!("byte {at} of LUT {command:02X}, {byte:02X}, holds a forbidden level"),
                    format!("levels go from 0 to {}", self.levels.len() - 1),
                ));
            }
        }
        Ok(())
    }

    /// Both checks, and a pattern that is known to hang a controller.
    pub fn check_table(&self, command: u8, data: &[u8]) -> Result<(), Flaw> {
        self.check_length(command, data)?;
        self.check_levels(command, data)?;
        let has_zeros = data.windows(8).any(|bytes| bytes == [0; 8]);
        require(
            self.encoding != Encoding::Scrambled || !has_zeros,
            format!("LUT {command:02X} has eight 00 bytes in a row, which can hang the controller"),
            "its bytes are scrambled, so pad unused states with FF",
        )
    }

    /// The highest level code in one byte of a table, where the encoding has room for too high a one.
    fn highest_level(&self, table_bytes: usize, at: usize, byte: u8) -> u8 {
        let is_pixel_table = table_bytes == 20 * PIXEL_STAGE_BYTES;
        match self.encoding {
            Encoding::Phases if at < table_bytes * 2 / 3 => {
                let levels = [byte >> 6, byte >> 4 & 3, byte >> 2 & 3, byte & 3];
                levels.into_iter().fold(0, u8::max)
            }
            Encoding::Stages if is_pixel_table && (1..=4).contains(&(at % PIXEL_STAGE_BYTES)) => {
                (byte >> 4).max(byte & 15)
            }
            _ => 0,
        }
    }
}

impl Table {
    pub fn curves(&self, film: Film) -> &[String] {
        match film {
            Film::Mono => &self.mono,
            Film::Colour => &self.colour,
        }
    }
}
