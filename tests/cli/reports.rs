//! No run passes falsely, leaves a stale report, or loses a file.

use crate::sandbox::*;

const TWO_BENCHES: &str = "model = 'gdew0154c39'\nadapter = 'sim'\n[benches.a]\n[benches.b]\n";

#[test]
fn a_usage_error_replaces_a_green_report_however_that_is_named() {
    let sandbox = Sandbox::new();
    for (flag, variable) in [
        ("--junit r.junit", ""),
        ("--junit=r.junit", ""),
        ("", "r.junit"),
    ] {
        for mistake in ["--clock fast", "--bench typo", "--trace no/such/folder"] {
            sandbox.ok(&format!("clear -m {C39} -a sim --junit r.junit"));
            let mut command = sandbox.command(&format!("clear -m {C39} -a sim {flag} {mistake}"));
            command.env("EPD_JUNIT", variable).env("EPD_JSON", "True");
            let run = Run::from(command.output().unwrap()).exits(2);
            assert_eq!(run.json()["ok"], false);
            assert!(
                sandbox.text("r.junit").contains("<error"),
                "{flag} {mistake}"
            );
        }
    }
}

#[test]
fn no_output_replaces_a_file_that_the_run_reads() {
    let sandbox = Sandbox::new();
    sandbox.noise("in-a.png", C39, 1);
    sandbox.write("good-a.bin", [0xA5; 4096]);
    sandbox.edited_profile("mine.toml", D27, "format", "format");
    sandbox.edited_profile("config/epd/profiles/own.toml", D27, "format", "format");
    sandbox.write(
        "epd.toml",
        format!("{TWO_BENCHES}[benches.c]\nmodel = 'mine.toml'"),
    );
    for (kept, line) in [
        ("in-a.png", "push in-a.png -b a,b --preview in.png"),
        ("in-a.png", "push in-a.png --junit ./in-a.png"),
        ("in-a.png", "push --junit in-a.png --no-such-flag"),
        (
            "good-a.bin",
            "read-otp -b a,b --expect good-a.bin -o good.bin",
        ),
        ("mine.toml", "lut extract -b c -o mine.toml"),
        (
            "mine.toml",
            "probe -a sim:panel=mine.toml --trace mine.toml",
        ),
        (
            "config/epd/profiles/own.toml",
            "lut extract -m own -o config/epd/profiles/own.toml",
        ),
        ("epd.toml", "clear --trace epd.toml"),
    ] {
        let before = sandbox.bytes(kept);
        sandbox.run(line).exits(2);
        assert!(sandbox.bytes(kept) == before, "{line}");
    }
}

#[test]
fn benches_whose_files_would_share_a_name_are_refused() {
    let sandbox = Sandbox::new();
    let benches = TWO_BENCHES
        .replace(".a]", ".'rack 1']")
        .replace(".b]", ".rack-1]");
    sandbox.write("epd.toml", benches);
    let run = sandbox.run("read-otp -b all -o dump.bin");
    run.exits(2).says("dump-rack-1.bin is named twice");
}

#[test]
fn data_on_standard_output_has_no_text_mixed_in() {
    let sandbox = Sandbox::new();
    sandbox.write("epd.toml", TWO_BENCHES);
    for flag in ["test-pattern --preview", "clear --trace", "read-otp -o"] {
        sandbox.ok(&format!("{flag} file"));
        let piped = sandbox.command(&format!("{flag} -")).output().unwrap();
        assert!(piped.stdout == sandbox.bytes("file"), "{flag}");
    }
    let report = sandbox.ok("clear --junit -").says("full refresh").stdout;
    assert!(roxmltree::Document::parse(&report).is_ok());
    sandbox.run("read-otp -b all -o -").exits(2).says("mixed");
}

#[test]
fn every_bench_that_is_named_runs() {
    let sandbox = Sandbox::new();
    sandbox.write("epd.toml", TWO_BENCHES);
    let result = sandbox.json("-b a clear -b b");
    let benches = result["benches"].as_array().unwrap();
    assert_eq!([&benches[0]["bench"], &benches[1]["bench"]], ["a", "b"]);
    sandbox
        .run("clear -b all,typo")
        .exits(2)
        .says("no bench `typo`");
}

#[test]
fn a_default_of_several_benches_does_not_stop_other_commands() {
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", C39, 1);
    sandbox.write("epd.toml", format!("bench = 'all'\n{TWO_BENCHES}"));
    for line in [
        "profile show",
        "profile check",
        "convert in.png -o out.bin",
        "models -b all",
    ] {
        sandbox.ok(line);
    }
    sandbox
        .run("profile show -b all")
        .exits(2)
        .says("one bench");
}

#[test]
fn a_setting_that_relaxes_a_check_names_its_file() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "epd.toml",
        format!("skip_family_check = true\n{TWO_BENCHES}"),
    );
    let file = sandbox.path("epd.toml").canonicalize().unwrap();
    sandbox
        .ok("clear")
        .says(&format!("skip_family_check in {}", file.display()));
}

#[test]
fn a_refresh_too_short_to_move_ink_fails_a_test() {
    let sandbox = Sandbox::new();
    sandbox.noise("in.png", C39, 1);
    for (line, code) in [
        (format!("test-pattern -m {C39}"), 1),
        (format!("push in.png -m {C39} --verify"), 1),
        (format!("push in.png -m {C39}"), 0),
        (format!("test-pattern -m {C39} --expect-refresh 0..60"), 0),
        // Its time is only inferred from another panel.
        (format!("test-pattern -m {MIDAS}"), 0),
    ] {
        let run = sandbox.run(&format!("{line} -a sim:short-refresh"));
        run.exits(code).says("far shorter");
    }
}

#[test]
fn a_wrong_picture_on_the_simulator_fails_and_is_previewed() {
    let sandbox = Sandbox::new();
    let codes = "black = 0, white = 1, yellow = 1";
    sandbox.edited_profile("mine.toml", C39, codes, "black = 1, white = 0, yellow = 0");
    let run = sandbox.run("clear -m mine.toml -a sim --preview glass.png --json");
    assert_eq!(run.exits(1).json()["error"]["kind"], "mismatch");
    assert_eq!(sandbox.picture("glass.png")[(0, 0)].0, BLACK);
}

#[test]
fn time_spent_in_the_queue_is_not_blamed_on_the_panel() {
    let line = format!("clear -m {C39} -a sim:held --wait 60 --timeout 0.1");
    Sandbox::new().run(&line).exits(4);
}

#[test]
fn a_plot_is_not_saved_under_another_formats_name() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!("lut draw -m {D27} -o x.png"))
        .exits(2)
        .says(".svg");
    assert!(!sandbox.path("x.png").exists());
}

#[test]
fn a_description_cannot_command_the_terminal() {
    let sandbox = Sandbox::new();
    let description = format!("description = \"\\u001b[2J{}", "x".repeat(70_000));
    sandbox.edited_profile(
        "config/epd/profiles/mine.toml",
        C39,
        "description = \"",
        &description,
    );
    let shown = sandbox.ok("models mine").prints("[2Jxxx").stdout;
    assert!(!shown.contains('\u{1b}'));
}
