//! UltraChip controllers, from the datasheets of the UC8151, UC8159 and UC8179 panels.

use std::ops::Range;
use std::time::Duration;

use super::chip::{Core, Logic, POWER_TIME, RESET_TIME, SENSOR_TIME, Traits};
use super::contents;
use crate::bus::Level;
use crate::ink::Ink;
use crate::profile::controller::Simulated::{
    self, Il0376f, Uc8151, Uc8159, Uc8179, Uc8179Like, UltrachipProtocol,
};

const PSR: u8 = 0x00;
const POF: u8 = 0x02;
const PON: u8 = 0x04;
const DSLP: u8 = 0x07;
const DTM1: u8 = 0x10;
const DRF: u8 = 0x12;
const DTM2: u8 = 0x13;
const AUTO: u8 = 0x17;
const LUT_VCOM: u8 = 0x20;
const LUT_WW: u8 = 0x21;
const LUT_KK: u8 = 0x24;
const TSC: u8 = 0x40;
const PBC: u8 = 0x44;
const CDI: u8 = 0x50;
const LPD: u8 = 0x51;
const TRES: u8 = 0x61;
const REV: u8 = 0x70;
const FLG: u8 = 0x71;
const AMV: u8 = 0x80;
const VV: u8 = 0x81;
const PTL: u8 = 0x90;
const PTIN: u8 = 0x91;
const PTOUT: u8 = 0x92;
const ROTP: u8 = 0xA2;
const CCSET: u8 = 0xE0;
const TSSET: u8 = 0xE5;

const PSR_RUN: u8 = 1 << 0;
const PSR_BOOSTER: u8 = 1 << 1;
const PSR_SHIFT_RIGHT: u8 = 1 << 2;
const PSR_SCAN_UP: u8 = 1 << 3;
const PSR_MONO: u8 = 1 << 4;
const PSR_REGISTER_LUT: u8 = 1 << 5;

/// The forced temperatures behind which makers keep their differential waveforms.
const DIFFERENTIAL_RANGES: [u8; 2] = [0x64, 0x6E];
const VCOM_MEASURE_TIME: Duration = Duration::from_secs(5);

pub struct UltraChip {
    model: Simulated,
    index: usize,
    partial: bool,
    /// Which planes have arrived whole since the last reset.
    received: [bool; 2],
    vcom: u8,
}

struct Area {
    sources: Range<usize>,
    gates: Range<usize>,
}

impl UltraChip {
    pub fn new(model: Simulated, index: usize) -> Self {
        Self {
            model,
            index,
            partial: false,
            received: [false; 2],
            vcom: 0,
        }
    }

    fn psr(&self, core: &Core) -> u8 {
        match self.model {
            Il0376f | UltrachipProtocol => 0x0F,
            _ => core.setting(PSR, 0, 0x0F),
        }
    }

    fn pixels_per_byte(&self) -> usize {
        if self.model == Uc8159 { 2 } else { 8 }
    }

    fn resolution(&self, core: &Core) -> (usize, usize) {
        let by_psr = usize::from(self.psr(core) >> 6);
        let (width, height) = match (core.register(TRES), self.model) {
            (&[w, h], _) => (w.into(), h.into()),
            (&[w, h1, h0], _) => (w.into(), wide(h1, h0)),
            (&[w1, w0, h1, h0, ..], _) => (wide(w1, w0), wide(h1, h0)),
            (_, Uc8151) => [(96, 230), (96, 252), (128, 296), (160, 296)][by_psr],
            (_, Uc8159) => [(640, 480), (600, 450), (640, 448), (600, 448)][by_psr],
            (_, Uc8179) => (800, 600),
            _ => (core.panel.width.next_multiple_of(8), core.panel.height),
        };
        (width - width % self.pixels_per_byte(), height)
    }

    /// Where data goes and what is refreshed.
    fn area(&self, core: &Core) -> Area {
        let (width, height) = self.resolution(core);
        let (left, right, top, bottom) = match *core.register(PTL) {
            _ if !self.partial => {
                return Area {
                    sources: 0..width,
                    gates: 0..height,
                };
            }
            [l, r, t, b, _] => (l.into(), r.into(), t.into(), b.into()),
            [l, r, t1, t0, b1, b0, _] => (l.into(), r.into(), wide(t1, t0), wide(b1, b0)),
            [l1, l0, r1, r0, t1, t0, b1, b0, ..] => {
                (wide(l1, l0), wide(r1, r0), wide(t1, t0), wide(b1, b0))
            }
            _ => {
                return Area {
                    sources: 0..width,
                    gates: 0..height,
                };
            }
        };
        Area {
            sources: left & !7..((right | 7) + 1).min(width),
            gates: top..(bottom + 1).min(height),
        }
    }

    /// The data polarity bits.
    fn ddx(&self, core: &Core) -> u8 {
        match self.model {
            Uc8179 | Uc8179Like => core.setting(CDI, 0, 0x31) & 3,
            _ => core.setting(CDI, 0, 0xD7) >> 4 & 3,
        }
    }

    fn is_mono(&self, core: &Core) -> bool {
        self.model != Uc8159 && self.psr(core) & PSR_MONO != 0
    }

    fn frame_is_complete(&self, core: &Core) -> bool {
        match self.model {
            Uc8159 => self.received[0],
            _ => self.received[1] && (self.received[0] || self.is_mono(core)),
        }
    }

    /// Whether the waveform leaves a pixel alone when the old and the new plane agree.
    fn is_differential(&self, core: &Core) -> bool {
        let drives = |lut: u8| core.register(lut).chunks(6).any(|group| group[0] != 0);
        if self.psr(core) & PSR_REGISTER_LUT != 0 {
            return self.is_mono(core) && !drives(LUT_WW) && !drives(LUT_KK);
        }
        let is_forced = core.setting(CCSET, 0, 0) & 2 != 0;
        self.is_mono(core) && is_forced && DIFFERENTIAL_RANGES.contains(&core.setting(TSSET, 0, 0))
    }

    fn has_lut(&self, core: &Core) -> bool {
        let needed: &[u8] = match self.model {
            Uc8159 => &[LUT_VCOM, 0x21, 0x22, 0x25],
            _ if self.is_mono(core) => &[LUT_VCOM, LUT_WW, 0x22, 0x23, LUT_KK],
            _ => &[LUT_VCOM, 0x22, 0x23, LUT_KK],
        };
        let uses_registers = self.psr(core) & PSR_REGISTER_LUT != 0 && !core.planes_only;
        !uses_registers || needed.iter().all(|lut| !core.register(*lut).is_empty())
    }

    fn refresh(&mut self, core: &mut Core) {
        let psr = self.psr(core);
        let is_cascaded = core.setting(CCSET, 0, 0) & 1 != 0;
        let has_power =
            psr & PSR_BOOSTER != 0 && (core.powered || is_cascaded && core.neighbour_powered);
        if !core.begin_refresh(has_power, self.has_lut(core)) {
            return;
        }
        let (width, height) = self.resolution(core);
        if (width, height)
            != (
                core.panel.width.next_multiple_of(self.pixels_per_byte()),
                core.panel.height,
            )
        {
            core.violations.add(
                "resolution",
                format!("set to {width}x{height}, which is not the glass"),
            );
        }
        let (differential, mono, ddx) = (
            self.is_differential(core),
            self.is_mono(core),
            self.ddx(core),
        );
        if !self.frame_is_complete(core) || differential && !self.received[0] {
            core.violations
                .add("frame-length", "a plane was never sent whole");
        }
        let area = self.area(core);
        // No controller has more lines, whatever its registers say.
        for y in area.gates.take(2048) {
            for x in area.sources.clone().take(2048) {
                let ink = match self.model {
                    Uc8159 => Some(nibble_ink(core, x, y, ddx)),
                    _ if differential && core.ram[0].bit(x, y) == core.ram[1].bit(x, y) => None,
                    _ => Some(bit_ink(core, x, y, mono, ddx)),
                };
                let source = if psr & PSR_SHIFT_RIGHT != 0 {
                    x
                } else {
                    width - 1 - x
                };
                let gate = if psr & PSR_SCAN_UP != 0 {
                    y
                } else {
                    height - 1 - y
                };
                if let (Some(ink), Some(pixel)) = (ink, core.pixel(source, gate)) {
                    *pixel = ink;
                }
            }
        }
    }

    fn status(&self, core: &Core) -> u8 {
        let power = if core.powered { 0x04 } else { 0x02 };
        u8::from(self.partial) << 6
            | 0x10
            | u8::from(self.frame_is_complete(core)) << 3
            | power
            | u8::from(!core.is_busy())
    }

    fn answer(&self, core: &Core, command: u8) -> Option<Vec<u8>> {
        Some(match (self.model, command) {
            (Uc8151 | Uc8159 | Uc8179, FLG) => vec![self.status(core)],
            (Uc8151 | Uc8159 | Uc8179, TSC) => vec![core.temperature_c as u8, 0],
            (Uc8151 | Uc8159 | Uc8179, LPD) | (Uc8179, PBC) => vec![1],
            (Uc8151 | Uc8159 | Uc8179, VV) => vec![self.vcom],
            (Uc8151, ROTP) => [&[0][..], &contents::uc8151_otp()].concat(),
            (Uc8151, REV) => contents::uc8151_otp()[1..2].to_vec(),
            (Uc8159, REV) => [&contents::uc8159_flash()[25000..25002], &[0x01][..]].concat(),
            (Uc8179, ROTP) => contents::uc8179_otp(self.index),
            (Uc8179, REV) => {
                [&contents::uc8179_otp(self.index)[0xBDD..0xBE3], &[0x0C][..]].concat()
            }
            _ => return None,
        })
    }
}

impl Logic for UltraChip {
    fn traits(&self) -> Traits {
        let (max_write_hz, max_read_hz) = match self.model {
            Uc8151 | Uc8159 => (10e6, 1.0 / 150e-9),
            Uc8179 => (10e6, 1.0 / 230e-9),
            _ => (f64::INFINITY, f64::INFINITY),
        };
        Traits {
            busy: Level::Low,
            max_write_hz,
            max_read_hz,
            allowed_while_busy: &[FLG],
            burns_otp: &[0xA0, 0xA1, 0xA3],
        }
    }

    fn reset(&mut self) {
        *self = Self::new(self.model, self.index);
    }

    fn start(&mut self, core: &mut Core, command: u8) -> Option<Vec<u8>> {
        match command {
            PON | POF => {
                core.powered = command == PON;
                core.stay_busy(POWER_TIME);
            }
            DRF => self.refresh(core),
            TSC => core.pulse_for_knock(SENSOR_TIME),
            PTIN | PTOUT => self.partial = command == PTIN,
            _ => {}
        }
        self.answer(core, command)
    }

    fn receive(&mut self, core: &mut Core, command: u8, data: &[u8]) {
        match (command, data) {
            (DSLP, [0xA5]) => core.sleep(false),
            (PSR, [psr]) if psr & PSR_RUN == 0 => {
                core.load_defaults();
                core.stay_busy(RESET_TIME);
            }
            (AUTO, [code @ (0xA5 | 0xA7)]) if self.model != Uc8159 => {
                core.powered = true;
                self.refresh(core);
                core.powered = core.is_hung();
                if *code == 0xA7 {
                    core.sleep(false);
                }
            }
            (AMV, [options]) if options & 1 != 0 && core.powered => {
                self.vcom = contents::VCOM_CODE;
                core.stay_busy(VCOM_MEASURE_TIME);
            }
            _ => {}
        }
    }

    fn end(&mut self, core: &mut Core, command: u8, data: &[u8]) {
        let plane = match command {
            DTM1 if !core.planes_only => 0,
            DTM2 if !core.planes_only && self.model != Uc8159 => 1,
            _ => return,
        };
        let area = self.area(core);
        let (left, stride) = (
            area.sources.start / self.pixels_per_byte(),
            area.sources.len() / self.pixels_per_byte(),
        );
        let expected = stride * area.gates.len();
        if data.len() != expected {
            core.violations.add(
                "frame-length",
                format!("{command:02X} got {} bytes, not {expected}", data.len()),
            );
        }
        self.received[plane] = data.len() >= expected;
        for (at, byte) in data.iter().take(expected).enumerate() {
            core.ram[plane].set(left + at % stride, area.gates.start + at / stride, *byte);
        }
    }
}

fn wide(high: u8, low: u8) -> usize {
    u16::from_be_bytes([high, low]).into()
}

fn bit_ink(core: &Core, x: usize, y: usize, mono: bool, ddx: u8) -> Ink {
    if !mono && core.ram[1].bit(x, y) != (ddx & 2 != 0) {
        core.panel.accent.unwrap_or(Ink::Black)
    } else if core.ram[usize::from(mono)].bit(x, y) == (ddx & 1 != 0) {
        Ink::White
    } else {
        Ink::Black
    }
}

fn nibble_ink(core: &Core, x: usize, y: usize, ddx: u8) -> Ink {
    let code = usize::from(core.ram[0].byte(x / 2, y) << (x % 2 * 4) >> 4 & 7);
    let greys = [Ink::Black, Ink::DarkGrey, Ink::LightGrey, Ink::White];
    match code {
        4.. => core.panel.accent.unwrap_or(Ink::Black),
        _ if ddx & 1 != 0 => greys[code],
        _ => greys[3 - code],
    }
}
