//! From the bytes of a table to its curves. Any bytes decode: short tables just end early.

use super::curves::{Curve, Group, Part, Phase};
use super::scrambled::unscramble;
use crate::profile::lut_format::{DriveLevel, Encoding, LutFormat, Table};
use crate::profile::memory::Film;

pub const STAGES: usize = 20;
pub const ROWS: usize = 5;
pub const SCRAMBLED_HEADER: usize = 7;
pub const STATE_BYTES: usize = 11;
const TRACK_BYTES: usize = 8 * STATE_BYTES;

/// A level's code, and the frames that it is held for.
type RawPhase = (u8, u8);

/// A group as it is stored: its parts, each with its runs, and the runs of the whole.
struct RawGroup {
    parts: Vec<(Vec<RawPhase>, u32)>,
    runs: u32,
}

/// The size of a table in row form. What follows its timings is frame rates.
#[derive(Clone, Copy)]
pub struct RowsShape {
    pub groups: usize,
    pub timing_bytes: usize,
}

pub fn curves(format: &LutFormat, table: &Table, film: Film, mut data: &[u8]) -> Vec<Curve> {
    if film == Film::Mono
        && let Some(bytes) = table.mono_bytes
    {
        data = &data[..data.len().min(bytes)];
    }
    if table.masks_first {
        data = &data[data.len() % 6..];
    }
    let mut curves = Vec::new();
    for (index, name) in table.curves(film).iter().enumerate() {
        if name.is_empty() {
            continue;
        }
        let levels = match &format.vcom_levels {
            Some(levels) if name == "vcom" => levels,
            _ => &format.levels,
        };
        let raw = match format.encoding {
            Encoding::Groups => six_byte_groups(data),
            Encoding::Sevens => seven_byte_groups(data),
            Encoding::JoinedSevens => seven_byte_groups(joined_table(data, film, index)),
            Encoding::Stages => stages(data),
            Encoding::Rows => row(data, index),
            Encoding::Phases => phases(data, index),
            Encoding::Scrambled => track(data, index, levels.len()),
        };
        curves.push(Curve {
            name: name.clone(),
            groups: raw.iter().filter_map(|raw| named(raw, levels)).collect(),
        });
    }
    curves
}

/// Gives a group's levels their names, and drops whatever takes no time. None if nothing is left.
fn named(raw: &RawGroup, levels: &[DriveLevel]) -> Option<Group> {
    let mut parts = Vec::new();
    for (phases, runs) in &raw.parts {
        let lasting = phases.iter().filter(|(_, frames)| *frames > 0);
        let phases: Vec<Phase> = lasting.map(|phase| named_phase(*phase, levels)).collect();
        if *runs > 0 && !phases.is_empty() {
            parts.push(Part {
                phases,
                runs: *runs,
            });
        }
    }
    if raw.runs == 0 || parts.is_empty() {
        return None;
    }
    let runs = raw.runs;
    Some(Group { parts, runs })
}

fn named_phase((code, frames): RawPhase, levels: &[DriveLevel]) -> Phase {
    let level = levels.get(usize::from(code));
    Phase {
        level: level.map_or_else(|| format!("code {code}"), |level| level.name.clone()),
        volts: level.and_then(|level| level.volts),
        frames: frames.into(),
    }
}

impl RawGroup {
    fn plain(phases: Vec<RawPhase>, runs: u32) -> Self {
        let parts = vec![(phases, 1)];
        Self { parts, runs }
    }
}

/// Deals the bits of `levels` out to the frame counts, first phase on top.
fn dealt(levels: &[u8], frames: &[u8]) -> Vec<RawPhase> {
    let bits = (levels.len() * 8 / frames.len()).clamp(1, 4);
    let mut phases = Vec::new();
    for (index, frames) in frames.iter().enumerate() {
        let first_bit = index * bits;
        let code = (levels[first_bit / 8] << (first_bit % 8)) >> (8 - bits);
        phases.push((code, *frames));
    }
    phases
}

/// A group with no runs ends the table.
fn six_byte_groups(data: &[u8]) -> Vec<RawGroup> {
    let groups = data.chunks_exact(6).take_while(|group| group[5] > 0);
    groups
        .map(|group| RawGroup::plain(dealt(&group[..1], &group[1..5]), group[5].into()))
        .collect()
}

fn seven_byte_groups(data: &[u8]) -> Vec<RawGroup> {
    let mut groups = Vec::new();
    for &[runs, a, b, c, d, first_runs, second_runs] in data.as_chunks().0 {
        let [a, b, c, d] = [a, b, c, d].map(|phase| (phase >> 6, phase & 0x3F));
        groups.push(RawGroup {
            parts: vec![
                (vec![a, b], first_runs.into()),
                (vec![c, d], second_runs.into()),
            ],
            runs: runs.into(),
        });
    }
    groups
}

/// One curve's share of a table that holds them all.
fn joined_table(data: &[u8], film: Film, curve: usize) -> &[u8] {
    let bytes = match film {
        Film::Mono => 6 * 7,
        Film::Colour => 8 * 7,
    };
    data.chunks(bytes).nth(curve).unwrap_or_default()
}

/// A stage with no runs ends the table.
fn stages(data: &[u8]) -> Vec<RawGroup> {
    let stage_bytes = (data.len() / STAGES).max(10);
    let mut groups = Vec::new();
    for stage in data
        .chunks_exact(stage_bytes)
        .take_while(|stage| stage[0] > 0)
    {
        let (levels, frames) = stage[1..].split_at(stage_bytes - 9);
        groups.push(RawGroup::plain(dealt(levels, frames), stage[0].into()));
    }
    groups
}

impl RowsShape {
    pub fn of(table_bytes: usize) -> Option<Self> {
        let [groups, timing_bytes] = match table_bytes {
            70 => [7, 5],
            100 | 105 => [10, 5],
            153 | 159 => [12, 7],
            _ => return None,
        };
        Some(Self {
            groups,
            timing_bytes,
        })
    }
}

fn row(data: &[u8], curve: usize) -> Vec<RawGroup> {
    let Some(shape) = RowsShape::of(data.len()) else {
        return Vec::new();
    };
    let (levels, timings) = data.split_at(ROWS * shape.groups);
    let levels = levels.chunks(shape.groups).nth(curve).unwrap_or_default();
    let groups = levels.iter().zip(timings.chunks(shape.timing_bytes));
    groups
        .map(|(levels, timing)| row_group(*levels, timing))
        .collect()
}

/// In row form, a count of repeats is one less than the runs.
fn row_group(levels: u8, timing: &[u8]) -> RawGroup {
    let runs = u32::from(timing[timing.len() - 1]) + 1;
    let &[a, b, first_repeats, c, d, second_repeats, _] = timing else {
        return RawGroup::plain(dealt(&[levels], &timing[..4]), runs);
    };
    // The newer parts repeat each half of a group by itself too.
    let mut first = dealt(&[levels], &[a, b, c, d]);
    let second = first.split_off(2);
    let parts = vec![
        (first, u32::from(first_repeats) + 1),
        (second, u32::from(second_repeats) + 1),
    ];
    RawGroup { parts, runs }
}

fn phases(data: &[u8], curve: usize) -> Vec<RawGroup> {
    let (levels, frames) = data.split_at(data.len() * 2 / 3);
    let levels = levels.iter().map(|byte| (byte << (2 * curve % 8)) >> 6);
    let frames = frames.iter().flat_map(|byte| [byte & 15, byte >> 4]);
    vec![RawGroup::plain(levels.zip(frames).collect(), 1)]
}

/// A state with no runs ends the track.
fn track(data: &[u8], curve: usize, level_count: usize) -> Vec<RawGroup> {
    let bytes = data.iter().skip(SCRAMBLED_HEADER + curve * TRACK_BYTES);
    let values: Vec<u8> = bytes.take(TRACK_BYTES).copied().map(unscramble).collect();
    let mut groups = Vec::new();
    for state in values
        .chunks_exact(STATE_BYTES)
        .take_while(|state| state[0] > 0)
    {
        let first = three_phases(state[1], &state[3..6], level_count);
        let second = three_phases(state[2], &state[7..10], level_count);
        groups.push(RawGroup {
            parts: vec![(first, state[6].into()), (second, state[10].into())],
            runs: state[0].into(),
        });
    }
    groups
}

/// With eight levels, the last code's lowest bit is the top bit of its frame count.
fn three_phases(levels: u8, frames: &[u8], level_count: usize) -> Vec<RawPhase> {
    let codes = if level_count > 4 {
        [
            levels >> 5,
            (levels >> 2) & 7,
            (levels & 3) << 1 | frames[2] >> 7,
        ]
    } else {
        [levels >> 6, (levels >> 4) & 3, (levels >> 2) & 3]
    };
    codes
        .into_iter()
        .zip([frames[0], frames[1], frames[2] & 0x7F])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Controller;

    /// The groups of one curve of a table that begins with `start` and is otherwise `rest`.
    fn groups(
        controller: &str,
        command: u8,
        film: Film,
        curve: usize,
        start: &[u8],
        rest: u8,
    ) -> String {
        let format = Controller::named(controller).unwrap().lut.unwrap();
        let table = format.table(command).unwrap();
        let mut data = start.to_vec();
        data.resize(
            *table
                .bytes
                .iter()
                .find(|bytes| **bytes >= start.len())
                .unwrap(),
            rest,
        );
        let groups = &curves(&format, table, film, &data)[curve].groups;
        let groups: Vec<String> = groups.iter().map(Group::to_string).collect();
        groups.join("; ")
    }

    fn scrambled(values: &[u8]) -> Vec<u8> {
        let bytes = values
            .iter()
            .map(|value| (0..=255).find(|byte| unscramble(*byte) == *value));
        bytes.flatten().collect()
    }

    #[test]
    fn no_runs_end_a_table_of_six_byte_groups() {
        let table = [0x60, 5, 6, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0x40, 9, 0, 0, 0, 1];
        assert_eq!(
            groups("uc8151", 0x22, Film::Mono, 0, &table, 0),
            "2 x (VDH 5, VDL 6)"
        );
    }

    #[test]
    fn an_il91874_keeps_its_masks_before_its_vcom_groups() {
        let mut table = vec![0xFF, 0xFF, 0x00, 8, 0, 0, 0, 2];
        table.resize(44, 0);
        assert_eq!(
            groups("il91874", 0x20, Film::Mono, 0, &table, 0),
            "2 x (DC 8)"
        );
    }

    #[test]
    fn each_half_of_a_seven_byte_group_has_its_own_runs() {
        let table = [2, 0x45, 0x86, 0xC7, 0x08, 3, 0];
        let found = groups("uc8253", 0x22, Film::Mono, 0, &table, 0);
        assert_eq!(found, "2 x (3 x (VDH 5, VDL 6))");
    }

    #[test]
    fn an_ssd1683s_display_mode_decides_where_its_tables_lie() {
        let mut table = vec![0; 56];
        table.extend([1, 0xC9, 0, 0, 0, 1, 0]);
        assert_eq!(
            groups("ssd1683", 0x32, Film::Colour, 1, &table, 0),
            "VSH2 9"
        );
        assert_eq!(groups("ssd1683", 0x32, Film::Mono, 1, &table, 0), "VSH2 9");
        assert_eq!(groups("ssd1683", 0x32, Film::Mono, 1, &table[21..], 0), "");
    }

    #[test]
    fn in_row_form_no_repeats_is_one_run() {
        let mut table = vec![0; 60];
        table[12] = 0b01_10_11_00;
        table.extend([1, 2, 1, 3, 4, 0, 2]);
        let found = groups("ssd1680", 0x32, Film::Mono, 1, &table, 0);
        assert_eq!(found, "3 x (2 x (VSH1 1, VSL 2), VSH2 3, GND 4)");
    }

    #[test]
    fn a_scrambled_state_has_two_or_three_bits_a_level() {
        let state = [0, 0, 0, 0, 0, 0, 0, 2, 0b0110_1101, 0, 10, 20, 0x80 | 30, 1];
        let table = scrambled(&state);
        let four = groups("jd79661", 0x20, Film::Colour, 0, &table, 0xFF);
        assert_eq!(four, "2 x (VSH 10, VSL 20, weak 30)");
        let six = groups("spd1657a", 0x20, Film::Colour, 0, &table, 0xFF);
        assert_eq!(six, "2 x (weak+ 1 10, weak+ 1 20, weak+ 1 30)");
    }
}
