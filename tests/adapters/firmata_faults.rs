//! Firmata boards that are miswired, absent, taken or failing.

use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Command;

use epd::bus::Bus;

use crate::board::Flaw;
use crate::flash::{Flash, ID_IN_WORDS};
use crate::panels::{self, ULTRACHIP};
use crate::pinouts::UNO;
use crate::port::{Outcome, Port, spawn};

const NOBODY: u32 = 65534;

fn uno() -> Port {
    Port::uno(ULTRACHIP, Bus::FourWire)
}

fn flawed(flaw: Flaw) -> Port {
    let port = uno();
    port.board().flaw = Some(flaw);
    port
}

#[test]
fn impossible_wiring_is_refused_before_any_transfer() {
    for (options, words) in [
        ("--pins cs=13", "SPI has it"),
        ("--pins rst=50", "no such digital pin"),
        ("--pins rst=none", "cannot be `none`"),
        ("--pins busy=C1", "pin numbers"),
        ("--pins dc=8", "both on pin 8"),
        ("--clock 100k", "100000 Hz"),
    ] {
        let port = uno();
        port.push(ULTRACHIP, options)
            .assert_failed(2, "unsupported", words);
        assert_eq!(port.board().transfers, 0);
    }
}

#[test]
fn a_flash_chip_hears_nothing_of_any_command() {
    for command in ["probe", "status", "clear", "read-otp", "test-pattern"] {
        let port = uno();
        let flash = Flash::default();
        port.board().flash = Some(flash.clone());
        port.run(&format!("{command} -m {ULTRACHIP}"))
            .assert_failed(3, "adapter_unusable", ID_IN_WORDS);
        flash.assert_was_only_asked_for_its_id();
    }
}

#[test]
fn the_wrong_firmware_is_named() {
    let cases = [
        (Flaw::OldFirmware, "StandardFirmata.ino 2.5"),
        (Flaw::NoSpi, "without SPI"),
        (Flaw::Gibberish, "not Firmata at 115200 baud"),
        (Flaw::Silent, "stayed silent"),
    ];
    // Side by side, since two of them wait out the boot.
    let ports = cases.map(|(flaw, _)| flawed(flaw));
    let runs = ports.each_ref().map(|port| port.start("probe"));
    for (run, (_, words)) in runs.into_iter().zip(cases) {
        Outcome::of(run).assert_failed(3, "adapter_unusable", words);
    }
}

#[test]
fn a_missing_port_and_a_plain_file_are_told_apart() {
    let port = uno();
    port.push(ULTRACHIP, "-a serial:./ttyGone")
        .assert_failed(3, "adapter_missing", "ttyGone");
    port.push(ULTRACHIP, "-a serial:in.bmp")
        .assert_failed(3, "adapter_unusable", "as a serial");
}

#[test]
fn no_permission_names_the_group() {
    let port = uno();
    fs::set_permissions(&port.path, Permissions::from_mode(0o000)).unwrap();
    // Root is refused nothing, and another user may not be able to reach the build folder.
    let copy = port.folder.path().join("epd");
    let copied = spawn(Command::new("cp").arg(env!("CARGO_BIN_EXE_epd")).arg(&copy)).wait();
    assert!(copied.unwrap().success());
    let mut command = port.command(&copy, "probe");
    if fs::metadata(&copy).unwrap().uid() == 0 {
        for path in [port.folder.path(), &copy] {
            fs::set_permissions(path, Permissions::from_mode(0o755)).unwrap();
        }
        command.uid(NOBODY).gid(NOBODY);
    }
    Outcome::of(spawn(&mut command)).assert_failed(3, "adapter_denied", "dialout");
}

#[test]
fn a_held_port_is_left_alone_and_can_be_queued_for() {
    let port = uno();
    let mut holder = port.link(ULTRACHIP, Bus::FourWire);
    let bytes = port.board().bytes_in;
    let pid = std::process::id().to_string();
    port.push(ULTRACHIP, "")
        .assert_failed(4, "adapter_held", &pid);
    assert_eq!(port.board().bytes_in, bytes);
    holder.busy_level().unwrap();

    let mut queued = port.start("probe --wait 60");
    let mut notes = BufReader::new(queued.stderr.take().unwrap()).lines();
    assert!(notes.any(|note| note.unwrap().contains("waiting")));
    drop(holder);
    Outcome::of(queued).succeeded();
}

#[test]
fn unplugging_mid_frame_is_reported() {
    let port = Port::new(panels::simulator(ULTRACHIP, Bus::FourWire, "unplug"), UNO);
    port.push(ULTRACHIP, "")
        .assert_failed(3, "adapter_lost", "unplugged");
}

#[test]
fn a_restart_mid_frame_is_reported() {
    flawed(Flaw::Restarts)
        .push(ULTRACHIP, "")
        .assert_failed(3, "adapter_lost", "restarted");
}

#[test]
fn a_lost_message_ends_the_run_with_the_panel_asleep() {
    for (flaw, words) in [
        (Flaw::DropsATransfer, "out of buffer"),
        (Flaw::DropsARiseOfDc, "D/C stayed low"),
    ] {
        let port = flawed(flaw);
        port.push(ULTRACHIP, "")
            .assert_failed(3, "adapter_lost", words);
        let panel = port.panel();
        let chip = panel.cable().chip_states()[0];
        assert!(chip.asleep && chip.refreshes == 0, "{flaw:?}: {chip:?}");
        let mut violations = panel.cable().violations();
        violations.retain(|violation| violation.kind != "frame-length");
        assert_eq!(violations, [], "{flaw:?}");
    }
}
