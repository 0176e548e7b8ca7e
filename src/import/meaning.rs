//! A command's meaning in a few words, for a comment or a listing.

use super::registers;
use super::role::{SECOND_SOLOMON, stage};
use crate::capture::Family;
use crate::profile::Controller;

/// The name from the controller's file, or what the data says where that is more to the point.
pub fn meaning(controller: &Controller, code: u8, data: &[u8]) -> Option<String> {
    let family = Family::of_controller(controller);
    let detail = match (family, code, data) {
        (Family::Solomon, 0x11, [mode]) => Some(cursor_direction(*mode)),
        (Family::Solomon, 0x18, [0x80]) => Some("internal temperature sensor".to_owned()),
        (Family::Solomon, 0x22, [stages]) => update_sequence(*stages),
        (Family::Solomon, 0xFF, _) => Some("no operation".to_owned()),
        (Family::Solomon, SECOND_SOLOMON.., _) => {
            let first = meaning(controller, code - SECOND_SOLOMON, data)?;
            Some(format!("second controller: {first}"))
        }
        // Its documented form has no data.
        (Family::UltraChip, 0xA5, [_, ..]) => return None,
        (Family::UltraChip, 0x61, _) => {
            registers::resolution(data).map(|size| format!("{} by {}", size.width, size.height))
        }
        _ => None,
    };
    detail.or_else(|| controller.command_name(code))
}

fn cursor_direction(mode: u8) -> String {
    let directions = match mode & 3 {
        0 => "X and Y falling",
        1 => "X rising, Y falling",
        2 => "X falling, Y rising",
        _ => "X and Y rising",
    };
    let order = if mode & 4 == 0 { "" } else { ", Y first" };
    format!("{directions}{order}")
}

fn update_sequence(stages: u8) -> Option<String> {
    let refresh = if stages & stage::MODE_2 == 0 {
        "refresh"
    } else {
        "refresh in mode 2"
    };
    let all = [
        (stage::BOOSTER_ON, "booster on"),
        (stage::MEASURE, "measure"),
        (stage::LOAD_WAVEFORM, "load the waveform"),
        (stage::DISPLAY, refresh),
        (stage::BOOSTER_OFF, "booster off"),
    ];
    let chosen = all.iter().filter(|(bit, _)| stages & bit != 0);
    let words: Vec<&str> = chosen.map(|(_, words)| *words).collect();
    (!words.is_empty()).then(|| words.join(", "))
}
