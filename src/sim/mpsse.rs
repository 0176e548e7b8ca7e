//! An FT232H's command processor (FTDI AN_108), with its pins wired to the panel.

use std::time::Duration;

use serde::Serialize;

use super::{Cable, Lines, Simulator};
use crate::bus::Level;
use crate::link::LinkError;
use crate::link::ftdi::{Pin, Transport};
use crate::link::pins::Wiring;

const FIFO_BYTES: usize = 1024;
const PIN_COMMAND_TIME: Duration = Duration::from_nanos(150);
/// One USB microframe each way.
const ROUND_TRIP_TIME: Duration = Duration::from_micros(250);

/// What crossed the simulated USB.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Traffic {
    pub round_trips: u64,
    pub usb_bytes_out: u64,
}

pub struct Mpsse {
    panel: Simulator,
    wiring: Wiring<Pin>,
    /// Commands that have not yet arrived whole.
    pending: Vec<u8>,
    answers: Vec<u8>,
    levels: u16,
    directions: u16,
    divisor: u16,
    divides_by_five: bool,
}

impl Mpsse {
    /// As on entering MPSSE mode: every pin is an input.
    pub fn new(panel: Simulator, wiring: Wiring<Pin>) -> Self {
        panel.cable().set_lines(Lines {
            dc_high: true,
            ..Lines::default()
        });
        Self {
            panel,
            wiring,
            pending: Vec::new(),
            answers: Vec::new(),
            levels: 0,
            directions: 0,
            divisor: 0,
            divides_by_five: true,
        }
    }

    /// Runs every command that is now whole.
    pub fn feed(&mut self, bytes: &[u8]) {
        let panel = self.panel.clone();
        let mut cable = panel.cable();
        cable.traffic.usb_bytes_out += bytes.len() as u64;
        let mut stream = std::mem::take(&mut self.pending);
        stream.extend_from_slice(bytes);
        let mut rest = &stream[..];
        while let Some((command, after)) =
            command_length(rest).and_then(|length| rest.split_at_checked(length))
        {
            if !cable.is_unplugged() {
                self.run(&mut cable, command);
            }
            rest = after;
        }
        self.pending = rest.to_vec();
        if self.answers.len() > FIFO_BYTES {
            cable.violate(
                "rx-overrun",
                "more answers are waiting than the chip can hold",
            );
        }
    }

    pub fn take_answers(&mut self, most: usize) -> Vec<u8> {
        self.answers.drain(..most.min(self.answers.len())).collect()
    }

    fn hz(&self) -> f64 {
        (if self.divides_by_five { 6e6 } else { 30e6 }) / (f64::from(self.divisor) + 1.0)
    }

    fn run(&mut self, cable: &mut Cable, command: &[u8]) {
        match *command {
            [0x11, _, _, ref data @ ..] => data
                .iter()
                .for_each(|byte| _ = self.shift(cable, Some(*byte), 8)),
            [0x13, bits, byte] => _ = self.shift(cable, Some(byte), bits % 8 + 1),
            [0x20, low, high] => {
                for _ in 0..length(low, high) {
                    let byte = self.shift(cable, None, 8);
                    self.answers.push(byte);
                }
            }
            [0x80, levels, directions] => self.drive(cable, 0, levels, directions),
            [0x82, levels, directions] => self.drive(cable, 8, levels, directions),
            [0x81] => self.answers.push(self.sample(cable) as u8),
            [0x83] => self.answers.push((self.sample(cable) >> 8) as u8),
            [0x86, low, high] => self.divisor = u16::from_le_bytes([low, high]),
            [opcode @ (0x8A | 0x8B)] => self.divides_by_five = opcode == 0x8B,
            [0x8F, low, high] => {
                if self.lines().selected != [false; 2] {
                    cable.violate("spi-mode", "idle clocks while a chip is selected");
                }
                cable.advance(Duration::from_secs_f64(
                    length(low, high) as f64 * 8.0 / self.hz(),
                ));
            }
            // No loopback, flush, two-phase clock, no adaptive clock: all as they already are.
            [0x85 | 0x87 | 0x8D | 0x97] => {}
            [opcode, ..] => {
                if !matches!(opcode, 0xAA | 0xAB) {
                    cable.violate(
                        "bad-opcode",
                        format!("MPSSE opcode {opcode:02X} is unknown, or not SPI mode 0"),
                    );
                }
                self.answers.extend([0xFA, opcode]);
            }
            [] => {}
        }
    }

    fn shift(&mut self, cable: &mut Cable, out: Option<u8>, bits: u8) -> u8 {
        if self.is_high(Pin::SCK) {
            cable.violate("spi-mode", "SCK idles high, or is no output");
        }
        let held = if self.is_high(Pin::SDA_OUT) { 0xFF } else { 0 };
        let drives = self.directions & Pin::SDA_OUT.mask() != 0;
        cable.shift(drives.then(|| out.unwrap_or(held)), bits, self.hz())
    }

    fn drive(&mut self, cable: &mut Cable, shift: u8, levels: u8, directions: u8) {
        let kept = !(0xFF << shift);
        self.levels = self.levels & kept | u16::from(levels) << shift;
        self.directions = self.directions & kept | u16::from(directions) << shift;
        if self.directions & self.wiring.busy.mask() != 0 {
            cable.violate("contention", "the adapter drives the panel's BUSY output");
        }
        cable.advance(PIN_COMMAND_TIME);
        cable.set_lines(self.lines());
    }

    /// An input floats high.
    fn is_high(&self, pin: Pin) -> bool {
        (self.levels | !self.directions) & pin.mask() != 0
    }

    fn lines(&self) -> Lines {
        let is_low = |pin: Option<Pin>| pin.is_some_and(|pin| !self.is_high(pin));
        Lines {
            selected: [is_low(Some(self.wiring.cs)), is_low(self.wiring.cs1)],
            dc_high: !is_low(self.wiring.dc),
            in_reset: is_low(Some(self.wiring.rst)),
        }
    }

    fn sample(&self, cable: &Cable) -> u16 {
        let pulled_low = if cable.busy_level() == Level::Low {
            self.wiring.busy.mask()
        } else {
            0
        };
        (self.levels | !self.directions) & !pulled_low
    }
}

fn length(low: u8, high: u8) -> usize {
    usize::from(u16::from_le_bytes([low, high])) + 1
}

fn command_length(stream: &[u8]) -> Option<usize> {
    match *stream {
        [] => None,
        [0x11, low, high, ..] => Some(3 + length(low, high)),
        [0x11 | 0x13 | 0x20 | 0x80 | 0x82 | 0x86 | 0x8F, ..] => Some(3),
        _ => Some(1),
    }
}

impl Transport for Mpsse {
    fn write(&mut self, commands: &[u8], _: Duration) -> Result<(), LinkError> {
        self.feed(commands);
        if self.panel.cable().is_unplugged() {
            Err(LinkError::lost("device disconnected"))
        } else {
            Ok(())
        }
    }

    fn read(&mut self, count: usize, _: Duration) -> Result<Vec<u8>, LinkError> {
        self.panel.cable().traffic.round_trips += 1;
        self.panel.cable().advance(ROUND_TRIP_TIME);
        if self.answers.len() != count {
            return Err(LinkError::lost(format!(
                "it sent {} bytes for {count}",
                self.answers.len()
            )));
        }
        Ok(self.take_answers(count))
    }

    fn sleep(&mut self, time: Duration) {
        if self.panel.cable().is_realtime() {
            std::thread::sleep(time);
        }
        self.panel.cable().advance(time);
    }

    fn now(&self) -> Duration {
        self.panel.cable().now()
    }
}
