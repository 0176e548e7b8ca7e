//! Driving the claimed lines and the SPI device.

use std::io::{self, ErrorKind};
use std::time::Duration;

use super::kernel::{Kernel, Sensing, Transfer};
use super::pin::Pin;
use super::selector::Selector;
use crate::bus::{Bus, Chips, Level};
use crate::link::byte_port::{BytePort, Latch, Purpose};
use crate::link::pins::Signal;
use crate::link::{LinkError, LinkErrorKind, Setup, Wiring};

/// The kernel rounds a transfer up to its DMA alignment, at most this, before checking its size.
const ALIGNMENT: usize = 128;
/// Above what the kernel queues. It ends the loop on a line that never stops moving.
const MOST_EDGES: usize = 1024;
/// Without edges, BUSY is looked at this often at the start of a delay.
const POLL_STEP: Duration = Duration::from_micros(250);
/// A pulse that a command causes has begun by then.
const POLL_SPAN: Duration = Duration::from_millis(10);
const READ_HINT: &str =
    "wire SDA to MISO, and through 1 kOhm to MOSI; then add ,read=miso to --adapter";

/// An open SPI device and its requested lines.
pub struct Port<K> {
    kernel: K,
    wiring: Wiring<Pin>,
    sensing: Sensing,
    selector: Selector,
    setup: Setup,
    /// The clock of the frame that is under way.
    hz: u32,
    one_data_line: bool,
    selected: Option<Chips>,
    /// Kept so that a read of one byte a frame does not pay a system call for it each time.
    dc: Level,
    latch: Latch,
}

impl<K: Kernel> Port<K> {
    pub fn new(
        kernel: K,
        wiring: Wiring<Pin>,
        sensing: Sensing,
        selector: &Selector,
        setup: &Setup,
    ) -> Self {
        Self {
            kernel,
            wiring,
            sensing,
            selector: selector.clone(),
            setup: setup.clone(),
            hz: setup.write_hz,
            one_data_line: false,
            selected: None,
            dc: Level::High,
            latch: Latch::default(),
        }
    }

    fn failed(&self, error: io::Error) -> LinkError {
        LinkError::new(
            LinkErrorKind::Lost,
            format!("{} failed: {error}", self.selector),
            "the kernel's log may say why; a --clock that its driver cannot make is one cause",
        )
    }

    fn transfer(&mut self, send: Option<&[u8]>, receive: Option<&mut [u8]>) -> io::Result<()> {
        self.kernel.transfer(Transfer {
            send,
            receive,
            hz: self.hz,
            keep_selected: self.wiring.cs == Pin::Spi && self.selected.is_some(),
        })
    }

    /// An empty transfer moves only the kernel's own select, to match `self.selected`.
    fn update_kernel_select(&mut self) -> Result<(), LinkError> {
        let result = self.transfer(None, None);
        result.map_err(|error| self.failed(error))
    }

    /// Without a resistor MOSI would fight the panel, so there is no falling back to driving it.
    fn turn_mosi_round(&mut self) -> Result<(), LinkError> {
        if self.setup.bus == Bus::ThreeWire {
            return Err(LinkError::unsupported(
                "the panel cannot be read through MOSI on the 3-wire bus, since spidev cannot turn it round within a byte",
                READ_HINT,
            ));
        }
        if !self.one_data_line {
            self.kernel.set_mode(true).map_err(|error| {
                LinkError::unsupported(
                    format!("the panel cannot be read through MOSI: this board's SPI driver refuses that mode ({error})"),
                    READ_HINT,
                )
            })?;
            self.one_data_line = true;
        }
        Ok(())
    }

    fn drive_mosi(&mut self) -> Result<(), LinkError> {
        if self.one_data_line {
            let result = self.kernel.set_mode(false);
            result.map_err(|error| self.failed(error))?;
            self.one_data_line = false;
        }
        Ok(())
    }

    fn set_selects(&mut self, chips: Chips, level: Level) -> Result<(), LinkError> {
        for select in Signal::selects(chips) {
            self.set(*select, level)?;
        }
        Ok(())
    }

    fn busy_line(&self) -> u32 {
        // Only CS can be without a line.
        self.wiring.busy.line().unwrap_or_default()
    }

    /// An edge shows that the line has had both levels.
    fn take_edges(&mut self) -> Result<(), LinkError> {
        if self.sensing == Sensing::Polled {
            return Ok(());
        }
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

    /// Does what edges would, as far as a look can.
    fn poll_busy(&mut self) -> Result<(), LinkError> {
        if self.sensing == Sensing::Polled {
            self.busy_level()?;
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

    fn set(&mut self, signal: Signal, level: Level) -> Result<(), LinkError> {
        let Some(Pin::Line(line)) = self.wiring.pin(signal) else {
            return Ok(());
        };
        if signal == Signal::Dc && level == self.dc {
            return Ok(());
        }
        let result = self.kernel.set_line(line, level);
        result.map_err(|error| self.failed(error))?;
        if signal == Signal::Dc {
            self.dc = level;
        }
        Ok(())
    }

    fn pulse_reset(&mut self, low: Duration) -> Result<(), LinkError> {
        self.set(Signal::Rst, Level::Low)?;
        self.kernel.sleep(low);
        self.set(Signal::Rst, Level::High)?;
        self.clear_latch()
    }

    fn cut_supply(&mut self) -> Result<(), LinkError> {
        for signal in Signal::SHUTDOWN_ORDER {
            self.set(signal, Level::Low)?;
        }
        // The kernel's select stays low after the run. A panel that still had its supply would then
        // obey other devices' traffic, and a default PWR pin may well lead nowhere.
        let pwr_is_named = self.setup.pins.name(Signal::Pwr).is_some();
        if self.wiring.cs == Pin::Spi && pwr_is_named {
            self.selected = Some(Chips::First);
            self.update_kernel_select()?;
        }
        let result = self.kernel.pull_all_down(self.busy_line());
        result.map_err(|error| self.failed(error))
    }

    fn select(&mut self, chips: Chips, purpose: Purpose) -> Result<(), LinkError> {
        if purpose == Purpose::Read && !self.selector.reads_on_miso {
            self.turn_mosi_round()?;
        } else {
            self.drive_mosi()?;
        }
        self.hz = match purpose {
            Purpose::Write => self.setup.write_hz,
            Purpose::Read | Purpose::Flash => self.setup.read_hz,
        };
        self.selected = Some(chips);
        self.set_selects(chips, Level::Low)
    }

    fn deselect(&mut self) -> Result<(), LinkError> {
        match self.selected.take() {
            None => Ok(()),
            Some(_) if self.wiring.cs == Pin::Spi => self.update_kernel_select(),
            Some(chips) => self.set_selects(chips, Level::High),
        }
    }

    /// A quarter of a second at most, so that a slow clock still shows progress and can be stopped.
    fn piece_bytes(&self) -> usize {
        let buffer = self.kernel.buffer_bytes() / ALIGNMENT * ALIGNMENT;
        let quarter_second = self.hz as usize / 8 / 4;
        buffer.min(quarter_second).max(9)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        let result = self.transfer(Some(bytes), None);
        result.map_err(|error| self.failed(error))?;
        // A pulse may begin with the last bit, and a loaded system may pause before the next call.
        self.poll_busy()
    }

    fn exchange(&mut self, bytes: &[u8]) -> Result<Vec<u8>, LinkError> {
        let send = if self.one_data_line {
            None
        } else {
            Some(bytes)
        };
        let mut answer = vec![0; bytes.len()];
        match self.transfer(send, Some(&mut answer)) {
            Ok(()) => Ok(answer),
            // The kernel says so for a controller that has no MISO, or is only half duplex.
            Err(error) if error.kind() == ErrorKind::InvalidInput => Err(LinkError::unsupported(
                format!("{} refuses to receive: {error}", self.selector),
                "its SPI controller may have no data-in pin; pushing a picture needs none",
            )),
            Err(error) => Err(self.failed(error)),
        }
    }

    fn command_begins(&mut self) -> Result<(), LinkError> {
        self.clear_latch()
    }

    fn command_ended(&mut self) -> Result<(), LinkError> {
        self.poll_busy()
    }

    fn busy_level(&mut self) -> Result<Level, LinkError> {
        let level = self.kernel.level(self.busy_line());
        let level = level.map_err(|error| self.failed(error))?;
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

    fn sleep(&mut self, time: Duration) -> Result<(), LinkError> {
        let start = self.now();
        if self.sensing == Sensing::Polled {
            while self.now() - start + POLL_STEP < time.min(POLL_SPAN) {
                self.busy_level()?;
                self.kernel.sleep(POLL_STEP);
            }
        }
        let spent = self.now() - start;
        self.kernel.sleep(time.saturating_sub(spent));
        Ok(())
    }

    fn now(&self) -> Duration {
        self.kernel.now()
    }

    fn write_hz(&self) -> u32 {
        self.setup.write_hz
    }
}
