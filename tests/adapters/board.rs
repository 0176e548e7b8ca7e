//! ConfigurableFirmata on a small board, with its limits, wired to a simulated panel.
//!
//! Whatever the real firmware would drop or overrun is recorded as a violation.

use std::collections::BTreeMap;
use std::mem;
use std::time::{Duration, Instant};

use epd::bus::Level;
use epd::sim::{Lines, Simulator};

use crate::flash::Flash;
use crate::panels::exchange_through_resistor;
use crate::pinouts::Pinout;

const BYTE_TIME: Duration = Duration::from_nanos(86_800);
/// Version 3.0.0 discards a message that fills its buffer of 64.
const MESSAGE_BYTES: usize = 63;
const RECEIVE_BUFFER_BYTES: usize = 63;
const INPUT: u8 = 0;
const OUTPUT: u8 = 1;
const PULLUP: u8 = 0x0B;
const SPI: u8 = 0x0C;
/// Flaws strike at this transfer, which is in the first plane of a push.
const MID_FRAME: usize = 60;

/// Something that is wrong with the board.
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

/// The board starts when its port is first opened.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Running {
    Nothing,
    Bootloader {
        since: Instant,
    },
    /// A byte has told the bootloader that a programmer is there.
    BootloaderForGood,
    Firmware,
}

#[derive(Clone, Copy, Default)]
struct Pin {
    mode: u8,
    is_high: bool,
}

#[derive(Clone, Copy)]
struct SpiDevice {
    hz: u32,
    select: u8,
}

/// The board, and counts of what it has seen.
pub struct Board {
    pub panel: Simulator,
    pub flaw: Option<Flaw>,
    /// A flash chip on the panel's select.
    pub flash: Option<Flash>,
    pub bytes_in: usize,
    pub transfers: usize,
    pub fastest_hz: u32,
    pub reset_pulses: Vec<Duration>,
    pub spi_is_on: bool,
    /// The last message asked for the version, so the host has nothing more on its way.
    pub is_idle: bool,
    pinout: Pinout,
    running: Running,
    message: Vec<u8>,
    output: Vec<u8>,
    pins: BTreeMap<u8, Pin>,
    devices: BTreeMap<u8, SpiDevice>,
    reported_busy: Option<Level>,
    reset_since: Option<Duration>,
    /// Bytes that have come since a transfer whose reply the host cannot have seen.
    unacknowledged: Option<usize>,
}

impl Board {
    pub fn new(panel: Simulator, pinout: Pinout) -> Self {
        Self {
            panel,
            flaw: None,
            flash: None,
            bytes_in: 0,
            transfers: 0,
            fastest_hz: 0,
            reset_pulses: Vec::new(),
            spi_is_on: false,
            is_idle: false,
            pinout,
            running: Running::Nothing,
            message: Vec::new(),
            output: Vec::new(),
            pins: BTreeMap::new(),
            devices: BTreeMap::new(),
            reported_busy: None,
            reset_since: None,
            unacknowledged: None,
        }
    }

    /// The port is open, and the host sends nothing.
    pub fn hear_silence(&mut self) {
        match self.running {
            _ if matches!(self.flaw, Some(Flaw::Silent | Flaw::Gibberish)) => {}
            Running::Nothing => {
                let since = Instant::now();
                self.running = Running::Bootloader { since };
            }
            Running::Bootloader { since } if since.elapsed() >= self.pinout.bootloader_waits => {
                self.boot();
            }
            _ => {}
        }
    }

    /// Takes bytes that came without a pause.
    pub fn receive(&mut self, bytes: &[u8]) {
        self.unacknowledged = None;
        if self.running == Running::Firmware {
            for byte in bytes {
                self.parse(*byte);
            }
        } else if self.flaw == Some(Flaw::Gibberish) {
            self.output.extend(b"\xF9\x78\x00\xF0\x80 hello\r\n\xF7");
        } else if self.pinout.a_byte_holds_the_bootloader {
            self.running = Running::BootloaderForGood;
        }
    }

    pub fn take_replies(&mut self) -> Vec<u8> {
        mem::take(&mut self.output)
    }

    /// The firmware looks for changes so seldom that a short pulse goes unreported.
    pub fn idle(&mut self, time: Duration) {
        self.panel.cable().advance(time);
        let busy = self.panel.cable().busy_level();
        if self.reported_busy.is_some_and(|last| last != busy) {
            self.report(self.pinout.wiring.busy / 8);
        }
    }

    /// The pins that are driven high or pulled up.
    pub fn pins_left_high(&self) -> Vec<u8> {
        let mut pins = self.pins.clone();
        pins.retain(|_, pin| pin.is_high || pin.mode == PULLUP);
        pins.into_keys().collect()
    }

    fn boot(&mut self) {
        self.running = Running::Firmware;
        self.spi_is_on = false;
        self.reported_busy = None;
        self.pins.clear();
        for pin in 0..self.pinout.pin_count {
            if self.pinout.boots_low && (self.pinout.is_digital)(pin) {
                self.store_mode(pin, OUTPUT);
            }
        }
        self.drive();
        self.output.extend(b"ets Jul 29 2019\r\n\xF9\x02\x08");
        self.announce();
        self.say(&[0x71], "Booting device. Stand by...");
    }

    fn announce(&mut self) {
        match self.flaw {
            Some(Flaw::OldFirmware) => self.say(&[0x79, 2, 5], "StandardFirmata.ino"),
            _ => self.say(&[0x79, 3, 0], "ConfigurableFirmata"),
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

    /// A flaw strikes only once.
    fn strikes(&mut self, flaw: Flaw) -> bool {
        self.transfers >= MID_FRAME && self.flaw.take_if(|own| *own == flaw).is_some()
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

    fn pin(&self, pin: u8) -> Pin {
        self.pins.get(&pin).copied().unwrap_or_default()
    }

    fn store_mode(&mut self, pin: u8, mode: u8) {
        let is_high = false;
        self.pins.insert(pin, Pin { mode, is_high });
    }

    fn set_mode(&mut self, pin: u8, mode: u8) {
        if self.pinout.flash_pins.contains(&pin) {
            self.object(format!("pin {pin} leads to the board's flash"));
        } else if !(self.pinout.is_digital)(pin) || self.pin(pin).mode == SPI {
            self.object(format!("pin {pin} is not free"));
        }
        self.store_mode(pin, mode);
        self.drive();
    }

    fn set_level(&mut self, pin: u8, is_high: bool) {
        let raises_dc = is_high && Some(pin) == self.pinout.wiring.dc;
        if raises_dc && self.strikes(Flaw::DropsARiseOfDc) {
            return;
        }
        let mode = self.pin(pin).mode;
        if mode == OUTPUT {
            self.pins.insert(pin, Pin { mode, is_high });
            self.drive();
        }
    }

    fn is_low(&self, pin: Option<u8>) -> bool {
        let Some(pin) = pin else { return false };
        self.pin(pin).mode == OUTPUT && !self.pin(pin).is_high
    }

    fn drive(&mut self) {
        let wiring = self.pinout.wiring;
        // A panel with no supply notices nothing.
        if self.is_low(wiring.pwr) {
            return;
        }
        let lines = Lines {
            selected: [self.is_low(Some(wiring.cs)), self.is_low(wiring.cs1)],
            dc_high: !self.is_low(wiring.dc),
            in_reset: self.is_low(Some(wiring.rst)),
        };
        if let Some(flash) = &self.flash {
            flash.set_selected(lines.selected[0]);
        }
        let mut cable = self.panel.cable();
        cable.set_lines(lines);
        if lines.in_reset {
            self.reset_since.get_or_insert(cable.now());
        } else if let Some(since) = self.reset_since.take() {
            self.reset_pulses.push(cable.now() - since);
        }
    }

    fn report(&mut self, group: u8) {
        let pin = self.pinout.wiring.busy;
        let busy = self.panel.cable().busy_level();
        let mode = self.pins.get(&pin).map(|pin| pin.mode);
        let is_input = matches!(mode, Some(INPUT | PULLUP));
        let levels = u8::from(is_input && group == pin / 8 && busy == Level::High) << (pin % 8);
        self.reported_busy = Some(busy);
        self.output
            .extend([0x90 + group, levels & 127, levels >> 7]);
    }

    fn sysex(&mut self, body: &[u8]) {
        match *body {
            [0x79] => self.announce(),
            [0x7A, _, _] => {}
            [0x6B] => self.report_capabilities(),
            [0x6D, pin] => {
                let state = self.pin(pin);
                self.reply(&[0x6E, pin, state.mode, state.is_high.into()]);
            }
            [0x68, 0, 0] => {
                self.spi_is_on = true;
                for pin in self.pinout.spi {
                    self.store_mode(pin, SPI);
                }
                self.say(&[0x71], "SPI.begin()");
            }
            [0x68, 6, 0] => {
                self.spi_is_on = false;
                self.say(&[0x71], "SPI.end()");
            }
            [0x68, 1, device, 0x09, ref clock @ .., 0, 1, select] if device % 4 == 0 => {
                assert_eq!(clock.len(), 5);
                let hz = clock.iter().rfold(0, |hz, part| hz << 7 | u32::from(*part));
                self.devices.insert(device, SpiDevice { hz, select });
                self.set_mode(select, OUTPUT);
            }
            [0x68, 2 | 7, _, _, _, _, ..] => self.transfer(body),
            _ => self.object(format!("unknown message {body:02X?}")),
        }
    }

    fn report_capabilities(&mut self) {
        let mut modes = vec![0x6C];
        for pin in 0..self.pinout.pin_count {
            if (self.pinout.is_digital)(pin) {
                // The last is PWM, whose resolution happens to be SPI's number.
                modes.extend([INPUT, 1, PULLUP, 1, OUTPUT, 1, 3, SPI]);
            }
            if self.pinout.spi.contains(&pin) && self.flaw != Some(Flaw::NoSpi) {
                modes.extend([SPI, 1]);
            }
            modes.push(0x7F);
        }
        self.reply(&modes);
    }

    /// Counts a transfer, and returns whether the firmware goes on to make it.
    fn accepts_transfer(&mut self) -> bool {
        self.transfers += 1;
        if self.unacknowledged.replace(0).is_some() {
            self.object("a transfer did not wait for the acknowledgement of the last");
        }
        if self.strikes(Flaw::Restarts) {
            self.boot();
            return false;
        }
        if self.strikes(Flaw::DropsATransfer) {
            self.say(&[0x71], "Discarding input message, out of buffer");
            return false;
        }
        if !self.spi_is_on {
            self.say(&[0x71], "SPI not enabled.");
            return false;
        }
        if self.pin(self.pinout.wiring.busy).mode == OUTPUT {
            self.object("the board drives BUSY");
        }
        if self.transfers.is_multiple_of(7) {
            self.say(&[0x71], "chatter");
            // An analogue report, and the levels of some other pins.
            self.output.extend([0xE0, 1, 2, 0x9F, 127, 1]);
        }
        true
    }

    fn transfer(&mut self, body: &[u8]) {
        let [_, kind, device, request, deselect, _, ref packed @ ..] = *body else {
            return;
        };
        if !self.accepts_transfer() {
            return;
        }
        let SpiDevice { hz, select } = self.devices[&device];
        self.fastest_hz = self.fastest_hz.max(hz);
        self.set_level(select, false);
        let mut seen = Vec::new();
        for byte in unpack(packed) {
            let from_flash = self.flash.as_ref().and_then(|flash| flash.exchange(byte));
            let mut cable = self.panel.cable();
            if kind == 2 {
                let from_panel = exchange_through_resistor(&mut cable, byte, hz.into());
                seen.push(from_flash.unwrap_or(from_panel));
            } else {
                cable.shift(Some(byte), 8, hz.into());
            }
        }
        self.set_level(select, deselect != 0);
        let head = [0x68, 5, device, request, seen.len() as u8];
        self.reply(&[&head[..], &pack(&seen)].concat());
    }
}

fn unpack(sevens: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for index in 0..sevens.len() * 7 / 8 {
        let at = index * 8 / 7;
        let skipped = index * 8 % 7;
        bytes.push(sevens[at] >> skipped | sevens[at + 1] << (7 - skipped));
    }
    bytes
}

fn pack(bytes: &[u8]) -> Vec<u8> {
    let mut bits = Vec::new();
    for byte in bytes {
        bits.extend((0..8).map(|bit| (byte >> bit) & 1));
    }
    let sevens = bits.chunks(7);
    sevens
        .map(|seven| seven.iter().rfold(0, |all, bit| all << 1 | bit))
        .collect()
}
