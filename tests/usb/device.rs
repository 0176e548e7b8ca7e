//! The simulator as an FT232H on USB. Requests are those that libftdi and `ftdi_sio` make.

use std::time::{Duration, Instant};
use std::{mem, thread};

use epd::link::ftdi::DEFAULT_WIRING;
use epd::sim::{Mpsse, Simulator};

/// The vendor, the product and the release, each low byte first.
pub type Identity = [u8; 6];
pub const FT232H: Identity = [0x03, 0x04, 0x14, 0x60, 0x00, 0x09];
pub const FT232HP: Identity = [0x03, 0x04, 0x45, 0x60, 0x00, 0x33];
pub const FT232R: Identity = [0x03, 0x04, 0x01, 0x60, 0x00, 0x06];
pub const ENDPOINT_IN: u8 = 0x81;
pub const ENDPOINT_OUT: u8 = 0x02;
pub const PACKET_BYTES: u16 = 512;
const MODEM_STATUS: [u8; 2] = [0x32, 0x60];
const MPSSE_MODE: u16 = 2;

/// One chip, its panel, and counts of what it has seen.
pub struct Ft232h {
    pub panel: Simulator,
    /// The panel's time stands still while it has begun this many refreshes.
    pub freeze_at_refresh: Option<u32>,
    pub bytes_out: usize,
    /// How long it takes to accept each byte, as behind a slow hub or on a loaded host.
    pub time_per_byte: Duration,
    /// Each lets RST float, on which some driver boards cut the panel's supply.
    pub mode_changes: usize,
    pub identity: Identity,
    /// Its baud rate has been set, as `ftdi_sio` does when the serial port is opened.
    pub was_opened: bool,
    serial: Option<&'static str>,
    /// None outside MPSSE mode.
    mpsse: Option<Mpsse>,
    last_write: Instant,
    /// The next read comes too early, and gets only the status.
    is_slow: bool,
}

impl Ft232h {
    pub fn new(panel: Simulator, identity: Identity, serial: Option<&'static str>) -> Self {
        Self {
            panel,
            freeze_at_refresh: None,
            bytes_out: 0,
            time_per_byte: Duration::ZERO,
            mode_changes: 0,
            identity,
            was_opened: false,
            serial,
            mpsse: None,
            last_write: Instant::now(),
            is_slow: false,
        }
    }

    pub fn refreshes(&self) -> u32 {
        self.panel.cable().chip_states()[0].refreshes
    }

    /// Pins float high outside MPSSE mode, and a serial port's TXD idles high.
    pub fn pin_levels(&self) -> u16 {
        self.mpsse.as_ref().map_or(u16::MAX, Mpsse::pin_levels)
    }

    fn set_mode(&mut self, mode: u16) {
        self.mode_changes += 1;
        self.mpsse = None;
        if mode == MPSSE_MODE {
            self.mpsse = Some(Mpsse::new(self.panel.clone(), DEFAULT_WIRING));
        }
    }

    /// None stalls the request.
    pub fn control(&mut self, request_type: u8, request: u8, value: u16) -> Option<Vec<u8>> {
        match (request_type, request) {
            (0x80, 0x00) => Some(vec![0, 0]),
            (0x80, 0x06) => self.descriptor(value),
            (0x40, 0x0B) => {
                self.set_mode(value >> 8);
                Some(Vec::new())
            }
            (0x40, 0x00) => {
                if let Some(mpsse) = &mut self.mpsse {
                    // The engine stays inside any command that it has begun.
                    mpsse.take_answers(usize::MAX);
                }
                Some(Vec::new())
            }
            (0x40, 0x03) => {
                self.was_opened = true;
                Some(Vec::new())
            }
            // The latency timer and the serial port's other settings.
            (0x40, 0x01..=0x09) => Some(Vec::new()),
            (0xC0, 0x0C) => Some(vec![self.pin_levels().to_le_bytes()[0]]),
            (0xC0, 0x05) => Some(MODEM_STATUS.into()),
            (0xC0, 0x0A) => Some(vec![16]),
            // A blank EEPROM.
            (0xC0, 0x90) => Some(vec![0xFF; 2]),
            (0x40, _) => {
                let detail = format!("vendor request {request:02X}");
                self.panel.cable().violate("usb", detail);
                None
            }
            _ => None,
        }
    }

    /// Laid out as in chapter 9 of the USB 2.0 specification.
    fn descriptor(&self, kind_and_index: u16) -> Option<Vec<u8>> {
        let [low, high] = PACKET_BYTES.to_le_bytes();
        Some(match kind_and_index {
            0x0100 => {
                let strings = [0, 0, self.serial.map_or(0, |_| 3), 1];
                let body = [&[0, 2, 0, 0, 0, 64][..], &self.identity, &strings];
                with_header(1, &body.concat())
            }
            0x0200 => [
                with_header(2, &[32, 0, 1, 1, 0, 0x80, 250]),
                with_header(4, &[0, 0, 2, 0xFF, 0xFF, 0xFF, 0]),
                with_header(5, &[ENDPOINT_IN, 2, low, high, 0]),
                with_header(5, &[ENDPOINT_OUT, 2, low, high, 0]),
            ]
            .concat(),
            0x0300 => with_header(3, &[0x09, 0x04]),
            0x0303 => {
                let text: Vec<u8> = self.serial?.bytes().flat_map(|c| [c, 0]).collect();
                with_header(3, &text)
            }
            _ => return None,
        })
    }

    pub fn write(&mut self, bytes: &[u8]) {
        thread::sleep(self.time_per_byte * bytes.len() as u32);
        let passed = mem::replace(&mut self.last_write, Instant::now()).elapsed();
        if self.freeze_at_refresh != Some(self.refreshes()) {
            self.panel.cable().advance(passed);
        }
        self.bytes_out += bytes.len();
        self.is_slow = self.bytes_out.is_multiple_of(3);
        match &mut self.mpsse {
            Some(mpsse) => mpsse.feed(bytes),
            None if self.identity == FT232R => {}
            None => self.panel.cable().violate("usb", "data outside MPSSE mode"),
        }
    }

    /// Packets that each begin with the status, up to the first short one.
    pub fn read(&mut self, most: usize) -> Vec<u8> {
        let packet = usize::from(PACKET_BYTES);
        let mut packets = Vec::new();
        let is_slow = mem::take(&mut self.is_slow);
        while packets.len() < most && packets.len().is_multiple_of(packet) {
            packets.extend(MODEM_STATUS);
            match &mut self.mpsse {
                Some(mpsse) if !is_slow => {
                    packets.extend(mpsse.take_answers(packet - MODEM_STATUS.len()))
                }
                // As the latency timer does, this keeps an open serial port from spinning.
                _ => thread::sleep(Duration::from_millis(2)),
            }
        }
        packets
    }
}

fn with_header(kind: u8, body: &[u8]) -> Vec<u8> {
    [&[body.len() as u8 + 2, kind], body].concat()
}
