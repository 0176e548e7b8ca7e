//! Pushes and reads through the model of a Linux board.

use std::io::ErrorKind;

use epd::bus::{Bus, Chips};
use epd::link::{LinkErrorKind, Read, Setup, unwatched};

use crate::kernel::Pi;
use crate::panels::{
    self, BOTH_BUSES, EVERY_BUS, SOLOMON, TWO_CHIPS, ULTRACHIP, WITH_FLASH, assert_at_rest, dump,
    four_wire, setup,
};

#[track_caller]
fn assert_pushes(pi: Pi, device: &str, model: &str, setup: &Setup) {
    let panel = pi.panel.clone();
    let traces = pi.traces.clone();
    panels::push_noise(pi.open(device, setup).unwrap(), model).unwrap();
    panels::assert_shows_noise(&panel, model, setup.bus);
    assert_eq!(traces.borrow().lines_left_high(), [0u32; 0]);
}

#[track_caller]
fn assert_dumps(pi: Pi, device: &str, model: &str, bus: Bus) {
    let panel = pi.panel.clone();
    let setup = setup(model, bus, "");
    let ft232h = panels::simulator(model, bus, "").open(&setup).unwrap();
    let expected = dump(Box::new(ft232h), model).unwrap();
    let read = dump(pi.open(device, &setup).unwrap(), model).unwrap();
    assert!(read == expected, "{model} {bus}");
    assert_at_rest(&panel, bus);
}

#[track_caller]
fn assert_refused(change: fn(&mut Pi), pins: &str, kind: LinkErrorKind, words: &str) {
    let mut pi = Pi::new(&four_wire(ULTRACHIP));
    change(&mut pi);
    let setup = setup(ULTRACHIP, Bus::FourWire, pins);
    let error = pi.open("0.0", &setup).err().unwrap();
    assert_eq!(error.kind, kind, "{error:?}");
    assert!(format!("{error:?}").contains(words), "{error:?}");
}

#[test]
fn pushes_with_either_kind_of_select_on_every_bus() {
    for model in [ULTRACHIP, SOLOMON] {
        for bus in EVERY_BUS {
            for board in [Pi::new, Pi::with_free_selects, Pi::five] {
                let mut pi = board(&panels::simulator(model, bus, ""));
                pi.buffer_bytes = 1000;
                assert_pushes(pi, "0.0", model, &setup(model, bus, ""));
            }
        }
    }
}

#[test]
fn pushes_where_the_gpio_chip_has_no_edges() {
    for model in [ULTRACHIP, SOLOMON] {
        let mut pi = Pi::new(&four_wire(model));
        pi.has_edges = false;
        assert_pushes(pi, "0.0", model, &setup(model, Bus::FourWire, ""));
    }
}

#[test]
fn pushes_where_the_spi_controller_cannot_receive() {
    let mut pi = Pi::new(&four_wire(SOLOMON));
    pi.can_receive = false;
    assert_pushes(pi, "0.0", SOLOMON, &setup(SOLOMON, Bus::FourWire, ""));
}

#[test]
fn the_kernels_select_is_left_low_only_where_the_supply_is_known_to_be_off() {
    for (pins, is_left_low) in [("pwr=18", true), ("", false)] {
        let pi = Pi::new(&four_wire(SOLOMON));
        let traces = pi.traces.clone();
        assert_pushes(pi, "0.0", SOLOMON, &setup(SOLOMON, Bus::FourWire, pins));
        assert_eq!(traces.borrow().kernel_select_is_low(), is_left_low);
    }
}

#[test]
fn two_chips_need_the_overlay() {
    let setup = setup(TWO_CHIPS, Bus::FourWire, "");
    let panel = four_wire(TWO_CHIPS);
    let error = Pi::new(&panel).open("0.0", &setup).err().unwrap();
    assert!(error.hint.contains("dtoverlay=spi0-0cs"), "{error:?}");
    assert_pushes(Pi::with_free_selects(&panel), "0.0", TWO_CHIPS, &setup);
}

fn another_board() -> Pi {
    let mut board = Pi::new(&four_wire(SOLOMON));
    board.label = "300b000.pinctrl";
    board
}

#[test]
fn another_board_needs_its_chip_and_its_lines_named() {
    let device = "0.0,gpio=300b000.pinctrl";
    let unwired = setup(SOLOMON, Bus::FourWire, "");
    let error = another_board().open("0.0", &unwired).err().unwrap();
    assert!(error.hint.contains("expander, 300b000"), "{error:?}");
    let error = another_board().open(device, &unwired).err().unwrap();
    assert!(error.message.contains("no default line"), "{error:?}");
    let pins = "cs=spi,dc=25,busy=GPIO24,rst=17,cs1=none,pwr=18";
    let wired = setup(SOLOMON, Bus::FourWire, pins);
    assert_pushes(another_board(), device, SOLOMON, &wired);
}

#[test]
fn reads_through_mosi() {
    for model in [ULTRACHIP, SOLOMON] {
        assert_dumps(Pi::new(&four_wire(model)), "0.0", model, Bus::FourWire);
    }
    for model in [TWO_CHIPS, WITH_FLASH] {
        let mut pi = Pi::with_free_selects(&four_wire(model));
        pi.has_resistor = model == WITH_FLASH;
        assert_dumps(pi, "0.0", model, Bus::FourWire);
    }
}

#[test]
fn reads_through_miso() {
    for model in [ULTRACHIP, SOLOMON] {
        for bus in BOTH_BUSES {
            let mut pi = Pi::five(&panels::simulator(model, bus, ""));
            pi.has_resistor = true;
            assert_dumps(pi, "/dev/spidev0.0,read=miso", model, bus);
        }
    }
}

#[test]
fn a_read_on_a_pi_5_is_unsupported_and_leads_to_miso() {
    let pi = Pi::five(&four_wire(ULTRACHIP));
    let mut link = pi
        .open("0.0", &setup(ULTRACHIP, Bus::FourWire, ""))
        .unwrap();
    let status = Read {
        chip: Chips::First,
        command: Some(0x71),
        count: 1,
        cs_per_byte: true,
    };
    let error = link.read(status, &mut unwatched).unwrap_err();
    assert_eq!(error.kind, LinkErrorKind::Unsupported);
    assert!(error.hint.contains("read=miso"), "{error:?}");
}

#[test]
fn a_dump_that_cannot_be_made_is_explained() {
    for (model, bus, can_turn, words) in [
        (ULTRACHIP, Bus::FourWire, false, "read=miso"),
        (ULTRACHIP, Bus::ThreeWire, true, "read=miso"),
        (WITH_FLASH, Bus::FourWire, true, "spi0-0cs"),
    ] {
        let panel = panels::simulator(model, bus, "");
        let mut pi = Pi::new(&panel);
        pi.can_turn_mosi_round = can_turn;
        let link = pi.open("0.0", &setup(model, bus, "")).unwrap();
        let error = format!("{:?}", dump(link, model).unwrap_err());
        assert!(error.contains(words), "{error}");
        assert_at_rest(&panel, bus);
    }
}

#[test]
fn a_board_that_cannot_read_does_without_the_temperature() {
    for bus in BOTH_BUSES {
        let panel = panels::simulator(ULTRACHIP, bus, "");
        let link = Pi::five(&panel).open("0.0", &setup(ULTRACHIP, bus, ""));
        let read = panels::drive(link.unwrap(), ULTRACHIP, |session| {
            session.read_temperature()
        });
        assert_eq!(read.unwrap(), None);
        assert_at_rest(&panel, bus);
    }
}

#[test]
fn a_short_busy_pulse_is_not_missed_with_edges_or_without() {
    for has_edges in [true, false] {
        let mut pi = Pi::new(&four_wire(SOLOMON));
        pi.has_edges = has_edges;
        let mut link = pi.open("0.0", &setup(SOLOMON, Bus::FourWire, "")).unwrap();
        panels::assert_short_pulse_is_latched(&mut *link);
    }
}

#[test]
fn a_transfer_can_be_ended_early() {
    for bus in BOTH_BUSES {
        let panel = panels::simulator(ULTRACHIP, bus, "");
        let mut pi = Pi::new(&panel);
        pi.buffer_bytes = 512;
        let mut link = pi.open("0.0", &setup(ULTRACHIP, bus, "")).unwrap();
        panels::assert_break_ends_a_transfer(&mut *link, &panel);
    }
}

#[test]
fn each_reason_not_to_open_is_explained() {
    use LinkErrorKind::{Denied, Held, Missing, Unsupported};
    const REFUSED: Option<ErrorKind> = Some(ErrorKind::PermissionDenied);
    assert_refused(|pi| pi.devices.clear(), "", Missing, "dtparam=spi=on");
    assert_refused(|pi| pi.spi_error = REFUSED, "", Denied, "-aG spi");
    assert_refused(|pi| pi.gpio_error = REFUSED, "", Denied, "-aG gpio");
    assert_refused(|pi| pi.consumers.extend([(25, "epd")]), "", Held, "line 25");
    for (pins, words) in [
        ("rst=10", "SPI has it"),
        ("rst=99", "54 lines"),
        ("busy=spi", "only cs"),
        ("busy=none", "cannot be `none`"),
        ("cs=7", "spi0 CS1"),
    ] {
        assert_refused(|_| {}, pins, Unsupported, words);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_real_system_calls_tell_a_missing_device_from_a_plain_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let name = format!("spidev:{}", file.path().display());
    let adapter: epd::link::adapter::Adapter = name.parse().unwrap();
    let setup = setup(ULTRACHIP, Bus::FourWire, "");
    let error = adapter.open(&setup).err().unwrap();
    assert_eq!(error.kind, LinkErrorKind::Unusable);
    drop(file);
    let error = adapter.open(&setup).err().unwrap();
    assert_eq!(error.kind, LinkErrorKind::Missing);
}
