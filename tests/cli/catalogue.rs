//! The built-in profiles and controllers as a whole.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use epd::cli::ModelRow;
use epd::document::hex;
use epd::frame::unpack;
use epd::ink::{Ink, InkImage};
use epd::link::spidev::hats;
use epd::profile::catalogue::Catalogue;
use epd::profile::{Controller, Evidence, Profile, builtin};
use epd::sim::check::rehearse_traced;
use epd::sim::{Module, Options, PanelSpec};
use sha2::{Digest, Sha256};

use crate::sandbox::*;

/// Each folder of `profiles/` that holds panels, and its heading in the table of panels.
const MAKERS: [(&str, &str); 11] = [
    ("waveshare", "Waveshare"),
    ("good-display", "Good Display"),
    ("pimoroni", "Pimoroni"),
    ("adafruit", "Adafruit"),
    ("dke", "DKE"),
    ("e-ink", "E Ink"),
    ("elecrow", "Elecrow"),
    ("midas", "Midas"),
    ("solum", "Solum"),
    ("xteink", "Xteink"),
    ("other", "Other makers"),
];
const WIRE_SNAPSHOT: &str = "tests/snapshots/wire.txt";

static PROFILES: LazyLock<Vec<Profile>> = LazyLock::new(|| {
    let entries = Catalogue::default().entries().into_iter();
    entries
        .map(|entry| entry.unwrap().load().unwrap())
        .collect()
});

pub fn every_profile() -> Vec<Profile> {
    PROFILES.clone()
}

/// The smallest panel of each kind: by controller, wiring and number of inks.
pub fn sample_profiles() -> Vec<Profile> {
    let mut profiles = every_profile();
    profiles.sort_by_key(|profile| profile.width * profile.height);
    let mut kinds = BTreeSet::new();
    profiles.retain(|profile| kinds.insert(kind_of(profile)));
    profiles
}

fn kind_of(profile: &Profile) -> String {
    let controller = &profile.controller.id;
    let inks = profile.inks.len();
    format!(
        "{controller} {} {} {inks} {:?}",
        profile.chips, profile.bus, profile.poll
    )
}

fn short_hash(text: &str) -> String {
    hex::compact(&Sha256::digest(text)[..3])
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
            short_hash(data)
        ),
        _ => panic!("`{event}` is no trace event"),
    }
}

/// A line of traffic for each mode, every one of which must show its picture.
fn rehearsed_traffic(profile: &Profile) -> String {
    let mut lines = String::new();
    for mode in &profile.modes {
        let mut trace = Vec::new();
        let problems = rehearse_traced(profile, mode, profile.bus, Some(&mut trace)).problems;
        let what = format!("{} {}", profile.name, mode.name);
        assert!(problems.is_empty(), "{what}: {problems:?}");
        let trace = String::from_utf8(trace).unwrap();
        let events: Vec<String> = trace.lines().map(compact).collect();
        lines += &format!("{what}: {}\n", events.join(" "));
    }
    lines
}

/// Each profile's lines in the snapshot, by its heading.
fn stored_traffic() -> BTreeMap<String, String> {
    let snapshot = std::fs::read_to_string(project(WIRE_SNAPSHOT)).unwrap_or_default();
    let mut traffic = BTreeMap::new();
    for section in snapshot.replace("\r\n", "\n").split("# ") {
        if let Some((heading, lines)) = section.split_once('\n') {
            traffic.insert(heading.to_owned(), lines.to_owned());
        }
    }
    traffic
}

/// Rehearsing every panel is slow. So a heading holds the hash of its profile's text, and only the
/// profiles that have changed are rehearsed, with a sample of the rest for changes to the code.
/// `UPDATE_GENERATED` rehearses them all.
#[test]
fn profiles_show_their_pictures_and_send_what_they_did() {
    let rehearses_all = std::env::var_os("UPDATE_GENERATED").is_some();
    let sample = sample_profiles();
    let stored = stored_traffic();
    let mut snapshot = String::new();
    for profile in PROFILES.iter() {
        let text = builtin::panel(&profile.name).unwrap().text;
        let heading = format!(
            "{} {}",
            profile.name,
            short_hash(&text.replace("\r\n", "\n"))
        );
        let is_due = rehearses_all || sample.iter().any(|one| one.name == profile.name);
        let lines = match stored.get(&heading) {
            Some(lines) if !is_due => lines.clone(),
            _ => rehearsed_traffic(profile),
        };
        snapshot += &format!("# {heading}\n{lines}");
    }
    assert_current(WIRE_SNAPSHOT, &snapshot);
}

/// A hint may be another panel's name: it says that the two are probably the same glass.
#[test]
fn one_name_never_means_two_panels() {
    let mut names = BTreeSet::new();
    for name in builtin::PANELS.iter().flat_map(|file| file.names()) {
        assert!(names.insert(name.to_lowercase()), "{name}");
    }
    for name in builtin::PANELS.iter().flat_map(|file| file.shared_names) {
        assert!(!names.contains(&name.to_lowercase()), "{name}");
    }
}

#[test]
fn every_model_on_a_board_is_a_profiles_own_name() {
    for model in hats::all().iter().flat_map(|hat| hat.models.keys()) {
        assert_eq!(builtin::panel(model).map(|file| file.name), Some(&**model));
    }
}

#[test]
fn a_mode_that_ends_on_the_factorys_waveform_has_no_lut_of_its_own() {
    let sandbox = Sandbox::new();
    sandbox.ok("lut show -m gdew029t5d --mode partial");
    sandbox
        .run("lut show -m gdew029t5d --mode full")
        .says("uses the waveform in the panel");
}

#[test]
fn an_inky_phats_rows_begin_with_a_byte_of_padding() {
    let profile = Catalogue::default()
        .load("inky-phat-ssd1608-black")
        .unwrap();
    let layout = &profile.planes["pixels"];
    let black = InkImage::filled(122, 250, Ink::Black);
    let bytes = layout.pack(&black);
    // Eight white columns, 122 black ones, and six more white.
    let row = [&[0xFF][..], &[0x00; 15], &[0x3F]].concat();
    assert_eq!(bytes, row.repeat(250));
    assert_eq!(unpack(&[(layout, &bytes)], 122, 250, &profile.inks), black);
}

#[test]
fn a_plane_with_leading_padding_takes_no_window() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile("own.toml", D27, "bytes = 5000", "lead_bytes = 1");
    sandbox
        .run("profile check own.toml")
        .exits(2)
        .says("no `lead_bytes`");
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

/// The panels in one maker's folder, smallest first.
fn profiles_of(folder: &str) -> Vec<&'static Profile> {
    let mut profiles: Vec<&Profile> = PROFILES.iter().collect();
    profiles
        .retain(|profile| project(&format!("profiles/{folder}/{}.toml", profile.name)).exists());
    profiles.sort_by(|one, other| one.inches.partial_cmp(&other.inches).unwrap());
    profiles
}

/// A table in Markdown. It has a column of aliases only if there are any.
fn table_of(profiles: &[&Profile]) -> String {
    const HEADING: [&str; 6] = [
        "Model",
        "Size",
        "Inks",
        "Controller",
        "Modes",
        "Also known as",
    ];
    let has_aliases = profiles.iter().any(|profile| !profile.aliases.is_empty());
    let columns = if has_aliases { 6 } else { 5 };
    let mut table = format!("| {} |\n", HEADING[..columns].join(" | "));
    table += &format!("|{}\n", "---|".repeat(columns));
    for profile in profiles {
        let row = ModelRow::of(profile);
        let modes = row.modes.replace('*', "\\*");
        let cells = [
            row.name,
            row.size,
            row.inks,
            row.controller,
            modes,
            row.aliases,
        ];
        table += &format!("| {} |\n", cells[..columns].join(" | "));
    }
    table
}

#[test]
fn the_table_of_panels_is_current() {
    const MARK: &str = "<!-- Generated from the profiles by the tests. -->\n";
    let page = std::fs::read_to_string(project("docs/panels.md")).unwrap();
    let page = page.replace("\r\n", "\n");
    let (prose, _) = page.split_once(MARK).unwrap();
    let mut generated = format!("{prose}{MARK}");
    let mut listed = 0;
    for (folder, maker) in MAKERS {
        let profiles = profiles_of(folder);
        generated += &format!("\n## {maker}\n\n{}", table_of(&profiles));
        listed += profiles.len();
    }
    assert_eq!(listed, PROFILES.len(), "a folder is missing from MAKERS");
    assert_current("docs/panels.md", &generated);
}
