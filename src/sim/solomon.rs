//! Solomon-style controllers, from the datasheets of the SSD1675 and IL3829 panels.

use super::chip::{Core, Logic, POWER_TIME, RESET_TIME, SENSOR_TIME, Traits};
use super::contents;
use crate::bus::Level;
use crate::ink::Ink;
use crate::profile::controller::Simulated::{self, Il3829, Il3829Like, Ssd1675};

const DRIVER_OUTPUT: u8 = 0x01;
const DEEP_SLEEP: u8 = 0x10;
const DATA_ENTRY: u8 = 0x11;
const SOFT_RESET: u8 = 0x12;
const HV_DETECT: u8 = 0x14;
const VCI_DETECT: u8 = 0x15;
const SENSOR: u8 = 0x18;
const READ_TEMPERATURE: u8 = 0x1B;
const ACTIVATE: u8 = 0x20;
const RAM_OPTIONS: u8 = 0x21;
const SEQUENCE: u8 = 0x22;
const BW_RAM: u8 = 0x24;
const RED_RAM: u8 = 0x26;
const READ_RAM: u8 = 0x27;
const READ_OPTIONS: u8 = 0x2D;
const READ_USER_ID: u8 = 0x2E;
const STATUS: u8 = 0x2F;
const LUT: u8 = 0x32;
const READ_LUT: u8 = 0x33;
const READ_SELECT: u8 = 0x41;
const X_WINDOW: u8 = 0x44;
const Y_WINDOW: u8 = 0x45;
const FILL_RED_RAM: u8 = 0x46;
const FILL_BW_RAM: u8 = 0x47;
const X_COUNTER: u8 = 0x4E;
const Y_COUNTER: u8 = 0x4F;
const NOP: u8 = 0xFF;

const ANALOG_OFF: u8 = 1 << 1;
const DISPLAY: u8 = 1 << 2;
const MODE_2: u8 = 1 << 3;
const LOAD_LUT: u8 = 1 << 4;
const LOAD_TEMPERATURE: u8 = 1 << 5;
const ANALOG_ON: u8 = 1 << 6;

const BYPASS: u8 = 0x4;
const INVERT: u8 = 0x8;
/// The widest address that any of the family has.
const ADDRESS_MASK: usize = 0x3FF;

pub struct Solomon {
    model: Simulated,
    /// X in bytes, and Y.
    counter: [usize; 2],
    lut: Vec<u8>,
    temperature: [u8; 2],
    hv_ready: bool,
}

impl Solomon {
    pub fn new(model: Simulated) -> Self {
        Self {
            model,
            counter: [0; 2],
            lut: Vec::new(),
            temperature: [0x7F, 0xF0],
            hv_ready: false,
        }
    }

    /// Two frame stores that trade places at each refresh, and no waveform in OTP.
    fn swaps_stores(&self) -> bool {
        matches!(self.model, Il3829 | Il3829Like)
    }

    /// Bytes in a row, and rows.
    fn ram_size(&self, core: &Core) -> [usize; 2] {
        match self.model {
            Il3829 => [25, 300],
            Ssd1675 => [20, 296],
            _ => [core.panel.width.div_ceil(8), core.panel.height],
        }
    }

    /// Start and end, for X and for Y. The larger parts give X in pixels and 16 bits.
    fn window(&self, core: &Core) -> [[usize; 2]; 2] {
        let [columns, rows] = self.ram_size(core);
        let x = match *core.register(X_WINDOW) {
            [start, end] => [start.into(), end.into()],
            [s0, s1, e0, e1] => [address(&[s0, s1]) / 8, address(&[e0, e1]) / 8],
            _ => [0, columns - 1],
        };
        let y = match *core.register(Y_WINDOW) {
            [s0, s1, e0, e1] => [address(&[s0, s1]), address(&[e0, e1])],
            _ => [0, rows - 1],
        };
        [x, y]
    }

    /// Returns the counter's address and steps it on.
    fn step(counter: &mut [usize; 2], window: [[usize; 2]; 2], entry: u8) -> [usize; 2] {
        let address = *counter;
        for axis in if entry & 4 == 0 { [0, 1] } else { [1, 0] } {
            let [start, end] = window[axis];
            if counter[axis] != end {
                let stride = if entry >> axis & 1 == 1 {
                    1
                } else {
                    ADDRESS_MASK
                };
                counter[axis] = (counter[axis] + stride) & ADDRESS_MASK;
                break;
            }
            counter[axis] = start;
        }
        address
    }

    fn window_bytes(&self, core: &Core) -> usize {
        self.window(core)
            .iter()
            .map(|[start, end]| start.abs_diff(*end) + 1)
            .product()
    }

    fn activate(&mut self, core: &mut Core) {
        let sequence = core.setting(SEQUENCE, 0, 0xFF);
        core.powered |= sequence & ANALOG_ON != 0;
        if sequence & LOAD_TEMPERATURE != 0 && core.setting(SENSOR, 0, 0x48) == 0x80 {
            self.temperature = [core.temperature_c as u8, 0];
        }
        if sequence & LOAD_LUT != 0 && !self.swaps_stores() {
            self.lut = contents::ssd1675_waveform();
        }
        if sequence & DISPLAY == 0 {
            core.stay_busy(if sequence & (ANALOG_ON | LOAD_LUT) == 0 {
                SENSOR_TIME
            } else {
                POWER_TIME
            });
        } else {
            let has_lut = match self.model {
                Il3829 | Il3829Like => self.lut.len() == 30,
                Ssd1675 => self.lut.len() == 70,
                _ => !self.lut.is_empty(),
            };
            if core.begin_refresh(core.powered, has_lut) {
                self.show(core);
            }
        }
        core.powered &= sequence & ANALOG_OFF == 0 || core.is_hung();
    }

    /// Whether the waveform leaves a pixel alone when the two stores agree.
    fn is_differential(&self, core: &Core) -> bool {
        match self.model {
            // The levels for white to white and for black to black.
            Il3829 => self.lut[..20].iter().all(|phase| phase & 0xC3 == 0),
            // Its relatives end their levels sooner.
            Il3829Like => self.lut[..16].iter().all(|phase| phase & 0xC3 == 0),
            // A panel that is driven by the reset value of the sequence has no second mode.
            _ => core.panel.accent.is_none() && core.setting(SEQUENCE, 0, 0) & MODE_2 != 0,
        }
    }

    fn show(&mut self, core: &mut Core) {
        let last_gate = match *core.register(DRIVER_OUTPUT) {
            [low, high, ..] => address(&[low, high]),
            _ => self.ram_size(core)[1] - 1,
        };
        let is_exact = matches!(self.model, Il3829 | Ssd1675);
        if last_gate + 1 < core.panel.height || is_exact && last_gate + 1 != core.panel.height {
            core.violations.add(
                "resolution",
                format!("set to {} gates, which is not the glass", last_gate + 1),
            );
        }
        let bottom_up = core.setting(DRIVER_OUTPUT, 2, 0) & 1 != 0;
        let options = if self.swaps_stores() {
            0
        } else {
            core.setting(RAM_OPTIONS, 0, 0)
        };
        let differential = self.is_differential(core);
        let stores = if differential || core.panel.accent.is_some() {
            2
        } else {
            1
        };
        let mut unwritten = 0;
        for y in 0..=last_gate {
            for x in 0..usize::from(core.panel.bonding.first_source) + core.panel.width {
                let option = |store: usize| options >> (4 * store) & 0xF;
                let bit = |store: usize| {
                    option(store) & BYPASS == 0
                        && core.ram[store].bit(x, y) != (option(store) & INVERT != 0)
                };
                let is_noise = (0..stores).any(|store| {
                    option(store) & BYPASS == 0 && !core.ram[store].is_written(x / 8, y)
                });
                let ink = match core.panel.accent {
                    _ if differential && bit(0) == bit(1) => None,
                    Some(accent) if bit(1) => Some(accent),
                    _ => Some(if bit(0) { Ink::White } else { Ink::Black }),
                };
                if let Some(pixel) = core.pixel(x, if bottom_up { last_gate - y } else { y }) {
                    *pixel = ink.unwrap_or(*pixel);
                    unwritten += usize::from(is_noise);
                }
            }
        }
        if unwritten > 0 {
            core.violations.add(
                "frame-length",
                format!("{unwritten} pixels come from RAM that was never written"),
            );
        }
        if self.swaps_stores() {
            core.ram.swap(0, 1);
        }
    }

    fn answer(&self, core: &Core, command: u8) -> Option<Vec<u8>> {
        Some(match command {
            _ if self.model != Ssd1675 => return None,
            STATUS => vec![u8::from(!self.hv_ready) << 5 | u8::from(core.is_busy()) << 2 | 0x01],
            READ_TEMPERATURE => self.temperature.to_vec(),
            READ_OPTIONS => contents::SSD1675_OPTIONS.to_vec(),
            READ_USER_ID => contents::SSD1675_USER_ID.to_vec(),
            READ_LUT => self.lut.clone(),
            READ_RAM => {
                let ram = &core.ram[usize::from(core.setting(READ_SELECT, 0, 0) & 1)];
                let (mut counter, window, entry) = (
                    self.counter,
                    self.window(core),
                    core.setting(DATA_ENTRY, 0, 3),
                );
                let addresses =
                    (0..self.window_bytes(core)).map(|_| Self::step(&mut counter, window, entry));
                [0].into_iter()
                    .chain(addresses.map(|[x, y]| ram.byte(x, y)))
                    .collect()
            }
            _ => return None,
        })
    }
}

impl Logic for Solomon {
    fn traits(&self) -> Traits {
        let (max_write_hz, max_read_hz) = match self.model {
            // Its headline is 20 MHz, but the data hold of 40 ns has to fit into half a period.
            Ssd1675 => (12.5e6, 2.5e6),
            Il3829 => (4e6, 4e6),
            _ => (f64::INFINITY, f64::INFINITY),
        };
        // 71 means nothing to this family, though one vendor driver polls with it.
        let allowed_while_busy = &[STATUS, NOP, 0x71];
        Traits {
            busy: Level::High,
            max_write_hz,
            max_read_hz,
            allowed_while_busy,
            // 16 and 17 burn on the SSD1683, whose second chip takes each command plus 80.
            burns_otp: &[
                0x08, 0x16, 0x17, 0x2A, 0x30, 0x36, 0x39, 0x88, 0x96, 0x97, 0xAA, 0xB0, 0xB6, 0xB9,
            ],
        }
    }

    fn reset(&mut self) {
        *self = Self::new(self.model);
    }

    fn start(&mut self, core: &mut Core, command: u8) -> Option<Vec<u8>> {
        match command {
            SOFT_RESET => {
                core.load_defaults();
                self.reset();
                core.pulse_for_knock(RESET_TIME);
            }
            ACTIVATE => self.activate(core),
            HV_DETECT => {
                self.hv_ready = core.powered;
                core.stay_busy(SENSOR_TIME);
            }
            _ => {}
        }
        self.answer(core, command)
    }

    fn receive(&mut self, core: &mut Core, command: u8, data: &[u8]) {
        match (command, data) {
            (RED_RAM, _) if self.swaps_stores() => {}
            (BW_RAM | RED_RAM, [.., byte]) => {
                let window = self.window(core);
                let [x, y] = Self::step(&mut self.counter, window, core.setting(DATA_ENTRY, 0, 3));
                core.ram[usize::from(command == RED_RAM)].set(x, y, *byte);
            }
            (DEEP_SLEEP, [depth]) if depth & 1 != 0 => {
                core.sleep(!self.swaps_stores() && depth & 2 == 0)
            }
            (X_COUNTER, [x]) => self.counter[0] = usize::from(*x),
            (X_COUNTER, [_, _]) => self.counter[0] = address(data) / 8,
            (Y_COUNTER, [y]) => self.counter[1] = self.counter[1] & !0xFF | usize::from(*y),
            (Y_COUNTER, [_, _]) => self.counter[1] = address(data),
            (VCI_DETECT, [_]) => core.stay_busy(SENSOR_TIME),
            (FILL_RED_RAM | FILL_BW_RAM, [pattern]) => {
                let [columns, rows] = self.ram_size(core);
                let ram = &mut core.ram[usize::from(command == FILL_RED_RAM)];
                (0..columns * rows)
                    .for_each(|at| ram.set(at % columns, at / columns, (pattern >> 7) * 0xFF));
                core.stay_busy(SENSOR_TIME);
            }
            _ => {}
        }
    }

    fn end(&mut self, core: &mut Core, command: u8, data: &[u8]) {
        let room = self.window_bytes(core);
        match command {
            LUT => self.lut = data.to_vec(),
            BW_RAM | RED_RAM if data.len() > room => {
                core.violations.add(
                    "frame-length",
                    format!(
                        "{command:02X} got {} bytes for a window of {room}",
                        data.len()
                    ),
                );
            }
            _ => {}
        }
    }
}

fn address(low_first: &[u8]) -> usize {
    (usize::from(low_first[0]) | usize::from(low_first[1]) << 8) & ADDRESS_MASK
}
