use epd::profile::catalogue::Catalogue;
use epd::waveform::Lut;

use crate::catalogue::every_profile;
use crate::sandbox::*;

/// A step that sends a table of `bytes` with one group in it.
fn table(command: &str, group: &str, bytes: usize) -> String {
    let padding = "00 ".repeat(bytes - 6);
    format!("{{ send = \"{command} {group} {padding}\" }},\n")
}

fn uc8151_lut(white: &str, black: &str) -> String {
    let tables = [
        table("20", "00 0A 0A 00 00 02", 44),
        table("22", "C0 14 00 00 00 02", 42),
        table("23", white, 42),
        table("24", black, 42),
    ];
    format!(
        "format = 1\ncontroller = \"uc8151\"\nfilm = \"colour\"\nsteps = [\n{}]\n",
        tables.concat()
    )
}

/// The frames are counted in the IL3829's datasheet layout, and the time is near GxEPD2's measurement.
#[test]
fn a_profiles_lut_has_its_known_length() {
    let sandbox = Sandbox::new();
    let full = sandbox.json(&format!("lut show -m {D27}"));
    assert_eq!(
        (&full["frames"], full["duration_ms"].as_f64().unwrap()),
        (&79.into(), 1106.0)
    );
    let partial = sandbox.json(&format!("lut show -m {D27} --mode partial"));
    assert_eq!(
        (
            &partial["frames"],
            partial["balance"]["net_volt_seconds"].as_f64().unwrap()
        ),
        (&20.into(), 0.0)
    );
    sandbox
        .ok(&format!("lut show -m {D27}"))
        .prints("black-to-white")
        .prints("+15.0 V │")
        .prints("DC balance");
    sandbox
        .run(&format!("lut show -m {C39}"))
        .exits(2)
        .says("read-otp");
}

#[test]
fn every_vendors_lut_decodes_and_none_is_called_unbalanced() {
    // No source gives these layouts.
    const UNKNOWN: [&str; 4] = ["il0376f", "il3895", "jd79653a", "ultrachip"];
    let mut judged = 0;
    for profile in every_profile() {
        for mode in &profile.modes {
            let what = format!("{} {}", profile.name, mode.name);
            let sends_table = mode.sends().any(|send| send.bytes.fixed_data().len() >= 29);
            if !sends_table || UNKNOWN.contains(&&*profile.controller.presumed().id) {
                continue;
            }
            // Some upload the partial waveform, and then choose the factory's.
            let Some(lut) = Lut::of_mode(&profile.controller, mode).expect(&what) else {
                continue;
            };
            let waveform = lut.decode().expect(&what);
            // No source says what the IL3829's layout means on film with a third ink.
            if waveform.curves.is_empty() && mode.inks.len() == 3 {
                continue;
            }
            assert!((0.05..30.0).contains(&waveform.duration_s()), "{what}");
            assert_eq!(waveform.warning(), None, "{what}");
            judged += 1;
        }
    }
    assert!(judged >= 90, "{judged}");
}

/// Its VCOM table has the masks first. Read from the first byte, it would last no time at all.
#[test]
fn an_il91874s_tables_last_equally_long_at_its_own_frame_rate() {
    let profile = Catalogue::default().load("epd2in7").unwrap();
    let lut = Lut::of_mode(&profile.controller, profile.full_mode()).unwrap();
    let waveform = lut.unwrap().decode().unwrap();
    assert_eq!(waveform.frame_hz, 82.0);
    for curve in &waveform.curves {
        assert_eq!(curve.frames(), 152, "{}", curve.name);
    }
}

#[test]
fn a_waveform_of_hours_is_refused_by_every_command() {
    let sandbox = Sandbox::new();
    let table = "66".repeat(60) + &"FF".repeat(84) + &"00".repeat(9);
    let keys = "format = 1\ncontroller = \"solomon\"\nfilm = \"mono\"";
    sandbox.write(
        "lut.toml",
        format!("{keys}\nsteps = [{{ send = \"32 {table}\" }}]"),
    );
    for command in [
        "lut show",
        "lut draw -o plot.svg",
        "clear -m epd2in13_V4 -a sim --lut",
    ] {
        let run = sandbox.run(&format!("{command} lut.toml"));
        run.exits(2).says("over the limit of 120 s");
    }
    assert!(!sandbox.path("plot.svg").exists());
}

#[test]
fn a_bare_table_is_decoded_by_its_length_and_the_guess_is_said() {
    let sandbox = Sandbox::new();
    let mut table = [0; 153];
    table[60] = 25;
    sandbox.write(
        "wave.c",
        format!(
            "const uint8_t lut[153] = {{ {} }};",
            table.map(|byte| byte.to_string()).join(",")
        ),
    );
    sandbox
        .ok("lut show wave.c")
        .prints("25 frames")
        .prints("not known for sure");
    sandbox
        .run(&format!("lut show wave.c -m {MIDAS}"))
        .exits(2)
        .says("SSD1680");
    sandbox.ok("lut extract wave.c -o lut.toml");
    let line = "clear -m epd4in2_V2 -a sim:no-adapter --lut lut.toml";
    sandbox.run(line).exits(2).says("the panel has SSD1683");
}

#[test]
fn a_dumps_waveform_goes_back_to_its_panel_in_every_layout() {
    let sandbox = Sandbox::new();
    for (model, table, bytes, switch) in [
        ("epd2in13_V4", "32", 153, "22 e7"),
        ("epd4in2_V2", "32", 227, "22 e7"),
        ("epd3in52", "22", 42, "00 ff01"),
        ("epd4in2b_V2-uc", "22", 56, "00 2f"),
        ("epd1in02", "23", 42, "00 6f"),
        ("epd2in13g", "20", 535, "00 0fa9"),
    ] {
        sandbox.ok(&format!("read-otp -m {model} -a sim -o dump.bin"));
        let extracted = sandbox.json("lut extract dump.bin -o lut.toml");
        assert_eq!(
            sandbox.json("lut show lut.toml")["waveform"],
            extracted["waveform"]
        );
        sandbox.ok(&format!("clear -m {model} -a sim --lut lut.toml --trace t"));
        let mut sent = sandbox.commands("t");
        assert!(sent.contains(&format!("cs0 {switch}")), "{model}");
        sent.retain(|line| line.starts_with(&format!("cs0 {table} ")));
        let lengths: Vec<usize> = sent.iter().map(|line| line[7..].len() / 2).collect();
        assert_eq!(lengths, [bytes], "{model}");
    }
}

#[test]
fn an_unbalanced_lut_gets_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "even.toml",
        uc8151_lut("80 14 00 00 00 02", "40 14 00 00 00 02"),
    );
    assert!(
        !sandbox
            .ok(&format!("clear -m {C39} -a sim --lut even.toml"))
            .stderr
            .contains("unbalanced")
    );
    // 40 frames at -10 V and 4 at +10 V, at 50 Hz.
    sandbox.write(
        "lopsided.toml",
        uc8151_lut("80 14 00 00 00 02", "40 02 00 00 00 02"),
    );
    sandbox
        .ok(&format!("clear -m {C39} -a sim --lut lopsided.toml"))
        .says("unbalanced")
        .says("-7.2 V s");
}

#[test]
fn an_extracted_waveform_can_be_pushed_on_every_controller() {
    let sandbox = Sandbox::new();
    for (model, table, switch) in [
        (T41, "cs01 22 60", "cs01 00 3f"),
        (MIDAS, "cs0 32 90", "cs0 22 b1"),
        (Z21, "cs0 21 0421", "cs0 00 ef88"),
        (D27, "cs0 32 0202", "cs0 22 c4"),
        (C39, "cs0 23 8014", "cs0 00 2f0d"),
    ] {
        match model {
            C39 => sandbox.write(
                "lut.toml",
                uc8151_lut("80 14 00 00 00 02", "40 14 00 00 00 02"),
            ),
            D27 => drop(sandbox.ok(&format!("lut extract -m {D27} -o lut.toml"))),
            _ => {
                sandbox.ok(&format!("read-otp -m {model} -a sim -o dump.bin"));
                let extracted = sandbox.json("lut extract dump.bin -o lut.toml");
                assert_eq!(
                    sandbox.json("lut show lut.toml")["waveform"],
                    extracted["waveform"]
                );
            }
        }
        let picture = sandbox.noise("in.png", model, 12);
        sandbox.ok(&format!(
            "push in.png -m {model} -a sim --lut lut.toml --trace t --preview glass.png"
        ));
        assert!(sandbox.picture("glass.png") == picture);
        let commands = sandbox.commands("t");
        assert_eq!(
            commands
                .iter()
                .filter(|line| line.starts_with(table))
                .count(),
            1,
            "{model}"
        );
        assert!(commands.contains(&switch.to_owned()), "{model}");
    }
}

#[test]
fn a_dumps_range_is_chosen_by_temperature_and_brings_its_voltages() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("read-otp -m {T41} -a sim -o dump.bin"));
    sandbox
        .ok("lut extract dump.bin --at -3")
        .prints("range 0 (up to 0 C)")
        .prints("01 07 17 3A 3A 03")
        .prints("82 26");
    sandbox
        .ok("lut show --from dump.bin --at 12 --chip 1")
        .prints("range 3 (10 to 15 C)");
    sandbox
        .run("lut show dump.bin --range 40")
        .exits(2)
        .says("range 40");
}

#[test]
fn bad_lut_files_are_refused_before_the_adapter_is_opened() {
    let sandbox = Sandbox::new();
    let good = sandbox.ok(&format!("lut extract -m {D27}")).stdout;
    for (old, new, message) in [
        ("02 02 01", "02 01", "29 bytes, not 30"),
        ("02 02 01", "02 C2 01", "forbidden level"),
        ("2C A8", "22 C4", "no part of a waveform"),
        ("il3829", "ssd1608", "the LUT is for SSD1608"),
        ("\"mono\"", "\"colour\"", "film"),
    ] {
        sandbox.write("lut.toml", good.replace(old, new));
        sandbox
            .run(&format!("clear -m {D27} -a sim:no-adapter --lut lut.toml"))
            .exits(2)
            .says(message);
    }
    sandbox.write(
        "lut.toml",
        uc8151_lut("00 00 00 00 00 00", "00 00 00 00 00 00").replace("\"24 ", "\"21 "),
    );
    sandbox
        .run("lut show lut.toml")
        .exits(2)
        .says("LUT 24, black, is missing");
}

#[test]
fn a_plot_is_well_formed_svg_whatever_the_file_is_called() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a&b'.toml",
        uc8151_lut("80 14 00 00 00 02", "40 14 00 00 00 02"),
    );
    sandbox.ok("lut draw a&b'.toml -o plot.svg");
    let text = sandbox.text("plot.svg");
    let svg = roxmltree::Document::parse(&text).unwrap();
    let texts: Vec<&str> = svg
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    assert!(
        ["a&b'.toml", "white", "-10 V", "0.80 s"]
            .iter()
            .all(|text| texts.contains(text)),
        "{texts:?}"
    );
}

#[test]
fn a_black_and_white_layout_on_colour_glass_still_shows_its_frames() {
    let result = Sandbox::new().json("lut show -m inky-phat-ssd1608-red");
    // The sum of the table's nibbles of lengths.
    assert_eq!(result["frames"], 79);
}
