//! `epd profile import`: what it writes, and that the result drives the panel.

use image::RgbImage;
use image::imageops::{flip_horizontal, flip_vertical, rotate270};

use crate::analyser::{BOARD, Habits, Wires};
use crate::firmware::{self, SOLOMON_INIT, SOLOMON_REFRESH, ULTRACHIP_INIT, ULTRACHIP_REST, plane};
use crate::sandbox::{BLACK, CORE, Sandbox, WHITE, noise};

/// Imports, and shows that the profile puts another picture on the glass. Returns its text.
#[track_caller]
fn imported(capture: impl AsRef<[u8]>, picture: &RgbImage) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("capture", capture);
    picture.save(sandbox.path("sent.png")).unwrap();
    sandbox.ok("profile import capture --picture sent.png -o new.toml");
    flip_vertical(picture)
        .save(sandbox.path("other.png"))
        .unwrap();
    sandbox.ok("push other.png -m new.toml -a sim --preview glass.png");
    assert!(sandbox.picture("glass.png") == flip_vertical(picture));
    sandbox.text("new.toml")
}

#[test]
fn a_capture_becomes_the_profile_that_a_person_would_write() {
    let picture = firmware::three_colours(1);
    let wires = Wires::of(&firmware::ultrachip(&picture), Habits::default());
    let expected = r#"format = 1
description = "A panel of 64 by 48 pixels"
evidence = "vendor"
sources = ["the traffic in capture"]

controller = "uc8151-like"  # a guess, from its commands
width = 64
height = 48
inks = ["black", "white", "red"]
clock_hz = 500_000

[planes]
black = { codes = { black = 0, white = 1, red = 1 }, bytes = 384 }
red = { codes = { black = 1, white = 1, red = 0 }, bytes = 384 }

[modes.full]
refresh_ms = 20  # as BUSY shows
steps = [
  { reset = [10, 2, 10] },
  { send = "06 17 17 17" },  # booster soft start
  { run = "power-on" },
  { send = "00 0F" },        # panel setting
  { send = "61 40 00 30" },  # 64 by 48
  { send = "50 77" },        # border and data polarity
  { send = "10", plane = "black" },
  { send = "13", plane = "red" },
  { run = "refresh" },
]
"#;
    assert_eq!(imported(wires.sigrok(BOARD), &picture), expected);
}

#[test]
fn our_own_traces_come_back_without_the_proof_of_the_link() {
    for (model, ..) in CORE.into_iter().filter(|(_, width, ..)| *width <= 200) {
        let sandbox = Sandbox::new();
        let picture = sandbox.noise("sent.png", model, 1);
        sandbox.ok(&format!("push sent.png -m {model} -a sim --trace wire.txt"));
        let text = imported(sandbox.bytes("wire.txt"), &picture);
        for proof in ["\"40", "\"07 ", "\"7F ", "\"FF 12"] {
            assert!(!text.contains(proof), "{model} has {proof}:\n{text}");
        }
    }
}

#[test]
fn rows_are_folded_and_a_clearing_pass_and_a_second_init_are_dropped() {
    let picture = firmware::mono(1);
    let mut trace = format!(
        "{SOLOMON_INIT}cs0 24 {}\n{SOLOMON_REFRESH}",
        "ff".repeat(384)
    );
    trace += SOLOMON_INIT.trim_start_matches("reset\n");
    let pixels = plane(&picture, BLACK);
    for row in 0..48 {
        trace += &format!(
            "cs0 4e 00\ncs0 4f {row:02x}00\ncs0 24 {}\n",
            &pixels[16 * row..][..16]
        );
    }
    trace += SOLOMON_REFRESH;
    let text = imported(trace, &picture);
    for once in ["\"24\"", "\"3C 05\"", "refresh\" }"] {
        assert_eq!(text.matches(once).count(), 1, "{once} in:\n{text}");
    }
}

#[test]
fn padding_row_order_mirroring_and_bonding_are_worked_out() {
    let narrow = noise(60, 48, &[BLACK, WHITE], 1);
    assert!(imported(firmware::solomon(&narrow), &narrow).contains("pad = 0, bytes = 384"));
    let picture = firmware::mono(1);
    let text = imported(firmware::solomon(&flip_vertical(&picture)), &picture);
    assert!(
        text.contains("rows = \"bottom-up\"") && text.contains("gates_reversed = true"),
        "{text}"
    );
    let text = imported(firmware::solomon(&flip_horizontal(&picture)), &picture);
    assert!(text.contains("flip = \"horizontal\""), "{text}");
    let shifted = firmware::solomon(&picture)
        .replace("44 0007", "44 0108")
        .replace("4e 00", "4e 01");
    assert!(imported(shifted, &picture).contains("first_source = 8"));
}

#[test]
fn a_forbidden_command_and_what_it_sends_to_the_flash_are_left_out() {
    let picture = firmware::three_colours(1);
    let trace =
        firmware::ultrachip(&picture).replace("cs0 06", "cs0 65 01\ncs0 ab\ncs0 65 00\ncs0 06");
    let text = imported(trace, &picture);
    assert!(
        text.contains("# Left out: 65 01, which epd never sends."),
        "{text}"
    );
    assert!(
        !text.contains("send = \"65 01") && !text.contains("send = \"AB"),
        "{text}"
    );
}

#[test]
fn a_polarity_that_is_never_set_is_taken_to_be_stored_in_the_panel() {
    let picture = firmware::three_colours(1);
    let trace = firmware::ultrachip(&picture).replace("cs0 50 77\n", "");
    assert!(imported(trace, &picture).contains("stored_polarity = 3"));
}

#[test]
fn indexed_registers_keep_every_value() {
    let picture = firmware::three_colours(1);
    let trace =
        firmware::ultrachip(&picture).replace("cs0 06", "cs0 d7 01\ncs0 d7 02\ncs0 d7 01\ncs0 06");
    assert_eq!(imported(trace, &picture).matches("send = \"D7").count(), 3);
}

#[test]
fn with_no_picture_the_guesses_are_marked_and_pass() {
    let sandbox = Sandbox::new();
    let picture = firmware::three_colours(1);
    sandbox.write("wire.txt", firmware::ultrachip(&picture));
    sandbox
        .ok("profile import wire.txt -o new.toml")
        .prints("To decide");
    assert!(sandbox.text("new.toml").contains("width = 64  # a guess"));
    picture.save(sandbox.path("sent.png")).unwrap();
    sandbox.ok("push sent.png -m new.toml -a sim --trace again.txt");
    let original = firmware::ultrachip(&picture);
    let again = sandbox.text("again.txt");
    assert!(firmware::commands(&again).ends_with(&firmware::commands(&original)));
}

#[test]
fn a_turned_picture_is_found_and_another_picture_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("wire.txt", firmware::solomon(&firmware::mono(1)));
    rotate270(&firmware::mono(1))
        .save(sandbox.path("turned.png"))
        .unwrap();
    sandbox
        .ok("profile import wire.txt --picture turned.png -o new.toml")
        .prints("--rotate 90");
    let before = sandbox.text("new.toml");
    firmware::mono(2).save(sandbox.path("other.png")).unwrap();
    let run = sandbox.run("profile import wire.txt --picture other.png -o new.toml");
    run.exits(1)
        .says("is not what its planes of 384 bytes hold");
    assert_eq!(sandbox.text("new.toml"), before);
}

#[test]
fn a_capture_without_pixels_and_an_output_over_its_input_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("wire.txt", format!("{ULTRACHIP_INIT}{ULTRACHIP_REST}"));
    sandbox
        .run("profile import wire.txt -o new.toml")
        .exits(2)
        .says("no pixels");
    sandbox.run("profile import wire.txt -o wire.txt").exits(2);
    assert!(sandbox.text("wire.txt").starts_with("reset"));
}

proptest::proptest! {
    #![proptest_config(crate::sandbox::seeded(30))]

    /// Whatever a firmware sends, a profile that is said to pass holds nothing forbidden.
    #[test]
    fn stray_commands_never_panic_or_get_past_the_guard(
        is_solomon: bool,
        strays in proptest::collection::vec(
            (0_usize..16, proptest::sample::select(&STRAYS[..]), proptest::collection::vec(0_u8.., 0..10)),
            1..8,
        ),
    ) {
        let trace = if is_solomon {
            firmware::solomon(&firmware::mono(1))
        } else {
            firmware::ultrachip(&firmware::three_colours(1))
        };
        let mut lines: Vec<String> = trace.lines().map(str::to_owned).collect();
        for (at, code, data) in strays {
            lines.insert(at.min(lines.len()), format!("cs0 {code:02x} {}", epd::document::hex::compact(&data)));
        }
        let traffic = crate::formats::read(lines.join("\n").as_bytes()).unwrap().traffic;
        let source = epd::import::Source { name: "x", traffic: &traffic, bus: None, picture: None, controller: None };
        if let Ok(import) = epd::import::import(&source) {
            proptest::prop_assert!(!import.text.contains("send = \"A1"));
            proptest::prop_assert!(import.profile.is_some() || !import.problems.is_empty());
        }
        if let Ok(replay) = epd::replay::replay(&traffic, None) {
            let burns = replay.violations.iter().any(|finding| finding.kind.name() == "otp-program");
            let sends_burn = traffic.commands().any(|command| command.code == 0xA1);
            proptest::prop_assert!(burns || !sends_burn || is_solomon);
        }
    }
}

/// Commands that set sizes and addresses, carry pixels, refresh, or burn.
const STRAYS: [u8; 20] = [
    0x00, 0x01, 0x10, 0x11, 0x12, 0x13, 0x14, 0x20, 0x22, 0x24, 0x26, 0x44, 0x45, 0x4E, 0x4F, 0x61,
    0x90, 0x91, 0xA1, 0xA4,
];
