//! Flash chips on a Linux board's SPI ports.

use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

use epd::bus::Bus;
use epd::link::{LinkErrorKind, spidev};

use crate::flash::{Flash, ID_IN_WORDS};
use crate::kernel::{CS, CS1, Pi, device};
use crate::panels::{self, EVERY_BUS, TWO_CHIPS, ULTRACHIP, four_wire, setup};

/// With these, nothing but the guard stands between a push and any port.
const EVERY_PIN: &str = "cs=spi,dc=25,busy=24,rst=17,cs1=none,pwr=none";

fn pi_5() -> Pi {
    Pi::five(&four_wire(ULTRACHIP))
}

#[track_caller]
fn assert_is_not_opened(pi: Pi, name: &str) {
    let traces = pi.traces.clone();
    let setup = setup(ULTRACHIP, Bus::FourWire, EVERY_PIN);
    let error = pi.open(name, &setup).err().unwrap();
    assert_eq!(error.kind, LinkErrorKind::Unusable, "{error:?}");
    assert!(error.message.contains("could erase"), "{error:?}");
    assert!(traces.borrow().opened.is_empty(), "{name} was opened");
}

#[test]
fn the_boot_flash_is_listed_as_unusable_without_being_opened() {
    let mut pi = pi_5();
    let listings = spidev::list_with(&mut pi);
    let [header, boot] = &listings[..] else {
        panic!("{listings:?}");
    };
    assert!(header.usable && !boot.usable, "{listings:?}");
    assert!(boot.problem.as_ref().unwrap().contains("boot flash"));
    assert!(boot.hint.as_ref().unwrap().contains("dtparam=spi=on"));
    assert_eq!(pi.traces.borrow().opened, [Path::new("/dev/spidev0.0")]);
}

#[test]
fn the_boot_flash_is_not_opened_under_any_name() {
    for name in [
        "10.0",
        "10.0,gpio=expander",
        "10.0,read=miso",
        "./spidev0.0",
    ] {
        let mut pi = pi_5();
        pi.devices.insert("./spidev0.0".into(), device(10, 0));
        assert_is_not_opened(pi, name);
    }
}

#[test]
fn the_boot_flash_is_not_opened_with_no_device_tree_or_no_gpio() {
    let mut pi = pi_5();
    pi.compatible.clear();
    assert_is_not_opened(pi, "10.0");
    let mut pi = pi_5();
    pi.compatible.clear();
    pi.gpio_error = Some(ErrorKind::PermissionDenied);
    assert_is_not_opened(pi, "10.0");
}

#[test]
fn a_port_that_is_declared_as_a_flash_is_not_opened() {
    let mut pi = Pi::new(&four_wire(ULTRACHIP));
    let mut flash = device(0, 0);
    flash.declared_as = vec!["jedec,spi-nor".to_owned()];
    pi.devices.insert("/dev/spidev0.0".into(), flash);
    assert_is_not_opened(pi, "0.0");
}

/// A live panel makes BUSY move, so only the chip's own answer gives it away.
#[test]
fn an_undeclared_flash_chip_hears_nothing_of_a_push() {
    for bus in EVERY_BUS {
        for board in [Pi::new, Pi::with_free_selects] {
            let flash = Flash::default();
            let mut pi = board(&panels::simulator(ULTRACHIP, bus, ""));
            pi.flash = Some((CS, flash.clone()));
            let link = pi.open("0.0", &setup(ULTRACHIP, bus, "")).unwrap();
            let error = panels::push_noise(link, ULTRACHIP).unwrap_err();
            assert!(error.to_string().contains(ID_IN_WORDS), "{error}");
            flash.assert_was_only_asked_for_its_id();
        }
    }
}

#[test]
fn a_flash_chip_on_the_second_select_stops_only_a_panel_that_needs_it() {
    for (model, is_stopped) in [(ULTRACHIP, false), (TWO_CHIPS, true)] {
        let flash = Flash::default();
        let mut pi = Pi::with_free_selects(&four_wire(model));
        pi.flash = Some((CS1, flash.clone()));
        let link = pi.open("0.0", &setup(model, Bus::FourWire, "")).unwrap();
        let result = panels::push_noise(link, model);
        assert_eq!(result.is_err(), is_stopped, "{model}: {result:?}");
        flash.assert_was_only_asked_for_its_id();
    }
}

#[test]
fn noise_on_miso_is_not_taken_for_a_flash_chip() {
    let panel = four_wire(ULTRACHIP);
    let setup = setup(ULTRACHIP, Bus::FourWire, "");
    for seed in 0..200 {
        let mut pi = Pi::with_free_selects(&panel);
        pi.noise = Some(fastrand::Rng::with_seed(seed));
        let mut link = pi.open("0.0", &setup).unwrap();
        assert!(link.pulse_reset(Duration::from_millis(2)).is_ok(), "{seed}");
    }
}
