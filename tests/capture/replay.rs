//! `epd replay`: the picture, the diagnosis, and what is left unjudged.

use serde_json::Value;

use crate::analyser::{BOARD, Habits, Wires};
use crate::firmware::{self, ULTRACHIP_REST};
use crate::sandbox::{BLACK, C39, Run, Sandbox, YELLOW};

fn good() -> String {
    firmware::ultrachip(&firmware::three_colours(1))
}

fn replay(file: Vec<u8>, flags: &str) -> (Sandbox, Run) {
    let sandbox = Sandbox::new();
    sandbox.write("capture", file);
    let run = sandbox.run(&format!("replay capture --json {flags}"));
    (sandbox, run)
}

fn kinds(result: &Value) -> Vec<&str> {
    let violations = result["violations"].as_array().unwrap();
    violations
        .iter()
        .map(|one| one["kind"].as_str().unwrap())
        .collect()
}

fn verdict<'a>(result: &'a Value, name: &str) -> &'a Value {
    let mut checks = result["checks"].as_array().unwrap().iter();
    &checks.find(|check| check["name"] == name).unwrap()["result"]
}

#[test]
fn with_no_model_it_infers_the_panel_and_draws_the_glass() {
    let wires = Wires::of(&good(), Habits::default()).after_power_up();
    let (sandbox, run) = replay(wires.dsview(BOARD), "--preview glass.png --trace wire.txt");
    let result = run.exits(0).json();
    assert_eq!(sandbox.picture("glass.png"), firmware::three_colours(1));
    assert_eq!(sandbox.commands("wire.txt"), firmware::commands(&good()));
    assert_eq!(result["family"], "UltraChip");
    assert_eq!([&result["width"], &result["height"]], [64, 48]);
    assert_eq!(result["clock_hz"], 500e3);
    let events = result["events"].as_array().unwrap();
    assert!(
        events
            .iter()
            .any(|event| event["event"] == "reset" && event["duration_ms"] == 2.0)
    );
    assert!(
        events
            .iter()
            .any(|event| event["after"] == "12" && event["duration_ms"] == 20.0)
    );
    assert!(
        events
            .iter()
            .any(|event| event["name"] == "booster soft start")
    );
}

#[test]
fn each_fault_of_a_firmware_is_named() {
    let short_plane = good().replacen(
        &firmware::plane(&firmware::three_colours(1), BLACK)[..4],
        "",
        1,
    );
    let cases = [
        (
            good().replace("cs0 04\nbusy\n", ""),
            "refresh-without-power",
        ),
        (
            good().replace("cs0 12\nbusy\n", "cs0 12\nassert\ncs0 50 f7\nrelease\n"),
            "command-while-busy",
        ),
        (
            good().replace("cs0 12\nbusy\n", "cs0 12\nassert\nreset\nrelease\n"),
            "reset-during-refresh",
        ),
        (
            good().replace(ULTRACHIP_REST, "delay 3000\n"),
            "booster-left-on",
        ),
        (good().replace("reset", "reset 10"), "reset-pulse"),
        (good().replace("cs0 50", "bits 5\ncs0 50"), "partial-word"),
        (good().replace("cs0 50", "cs0 a0\ncs0 50"), "otp-program"),
        (good() + "cs0 04\n", "command-while-asleep"),
        (short_plane, "frame-length"),
    ];
    for (trace, kind) in cases {
        let (_, run) = replay(Wires::of(&trace, Habits::default()).csv(BOARD), "");
        let result = run.exits(1).json();
        assert_eq!(kinds(&result)[0], kind);
        assert_eq!(verdict(&result, kind), "failed");
    }
}

#[test]
fn a_violation_has_its_time_on_the_analysers_axis_and_fails_junit() {
    let wires = Wires::of(
        "reset\ndelay 10\ncs0 a1\ncs0 00 0f\ncs0 50 77",
        Habits::default(),
    );
    let (sandbox, run) = replay(wires.csv(BOARD), "--junit report.xml");
    let result = run.exits(1).json();
    // The axis begins at -1 s. Idle, reset, its pause, the delay, and two ticks to the first edge.
    assert_eq!(result["violations"][0]["at_ms"], -986.798);
    let report = sandbox.text("report.xml");
    let report = roxmltree::Document::parse(&report).unwrap();
    let case = report
        .descendants()
        .find(|node| node.attribute("name") == Some("otp-program"));
    assert!(
        case.unwrap()
            .children()
            .any(|node| node.has_tag_name("failure"))
    );
}

#[test]
fn a_capture_that_begins_in_mid_frame_and_ends_in_mid_refresh_is_not_blamed() {
    let trace = good().replace(&format!("busy\n{ULTRACHIP_REST}"), "assert\ndelay 50\n");
    let wires = Wires::of(&trace, Habits::default()).starting_at_change(1003);
    let (_, run) = replay(wires.vcd(BOARD), "");
    let result = run.exits(0).says("begins within a command").json();
    for name in ["refresh-without-power", "frame-length", "booster-left-on"] {
        assert_eq!(verdict(&result, name), "skipped", "{name}");
    }
}

#[test]
fn with_no_busy_or_reset_two_pictures_in_a_row_are_still_drawn() {
    let second = firmware::three_colours(2);
    let trace = good() + &firmware::ultrachip(&second);
    let (sandbox, run) = replay(
        Wires::of(&trace, Habits::default()).vcd(&BOARD[..4]),
        "--preview glass.png",
    );
    let result = run.exits(0).json();
    assert_eq!(sandbox.picture("glass.png"), second);
    assert_eq!(result["refreshes"], 2);
    assert_eq!(verdict(&result, "command-while-busy"), "skipped");
}

#[test]
fn polls_and_their_answers_are_counted_and_not_obeyed() {
    let polls = format!("cs0 12\nassert\n{}release\n", "cs0 71 02\n".repeat(50));
    let wires = Wires::of(&good().replace("cs0 12\nbusy\n", &polls), Habits::default());
    let result = replay(wires.vcd(BOARD), "").1.exits(0).json();
    let mut events = result["events"].as_array().unwrap().iter();
    let poll = events.find(|event| event["command"] == "71").unwrap();
    assert_eq!(poll["count"], 50);
    assert_eq!(poll["is_read"], true);
}

#[test]
fn a_model_is_compared_and_its_clock_limit_holds() {
    let sandbox = Sandbox::new();
    let picture = sandbox.noise("sent.png", C39, 1);
    let trace = format!(
        "reset\ncs0 06 171717\ncs0 04\nbusy\ncs0 00 0f0d\ncs0 61 980098\ncs0 50 77\ncs0 82 12\n\
         cs0 10 {}\ncs0 13 {}\ncs0 12\nbusy\n{ULTRACHIP_REST}",
        firmware::plane(&picture, BLACK),
        firmware::plane(&picture, YELLOW)
    );
    let mut wires = Wires::of(&trace, Habits::default());
    wires.tick_nanos = 25;
    sandbox.write("fast.sr", wires.sigrok(BOARD));
    let line = format!("replay fast.sr --model {C39} --preview glass.png --json");
    let result = sandbox.run(&line).exits(1).json();
    assert_eq!(kinds(&result), ["write-clock"]);
    assert_eq!(sandbox.picture("glass.png"), picture);
    let [difference] = &result["differences"].as_array().unwrap()[..] else {
        panic!("{}", result["differences"]);
    };
    assert_eq!(
        [&difference["command"], &difference["captured"]],
        ["82", "12"]
    );
    assert!(difference["profile"].is_null());
}

#[test]
fn a_trace_of_our_own_replays_cleanly_and_names_its_model() {
    let sandbox = Sandbox::new();
    let picture = sandbox.noise("sent.png", C39, 1);
    sandbox.ok(&format!("push sent.png -m {C39} -a sim --trace wire.txt"));
    let result = sandbox.json(&format!("replay wire.txt -m {C39} --preview glass.png"));
    assert_eq!(sandbox.picture("glass.png"), picture);
    assert_eq!(result["differences"], serde_json::json!([]));
    let closest = &sandbox.json("replay wire.txt")["closest"][0];
    assert_eq!(closest["model"], C39);
    assert_eq!(closest["likeness"], 1.0);
}
