//! An FT232H's command processor (FTDI AN_108), with its pins wired to the panel.

use std::time::Duration;

use super::cable::{Cable, Lines};
use super::handle::Simulator;
use super::violation::ViolationKind;
use crate::bus::Level;
use crate::link::ftdi::{Pin, Transport};
use crate::link::pins::Signal;
use crate::link::{LinkError, Wiring};

// The opcodes of SPI mode 0 with the first bit on top, and those that set it up.
const WRITE_BYTES: u8 = 0x11;
const WRITE_BITS: u8 = 0x13;
const READ_BYTES: u8 = 0x20;
const SET_D_BANK: u8 = 0x80;
const READ_D_BANK: u8 = 0x81;
const SET_C_BANK: u8 = 0x82;
const READ_C_BANK: u8 = 0x83;
const NO_LOOPBACK: u8 = 0x85;
const SET_DIVISOR: u8 = 0x86;
const SEND_IMMEDIATE: u8 = 0x87;
const FAST_BASE_CLOCK: u8 = 0x8A;
const SLOW_BASE_CLOCK: u8 = 0x8B;
const TWO_PHASE_CLOCK: u8 = 0x8D;
const IDLE_CLOCKS: u8 = 0x8F;
const NO_ADAPTIVE_CLOCK: u8 = 0x97;
/// Hosts send these unknown opcodes on purpose, to see that the chip listens.
const SYNC_OPCODES: [u8; 2] = [0xAA, 0xAB];
/// The answer to an unknown opcode, which follows it.
const BAD_COMMAND: u8 = 0xFA;

const FIFO_BYTES: usize = 1024;
const PIN_COMMAND_TIME: Duration = Duration::from_nanos(150);
/// One USB microframe each way.
const ROUND_TRIP_TIME: Duration = Duration::from_micros(250);

/// The adapter's end of the simulator: bytes from USB in, pin changes out.
pub struct Mpsse {
    panel: Simulator,
    wiring: Wiring<Pin>,
    /// Commands that have not yet arrived whole.
    pending: Vec<u8>,
    answers: Vec<u8>,
    /// A byte for the D bank, then one for the C bank.
    levels: [u8; 2],
    /// Likewise, with a bit set for each output.
    directions: [u8; 2],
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
            levels: [0; 2],
            directions: [0; 2],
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
        while let Some((command, after)) = split_command(rest) {
            if !cable.is_unplugged() {
                self.run(&mut cable, command);
            }
            rest = after;
        }
        self.pending = rest.to_vec();
        if self.answers.len() > FIFO_BYTES {
            cable.module().violate(
                ViolationKind::RxOverrun,
                "more answers are waiting than the chip can hold",
            );
        }
    }

    /// Takes up to `most` of the bytes that wait for the host.
    pub fn take_answers(&mut self, most: usize) -> Vec<u8> {
        self.answers.drain(..most.min(self.answers.len())).collect()
    }

    /// The levels of all sixteen pins, with D0 lowest.
    pub fn pin_levels(&self) -> u16 {
        self.sample(&self.panel.cable())
    }

    fn hz(&self) -> f64 {
        let fastest = if self.divides_by_five { 6e6 } else { 30e6 };
        fastest / (f64::from(self.divisor) + 1.0)
    }

    fn run(&mut self, cable: &mut Cable, command: &[u8]) {
        match *command {
            [WRITE_BYTES, _, _, ref data @ ..] => {
                for byte in data {
                    self.shift(cable, Some(*byte), 8);
                }
            }
            [WRITE_BITS, bits, byte] => {
                self.shift(cable, Some(byte), bits % 8 + 1);
            }
            [READ_BYTES, low, high] => {
                for _ in 0..length(low, high) {
                    let byte = self.shift(cable, None, 8);
                    self.answers.push(byte);
                }
            }
            [SET_D_BANK, levels, directions] => self.set_bank(cable, 0, levels, directions),
            [SET_C_BANK, levels, directions] => self.set_bank(cable, 1, levels, directions),
            [READ_D_BANK] => self.read_bank(cable, 0),
            [READ_C_BANK] => self.read_bank(cable, 1),
            [SET_DIVISOR, low, high] => self.divisor = u16::from_le_bytes([low, high]),
            [FAST_BASE_CLOCK] => self.divides_by_five = false,
            [SLOW_BASE_CLOCK] => self.divides_by_five = true,
            [IDLE_CLOCKS, low, high] => self.idle_clocks(cable, length(low, high) * 8),
            // Each asks for what is already so.
            [NO_LOOPBACK | SEND_IMMEDIATE | TWO_PHASE_CLOCK | NO_ADAPTIVE_CLOCK] | [] => {}
            [opcode, ..] => self.reject(cable, opcode),
        }
    }

    fn reject(&mut self, cable: &mut Cable, opcode: u8) {
        if !SYNC_OPCODES.contains(&opcode) {
            let detail = format!("MPSSE opcode {opcode:02X} is unknown, or not SPI mode 0");
            cable.module().violate(ViolationKind::BadOpcode, detail);
        }
        self.answers.extend([BAD_COMMAND, opcode]);
    }

    fn idle_clocks(&self, cable: &mut Cable, bits: usize) {
        if self.lines().selected != [false; 2] {
            cable.module().violate(
                ViolationKind::SpiMode,
                "idle clocks while a chip is selected",
            );
        }
        cable.advance(Duration::from_secs_f64(bits as f64 / self.hz()));
    }

    /// With no byte to send, D1 stays as it is.
    fn shift(&self, cable: &mut Cable, out: Option<u8>, bits: u8) -> u8 {
        if self.is_high(Pin::SCK) {
            cable
                .module()
                .violate(ViolationKind::SpiMode, "SCK idles high, or is no output");
        }
        if !self.is_output(Pin::SDA_OUT) {
            return cable.shift(None, bits, self.hz());
        }
        let held = if self.is_high(Pin::SDA_OUT) { 0xFF } else { 0 };
        cable.shift(Some(out.unwrap_or(held)), bits, self.hz())
    }

    fn set_bank(&mut self, cable: &mut Cable, bank: usize, levels: u8, directions: u8) {
        self.levels[bank] = levels;
        self.directions[bank] = directions;
        if self.is_output(self.wiring.busy) {
            cable.module().violate(
                ViolationKind::Contention,
                "the adapter drives the panel's BUSY output",
            );
        }
        cable.advance(PIN_COMMAND_TIME);
        // A panel with no supply notices nothing, so it is left in the state that it ended in.
        if !self.supply_is_off() {
            cable.set_lines(self.lines());
        }
    }

    fn read_bank(&mut self, cable: &mut Cable, bank: usize) {
        // Pins move one at a time, so they are judged only when the host stops to look.
        if self.supply_is_off() {
            for (signal, pin) in self.wiring.outputs() {
                if self.is_high(pin) {
                    let detail = format!("{signal} is high, and feeds a panel whose supply is off");
                    cable.module().violate(ViolationKind::BackFeed, detail);
                }
            }
        }
        let banks = self.sample(cable).to_le_bytes();
        self.answers.push(banks[bank]);
    }

    fn is_output(&self, pin: Pin) -> bool {
        pin.is_high_in(u16::from_le_bytes(self.directions))
    }

    /// What the adapter alone makes of its pins. An input floats high.
    fn own_levels(&self) -> u16 {
        u16::from_le_bytes(self.levels) | !u16::from_le_bytes(self.directions)
    }

    fn is_high(&self, pin: Pin) -> bool {
        pin.is_high_in(self.own_levels())
    }

    /// A signal with no pin floats high.
    fn is_low(&self, signal: Signal) -> bool {
        self.wiring
            .pin(signal)
            .is_some_and(|pin| !self.is_high(pin))
    }

    fn supply_is_off(&self) -> bool {
        self.is_low(Signal::Pwr)
    }

    fn lines(&self) -> Lines {
        Lines {
            selected: [self.is_low(Signal::Cs), self.is_low(Signal::Cs1)],
            dc_high: !self.is_low(Signal::Dc),
            in_reset: self.is_low(Signal::Rst),
        }
    }

    fn sample(&self, cable: &Cable) -> u16 {
        match cable.busy_level() {
            Level::High => self.own_levels(),
            Level::Low => self.own_levels() & !self.wiring.busy.mask(),
        }
    }
}

/// A command's count is one less than its length.
fn length(low: u8, high: u8) -> usize {
    usize::from(u16::from_le_bytes([low, high])) + 1
}

/// The first command and what follows it, if it has arrived whole.
fn split_command(stream: &[u8]) -> Option<(&[u8], &[u8])> {
    let bytes = match *stream {
        [WRITE_BYTES, low, high, ..] => 3 + length(low, high),
        [WRITE_BYTES | WRITE_BITS | READ_BYTES | IDLE_CLOCKS, ..] => 3,
        [SET_D_BANK | SET_C_BANK | SET_DIVISOR, ..] => 3,
        _ => 1,
    };
    stream.split_at_checked(bytes)
}

impl Transport for Mpsse {
    fn write(&mut self, commands: &[u8], _: Duration) -> Result<(), LinkError> {
        self.feed(commands);
        if self.panel.cable().is_unplugged() {
            return Err(LinkError::lost("device disconnected"));
        }
        Ok(())
    }

    fn read(&mut self, count: usize, _: Duration) -> Result<Vec<u8>, LinkError> {
        self.panel.cable().traffic.round_trips += 1;
        self.panel.cable().advance(ROUND_TRIP_TIME);
        if self.answers.len() != count {
            let cause = format!("it sent {} bytes for {count}", self.answers.len());
            return Err(LinkError::lost(cause));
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_waits_until_it_has_arrived_whole() {
        let stream = [0x11, 1, 0, 0xAB, 0xCD, 0x81];
        for arrived in 0..5 {
            assert_eq!(split_command(&stream[..arrived]), None);
        }
        assert_eq!(split_command(&stream), Some(stream.split_at(5)));
    }
}
