//! What the simulated UltraChips hold in OTP and flash.
//!
//! The layouts are the documented ones. The values are made up, and are not for real glass.

use crate::profile::controller::Simulated::{self, *};
use crate::sim::spec::PanelSpec;

/// -2.00 V, in steps of 0.05 V from -0.1 V.
const VCOM_CODE: u8 = 0x26;
const BLANK: u8 = 0xFF;
const KEY: u8 = 0xA5;
const LAST_LIMIT: u8 = 0x7F;
const LIMITS: [u8; 8] = [0, 5, 10, 15, 20, 30, 50, LAST_LIMIT];
/// The first two phases of VCOM, then of two tables that end in white, and of two that end in black.
const MONO_LEVELS: [u8; 5] = [0x00, 0x60, 0x60, 0x90, 0x90];
/// VCOM, the third ink, white and black.
const COLOUR_LEVELS: [u8; 4] = [0x00, 0xB0, 0x60, 0x90];

/// Memory that is being filled.
struct Memory(Vec<u8>);

impl Memory {
    fn blank(bytes: usize) -> Self {
        Self(vec![BLANK; bytes])
    }

    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..at + bytes.len()].copy_from_slice(bytes);
    }

    fn put_wide(&mut self, at: usize, number: usize) {
        self.put(at, &(number as u16).to_be_bytes());
    }

    /// A table of `bytes`, with one six-byte group.
    fn put_table(&mut self, at: usize, bytes: usize, levels: u8, range: usize) {
        let frames = frames_in(range);
        self.put(at, &vec![0; bytes]);
        self.put(at, &[levels, frames, frames, 0, 0, 2]);
    }

    /// A table of `bytes`, with one seven-byte group.
    fn put_table_of_sevens(&mut self, at: usize, bytes: usize, levels: u8, range: usize) {
        let frames = frames_in(range) / 2;
        let first = (levels & 0xC0) | frames;
        let second = ((levels << 2) & 0xC0) | frames;
        self.put(at, &vec![0; bytes]);
        self.put(at, &[2, first, second, 0, 0, 2, 0]);
    }
}

/// Colder ink moves more slowly.
fn frames_in(range: usize) -> u8 {
    80 - 6 * range as u8
}

fn panel_setting(panel: &PanelSpec) -> u8 {
    if panel.accent().is_some() { 0x0F } else { 0x1F }
}

/// The code for -2.00 V.
pub fn measured_vcom(model: Simulated) -> u8 {
    match model {
        Uc8253 | Uc8276 => VCOM_CODE / 2,
        _ => VCOM_CODE,
    }
}

/// The answer to command 70.
pub fn revision(panel: &PanelSpec, chip: usize) -> Vec<u8> {
    let otp = otp(panel, chip).unwrap_or_default();
    match panel.controller {
        Uc8151d => vec![otp[1], 0x0D],
        Uc8175 => vec![otp[1], otp[2], 0x0E],
        Uc8179 => [&otp[0xBDD..0xBE3], &[0x0C]].concat(),
        Uc8253 => [&[0x00, 0x09], &otp[0x17..0x1A]].concat(),
        Uc8276 => [&[0x00, 0x07], &otp[0x1A..0x1D]].concat(),
        Uc8159 | Uc8159Like => vec![0x02, 0x01, 0x01],
        Jd79653a => vec![0x00, 0x01, 0xF1],
        _ => otp.get(1..2).unwrap_or_default().to_vec(),
    }
}

/// None where there is no OTP to read.
pub fn otp(panel: &PanelSpec, chip: usize) -> Option<Vec<u8>> {
    let memory = match panel.controller {
        Uc8151 | Uc8151d => uc8151(panel),
        Uc8151Like => header(),
        Uc8175 => uc8175(panel),
        Uc8176 => uc8176(panel),
        Uc8179 => uc8179(panel, chip),
        Uc8253 => uc8253(panel),
        Uc8276 => uc8276(panel),
        Il91874 => il91874(panel),
        _ => return None,
    };
    Some(memory.0)
}

/// The marker, the version and the limits, with which every OTP of 4 KiB begins.
fn header() -> Memory {
    let mut otp = Memory::blank(0x1000);
    otp.put(0x000, &[KEY, 0x01]);
    otp.put(0x002, &LIMITS);
    otp
}

/// No datasheet says where its waveforms lie.
fn uc8151(panel: &PanelSpec) -> Memory {
    let mut otp = Memory::blank(0x1000);
    otp.put(0x000, &[KEY, 0x01]);
    otp.put(0x002, &[-5_i8 as u8, 5, 10, 15, 20, 30, LAST_LIMIT]);
    otp.put(0x00B, &[KEY, panel_setting(panel), 0x00]);
    otp.put(
        0x00E,
        &[0x17, 0x17, 0x17, 0x00, 0x77, 0x22, panel.width as u8],
    );
    otp.put_wide(0x015, panel.height);
    otp
}

fn il91874(panel: &PanelSpec) -> Memory {
    let mut otp = header();
    otp.put(
        0x020,
        &[KEY, panel_setting(panel), 0x03, 0x00, 0x2B, 0x2B, 0x09],
    );
    otp.put(0x033, &[0x3A]);
    otp.put_wide(0x03A, panel.width);
    otp.put_wide(0x03C, panel.height);
    otp.put(0x03F, &[VCOM_CODE]);
    otp
}

fn uc8176(panel: &PanelSpec) -> Memory {
    let mut otp = header();
    otp.put(0x020, &[KEY, panel_setting(panel)]);
    otp.put_wide(0x029, panel.width);
    otp.put_wide(0x02B, panel.height);
    for range in 0..LIMITS.len() {
        let at = 0x100 * (range + 1);
        otp.put(at, &[0x3C, 0x00, 0x2B, 0x2B, 0x00, VCOM_CODE]);
        otp.put_table(at + 0x06, 44, MONO_LEVELS[0], range);
        let mut levels = MONO_LEVELS;
        if panel.accent().is_some() {
            levels[2..].copy_from_slice(&COLOUR_LEVELS[1..]);
        }
        for (table, levels) in levels[1..].iter().enumerate() {
            otp.put_table(at + 0x32 + 42 * table, 42, *levels, range);
        }
    }
    otp
}

fn uc8175(panel: &PanelSpec) -> Memory {
    let mut otp = Memory::blank(0x800);
    otp.put(0x000, &[KEY, 0x00, 0x01]);
    otp.put(0x003, &LIMITS);
    otp.put(0x011, &[KEY, 0x4F]);
    otp.put(0x018, &[panel.width as u8, panel.height as u8]);
    for range in 0..LIMITS.len() {
        let at = 0x030 + 0x60 * range;
        otp.put(at, &[0x13, 0x00, 0x2B, 0x2B, VCOM_CODE, 0x00]);
        otp.put_table(at + 0x06, 42, 0x60, range);
        otp.put_table(at + 0x30, 42, 0x90, range);
    }
    otp
}

fn uc8179(panel: &PanelSpec, chip: usize) -> Memory {
    let mut otp = Memory::blank(0x1800);
    // The two-chip panel is black and white, though its film can be driven as three-colour.
    let is_colour = panel.accent().is_some() && panel.chips == 1;
    otp.put(0x000, &[KEY]);
    otp.put(0x001, &LIMITS);
    otp.put(0x00C, &[KEY, if is_colour { 0x0F } else { 0x1F }]);
    otp.put(0x00E, &[0x17, 0x17, 0x39, 0x17, 0x00, 0x21, 0x07, 0x22]);
    otp.put(0x016, &[(panel.width / 8) as u8]);
    otp.put_wide(0x017, panel.height);
    for range in 0..LIMITS.len() {
        let at = 0x049 + 0xF7 * range;
        otp.put(at, &[0; 0xF7]);
        // 50 Hz and the gate voltage, VDH, VDL, VDHR, XON, VCOM.
        otp.put(at, &[0x67, 0x3A, 0x3A, 0x03, 0x00, VCOM_CODE]);
        if is_colour {
            for (table, levels) in COLOUR_LEVELS.into_iter().enumerate() {
                otp.put_table(at + 7 + 60 * table, 60, levels, range);
            }
        } else {
            for (table, levels) in MONO_LEVELS.into_iter().enumerate() {
                otp.put_table(at + 6 + 42 * table, 42, levels, range);
            }
        }
    }
    otp.put(
        0xBDD,
        &[0x00, 0x10, 0x85, 0x00, 0x00, 0x01, 0x00, chip as u8],
    );
    otp
}

fn uc8253(panel: &PanelSpec) -> Memory {
    let mut otp = Memory::blank(0x2000);
    otp.put(0x000, &[KEY, KEY, panel_setting(panel)]);
    otp.put(0x00A, &[panel.width as u8]);
    otp.put_wide(0x00B, panel.height);
    otp.put(0x017, &[0x00, 0x00, 0x01]);
    otp.put(0x01A, &LIMITS);
    put_ranges_of_sevens(&mut otp, 0x02A, panel);
    otp
}

fn uc8276(panel: &PanelSpec) -> Memory {
    let mut otp = Memory::blank(0x1800);
    otp.put(0x000, &[KEY, KEY, panel_setting(panel), 0x8D]);
    otp.put_wide(0x00B, panel.width);
    otp.put_wide(0x00D, panel.height);
    otp.put(0x01A, &[0x00, 0x00, 0x01]);
    otp.put(0x01D, &LIMITS);
    put_ranges_of_sevens(&mut otp, 0x028, panel);
    otp
}

fn put_ranges_of_sevens(otp: &mut Memory, first: usize, panel: &PanelSpec) {
    let is_colour = panel.accent().is_some();
    let tables: &[u8] = if is_colour {
        &COLOUR_LEVELS
    } else {
        &MONO_LEVELS
    };
    let bytes = if is_colour { 56 } else { 42 };
    for range in 0..LIMITS.len() {
        let at = first + 0xE9 * range;
        otp.put(at, &[0x09, 0x10, 0x3F, 0x3F, 0x03, VCOM_CODE / 2, 0, 0, 0]);
        for (table, levels) in tables.iter().enumerate() {
            otp.put_table_of_sevens(at + 9 + bytes * table, bytes, *levels, range);
        }
    }
}

/// None for a controller with no flash.
pub fn flash_contents(model: Simulated) -> Option<Vec<u8>> {
    if !matches!(model, Uc8159 | Uc8159Like) {
        return None;
    }
    let mut flash = Memory::blank(0x8000);
    flash.put(0, &[0; 25_000]);
    for range in 0..10 {
        let frames = 120 - 8 * range as u8;
        for table in 0..8 {
            let levels = if table == 0 { 0x21 } else { 0x12 };
            let stage = [4, levels, 0, 0, 0, frames, frames];
            flash.put(2080 * range + 260 * table, &stage);
        }
        flash.put(20_800 + 220 * range, &[4, 0, 0, frames, frames]);
    }
    flash.put(25_000, &[0x02, 0x01]);
    flash.put(25_002, &[0, 10, 20, 30, 40, 50, 60, 70, 80]);
    flash.put(25_600, &[0x28]);
    if model == Uc8159 {
        flash.put(25_039, &[0x3C; 10]);
        flash.put(25_049, &[0x28; 10]);
    } else {
        flash.put(25_011, &[0x23; 20]);
        flash.put(25_616, &[0x3C; 10]);
    }
    Some(flash.0)
}
