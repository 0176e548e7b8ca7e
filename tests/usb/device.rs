//! The simulator as an FT232H on USB. Requests are those that libftdi and `ftdi_sio` make.

use std::time::{Duration, Instant};

use epd::link::ftdi::DEFAULT_WIRING;
use epd::sim::{Mpsse, Simulator};

/// The vendor, the product and the release, each low byte first.
pub type Identity = [u8; 6];
pub const FT232H: Identity = [0x03, 0x04, 0x14, 0x60, 0x00, 0x09];
pub const FT232R: Identity = [0x03, 0x04, 0x01, 0x60, 0x00, 0x06];
pub const ENDPOINT_IN: u8 = 0x81;
pub const ENDPOINT_OUT: u8 = 0x02;
pub const PACKET_BYTES: u16 = 512;
const MODEM_STATUS: [u8; 2] = [0x32, 0x60];

pub struct Ft232h {
    pub panel: Simulator,
    /// The panel's time stands still while it has begun this many refreshes.
    pub freeze_at_refresh: Option<u32>,
    pub bytes_out: usize,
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

    /// None stalls the request.
    pub fn control(&mut self, request_type: u8, request: u8, value: u16) -> Option<Vec<u8>> {
        self.was_opened |= (request_type, request) == (0x40, 0x03);
        match (request_type, request) {
            (0x80, 0x00) => Some(vec![0, 0]),
            (0x80, 0x06) => self.descriptor(value),
            (0x40, 0x0B) => {
                let enter = || Mpsse::new(self.panel.clone(), DEFAULT_WIRING);
                self.mpsse = (value >> 8 == 2).then(enter);
                Some(Vec::new())
            }
            // Purging, the latency timer and the serial port's settings.
            (0x40, 0x00..=0x09) => Some(Vec::new()),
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
        let with_header = |kind, body: &[u8]| [&[body.len() as u8 + 2, kind], body].concat();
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
        let passed = std::mem::replace(&mut self.last_write, Instant::now()).elapsed();
        if self.freeze_at_refresh != Some(self.refreshes()) {
            self.panel.cable().advance(passed);
        }
        self.bytes_out += bytes.len();
        self.is_slow = self.bytes_out.is_multiple_of(3);
        self.mpsse.iter_mut().for_each(|mpsse| mpsse.feed(bytes));
    }

    /// Packets that each begin with the status, up to the first short one.
    pub fn read(&mut self, most: usize) -> Vec<u8> {
        let (packet, mut packets) = (usize::from(PACKET_BYTES), Vec::new());
        let is_slow = std::mem::take(&mut self.is_slow);
        while packets.len() < most && packets.len().is_multiple_of(packet) {
            packets.extend(MODEM_STATUS);
            match self.mpsse.as_mut().filter(|_| !is_slow) {
                Some(mpsse) => packets.extend(mpsse.take_answers(packet - MODEM_STATUS.len())),
                // As the latency timer does, this keeps an open serial port from spinning.
                None => std::thread::sleep(Duration::from_millis(2)),
            }
        }
        packets
    }
}
