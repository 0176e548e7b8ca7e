use serde_json::{Value, json};

use crate::sandbox::*;

fn check<'a>(result: &'a Value, name: &str) -> &'a Value {
    &result["checks"]
        .as_array()
        .unwrap()
        .iter()
        .find(|check| check["name"] == name)
        .unwrap()["result"]
}

fn attribute(node: roxmltree::Node, name: &str) -> String {
    node.attribute(name).unwrap_or("").to_owned()
}

/// Each element with this tag, as its parent's name and its own message.
fn junit(sandbox: &Sandbox, tag: &str) -> Vec<(String, String)> {
    let text = sandbox.text("report.xml");
    let report = roxmltree::Document::parse(&text).unwrap();
    let found = report.descendants().filter(|node| node.has_tag_name(tag));
    found
        .map(|node| {
            (
                attribute(node.parent().unwrap(), "name"),
                attribute(node, "message"),
            )
        })
        .collect()
}

#[test]
fn a_run_reports_each_step_that_it_confirmed() {
    let sandbox = Sandbox::new();
    let result = sandbox.json(&format!("test-pattern -m {C39} -a sim --junit report.xml"));
    for name in [
        "panel-present",
        "power-on",
        "refresh",
        "temperature",
        "read-back",
        "supply",
        "at-rest",
    ] {
        assert_eq!(check(&result, name), "passed", "{name}");
    }
    assert_eq!(
        [
            &result["schema"],
            &result["ok"],
            &result["adapter"],
            &result["model"]
        ],
        [&json!(1), &json!(true), &json!("sim"), &json!(C39)]
    );
    assert!((26_000..26_100).contains(&result["refresh_ms"].as_u64().unwrap()));
    assert_eq!(
        (
            junit(&sandbox, "testcase").len(),
            junit(&sandbox, "failure").len()
        ),
        (8, 0)
    );
    assert!(
        sandbox
            .text("report.xml")
            .contains(result["frame_sha256"].as_str().unwrap())
    );

    let hung = sandbox
        .run(&format!(
            "test-pattern -m {C39} -a sim:refresh-stuck --json"
        ))
        .json();
    assert_eq!(
        [check(&hung, "power-on"), check(&hung, "refresh")],
        ["passed", "failed"]
    );

    let unwired = sandbox.json(&format!("test-pattern -m {C39} -a sim:no-read-wire"));
    assert_eq!(
        [check(&unwired, "temperature"), check(&unwired, "read-back")],
        ["skipped", "skipped"]
    );
}

#[test]
fn the_expected_refresh_time_passes_or_fails_the_run() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!(
        "test-pattern -m {C39} -a sim --expect-refresh 20..30"
    ));
    for (span, code, failures, errors) in
        [("..20", 1, 2, 0), ("30s..", 1, 2, 0), ("1..500ms", 2, 0, 1)]
    {
        let flags = format!("--expect-refresh {span} --junit report.xml");
        sandbox
            .run(&format!("test-pattern -m {C39} -a sim {flags}"))
            .exits(code);
        assert_eq!(junit(&sandbox, "failure").len(), failures, "{span}");
        assert_eq!(junit(&sandbox, "error").len(), errors, "{span}");
    }
}

fn soak(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.json(&format!("test-pattern -m {C39} --repeat 3 -a {options}"))
}

fn seconds(result: &Value) -> u64 {
    result["simulator"]["virtual_ms"].as_u64().unwrap() / 1000
}

#[test]
fn a_soak_obeys_its_interval_and_warns_once() {
    let sandbox = Sandbox::new();
    let hurried = soak(&sandbox, "sim:temperature=45 --interval 0");
    let usual = soak(&sandbox, "sim");
    assert_eq!(
        [
            seconds(&hurried),
            seconds(&soak(&sandbox, "sim --interval 10")),
            seconds(&usual)
        ],
        [78, 98, 438]
    );
    assert_eq!(usual["warnings"], json!([]));
    let warnings = hurried["warnings"].as_array().unwrap();
    assert!(
        warnings.len() == 2
            && warnings[0].to_string().contains("0 to 40 C")
            && warnings[1].to_string().contains("180 s"),
        "{warnings:?}"
    );
}

#[test]
fn a_soak_sums_up_refreshes_of_different_lengths() {
    let line = format!("test-pattern -m {D27} -a sim --mode partial --repeat 4 --full-every 1");
    let result = Sandbox::new().json(&line);
    // Two full refreshes of 1113 ms and two partial ones of 291, each seen within 50 ms.
    for (name, least) in [("min", 291), ("median", 702), ("max", 1113)] {
        let ms = result[format!("refresh_{name}_ms")].as_u64().unwrap();
        assert!((least - 3..least + 55).contains(&ms), "{name}: {ms}");
    }
    assert_eq!(result["refreshes"], 4);
}

#[test]
fn patterns_are_listed_drawn_and_turned() {
    let sandbox = Sandbox::new();
    sandbox
        .ok("test-pattern --list")
        .prints("checkerboard")
        .prints("ghosting");
    assert_eq!(
        sandbox.json(&format!("test-pattern ghosting -m {D27} -a sim"))["refreshes"],
        2
    );
    sandbox
        .run(&format!("test-pattern red -m {C39} -a sim"))
        .exits(2)
        .says("no red ink");
    sandbox.ok("test-pattern -m epd2in13_V4 -a sim --preview upright.png");
    sandbox.ok("test-pattern -m epd2in13_V4 -a sim --rotate 180 --preview turned.png");
    assert!(
        image::imageops::rotate180(&sandbox.picture("upright.png"))
            == sandbox.picture("turned.png")
    );
    sandbox.ok("test-pattern -m epd2in13_V4 -a sim --rotate 90");
}

#[test]
fn labels_stay_text_in_both_reports() {
    let sandbox = Sandbox::new();
    let label = "\"><b>&amp; ]]> é\\\n\u{1b}[0m";
    let mut command = sandbox.command(&format!(
        "test-pattern -m {C39} -a sim --json --junit report.xml --label"
    ));
    assert_eq!(
        Run::from(command.arg(label).output().unwrap())
            .exits(0)
            .json()["label"],
        label
    );
    let text = sandbox.text("report.xml");
    let report = roxmltree::Document::parse(&text).unwrap();
    let property = report
        .descendants()
        .find(|node| node.attribute("name") == Some("label"))
        .unwrap();
    assert_eq!(
        property.attribute("value").unwrap(),
        label.replace('\u{1b}', "\u{FFFD}")
    );
}

#[test]
fn reports_are_written_on_every_kind_of_failure() {
    let sandbox = Sandbox::new();
    for (options, code, tag) in [
        ("-m nothing -a sim", 2, "error"),
        ("-m epd1in54 -a sim:held", 4, "error"),
        ("-m epd1in54 -a sim:no-panel", 5, "failure"),
        ("--no-such-flag", 2, "error"),
    ] {
        let result = sandbox
            .run(&format!("test-pattern --json --junit report.xml {options}"))
            .exits(code)
            .json();
        assert_eq!(
            (&result["ok"], &result["exit_code"]),
            (&json!(false), &json!(code))
        );
        assert_eq!(
            junit(&sandbox, tag).last().unwrap().1,
            result["error"]["message"].as_str().unwrap()
        );
    }
}

#[test]
fn every_command_speaks_json() {
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", C39, 1);
    sandbox.write("epd.toml", format!("model = \"{C39}\"\nadapter = \"sim\""));
    let lines = "push in.png|convert in.png -o out.h|test-pattern|clear|read-otp|status|probe|lut show -m epd1in54|models|\
                 profile show|profile check|adapters|completions bash|man";
    for line in lines.split('|') {
        let run = sandbox.ok(&format!("{line} --json"));
        assert_eq!(
            (&run.json()["schema"], run.stdout.lines().count()),
            (&json!(1), 1),
            "{line}"
        );
    }
}

#[test]
fn output_is_plain_off_a_terminal_and_verbose_explains() {
    let sandbox = Sandbox::new();
    let plain = sandbox.ok(&format!("test-pattern -m {C39} -a sim"));
    assert!(plain.stderr.is_empty() && !plain.stdout.contains('\u{1b}'));
    sandbox
        .ok(&format!("clear -m {C39} -a sim -v"))
        .says("send to cs0: 06 17 17 17");
}

fn bench(name: &str, model: &str, adapter: &str) -> String {
    format!("[benches.{name}]\nmodel = \"{model}\"\nadapter = \"{adapter}\"\n")
}

#[test]
fn one_bad_bench_does_not_stop_the_others_and_the_worst_code_wins() {
    let sandbox = Sandbox::new();
    let benches = [
        bench("a", C39, "sim:denied"),
        bench("b", MIDAS, "sim"),
        bench("c", C39, "sim:no-panel"),
        bench("d", D27, "sim"),
        bench("e", "nothing", "sim"),
    ];
    sandbox.write("epd.toml", benches.concat());
    let result = sandbox
        .run("test-pattern --bench all --json --junit report.xml --preview glass.png")
        .exits(5)
        .says("[c] no panel")
        .json();
    let codes: Vec<&Value> = result["benches"]
        .as_array()
        .unwrap()
        .iter()
        .map(|bench| &bench["exit_code"])
        .collect();
    assert_eq!(codes, [3, 0, 5, 0, 2]);
    assert_eq!(
        [
            junit(&sandbox, "testsuite").len(),
            junit(&sandbox, "failure").len(),
            junit(&sandbox, "error").len()
        ],
        [5, 2, 2]
    );
    assert_eq!(
        [
            sandbox.picture("glass-b.png").width(),
            sandbox.picture("glass-d.png").width()
        ],
        [152, 200]
    );
    sandbox
        .ok("clear --bench b,d")
        .prints("[b] ok")
        .prints("[d] ok");
}

#[test]
fn benches_run_side_by_side() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "epd.toml",
        format!(
            "model = \"{D27}\"\nadapter = \"sim:realtime\"\n[benches.a]\n[benches.b]\n[benches.c]"
        ),
    );
    // In turn, one would sleep before the last had begun its refresh.
    let steps = sandbox.ok("clear --bench all -v").stderr;
    assert!(steps.rfind("send to cs0: 01 C7").unwrap() < steps.find("send to cs0: 10 01").unwrap());
}

#[test]
fn wait_queues_for_a_held_adapter_and_then_gives_up() {
    Sandbox::new()
        .run(&format!("clear -m {C39} -a sim:held --wait 0.3"))
        .exits(4)
        .says("waiting for it");
}
