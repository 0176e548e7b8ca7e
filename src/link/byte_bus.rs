//! The panel's bus on an SPI unit that moves only whole bytes, beside some general-purpose pins.

use std::time::Duration;

use super::pins::Signal;
use super::{Link, LinkError, Read, SUPPLY_SETTLE, Transferred, nine_bit, unwatched};
use crate::bus::{Bus, Chips, Level};

/// Sent during a read. It is what an undriven line gives, and so what the guard allows for.
const IDLE_BYTE: u8 = 0xFF;
const BUSY_WINDOW: Duration = Duration::from_millis(2);
const BUSY_STEP: Duration = Duration::from_micros(500);

/// What chips are selected for, which decides the clock and where an answer comes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Write,
    /// The answer comes on the panel's one data line.
    Read,
    /// The answer comes on the data-in pin.
    Flash,
}

/// The levels that BUSY has had.
#[derive(Clone, Copy, Debug, Default)]
pub struct Latch([bool; 2]);

impl Latch {
    pub fn record(&mut self, level: Level) {
        self.0[level as usize] = true;
    }

    pub fn holds(self, level: Level) -> bool {
        self.0[level as usize]
    }
}

/// Calls take effect in order, but may be queued until one needs an answer.
pub trait BytePort {
    fn has(&self, signal: Signal) -> bool;
    /// Moves D/C or PWR, if it is connected.
    fn set(&mut self, signal: Signal, high: bool) -> Result<(), LinkError>;
    /// Ends by clearing the latch.
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError>;

    /// The chips stay selected over any number of transfers.
    fn select(&mut self, chips: Chips, purpose: Purpose) -> Result<(), LinkError>;
    fn deselect(&mut self) -> Result<(), LinkError>;
    /// The most that `write` and `exchange` take at once; at least 9.
    fn piece_bytes(&self) -> usize;
    fn write(&mut self, bytes: &[u8]) -> Result<(), LinkError>;
    /// Returns as many bytes as it is given.
    fn exchange(&mut self, bytes: &[u8]) -> Result<Vec<u8>, LinkError>;

    /// Clears the latch as of the next transfer.
    fn command_begins(&mut self) -> Result<(), LinkError>;
    /// The moment at which a pulse on BUSY is most likely to start.
    fn command_ended(&mut self) {}
    /// Also brings the latch up to date.
    fn busy_level(&mut self) -> Result<Level, LinkError>;
    fn latch(&self) -> Latch;

    fn flush(&mut self) -> Result<(), LinkError>;
    fn sleep(&mut self, time: Duration);
    fn now(&self) -> Duration;
    fn write_hz(&self) -> u32;
}

pub struct ByteLink<Port> {
    port: Port,
    bus: Bus,
}

impl<Port: BytePort> ByteLink<Port> {
    /// Takes a port whose outputs are all high.
    pub fn new(port: Port, bus: Bus) -> Result<Self, LinkError> {
        let mut link = Self { port, bus };
        if link.port.has(Signal::Pwr) {
            link.delay(SUPPLY_SETTLE)?;
        }
        Ok(link)
    }

    /// Deselects after a failure too, so that whatever follows starts on a word's first bit.
    fn selected<T>(
        &mut self,
        chips: Chips,
        purpose: Purpose,
        transfer: impl FnOnce(&mut Self) -> Result<T, LinkError>,
    ) -> Result<T, LinkError> {
        let result = self
            .port
            .select(chips, purpose)
            .and_then(|()| transfer(self));
        let deselected = self.port.deselect();
        result.and_then(|value| deselected.map(|()| value))
    }

    fn shift(&mut self, purpose: Purpose, bytes: &[u8]) -> Result<Vec<u8>, LinkError> {
        match purpose {
            Purpose::Write => self.port.write(bytes).map(|()| Vec::new()),
            Purpose::Read | Purpose::Flash => self.port.exchange(bytes),
        }
    }

    fn shift_bytes(
        &mut self,
        purpose: Purpose,
        data: &[u8],
        through: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        let (mut answer, mut done) = (Vec::new(), 0);
        for piece in data.chunks(self.port.piece_bytes()) {
            answer.extend(self.shift(purpose, piece)?);
            done += piece.len();
            if through(done).is_break() {
                break;
            }
        }
        Ok(answer)
    }

    /// Pieces hold a multiple of eight words, so only the last is padded. The padding is less than
    /// a word, which the controller drops when CS rises, and is zeros, so it starts no answer.
    fn shift_words(
        &mut self,
        purpose: Purpose,
        command: Option<u8>,
        data: &[u8],
        through: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        let lead = usize::from(command.is_some());
        let words: Vec<(bool, u8)> = (command.iter().map(|command| (false, *command)))
            .chain(data.iter().map(|byte| (true, *byte)))
            .collect();
        let (mut answer, mut done) = (Vec::new(), 0);
        for piece in words.chunks(self.port.piece_bytes() / 9 * 8) {
            let (packed, _) = nine_bit::pack(piece.iter().copied());
            answer.extend(nine_bit::unpack(&self.shift(purpose, &packed)?));
            done += piece.len();
            if through(done - lead).is_break() {
                break;
            }
        }
        Ok(answer.into_iter().skip(lead).collect())
    }

    /// Everything from CS falling until it rises.
    fn frame(
        &mut self,
        chips: Chips,
        purpose: Purpose,
        command: Option<u8>,
        data: &[u8],
        through: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        if command.is_none() && data.is_empty() {
            return Ok(Vec::new());
        }
        self.port.set(Signal::Dc, command.is_none())?;
        self.selected(chips, purpose, |link| {
            if link.bus == Bus::ThreeWire {
                return link.shift_words(purpose, command, data, through);
            }
            if let Some(command) = command {
                link.port.write(&[command])?;
            }
            if !data.is_empty() {
                link.port.set(Signal::Dc, true)?;
            }
            link.shift_bytes(purpose, data, through)
        })
    }

    fn reaches(&self, chips: Chips) -> bool {
        Signal::selects(chips).any(|select| self.port.has(select))
    }
}

impl<Port: BytePort> Link for ByteLink<Port> {
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        self.port.pulse_reset(low)
    }

    fn delay(&mut self, time: Duration) -> Result<(), LinkError> {
        self.port.flush()?;
        self.port.sleep(time);
        Ok(())
    }

    fn command(
        &mut self,
        chips: Chips,
        command: u8,
        data: &[u8],
        sent: Transferred<'_>,
    ) -> Result<(), LinkError> {
        if !self.reaches(chips) {
            return Ok(());
        }
        self.port.command_begins()?;
        let mut command = Some(command);
        if self.bus == Bus::FourWire {
            // CS rises in between, which makes a panel strapped for 3-wire drop the command.
            self.frame(chips, Purpose::Write, command.take(), &[], &mut unwatched)?;
        }
        self.frame(chips, Purpose::Write, command, data, sent)?;
        self.port.command_ended();
        Ok(())
    }

    fn read(&mut self, read: Read, received: Transferred<'_>) -> Result<Vec<u8>, LinkError> {
        let (chip, idle) = (read.chip, vec![IDLE_BYTE; read.count]);
        if !self.reaches(chip) {
            return Ok(idle);
        }
        if read.command.is_some() {
            self.port.command_begins()?;
        }
        if !read.cs_per_byte {
            return self.frame(chip, Purpose::Read, read.command, &idle, received);
        }
        self.frame(chip, Purpose::Read, read.command, &[], &mut unwatched)?;
        let mut answer = Vec::with_capacity(read.count);
        for byte in idle.chunks(1) {
            answer.extend(self.frame(chip, Purpose::Read, None, byte, &mut unwatched)?);
            if received(answer.len()).is_break() {
                break;
            }
        }
        Ok(answer)
    }

    fn ask_flash(
        &mut self,
        request: &[u8],
        count: usize,
        received: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        if !self.reaches(Chips::Second) {
            return Err(LinkError::unsupported(
                "the flash cannot be selected: cs1 has no pin",
                "give it one in --pins; on a Raspberry Pi, also set dtoverlay=spi0-0cs",
            ));
        }
        self.selected(Chips::Second, Purpose::Flash, |link| {
            link.shift_bytes(Purpose::Write, request, &mut unwatched)?;
            link.shift_bytes(Purpose::Flash, &vec![IDLE_BYTE; count], received)
        })
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        self.port.busy_level()
    }

    fn busy_reaches(&mut self, level: Level) -> Result<bool, LinkError> {
        self.port.busy_level()?;
        let end = self.port.now() + BUSY_WINDOW;
        while !self.port.latch().holds(level) && self.port.now() < end {
            self.port.sleep(BUSY_STEP);
            self.port.busy_level()?;
        }
        Ok(self.port.latch().holds(level))
    }

    fn flush(&mut self) -> Result<(), LinkError> {
        self.port.flush()
    }

    fn switches_supply(&self) -> bool {
        self.port.has(Signal::Pwr)
    }

    fn finish(&mut self) -> Result<(), LinkError> {
        if self.port.has(Signal::Pwr) {
            self.delay(SUPPLY_SETTLE)?;
            self.port.set(Signal::Pwr, false)?;
        }
        self.port.flush()
    }

    fn now(&mut self) -> Duration {
        self.port.now()
    }

    fn write_hz(&self) -> u32 {
        self.port.write_hz()
    }
}
