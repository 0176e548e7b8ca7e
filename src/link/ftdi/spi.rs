//! The panel's bus on an MPSSE. Opcodes are those of FTDI's AN_108.
//!
//! The HAL does pins and whole bytes. Nine-bit words, reads with D1 released and exact delays are
//! beyond it, and go into the same queue as raw commands.

use std::io;
use std::time::Duration;

use embedded_hal::digital::OutputPin as _;
use embedded_hal::spi::SpiBus as _;
use ftdi_embedded_hal::ftdi_mpsse::{ClockBitsOut, ClockDataIn, MpsseCmdBuilder, MpsseSettings};
use ftdi_embedded_hal::{FtHal, OutputPin, Spi};

use super::queue::Queue;
use super::{Pin, Transport};
use crate::bus::{Bus, Chips, Level};
use crate::link::pins::{Signal, Wiring};
use crate::link::{
    Link, LinkError, LinkErrorKind, Read, SUPPLY_SETTLE, Setup, Transferred, nine_bit,
};

const FASTEST_HZ: u32 = 30_000_000;
/// Clocks (n + 1) * 8 bits with no data. With no chip selected, that is an exact delay.
const IDLE_CLOCKS: u8 = 0x8F;
/// Longer delays are slept on the host.
const LONGEST_CLOCKED_DELAY: Duration = Duration::from_millis(10);
/// An unknown opcode is answered by FA and itself, which shows that the MPSSE is listening.
const SYNC: u8 = 0xAA;
/// One USB packet less its status bytes. The engine stalls if its 1 KiB of answers fills up.
const ANSWERS_PER_TRIP: usize = 510;
/// Small enough that its nine-bit form fits one MPSSE command.
const LONGEST_WRITE: usize = 56 << 10;
/// When to look at BUSY, in microseconds after the look before.
const BUSY_BURST_US: [u64; 7] = [20, 50, 100, 200, 400, 600, 700];

type HalError = ftdi_embedded_hal::Error<io::Error>;

pub struct FtdiLink {
    hal: FtHal<Queue>,
    spi: Spi<Queue>,
    outputs: Vec<(Pin, OutputPin<Queue>)>,
    wiring: Wiring<Pin>,
    bus: Bus,
    write_hz: u32,
    read_hz: u32,
    /// The clock that is set now.
    hz: u32,
    /// A copy of the HAL's private pin state, for raw commands.
    levels: u16,
    directions: u16,
}

impl FtdiLink {
    pub fn new(
        transport: Box<dyn Transport>,
        setup: &Setup,
        wiring: Wiring<Pin>,
    ) -> Result<Self, LinkError> {
        let hal = FtHal::init(Queue::new(transport), &MpsseSettings::default())
            .map_err(LinkError::lost)?;
        let driven = wiring
            .connected()
            .filter(|(signal, _)| *signal != Signal::Busy);
        let outputs = driven.map(|(_, pin)| Ok((pin, output_pin(&hal, pin)?)));
        let mut link = Self {
            outputs: outputs
                .collect::<Result<_, HalError>>()
                .map_err(LinkError::lost)?,
            spi: hal.spi().map_err(LinkError::lost)?,
            hal,
            wiring,
            bus: setup.bus,
            write_hz: setup.write_hz,
            read_hz: setup.read_hz,
            hz: 0,
            levels: 0,
            directions: Pin::SCK.mask() | Pin::SDA_OUT.mask(),
        };
        for index in 0..link.outputs.len() {
            let pin = link.outputs[index].0;
            link.directions |= pin.mask();
            link.set(Some(pin), true)?;
        }
        // The HAL drives each new pin low first, which would reset or select the panel.
        link.hal.with_device(Queue::discard);
        link.start()?;
        Ok(link)
    }

    fn start(&mut self) -> Result<(), LinkError> {
        self.push(&[SYNC]);
        let echo = self.exchange(2)?;
        if echo != [0xFA, SYNC] {
            let message = format!("the adapter's MPSSE is out of step: it answered {echo:02X?}");
            return Err(LinkError::new(
                LinkErrorKind::Unusable,
                message,
                "unplug it and plug it in again",
            ));
        }
        let modes = MpsseCmdBuilder::new().disable_adaptive_data_clocking();
        self.push(
            modes
                .disable_3phase_data_clocking()
                .disable_loopback()
                .as_slice(),
        );
        self.set_clock(self.write_hz);
        let ([d_levels, c_levels], [d_outputs, c_outputs]) =
            (self.levels.to_le_bytes(), self.directions.to_le_bytes());
        if c_outputs != 0 {
            self.push(
                MpsseCmdBuilder::new()
                    .set_gpio_upper(c_levels, c_outputs)
                    .as_slice(),
            );
        }
        self.push(
            MpsseCmdBuilder::new()
                .set_gpio_lower(d_levels, d_outputs)
                .as_slice(),
        );
        self.wiring
            .pwr
            .map_or(Ok(()), |_| self.delay(SUPPLY_SETTLE))
    }

    fn push(&mut self, commands: &[u8]) {
        self.hal.with_device(|queue| queue.push(commands));
    }

    fn exchange(&mut self, count: usize) -> Result<Vec<u8>, LinkError> {
        self.hal.with_device(|queue| queue.exchange(count))
    }

    fn count_bits(&mut self, bits: usize) {
        let time = Duration::from_secs_f64(bits as f64 / f64::from(self.hz));
        self.hal.with_device(|queue| queue.takes(time));
    }

    fn set_clock(&mut self, limit_hz: u32) {
        self.hz = FASTEST_HZ / (divisor(limit_hz) + 1);
        self.push(
            MpsseCmdBuilder::new()
                .set_clock(divisor(limit_hz), Some(false))
                .as_slice(),
        );
    }

    fn set(&mut self, pin: Option<Pin>, high: bool) -> Result<(), LinkError> {
        let Some((pin, output)) = self.outputs.iter_mut().find(|(own, _)| Some(*own) == pin) else {
            return Ok(());
        };
        self.levels = if high {
            self.levels | pin.mask()
        } else {
            self.levels & !pin.mask()
        };
        output.set_state(high.into()).map_err(LinkError::lost)
    }

    fn select(&mut self, chips: Chips, selected: bool) -> Result<(), LinkError> {
        Signal::selects(chips).try_for_each(|signal| self.set(self.wiring.pin(signal), !selected))
    }

    /// Moves pins behind the HAL's back, with D1 driven or released. Its next pin write undoes it.
    fn set_raw(&mut self, pin: Option<Pin>, high: bool, drive_sda: bool) {
        let mask = pin.map_or(0, Pin::mask);
        self.levels = if high {
            self.levels | mask
        } else {
            self.levels & !mask
        };
        let released = if drive_sda { 0 } else { Pin::SDA_OUT.mask() };
        let [d_levels, c_levels] = self.levels.to_le_bytes();
        let [d_outputs, c_outputs] = (self.directions & !released).to_le_bytes();
        let mut commands = MpsseCmdBuilder::new().set_gpio_lower(d_levels, d_outputs);
        if pin.is_some_and(Pin::is_in_c_bank) {
            commands = commands.set_gpio_upper(c_levels, c_outputs);
        }
        self.push(commands.as_slice());
    }

    fn write_words(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), LinkError> {
        self.count_bits(bytes.len() * 9);
        if self.bus != Bus::ThreeWire {
            return self.spi.write(bytes).map_err(LinkError::lost);
        }
        let (packed, bits) = nine_bit::pack(bytes.iter().map(|byte| (is_data, *byte)));
        self.spi
            .write(&packed[..bits / 8])
            .map_err(LinkError::lost)?;
        if let Some(last) = packed.get(bits / 8) {
            self.write_bits(*last, bits as u8 % 8);
        }
        Ok(())
    }

    fn write_bits(&mut self, bits: u8, count: u8) {
        self.push(
            MpsseCmdBuilder::new()
                .clock_bits_out(ClockBitsOut::MsbNeg, bits, count)
                .as_slice(),
        );
    }

    /// Leaves the chips selected.
    fn begin_command(&mut self, chips: Chips, command: u8) -> Result<(), LinkError> {
        self.set(self.wiring.dc, false)?;
        self.select(chips, true)?;
        self.write_words(false, &[command])
    }

    fn read_bytes(&mut self, count: usize) {
        self.count_bits(count * 9);
        self.push(
            MpsseCmdBuilder::new()
                .clock_data_in(ClockDataIn::MsbPos, count)
                .as_slice(),
        );
    }

    /// Collects `count` bytes in as few round trips as the chip's buffer allows.
    fn gather(
        &mut self,
        count: usize,
        received: Transferred<'_>,
        queue_reads: impl Fn(&mut Self, usize),
    ) -> Result<Vec<u8>, LinkError> {
        let mut answer = Vec::with_capacity(count);
        while answer.len() < count {
            let batch = (count - answer.len()).min(ANSWERS_PER_TRIP);
            queue_reads(self, batch);
            answer.extend(self.exchange(batch)?);
            if received(answer.len()).is_break() {
                break;
            }
        }
        Ok(answer)
    }

    /// Deselects before D1 is driven again, so that it never fights the panel.
    fn end_read(&mut self, select: Option<Pin>) -> Result<(), LinkError> {
        self.set_raw(select, true, false);
        self.set_raw(None, true, true);
        self.set_clock(self.write_hz);
        self.set(select, true)
    }

    fn clocked_delay(&mut self, time: Duration) {
        let mut bytes = (time.as_secs_f64() * f64::from(self.hz) / 8.0).ceil() as usize;
        self.count_bits(bytes * 8);
        while bytes > 0 {
            let run = bytes.min(1 << 16);
            let [low, high] = ((run - 1) as u16).to_le_bytes();
            self.push(&[IDLE_CLOCKS, low, high]);
            bytes -= run;
        }
    }

    /// Looks at BUSY now, and again after each gap, in one round trip.
    fn sample_busy(&mut self, gaps_us: &[u64]) -> Result<Vec<Level>, LinkError> {
        let (pin, commands) = (self.wiring.busy, MpsseCmdBuilder::new());
        let sample = if pin.is_in_c_bank() {
            commands.gpio_upper()
        } else {
            commands.gpio_lower()
        };
        self.push(sample.as_slice());
        for gap in gaps_us {
            self.clocked_delay(Duration::from_micros(*gap));
            self.push(sample.as_slice());
        }
        let banks = self.exchange(1 + gaps_us.len())?;
        Ok(banks
            .iter()
            .map(|bank| Level::from(bank >> (pin.number() % 8) & 1 == 1))
            .collect())
    }
}

impl Link for FtdiLink {
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        // Timed by the chip: boards that gate their supply with RST lose it in a long pulse.
        self.set(Some(self.wiring.rst), false)?;
        self.clocked_delay(low);
        self.set(Some(self.wiring.rst), true)
    }

    fn delay(&mut self, time: Duration) -> Result<(), LinkError> {
        let is_settled = self.hal.with_device(|queue| queue.is_settled());
        if !is_settled && time <= LONGEST_CLOCKED_DELAY {
            self.clocked_delay(time);
        } else {
            self.flush()?;
            self.hal.with_device(|queue| queue.transport.sleep(time));
        }
        Ok(())
    }

    fn command(
        &mut self,
        chips: Chips,
        command: u8,
        data: &[u8],
        sent: Transferred<'_>,
    ) -> Result<(), LinkError> {
        self.begin_command(chips, command)?;
        if !data.is_empty() {
            // As in vendor drivers, CS rises in between. That also gives D/C its setup time, and
            // makes a panel strapped for 3-wire drop the command instead of misreading it.
            self.select(chips, self.bus != Bus::FourWire)?;
            self.set(self.wiring.dc, true)?;
            self.select(chips, true)?;
        }
        // A quarter of a second at most, so that a slow clock still shows progress and can be stopped.
        let piece_bytes = (self.hz as usize / 32).clamp(8, LONGEST_WRITE) / 8 * 8;
        let mut done = 0;
        for piece in data.chunks(piece_bytes) {
            self.write_words(true, piece)?;
            done += piece.len();
            if piece.len() == piece_bytes {
                self.hal.with_device(Queue::write)?;
            }
            if sent(done).is_break() {
                break;
            }
        }
        self.select(chips, false)
    }

    fn read(&mut self, read: Read, received: Transferred<'_>) -> Result<Vec<u8>, LinkError> {
        let select = if read.chip == Chips::First {
            Some(self.wiring.cs)
        } else {
            self.wiring.cs1
        };
        self.set_clock(self.read_hz);
        if let Some(command) = read.command {
            self.begin_command(read.chip, command)?;
        }
        self.set_raw(select, read.cs_per_byte || read.command.is_none(), false);
        self.set_raw(self.wiring.dc, true, false);
        let has_dc_bit = self.bus == Bus::ThreeWire;
        let answer = self.gather(read.count, received, |link, count| {
            let run = if has_dc_bit || read.cs_per_byte {
                1
            } else {
                count
            };
            for _ in 0..count / run {
                link.set_raw(select, false, has_dc_bit);
                if has_dc_bit {
                    link.write_bits(0x80, 1);
                    link.set_raw(None, true, false);
                }
                link.read_bytes(run);
                if read.cs_per_byte {
                    link.set_raw(select, true, false);
                }
            }
        })?;
        self.end_read(select)?;
        self.set(self.wiring.dc, true)?;
        Ok(answer)
    }

    fn ask_flash(
        &mut self,
        request: &[u8],
        count: usize,
        received: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        self.set_clock(self.read_hz);
        self.select(Chips::Second, true)?;
        self.count_bits(request.len() * 8);
        self.spi.write(request).map_err(LinkError::lost)?;
        self.set_raw(None, true, false);
        let answer = self.gather(count, received, Self::read_bytes)?;
        self.end_read(self.wiring.cs1)?;
        Ok(answer)
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        Ok(self.sample_busy(&[])?[0])
    }

    fn busy_reaches(&mut self, level: Level) -> Result<bool, LinkError> {
        Ok(self.sample_busy(&BUSY_BURST_US)?.contains(&level))
    }

    fn flush(&mut self) -> Result<(), LinkError> {
        if self.hal.with_device(|queue| queue.is_settled()) {
            return Ok(());
        }
        // A finished USB write is not yet on the wires, but an answer comes after all before it.
        self.busy_level().map(drop)
    }

    fn switches_supply(&self) -> bool {
        self.wiring.pwr.is_some()
    }

    /// The pins keep their idle levels: leaving MPSSE mode would let RST float and wake the panel.
    fn finish(&mut self) -> Result<(), LinkError> {
        if self.wiring.pwr.is_some() {
            self.delay(SUPPLY_SETTLE)?;
            self.set(self.wiring.pwr, false)?;
        }
        self.flush()
    }

    fn now(&mut self) -> Duration {
        self.hal.with_device(|queue| queue.transport.now())
    }

    fn write_hz(&self) -> u32 {
        FASTEST_HZ / (divisor(self.write_hz) + 1)
    }
}

/// Rounds so that the clock is never above its limit.
fn divisor(limit_hz: u32) -> u32 {
    (FASTEST_HZ.div_ceil(limit_hz.max(1)) - 1).min(u16::MAX.into())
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
