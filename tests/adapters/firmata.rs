use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::time::Duration;

use epd::bus::Bus;
use epd::ink::InkImage;
use epd::link::{Link, Setup, firmata};
use epd::panel::setup_for;
use serde_json::Value;

use crate::board::{Board, ESP32, Flaw, Pinout, UNO};
use crate::panels::{self, BOTH_BUSES, SOLOMON, TWO_CHIPS, ULTRACHIP, WITH_FLASH, assert_at_rest};
use crate::port::{Port, outcome, spawn};

fn uno(model: &str, bus: Bus) -> Port {
    Port::new(Board::new(panels::simulator(model, bus, ""), UNO, None))
}

fn flawed(flaw: Flaw) -> Port {
    let port = uno(ULTRACHIP, Bus::FourWire);
    port.board().flaw = Some(flaw);
    port
}

fn write_picture(port: &Port, model: &str) -> InkImage {
    let picture = panels::noise(model);
    let (width, height) = (picture.width() as u32, picture.height() as u32);
    let pixel = |x, y| image::Rgb(picture.row(y as usize)[x as usize].nominal());
    let file = image::RgbImage::from_fn(width, height, pixel);
    file.save(port.folder.path().join("in.bmp")).unwrap();
    picture
}

#[track_caller]
fn assert_pushes(port: &Port, model: &str, options: &str) -> Value {
    let picture = write_picture(port, model);
    let report = port.succeed(&format!("push in.bmp -m {model} {options}"));
    let panel = port.board().panel.clone();
    assert_at_rest(&panel);
    assert!(panel.cable().glass() == picture, "{model} {options}");
    report
}

#[track_caller]
fn assert_error((exit, report): (i32, Value), expected: (i32, &str), words: &str) {
    let error = &report["error"];
    let kind = error["kind"].as_str().unwrap_or_default();
    assert_eq!((exit, kind), expected, "{report}");
    assert!(error.to_string().contains(words), "{error}");
}

fn push(port: &Port, options: &str) -> (i32, Value) {
    write_picture(port, ULTRACHIP);
    port.run(&format!("push in.bmp -m {ULTRACHIP} {options}"))
}

fn link(port: &Port, model: &str, bus: Bus) -> Box<dyn Link> {
    let setup = Setup {
        bus,
        ..setup_for(&panels::profile(model))
    };
    firmata::open(&port.path, &setup).unwrap().link
}

#[test]
fn pushes_to_both_families_on_every_bus() {
    for model in [ULTRACHIP, SOLOMON] {
        for bus in [Bus::FourWire, Bus::ThreeWire, Bus::NoDc] {
            let port = uno(model, bus);
            assert_pushes(&port, model, &format!("--bus {bus}"));
            // Two planes of 2,888 bytes. Sent unpacked they would take twice that.
            let board = port.board();
            let (bytes, transfers) = (board.bytes_in, board.transfers);
            println!("{model} {bus}: {bytes} bytes in {transfers} transfers");
            assert!(bytes < 2 * 2 * 2888);
        }
    }
}

#[test]
fn pushes_to_two_chips() {
    for bus in BOTH_BUSES {
        let port = uno(TWO_CHIPS, bus);
        assert_pushes(&port, TWO_CHIPS, &format!("--bus {bus}"));
        println!("{TWO_CHIPS} {bus}: {} bytes", port.board().bytes_in);
    }
}

#[test]
fn an_esp32_gets_its_own_default_pins() {
    let panel = panels::simulator(SOLOMON, Bus::FourWire, "");
    assert_pushes(&Port::new(Board::new(panel, ESP32, None)), SOLOMON, "");
}

#[test]
fn pins_and_clock_can_be_chosen() {
    let pinout = Pinout {
        wired: [2, 3, 4, 15, 6],
        ..UNO
    };
    let panel = panels::simulator(SOLOMON, Bus::FourWire, "");
    let port = Port::new(Board::new(panel, pinout, None));
    let options = "--pins cs=2,dc=D3,rst=4,busy=15,cs1=6 --clock 500k";
    let report = assert_pushes(&port, SOLOMON, options);
    assert_eq!(report["clock_hz"], 500_000);
    assert_eq!(port.board().fastest_hz, 500_000);
}

#[test]
fn impossible_wiring_is_refused_before_any_transfer() {
    let port = uno(ULTRACHIP, Bus::FourWire);
    for (options, words) in [
        ("--pins cs=13", "SPI has it"),
        ("--pins rst=50", "no such digital pin"),
        ("--pins busy=C1", "pin numbers"),
        ("--pins dc=8", "both on pin 8"),
        ("--clock 100k", "100000 Hz"),
    ] {
        assert_error(push(&port, options), (2, "unsupported"), words);
    }
    assert_eq!(port.board().transfers, 0);
}

#[test]
fn reads_status_and_otp_as_the_simulated_ft232h_does() {
    for (model, bus) in [ULTRACHIP, SOLOMON]
        .into_iter()
        .flat_map(|model| BOTH_BUSES.map(|bus| (model, bus)))
        .chain([(WITH_FLASH, Bus::FourWire)])
    {
        let panel = panels::simulator(model, bus, "temperature=-7");
        let port = Port::new(Board::new(panel.clone(), UNO, None));
        let status = port.succeed(&format!("status -m {model} --bus {bus}"));
        assert_eq!(status["temperature_c"].as_f64(), Some(-7.0), "{model}");
        port.succeed(&format!("read-otp -m {model} --bus {bus} -o serial.bin"));
        port.succeed(&format!("read-otp -m {model} -a sim -o sim.bin"));
        let read = |name| fs::read(port.folder.path().join(name)).unwrap();
        assert!(read("serial.bin") == read("sim.bin"), "{model} {bus}");
        assert_at_rest(&panel);
    }
}

#[test]
fn verify_passes_and_finds_a_lost_byte() {
    for bus in BOTH_BUSES {
        let options = format!("--bus {bus} --verify");
        assert_pushes(&uno(SOLOMON, bus), SOLOMON, &options);
        let panel = panels::simulator(SOLOMON, bus, "lost-byte");
        let port = Port::new(Board::new(panel, UNO, None));
        write_picture(&port, SOLOMON);
        let (exit, report) = port.run(&format!("push in.bmp -m {SOLOMON} {options}"));
        assert_eq!(exit, 1, "{report}");
    }
}

#[test]
fn probe_names_the_controller_and_counts_the_chips() {
    for (model, controller, chips) in [(SOLOMON, "SSD1675", 1), (TWO_CHIPS, "UC8179", 2)] {
        let report = uno(model, Bus::FourWire).succeed("probe");
        assert_eq!(report["controller"], controller);
        assert_eq!(report["chips"], chips);
    }
}

#[test]
fn a_short_busy_pulse_is_not_missed() {
    let port = uno(SOLOMON, Bus::FourWire);
    panels::assert_short_pulse_is_latched(&mut *link(&port, SOLOMON, Bus::FourWire));
}

#[test]
fn a_transfer_can_be_ended_early() {
    for bus in BOTH_BUSES {
        let port = uno(ULTRACHIP, bus);
        let panel = port.board().panel.clone();
        panels::assert_break_ends_a_transfer(&mut *link(&port, ULTRACHIP, bus), &panel);
    }
}

#[test]
fn a_reset_pulse_is_paced_by_the_serial_line() {
    let (port, low) = (uno(SOLOMON, Bus::FourWire), Duration::from_millis(2));
    link(&port, SOLOMON, Bus::FourWire)
        .pulse_reset(low)
        .unwrap();
    let pulse = *port.board().reset_pulses.last().unwrap();
    assert!(low <= pulse && pulse < low * 6 / 5, "{pulse:?}");
}

#[test]
fn opening_a_running_board_does_not_reset_the_panel() {
    let port = uno(SOLOMON, Bus::FourWire);
    port.succeed(&format!("status -m {SOLOMON}"));
    let pulses = port.board().reset_pulses.len();
    link(&port, SOLOMON, Bus::FourWire).flush().unwrap();
    assert_eq!(port.board().reset_pulses.len(), pulses);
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
        assert_error(outcome(run), (3, "adapter_unusable"), words);
    }
}

#[test]
fn a_missing_port_and_a_plain_file_are_told_apart() {
    let port = uno(ULTRACHIP, Bus::FourWire);
    let (missing, file) = ("-a serial:./ttyGone", "-a serial:in.bmp");
    assert_error(push(&port, missing), (3, "adapter_missing"), "ttyGone");
    assert_error(push(&port, file), (3, "adapter_unusable"), "as a serial");
}

#[test]
fn no_permission_names_the_group() {
    let port = uno(ULTRACHIP, Bus::FourWire);
    fs::set_permissions(&port.path, fs::Permissions::from_mode(0o000)).unwrap();
    // Root is refused nothing, and another user may not be able to reach the build folder.
    let (built, copy) = (env!("CARGO_BIN_EXE_epd"), port.folder.path().join("epd"));
    let copied = spawn(Command::new("cp").arg(built).arg(&copy)).wait();
    assert!(copied.unwrap().success());
    let mut command = port.command(&copy, "probe");
    if fs::metadata(&copy).unwrap().uid() == 0 {
        for path in [port.folder.path(), &copy] {
            fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
        }
        command.uid(65534).gid(65534);
    }
    let result = outcome(spawn(&mut command));
    assert_error(result, (3, "adapter_denied"), "dialout");
}

#[test]
fn a_held_port_is_left_alone_and_can_be_queued_for() {
    let port = uno(ULTRACHIP, Bus::FourWire);
    let mut holder = link(&port, ULTRACHIP, Bus::FourWire);
    let bytes = port.board().bytes_in;
    let pid = std::process::id().to_string();
    assert_error(push(&port, ""), (4, "adapter_held"), &pid);
    assert_eq!(port.board().bytes_in, bytes);
    holder.busy_level().unwrap();

    let mut queued = port.start("probe --wait 60");
    let mut notes = BufReader::new(queued.stderr.take().unwrap()).lines();
    assert!(notes.any(|note| note.unwrap().contains("waiting")));
    drop(holder);
    assert_eq!(outcome(queued).0, 0);
}

#[test]
fn unplugging_mid_frame_is_reported() {
    let panel = panels::simulator(ULTRACHIP, Bus::FourWire, "unplug");
    let port = Port::new(Board::new(panel, UNO, None));
    assert_error(push(&port, ""), (3, "adapter_lost"), "unplugged");
}

#[test]
fn a_restart_mid_frame_is_reported() {
    let port = flawed(Flaw::Restarts);
    assert_error(push(&port, ""), (3, "adapter_lost"), "restarted");
}

#[test]
fn a_lost_message_ends_the_run_with_the_panel_asleep() {
    for (flaw, words) in [
        (Flaw::DropsATransfer, "out of buffer"),
        (Flaw::DropsARiseOfDc, "D/C stayed low"),
    ] {
        let port = flawed(flaw);
        assert_error(push(&port, ""), (3, "adapter_lost"), words);
        let panel = port.board().panel.clone();
        let (chip, violations) = {
            let cable = panel.cable();
            (cable.chip_states()[0], cable.violations())
        };
        assert!(chip.asleep && chip.refreshes == 0, "{flaw:?}: {chip:?}");
        let only_short = violations.iter().all(|one| one.kind == "frame-length");
        assert!(only_short, "{flaw:?}: {violations:?}");
    }
}
