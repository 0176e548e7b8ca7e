//! The panel's bus on an MPSSE.

use std::time::Duration;

use super::engine::{self, Engine, Sda};
use super::pin::Pin;
use super::transport::Transport;
use crate::bus::{Bus, Chips, Level};
use crate::link::flash_guard::{AsksForIds, ID_QUERY, IdAnswer};
use crate::link::interface::SUPPLY_SETTLE;
use crate::link::pins::Signal;
use crate::link::{Link, LinkError, Read, Setup, Transferred, Wiring, nine_bit};

/// Longer delays are slept on the host.
const LONGEST_CLOCKED_DELAY: Duration = Duration::from_millis(10);
/// One USB packet less its status bytes. The engine stalls if its 1 KiB of answers fills up.
const ANSWERS_PER_TRIP: usize = 510;
/// Small enough that its nine-bit form fits one MPSSE command.
const LONGEST_WRITE: usize = 56 << 10;
/// Slow enough for any flash chip on jumper wires, and quick enough for the shortest reset.
const ID_QUERY_HZ: u32 = 1_000_000;
/// When to look at BUSY, in microseconds after the look before.
const BUSY_BURST_US: [u64; 7] = [20, 50, 100, 200, 400, 600, 700];

/// A link through an FTDI chip, real or simulated.
pub struct FtdiLink {
    engine: Engine,
    bus: Bus,
    write_hz: u32,
    read_hz: u32,
}

impl FtdiLink {
    /// Takes a chip that is in MPSSE mode.
    pub fn new(
        transport: Box<dyn Transport>,
        setup: &Setup,
        wiring: Wiring<Pin>,
    ) -> Result<Self, LinkError> {
        let mut link = Self {
            engine: Engine::start(transport, wiring, setup.write_hz)?,
            bus: setup.bus,
            write_hz: setup.write_hz,
            read_hz: setup.read_hz,
        };
        if link.switches_supply() {
            link.delay(SUPPLY_SETTLE)?;
        }
        Ok(link)
    }

    fn set_selects(&mut self, chips: Chips, level: Level) -> Result<(), LinkError> {
        for select in Signal::selects(chips) {
            self.engine.set(*select, level)?;
        }
        Ok(())
    }

    fn write_words(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), LinkError> {
        if self.bus != Bus::ThreeWire {
            return self.engine.write_bytes(bytes);
        }
        let (packed, bits) = nine_bit::pack(bytes.iter().map(|byte| (is_data, *byte)));
        let (whole_bytes, rest) = packed.split_at(bits / 8);
        self.engine.write_bytes(whole_bytes)?;
        if let Some(last) = rest.first() {
            self.engine.write_bits(*last, (bits % 8) as u8);
        }
        Ok(())
    }

    /// Leaves the chips selected.
    fn begin_command(&mut self, chips: Chips, command: u8) -> Result<(), LinkError> {
        self.engine.set(Signal::Dc, Level::Low)?;
        self.set_selects(chips, Level::Low)?;
        self.write_words(false, &[command])
    }

    fn begin_data(&mut self, chips: Chips) -> Result<(), LinkError> {
        if self.bus == Bus::FourWire {
            // As in vendor drivers, CS rises in between. That also gives D/C its setup time, and
            // makes a panel strapped for 3-wire drop the command instead of misreading it.
            self.set_selects(chips, Level::High)?;
        }
        self.engine.set(Signal::Dc, Level::High)?;
        self.set_selects(chips, Level::Low)
    }

    /// A quarter of a second at most, so that a slow clock still shows progress and can be stopped.
    /// A multiple of eight, so that on 3-wire each piece ends on a whole byte.
    fn piece_bytes(&self) -> usize {
        let quarter_second = self.engine.hz() as usize / 8 / 4;
        quarter_second.clamp(8, LONGEST_WRITE) / 8 * 8
    }

    /// Queues the reading of `count` bytes from a controller.
    fn queue_answer(&mut self, read: Read, count: usize) {
        let select = select_of(read.chip);
        let has_dc_bit = self.bus == Bus::ThreeWire;
        if !has_dc_bit && !read.cs_per_byte {
            self.engine.set_with_sda(select, Level::Low, Sda::Released);
            self.engine.read_bytes(count);
            return;
        }
        for _ in 0..count {
            if has_dc_bit {
                self.engine.set_with_sda(select, Level::Low, Sda::Driven);
                self.engine.write_bits(0x80, 1);
                self.engine.set_sda(Sda::Released);
            } else {
                self.engine.set_with_sda(select, Level::Low, Sda::Released);
            }
            self.engine.read_bytes(1);
            if read.cs_per_byte {
                self.engine.set_with_sda(select, Level::High, Sda::Released);
            }
        }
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
            answer.extend(self.engine.exchange(batch)?);
            if received(answer.len()).is_break() {
                break;
            }
        }
        Ok(answer)
    }

    /// Deselects before D1 is driven again, so that it never fights the panel.
    fn deselect_after_read(&mut self, select: Signal) -> Result<(), LinkError> {
        self.engine.set_with_sda(select, Level::High, Sda::Released);
        self.engine.set_sda(Sda::Driven);
        self.engine.set(select, Level::High)
    }
}

fn select_of(chip: Chips) -> Signal {
    if chip == Chips::First {
        Signal::Cs
    } else {
        Signal::Cs1
    }
}

impl AsksForIds for FtdiLink {
    /// D/C is asked too, because iCE40 boards select their flash with D4, its default pin.
    fn reset_and_ask(&mut self, low: Duration) -> Result<Vec<IdAnswer>, LinkError> {
        let mut selects = vec![Signal::Cs, Signal::Dc, Signal::Cs1];
        selects.retain(|select| self.engine.has(*select));
        let (opcode, idle) = ID_QUERY.split_at(1);

        self.engine.set(Signal::Rst, Level::Low)?;
        self.engine.set(Signal::Dc, Level::High)?;
        self.engine.set_clock(self.read_hz.min(ID_QUERY_HZ));
        for select in &selects {
            self.engine.set(*select, Level::Low)?;
            self.engine.write_bytes(opcode)?;
            // D1 may be joined to D2, on which the answer comes.
            self.engine.set_sda(Sda::Released);
            self.engine.read_bytes(idle.len());
            self.deselect_after_read(*select)?;
        }
        let asking = self.engine.time_of(selects.len() * ID_QUERY.len() * 8);
        self.engine.set_clock(self.write_hz);
        self.engine.idle_clocks(low.saturating_sub(asking));
        self.engine.set(Signal::Rst, Level::High)?;

        let seen = self.engine.exchange(selects.len() * idle.len())?;
        let mut answers = Vec::new();
        for (select, bytes) in selects.into_iter().zip(seen.chunks(idle.len())) {
            let bytes = bytes.to_vec();
            answers.push(IdAnswer { select, bytes });
        }
        Ok(answers)
    }
}

impl Link for FtdiLink {
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        // Timed by the chip: boards that gate their supply with RST lose it in a long pulse.
        self.engine.set(Signal::Rst, Level::Low)?;
        self.engine.idle_clocks(low);
        self.engine.set(Signal::Rst, Level::High)
    }

    fn delay(&mut self, time: Duration) -> Result<(), LinkError> {
        if !self.engine.is_settled() && time <= LONGEST_CLOCKED_DELAY {
            self.engine.idle_clocks(time);
        } else {
            self.flush()?;
            self.engine.sleep(time);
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
            self.begin_data(chips)?;
        }
        let piece_bytes = self.piece_bytes();
        let mut done = 0;
        for piece in data.chunks(piece_bytes) {
            self.write_words(true, piece)?;
            done += piece.len();
            if piece.len() == piece_bytes {
                self.engine.send()?;
            }
            if sent(done).is_break() {
                break;
            }
        }
        self.set_selects(chips, Level::High)
    }

    fn read(&mut self, read: Read, received: Transferred<'_>) -> Result<Vec<u8>, LinkError> {
        let select = select_of(read.chip);
        self.engine.set_clock(self.read_hz);
        if let Some(command) = read.command {
            self.begin_command(read.chip, command)?;
        }
        let stays_selected = read.command.is_some() && !read.cs_per_byte;
        let level = Level::from(!stays_selected);
        self.engine.set_with_sda(select, level, Sda::Released);
        self.engine
            .set_with_sda(Signal::Dc, Level::High, Sda::Released);
        let answer = self.gather(read.count, received, |link, count| {
            link.queue_answer(read, count);
        })?;
        self.deselect_after_read(select)?;
        self.engine.set_clock(self.write_hz);
        self.engine.set(Signal::Dc, Level::High)?;
        Ok(answer)
    }

    fn ask_flash(
        &mut self,
        request: &[u8],
        count: usize,
        received: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        self.engine.set_clock(self.read_hz);
        self.engine.set(Signal::Cs1, Level::Low)?;
        self.engine.write_bytes(request)?;
        self.engine.set_sda(Sda::Released);
        let answer = self.gather(count, received, |link, count| link.engine.read_bytes(count))?;
        self.deselect_after_read(Signal::Cs1)?;
        self.engine.set_clock(self.write_hz);
        Ok(answer)
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        Ok(self.engine.sample_busy(&[])?[0])
    }

    fn busy_reaches(&mut self, level: Level) -> Result<bool, LinkError> {
        let gaps = BUSY_BURST_US.map(Duration::from_micros);
        Ok(self.engine.sample_busy(&gaps)?.contains(&level))
    }

    fn flush(&mut self) -> Result<(), LinkError> {
        if !self.engine.is_settled() {
            // A finished USB write is not yet on the wires, but an answer comes after all before it.
            self.busy_level()?;
        }
        Ok(())
    }

    fn switches_supply(&self) -> bool {
        self.engine.has(Signal::Pwr)
    }

    /// The pins keep their levels: leaving MPSSE mode would let them float, and wake the panel.
    fn finish(&mut self) -> Result<(), LinkError> {
        if self.switches_supply() {
            self.delay(SUPPLY_SETTLE)?;
            for signal in Signal::SHUTDOWN_ORDER {
                self.engine.set(signal, Level::Low)?;
            }
        }
        self.flush()
    }

    fn now(&mut self) -> Duration {
        self.engine.now()
    }

    fn write_hz(&self) -> u32 {
        engine::real_hz(self.write_hz)
    }
}
