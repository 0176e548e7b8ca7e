//! The panel's bus on a port that moves only whole bytes.

use std::time::Duration;

use super::byte_port::{BytePort, Purpose};
use super::error::{LinkError, LinkErrorKind};
use super::flash_guard::{AsksForIds, ID_QUERY, IdAnswer};
use super::interface::{Link, Read, SUPPLY_SETTLE, Transferred, unwatched};
use super::nine_bit;
use super::pins::Signal;
use crate::bus::{Bus, Chips, Level};

/// Sent during a read. It is what an undriven line gives, and so what the guard allows for.
const IDLE_BYTE: u8 = 0xFF;
const BUSY_WINDOW: Duration = Duration::from_millis(2);
const BUSY_STEP: Duration = Duration::from_micros(500);
/// Some driver boards cut the supply while RST is low. This lets it return after a long reset.
const AFTER_LONG_RESET: Duration = Duration::from_millis(20);

/// A link that frames commands and reads for a [`BytePort`].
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
        let result = match self.port.select(chips, purpose) {
            Ok(()) => transfer(self),
            Err(error) => Err(error),
        };
        let deselected = self.port.deselect();
        let value = result?;
        deselected?;
        Ok(value)
    }

    /// Returns the answer, which is empty for a write.
    fn shift(&mut self, purpose: Purpose, bytes: &[u8]) -> Result<Vec<u8>, LinkError> {
        if purpose == Purpose::Write {
            self.port.write(bytes)?;
            return Ok(Vec::new());
        }
        self.port.exchange(bytes)
    }

    fn shift_bytes(
        &mut self,
        purpose: Purpose,
        data: &[u8],
        through: Transferred<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        let mut answer = Vec::new();
        let mut done = 0;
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
        let mut words = Vec::new();
        if let Some(command) = command {
            words.push((false, command));
        }
        let command_words = words.len();
        words.extend(data.iter().map(|byte| (true, *byte)));
        let mut answer = Vec::new();
        let mut done = 0;
        for piece in words.chunks(self.port.piece_bytes() / 9 * 8) {
            let (packed, _) = nine_bit::pack(piece.iter().copied());
            answer.extend(nine_bit::unpack(&self.shift(purpose, &packed)?));
            done += piece.len();
            if through(done - command_words).is_break() {
                break;
            }
        }
        Ok(answer.into_iter().skip(command_words).collect())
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
        let is_data = command.is_none();
        self.port.set(Signal::Dc, Level::from(is_data))?;
        self.selected(chips, purpose, |link| {
            if link.bus == Bus::ThreeWire {
                return link.shift_words(purpose, command, data, through);
            }
            if let Some(command) = command {
                link.port.write(&[command])?;
            }
            if !data.is_empty() {
                link.port.set(Signal::Dc, Level::High)?;
            }
            link.shift_bytes(purpose, data, through)
        })
    }

    fn reaches(&self, chips: Chips) -> bool {
        let selects = Signal::selects(chips);
        selects.iter().any(|select| self.port.has(*select))
    }

    fn ask_for_ids(&mut self) -> Result<Vec<IdAnswer>, LinkError> {
        self.port.set(Signal::Dc, Level::High)?;
        let mut answers = Vec::new();
        for (chip, select) in [(Chips::First, Signal::Cs), (Chips::Second, Signal::Cs1)] {
            if !self.port.has(select) {
                continue;
            }
            match self.selected(chip, Purpose::Flash, |link| link.port.exchange(&ID_QUERY)) {
                Ok(seen) => {
                    let bytes = seen[1..].to_vec();
                    answers.push(IdAnswer { select, bytes });
                }
                // A port with no data-in pin can drive a panel all the same.
                Err(error) if error.kind == LinkErrorKind::Unsupported => {}
                Err(error) => return Err(error),
            }
        }
        Ok(answers)
    }
}

impl<Port: BytePort> AsksForIds for ByteLink<Port> {
    /// The questions take too long for a short pulse, so they get a reset of their own.
    fn reset_and_ask(&mut self, low: Duration) -> Result<Vec<IdAnswer>, LinkError> {
        self.port.set(Signal::Rst, Level::Low)?;
        let answers = self.ask_for_ids();
        self.port.set(Signal::Rst, Level::High)?;
        let answers = answers?;
        self.delay(AFTER_LONG_RESET)?;
        self.port.pulse_reset(low)?;
        Ok(answers)
    }
}

impl<Port: BytePort> Link for ByteLink<Port> {
    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        self.port.pulse_reset(low)
    }

    fn delay(&mut self, time: Duration) -> Result<(), LinkError> {
        self.port.flush()?;
        self.port.sleep(time)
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
        if self.bus == Bus::FourWire {
            // CS rises in between, which makes a panel strapped for 3-wire drop the command.
            self.frame(chips, Purpose::Write, Some(command), &[], &mut unwatched)?;
            self.frame(chips, Purpose::Write, None, data, sent)?;
        } else {
            self.frame(chips, Purpose::Write, Some(command), data, sent)?;
        }
        self.port.command_ended()
    }

    fn read(&mut self, read: Read, received: Transferred<'_>) -> Result<Vec<u8>, LinkError> {
        let chip = read.chip;
        let idle = vec![IDLE_BYTE; read.count];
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
            self.port.sleep(BUSY_STEP)?;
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
            self.port.cut_supply()?;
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
