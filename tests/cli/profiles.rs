use epd::document::Document;
use epd::profile::{Profile, builtin};
use proptest::prelude::*;

use crate::sandbox::*;

#[test]
fn faults_in_a_profile_are_named_with_file_line_and_hint() {
    let sandbox = Sandbox::new();
    for (model, old, new, message, hint) in [
        (
            C39,
            "height =",
            "heigth =",
            "unknown key `heigth`",
            "did you mean `height`",
        ),
        (
            C39,
            "{ send = \"50 77\" }",
            "{ sned = \"50 77\" }",
            "unknown key `sned`",
            "`send`",
        ),
        (
            C39,
            "06 17 17 17",
            "06 17 1G 17",
            "`1G` is not hex",
            "two hex digits",
        ),
        (
            C39,
            "06 17 17 17",
            "06 17 1 17",
            "`1` is not hex",
            "two hex digits",
        ),
        (
            C39,
            "bytes = 2888",
            "bytes = 2880",
            "2888 bytes",
            "row_bytes",
        ),
        (
            C39,
            "bytes = 2888",
            "row_bytes = 18",
            "`row_bytes` cannot be 18",
            "19 to",
        ),
        (
            C39,
            "{ send = \"10\", plane = \"black\" }",
            "{ send = \"10 FF FF FF\" }",
            "wrong length",
            "fill",
        ),
        (
            C39,
            "plane = \"black\"",
            "plane = \"balck\"",
            "no plane `balck`",
            "black, yellow",
        ),
        (
            C39,
            "{ send = \"50 77\" }",
            "{ send = \"20 00 00\" }",
            "LUT 20 has 2 bytes, not 44",
            "count",
        ),
        (
            C39,
            "{ send = \"50 77\" }",
            "{ send = \"E5 {temperature}\" }",
            "has no value",
            "earlier step",
        ),
        (
            C39,
            "{ send = \"50 77\" }",
            "{ run = \"init\" }",
            "runs itself",
            "write its steps out",
        ),
        (
            C39,
            "{ send = \"50 77\" }",
            "{ send = \"50 77\", to = \"cs1\" }",
            "one chip select",
            "chips = 2",
        ),
        (
            C39,
            "{ delay = 1 }",
            "{ delay = 4000000 }",
            "over the limit",
            "BUSY",
        ),
        (
            C39,
            "width = 152",
            "width = 0",
            "`width` cannot be 0",
            "1 to 8192",
        ),
        (
            C39,
            "\"uc8151\"",
            "\"uc8152\"",
            "controller `uc8152`",
            "did you mean uc8151",
        ),
        (C39, "format = 1", "format = 2", "format 2", "newer epd"),
        (
            D27,
            "{ send = \"\"\"32\n    02 02",
            "{ send = \"\"\"32\n    02",
            "29 bytes, not 30",
            "count",
        ),
        (
            D27,
            "{ send = \"\"\"32\n    02 02",
            "{ send = \"\"\"32\n    03 02",
            "forbidden level",
            "0 to 2",
        ),
    ] {
        let line = sandbox.edited_profile("mine.toml", model, old, new);
        let run = sandbox.run("clear -m mine.toml -a sim:no-adapter").exits(2);
        run.says(&format!("mine.toml:{line}: "))
            .says(message)
            .says(hint);
    }
}

#[test]
fn a_mode_must_carry_every_ink_and_wait_for_its_refresh() {
    let sandbox = Sandbox::new();
    for (model, old, message) in [
        (
            C39,
            "{ send = \"13\", plane = \"yellow\" },",
            "white and yellow get the same codes",
        ),
        (C39, "{ wait = \"refresh\" },", "never wait for the refresh"),
        (
            T41,
            "{ send = \"13\", to = \"cs1\", plane = \"right\" },",
            "column 680",
        ),
    ] {
        sandbox.edited_profile("mine.toml", model, old, "");
        sandbox
            .run("profile check mine.toml")
            .exits(2)
            .says(message);
    }
}

#[test]
fn the_simulator_reveals_a_valid_but_wrong_profile() {
    let sandbox = Sandbox::new();
    for (model, old, new, finding) in [
        (C39, "50 77", "50 D7", "wrong pixels"),
        (C39, "00 0F 0D", "00 0B 0D", "mirrored left to right"),
        (C39, "61 98 00 98", "61 A0 00 98", "frame-length"),
        (C39, "{ wait = \"power-on\" },", "", "command-while-busy"),
        (Z21, "{ send = \"04\" },", "", "no panel answers"),
        (
            MIDAS,
            "01 97 00 00",
            "01 97 00 01",
            "mirrored top to bottom",
        ),
        (MIDAS, "4F 00 00", "4F 97 00", "wrong pixels"),
        (
            D27,
            "clock_hz = 4_000_000",
            "clock_hz = 8_000_000",
            "write-clock",
        ),
        (
            D27,
            "{ send = \"FF\" },     # no operation\n  { run = \"changes\" },",
            "",
            "FAILED  partial",
        ),
        (
            "epd2in13g",
            "{ run = \"refresh\" }",
            "{ send = \"12\" }, { wait = \"refresh\" }",
            "refreshes only on 12 00",
        ),
        (
            "epd2in13g",
            "61 00 80 00 FA",
            "61 00 40 01 F4",
            "set to 64x500",
        ),
        (
            "epd7in3e",
            "61 03 20 01 E0",
            "61 01 E0 03 20",
            "set to 480x800",
        ),
        (
            "epd5in65f",
            "yellow = 5, red = 4",
            "yellow = 4, red = 5",
            "wrong pixels",
        ),
    ] {
        sandbox.edited_profile("mine.toml", model, old, new);
        sandbox
            .run("profile check mine.toml")
            .exits(1)
            .prints(finding)
            .says("fails on the simulator");
    }
}

#[test]
fn profiles_load_as_windows_saves_them_and_as_people_type_hex() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("clear -m {C39} -a sim --trace expected"));
    let text = sandbox.ok(&format!("profile show {C39}")).stdout;
    let crlf = text.replace('\n', "\r\n");
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{crlf}")
            .encode_utf16()
            .flat_map(to_bytes)
            .collect::<Vec<u8>>()
    };
    let mut files = vec![
        format!("\u{FEFF}{crlf}").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        utf16(u16::to_le_bytes)[2..].to_vec(),
        [b"# 25 \xB0C\n", text.as_bytes()].concat(),
    ];
    files.extend(
        [
            "{0, 0b1111, 13} /* C */",
            "0x00, 0x0f, 0X0D",
            "00h 0Fh 0dH",
            "000f0d",
            "0x0,0xF,0xD,",
        ]
        .map(|typed| text.replace("00 0F 0D", typed).into_bytes()),
    );
    for file in files {
        sandbox.write("mine.toml", file);
        sandbox.ok("clear -m mine.toml -a sim --trace got");
        assert_eq!(sandbox.text("got"), sandbox.text("expected"));
    }
}

#[test]
fn the_users_folder_adds_and_replaces_models() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile(
        "config/epd/profiles/Shelf.toml",
        C39,
        "\"epd1in54c\"",
        "\"label\"",
    );
    sandbox.edited_profile(
        &format!("config/epd/profiles/{D27}.toml"),
        D27,
        "2C A8",
        "2C 9B",
    );
    sandbox.write("config/epd/profiles/broken.toml", "format = ");
    assert_eq!(sandbox.json("clear -m LABEL -a sim")["model"], "Shelf");
    sandbox.ok("clear -m epd1in54 -a sim --trace t");
    assert!(sandbox.commands("t").contains(&"cs0 2c 9b".to_owned()));
    sandbox.ok("models").prints("Shelf").says("broken.toml:1");
}

#[test]
fn names_are_forgiving_but_never_guessed() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.json("clear -m EPD1IN54C -a sim")["model"], C39);
    sandbox
        .run("clear -m gdew0154c93 -a sim")
        .exits(2)
        .says("did you mean gdew0154c39");
    sandbox
        .run("clear -m GxEPD2_290_BS -a sim")
        .exits(2)
        .says("did you mean depg0290bs");
    sandbox
        .run("clear -m epd4in2b_V2 -a sim")
        .exits(2)
        .says("epd4in2b_V2-ssd, epd4in2b_V2-uc");
    sandbox
        .run("clear -a sim")
        .exits(2)
        .says("no model is named");
}

#[test]
fn a_value_read_from_the_panel_can_be_sent_on() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile("mine.toml", C39, "{ send = \"50 77\" },", "{ send = \"50 77\" }, { read = \"51\", name = \"supply\" }, { send = \"E3 {supply+16}\" },");
    sandbox.ok("clear -m mine.toml -a sim --trace t");
    assert!(sandbox.commands("t").contains(&"cs0 e3 11".to_owned()));
}

#[test]
fn an_oversized_file_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("vast.toml", vec![b'#'; (1 << 20) + 1]);
    sandbox
        .run("profile check vast.toml")
        .exits(2)
        .says("1024 KiB");
}

proptest! {
    #![proptest_config(seeded(400))]

    /// A panic is the failure. What still loads must also run, or fail, on the simulator.
    #[test]
    fn no_edit_makes_the_loader_or_the_simulator_panic(
        model in prop::sample::select(vec![C39, MIDAS, D27, "epd2in13_V2", "epd2in13g", "epd1in02"]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), "[0-9A-F]|[0-9]{0,2}"), 1..4),
    ) {
        let mut text = builtin::panel(model).unwrap().text.to_owned();
        for (place, new) in edits {
            let digits: Vec<usize> = text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
            let at = digits[place.index(digits.len())];
            text.replace_range(at..=at, &new);
        }
        match Profile::load("edited", &Document::new("edited.toml", &text)) {
            Err(error) => prop_assert!(error.line.is_some() && !error.hint.is_empty()),
            Ok(profile) => {
                for mode in &profile.modes {
                    let mut trace = Vec::new();
                    epd::sim::check::rehearse_traced(&profile, mode, profile.bus, Some(&mut trace));
                    prop_assert!(String::from_utf8_lossy(&trace).contains("reset"));
                }
            }
        }
    }
}

#[test]
fn a_number_of_doubtful_base_is_refused_on_its_own_line() {
    let sandbox = Sandbox::new();
    let pasted = "\"\"\"06\n 0x17,\n 23, 0x17\"\"\"";
    let line = sandbox.edited_profile("mine.toml", C39, "\"06 17 17 17\"", pasted);
    sandbox
        .run("profile check mine.toml")
        .exits(2)
        .says(&format!(
            "mine.toml:{}: `23` could be decimal or hex",
            line + 2
        ));
}

/// Sequences in which `c` runs `inner` 3600 times.
fn nested(inner: &str) -> String {
    let [a, b] = ["a", "b"].map(|name| format!("{{ run = \"{name}\" }},").repeat(60));
    format!("a = [{inner}]\nb = [{a}]\nc = [{b}]\n")
}

#[test]
fn a_small_file_cannot_expand_without_bound() {
    let sandbox = Sandbox::new();
    let big = format!("{{ send = \"E3 {}\" }}", "00".repeat(20_000));
    let unused: String = (0..30_000)
        .map(|index| format!("u{index}=[{{run=\"c\"}}]\n"))
        .collect();
    for (lists, init, limit) in [
        (nested(&big), "", "limit of 4 MiB"),
        (nested("{ delay = 1 }") + &unused, "", "limit of 4 MiB"),
        (
            nested("{ delay = 10000 }"),
            "{ run = \"b\" },",
            "delays add up",
        ),
        (
            nested("{ wait = \"idle\" }"),
            "{ run = \"c\" },",
            "waits are more",
        ),
    ] {
        sandbox.edited_profile(
            "mine.toml",
            C39,
            "init = [",
            &format!("{lists}init = [{init}"),
        );
        sandbox.run("profile check mine.toml").exits(2).says(limit);
    }
}
