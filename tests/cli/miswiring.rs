//! Whatever is miswired, nothing but the proof of the link goes out.

use epd::bus::Bus;
use epd::ink::{Ink, InkImage};
use epd::panel::{self, PanelError, Refresh, Session, Stop, Unwatched, Verify};
use epd::profile::catalogue::Catalogue;
use epd::profile::{Controller, Profile};
use epd::sim::{self, Simulator};

use crate::catalogue::sample_profiles;
use crate::sandbox::*;

/// By the datasheets, none of these burns, erases or enables writing, on any controller or flash.
const HARMLESS: [&str; 15] = [
    "40", "71", "04", "02", "02 00", "07 40", "07 04", "12", "22 c0", "22 c3", "20", "7f 12",
    "7f 20", "ff 12", "ff 20",
];

/// Tries a refresh that must fail before any init, and leave the high voltage off.
#[track_caller]
fn assert_stopped(profile: &Profile, attached: &Profile, driven: Bus, faults: &str, skip: bool) {
    let what = format!("{} on {} with {faults}", profile.name, attached.name);
    let faults: sim::Options = faults.parse().unwrap();
    let simulator = Simulator::new(&sim::PanelSpec::of(attached), driven, &faults);
    let mut setup = panel::setup_for(profile);
    setup.bus = driven;
    let link = Box::new(simulator.open(&setup).unwrap());
    let options = panel::Options {
        skip_family_check: skip,
        ..panel::Options::for_profile(profile)
    };
    let stop = Stop::default();
    let mut trace = Vec::new();
    let controller = profile.controller.clone();
    let mut session = Session::new(
        link,
        controller,
        options,
        &stop,
        &Unwatched,
        Some(&mut trace),
    );
    let result = session.refresh(&Refresh {
        profile,
        mode: profile.full_mode(),
        image: &InkImage::filled(profile.width, profile.height, Ink::White),
        previous: None,
        whole: true,
        temperature_c: None,
        verify: Verify::Off,
    });
    drop(session);
    let is_stopped = matches!(
        result,
        Err(PanelError::NotIdle { .. }
            | PanelError::NoPanel { .. }
            | PanelError::DataObeyed { .. })
    );
    assert!(is_stopped, "{what}: {result:?}");
    for line in String::from_utf8(trace).unwrap().lines() {
        if line.starts_with("cs") {
            let bytes = line.strip_prefix("cs0 ").unwrap_or(line);
            assert!(HARMLESS.contains(&bytes), "{what}: {line}");
        }
    }
    for violation in simulator.cable().violations() {
        let harms = ["otp-program", "flash-write", "booster-left-on"];
        assert!(
            !harms.contains(&violation.kind.name()),
            "{what}: {violation}"
        );
    }
}

#[test]
fn no_init_goes_out_on_the_wrong_bus_or_with_a_loose_wire() {
    for profile in sample_profiles() {
        for faults in ["bus=3-wire", "no-busy-wire", "no-panel", "busy-stuck"] {
            assert_stopped(&profile, &profile, profile.bus, faults, false);
            assert_stopped(&profile, &profile, profile.bus, faults, true);
        }
        if profile.bus == Bus::FourWire {
            assert_stopped(&profile, &profile, Bus::ThreeWire, "bus=4-wire", false);
            assert_stopped(&profile, &profile, Bus::FourWire, "no-dc-wire", false);
        }
    }
}

#[test]
fn no_init_reaches_the_other_family() {
    let others = [MIDAS, C39, "epd1in54b"].map(|name| Catalogue::default().load(name).unwrap());
    for profile in sample_profiles() {
        for attached in &others {
            if attached.controller.family == profile.controller.family {
                continue;
            }
            for faults in ["", "no-busy-wire", "no-reset-wire,no-busy-wire"] {
                assert_stopped(&profile, attached, profile.bus, faults, false);
                assert_stopped(&profile, attached, profile.bus, faults, true);
            }
        }
    }
}

#[test]
fn every_controllers_proof_is_harmless() {
    for controller in Controller::all().unwrap() {
        let proof = &controller.proof;
        for bytes in proof.power_on.iter().chain(&proof.power_off) {
            let bytes = [&[bytes.command], &bytes.fixed_data()[..]].concat();
            let text = epd::document::hex::spaced(&bytes).to_lowercase();
            assert!(HARMLESS.contains(&text.as_str()), "{}", controller.id);
        }
    }
}

#[test]
fn a_probe_reads_nothing_that_could_write_until_busy_has_answered() {
    let sandbox = Sandbox::new();
    for model in [C39, MIDAS, "epd2in13g"] {
        for fault in ["no-busy-wire", "busy-stuck", "no-panel", "bus=3-wire"] {
            let line = format!("probe -a sim:panel={model},{fault} --trace t");
            sandbox.run(&line).exits(5);
            for event in sandbox.text("t").lines() {
                let is_harmless = match event.split_once(' ') {
                    Some(("cs0", bytes)) => HARMLESS.contains(&bytes),
                    Some(("read", read)) => ["71 1", "1b 1"].contains(&read),
                    _ => !event.starts_with("cs"),
                };
                assert!(is_harmless, "{line}: {event}");
            }
        }
    }
}

#[test]
fn a_profiles_poll_waits_for_the_proof() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile("mine.toml", C39, "format = 1", "format = 1\npoll = \"30\"");
    for faults in ["", ",no-busy-wire"] {
        let line = format!("clear -m mine.toml -a sim:panel={MIDAS}{faults} --trace t");
        sandbox.run(&line).exits(5);
        assert!(!sandbox.text("t").contains("cs0 30"));
    }
}

#[test]
fn a_controller_that_ignores_the_knock_is_proven_by_its_booster() {
    let sandbox = Sandbox::new();
    for (model, proof) in [
        ("epd7in3e", "40 04 02=00 07=04"),
        (D27, "12 22=c0 20 22=c3 20 ff=20"),
    ] {
        sandbox.ok(&format!("clear -m {model} -a sim:quiet-knock --trace t"));
        let sent = sandbox.commands("t");
        let sent: Vec<String> = sent
            .iter()
            .map(|line| line[4..].replace(' ', "="))
            .collect();
        assert!(sent.join(" ").starts_with(proof), "{model}");
    }
}

#[test]
fn a_panel_that_idles_low_until_it_is_powered_is_driven() {
    let sandbox = Sandbox::new();
    let result = sandbox.json("test-pattern -m epd1in54b -a sim");
    assert_eq!(result["rest"], "asleep");
    // A profile for its family alone needs the flag, and then BUSY must still answer.
    let line = "clear -m epd2in13bc -a sim:panel=epd1in54b --trace t";
    sandbox.run(line).exits(5).says("--skip-family-check");
    assert!(sandbox.commands("t").is_empty());
    sandbox.run(&format!("{line} --skip-family-check"));
    assert!(sandbox.text("t").contains("cs0 06 171717"));
}

#[test]
fn a_loose_dc_wire_is_named() {
    let sandbox = Sandbox::new();
    for line in [format!("clear -m {MIDAS}"), "probe".to_owned()] {
        let run = sandbox.run(&format!("{line} -a sim:no-dc-wire"));
        run.exits(5).says("D/C");
    }
}

/// How much longer a push takes than its refresh.
fn extra_ms(flags: &str) -> u64 {
    let result = Sandbox::new().json(&format!("clear -m epd2in13_V4 -a sim {flags}"));
    result["simulator"]["virtual_ms"].as_u64().unwrap() - result["refresh_ms"].as_u64().unwrap()
}

#[test]
fn the_pause_before_a_supply_cut_is_taken_only_where_it_is_cut() {
    assert!(extra_ms("") < 800);
    assert!(extra_ms("--pins pwr=C0") > 2000);
}
