use epd::otp;
use epd::profile::Controller;
use epd::profile::memory::Film;
use proptest::prelude::*;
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
        result["simulator"]["round_trips"].as_u64().unwrap() <= 2 * 12 + 12,
        "{}",
        result["simulator"]
    );
}

/// Built by hand from the UC8179's memory map, with only the second bank valid.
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
fn a_wiring_fault_saves_nothing() {
    let sandbox = Sandbox::new();
    for (model, fault, advice) in [
        (C39, "no-read-wire", "D2"),
        (C39, "no-panel", "no panel answers"),
        (MIDAS, "no-read-wire", "D2"),
        (Z21, "no-read-wire", "pin 19"),
        (T41, "noisy-reads", "two reads differ"),
        (C39, "panel=gdew0583z21", "the OTP is all FF"),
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
        for model in [D27, "epd2in13_V4"] {
            sandbox
                .run(&format!("{command} -m {model} -a sim:no-adapter"))
                .exits(2)
                .says("read");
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
    ] {
        let found = sandbox.json(&format!("probe -a sim:panel={model} --trace t"));
        assert_eq!(
            (&found["family"], &found["controller"]),
            (&json!(family), &controller)
        );
        assert!(found["models"].as_array().unwrap().contains(&json!(model)));
        assert_asleep(&found);
        // Power-on in each family, and the command that can start a refresh.
        assert!(
            sandbox
                .commands("t")
                .iter()
                .all(|line| !["04", "20", "11"].contains(&line.split(' ').nth(1).unwrap()))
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
    ] {
        sandbox.noise("in.png", model, 11);
        sandbox
            .ok(&format!("push in.png -m {model} -a sim --verify"))
            .prints(confirmed);
        sandbox
            .run(&format!(
                "push in.png -m {model} -a sim:no-read-wire --verify"
            ))
            .exits(5)
            .says("D2");
        let result = sandbox
            .run(&format!(
                "push in.png -m {model} -a sim:lost-byte --verify --json"
            ))
            .exits(1)
            .json();
        assert_eq!(result["simulator"]["controllers"][0]["refreshes"], 0);
        assert_asleep(&result);
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_bytes_decode(seed: u64, keep in 0.0..=1.2, is_marked: bool, is_mono: bool) {
        let mut random = fastrand::Rng::with_seed(seed);
        for controller in ["uc8151", "uc8159", "uc8179", "ssd1675"].map(|name| Controller::named(name).unwrap()) {
            let size = otp::dump_bytes(&controller).unwrap();
            let mut dump: Vec<u8> = (0..(size as f64 * f64::min(keep, 1.0)) as usize).map(|_| random.u8(..)).collect();
            dump.iter_mut().take(usize::from(is_marked)).for_each(|first| *first = 0xA5);
            let chips = otp::decode(&controller, if is_mono { Film::Mono } else { Film::Colour }, &dump);
            prop_assert_eq!(chips.len(), usize::from(!dump.is_empty()));
            prop_assert!(otp::compare((&dump, &chips), (&dump, &chips)).is_empty());
            prop_assert_eq!(otp::compare((&dump, &chips), (&[], &[])).is_empty(), dump.is_empty());
            for lut in chips.iter().flat_map(|chip| &chip.ranges).filter_map(|range| range.lut.as_ref()).take(1) {
                let waveform = lut.decode().unwrap();
                prop_assert!(waveform.balance().is_none_or(|balance| (0.0..=1.0).contains(&balance.imbalance)));
                prop_assert!(epd::waveform::plot::text(&waveform, 80).lines().all(|line| line.chars().count() <= 80));
            }
        }
    }
}
