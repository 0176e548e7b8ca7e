//! What Linux does for spidev on a Raspberry Pi, with a HAT and a simulated panel on its header.

use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use epd::bus::Level;
use epd::link::spidev::{GpioChip, Kernel, Transfer};
use epd::sim::{Lines, Simulator};

use crate::panels::exchange_through_resistor;

const CS: u32 = 8;
const CS1: u32 = 7;
const DC: u32 = 25;
const RST: u32 = 17;
const BUSY: u32 = 24;
pub const PWR: u32 = 18;
const CALL_TIME: Duration = Duration::from_micros(20);
const HEADER: &str = "/dev/gpiochip4";

pub struct Pi {
    pub panel: Simulator,
    pub label: &'static str,
    pub spi_error: Option<ErrorKind>,
    pub gpio_error: Option<ErrorKind>,
    pub consumers: HashMap<u32, &'static str>,
    pub buffer_bytes: usize,
    pub can_turn_mosi_round: bool,
    /// SDA goes to MISO, and through a resistor to MOSI.
    pub has_resistor: bool,
    pub outputs: Rc<RefCell<HashMap<u32, bool>>>,
    one_data_line: bool,
    kernel_selects: bool,
    busy: Level,
    edges: VecDeque<Level>,
}

impl Pi {
    /// With `dtparam=spi=on`.
    pub fn new(panel: &Simulator) -> Self {
        Self {
            panel: panel.clone(),
            label: "pinctrl-bcm2711",
            spi_error: None,
            gpio_error: None,
            consumers: [(CS, "spi0 CS0"), (CS1, "spi0 CS1")].into(),
            buffer_bytes: 4096,
            can_turn_mosi_round: true,
            has_resistor: false,
            outputs: Rc::default(),
            one_data_line: false,
            kernel_selects: false,
            busy: panel.cable().busy_level(),
            edges: VecDeque::new(),
        }
    }

    /// With `dtoverlay=spi0-0cs`.
    pub fn with_free_selects(panel: &Simulator) -> Self {
        let mut pi = Self::new(panel);
        pi.consumers.clear();
        pi
    }

    fn drive(&mut self) {
        let is_low = |line| self.outputs.borrow().get(&line) == Some(&false);
        let by_kernel = self.kernel_selects && self.consumers.contains_key(&CS);
        self.panel.cable().set_lines(Lines {
            selected: [is_low(CS) || by_kernel, is_low(CS1)],
            dc_high: !is_low(DC),
            in_reset: is_low(RST),
        });
        self.sleep(CALL_TIME);
    }

    fn notice_edge(&mut self) {
        let busy = self.panel.cable().busy_level();
        if std::mem::replace(&mut self.busy, busy) != busy {
            self.edges.push_back(busy);
        }
    }
}

impl Kernel for Pi {
    fn open_spi(&mut self, _: &Path) -> io::Result<()> {
        self.spi_error.map_or(Ok(()), |kind| Err(kind.into()))
    }

    fn buffer_bytes(&self) -> usize {
        self.buffer_bytes
    }

    fn set_mode(&mut self, one_data_line: bool) -> io::Result<()> {
        assert!(!self.outputs.borrow().is_empty(), "set up before locking");
        if one_data_line && !self.can_turn_mosi_round {
            return Err(ErrorKind::InvalidInput.into());
        }
        (self.one_data_line, self.kernel_selects) = (one_data_line, false);
        self.drive();
        Ok(())
    }

    fn transfer(&mut self, transfer: Transfer<'_>) -> io::Result<()> {
        let (send, mut receive, hz) = (transfer.send, transfer.receive, transfer.hz.into());
        let count = (send.map(<[u8]>::len)).max(receive.as_deref().map(<[u8]>::len));
        let count = count.unwrap_or(0);
        if count.next_multiple_of(128) > self.buffer_bytes {
            return Err(io::Error::other("Message too long"));
        } else if self.one_data_line && send.is_some() && receive.is_some() {
            return Err(ErrorKind::InvalidInput.into());
        }
        assert_eq!(self.outputs.borrow().get(&PWR), Some(&true), "no supply");
        self.kernel_selects = true;
        self.drive();
        for index in 0..count {
            let (byte, mut cable) = (send.map_or(0, |send| send[index]), self.panel.cable());
            let seen = match &receive {
                Some(_) if self.one_data_line => cable.shift(None, 8, hz),
                Some(_) if self.has_resistor => exchange_through_resistor(&mut cable, byte, hz),
                _ => cable.shift(Some(byte), 8, hz),
            };
            if let Some(receive) = &mut receive {
                receive[index] = seen;
            }
        }
        self.kernel_selects = transfer.keep_selected;
        self.drive();
        Ok(())
    }

    fn gpio_chips(&self) -> Vec<io::Result<GpioChip>> {
        let chip = |(path, label): (&str, &str)| match self.gpio_error {
            Some(kind) => Err(kind.into()),
            None => Ok(GpioChip {
                path: path.into(),
                label: label.into(),
                lines: 54,
            }),
        };
        let chips = [("/dev/gpiochip0", "expander"), (HEADER, self.label)];
        chips.map(chip).into()
    }

    fn consumer(&self, _: &Path, line: u32) -> io::Result<Option<String>> {
        Ok(self.consumers.get(&line).map(|name| name.to_string()))
    }

    fn request_lines(&mut self, chip: &Path, outputs: &[u32], input: u32) -> io::Result<()> {
        assert_eq!((chip, input), (Path::new(HEADER), BUSY));
        if (outputs.iter().chain([&input])).any(|line| self.consumers.contains_key(line)) {
            return Err(ErrorKind::ResourceBusy.into());
        }
        *self.outputs.borrow_mut() = outputs.iter().map(|line| (*line, true)).collect();
        self.drive();
        Ok(())
    }

    fn set_line(&mut self, line: u32, high: bool) -> io::Result<()> {
        let was_requested = self.outputs.borrow_mut().insert(line, high).is_some();
        assert!(was_requested, "line {line}");
        self.drive();
        Ok(())
    }

    fn level(&mut self, _: u32) -> io::Result<Level> {
        self.sleep(CALL_TIME);
        Ok(self.busy)
    }

    fn take_edge(&mut self) -> io::Result<Option<Level>> {
        Ok(self.edges.pop_front())
    }

    fn sleep(&mut self, time: Duration) {
        self.notice_edge();
        self.panel.cable().advance(time);
        self.notice_edge();
    }

    fn now(&self) -> Duration {
        self.panel.cable().now()
    }
}
