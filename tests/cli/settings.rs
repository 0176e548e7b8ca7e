use crate::sandbox::*;

#[test]
fn flags_beat_variables_beat_the_bench_beat_the_project_beat_the_user() {
    let sandbox = Sandbox::new();
    let clock = |flags: &str, variable: &str| {
        let mut command = sandbox.command(&format!("clear --json {flags}"));
        let result = Run::from(
            command
                .env("EPD_CLOCK", variable)
                .current_dir(sandbox.path("below"))
                .output()
                .unwrap(),
        )
        .exits(0)
        .json();
        result["clock_hz"].as_u64().unwrap() / 1_000_000
    };
    sandbox.write("below/empty", "");
    sandbox.write(
        "config/epd/epd.toml",
        format!("model = \"{C39}\"\nadapter = \"sim\"\nclock = 1_000_000"),
    );
    assert_eq!(clock("", ""), 1);
    sandbox.write("epd.toml", "clock = \"2M\"\n[benches.desk]\nclock = 3e6");
    assert_eq!(
        [
            clock("", ""),
            clock("--bench desk", ""),
            clock("--bench desk", "5M"),
            clock("--bench desk --clock 6M", "5M")
        ],
        [2, 3, 5, 6]
    );
}

#[test]
fn a_default_bench_makes_bare_commands_work() {
    let sandbox = Sandbox::new();
    sandbox.edited_profile("panels/mine.toml", MIDAS, "Midas", "Mine");
    let bench = "model = \"panels/mine.toml\"\nadapter = \"sim\"\nbus = \"3-wire\"\nrotate = 180\nverify = true\npins = { cs = \"C0\" }";
    sandbox.write(
        "epd.toml",
        format!("\u{FEFF}format = 1\nbench = \"desk\"\n[benches.desk]\n{bench}")
            .replace('\n', "\r\n"),
    );
    assert_eq!(sandbox.json("read-otp")["bus"], "3-wire");
    let picture = sandbox.noise("in.png", MIDAS, 1);
    let mut command = sandbox.command("push ../in.png --preview ../glass.png");
    Run::from(
        command
            .current_dir(sandbox.path("panels"))
            .output()
            .unwrap(),
    )
    .exits(0)
    .prints("read back");
    assert!(sandbox.picture("glass.png") == image::imageops::rotate180(&picture));
}

#[test]
fn a_config_that_does_not_parse_is_an_error() {
    let sandbox = Sandbox::new();
    for (text, message) in [
        ("\nmodel = gdew0154c39", "epd.toml:2: "),
        ("\nmodle = \"x\"", "did you mean `model`"),
        (
            "[benches.unused]\nrotate = 45",
            "epd.toml:2: `rotate` cannot be `45`",
        ),
        ("clock = \"fast\"", "as in 2000000"),
        ("pins = \"cs\"", "SIGNAL=PIN"),
        ("verify = \"perhaps\"", "`verify` cannot be"),
        ("[bench.desk]", "[benches.NAME]"),
        ("format = 2", "newer epd"),
        ("model = \"C:\\panels\\mine.toml\"", "single quotes"),
        ("bench = \"desk\"", "no bench `desk`"),
    ] {
        sandbox.write("epd.toml", text);
        sandbox.run("models").exits(2).says(message);
    }
    sandbox.ok("completions bash");
}

#[test]
fn two_benches_cannot_share_an_adapter() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "epd.toml",
        format!("model = \"{C39}\"\nadapter = \"ftdi:NO-SUCH-SERIAL\"\n[benches.a]\n[benches.b]"),
    );
    sandbox
        .run("clear --bench a --bench b")
        .exits(2)
        .says("both use the adapter");
}

#[test]
fn a_benchs_timeout_stops_no_other() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "epd.toml",
        format!("model = '{D27}'\nadapter = 'sim:realtime'\n[benches.hasty]\ntimeout = 0.1\n[benches.patient]\n"),
    );
    let result = sandbox.run("clear --bench all --json").exits(5).json();
    for bench in result["benches"].as_array().unwrap() {
        assert_eq!(bench["ok"], bench["bench"] == "patient", "{bench}");
    }
}

#[test]
fn a_switch_that_is_set_can_be_turned_off() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "epd.toml",
        format!("model = '{D27}'\nadapter = 'sim'\nverify = true\n"),
    );
    sandbox.run("clear").exits(2).says("--verify=false");
    sandbox.ok("clear --verify=false");
}
