use serde_json::json;

use crate::sandbox::*;

#[test]
fn dumps_have_their_sizes_and_are_the_same_on_both_buses() {
    let sandbox = Sandbox::new();
    for (model, size, start) in [
        (C39, 4096, 0xA5),
        (T41, 2 * 6144, 0xA5),
        (MIDAS, 8 + 10 + 70, 0x00),
        (Z21, 32768, 0x04),
        ("epd2in13_V4", 21 + 153 + 5832, 0x00),
        ("epd1in54_V2", 21 + 153, 0x00),
        ("epd4in2_V2", 21 + 5640, 0x00),
        ("epd3in7", 21 + 3910, 0x00),
        ("epd1in02", 2048, 0xA5),
        ("epd2in7", 4096, 0xA5),
        ("epd4in2bc", 4096, 0xA5),
        ("epd3in52", 8192, 0xA5),
        ("epd4in2b_V2-uc", 6144, 0xA5),
        ("epd2in13g", 6144, 0xA5),
    ] {
        let live = sandbox.json(&format!("read-otp -m {model} -a sim -o four.bin"));
        assert_asleep(&live);
        sandbox.ok(&format!(
            "read-otp -m {model} -a sim --bus 3-wire --expect four.bin"
        ));
        let dump = sandbox.bytes("four.bin");
        assert_eq!((dump.len(), dump[0]), (size, start), "{model}");
        assert_eq!(
            sandbox.json("read-otp --from four.bin")["decoded"],
            live["decoded"]
        );
    }
}

#[test]
fn a_read_of_4_kib_takes_about_a_dozen_round_trips() {
    let result = Sandbox::new().json(&format!("read-otp -m {C39} -a sim"));
    assert!(
        result["simulator"]["round_trips"].as_u64().unwrap() <= 2 * 12 + 24,
        "{}",
        result["simulator"]
    );
}

#[test]
fn a_wiring_fault_saves_nothing() {
    let sandbox = Sandbox::new();
    for (model, fault, advice) in [
        (C39, "no-read-wire", "D2"),
        (C39, "no-panel", "no panel answers"),
        (MIDAS, "no-read-wire", "D2"),
        (Z21, "no-read-wire", "pin 19"),
        (T41, "noisy-reads", "two reads differ"),
        (C39, "panel=gdew0583z21", "answers as UC8159"),
        (T41, "panel=gdew0154c39", "cs1"),
    ] {
        sandbox
            .run(&format!("read-otp -m {model} -a sim:{fault} -o dump.bin"))
            .exits(5)
            .says(advice);
        assert!(!sandbox.path("dump.bin").exists());
    }
}

#[test]
fn what_cannot_be_read_says_so_without_an_adapter() {
    let sandbox = Sandbox::new();
    for command in ["read-otp", "status", "clear --verify"] {
        for model in [D27, "epd1in54b"] {
            sandbox
                .run(&format!("{command} -m {model} -a sim:no-adapter"))
                .exits(2)
                .says("no way is known to read");
        }
    }
    sandbox
        .run(&format!(
            "status --measure-vcom -m {MIDAS} -a sim:no-adapter"
        ))
        .exits(2)
        .says("VCOM");
}

#[test]
fn with_no_model_a_probe_settles_how_to_read_or_lists_the_candidates() {
    let sandbox = Sandbox::new();
    for (model, size) in [(C39, 4096), (MIDAS, 88), (T41, 12288)] {
        assert_eq!(
            sandbox.json(&format!("read-otp -a sim:panel={model}"))["size_bytes"],
            size
        );
    }
    sandbox
        .run(&format!("read-otp -a sim:panel={Z21}"))
        .exits(2)
        .says(Z21);
    sandbox
        .run(&format!("read-otp -a sim:panel={D27}"))
        .exits(2)
        .says(D27);
}

#[test]
fn status_reads_each_controllers_registers() {
    let sandbox = Sandbox::new();
    for model in [C39, MIDAS, Z21, T41] {
        for bus in ["4-wire", "3-wire"] {
            let status = sandbox.json(&format!(
                "status -m {model} -a sim:temperature=-7 --bus {bus} --trace t"
            ));
            assert_eq!(
                [
                    &status["temperature_c"],
                    &status["low_supply"],
                    &status["busy"]
                ],
                [&json!(-7), &json!(false), &json!(false)]
            );
            assert_asleep(&status);
            assert!(
                model == MIDAS || !sandbox.text("t").contains(" 11"),
                "11 can start a refresh"
            );
        }
    }
    let status = sandbox.json(&format!("status -m {T41} -a sim --measure-vcom"));
    assert_eq!(
        [&status["vcom_measured_v"], &status["glass_intact"]],
        [&json!(-2), &json!(true)]
    );
    assert_eq!(status["second_controller"]["chip_revision"], "0C");
    assert_asleep(&status);
}

#[test]
fn status_goes_by_the_chips_answer_and_says_so() {
    let sandbox = Sandbox::new();
    let line = "status -m epd2in13_V4 -a sim:panel=epd1in54_V2,temperature=11 --measure-vcom";
    let run = sandbox.ok(&format!("{line} --json"));
    let status = run
        .says("expects SSD1680, but the controller answers as SSD1681")
        .json();
    assert_eq!(status["controller"], "SSD1681");
    assert_eq!(status["temperature_c"], 11);
    assert_eq!(status["vcom_measured_v"], -1.9);
    assert_asleep(&status);
}

#[test]
fn chips_that_cannot_be_told_apart_are_all_named() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile(
        "mine.toml",
        "epd2in9d",
        "likely_controller",
        "# likely_controller",
    );
    let dump = sandbox.json("read-otp -m mine.toml -a sim");
    assert_eq!(dump["candidates"], json!(["IL91874", "UC8151", "UC8176"]));
    assert_eq!(dump["controller"], "UC8151-like");
    assert_eq!(dump["size_bytes"], 4096);
}

#[test]
fn a_sensor_that_needs_the_booster_is_read_only_with_a_model() {
    let sandbox = Sandbox::new();
    let status = sandbox.json("status -m epd2in7 -a sim:temperature=9");
    assert_eq!(status["temperature_c"], 9);
    assert_asleep(&status);
    let status = sandbox.json("status -a sim:panel=epd2in7");
    assert!(status.get("temperature_c").is_none());
    assert!(status["notes"][0].as_str().unwrap().contains("--model"));
}

#[test]
fn a_failed_self_test_fails_a_test_pattern_before_its_refresh() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile(
        "loop.toml",
        "epd1in02",
        "inches =",
        "glass = { has_loop = true }\ninches =",
    );
    for (model, fault, check, verdict) in [
        ("epd2in13_V4", "", "high-voltage", "passed"),
        ("epd2in13_V4", "no-high-voltage", "high-voltage", "failed"),
        ("epd2in13_V4", "low-supply", "supply", "failed"),
        ("epd2in13_V4", "no-read-wire", "supply", "skipped"),
        ("epd2in13g", "low-supply", "supply", "failed"),
        ("epd2in9d", "", "unbroken-glass", "passed"),
        ("epd1in02", "broken-glass", "unbroken-glass", "skipped"),
        ("loop.toml", "broken-glass", "unbroken-glass", "failed"),
    ] {
        let fails = verdict == "failed";
        let run = sandbox.run(&format!("test-pattern -m {model} -a sim:{fault} --json"));
        let result = run.exits(fails.into()).json();
        let mut checks = result["checks"].as_array().unwrap().iter();
        let found = checks.find(|one| one["name"] == check).unwrap();
        assert_eq!(found["result"], verdict, "{model} {fault}");
        let refreshes = &result["simulator"]["controllers"][0]["refreshes"];
        assert_eq!(refreshes, u8::from(!fails));
        assert_asleep(&result);
    }
}

#[test]
fn a_read_that_writes_over_ram_does_not_spoil_the_next_partial_refresh() {
    let sandbox = Sandbox::new();
    let push = "-m epd2in13_V4 -a sim --mode partial";
    sandbox.ok(&format!("clear {push}"));
    sandbox.ok("read-otp -m epd2in13_V4 -a sim");
    sandbox.ok(&format!("clear {push} --trace t"));
    let commands = sandbox.commands("t");
    let plane = commands
        .iter()
        .find(|line| line.starts_with("cs0 24"))
        .unwrap();
    assert_eq!(plane.len(), "cs0 24 ".len() + 2 * 4000);
}

#[test]
fn a_poll_command_does_not_spoil_a_read() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile("mine.toml", C39, "inches =", "poll = \"71\"\ninches =");
    assert_eq!(
        sandbox.json("status -m mine.toml -a sim:lazy-busy,temperature=31")["temperature_c"],
        31
    );
}

#[test]
fn probe_names_the_controller_without_high_voltage() {
    let sandbox = Sandbox::new();
    for (model, family, controller) in [
        (C39, "UltraChip", json!("UC8151")),
        (Z21, "UltraChip", json!("UC8159")),
        (T41, "UltraChip", json!("UC8179")),
        (MIDAS, "Solomon", json!("SSD1675")),
        (D27, "Solomon", json!(null)),
        ("epd2in13_V4", "Solomon", json!("SSD1680")),
        ("epd1in54_V2", "Solomon", json!("SSD1681")),
        ("epd4in2_V2", "Solomon", json!("SSD1683")),
        ("epd3in7", "Solomon", json!("SSD1677")),
        ("epd1in02", "UltraChip", json!("UC8175")),
        ("epd2in7", "UltraChip", json!("IL91874")),
        ("epd2in9d", "UltraChip", json!("UC8151D")),
        ("epd4in2", "UltraChip", json!("UC8176")),
        ("epd3in52", "UltraChip", json!("UC8253")),
        ("epd2in13g", "UltraChip", json!("JD79661")),
        ("epd7in3e", "UltraChip", json!("SPD1657A")),
    ] {
        let found = sandbox.json(&format!("probe -a sim:panel={model} --trace t"));
        assert_eq!(
            (&found["family"], &found["controller"]),
            (&json!(family), &controller)
        );
        assert!(found["models"].as_array().unwrap().contains(&json!(model)));
        assert_asleep(&found);
        // Power-on in each family, and on an UltraChip the command that can start a refresh.
        let never: &[&str] = if family == "Solomon" {
            &["20"]
        } else {
            &["04", "11"]
        };
        assert!(
            sandbox
                .commands("t")
                .iter()
                .all(|line| !never.contains(&line.split(' ').nth(1).unwrap()))
        );
    }
    assert_eq!(
        sandbox.json("probe -a sim:lazy-busy")["controller"],
        "UC8151"
    );
    sandbox
        .run(&format!("probe -m {C39} -a sim:panel={MIDAS}"))
        .exits(1);
}

#[test]
fn probe_says_which_wire_looks_wrong() {
    let sandbox = Sandbox::new();
    for model in [C39, MIDAS] {
        for (fault, finding) in [
            ("no-reset-wire", "RST wire looks wrong"),
            ("no-busy-wire", "BUSY wire looks wrong"),
            ("busy-stuck", "BUSY wire looks wrong"),
            ("no-panel", "no panel answers"),
        ] {
            sandbox
                .run(&format!("probe -a sim:panel={model},{fault}"))
                .exits(5)
                .says(finding);
        }
        assert_eq!(
            sandbox.json(&format!("probe -a sim:panel={model},no-read-wire"))["read_wire"],
            false
        );
    }
}

#[test]
fn verify_reports_what_it_confirmed() {
    let sandbox = Sandbox::new();
    for (model, confirmed) in [
        (MIDAS, "all 5776 bytes read back"),
        (C39, "cannot read pixels"),
        (Z21, "whole frame"),
        (T41, "whole frame"),
        ("epd2in13_V4", "all 4000 bytes read back"),
        ("epd1in02", "CRC of all 2560 bytes"),
        ("epd2in7", "frame flag"),
    ] {
        sandbox
            .ok(&format!("test-pattern -m {model} -a sim --verify"))
            .prints(confirmed);
        sandbox
            .run(&format!(
                "test-pattern -m {model} -a sim:no-read-wire --verify"
            ))
            .exits(5)
            .says("D2");
        let result = sandbox
            .run(&format!(
                "test-pattern -m {model} -a sim:lost-byte --verify --json"
            ))
            .exits(1)
            .json();
        assert_eq!(result["simulator"]["controllers"][0]["refreshes"], 0);
        assert_asleep(&result);
    }
}
