use std::collections::BTreeSet;

use crate::sandbox::*;

#[test]
fn each_fault_has_its_own_message_and_exit_code() {
    let sandbox = Sandbox::new();
    let mut messages = BTreeSet::new();
    let faults = [
        (C39, "no-adapter", 3, "adapter_missing"),
        (C39, "denied", 3, "adapter_denied"),
        (C39, "held", 4, "adapter_held"),
        (Z21, "unplug", 3, "adapter_lost"),
        (C39, "no-panel", 5, "no_panel"),
        (MIDAS, "no-panel", 5, "busy_not_idle"),
        (C39, "busy-stuck", 5, "busy_not_idle"),
        (C39, "refresh-stuck", 5, "refresh_timeout"),
        (C39, "no-refresh", 5, "refresh_not_started"),
    ];
    for (model, fault, code, kind) in faults {
        let result = sandbox
            .run(&format!("clear -m {model} -a sim:{fault} --json"))
            .exits(code)
            .json();
        assert_eq!(
            (&result["ok"], &result["error"]["kind"]),
            (&false.into(), &kind.into()),
            "{fault}"
        );
        assert!(!result["error"]["hint"].as_str().unwrap().is_empty());
        assert!(
            messages.insert(result["error"]["message"].to_string()),
            "{fault}"
        );
    }
}

#[test]
fn no_fault_passes_or_leaves_the_high_voltage_on() {
    let sandbox = Sandbox::new();
    for (model, ..) in CORE {
        for fault in [
            "no-panel",
            "busy-stuck",
            "no-busy-wire",
            "refresh-stuck",
            "no-refresh",
            "bus=3-wire",
        ] {
            let result = sandbox
                .run(&format!("clear -m {model} -a sim:{fault} --json"))
                .exits(5)
                .json();
            for chip in result["simulator"]["controllers"].as_array().unwrap() {
                assert_eq!(chip["powered"], false, "{model} with {fault}");
            }
        }
    }
}

#[test]
fn a_hung_refresh_is_ended_by_reset_and_then_sleep() {
    let sandbox = Sandbox::new();
    for (model, ..) in CORE {
        let run = sandbox.run(&format!(
            "clear -m {model} -a sim:refresh-stuck --busy-timeout 2 --json"
        ));
        let result = run.exits(5).says("after 2 s").json();
        assert_asleep(&result);
        assert!(result["simulator"]["virtual_ms"].as_u64().unwrap() < 4000);
    }
}

#[test]
fn a_denied_adapter_gets_the_udev_rule() {
    let sandbox = Sandbox::new();
    let rules = sandbox
        .ok("adapters --udev-rules")
        .prints(r#"ATTR{idProduct}=="6014", GROUP="plugdev""#)
        .stdout;
    sandbox
        .run(&format!("clear -m {C39} -a sim:denied"))
        .says(&rules);
}

#[test]
fn a_refresh_far_too_short_gets_a_warning() {
    let sandbox = Sandbox::new();
    sandbox
        .ok(&format!("clear -m {C39} -a sim:short-refresh"))
        .says("far shorter than the typical 26 s");
    assert_eq!(
        sandbox.json(&format!("clear -m {C39} -a sim"))["warnings"],
        serde_json::json!([])
    );
}

#[test]
fn a_panel_of_the_other_family_gets_no_command() {
    let sandbox = Sandbox::new();
    for (model, attached) in [(Z21, MIDAS), (Z21, D27), (MIDAS, C39), (D27, T41)] {
        let run = sandbox.run(&format!(
            "clear -m {model} -a sim:panel={attached} --trace t"
        ));
        run.exits(5).says("stuck").says("wrong model");
        assert_eq!(sandbox.commands("t"), Vec::<String>::new());
    }
}

#[test]
fn a_busy_pin_that_needs_polling_works_with_a_poll_command() {
    let sandbox = Sandbox::new();
    sandbox.ok("clear -m epd7in5_V2 -a sim:lazy-busy");
    sandbox.edited_profile("deaf.toml", "epd7in5_V2", "poll = \"71\"", "");
    sandbox
        .run("clear -m deaf.toml -a sim:lazy-busy")
        .exits(5)
        .says("`poll`");
    sandbox.ok("probe -a sim:lazy-busy").prints("poll = \"71\"");
}

#[test]
fn the_simulator_is_never_a_fallback() {
    Sandbox::new()
        .run(&format!("clear -m {C39} -a ftdi:NO-SUCH-SERIAL"))
        .exits(3);
}

#[test]
fn a_colour_refresh_of_no_known_time_is_still_doubted_when_short() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.json("clear -m epd2in13g_V2 -a sim")["warnings"],
        serde_json::json!([])
    );
    sandbox
        .ok("clear -m epd2in13g_V2 -a sim:short-refresh")
        .says("shorter than any known one in colour");
}

#[test]
fn power_off_is_added_to_a_rest_that_lacks_it() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile(
        "uc.toml",
        "epd2in13bc",
        r#"{ run = "power-off" }"#,
        r#"{ send = "50 F7" }"#,
    );
    sandbox.ok("clear -m uc.toml -a sim --trace t");
    assert!(
        sandbox
            .commands("t")
            .ends_with(&["cs0 50 f7", "cs0 02", "cs0 07 a5"].map(String::from))
    );

    sandbox.edited_profile(
        "il.toml",
        D27,
        r#"rest = [{ run = "power-off" }]"#,
        r#"rest = [{ send = "FF" }]"#,
    );
    for _ in 0..2 {
        let result = sandbox.json("test-pattern -m il.toml -a sim --mode partial");
        assert_eq!(result["rest"], "standby");
        assert_eq!(result["simulator"]["controllers"][0]["powered"], false);
    }
}
