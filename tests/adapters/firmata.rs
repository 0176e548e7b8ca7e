//! Pushes and reads through the model of a Firmata board.

use std::fs;
use std::time::Duration;

use epd::bus::Bus;
use serde_json::Value;

use crate::panels::{
    self, BOTH_BUSES, EVERY_BUS, SOLOMON, TWO_CHIPS, ULTRACHIP, WITH_FLASH, four_wire,
};
use crate::pinouts::{self, ESP32, ESP32_S3, MEGA, UNO};
use crate::port::Port;

#[track_caller]
fn assert_pushes(port: &Port, model: &str, options: &str) -> Value {
    let report = port.push(model, options).succeeded();
    let bus = report["bus"].as_str().unwrap().parse().unwrap();
    panels::assert_shows_noise(&port.panel(), model, bus);
    report
}

#[track_caller]
fn assert_reads_as_the_simulator_does(model: &str, bus: Bus) {
    let port = Port::new(panels::simulator(model, bus, "temperature=-7"), UNO);
    let status = port.run(&format!("status -m {model} --bus {bus}"));
    assert_eq!(status.succeeded()["temperature_c"].as_f64(), Some(-7.0));
    port.run(&format!("read-otp -m {model} --bus {bus} -o serial.bin"))
        .succeeded();
    port.run(&format!("read-otp -m {model} -a sim -o sim.bin"))
        .succeeded();
    let read = fs::read(port.folder.path().join("serial.bin")).unwrap();
    let expected = fs::read(port.folder.path().join("sim.bin")).unwrap();
    assert!(read == expected, "{model} {bus}");
    panels::assert_at_rest(&port.panel(), bus);
}

#[test]
fn pushes_to_both_families_on_every_bus() {
    for model in [ULTRACHIP, SOLOMON] {
        for bus in EVERY_BUS {
            let port = Port::uno(model, bus);
            assert_pushes(&port, model, &format!("--bus {bus}"));
            let bytes = port.board().bytes_in;
            println!("{model} {bus}: {bytes} bytes");
            // Two planes of 2,888 bytes. Sent unpacked they would take twice that.
            assert!(bytes < 2 * 2 * 2888);
        }
    }
}

#[test]
fn pushes_to_two_chips() {
    for bus in BOTH_BUSES {
        let port = Port::uno(TWO_CHIPS, bus);
        assert_pushes(&port, TWO_CHIPS, &format!("--bus {bus}"));
        println!("{TWO_CHIPS} {bus}: {} bytes", port.board().bytes_in);
    }
}

#[test]
fn a_mega_is_left_in_peace_until_its_firmware_runs() {
    assert_pushes(&Port::new(four_wire(SOLOMON), MEGA), SOLOMON, "");
}

#[test]
fn an_esp32_gets_its_own_default_pins() {
    assert_pushes(&Port::new(four_wire(SOLOMON), ESP32), SOLOMON, "");
}

/// The model reports any use of them as a violation.
#[test]
fn the_flash_pins_of_an_esp32_s3_are_left_alone() {
    let port = Port::new(four_wire(SOLOMON), ESP32_S3);
    port.push(SOLOMON, "")
        .assert_failed(2, "unsupported", "ESP32-S3");
    port.push(SOLOMON, "--pins cs=27,dc=16,rst=4,busy=5")
        .assert_failed(2, "unsupported", "the flash");
    assert_pushes(&port, SOLOMON, "--pins cs=15,dc=16,rst=4,busy=5");
}

#[test]
fn pins_and_clock_can_be_chosen() {
    let mut pinout = UNO;
    pinout.wiring = pinouts::wiring(2, 3, 4, 15, Some(6));
    let port = Port::new(four_wire(SOLOMON), pinout);
    let options = "--pins cs=2,dc=D3,rst=4,busy=15,cs1=6 --clock 500k";
    let report = assert_pushes(&port, SOLOMON, options);
    assert_eq!(report["clock_hz"], 500_000);
    assert_eq!(port.board().fastest_hz, 500_000);
}

#[test]
fn no_pin_feeds_a_panel_whose_supply_is_off() {
    let mut pinout = UNO;
    pinout.wiring.pwr = Some(6);
    let port = Port::new(four_wire(SOLOMON), pinout);
    // The second run finds the board as the first left it.
    for _ in 0..2 {
        assert_pushes(&port, SOLOMON, "--pins pwr=6");
        assert_eq!(port.board().pins_left_high(), [0u8; 0]);
        assert!(!port.board().spi_is_on);
    }
}

#[test]
fn reads_an_ultrachip_controller() {
    for bus in BOTH_BUSES {
        assert_reads_as_the_simulator_does(ULTRACHIP, bus);
    }
}

#[test]
fn reads_a_solomon_controller() {
    for bus in BOTH_BUSES {
        assert_reads_as_the_simulator_does(SOLOMON, bus);
    }
}

#[test]
fn reads_a_waveform_flash() {
    assert_reads_as_the_simulator_does(WITH_FLASH, Bus::FourWire);
}

#[test]
fn verify_passes_and_finds_a_lost_byte() {
    for bus in BOTH_BUSES {
        let options = format!("--bus {bus} --verify");
        assert_pushes(&Port::uno(SOLOMON, bus), SOLOMON, &options);
        let port = Port::new(panels::simulator(SOLOMON, bus, "lost-byte"), UNO);
        let outcome = port.push(SOLOMON, &options);
        assert_eq!(outcome.exit, 1, "{}", outcome.report);
    }
}

#[test]
fn probe_names_the_controller_and_counts_the_chips() {
    for (model, controller, chips) in [(SOLOMON, "SSD1675", 1), (TWO_CHIPS, "UC8179", 2)] {
        let report = Port::uno(model, Bus::FourWire).run("probe").succeeded();
        assert_eq!(report["controller"], controller);
        assert_eq!(report["chips"], chips);
    }
}

#[test]
fn a_short_busy_pulse_is_not_missed() {
    let port = Port::uno(SOLOMON, Bus::FourWire);
    panels::assert_short_pulse_is_latched(&mut *port.link(SOLOMON, Bus::FourWire));
}

#[test]
fn a_transfer_can_be_ended_early() {
    for bus in BOTH_BUSES {
        let port = Port::uno(ULTRACHIP, bus);
        let panel = port.panel();
        panels::assert_break_ends_a_transfer(&mut *port.link(ULTRACHIP, bus), &panel);
    }
}

#[test]
fn a_reset_pulse_is_paced_by_the_serial_line() {
    let port = Port::uno(SOLOMON, Bus::FourWire);
    let low = Duration::from_millis(2);
    port.link(SOLOMON, Bus::FourWire).pulse_reset(low).unwrap();
    let pulse = *port.board().reset_pulses.last().unwrap();
    assert!(low <= pulse && pulse < low * 6 / 5, "{pulse:?}");
}

#[test]
fn opening_a_running_board_does_not_reset_the_panel() {
    let port = Port::uno(SOLOMON, Bus::FourWire);
    port.run(&format!("status -m {SOLOMON}")).succeeded();
    let pulses = port.board().reset_pulses.len();
    port.link(SOLOMON, Bus::FourWire).flush().unwrap();
    assert_eq!(port.board().reset_pulses.len(), pulses);
}
