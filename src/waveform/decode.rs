//! From the bytes of a table to its curves. Any bytes decode: short tables just end early.

use super::{Curve, Group, Phase};
use crate::profile::memory::{Encoding, LutFormat};

const STAGES: usize = 20;
pub const ROWS: usize = 5;

/// A group's level codes with their frames, and its number of runs.
type RawGroup = (Vec<(u8, u8)>, u32);

pub fn curves(format: &LutFormat, names: &[String], data: &[u8]) -> Vec<Curve> {
    let named = names
        .iter()
        .enumerate()
        .filter(|(_, name)| !name.is_empty());
    named
        .map(|(index, name)| {
            let levels = format
                .vcom_levels
                .as_ref()
                .filter(|_| name == "vcom")
                .unwrap_or(&format.levels);
            let phase = |(code, frames): (u8, u8)| {
                let level = levels.get(usize::from(code));
                Phase {
                    level: level.map_or_else(|| format!("code {code}"), |level| level.name.clone()),
                    volts: level.and_then(|level| level.volts),
                    frames: frames.into(),
                }
            };
            let groups =
                raw_groups(format.encoding, index, data)
                    .into_iter()
                    .map(|(phases, runs)| Group {
                        phases: phases
                            .into_iter()
                            .filter(|(_, frames)| *frames > 0)
                            .map(phase)
                            .collect(),
                        runs,
                    });
            Curve {
                name: name.clone(),
                groups: groups
                    .filter(|group| group.runs > 0 && !group.phases.is_empty())
                    .collect(),
            }
        })
        .collect()
}

fn raw_groups(encoding: Encoding, curve: usize, data: &[u8]) -> Vec<RawGroup> {
    match encoding {
        Encoding::Groups => data
            .chunks_exact(6)
            .map(|group| (pair(&group[..1], &group[1..5]), group[5].into()))
            .collect(),
        Encoding::Stages => {
            let stages = data.chunks_exact((data.len() / STAGES).max(10));
            stages
                .map(|stage| {
                    (
                        pair(&stage[1..stage.len() - 8], &stage[stage.len() - 8..]),
                        stage[0].into(),
                    )
                })
                .collect()
        }
        Encoding::Rows => {
            let Some((count, timing_bytes)) = rows_shape(data.len()) else {
                return Vec::new();
            };
            let (levels, timings) = data.split_at(ROWS * count);
            let levels = levels.iter().skip(curve * count).take(count);
            levels
                .zip(timings.chunks(timing_bytes))
                .map(|(levels, timing)| row_group(*levels, timing))
                .collect()
        }
        Encoding::Phases => {
            let (levels, frames) = data.split_at(data.len() * 2 / 3);
            let frames = frames.iter().flat_map(|byte| [byte & 15, byte >> 4]);
            vec![(
                levels
                    .iter()
                    .map(|byte| byte << (2 * curve % 8) >> 6)
                    .zip(frames)
                    .collect(),
                1,
            )]
        }
    }
}

/// The groups in a table of rows, and the bytes of timing that each has. What follows is frame rates.
pub fn rows_shape(table_bytes: usize) -> Option<(usize, usize)> {
    match table_bytes {
        70 => Some((7, 5)),
        100 | 105 => Some((10, 5)),
        153 | 159 => Some((12, 7)),
        _ => None,
    }
}

fn row_group(levels: u8, timing: &[u8]) -> RawGroup {
    let phases = match *timing {
        // The newer parts repeat each half of a group by itself too.
        [a, b, first_repeats, c, d, second_repeats, _] => {
            let phases = pair(&[levels], &[a, b, c, d]);
            let (first, second) = phases.split_at(2);
            [
                first.repeat(usize::from(first_repeats) + 1),
                second.repeat(usize::from(second_repeats) + 1),
            ]
            .concat()
        }
        _ => pair(&[levels], &timing[..4]),
    };
    (phases, u32::from(timing[timing.len() - 1]) + 1)
}

/// Deals the bits of `levels` out to the frame counts, first phase on top.
fn pair(levels: &[u8], frames: &[u8]) -> Vec<(u8, u8)> {
    let bits = (levels.len() * 8 / frames.len()).clamp(1, 4);
    let code = |index: usize| levels[index * bits / 8] << (index * bits % 8) >> (8 - bits);
    frames
        .iter()
        .enumerate()
        .map(|(index, frames)| (code(index), *frames))
        .collect()
}
