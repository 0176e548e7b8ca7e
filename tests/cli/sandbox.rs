//! Running the binary with no settings or state but those that a test gives it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use image::RgbImage;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use tempfile::TempDir;

pub const C39: &str = "gdew0154c39";
pub const MIDAS: &str = "mde0154a152152rbw";
pub const Z21: &str = "gdew0583z21";
pub const D27: &str = "gdeh0154d27";
pub const T41: &str = "gdem1085t41";

pub const BLACK: [u8; 3] = [0, 0, 0];
pub const WHITE: [u8; 3] = [255, 255, 255];
pub const RED: [u8; 3] = [255, 0, 0];
pub const YELLOW: [u8; 3] = [255, 255, 0];

/// Each core panel's size and inks, from its datasheet.
pub const CORE: [(&str, u32, u32, &[[u8; 3]]); 5] = [
    (C39, 152, 152, &[BLACK, WHITE, YELLOW]),
    (MIDAS, 152, 152, &[BLACK, WHITE, RED]),
    (Z21, 600, 448, &[BLACK, WHITE, RED]),
    (D27, 200, 200, &[BLACK, WHITE]),
    (T41, 1360, 480, &[BLACK, WHITE]),
];

pub struct Sandbox(TempDir);

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `line` is split at spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_epd"));
        for (name, _) in
            std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("EPD_"))
        {
            command.env_remove(name);
        }
        command
            .args(line.split_whitespace())
            .current_dir(self.0.path())
            .stdin(Stdio::null());
        command
            .env("XDG_CONFIG_HOME", self.path("config"))
            .env("XDG_STATE_HOME", self.path("state"));
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.command(line).output().unwrap().into()
    }

    /// Runs a command that must succeed.
    #[track_caller]
    pub fn ok(&self, line: &str) -> Run {
        self.run(line).exits(0)
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        self.ok(&format!("{line} --json")).json()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn picture(&self, name: &str) -> RgbImage {
        image::open(self.path(name)).unwrap().to_rgb8()
    }

    /// Saves noise in a core panel's size and inks.
    pub fn noise(&self, name: &str, model: &str, seed: u64) -> RgbImage {
        let (_, width, height, inks) = CORE.into_iter().find(|(core, ..)| *core == model).unwrap();
        let picture = noise(width, height, inks, seed);
        picture.save(self.path(name)).unwrap();
        picture
    }

    /// Saves a built-in profile with one piece of its text replaced, and returns that piece's line.
    #[track_caller]
    pub fn edited_profile(&self, name: &str, model: &str, old: &str, new: &str) -> usize {
        let text = epd::profile::builtin::panel(model).unwrap().text;
        let at = text
            .find(old)
            .unwrap_or_else(|| panic!("{model} has no `{old}`"));
        self.write(name, text.replacen(old, new, 1));
        1 + text[..at].matches('\n').count()
    }

    /// A trace's commands and reads, without its delays and waits.
    pub fn commands(&self, trace: &str) -> Vec<String> {
        self.text(trace)
            .lines()
            .filter(|line| line.starts_with("cs") || line.starts_with("read"))
            .map(str::to_owned)
            .collect()
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let [stdout, stderr] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!stderr.contains("panicked"), "{stderr}");
        Self {
            code: output.status.code().unwrap_or(-1),
            stdout,
            stderr,
        }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no `{text}` in: {}",
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no `{text}` in: {}",
            self.stdout
        );
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

pub fn noise(width: u32, height: u32, inks: &[[u8; 3]], seed: u64) -> RgbImage {
    let mut random = fastrand::Rng::with_seed(seed);
    RgbImage::from_fn(width, height, |_, _| {
        inks[random.usize(..inks.len())].into()
    })
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn unhex(text: &str) -> Vec<u8> {
    (0..text.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&text[at..at + 2], 16).unwrap())
        .collect()
}

#[track_caller]
pub fn assert_asleep(result: &Value) {
    for chip in result["simulator"]["controllers"].as_array().unwrap() {
        assert_eq!(
            (&chip["powered"], &chip["asleep"]),
            (&false.into(), &true.into()),
            "{result}"
        );
    }
}

/// Compares a generated file with the one in the project. `UPDATE_GENERATED=1` rewrites it.
#[track_caller]
pub fn assert_current(path: &str, generated: &str) {
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(project(path), generated).unwrap();
    }
    let stored = fs::read_to_string(project(path))
        .unwrap_or_default()
        .replace("\r\n", "\n");
    let differing = stored
        .lines()
        .zip(generated.lines())
        .find(|(stored, generated)| stored != generated);
    assert!(
        stored == generated,
        "{path} is out of date; run the tests with UPDATE_GENERATED=1 and review the change\n{differing:#?}"
    );
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(152),
        failure_persistence: None,
        ..Config::default()
    }
}
