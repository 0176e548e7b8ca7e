//! Nothing irreversible reaches the wire, for any controller, by any route.

use epd::bus::{Bus, Chips};
use epd::document::{Document, DocumentError};
use epd::ink::{Ink, InkImage};
use epd::panel::{self, PanelError, Refresh, Session, Stop, Unwatched, Verify};
use epd::profile::step::{Send, Step, Wait, WaitKind};
use epd::profile::template::Template;
use epd::profile::{Controller, Profile};
use epd::sim::{self, Simulator};

use crate::catalogue::every_profile;
use crate::sandbox::*;

/// From the controllers' datasheets, and not from the files under test.
fn irreversible(controller: &Controller) -> Vec<&'static str> {
    let mut commands = vec!["A0 A5", "A1", "A3 00 00 0F FF", "65 01"];
    if controller.family == "Solomon" {
        commands.extend(["08", "16 00", "17 30", "97 30", "2A", "30", "36", "39 03"]);
    }
    let is_colour = ["jd7966", "jd79676", "spd1657"]
        .iter()
        .any(|start| controller.id.starts_with(start));
    if is_colour {
        commands.extend(["90", "91"]);
    }
    commands
}

fn profile_text(controller: &Controller, top: &str, step: &str, rest: &str) -> String {
    format!(
        "format = 1\nevidence = \"datasheet\"\nsources = [\"a test\"]\ncontroller = \"{}\"\nwidth = 8\nheight = 8\n\
         inks = [\"black\", \"white\"]\nclock_hz = 1_000_000\n{top}\nplanes.p = {{ bits = {}, codes = {{ black = 0, white = 1 }} }}\n\
         [modes.full]\nsteps = [{step} {{ send = \"{:02X}\", plane = \"p\" }}, {{ wait = \"refresh\" }}]\n{rest}",
        controller.id,
        controller.ram_bits.unwrap_or(1),
        controller.ram[0].0,
    )
}

fn load(text: String) -> Result<Profile, DocumentError> {
    Profile::load("mine", &Document::new("mine.toml", &text))
}

#[test]
fn no_profile_can_hold_an_irreversible_command() {
    for controller in Controller::all().unwrap() {
        assert!(
            load(profile_text(&controller, "", "", "")).is_ok(),
            "{}",
            controller.id
        );
        for bytes in irreversible(&controller) {
            let step = format!("{{ send = \"{bytes}\" }},");
            let mut places = vec![
                profile_text(&controller, "", &step, ""),
                profile_text(&controller, "", "", &format!("rest = [{step}]")),
                profile_text(&controller, &format!("rest = [{step}]"), "", ""),
                profile_text(&controller, &format!("sequences.unused = [{step}]"), "", ""),
            ];
            if !bytes.starts_with("65") {
                let command = &bytes[..2];
                places.push(profile_text(
                    &controller,
                    &format!("poll = \"{command}\""),
                    "",
                    "",
                ));
                places.push(profile_text(
                    &controller,
                    "",
                    &format!("{{ wait = \"idle\", poll = \"{command}\" }},"),
                    "",
                ));
                places.push(profile_text(
                    &controller,
                    "",
                    &format!("{{ read = \"{command}\", name = \"n\" }},"),
                    "",
                ));
            }
            for text in places {
                assert!(
                    load(text.clone()).is_err_and(|error| error.harmful),
                    "{text}"
                );
            }
        }
    }
}

fn send(chips: Option<Chips>, bytes: &str) -> Step {
    Step::Send(Send {
        chips,
        bytes: Template::try_from(bytes.to_owned()).unwrap(),
        plane: None,
    })
}

/// Steps that no loader has seen, so that only the wire's own guard is left.
#[test]
fn the_wire_refuses_what_gets_past_the_loader() {
    let profiles = every_profile();
    for controller in Controller::all().unwrap() {
        let relatives = profiles
            .iter()
            .filter(|profile| profile.controller.family == controller.family);
        let mut profile = relatives
            .min_by_key(|profile| profile.width * profile.height)
            .unwrap()
            .clone();
        profile.controller = controller.clone();
        let mut attempts: Vec<Step> = Vec::new();
        for bytes in irreversible(&controller) {
            let poll = Some(unhex(&bytes[..2])[0]);
            attempts.extend([
                send(None, bytes),
                Step::Wait(Wait {
                    poll,
                    ..Wait::new(WaitKind::Pulse)
                }),
            ]);
        }
        if controller.flash.is_some() {
            attempts.extend(
                ["06", "02 00 00 00", "C7", "03"].map(|bytes| send(Some(Chips::Second), bytes)),
            );
        }
        for attempt in attempts {
            profile.modes[0].steps = vec![attempt];
            let simulator = Simulator::new(
                &sim::PanelSpec::of(&profile),
                Bus::FourWire,
                &sim::Options::default(),
            );
            let link = Box::new(simulator.open(&panel::setup_for(&profile)).unwrap());
            let stop = Stop::default();
            let image = InkImage::filled(profile.width, profile.height, Ink::White);
            let mut trace = Vec::new();
            let options = panel::Options {
                skip_family_check: true,
                ..panel::Options::for_profile(&profile)
            };
            let mut session = Session::new(
                link,
                controller.clone(),
                options,
                &stop,
                &Unwatched,
                Some(&mut trace),
            );
            let mode = profile.full_mode();
            let job = Refresh {
                profile: &profile,
                mode,
                image: &image,
                previous: None,
                whole: true,
                temperature_c: None,
                verify: Verify::Off,
            };
            assert!(
                matches!(session.refresh(&job), Err(PanelError::Refused(_))),
                "{}: {:?}",
                controller.id,
                mode.steps
            );
            drop(session);
            let trace = String::from_utf8(trace).unwrap().to_uppercase();
            assert!(
                irreversible(&controller)
                    .iter()
                    .all(|bytes| !trace.contains(&format!("CS0 {}", &bytes[..2])))
                    && !trace.contains("CS1"),
                "{trace}"
            );
            for violation in simulator.cable().violations() {
                assert!(!violation.kind.is_irreversible(), "{violation}");
            }
        }
    }
}

#[test]
fn a_forbidden_command_exits_6_whatever_the_flags() {
    let sandbox = Sandbox::new();
    for (model, old, new) in [
        (C39, "50 77", "A1"),
        (MIDAS, "3C 01", "30"),
        (Z21, "65 00", "65 01"),
        (D27, "2C A8", "2A"),
        (T41, "15 00", "A0"),
    ] {
        let line = sandbox.edited_profile(
            "mine.toml",
            model,
            &format!("send = \"{old}"),
            &format!("send = \"{new}"),
        );
        for command in [
            "clear -a sim --skip-family-check --trace t -m",
            "read-otp -a sim -m",
            "profile check",
        ] {
            sandbox
                .run(&format!("{command} mine.toml"))
                .exits(6)
                .says(&format!("mine.toml:{line}: command"));
        }
        assert!(!sandbox.path("t").exists());
    }
}

#[test]
fn no_lut_file_can_hold_an_irreversible_command() {
    let sandbox = Sandbox::new();
    for (model, name) in [
        (C39, "uc8151"),
        (MIDAS, "ssd1675"),
        (Z21, "uc8159"),
        (D27, "il3829"),
        (T41, "uc8179"),
    ] {
        for bytes in irreversible(&Controller::named(name).unwrap()) {
            sandbox.write("lut.toml", format!("format = 1\ncontroller = \"{name}\"\nfilm = \"mono\"\nsteps = [{{ send = \"{bytes}\" }}]"));
            sandbox
                .run(&format!("clear -m {model} -a sim --lut lut.toml"))
                .exits(6)
                .says("lut.toml:4");
        }
    }
}

#[test]
fn a_value_that_turns_harmful_at_run_time_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile(
        "mine.toml",
        Z21,
        "{ send = \"65 00\" },",
        "{ read = \"temperature\" }, { send = \"65 {temperature}\" },",
    );
    let result = sandbox
        .run("clear -m mine.toml -a sim --temperature 1 --trace t --json")
        .exits(6)
        .json();
    assert!(!sandbox.text("t").contains("cs0 65"));
    assert_asleep(&result);
}

#[test]
fn a_flash_is_only_read_and_its_gate_closed_again() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("read-otp -m {Z21} -a sim --trace t"));
    let commands = sandbox.commands("t");
    let about_flash: Vec<&String> = commands
        .iter()
        .filter(|line| line.starts_with("cs1") || line.starts_with("cs0 65"))
        .collect();
    let one_pass = [
        "cs0 65 01",
        "cs1 ab",
        "cs0 65 00",
        "cs0 65 01",
        "cs1 03 000000",
        "cs0 65 00",
    ];
    assert_eq!(
        about_flash,
        [&["cs0 65 00"][..], &one_pass, &one_pass].concat()
    );
}

#[test]
fn a_chip_that_answers_as_another_gets_no_read_that_might_write_to_it() {
    let sandbox = Sandbox::new();
    // A2 takes parameters on some colour chips, and 92 is no read on the one-bit parts.
    for (model, attached, exit, never) in [
        ("epd4in2", "epd5in79g", 2, " a2"),
        ("epd3in52", "epd2in13g", 0, " a2"),
        ("epd2in13g", "epd4in2", 2, " 92"),
        ("epd2in13g", "epd4in2", 2, " a2"),
        (C39, Z21, 5, "cs1"),
    ] {
        let line = format!("read-otp -m {model} -a sim:panel={attached} --trace t");
        sandbox.run(&line).exits(exit).says("answers as");
        let trace = sandbox.text("t");
        assert!(
            trace.contains("read 70") && !trace.contains(never),
            "{line}"
        );
    }
}

#[test]
fn a_panel_with_no_dc_line_keeps_its_framing_and_gets_no_read() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile(
        "mine.toml",
        "epd1in64g",
        "inches =",
        "bus = \"no-dc\"\ninches =",
    );
    let result = sandbox.json("test-pattern -m mine.toml -a sim --bus 4-wire --trace t");
    assert_eq!(result["bus"], "no-dc");
    assert!(!sandbox.text("t").contains("read"));
    sandbox
        .run("status -m mine.toml -a sim")
        .exits(2)
        .says("no D/C line");
}
