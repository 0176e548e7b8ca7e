//! The one point that all traffic passes. It holds the guard, and writes the trace.

use std::fmt;
use std::io::Write;
use std::rc::Rc;
use std::time::Duration;

use super::booster::Boosters;
use super::error::PanelError;
use crate::bus::{Chips, Level};
use crate::document::Flaw;
use crate::document::hex::{self, Byte};
use crate::link::{Link, LinkError, Read, Transferred, unwatched};
use crate::profile::Controller;
use crate::profile::controller::Flash;

/// Before and after the flash is selected, as OpenEPaperLink waits.
const FLASH_GATE_PAUSE: Duration = Duration::from_millis(1);

/// A link that lets nothing irreversible through.
pub struct Wire<'a> {
    /// Private, so that nothing can get round the guard.
    link: Box<dyn Link>,
    pub controller: Rc<Controller>,
    trace: Option<&'a mut dyn Write>,
    pub last_command: u8,
    pub boosters: Boosters,
}

impl<'a> Wire<'a> {
    pub fn new(
        link: Box<dyn Link>,
        controller: Rc<Controller>,
        trace: Option<&'a mut dyn Write>,
    ) -> Self {
        Self {
            link,
            controller,
            trace,
            last_command: 0,
            boosters: Boosters::default(),
        }
    }

    /// The sink reports its own failure: a full disk must not cut a sequence short.
    pub fn trace(&mut self, event: fmt::Arguments<'_>) {
        if let Some(sink) = &mut self.trace {
            let _ = writeln!(sink, "{event}");
        }
    }

    fn trace_bytes(&mut self, chips: Chips, command: u8, data: &[u8]) {
        if self.trace.is_some() {
            let gap = if data.is_empty() { "" } else { " " };
            self.trace(format_args!(
                "{chips} {command:02x}{gap}{}",
                hex::compact(data)
            ));
        }
    }

    fn permit(&self, chips: Chips, command: u8, data: &[u8]) -> Result<(), PanelError> {
        if chips != Chips::First && self.controller.flash.is_some() {
            return Err(refused_for_flash(command));
        }
        self.controller
            .permit(command, data)
            .map_err(PanelError::Refused)
    }

    pub fn send(
        &mut self,
        chips: Chips,
        command: u8,
        data: &[u8],
        sent: Transferred<'_>,
    ) -> Result<(), PanelError> {
        self.permit(chips, command, data)?;
        self.last_command = command;
        self.boosters
            .note(&self.controller.booster, chips, command, data);
        self.transmit(chips, command, data, sent)
    }

    fn transmit(
        &mut self,
        chips: Chips,
        command: u8,
        data: &[u8],
        sent: Transferred<'_>,
    ) -> Result<(), PanelError> {
        let mut done = 0;
        let result = self.link.command(chips, command, data, &mut |count| {
            done = count;
            sent(count)
        });
        self.trace_bytes(chips, command, &data[..done]);
        Ok(result?)
    }

    /// A command whose answer follows, or a poll. The trace shows it only where `read` does not.
    pub fn ask(&mut self, chip: Chips, command: u8, traced: bool) -> Result<(), PanelError> {
        // Where nothing answers, the floating line is taken for data: all ones.
        self.permit(chip, command, &[0xFF])?;
        self.boosters
            .note(&self.controller.booster, chip, command, &[]);
        if traced {
            self.trace_bytes(chip, command, &[]);
        }
        Ok(self.link.command(chip, command, &[], &mut unwatched)?)
    }

    /// Reads the answer to `command`, which is sent first unless `read` says that it has been.
    pub fn read(
        &mut self,
        command: u8,
        read: Read,
        received: Transferred<'_>,
    ) -> Result<Vec<u8>, PanelError> {
        if let Some(command) = read.command {
            self.permit(read.chip, command, &[0xFF])?;
            if read.chip != Chips::First {
                self.trace_bytes(read.chip, command, &[]);
            }
        }
        let answer = self.link.read(read, received)?;
        self.trace(format_args!("read {command:02x} {}", answer.len()));
        Ok(answer)
    }

    /// The only way to the flash: it opens the gate, lets one read-only opcode through, and closes it.
    pub fn ask_flash(
        &mut self,
        flash: &Flash,
        opcode: u8,
        address: &[u8],
        count: usize,
        received: Transferred<'_>,
    ) -> Result<Vec<u8>, PanelError> {
        if !flash.allowed.contains(&Byte(opcode)) {
            return Err(refused_for_flash(opcode));
        }
        let quietly = &mut unwatched;
        self.transmit(Chips::First, flash.gate.0, &[1], quietly)?;
        self.link.delay(FLASH_GATE_PAUSE)?;
        self.trace_bytes(Chips::Second, opcode, address);
        let answer = self
            .link
            .ask_flash(&[&[opcode], address].concat(), count, received);
        if count > 0 {
            self.trace(format_args!("read {opcode:02x} {count}"));
        }
        self.link.delay(FLASH_GATE_PAUSE)?;
        self.transmit(Chips::First, flash.gate.0, &[0], quietly)?;
        Ok(answer?)
    }

    pub fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        self.trace(format_args!("reset"));
        self.boosters = Boosters::default();
        self.link.pulse_reset(low)
    }

    pub fn delay(&mut self, time: Duration) -> Result<(), LinkError> {
        self.link.delay(time)
    }

    pub fn busy_level(&mut self) -> Result<Level, LinkError> {
        self.link.busy_level()
    }

    pub fn busy_reaches(&mut self, level: Level) -> Result<bool, LinkError> {
        self.link.busy_reaches(level)
    }

    pub fn flush(&mut self) -> Result<(), LinkError> {
        self.link.flush()
    }

    pub fn switches_supply(&self) -> bool {
        self.link.switches_supply()
    }

    pub fn finish(&mut self) -> Result<(), LinkError> {
        self.link.finish()
    }

    pub fn now(&mut self) -> Duration {
        self.link.now()
    }
}

fn refused_for_flash(opcode: u8) -> PanelError {
    let message = format!(
        "opcode {opcode:02X} is forbidden on the second chip select: it leads to the waveform flash"
    );
    PanelError::Refused(Flaw::harmful(message, "epd only ever reads the flash"))
}
