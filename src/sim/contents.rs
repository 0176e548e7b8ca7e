//! What the simulated controllers hold in OTP and flash.
//!
//! The layouts are the documented ones. The values are made up, and are not for real glass.

/// -2.00 V on the UC8151 and the UC8179.
pub const VCOM_CODE: u8 = 0x26;
/// VCOM selection, VCOM of -2 V, display modes, waveform version.
pub const SSD1675_OPTIONS: [u8; 8] = [0x00, 0x50, 0x00, 0x00, 0x00, 0x00, 0x01, 0x02];
pub const SSD1675_USER_ID: [u8; 10] = *b"epd sim 01";

const BLANK: u8 = 0xFF;
const KEY: u8 = 0xA5;
const LAST_LIMIT: u8 = 0x7F;

fn put(memory: &mut [u8], at: usize, bytes: &[u8]) {
    memory[at..][..bytes.len()].copy_from_slice(bytes);
}

/// Only the header: no datasheet says where the waveforms lie.
pub fn uc8151_otp() -> Vec<u8> {
    let mut otp = vec![BLANK; 0x1000];
    put(&mut otp, 0x000, &[KEY, 0x01]);
    put(
        &mut otp,
        0x002,
        &[-5_i8 as u8, 5, 10, 15, 20, 30, LAST_LIMIT],
    );
    put(
        &mut otp,
        0x00B,
        &[
            KEY, 0x0F, 0x00, 0x17, 0x17, 0x17, 0x00, 0x77, 0x22, 0x98, 0x00, 0x98,
        ],
    );
    otp
}

pub fn uc8179_otp(chip: usize) -> Vec<u8> {
    let mut otp = vec![BLANK; 0x1800];
    let limits = [0, 5, 10, 15, 20, 30, 50, LAST_LIMIT];
    put(&mut otp, 0x000, &[KEY]);
    put(&mut otp, 0x001, &limits);
    put(
        &mut otp,
        0x00C,
        &[
            KEY, 0x1F, 0x17, 0x17, 0x39, 0x17, 0x00, 0x21, 0x07, 0x22, 0x55, 0x01, 0xE0,
        ],
    );
    for range in 0..limits.len() {
        let at = 0x049 + 0xF7 * range;
        put(&mut otp, at, &[0; 0xF7]);
        // 50 Hz and the gate voltage, VDH, VDL, VDHR, XON, VCOM.
        put(&mut otp, at, &[0x67, 0x3A, 0x3A, 0x03, 0x00, VCOM_CODE]);
        // VCOM, then to white twice and to black twice. Colder ink moves more slowly.
        for (table, levels) in [0x00, 0x60, 0x60, 0x90, 0x90].into_iter().enumerate() {
            let frames = 80 - 6 * range as u8;
            put(
                &mut otp,
                at + 6 + 42 * table,
                &[levels, frames, frames, 0, 0, 2],
            );
        }
    }
    put(
        &mut otp,
        0xBDD,
        &[0x00, 0x10, 0x85, 0x00, 0x00, 0x01, 0x00, chip as u8],
    );
    otp
}

pub fn uc8159_flash() -> Vec<u8> {
    let mut flash = vec![0; 25_000];
    flash.resize(0x8000, BLANK);
    for range in 0..10 {
        let frames = 120 - 8 * range as u8;
        for table in 0..8 {
            let levels = if table == 0 { 0x21 } else { 0x12 };
            put(
                &mut flash,
                2080 * range + 260 * table,
                &[4, levels, 0, 0, 0, frames, frames],
            );
        }
        put(&mut flash, 20_800 + 220 * range, &[4, 0, 0, frames, frames]);
    }
    put(&mut flash, 25_000, &[0x02, 0x01]);
    put(&mut flash, 25_002, &[0, 10, 20, 30, 40, 50, 60, 70, 80]);
    put(&mut flash, 25_039, &[0x3C; 10]);
    put(&mut flash, 25_049, &[0x28; 10]);
    put(&mut flash, 25_600, &[0x28]);
    flash
}

pub fn ssd1675_waveform() -> Vec<u8> {
    let mut waveform = vec![0; 70];
    for (row, levels) in [0x90, 0x60, 0x6B, 0x6B].into_iter().enumerate() {
        waveform[7 * row] = levels;
    }
    put(&mut waveform, 35, &[40, 40, 10, 30, 5]);
    waveform
}
