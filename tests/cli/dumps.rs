//! Dumps that are decoded with no panel: their layouts, their forms, and their damage.

use epd::document::hex;
use epd::otp::{self, Dump};
use epd::profile::Controller;
use epd::profile::memory::Film;
use proptest::prelude::*;
use serde_json::json;

use crate::sandbox::*;

fn put(dump: &mut [u8], at: usize, bytes: &[u8]) {
    dump[at..at + bytes.len()].copy_from_slice(bytes);
}

/// Two ranges by the UC8176's map, in each of which every table lasts 124 frames.
fn uc8176_dump() -> Vec<u8> {
    let mut dump = vec![0xFF; 4096];
    put(&mut dump, 0x000, &[0xA5, 0x01, 20, 0x7F]);
    put(&mut dump, 0x020, &[0xA5, 0x1F]);
    put(&mut dump, 0x029, &[0x01, 0x90, 0x01, 0x2C]);
    for range in [0x100, 0x200] {
        put(&mut dump, range, &[0; 0xDA]);
        put(&mut dump, range, &[0x3C, 0x00, 0x2B, 0x2B, 0x00, 0x12]);
        for (at, levels) in [
            (0x06, 0x00),
            (0x32, 0x60),
            (0x5C, 0x60),
            (0x86, 0x90),
            (0xB0, 0x90),
        ] {
            put(
                &mut dump,
                range + at,
                &[levels, 11, 11, 0, 0, 2, levels, 40, 40, 0, 0, 1],
            );
        }
    }
    dump
}

/// Built from the UC8179's memory map, with only the second bank valid.
#[test]
fn a_uc8179_dump_decodes_by_the_datasheet() {
    let mut dump = vec![0xFF; 6144];
    let mut put =
        |at: usize, bytes: &[u8]| dump[0xC00 + at..][..bytes.len()].copy_from_slice(bytes);
    put(0, &[0xA5, 0xF6, 25, 0x7F]);
    put(0xBDD, &[1, 2, 3, 4, 5, 6]);
    put(0x049 + 0xF7, &[0; 0xF7]);
    put(0x049 + 0xF7, &[0xB7, 0x3F, 0x2B, 0x03, 0x00, 0x1C]);
    put(0x049 + 0xF7 + 6 + 2 * 42, &[0x80, 50, 0, 0, 0, 3]);
    let sandbox = Sandbox::new();
    sandbox.write("dump.bin", dump);
    let chip = &sandbox.json("read-otp --from dump.bin")["decoded"][0];
    assert_eq!(
        (&chip["bank_offset"], &chip["fields"]["lut_revision"]),
        (&json!(0xC00), &json!("04 05 06"))
    );
    assert_eq!(chip["ranges"].as_array().unwrap().len(), 3);
    let range = &chip["ranges"][1];
    let values = [
        "above_c",
        "up_to_c",
        "vdh_v",
        "vdl_v",
        "vcom_v",
        "waveform_ms",
    ]
    .map(|name| range[name].as_f64().unwrap());
    assert_eq!(values, [-10.0, 25.0, 15.0, -11.0, -1.5, 1500.0]);
    assert_eq!(
        chip["notes"],
        json!(["no default registers are programmed"])
    );
}

#[test]
fn a_dump_that_fits_no_layout_is_still_shown() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "dump.bin",
        (0..4096).map(|at| (at % 100) as u8).collect::<Vec<u8>>(),
    );
    sandbox
        .ok("read-otp --from dump.bin --hex")
        .prints("assumed")
        .prints("does not fit")
        .prints("0010  10 11 12");
    sandbox
        .run(&format!("read-otp --from dump.bin -m {T41}"))
        .exits(2)
        .says("UC8151");
    sandbox.write("short.bin", [1, 2, 3]);
    sandbox
        .run("read-otp --from short.bin")
        .exits(2)
        .says("3 bytes");
}

#[test]
fn expect_names_the_fields_that_differ() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("read-otp -m {MIDAS} -a sim -o good.bin"));
    let mut good = sandbox.bytes("good.bin");
    good[1] = 0x28;
    sandbox.write("good.bin", &good);
    let run = sandbox
        .run(&format!(
            "read-otp -m {MIDAS} -a sim --expect good.bin -o got.bin --json"
        ))
        .exits(1);
    assert_eq!(
        run.json()["differences"][0],
        json!({ "field": "vcom_v", "expected": "-1", "found": "-2" })
    );
    assert_eq!(sandbox.bytes("got.bin").len(), 88);
    sandbox
        .run(&format!(
            "read-otp -m {MIDAS} -a sim --expect good.bin -o good.bin"
        ))
        .exits(2);
    assert_eq!(sandbox.bytes("good.bin"), good);
}

#[test]
fn an_ssd1683s_waveforms_are_chosen_as_the_chip_chooses() {
    let mut dump = vec![0; 21 + 5640];
    // The third slot is for display mode 2. The second overlaps the first, and so wins.
    dump[2] = 0b100;
    put(&mut dump, 21 + 5592, &[0xF6, 40, 10, 30, 0, 50]);
    for (slot, frames) in [10, 20, 30].into_iter().enumerate() {
        put(&mut dump, 21 + 233 * slot, &[1, frames, 0, 0, 0, 1, 0]);
        put(
            &mut dump,
            21 + 233 * slot + 224,
            &[0x04, 0, 0, 0x22, 0x17, 0x41, 0xA8, 0x32, 0x30],
        );
    }
    let sandbox = Sandbox::new();
    sandbox.write("dump.bin", &dump);
    sandbox.write("bare.bin", &dump[21..]);
    for (choice, ms) in [
        ("dump.bin --at 10", 100.0),
        ("dump.bin --at 11", 200.0),
        ("dump.bin --range 2", 300.0),
        ("bare.bin --at 0", 100.0),
    ] {
        assert_eq!(
            sandbox.json(&format!("lut show {choice}"))["duration_ms"],
            ms,
            "{choice}"
        );
    }
    let second_mode = sandbox.ok("lut extract dump.bin --range 2");
    second_mode
        .prints("film = \"mono\"")
        .prints("04 41 A8 32")
        .prints("2C 30");
    sandbox
        .run("lut show dump.bin --at 45")
        .exits(2)
        .says("for 45 C");
}

#[test]
fn dumps_of_one_size_are_told_apart_by_their_content() {
    let sandbox = Sandbox::new();
    let mut dump = uc8176_dump();
    sandbox.write("dump.bin", &dump);
    assert_eq!(
        sandbox.json("read-otp --from dump.bin")["controller"],
        "UC8176"
    );
    // The same map on glass that a UC8151 can drive.
    put(&mut dump, 0x029, &[0x00, 0x98, 0x00, 0x98]);
    sandbox.write("dump.bin", &dump);
    let run = sandbox.ok("read-otp --from dump.bin");
    run.prints("of UC8151 OTP")
        .prints("fits the UC8176's")
        .prints("124 frames");
    sandbox.write("dump.bin", [0x55; 6120]);
    assert!(
        sandbox.json("read-otp --from dump.bin")["notes"][0]
            .as_str()
            .unwrap()
            .contains("--model")
    );
}

#[test]
fn a_dump_opens_in_each_form_that_people_have() {
    let sandbox = Sandbox::new();
    let dump = uc8176_dump();
    sandbox.write("dump.bin", &dump);
    let numbers: Vec<String> = dump.iter().map(|byte| format!("{byte:#04x}")).collect();
    let mut listing = String::new();
    for (index, line) in dump.chunks(16).enumerate() {
        let words: Vec<String> = line.chunks(2).map(hex::compact).collect();
        listing += &format!(
            "{:08x}: {}  ................\r\n",
            16 * index,
            words.join(" ")
        );
    }
    for text in [
        hex::compact(&dump),
        hex::spaced(&dump),
        listing,
        otp::hex_view(&dump),
        format!(
            "// The controller's OTP\nunsigned char otp[] = {{ {} }};\n",
            numbers.join(", ")
        ),
    ] {
        sandbox.write("dump.txt", text);
        sandbox.ok("read-otp --from dump.txt --expect dump.bin");
        sandbox.ok("read-otp --from dump.bin --expect dump.txt");
        assert_eq!(sandbox.json("lut show dump.txt")["frames"], 124);
    }
    sandbox.write("dump.txt", "A5 01\n14 7G\n");
    sandbox
        .run("read-otp --from dump.txt")
        .exits(2)
        .says("dump.txt:2: `7G`");
    sandbox.write("dummy.bin", [&[0], &dump[..]].concat());
    sandbox
        .ok("read-otp --from dummy.bin --expect dump.bin")
        .prints("dummy");
}

#[test]
fn a_short_dump_is_decoded_as_far_as_it_goes_but_gives_no_cut_table() {
    let sandbox = Sandbox::new();
    sandbox.write("short.bin", &uc8176_dump()[..4092]);
    sandbox
        .ok("read-otp --from short.bin")
        .prints("4 bytes short")
        .prints("124 frames");
    sandbox.ok(&format!("read-otp -m {MIDAS} -a sim -o whole.bin"));
    sandbox.write("short.bin", &sandbox.bytes("whole.bin")[..86]);
    sandbox
        .ok("read-otp --from short.bin")
        .prints("2 bytes short")
        .prints("vcom_v");
    sandbox
        .run("lut extract short.bin")
        .exits(2)
        .says("no waveform");
}

/// As in two published dumps: the first marker is lost, and every sixth byte is six places early.
#[test]
fn a_misread_dump_is_reported_and_no_damaged_waveform_is_handed_out() {
    let mut dump = uc8176_dump();
    dump[0x200 + 0x5D] += 1;
    let slipped = (0..4090).map(|at| if at % 6 == 0 { dump[at + 6] } else { dump[at] });
    let sandbox = Sandbox::new();
    sandbox.write("dump.bin", slipped.collect::<Vec<u8>>());
    let run = sandbox.ok("read-otp --from dump.bin --json");
    let found = run
        .says("damaged")
        .prints("the tables of 2 of its 2 ranges disagree")
        .json();
    let chip = &found["decoded"][0];
    assert_eq!(chip["fields"]["default_width"], 400);
    assert_eq!(chip["ranges"][0]["condition"], "repaired");
    assert_eq!(chip["ranges"][1]["condition"], "damaged");
    let repaired = sandbox.ok("lut extract dump.bin --range 0");
    repaired
        .says("damaged")
        .prints("repaired from a damaged dump");
    sandbox
        .ok("lut show dump.bin --range 1")
        .says("124, 124, 126, 124, 124");
    sandbox
        .run("lut extract dump.bin --range 1 -o lut.toml")
        .exits(2)
        .says("disagree");
    assert!(!sandbox.path("lut.toml").exists());
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn any_bytes_decode(seed: u64, keep in 0.0..=2.0, is_marked: bool, is_mono: bool) {
        let mut random = fastrand::Rng::with_seed(seed);
        let film = if is_mono { Film::Mono } else { Film::Colour };
        for controller in Controller::all().unwrap() {
            let Some(size) = otp::dump_bytes(&controller) else { continue };
            let length = 1 + ((size - 1) as f64 * f64::min(keep, 1.0)) as usize;
            // Small numbers make waveforms that are short enough to decode.
            let mut bytes: Vec<u8> = (0..length).map(|_| random.u8(..) & 0xC3).collect();
            if is_marked {
                bytes[0] = 0xA5;
            }
            let dump = Dump::new(controller, Some(film), bytes);
            prop_assert_eq!(dump.chips.len(), 1);
            prop_assert!(otp::compare(&dump.bytes, &dump).is_empty());
            prop_assert!(!otp::compare(&[], &dump).is_empty());
            let luts = dump.chips[0].ranges.iter().filter_map(|range| range.lut.as_ref());
            for waveform in luts.filter_map(|lut| lut.decode().ok()).take(1) {
                prop_assert!(waveform.balance().is_none_or(|balance| (0.0..=1.0).contains(&balance.imbalance)));
                let plot = epd::waveform::plot::text(&waveform, 80);
                prop_assert!(plot.lines().all(|line| line.chars().count() <= 80));
            }
        }
    }
}
