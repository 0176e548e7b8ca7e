//! The system calls themselves, through the `spidev` and `gpiocdev` crates.

use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use gpiocdev::line::{Bias, EdgeDetection, EdgeKind, Value};
use gpiocdev::{Chip, Request};
use spidev::{SpiModeFlags, Spidev, SpidevOptions, SpidevTransfer};

use super::{GpioChip, Kernel, Transfer};
use crate::bus::Level;

const BUFFER_PARAMETER: &str = "/sys/module/spidev/parameters/bufsiz";
const USUAL_BUFFER_BYTES: usize = 4096;

pub struct Linux {
    spi: Option<Spidev>,
    lines: Option<Request>,
    buffer_bytes: usize,
    opened: Instant,
}

impl Linux {
    pub fn new() -> Self {
        let parameter = fs::read_to_string(BUFFER_PARAMETER).unwrap_or_default();
        Self {
            spi: None,
            lines: None,
            buffer_bytes: parameter.trim().parse().unwrap_or(USUAL_BUFFER_BYTES),
            opened: Instant::now(),
        }
    }

    fn spi(&mut self) -> io::Result<&mut Spidev> {
        self.spi.as_mut().ok_or(io::ErrorKind::NotConnected.into())
    }

    fn lines(&self) -> io::Result<&Request> {
        (self.lines.as_ref()).ok_or(io::ErrorKind::NotConnected.into())
    }
}

/// `gpiocdev` keeps the type of a failed call's number private, but words it as `io::Error` does.
fn os_error(error: gpiocdev::Error) -> io::Error {
    let text = error.to_string();
    let number = text
        .rsplit_once("(os error ")
        .and_then(|(_, number)| number.trim_end_matches(')').parse().ok());
    number.map_or_else(|| io::Error::other(text), io::Error::from_raw_os_error)
}

impl Kernel for Linux {
    fn open_spi(&mut self, device: &Path) -> io::Result<()> {
        let spi = Spidev::open(device)?;
        // Only an SPI device answers this.
        spi.query_configuration()?;
        self.spi = Some(spi);
        Ok(())
    }

    fn buffer_bytes(&self) -> usize {
        self.buffer_bytes
    }

    fn set_mode(&mut self, one_data_line: bool) -> io::Result<()> {
        let mut mode = SpiModeFlags::SPI_MODE_0;
        mode.set(SpiModeFlags::SPI_3WIRE, one_data_line);
        self.spi()?.configure(SpidevOptions::new().mode(mode))
    }

    fn transfer(&mut self, transfer: Transfer<'_>) -> io::Result<()> {
        let mut call = match (transfer.send, transfer.receive) {
            (Some(send), Some(receive)) => SpidevTransfer::read_write(send, receive),
            (Some(send), None) => SpidevTransfer::write(send),
            (None, Some(receive)) => SpidevTransfer::read(receive),
            (None, None) => SpidevTransfer::delay(0),
        };
        (call.speed_hz, call.bits_per_word) = (transfer.hz, 8);
        // On the last transfer of a message, this means that the select stays as it is.
        call.cs_change = transfer.keep_selected.into();
        self.spi()?.transfer(&mut call)
    }

    fn gpio_chips(&self) -> Vec<io::Result<GpioChip>> {
        let describe = |path| {
            let info = Chip::from_path(&path).and_then(|chip| chip.info());
            let info = info.map_err(os_error)?;
            Ok(GpioChip {
                path,
                label: info.label,
                lines: info.num_lines,
            })
        };
        let paths = gpiocdev::chip::chips().unwrap_or_default();
        paths.into_iter().map(describe).collect()
    }

    fn consumer(&self, chip: &Path, line: u32) -> io::Result<Option<String>> {
        let info = Chip::from_path(chip).and_then(|chip| chip.line_info(line));
        let info = info.map_err(os_error)?;
        Ok(info.used.then_some(info.consumer))
    }

    fn request_lines(&mut self, chip: &Path, outputs: &[u32], input: u32) -> io::Result<()> {
        let request = Request::builder()
            .on_chip(chip)
            .with_consumer("epd")
            .with_lines(outputs)
            .as_output(Value::Active)
            .with_line(input)
            .as_input()
            // With no panel BUSY then reads high, as on the other adapters.
            .with_bias(Bias::PullUp)
            .with_edge_detection(EdgeDetection::BothEdges)
            .request();
        self.lines = Some(request.map_err(os_error)?);
        Ok(())
    }

    fn set_line(&mut self, line: u32, high: bool) -> io::Result<()> {
        let value = if high { Value::Active } else { Value::Inactive };
        self.lines()?.set_value(line, value).map_err(os_error)
    }

    fn level(&mut self, line: u32) -> io::Result<Level> {
        let value = self.lines()?.value(line).map_err(os_error)?;
        Ok(Level::from(value == Value::Active))
    }

    fn take_edge(&mut self) -> io::Result<Option<Level>> {
        let lines = self.lines()?;
        match lines.has_edge_event().map_err(os_error) {
            Ok(true) => {
                let edge = lines.read_edge_event().map_err(os_error)?;
                Ok(Some(Level::from(edge.kind == EdgeKind::Rising)))
            }
            Err(error) if error.kind() != io::ErrorKind::Interrupted => Err(error),
            _ => Ok(None),
        }
    }

    fn sleep(&mut self, time: Duration) {
        thread::sleep(time);
    }

    fn now(&self) -> Duration {
        self.opened.elapsed()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kind_of_a_failed_gpio_call_survives() {
        let not_a_chip = tempfile::tempdir().unwrap().path().join("gone");
        let error = Chip::from_path(not_a_chip).err().unwrap();
        assert_eq!(os_error(error).kind(), io::ErrorKind::NotFound);
    }
}
