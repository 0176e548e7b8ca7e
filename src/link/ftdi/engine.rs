//! The MPSSE's own steps: pins, a clock, and bits in and out. Opcodes are those of FTDI's AN_108.
//!
//! The HAL does pins and whole bytes. Single bits, reads with D1 released and exact delays are
//! beyond it, and go into the same queue as raw commands.

use std::io;
use std::time::Duration;

use embedded_hal::digital::OutputPin as _;
use embedded_hal::spi::SpiBus as _;
use ftdi_embedded_hal::ftdi_mpsse::{ClockBitsOut, ClockDataIn, MpsseCmdBuilder, MpsseSettings};
use ftdi_embedded_hal::{FtHal, OutputPin, Spi};

use super::pin::Pin;
use super::queue::Queue;
use super::transport::Transport;
use crate::bus::Level;
use crate::link::pins::Signal;
use crate::link::{LinkError, Wiring};

const FASTEST_HZ: u32 = 30_000_000;
/// Clocks (n + 1) * 8 bits with no data. With no chip selected, that is an exact delay.
const IDLE_CLOCKS: u8 = 0x8F;
/// The most bytes that one command can count.
const LONGEST_RUN: usize = 1 << 16;
/// An unknown opcode is answered by FA and itself, which shows that the MPSSE is listening.
const SYNC: u8 = 0xAA;

type HalError = ftdi_embedded_hal::Error<io::Error>;

/// Whether D1 drives the data line, or leaves it to the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sda {
    Driven,
    Released,
}

/// An MPSSE whose pins carry a panel's signals. Steps are queued until `send` or `exchange`.
pub struct Engine {
    hal: FtHal<Queue>,
    spi: Spi<Queue>,
    outputs: Vec<(Pin, OutputPin<Queue>)>,
    wiring: Wiring<Pin>,
    hz: u32,
    /// A copy of the HAL's private pin levels, for raw commands.
    levels: u16,
    /// A bit for each pin that is an output.
    directions: u16,
}

impl Engine {
    /// Checks that the chip listens, sets its clock, and raises every output in one step.
    pub fn start(
        transport: Box<dyn Transport>,
        wiring: Wiring<Pin>,
        limit_hz: u32,
    ) -> Result<Self, LinkError> {
        let mut engine = Self::new(transport, wiring).map_err(LinkError::lost)?;
        for (signal, _) in wiring.outputs() {
            engine.set(signal, Level::High)?;
        }
        // The HAL drives each new pin low first, which would reset or select the panel.
        engine.hal.with_device(Queue::discard);
        engine.synchronise()?;
        let modes = MpsseCmdBuilder::new()
            .disable_adaptive_data_clocking()
            .disable_3phase_data_clocking()
            .disable_loopback();
        engine.push(modes.as_slice());
        engine.set_clock(limit_hz);
        engine.push_c_bank();
        engine.set_sda(Sda::Driven);
        Ok(engine)
    }

    fn new(transport: Box<dyn Transport>, wiring: Wiring<Pin>) -> Result<Self, HalError> {
        let hal = FtHal::init(Queue::new(transport), &MpsseSettings::default())?;
        let mut outputs = Vec::new();
        let mut directions = Pin::SCK.mask() | Pin::SDA_OUT.mask();
        for (_, pin) in wiring.outputs() {
            outputs.push((pin, output_pin(&hal, pin)?));
            directions |= pin.mask();
        }
        Ok(Self {
            spi: hal.spi()?,
            hal,
            outputs,
            wiring,
            hz: 0,
            levels: 0,
            directions,
        })
    }

    fn synchronise(&mut self) -> Result<(), LinkError> {
        self.push(&[SYNC]);
        let echo = self.exchange(2)?;
        if echo != [0xFA, SYNC] {
            return Err(LinkError::unusable(
                format!("the adapter's MPSSE is out of step: it answered {echo:02X?}"),
                "unplug it and plug it in again",
            ));
        }
        Ok(())
    }

    /// Whether the signal has a pin.
    pub fn has(&self, signal: Signal) -> bool {
        self.wiring.pin(signal).is_some()
    }

    /// The clock that is set now.
    pub fn hz(&self) -> u32 {
        self.hz
    }

    pub fn set_clock(&mut self, limit_hz: u32) {
        self.hz = real_hz(limit_hz);
        let divides_by_five = Some(false);
        let command = MpsseCmdBuilder::new().set_clock(divisor(limit_hz), divides_by_five);
        self.push(command.as_slice());
    }

    /// Moves an output, if it is connected. On the D bank, this also drives D1 again.
    pub fn set(&mut self, signal: Signal, level: Level) -> Result<(), LinkError> {
        let Some(pin) = self.wiring.pin(signal) else {
            return Ok(());
        };
        self.note_level(pin, level);
        for (own, output) in &mut self.outputs {
            if *own == pin {
                let state = (level == Level::High).into();
                output.set_state(state).map_err(LinkError::lost)?;
            }
        }
        Ok(())
    }

    /// Moves an output and D1 behind the HAL's back, so `set` must follow before the HAL is used.
    pub fn set_with_sda(&mut self, signal: Signal, level: Level, sda: Sda) {
        let Some(pin) = self.wiring.pin(signal) else {
            return self.set_sda(sda);
        };
        self.note_level(pin, level);
        self.set_sda(sda);
        if pin.is_in_c_bank() {
            self.push_c_bank();
        }
    }

    /// Writes the whole D bank.
    pub fn set_sda(&mut self, sda: Sda) {
        let directions = match sda {
            Sda::Driven => self.directions,
            Sda::Released => self.directions & !Pin::SDA_OUT.mask(),
        };
        let [levels, _] = self.levels.to_le_bytes();
        let [directions, _] = directions.to_le_bytes();
        let command = MpsseCmdBuilder::new().set_gpio_lower(levels, directions);
        self.push(command.as_slice());
    }

    /// A bank with no output is left alone, since some chips lack it.
    fn push_c_bank(&mut self) {
        let [_, levels] = self.levels.to_le_bytes();
        let [_, directions] = self.directions.to_le_bytes();
        if directions != 0 {
            let command = MpsseCmdBuilder::new().set_gpio_upper(levels, directions);
            self.push(command.as_slice());
        }
    }

    fn note_level(&mut self, pin: Pin, level: Level) {
        match level {
            Level::High => self.levels |= pin.mask(),
            Level::Low => self.levels &= !pin.mask(),
        }
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        self.count_bits(bytes.len() * 8);
        self.spi.write(bytes).map_err(LinkError::lost)
    }

    /// Sends the top `count` bits.
    pub fn write_bits(&mut self, bits: u8, count: u8) {
        self.count_bits(count.into());
        let command = MpsseCmdBuilder::new().clock_bits_out(ClockBitsOut::MsbNeg, bits, count);
        self.push(command.as_slice());
    }

    /// The next `exchange` brings the bytes.
    pub fn read_bytes(&mut self, count: usize) {
        self.count_bits(count * 8);
        let command = MpsseCmdBuilder::new().clock_data_in(ClockDataIn::MsbPos, count);
        self.push(command.as_slice());
    }

    /// How long the clock that is set now takes over `bits`.
    pub fn time_of(&self, bits: usize) -> Duration {
        Duration::from_secs_f64(bits as f64 / f64::from(self.hz))
    }

    /// A delay that the chip times. No chip may be selected.
    pub fn idle_clocks(&mut self, time: Duration) {
        let mut bytes = (time.as_secs_f64() * f64::from(self.hz) / 8.0).ceil() as usize;
        self.count_bits(bytes * 8);
        while bytes > 0 {
            let run = bytes.min(LONGEST_RUN);
            let [low, high] = ((run - 1) as u16).to_le_bytes();
            self.push(&[IDLE_CLOCKS, low, high]);
            bytes -= run;
        }
    }

    /// Looks at BUSY now, and again after each gap, in one round trip.
    pub fn sample_busy(&mut self, gaps: &[Duration]) -> Result<Vec<Level>, LinkError> {
        let pin = self.wiring.busy;
        let read_bank = if pin.is_in_c_bank() {
            MpsseCmdBuilder::new().gpio_upper()
        } else {
            MpsseCmdBuilder::new().gpio_lower()
        };
        self.push(read_bank.as_slice());
        for gap in gaps {
            self.idle_clocks(*gap);
            self.push(read_bank.as_slice());
        }
        let banks = self.exchange(1 + gaps.len())?;
        let bit = 1 << (pin.number() % 8);
        let levels = banks.iter().map(|bank| Level::from(bank & bit != 0));
        Ok(levels.collect())
    }

    fn push(&mut self, commands: &[u8]) {
        self.hal.with_device(|queue| queue.push(commands));
    }

    fn count_bits(&mut self, bits: usize) {
        let time = self.time_of(bits);
        self.hal.with_device(|queue| queue.takes(time));
    }

    /// Hands the queue to the chip, which may still be working on it afterwards.
    pub fn send(&mut self) -> Result<(), LinkError> {
        self.hal.with_device(Queue::write)
    }

    /// One round trip, which brings the `count` bytes that the queued steps read.
    pub fn exchange(&mut self, count: usize) -> Result<Vec<u8>, LinkError> {
        self.hal.with_device(|queue| queue.exchange(count))
    }

    /// Whether every step is known to have reached the wires.
    pub fn is_settled(&mut self) -> bool {
        self.hal.with_device(|queue| queue.is_settled())
    }

    /// A delay that the host times.
    pub fn sleep(&mut self, time: Duration) {
        self.hal.with_device(|queue| queue.transport.sleep(time));
    }

    pub fn now(&mut self) -> Duration {
        self.hal.with_device(|queue| queue.transport.now())
    }
}

/// The fastest clock that the chip can make within a limit.
pub fn real_hz(limit_hz: u32) -> u32 {
    FASTEST_HZ / (divisor(limit_hz) + 1)
}

fn divisor(limit_hz: u32) -> u32 {
    let ratio = FASTEST_HZ.div_ceil(limit_hz.max(1));
    (ratio - 1).min(u16::MAX.into())
}

fn output_pin(hal: &FtHal<Queue>, pin: Pin) -> Result<OutputPin<Queue>, HalError> {
    match pin.number() {
        3 => hal.ad3(),
        4 => hal.ad4(),
        5 => hal.ad5(),
        6 => hal.ad6(),
        7 => hal.ad7(),
        8 => hal.c0(),
        9 => hal.c1(),
        10 => hal.c2(),
        11 => hal.c3(),
        12 => hal.c4(),
        13 => hal.c5(),
        14 => hal.c6(),
        _ => hal.c7(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clock_is_rounded_down_as_far_as_the_divisor_goes() {
        assert_eq!(real_hz(4_000_000), 3_750_000);
        assert_eq!(real_hz(10_000_000), 10_000_000);
        assert_eq!(real_hz(20_000_000), 15_000_000);
        assert_eq!(real_hz(u32::MAX), 30_000_000);
        assert_eq!(real_hz(0), 457);
    }
}
