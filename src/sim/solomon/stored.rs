//! What the simulated Solomon controllers hold in OTP.
//!
//! The layouts are the documented ones. The values are made up, and are not for real glass.

use super::model::Model;
use crate::profile::controller::Simulated::*;

pub const USER_ID: [u8; 10] = *b"epd sim 01";
/// -2 V.
pub const VCOM_CODE: u8 = 0x50;
/// The temperatures that each waveform is for, from above the first up to the second.
const SPANS: [[i8; 2]; 5] = [[-128, 5], [5, 15], [15, 30], [30, 127], [-128, 127]];
/// The waveform for display mode 2.
const MODE_2_SLOT: usize = 4;
const ROOM_SLOT: usize = 2;

/// The answer to command 2D.
pub fn options(model: Model, vcom: u8) -> Vec<u8> {
    match model.chip {
        Ssd1619a | Ssd1675 => vec![0x00, vcom, 0, 0, 0, 0, 0x01, 0x02],
        _ => vec![0x00, vcom, 1 << MODE_2_SLOT, 0, 0, 0, 0, 0, 0, 0x01, 0x02],
    }
}

/// The table that the chip loads for a temperature.
pub fn table_for(model: Model, degrees: i8, is_mode_2: bool) -> Vec<u8> {
    let fitting = SPANS.iter().position(|[_, upper]| degrees <= *upper);
    let slot = match model.chip {
        // Its OTP cannot be copied out, so one waveform serves for all.
        Ssd1675 => ROOM_SLOT,
        _ if is_mode_2 => MODE_2_SLOT,
        _ => fitting.unwrap_or(0),
    };
    table(model, slot)
}

/// The whole waveform OTP. None where command 31 is not thought to copy it.
pub fn waveforms(model: Model) -> Option<Vec<u8>> {
    let settings: &[u8] = match model.chip {
        Ssd1619a => &[0x17, 0x41, 0xA8, 0x32, 0x11, 0x0A],
        Ssd1675b => &[0x17, 0x41, 0xA8, 0x32, VCOM_CODE, 0x11, 0x0A],
        Ssd1677 => &[0x17, 0x41, 0xA8, 0x32, VCOM_CODE, 0, 0],
        Ssd1680 | Ssd1683 => &[0x22, 0x17, 0x41, 0xA8, 0x32, VCOM_CODE],
        _ => return None,
    };
    let slots = match model.chip {
        Ssd1619a => 25,
        Ssd1677 => 34,
        Ssd1683 => 24,
        _ => 36,
    };
    // The SSD1619A has no second display mode.
    let used = if model.chip == Ssd1619a {
        MODE_2_SLOT
    } else {
        SPANS.len()
    };
    let mut otp = Vec::new();
    for slot in 0..used {
        otp.extend(table(model, slot));
        otp.extend(settings);
    }
    otp.resize(otp.len() / used * slots, 0);
    let mut spans = SPANS[..used].to_vec();
    spans.resize(slots, [0, 0]);
    for span in spans {
        otp.extend(stored_span(model, span));
    }
    Some(otp)
}

fn stored_span(model: Model, [lower, upper]: [i8; 2]) -> Vec<u8> {
    if model.chip == Ssd1683 {
        return vec![lower as u8, upper as u8];
    }
    // Sixteenths of a degree, in twelve bits each.
    vec![(lower as u8) << 4, (lower as u8) >> 4, upper as u8]
}

fn table(model: Model, slot: usize) -> Vec<u8> {
    // Colder ink moves more slowly.
    let frames = 60 - 10 * slot as u8;
    let bytes = model.lut_bytes.unwrap_or(70);
    let mut table = vec![0; bytes];
    if model.chip == Ssd1683 {
        put_sevens(&mut table, frames, slot == MODE_2_SLOT);
        return table;
    }
    let groups = match bytes {
        70 => 7,
        153 => 12,
        _ => 10,
    };
    for (row, levels) in [0x90, 0x60, 0x6B, 0x6B].into_iter().enumerate() {
        table[groups * row] = levels;
    }
    let timing: &[u8] = match groups {
        12 => &[frames, frames, 0, 10, 30, 0, 1],
        _ => &[frames, frames, 10, 30, 5],
    };
    table[5 * groups..][..timing.len()].copy_from_slice(timing);
    table
}

fn put_sevens(table: &mut [u8], frames: u8, is_mode_2: bool) {
    const TO_WHITE: [u8; 2] = [0x40, 0x80];
    const TO_BLACK: [u8; 2] = [0x80, 0x40];
    let curves: &[[u8; 2]] = if is_mode_2 {
        &[[0, 0], [0, 0], TO_BLACK, TO_WHITE, [0, 0]]
    } else {
        &[[0, 0], [0x80, 0xC0], TO_WHITE, TO_BLACK]
    };
    let stride = if is_mode_2 { 42 } else { 56 };
    for (curve, [first, second]) in curves.iter().enumerate() {
        let group = [2, first | frames, second | frames, 0, 0, 1, 0];
        table[stride * curve..][..group.len()].copy_from_slice(&group);
    }
    // 50 Hz.
    table[224] = 2;
}
