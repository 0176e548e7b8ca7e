//! What an UltraChip's registers mean.

use super::model::{self, Pixels};
use crate::profile::controller::Simulated;
use crate::sim::ram::Area;
use crate::sim::state::ChipCore;

// The datasheets' names for the commands.
pub const PSR: u8 = 0x00;
const LUT_VCOM: u8 = 0x20;
const LUT_WW: u8 = 0x21;
const LUT_KW: u8 = 0x22;
const LUT_WK: u8 = 0x23;
const LUT_KK: u8 = 0x24;
const CDI: u8 = 0x50;
const TRES: u8 = 0x61;
const PTL: u8 = 0x90;
const CCSET: u8 = 0xE0;
const TSSET: u8 = 0xE5;

pub const PSR_RUN: u8 = 1 << 0;
const PSR_BOOSTER: u8 = 1 << 1;
const PSR_SHIFT_RIGHT: u8 = 1 << 2;
const PSR_SCAN_UP: u8 = 1 << 3;
const PSR_MONO: u8 = 1 << 4;
const PSR_REGISTER_LUT: u8 = 1 << 5;
const PSR_AFTER_RESET: u8 = 0x0F;

/// The forced temperatures behind which makers keep their differential waveforms.
const DIFFERENTIAL_RANGES: [u8; 2] = [0x64, 0x6E];

/// One chip's registers, read as its model does.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub model: Simulated,
    pub core: &'a ChipCore,
}

/// The order in which sources and gates are driven.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    size: [usize; 2],
    shifts_right: bool,
    scans_up: bool,
}

impl Scan {
    /// `size` is the resolution that is set.
    pub fn of(core: &ChipCore, size: [usize; 2]) -> Self {
        let psr = core.setting(PSR, 0, PSR_AFTER_RESET);
        Self {
            size,
            shifts_right: psr & PSR_SHIFT_RIGHT != 0,
            scans_up: psr & PSR_SCAN_UP != 0,
        }
    }

    /// The source and the gate that show a pixel of RAM.
    pub fn lines(self, [x, y]: [usize; 2]) -> [usize; 2] {
        let [width, height] = self.size;
        let source = if self.shifts_right { x } else { width - 1 - x };
        let gate = if self.scans_up { y } else { height - 1 - y };
        [source, gate]
    }
}

pub fn wide(high: u8, low: u8) -> usize {
    u16::from_be_bytes([high, low]).into()
}

/// The width and height in command 61, whose length differs between members.
pub fn resolution_in(core: &ChipCore) -> Option<[usize; 2]> {
    match *core.register(TRES) {
        [width, height] => Some([width.into(), height.into()]),
        [width, high, low] => Some([width.into(), wide(high, low)]),
        [w1, w0, h1, h0, ..] => Some([wide(w1, w0), wide(h1, h0)]),
        _ => None,
    }
}

impl Settings<'_> {
    pub fn pixels(self) -> Pixels {
        Pixels::of(self.model)
    }

    fn psr(self) -> u8 {
        match self.pixels() {
            Pixels::Unknown => PSR_AFTER_RESET,
            _ => self.core.setting(PSR, 0, PSR_AFTER_RESET),
        }
    }

    /// The resolution that the glass needs.
    pub fn glass_size(self) -> [usize; 2] {
        let panel = &self.core.panel;
        let width = panel.sources().next_multiple_of(self.pixels().alignment());
        [width, panel.gates()]
    }

    pub fn resolution(self) -> [usize; 2] {
        let choice = usize::from(self.psr() >> 6);
        let after_reset = match self.model {
            Simulated::Uc8151 => [[96, 230], [96, 252], [128, 296], [160, 296]][choice],
            Simulated::Uc8159 => [[640, 480], [600, 450], [640, 448], [600, 448]][choice],
            // The panel's maker stores it in OTP.
            _ => self.glass_size(),
        };
        let [width, height] = resolution_in(self.core).unwrap_or(after_reset);
        [width - width % self.pixels().alignment(), height]
    }

    /// The window of command 90, cut to the resolution.
    pub fn window(self) -> Area {
        let [left, right, top, bottom] = match *self.core.register(PTL) {
            [l, r, t, b, _] => [l, r, t, b].map(usize::from),
            [l, r, t1, t0, b1, b0, _] => [l.into(), r.into(), wide(t1, t0), wide(b1, b0)],
            [l1, l0, r1, r0, t1, t0, b1, b0, ..] => {
                [wide(l1, l0), wide(r1, r0), wide(t1, t0), wide(b1, b0)]
            }
            _ => return Area::whole(self.resolution()),
        };
        self.cut_to_size(left..right + 1, top..bottom + 1)
    }

    /// The area of whole bytes that holds these pixels.
    pub fn cut_to_size(
        self,
        sources: std::ops::Range<usize>,
        gates: std::ops::Range<usize>,
    ) -> Area {
        let [width, height] = self.resolution();
        Area {
            sources: sources.start / 8 * 8..sources.end.next_multiple_of(8).min(width),
            gates: gates.start..gates.end.min(height),
        }
    }

    /// The two bits of data polarity, DDX.
    pub fn polarity(self) -> u8 {
        match self.core.register(CDI).first() {
            Some(cdi) if self.model == Simulated::Uc8179 => cdi & 3,
            Some(cdi) => (cdi >> 4) & 3,
            None => self.core.panel.bonding.stored_polarity.unwrap_or(1),
        }
    }

    pub fn is_mono(self) -> bool {
        match self.pixels() {
            Pixels::MonoPlanes => true,
            Pixels::TwoPlanes => self.psr() & PSR_MONO != 0,
            _ => false,
        }
    }

    pub fn has_power(self) -> bool {
        let is_cascaded = self.core.setting(CCSET, 0, 0) & 1 != 0;
        let is_fed = self.core.powered || (is_cascaded && self.core.neighbour_powered);
        is_fed && self.psr() & PSR_BOOSTER != 0
    }

    fn uses_register_lut(self) -> bool {
        match self.model {
            Simulated::Uc8159Like => self.core.setting(PSR, 1, 0) & 0x80 != 0,
            // No source gives its bit.
            Simulated::Il0376f => false,
            _ => self.psr() & PSR_REGISTER_LUT != 0,
        }
    }

    pub fn has_lut(self) -> bool {
        if !self.uses_register_lut() || self.core.planes_only {
            return true;
        }
        let needed: &[u8] = match self.pixels() {
            Pixels::GreyNibbles => &[LUT_VCOM, 0x21, 0x22, 0x25],
            Pixels::ColourNibbles => &[LUT_VCOM, 0x21, 0x22],
            Pixels::MonoPlanes => &[LUT_WK, LUT_KK],
            _ if self.is_mono() => &[LUT_VCOM, LUT_WW, LUT_KW, LUT_WK, LUT_KK],
            _ => &[LUT_VCOM, LUT_KW, LUT_WK, LUT_KK],
        };
        needed
            .iter()
            .all(|lut| !self.core.register(*lut).is_empty())
    }

    /// Whether the waveform leaves a pixel alone when the old and the new plane agree.
    pub fn is_differential(self) -> bool {
        // With the second bit of polarity set, only the new plane picks the waveform.
        let heeds_old_plane = self.polarity() & 2 == 0;
        if !self.is_mono() || self.pixels() == Pixels::MonoPlanes || !heeds_old_plane {
            return false;
        }
        if self.uses_register_lut() {
            return !self.drives(LUT_WW) && !self.drives(LUT_KK);
        }
        let is_forced = self.core.setting(CCSET, 0, 0) & 2 != 0;
        is_forced && DIFFERENTIAL_RANGES.contains(&self.core.setting(TSSET, 0, 0))
    }

    /// Whether a table has any level but ground.
    fn drives(self, lut: u8) -> bool {
        let table = self.core.register(lut);
        if model::has_seven_byte_groups(self.model) {
            let mut phases = table.chunks_exact(7).flat_map(|group| &group[1..5]);
            phases.any(|phase| phase >> 6 != 0)
        } else {
            table.chunks(6).any(|group| group[0] != 0)
        }
    }
}
