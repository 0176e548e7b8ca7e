//! ConfigurableFirmata on a small board, with its limits, wired to a simulated panel.
//!
//! Whatever the real firmware would drop or overrun is recorded as a violation.

use std::collections::HashMap;
use std::time::Duration;

use epd::bus::Level;
use epd::sim::{Lines, Simulator};

use crate::panels::exchange_through_resistor;

const BYTE_TIME: Duration = Duration::from_nanos(86_800);
const MESSAGE_BYTES: usize = 64;
const RECEIVE_BUFFER_BYTES: usize = 63;
const OUTPUT: u8 = 1;
const SPI: u8 = 0x0C;
/// Flaws strike at this transfer, which is in the first plane of a push.
const MID_FRAME: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Silent,
    /// What another program or another baud rate looks like.
    Gibberish,
    OldFirmware,
    NoSpi,
    DropsATransfer,
    DropsARiseOfDc,
    Restarts,
}

#[derive(Clone)]
pub struct Pinout {
    /// CS, D/C, RST, BUSY and the second CS.
    pub wired: [u8; 5],
    pub spi: [u8; 3],
    pub is_digital: fn(u8) -> bool,
    /// Its digital pins come up as low outputs.
    pub boots_low: bool,
}

pub const UNO: Pinout = Pinout {
    wired: [10, 9, 8, 7, 5],
    spi: [11, 12, 13],
    is_digital: |pin| (2..20).contains(&pin),
    boots_low: true,
};
pub const ESP32: Pinout = Pinout {
    wired: [27, 26, 25, 33, 32],
    spi: [12, 13, 14],
    is_digital: |pin| matches!(pin, 0 | 2 | 4 | 5 | 12..=23 | 25..=27 | 32..=39),
    boots_low: false,
};

pub struct Board {
    pub panel: Simulator,
    pub pinout: Pinout,
    pub flaw: Option<Flaw>,
    pub bytes_in: usize,
    pub transfers: usize,
    pub fastest_hz: u32,
    pub reset_pulses: Vec<Duration>,
    /// The last message asked for the version, so the host has nothing more on its way.
    pub is_idle: bool,
    has_booted: bool,
    message: Vec<u8>,
    output: Vec<u8>,
    /// Mode and level.
    pins: HashMap<u8, (u8, bool)>,
    /// Clock and select pin.
    devices: HashMap<u8, (u32, u8)>,
    spi_is_on: bool,
    reported_busy: Option<Level>,
    reset_since: Option<Duration>,
    /// Bytes that have come since a transfer whose reply the host cannot have seen.
    unacknowledged: Option<usize>,
}

impl Board {
    pub fn new(panel: Simulator, pinout: Pinout, flaw: Option<Flaw>) -> Self {
        Self {
            panel,
            pinout,
            flaw,
            bytes_in: 0,
            transfers: 0,
            fastest_hz: 0,
            reset_pulses: Vec::new(),
            is_idle: false,
            has_booted: false,
            message: Vec::new(),
            output: Vec::new(),
            pins: HashMap::new(),
            devices: HashMap::new(),
            spi_is_on: false,
            reported_busy: None,
            reset_since: None,
            unacknowledged: None,
        }
    }

    /// Takes bytes that came without a pause, and returns the replies.
    pub fn receive(&mut self, bytes: &[u8]) -> Vec<u8> {
        self.unacknowledged = None;
        match self.flaw {
            Some(Flaw::Silent) => {}
            Some(Flaw::Gibberish) => self.output.extend(b"\xF9\x78\x00\xF0\x80 hello\r\n\xF7"),
            // The bootloader swallows what comes first.
            _ if !self.has_booted => self.boot(),
            _ => bytes.iter().for_each(|byte| self.parse(*byte)),
        }
        std::mem::take(&mut self.output)
    }

    /// The firmware looks for changes so seldom that a short pulse goes unreported.
    pub fn idle(&mut self, time: Duration) {
        self.panel.cable().advance(time);
        let busy = self.panel.cable().busy_level();
        if self.reported_busy.is_some_and(|last| last != busy) {
            self.report(self.pinout.wired[3] / 8);
        }
    }

    fn boot(&mut self) {
        (self.has_booted, self.spi_is_on, self.reported_busy) = (true, false, None);
        let low = (0..40).filter(|pin| self.pinout.boots_low && (self.pinout.is_digital)(*pin));
        self.pins = low.map(|pin| (pin, (OUTPUT, false))).collect();
        self.drive();
        self.output.extend(b"ets Jul 29 2019\r\n\xF9\x02\x08");
        self.announce();
        self.say(&[0x71], "Booting device. Stand by...");
    }

    fn announce(&mut self) {
        match self.flaw {
            Some(Flaw::OldFirmware) => self.say(&[0x79, 2, 5], "StandardFirmata.ino"),
            _ => self.say(&[0x79, 3, 4], "ConfigurableFirmata"),
        }
    }

    fn say(&mut self, head: &[u8], text: &str) {
        let characters: Vec<u8> = text.bytes().flat_map(|c| [c, 0]).collect();
        self.reply(&[head, &characters].concat());
    }

    fn reply(&mut self, body: &[u8]) {
        self.output.extend([&[0xF0], body, &[0xF7]].concat());
    }

    fn object(&self, detail: impl Into<String>) {
        self.panel.cable().violate("firmata", detail);
    }

    fn strikes(&mut self, flaw: Flaw) -> bool {
        self.flaw.take_if(|own| *own == flaw).is_some()
    }

    fn parse(&mut self, byte: u8) {
        self.bytes_in += 1;
        self.panel.cable().advance(BYTE_TIME);
        self.unacknowledged = self.unacknowledged.map(|count| count + 1);
        if self.unacknowledged > Some(RECEIVE_BUFFER_BYTES) {
            self.object("the receive buffer overran during a transfer");
        }
        self.message.push(byte);
        self.is_idle = self.message == [0xF9];
        match self.message.clone()[..] {
            [0xF0, ref body @ .., 0xF7] if body.len() > MESSAGE_BYTES => self.object("too long"),
            [0xF0, ref body @ .., 0xF7] => self.sysex(body),
            [_, .., last] if last >= 0x80 => self.object("a data byte has eight bits"),
            [0xF0, ..] | [0xF4 | 0xF5] | [0xF4 | 0xF5, _] | [0xD0..=0xDF] => return,
            [0xF9] => self.output.extend([0xF9, 2, 8]),
            [0xF7] => {}
            [0xF4, pin, mode] => self.set_mode(pin, mode),
            [0xF5, pin, level] => self.set_level(pin, level != 0),
            [group @ 0xD0..=0xDF, 1] => self.report(group - 0xD0),
            ref other => self.object(format!("unknown message {other:02X?}")),
        }
        self.message.clear();
    }

    fn pin(&self, pin: u8) -> (u8, bool) {
        self.pins.get(&pin).copied().unwrap_or((0, false))
    }

    fn set_mode(&mut self, pin: u8, mode: u8) {
        if !(self.pinout.is_digital)(pin) || self.pin(pin).0 == SPI {
            self.object(format!("pin {pin} is not free"));
        }
        self.pins.insert(pin, (mode, false));
        self.drive();
    }

    fn set_level(&mut self, pin: u8, high: bool) {
        let raises_dc = high && pin == self.pinout.wired[1] && self.transfers > MID_FRAME;
        if self.pin(pin).0 == OUTPUT && !(raises_dc && self.strikes(Flaw::DropsARiseOfDc)) {
            self.pins.insert(pin, (OUTPUT, high));
            self.drive();
        }
    }

    fn drive(&mut self) {
        let [cs, dc, rst, _, cs1] = (self.pinout.wired).map(|pin| self.pin(pin) == (OUTPUT, false));
        let mut cable = self.panel.cable();
        cable.set_lines(Lines {
            selected: [cs, cs1],
            dc_high: !dc,
            in_reset: rst,
        });
        if rst {
            self.reset_since.get_or_insert(cable.now());
        } else if let Some(since) = self.reset_since.take() {
            self.reset_pulses.push(cable.now() - since);
        }
    }

    fn report(&mut self, group: u8) {
        let (pin, busy) = (self.pinout.wired[3], self.panel.cable().busy_level());
        let is_input = matches!(self.pins.get(&pin), Some((0 | 0x0B, _)));
        let levels = u8::from(is_input && group == pin / 8 && busy == Level::High) << (pin % 8);
        self.reported_busy = Some(busy);
        self.output
            .extend([0x90 + group, levels & 127, levels >> 7]);
    }

    fn sysex(&mut self, body: &[u8]) {
        match *body {
            [0x79] => self.announce(),
            [0x7A, _, _] => {}
            [0x6B] => {
                let mut modes = vec![0x6C];
                for pin in 0..40 {
                    if (self.pinout.is_digital)(pin) {
                        modes.extend([0, 1, 0x0B, 1, OUTPUT, 1, 3, SPI]);
                    }
                    if self.pinout.spi.contains(&pin) && self.flaw != Some(Flaw::NoSpi) {
                        modes.extend([SPI, 1]);
                    }
                    modes.push(0x7F);
                }
                self.reply(&modes);
            }
            [0x6D, pin] => self.reply(&[0x6E, pin, self.pin(pin).0, self.pin(pin).1.into()]),
            [0x68, 0, 0] => {
                self.spi_is_on = true;
                self.pins
                    .extend(self.pinout.spi.map(|pin| (pin, (SPI, false))));
                self.say(&[0x71], "SPI.begin()");
            }
            [0x68, 1, device, 0x09, ref clock @ .., 0, 1, select] if device % 4 == 0 => {
                let hz = (clock.iter().rev()).fold(0, |hz, part| hz << 7 | u32::from(*part));
                assert_eq!(clock.len(), 5);
                self.devices.insert(device, (hz, select));
                self.set_mode(select, OUTPUT);
            }
            [
                0x68,
                kind @ (2 | 7),
                device,
                request,
                deselect,
                _,
                ref packed @ ..,
            ] => self.transfer(kind, [device, request], deselect != 0, packed),
            _ => self.object(format!("unknown message {body:02X?}")),
        }
    }

    fn transfer(&mut self, kind: u8, ids: [u8; 2], deselect: bool, packed: &[u8]) {
        self.transfers += 1;
        if self.unacknowledged.replace(0).is_some() {
            self.object("a transfer did not wait for the acknowledgement of the last");
        }
        if self.transfers == MID_FRAME && self.strikes(Flaw::Restarts) {
            return self.boot();
        } else if self.transfers == MID_FRAME && self.strikes(Flaw::DropsATransfer) {
            return self.say(&[0x71], "Discarding input message, out of buffer");
        } else if !self.spi_is_on {
            return self.say(&[0x71], "SPI not enabled.");
        } else if self.pin(self.pinout.wired[3]).0 == OUTPUT {
            self.object("the board drives BUSY");
        } else if self.transfers.is_multiple_of(7) {
            self.say(&[0x71], "chatter");
            // An analogue report, and the levels of some other pins.
            self.output.extend([0xE0, 1, 2, 0x9F, 127, 1]);
        }
        let (hz, select) = self.devices[&ids[0]];
        self.fastest_hz = self.fastest_hz.max(hz);
        self.set_level(select, false);
        let mut seen = Vec::new();
        for index in 0..packed.len() * 7 / 8 {
            let (at, skipped) = (index * 8 / 7, index * 8 % 7);
            let byte = packed[at] >> skipped | packed[at + 1] << (7 - skipped);
            let mut cable = self.panel.cable();
            match kind {
                2 => seen.push(exchange_through_resistor(&mut cable, byte, hz.into())),
                _ => _ = cable.shift(Some(byte), 8, hz.into()),
            }
        }
        self.set_level(select, deselect);
        let bits: Vec<u8> = (seen.iter())
            .flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1))
            .collect();
        let groups = (bits.chunks(7)).map(|group| group.iter().rfold(0, |all, bit| all << 1 | bit));
        let head = [0x68, 5, ids[0], ids[1], seen.len() as u8];
        self.reply(&head.into_iter().chain(groups).collect::<Vec<_>>());
    }
}
