//! Time and memory for a 12-megapixel JPEG, from the file to the verdict and the marked picture.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Result, ensure};
use epd::inspect::{self, Photo, Subject};
use epd::picture::{Palette, Source};
use glam::Vec2;

use crate::scene::{Defect, INK_SETS, Scene};

/// The argument with which the benchmark starts itself, to measure one inspection alone.
pub const ONE_RUN: &str = "one-run";
const RUNS: usize = 5;

struct Case {
    name: &'static str,
    size: (usize, usize),
    ink_set: usize,
    scale: f32,
    defect: Option<Defect>,
}

#[rustfmt::skip]
const CASES: [Case; 4] = [
    Case { name: "152x152, three inks", size: (152, 152), ink_set: 1, scale: 12.0, defect: None },
    Case { name: "800x480, six inks", size: (800, 480), ink_set: 5, scale: 4.0, defect: None },
    Case { name: "1600x1200, six inks", size: (1600, 1200), ink_set: 5, scale: 2.1, defect: None },
    Case { name: "800x480, blank", size: (800, 480), ink_set: 0, scale: 4.0, defect: Some(Defect::Blank) },
];

impl Case {
    fn scene(&self) -> Scene {
        let mut scene = Scene::new(self.size, INK_SETS[self.ink_set], 1);
        scene.camera.size = Some(Vec2::new(4000.0, 3000.0));
        scene.camera.scale = self.scale;
        scene.camera.blur = 0.35 * self.scale;
        scene.camera.roll = 0.05;
        scene.camera.tilt = Vec2::splat(0.1);
        scene
    }
}

pub fn report() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("photo.jpg");
    println!("| Panel | Seconds | MB |\n|---|---|---|");
    for (index, case) in CASES.iter().enumerate() {
        let mut scene = case.scene();
        if let Some(defect) = case.defect {
            scene.damage(defect);
        }
        fs::write(&path, scene.camera.jpeg(&scene.film))?;
        let mut command = Command::new(env::current_exe()?);
        let output = command
            .args([ONE_RUN, &index.to_string()])
            .arg(&path)
            .output()?;
        ensure!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        println!(
            "| {} | {} |",
            case.name,
            String::from_utf8_lossy(&output.stdout).trim()
        );
    }
    Ok(())
}

/// Prints the fastest of a few runs, as other work can only add time, and the peak memory.
pub fn one_run(case: usize, file: &Path) -> Result<()> {
    let case = &CASES[case];
    let subject = Subject::Target(case.scene().expected_target());
    let palette = Palette::new(INK_SETS[case.ink_set]);
    let mut least = f64::INFINITY;
    let mut megabytes = None;
    for _ in 0..RUNS {
        let start = Instant::now();
        let photo = Photo::read(Source::File(file))?;
        let inspection = inspect::inspect(&photo, &subject, &palette);
        black_box(inspection.marked_png());
        least = least.min(start.elapsed().as_secs_f64());
        let report = inspection.report;
        ensure!(report.has_passed() == case.defect.is_none(), "{report:#?}");
        megabytes = megabytes.or_else(peak_megabytes);
    }
    println!("{least:.2} | {:.0}", megabytes.unwrap_or(f64::NAN));
    Ok(())
}

/// Only Linux tells.
fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kilobytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes * 1024.0 / 1e6)
}
