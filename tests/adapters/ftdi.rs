//! The FTDI link on the simulated MPSSE, and on one that is wired to a flash chip.

use std::mem;
use std::time::Duration;

use epd::bus::Bus;
use epd::link::flash_guard::FlashGuard;
use epd::link::ftdi::{self, FtdiLink, Transport};
use epd::link::{Link, LinkError, Setup};
use epd::sim::{Mpsse, Simulator};

use crate::flash::{Flash, ID_IN_WORDS};
use crate::panels::{self, EVERY_BUS, SOLOMON, TWO_CHIPS, ULTRACHIP, WITH_FLASH, four_wire, setup};

/// A chip with a flash on D0 to D2 and on one select, as on a programmer or an FPGA board.
struct Programmer {
    flash: Flash,
    select_pin: u8,
    answers: Vec<u8>,
    now: Duration,
}

impl Programmer {
    /// Runs the first command, and returns its length.
    fn run(&mut self, commands: &[u8]) -> usize {
        match *commands {
            [0x11, low, high, ref rest @ ..] => {
                let count = usize::from(u16::from_le_bytes([low, high])) + 1;
                for byte in &rest[..count] {
                    self.flash.exchange(*byte);
                }
                3 + count
            }
            [0x20, low, high, ..] => {
                for _ in 0..=u16::from_le_bytes([low, high]) {
                    self.answers.push(self.flash.exchange(0xFF).unwrap_or(0xFF));
                }
                3
            }
            [0x80, levels, ..] => {
                self.flash
                    .set_selected(levels & (1 << self.select_pin) == 0);
                3
            }
            [0x81, ..] => {
                self.answers.push(0xFF);
                1
            }
            [0xAA, ..] => {
                self.answers.extend([0xFA, 0xAA]);
                1
            }
            [0x13 | 0x86 | 0x8F, ..] => 3,
            _ => 1,
        }
    }
}

impl Transport for Programmer {
    fn write(&mut self, mut commands: &[u8], _: Duration) -> Result<(), LinkError> {
        while !commands.is_empty() {
            commands = &commands[self.run(commands)..];
        }
        Ok(())
    }

    fn read(&mut self, _: usize, _: Duration) -> Result<Vec<u8>, LinkError> {
        self.now += Duration::from_millis(1);
        Ok(mem::take(&mut self.answers))
    }

    fn sleep(&mut self, time: Duration) {
        self.now += time;
    }

    fn now(&self) -> Duration {
        self.now
    }
}

fn guarded(transport: impl Transport + 'static, setup: &Setup) -> Box<dyn Link> {
    let wiring = ftdi::wiring(setup).unwrap();
    let link = FtdiLink::new(Box::new(transport), setup, wiring).unwrap();
    Box::new(FlashGuard::new(link))
}

fn on_simulator(panel: &Simulator, setup: &Setup) -> Box<dyn Link> {
    let mpsse = Mpsse::new(panel.clone(), ftdi::wiring(setup).unwrap());
    guarded(mpsse, setup)
}

#[test]
fn a_flash_chip_on_cs_or_on_dc_hears_nothing_of_a_push() {
    for (select_pin, signal) in [(3, "pin of cs,"), (4, "pin of dc,")] {
        let flash = Flash::default();
        let programmer = Programmer {
            flash: flash.clone(),
            select_pin,
            answers: Vec::new(),
            now: Duration::ZERO,
        };
        let link = guarded(programmer, &setup(ULTRACHIP, Bus::FourWire, ""));
        let error = panels::push_noise(link, ULTRACHIP).unwrap_err().to_string();
        assert!(error.contains(ID_IN_WORDS), "{error}");
        assert!(error.contains(signal), "{error}");
        flash.assert_was_only_asked_for_its_id();
    }
}

#[test]
fn the_search_for_a_flash_chip_disturbs_no_panel() {
    for model in [ULTRACHIP, SOLOMON] {
        for bus in EVERY_BUS {
            let panel = panels::simulator(model, bus, "");
            panels::push_noise(on_simulator(&panel, &setup(model, bus, "")), model).unwrap();
            panels::assert_shows_noise(&panel, model, bus);
        }
    }
    for model in [TWO_CHIPS, WITH_FLASH] {
        let panel = four_wire(model);
        let link = on_simulator(&panel, &setup(model, Bus::FourWire, ""));
        panels::dump(link, model).unwrap();
        panels::assert_at_rest(&panel, Bus::FourWire);
    }
}

#[test]
fn the_search_costs_one_round_trip_in_a_run() {
    let panel = four_wire(ULTRACHIP);
    let mut link = on_simulator(&panel, &setup(ULTRACHIP, Bus::FourWire, ""));
    let before = panel.cable().traffic.round_trips;
    for _ in 0..3 {
        link.pulse_reset(Duration::from_millis(2)).unwrap();
    }
    assert_eq!(panel.cable().traffic.round_trips, before + 1);
}

/// The simulator reports a signal that stays high as a violation.
#[test]
fn no_signal_feeds_a_panel_whose_supply_is_off() {
    for pins in ["pwr=C0", "pwr=D7,rst=C1,cs=C2"] {
        let panel = four_wire(ULTRACHIP);
        let link = on_simulator(&panel, &setup(ULTRACHIP, Bus::FourWire, pins));
        panels::push_noise(link, ULTRACHIP).unwrap();
        panels::assert_shows_noise(&panel, ULTRACHIP, Bus::FourWire);
    }
}

#[test]
fn the_simulator_sees_a_signal_that_does() {
    let panel = four_wire(ULTRACHIP);
    let wiring = ftdi::wiring(&setup(ULTRACHIP, Bus::FourWire, "pwr=C0")).unwrap();
    // Only RST high; PWR low; then a look at the pins.
    Mpsse::new(panel.clone(), wiring).feed(&[0x82, 0x00, 0x01, 0x80, 0x40, 0xDB, 0x81]);
    let violations = panel.cable().violations();
    assert_eq!(violations.len(), 1, "{violations:?}");
    assert!(violations[0].to_string().starts_with("back-feed: rst"));
}
