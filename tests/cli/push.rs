use std::cell::RefCell;
use std::io::Write;
use std::process::Stdio;
use std::rc::Rc;
use std::time::Duration;

use epd::bus::Bus;
use epd::link::ftdi::{self, FtdiLink, Transport};
use epd::link::{Link, LinkError, Setup};

use crate::sandbox::*;

#[test]
fn the_border_is_set_even_where_a_partial_refresh_turns_full() {
    let sandbox = Sandbox::new();
    let [black, white] = ["black", "white"].map(|ink| {
        sandbox.ok(&format!(
            "clear -m epd2in13_V4 -a sim --mode partial --border {ink} --trace t"
        ));
        sandbox.commands("t")
    });
    assert_ne!(black, white);
    let refused = sandbox.run("clear -m epd2in13_V4 -a sim --border red");
    refused.exits(2).says("the border cannot be red");
}

#[test]
fn every_core_panel_shows_the_picture_on_both_buses() {
    let sandbox = Sandbox::new();
    for (model, ..) in CORE {
        let picture = sandbox.noise("in.png", model, 1);
        for bus in ["4-wire", "3-wire"] {
            let result = sandbox.json(&format!(
                "push in.png -m {model} -a sim --bus {bus} --preview glass.png"
            ));
            assert!(sandbox.picture("glass.png") == picture, "{model} on {bus}");
            assert_eq!(result["simulator"]["violations"], serde_json::json!([]));
            assert_asleep(&result);
        }
    }
}

/// The sequences as the vendors' drivers and the datasheets give them, after the proof of the link
/// and a look at the sensor. `*` is a plane or a LUT.
#[test]
fn core_panels_get_their_documented_sequences() {
    let sequences = [
        (
            C39,
            "cs0 40|cs0 07 40|read 71 1|read 40 1|cs0 06 171717|cs0 04|cs0 00 0f0d|cs0 61 980098|cs0 50 77|cs0 10 *2888|cs0 13 *2888|cs0 12|cs0 02|cs0 07 a5",
        ),
        (
            MIDAS,
            "cs0 12|cs0 7f 12|read 2f 1|cs0 18 80|cs0 22 b1|cs0 20|read 1b 2|\
             cs0 12|cs0 74 54|cs0 7e 3b|cs0 2b 0463|cs0 0c 8e8c863f|cs0 01 970000|cs0 3a 0f|cs0 3b 0c|cs0 11 03|cs0 44 0012|\
             cs0 45 00009700|cs0 3c 01|cs0 18 80|cs0 21 00|cs0 22 b1|cs0 20|cs0 4e 00|cs0 4f 0000|cs0 24 *2888|cs0 4e 00|\
             cs0 4f 0000|cs0 26 *2888|cs0 22 c7|cs0 20|cs0 10 01",
        ),
        (
            Z21,
            "cs0 40|cs0 07 40|read 71 1|read 40 2|cs0 01 3700|cs0 00 cf08|cs0 30 3a|cs0 82 28|cs0 06 c7cc15|cs0 50 77|cs0 60 22|cs0 65 00|cs0 61 025801c0|cs0 e5 03|\
             cs0 10 *134400|cs0 04|cs0 12|cs0 02|cs0 07 a5",
        ),
        (
            D27,
            "cs0 12|cs0 ff 12|cs0 01 c70000|cs0 0c d7d69d|cs0 2c a8|cs0 3a 1a|cs0 3b 08|cs0 11 03|cs0 32 *30|cs0 44 0018|cs0 45 0000c700|cs0 4e 00|\
             cs0 4f 0000|cs0 24 *5000|cs0 22 c4|cs0 20|cs0 ff|cs0 22 c3|cs0 20|cs0 10 01",
        ),
        (
            T41,
            "cs0 40|cs0 07 40|cs01 00 1f|cs0 06 17173917|cs01 61 02a801e0|cs01 15 00|cs01 50 2107|cs01 60 22|cs01 e3 00|read 71 1|read 40 1|\
             cs01 e0 03|cs01 e5 17|cs0 10 *40800|cs0 13 *40800|cs1 10 *40800|cs1 13 *40800|cs0 04|cs01 12|cs01 02|cs01 07 a5",
        ),
    ];
    let sandbox = Sandbox::new();
    for (model, expected) in sequences {
        sandbox.ok(&format!("clear -m {model} -a sim --trace t"));
        assert_eq!(
            sandbox
                .commands("t")
                .into_iter()
                .map(shorten)
                .collect::<Vec<_>>()
                .join("|"),
            expected
        );
    }
}

#[test]
fn clear_turns_the_glass_white() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("clear -m {Z21} -a sim --preview glass.png"));
    assert!(
        sandbox
            .picture("glass.png")
            .pixels()
            .all(|pixel| pixel.0 == WHITE)
    );
}

#[test]
fn cold_mode_halves_the_frame_rate_and_is_suggested_in_the_cold() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("clear -m {Z21} -a sim --mode cold --trace t"));
    assert!(sandbox.commands("t").contains(&"cs0 30 3c".to_owned()));
    sandbox
        .ok(&format!("test-pattern -m {Z21} -a sim:temperature=5"))
        .says("use --mode cold");
}

#[test]
fn the_cascade_is_told_a_given_a_read_or_an_assumed_temperature() {
    let sandbox = Sandbox::new();
    for (options, sent, source) in [
        ("sim:temperature=31 --temperature -5", "fb", "given"),
        ("sim:temperature=31", "1f", "read"),
        ("sim:temperature=110", "19", "assumed"),
        ("sim:no-read-wire", "19", "assumed"),
    ] {
        let run = sandbox.ok(&format!("clear -m {T41} --trace t --json -a {options}"));
        assert!(
            sandbox.commands("t").contains(&format!("cs01 e5 {sent}")),
            "{options}"
        );
        assert_eq!(run.json()["temperature_source"], source);
        assert_eq!(run.stderr.contains("25 C is assumed"), source == "assumed");
        run.says("unverified");
    }
    sandbox
        .run(&format!("clear -m {T41} -a sim --temperature 110"))
        .exits(2);
}

#[test]
fn the_clock_never_exceeds_the_limit() {
    let sandbox = Sandbox::new();
    // 30 MHz divided by a whole number.
    for (model, option, hz) in [
        (D27, "", 3_750_000),
        (D27, "--clock 30M", 3_750_000),
        (MIDAS, "--clock 20MHz", 10_000_000),
        (C39, "--clock 7M", 6_000_000),
    ] {
        assert_eq!(
            sandbox.json(&format!("clear -m {model} -a sim {option}"))["clock_hz"],
            hz
        );
    }
}

#[test]
fn the_largest_frame_has_under_one_percent_of_framing() {
    let result = Sandbox::new().json(&format!("clear -m {T41} -a sim"));
    let bytes = result["simulator"]["usb_bytes_out"].as_u64().unwrap();
    assert!((163_200..164_832).contains(&bytes), "{bytes}");
}

#[test]
fn commands_share_round_trips() {
    // With a refresh of 20 ms, few of the trips are looks at BUSY.
    let result = Sandbox::new().json(&format!("clear -m {C39} -a sim:short-refresh"));
    assert!(
        result["simulator"]["round_trips"].as_u64().unwrap() <= 25,
        "{result}"
    );
}

#[test]
fn pins_can_move_to_the_c_bank() {
    let sandbox = Sandbox::new();
    let picture = sandbox.noise("in.png", MIDAS, 2);
    for pins in ["cs=C0,dc=C1,busy=C2,rst=C3,pwr=C7", "rst=D7,busy=ADBUS6"] {
        sandbox.ok(&format!(
            "push in.png -m {MIDAS} -a sim --verify --pins {pins} --preview glass.png"
        ));
        assert!(sandbox.picture("glass.png") == picture);
    }
    sandbox
        .run(&format!("clear -m {C39} -a sim --pins cs=D4"))
        .exits(2)
        .says("both on pin D4");
    sandbox
        .run(&format!("clear -m {C39} -a sim --pins cs=D1"))
        .exits(2)
        .says("D3 to D7");
    sandbox
        .run(&format!("clear -m {T41} -a sim --pins rst=D7"))
        .exits(2)
        .says("both on pin D7");
}

struct Recorder(Rc<RefCell<Vec<u8>>>);

impl Transport for Recorder {
    fn write(&mut self, commands: &[u8], _: Duration) -> Result<(), LinkError> {
        self.0.borrow_mut().extend(commands);
        Ok(())
    }

    fn read(&mut self, count: usize, _: Duration) -> Result<Vec<u8>, LinkError> {
        Ok([0xFA, 0xAA][..count].to_vec())
    }

    fn sleep(&mut self, _: Duration) {}

    fn now(&self) -> Duration {
        Duration::ZERO
    }
}

#[test]
fn pins_take_their_idle_levels_in_one_step() {
    let sent = Rc::new(RefCell::new(Vec::new()));
    let setup = Setup {
        bus: Bus::FourWire,
        write_hz: 4_000_000,
        read_hz: 1_000_000,
        pins: Default::default(),
        second_select: false,
    };
    let mut link = FtdiLink::new(
        Box::new(Recorder(sent.clone())),
        &setup,
        ftdi::wiring(&setup).unwrap(),
    )
    .unwrap();
    link.flush().unwrap();
    // AN_135: sync; two-phase clock, 30 MHz / 8; then CS, D/C, RST and the second CS high, with SCK low.
    let start = [
        0xAA,
        0x87,
        0x97,
        0x8D,
        0x85,
        0x8A,
        0x86,
        7,
        0,
        0x80,
        0b1101_1000,
        0b1101_1011,
        0x81,
        0x87,
    ];
    assert_eq!(*sent.borrow(), start);
}

#[test]
fn a_picture_can_come_on_standard_input() {
    let sandbox = Sandbox::new();
    let picture = sandbox.noise("in.png", C39, 3);
    let mut command = sandbox.command(&format!("push - -m {C39} -a sim --preview glass.png"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(&sandbox.bytes("in.png"))
        .unwrap();
    assert!(child.wait().unwrap().success());
    assert!(sandbox.picture("glass.png") == picture);
}

#[test]
fn bad_input_is_refused_before_the_adapter_is_opened() {
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", C39, 4);
    let before = sandbox.bytes("in.png");
    for (arguments, named) in [
        ("missing.png", "missing.png"),
        ("in.png --mode gray4", "its modes are full"),
        ("in.png --preview nowhere/glass.png", "nowhere/glass.png"),
        ("in.png --trace ./in.png", "named twice"),
        ("in.png --lut missing.toml", "missing.toml"),
        ("in.png --busy-timeout -1", "-1"),
        ("in.png --timeout nan", "seconds"),
    ] {
        sandbox
            .run(&format!("push {arguments} -m {C39} -a sim:no-adapter"))
            .exits(2)
            .says(named);
    }
    assert_eq!(sandbox.bytes("in.png"), before);
}

/// A line of a trace, with a plane's length in place of its bytes.
fn shorten(line: String) -> String {
    if line.len() > 40 {
        format!("{}*{}", &line[..7], (line.len() - 7) / 2)
    } else {
        line
    }
}
