//! Files as each released format stored them. They must open in every later release, so never edit them.

use crate::sandbox::*;

fn with_format_1() -> Sandbox {
    let sandbox = Sandbox::new();
    for (stored, place) in [
        ("panel.toml", "panel.toml"),
        ("lut.toml", "lut.toml"),
        ("settings.toml", "epd.toml"),
        ("adapter.json", "state/epd/sim%3Adesk/panel.adapter.json"),
        ("frame.json", "state/epd/sim%3Adesk/panel.frame.json"),
        ("glass.json", "state/epd/sim%3Adesk/panel.glass.json"),
    ] {
        sandbox.write(
            place,
            std::fs::read(project(&format!("tests/formats/1/{stored}"))).unwrap(),
        );
    }
    sandbox
}

#[test]
fn a_format_1_profile_and_lut_still_run() {
    let sandbox = with_format_1();
    sandbox.ok("profile check");
    sandbox.ok("clear --lut lut.toml --trace t");
    assert!(
        sandbox
            .commands("t")
            .iter()
            .any(|line| line.starts_with("cs0 32 1018"))
    );
}

#[test]
fn format_1_state_still_leads_to_a_partial_refresh() {
    let result = with_format_1().json("test-pattern black --mode partial");
    assert_eq!(
        (&result["mode"], &result["warnings"]),
        (&"partial".into(), &serde_json::json!([]))
    );
}
