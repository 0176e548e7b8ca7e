//! The frame rate that a waveform's settings choose.

use crate::document::hex::Byte;
use crate::profile::lut_format::FrameRate;

/// A waveform's commands, each with its data.
type Commands = [(u8, Vec<u8>)];

/// None if a setting is missing, or has a code that no source explains.
pub fn hz(rule: &FrameRate, commands: &Commands, gates: Option<usize>) -> Option<f64> {
    match rule {
        FrameRate::Codes { command, at, hz } => {
            let code = byte_of(commands, *command, *at)?;
            hz.get(&Byte(code)).copied()
        }
        FrameRate::Divider { command } => divided(byte_of(commands, *command, 0)?),
        FrameRate::Steps {
            command,
            step_hz,
            up_to_hz,
        } => stepped(byte_of(commands, *command, 0)?, step_hz, up_to_hz),
        FrameRate::LineTime {
            dummy_lines,
            line_time,
            us,
            ..
        } => {
            let lines = gates? + usize::from(byte_of(commands, *dummy_lines, 0)?);
            let line_us = us.get(&Byte(byte_of(commands, *line_time, 0)?))?;
            Some((1e7 / (lines as f64 * line_us)).round() / 10.0)
        }
    }
}

fn byte_of(commands: &Commands, command: Byte, at: usize) -> Option<u8> {
    let (_, data) = commands.iter().rfind(|(own, _)| *own == command.0)?;
    data.get(at).copied()
}

fn divided(code: u8) -> Option<f64> {
    let multiplier = f64::from((code >> 3) & 7);
    let divider = f64::from(code & 7);
    if multiplier == 0.0 || divider == 0.0 {
        return None;
    }
    Some((200.0 * multiplier / (7.0 * divider)).round())
}

fn stepped(code: u8, step_hz: &[f64], up_to_hz: &[f64]) -> Option<f64> {
    let mut hz = 0.0;
    for _ in 0..=code {
        let band = up_to_hz.iter().position(|limit| hz < *limit)?;
        hz += step_hz.get(band)?;
    }
    Some(hz)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Controller;

    fn hz_of(controller: &str, settings: &[[u8; 2]]) -> Option<f64> {
        let rule = Controller::named(controller).unwrap().lut?.frame_rate?;
        let commands = settings
            .iter()
            .map(|[command, byte]| (*command, vec![*byte]));
        hz(&rule, &commands.collect::<Vec<_>>(), Some(152))
    }

    #[test]
    fn codes_give_the_rates_in_the_datasheets() {
        for (controller, code, hz) in [
            ("uc8151", 0x3C, Some(50.0)),
            ("uc8151", 0x32, Some(86.0)),
            ("uc8151", 0x38, None),
            ("il91874", 0x3A, Some(82.0)),
            ("uc8175", 0x13, Some(50.0)),
            ("uc8253", 0x09, Some(50.0)),
            ("uc8253", 0x18, Some(130.0)),
            ("uc8253", 0x1F, Some(200.0)),
            ("uc8253", 0x20, None),
        ] {
            assert_eq!(
                hz_of(controller, &[[0x30, code]]),
                hz,
                "{controller} {code:02X}"
            );
        }
    }

    #[test]
    fn a_solomons_rate_follows_from_its_lines() {
        assert_eq!(hz_of("ssd1675", &[[0x3A, 0x0F], [0x3B, 0x0C]]), Some(68.0));
        assert_eq!(hz_of("ssd1675", &[[0x3A, 0x0F]]), None);
    }
}
