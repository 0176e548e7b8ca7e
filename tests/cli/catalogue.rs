use std::collections::BTreeSet;

use epd::profile::catalogue::Catalogue;
use epd::profile::{Controller, Evidence, Profile, builtin};
use epd::sim::check::rehearse;
use sha2::{Digest, Sha256};

use crate::sandbox::*;

pub fn every_profile() -> Vec<Profile> {
    Catalogue::default()
        .entries()
        .into_iter()
        .map(|entry| entry.unwrap().load().unwrap())
        .collect()
}

/// `cs0 06 171717` becomes `06=171717`, and a plane its length and the start of its hash.
fn compact(event: &str) -> String {
    let words: Vec<&str> = event.split(' ').collect();
    let chip = |name: &str| {
        if name == "cs0" {
            String::new()
        } else {
            format!("{name}:")
        }
    };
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
            let rehearsal = rehearse(&profile, mode, profile.bus);
            assert_eq!(
                rehearsal.problems,
                Vec::<String>::new(),
                "{} {}",
                profile.name,
                mode.name
            );
            let events: Vec<String> = rehearsal.trace.lines().map(compact).collect();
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
fn no_profile_claims_a_test_on_glass() {
    assert!(
        every_profile()
            .iter()
            .flat_map(|profile| &profile.modes)
            .all(|mode| mode.evidence != Evidence::Glass)
    );
}

#[test]
fn controllers_are_consistent() {
    for controller in Controller::all().unwrap() {
        let can_read = controller.reads.is_some();
        assert_eq!(
            controller.registers.contains_key("status"),
            can_read,
            "{}",
            controller.id
        );
        assert_eq!(controller.otp.is_some(), can_read, "{}", controller.id);
        assert!(
            controller
                .otp
                .iter()
                .flat_map(|otp| &otp.registers)
                .all(|name| controller.registers.contains_key(name))
        );
    }
}

#[test]
fn models_are_searched_by_name_size_inks_and_controller() {
    let sandbox = Sandbox::new();
    let found = |query: &str| {
        let result = sandbox.json(&format!("models {query}"));
        result["models"]
            .as_array()
            .unwrap()
            .iter()
            .map(|model| model["name"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        found("2.13 red"),
        "epd2in13b_V3 epd2in13b_V4 epd2in13bc epd2in13g epd2in13g_V2"
    );
    assert_eq!(found("2.13 bwr"), "epd2in13b_V3 epd2in13b_V4 epd2in13bc");
    assert_eq!(found("152x152"), format!("{C39} {MIDAS}"));
    assert_eq!(found("480x1360 uc8179"), T41);
    assert_eq!(found("GDEY0213B74"), "epd2in13_V4");
    assert_eq!(found("2.13 orange"), "");
    for query in ["2.13 4 colours", "4-color 2.13"] {
        assert_eq!(found(query), "epd2in13g epd2in13g_V2");
    }
    sandbox
        .ok(&format!("models {T41}"))
        .prints("unverified")
        .prints("0.47 ohm");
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
