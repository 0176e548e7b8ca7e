use std::collections::BTreeSet;

use epd::profile::catalogue::Catalogue;
use epd::profile::{Controller, Evidence, Profile, builtin};
use epd::sim::check::rehearse_traced;
use epd::sim::{Module, Options, PanelSpec};
use sha2::{Digest, Sha256};

use crate::sandbox::*;

pub fn every_profile() -> Vec<Profile> {
    Catalogue::default()
        .entries()
        .into_iter()
        .map(|entry| entry.unwrap().load().unwrap())
        .collect()
}

/// The first chip select goes without saying.
fn chip(name: &str) -> String {
    if name == "cs0" {
        String::new()
    } else {
        format!("{name}:")
    }
}

/// `cs0 06 171717` becomes `06=171717`, and a plane its length and the start of its hash.
fn compact(event: &str) -> String {
    let words: Vec<&str> = event.split(' ').collect();
    match words[..] {
        ["reset"] => "R".to_owned(),
        ["busy"] => "B".to_owned(),
        ["delay", ms] => format!("d{ms}"),
        ["read", command, count] => format!("{command}<{count}"),
        [name, command] => format!("{}{command}", chip(name)),
        [name, command, data] if data.len() <= 20 => format!("{}{command}={data}", chip(name)),
        [name, command, data] => format!(
            "{}{command}[{}:{}]",
            chip(name),
            data.len() / 2,
            epd::document::hex::compact(&Sha256::digest(data)[..3])
        ),
        _ => panic!("`{event}` is no trace event"),
    }
}

#[test]
fn every_mode_of_every_profile_shows_its_picture_and_sends_what_it_did() {
    let mut snapshot = String::new();
    for profile in every_profile() {
        for mode in &profile.modes {
            let mut trace = Vec::new();
            let rehearsal = rehearse_traced(&profile, mode, profile.bus, Some(&mut trace));
            let trace = String::from_utf8(trace).unwrap();
            assert_eq!(
                rehearsal.problems,
                Vec::<String>::new(),
                "{} {}",
                profile.name,
                mode.name
            );
            let events: Vec<String> = trace.lines().map(compact).collect();
            snapshot += &format!("{} {}: {}\n", profile.name, mode.name, events.join(" "));
        }
    }
    assert_current("tests/snapshots/wire.txt", &snapshot);
}

#[test]
fn one_name_never_means_two_panels() {
    let mut names = BTreeSet::new();
    for name in builtin::PANELS.iter().flat_map(|file| file.names()) {
        assert!(names.insert(name.to_lowercase()), "{name}");
    }
    for name in builtin::PANELS
        .iter()
        .flat_map(|file| file.shared_names.iter().chain(file.hints))
    {
        assert!(!names.contains(&name.to_lowercase()), "{name}");
    }
}

#[test]
fn the_page_on_evidence_names_every_profile_that_was_tested_on_glass() {
    let page = std::fs::read_to_string(project("docs/evidence.md")).unwrap();
    let mut tested = every_profile();
    tested.retain(|profile| {
        profile
            .modes
            .iter()
            .any(|mode| mode.evidence == Evidence::Glass)
    });
    for profile in &tested {
        assert!(page.contains(&profile.name), "{}", profile.name);
    }
    let claims_none = page.contains(r#"No profile has `evidence = "glass"`"#);
    assert_eq!(claims_none, tested.is_empty());
}

#[test]
fn the_simulator_works_out_the_picture_on_nine_panels_in_ten() {
    let profiles = every_profile();
    let mut decoded = Vec::new();
    for profile in &profiles {
        let mut module = Module::new(&PanelSpec::of(profile), &Options::default());
        if module.expect(profile, profile.full_mode()) {
            decoded.push(&profile.name);
        }
    }
    assert!(10 * decoded.len() <= profiles.len(), "{decoded:?}");
}

#[test]
fn a_controller_has_every_register_that_its_file_names() {
    for controller in Controller::all().unwrap() {
        let mut named: Vec<&str> = Vec::new();
        named.extend(controller.reads.map(|reads| reads.proven_by.register()));
        if let Some(otp) = &controller.otp {
            named.extend(otp.registers.iter().map(String::as_str));
        }
        for name in named {
            assert!(
                controller.registers.contains_key(name),
                "{} {name}",
                controller.id
            );
        }
        for register in controller.registers.values() {
            let command = register.read;
            assert!(controller.is_read(command.0), "{} {command}", controller.id);
        }
    }
}

/// The datasheets state these sizes apart from the layouts.
#[test]
fn a_solomons_slots_fill_its_waveform_otp_exactly() {
    for (name, stored, all) in [
        ("ssd1680", 159, 5832),
        ("ssd1683", 233, 5640),
        ("ssd1677", 112, 3910),
        ("ssd1675b", 107, 3960),
        ("ssd1619a", 76, 1975),
    ] {
        let controller = Controller::named(name).unwrap();
        let slots = controller.otp.as_ref().unwrap().slots.unwrap();
        assert_eq!(
            epd::otp::dump_bytes(&controller),
            Some(slots.at + all),
            "{name}"
        );
        assert_eq!(slots.bytes, stored, "{name}");
        assert_eq!(
            controller.lut.unwrap().stored_bytes(),
            Some(stored),
            "{name}"
        );
    }
}

#[test]
fn the_table_of_panels_is_current() {
    const MARK: &str = "<!-- Generated from the profiles by the tests. -->\n";
    let mut profiles = every_profile();
    profiles.sort_by(|one, other| one.inches.partial_cmp(&other.inches).unwrap());
    let rows: String = profiles
        .iter()
        .map(|profile| {
            format!(
                "| {} |\n",
                epd::cli::ModelRow::of(profile)
                    .cells()
                    .join(" | ")
                    .replace('*', "\\*")
            )
        })
        .collect();
    let page = std::fs::read_to_string(project("docs/panels.md"))
        .unwrap()
        .replace("\r\n", "\n");
    let (prose, _) = page.split_once(MARK).unwrap();
    let heading = "| Model | Size | Inks | Controller | Modes | Evidence | Also known as |\n|---|---|---|---|---|---|---|\n";
    assert_current("docs/panels.md", &format!("{prose}{MARK}\n{heading}{rows}"));
}
