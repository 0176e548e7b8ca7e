//! Driving the claimed lines and the SPI device.

use std::io;
use std::time::Duration;

use super::claim::Pin;
use super::{Kernel, Selector, Transfer};
use crate::bus::{Bus, Chips, Level};
use crate::link::byte_bus::{BytePort, Latch, Purpose};
use crate::link::pins::{Signal, Wiring};
use crate::link::{LinkError, LinkErrorKind, Setup};

/// The kernel rounds a transfer up to its DMA alignment, at most this, before checking its size.
const ALIGNMENT: usize = 128;
/// Above what the kernel queues. It ends the loop on a line that never stops moving.
const MOST_EDGES: usize = 1024;
const READ_HINT: &str =
    "wire SDA to MISO, and through 1 kOhm to MOSI; then add ,read=miso to --adapter";

pub struct Port<K> {
    kernel: K,
    wiring: Wiring<Pin>,
    name: String,
    reads_on_miso: bool,
    bus: Bus,
    write_hz: u32,
    read_hz: u32,
    /// The clock of the frame that is under way.
    hz: u32,
    one_data_line: bool,
    selected: Option<Chips>,
    latch: Latch,
}

impl<K: Kernel> Port<K> {
    pub fn new(kernel: K, wiring: Wiring<Pin>, selector: &Selector, setup: &Setup) -> Self {
        Self {
            kernel,
            wiring,
            name: selector.to_string(),
            reads_on_miso: selector.reads_on_miso,
            bus: setup.bus,
            write_hz: setup.write_hz,
            read_hz: setup.read_hz,
            hz: setup.write_hz,
            one_data_line: false,
            selected: None,
            latch: Latch::default(),
        }
    }

    fn failed(&self, error: io::Error) -> LinkError {
        LinkError::new(
            LinkErrorKind::Lost,
            format!("{} failed: {error}", self.name),
            "the kernel's log may say why; a --clock that its driver cannot make is one cause",
        )
    }

    fn transfer(
        &mut self,
        send: Option<&[u8]>,
        receive: Option<&mut [u8]>,
    ) -> Result<(), LinkError> {
        let transfer = Transfer {
            send,
            receive,
            hz: self.hz,
            keep_selected: self.wiring.cs == Pin::Spi && self.selected.is_some(),
        };
        self.kernel
            .transfer(transfer)
            .map_err(|error| self.failed(error))
    }

    /// Without a resistor MOSI would fight the panel, so there is no falling back to driving it.
    fn use_one_data_line(&mut self, wanted: bool) -> Result<(), LinkError> {
        if wanted && self.bus == Bus::ThreeWire {
            return Err(LinkError::unsupported(
                "the panel cannot be read through MOSI on the 3-wire bus, since spidev cannot turn it round within a byte",
                READ_HINT,
            ));
        }
        if wanted != self.one_data_line {
            self.kernel.set_mode(wanted).map_err(|error| match wanted {
                true => LinkError::unsupported(
                    format!("the panel cannot be read through MOSI: this board's SPI driver refuses that mode ({error})"),
                    READ_HINT,
                ),
                false => self.failed(error),
            })?;
            self.one_data_line = wanted;
        }
        Ok(())
    }

    /// An edge shows that the line has had both levels.
    fn take_edges(&mut self) -> Result<(), LinkError> {
        for _ in 0..MOST_EDGES {
            let edge = self.kernel.take_edge();
            let Some(level) = edge.map_err(|error| self.failed(error))? else {
                break;
            };
            self.latch.record(level);
            self.latch.record(level.opposite());
        }
        Ok(())
    }

    fn clear_latch(&mut self) -> Result<(), LinkError> {
        self.take_edges()?;
        self.latch = Latch::default();
        Ok(())
    }
}

impl<K: Kernel> BytePort for Port<K> {
    fn has(&self, signal: Signal) -> bool {
        self.wiring.pin(signal).is_some()
    }

    fn set(&mut self, signal: Signal, high: bool) -> Result<(), LinkError> {
        let line = self.wiring.pin(signal).and_then(Pin::line);
        line.map_or(Ok(()), |line| self.kernel.set_line(line, high))
            .map_err(|error| self.failed(error))
    }

    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        self.set(Signal::Rst, false)?;
        self.kernel.sleep(low);
        self.set(Signal::Rst, true)?;
        self.clear_latch()
    }

    fn select(&mut self, chips: Chips, purpose: Purpose) -> Result<(), LinkError> {
        self.use_one_data_line(purpose == Purpose::Read && !self.reads_on_miso)?;
        self.hz = match purpose {
            Purpose::Write => self.write_hz,
            Purpose::Read | Purpose::Flash => self.read_hz,
        };
        self.selected = Some(chips);
        Signal::selects(chips).try_for_each(|select| self.set(select, false))
    }

    fn deselect(&mut self) -> Result<(), LinkError> {
        match self.selected.take() {
            None => Ok(()),
            // An empty transfer ends the kernel's selection.
            Some(_) if self.wiring.cs == Pin::Spi => self.transfer(None, None),
            Some(chips) => Signal::selects(chips).try_for_each(|select| self.set(select, true)),
        }
    }

    /// A quarter of a second at most, so that a slow clock still shows progress and can be stopped.
    fn piece_bytes(&self) -> usize {
        let buffer = self.kernel.buffer_bytes() / ALIGNMENT * ALIGNMENT;
        buffer.min(self.hz as usize / 32).max(9)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        self.transfer(Some(bytes), None)
    }

    fn exchange(&mut self, bytes: &[u8]) -> Result<Vec<u8>, LinkError> {
        let mut answer = vec![0; bytes.len()];
        self.transfer((!self.one_data_line).then_some(bytes), Some(&mut answer))?;
        Ok(answer)
    }

    fn command_begins(&mut self) -> Result<(), LinkError> {
        self.clear_latch()
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        let line = self.wiring.busy.line().unwrap_or_default();
        let level = (self.kernel.level(line)).map_err(|error| self.failed(error))?;
        self.latch.record(level);
        self.take_edges()?;
        Ok(level)
    }

    fn latch(&self) -> Latch {
        self.latch
    }

    fn flush(&mut self) -> Result<(), LinkError> {
        Ok(())
    }

    fn sleep(&mut self, time: Duration) {
        self.kernel.sleep(time);
    }

    fn now(&self) -> Duration {
        self.kernel.now()
    }

    fn write_hz(&self) -> u32 {
        self.write_hz
    }
}
