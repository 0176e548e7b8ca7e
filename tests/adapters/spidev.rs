use std::io::ErrorKind;

use epd::bus::Bus;
use epd::link::adapter::Adapter;
use epd::link::{Link, LinkError, LinkErrorKind, Setup, spidev};
use epd::panel::Unwatched;
use epd::panel::{self, PanelError, Refresh, Session, Stop, Verify};
use epd::sim::Simulator;

use crate::kernel::{PWR, Pi};
use crate::panels::{self, BOTH_BUSES, SOLOMON, TWO_CHIPS, ULTRACHIP, WITH_FLASH, assert_at_rest};

fn setup(model: &str, bus: Bus, pins: &str) -> Setup {
    Setup {
        bus,
        pins: pins.parse().unwrap(),
        ..panel::setup_for(&panels::profile(model))
    }
}

fn open(pi: Pi, device: &str, setup: &Setup) -> Result<Box<dyn Link>, LinkError> {
    let Ok(Adapter::Spidev(selector)) = format!("spidev:{device}").parse() else {
        panic!("{device}");
    };
    spidev::open_with(pi, &selector, setup).map(|opened| opened.link)
}

fn drive<T>(link: Box<dyn Link>, model: &str, work: impl FnOnce(&mut Session<'_>) -> T) -> T {
    let (profile, stop) = (panels::profile(model), Stop::default());
    let options = panel::Options::for_profile(&profile);
    let mut session = Session::new(link, profile.controller, options, &stop, &Unwatched, None);
    let result = work(&mut session);
    session.close(false);
    result
}

#[track_caller]
fn assert_pushes(pi: Pi, device: &str, model: &str, setup: &Setup) {
    let (panel, outputs) = (pi.panel.clone(), pi.outputs.clone());
    let (profile, picture) = (panels::profile(model), panels::noise(model));
    let job = Refresh {
        profile: &profile,
        mode: profile.full_mode(),
        image: &picture,
        previous: None,
        whole: false,
        temperature_c: None,
        verify: Verify::Off,
    };
    let link = open(pi, device, setup).unwrap();
    drive(link, model, |session| session.refresh(&job).map(drop)).unwrap();
    assert_at_rest(&panel);
    assert!(panel.cable().glass() == picture, "{model} {}", setup.bus);
    assert!(!outputs.borrow()[&PWR], "the supply is left on");
}

fn dump(link: Box<dyn Link>, model: &str) -> Result<Vec<u8>, PanelError> {
    let profile = panels::profile(model);
    drive(link, model, |session| {
        session.dump(profile.full_mode().setup())
    })
}

#[track_caller]
fn assert_dumps(pi: Pi, device: &str, model: &str, bus: Bus) {
    let (panel, setup) = (pi.panel.clone(), setup(model, bus, ""));
    let ft232h = panels::simulator(model, bus, "").open(&setup).unwrap();
    let expected = dump(Box::new(ft232h), model).unwrap();
    let read = dump(open(pi, device, &setup).unwrap(), model).unwrap();
    assert!(read == expected, "{model} {bus}");
    assert_at_rest(&panel);
}

fn four_wire(model: &str) -> Simulator {
    panels::simulator(model, Bus::FourWire, "")
}

#[test]
fn pushes_with_either_kind_of_select_on_every_bus() {
    for model in [ULTRACHIP, SOLOMON] {
        for bus in [Bus::FourWire, Bus::ThreeWire, Bus::NoDc] {
            for board in [Pi::new, Pi::with_free_selects] {
                let mut pi = board(&panels::simulator(model, bus, ""));
                pi.buffer_bytes = 1000;
                assert_pushes(pi, "0.0", model, &setup(model, bus, ""));
            }
        }
    }
}

#[test]
fn two_chips_need_the_overlay() {
    let setup = setup(TWO_CHIPS, Bus::FourWire, "");
    let panel = four_wire(TWO_CHIPS);
    let error = open(Pi::new(&panel), "0.0", &setup).err().unwrap();
    assert!(error.hint.contains("dtoverlay=spi0-0cs"), "{error:?}");
    assert_pushes(Pi::with_free_selects(&panel), "0.0", TWO_CHIPS, &setup);
}

#[test]
fn another_board_needs_its_chip_and_every_line_named() {
    let panel = four_wire(SOLOMON);
    let board = || {
        let mut pi = Pi::new(&panel);
        pi.label = "300b000.pinctrl";
        pi
    };
    let (device, unwired) = (
        "0.0,gpio=300b000.pinctrl",
        setup(SOLOMON, Bus::FourWire, ""),
    );
    let error = open(board(), "0.0", &unwired).err().unwrap();
    assert!(error.hint.contains("expander, 300b000"), "{error:?}");
    let error = open(board(), device, &unwired).err().unwrap();
    assert!(error.message.contains("no default line"), "{error:?}");
    let pins = "cs=spi,dc=25,busy=GPIO24,rst=17,cs1=none,pwr=18";
    let wired = setup(SOLOMON, Bus::FourWire, pins);
    assert_pushes(board(), device, SOLOMON, &wired);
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
            let mut pi = Pi::new(&panels::simulator(model, bus, ""));
            (pi.has_resistor, pi.can_turn_mosi_round) = (true, false);
            assert_dumps(pi, "/dev/spidev0.0,read=miso", model, bus);
        }
    }
}

#[test]
fn a_read_that_cannot_be_made_is_explained() {
    for (model, bus, can_turn, words) in [
        (ULTRACHIP, Bus::FourWire, false, "read=miso"),
        (ULTRACHIP, Bus::ThreeWire, true, "read=miso"),
        (WITH_FLASH, Bus::FourWire, true, "spi0-0cs"),
    ] {
        let panel = panels::simulator(model, bus, "");
        let mut pi = Pi::new(&panel);
        pi.can_turn_mosi_round = can_turn;
        let link = open(pi, "0.0", &setup(model, bus, "")).unwrap();
        let error = format!("{:?}", dump(link, model).unwrap_err());
        assert!(error.contains(words), "{error}");
        assert_at_rest(&panel);
    }
}

#[test]
fn a_board_that_cannot_read_does_without_the_temperature() {
    for bus in BOTH_BUSES {
        let panel = panels::simulator(ULTRACHIP, bus, "");
        let mut pi = Pi::new(&panel);
        pi.can_turn_mosi_round = false;
        let link = open(pi, "0.0", &setup(ULTRACHIP, bus, "")).unwrap();
        let read = drive(link, ULTRACHIP, |session| session.read_temperature());
        assert_eq!(read.unwrap(), None);
        assert_at_rest(&panel);
    }
}

#[test]
fn a_short_busy_pulse_is_not_missed() {
    let pi = Pi::new(&four_wire(SOLOMON));
    let mut link = open(pi, "0.0", &setup(SOLOMON, Bus::FourWire, "")).unwrap();
    panels::assert_short_pulse_is_latched(&mut *link);
}

#[test]
fn a_transfer_can_be_ended_early() {
    for bus in BOTH_BUSES {
        let panel = panels::simulator(ULTRACHIP, bus, "");
        let mut pi = Pi::new(&panel);
        pi.buffer_bytes = 512;
        let mut link = open(pi, "0.0", &setup(ULTRACHIP, bus, "")).unwrap();
        panels::assert_break_ends_a_transfer(&mut *link, &panel);
    }
}

#[test]
fn each_reason_not_to_open_is_explained() {
    use LinkErrorKind::{Denied, Held, Missing, Unsupported};
    let check = |change: fn(&mut Pi), pins, kind, words| {
        let mut pi = Pi::new(&four_wire(ULTRACHIP));
        change(&mut pi);
        let setup = setup(ULTRACHIP, Bus::FourWire, pins);
        let error = open(pi, "0.0", &setup).err().unwrap();
        assert_eq!(error.kind, kind, "{error:?}");
        assert!(format!("{error:?}").contains(words), "{error:?}");
    };
    const ABSENT: Option<ErrorKind> = Some(ErrorKind::NotFound);
    const REFUSED: Option<ErrorKind> = Some(ErrorKind::PermissionDenied);
    check(|pi| pi.spi_error = ABSENT, "", Missing, "dtparam=spi=on");
    check(|pi| pi.spi_error = REFUSED, "", Denied, "-aG spi");
    check(|pi| pi.gpio_error = REFUSED, "", Denied, "-aG gpio");
    check(|pi| _ = pi.consumers.insert(25, "epd"), "", Held, "line 25");
    check(|_| {}, "rst=10", Unsupported, "SPI has it");
    check(|_| {}, "rst=99", Unsupported, "54 lines");
    check(|_| {}, "busy=spi", Unsupported, "only cs");
    check(|_| {}, "cs=7", Unsupported, "spi0 CS1");
}

#[cfg(target_os = "linux")]
#[test]
fn the_real_system_calls_tell_a_missing_device_from_a_plain_file() {
    let (file, setup) = (
        tempfile::NamedTempFile::new().unwrap(),
        setup(ULTRACHIP, Bus::FourWire, ""),
    );
    let adapter: Adapter = format!("spidev:{}", file.path().display()).parse().unwrap();
    let kind = || adapter.open(&setup).err().unwrap().kind;
    assert_eq!(kind(), LinkErrorKind::Unusable);
    drop(file);
    assert_eq!(kind(), LinkErrorKind::Missing);
}

#[test]
fn adapter_names_are_parsed_and_written_back() {
    let written = |text: &str| text.parse::<Adapter>().map(|adapter| adapter.to_string());
    assert_eq!(written("spidev:0.1").unwrap(), "spidev:/dev/spidev0.1");
    for text in ["spidev:/dev/spidev1.0,gpio=x,read=miso", "serial:COM3"] {
        assert_eq!(written(text).unwrap(), text);
    }
    for text in ["spidev", "spidev:", "spidev:0.0,fast", "serial", "serial:"] {
        assert!(written(text).is_err(), "{text}");
    }
}
