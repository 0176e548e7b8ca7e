//! How long a capture of 200 million samples takes, and how much memory, in each format.
//!
//! `cargo bench --bench capture` writes the files to a temporary folder and reads each in a
//! process of its own. The capture is 8 s at 25 MHz of an 800 by 480 three-colour refresh with a
//! 4 MHz clock. Its channels have no names, so every pass over the file is made.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use epd::capture::{self, Options, Unwatched};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const SAMPLES: usize = 200_000_000;
const NANOS_PER_SAMPLE: usize = 40;
const SAMPLES_PER_MS: usize = 25_000;
const SAMPLES_PER_HALF_BIT: usize = 3;
const PLANE_BYTES: usize = 800 * 480 / 8;
/// As DSView has it.
const SAMPLES_PER_BLOCK: usize = 16 << 20;
const ONE_RUN: &str = "one-run";

const CHANNELS: usize = 6;
const SCK: u8 = 1;
const SDA: u8 = 2;
const CS: u8 = 4;
const DC: u8 = 8;
const BUSY: u8 = 16;
const RST: u8 = 32;
const IDLE: u8 = CS | BUSY | RST;

/// Each level of the wires, and the number of samples that it lasts.
#[derive(Default)]
struct Runs(Vec<(u8, usize)>);

impl Runs {
    fn of_refresh() -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        let mut runs = Self::default();
        runs.0.extend(
            [(IDLE, 10), (IDLE - RST, 2), (IDLE, 10)]
                .map(|(levels, ms)| (levels, ms * SAMPLES_PER_MS)),
        );
        runs.send(0x01, &[0x07, 0x07, 0x3F, 0x3F]);
        runs.send(0x00, &[0x0F]);
        runs.send(0x61, &[0x03, 0x20, 0x01, 0xE0]);
        runs.send(0x50, &[0x11, 0x07]);
        for command in [0x10, 0x13] {
            let plane: Vec<u8> = (0..PLANE_BYTES).map(|_| random.u8(..)).collect();
            runs.send(command, &plane);
        }
        for (command, busy_ms) in [(0x04, 100), (0x12, 7000), (0x02, 30)] {
            runs.send(command, &[]);
            runs.0.extend([
                (IDLE - BUSY, busy_ms * SAMPLES_PER_MS),
                (IDLE, SAMPLES_PER_MS),
            ]);
        }
        runs.send(0x07, &[0xA5]);
        let so_far: usize = runs.0.iter().map(|(_, count)| count).sum();
        runs.0.push((IDLE, SAMPLES - so_far));
        runs
    }

    fn send(&mut self, command: u8, data: &[u8]) {
        self.shift(command, IDLE - CS);
        for byte in data {
            self.shift(*byte, IDLE - CS + DC);
        }
    }

    fn shift(&mut self, byte: u8, framing: u8) {
        for bit in (0..8).rev() {
            let levels = framing + SDA * (byte >> bit & 1);
            self.0.extend([
                (levels, SAMPLES_PER_HALF_BIT),
                (levels + SCK, SAMPLES_PER_HALF_BIT),
            ]);
        }
        self.0.extend([
            (framing, SAMPLES_PER_HALF_BIT),
            (framing + CS, SAMPLES_PER_HALF_BIT),
        ]);
    }

    fn samples(&self) -> Vec<u8> {
        let mut samples = Vec::with_capacity(SAMPLES);
        for (levels, count) in &self.0 {
            samples.resize(samples.len() + count, *levels);
        }
        samples
    }
}

fn write_vcd(runs: &Runs, path: &Path) -> Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "$timescale {NANOS_PER_SAMPLE} ns $end")?;
    for channel in 0..CHANNELS {
        writeln!(out, "$var wire 1 {channel} D{channel} $end")?;
    }
    writeln!(out, "$enddefinitions $end")?;
    let mut last = !IDLE;
    let mut sample = 0;
    for (levels, count) in &runs.0 {
        write!(out, "#{sample}")?;
        for channel in (0..CHANNELS).filter(|channel| (last ^ levels) >> channel & 1 != 0) {
            write!(out, " {}{channel}", levels >> channel & 1)?;
        }
        writeln!(out)?;
        last = *levels;
        sample += count;
    }
    writeln!(out, "#{sample}")?;
    Ok(out.flush()?)
}

fn write_csv(runs: &Runs, path: &Path) -> Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "Time [s],D0,D1,D2,D3,D4,D5")?;
    let mut sample = 0;
    for (levels, count) in &runs.0 {
        write!(out, "{:.9}", (sample * NANOS_PER_SAMPLE) as f64 / 1e9)?;
        for channel in 0..CHANNELS {
            write!(out, ",{}", levels >> channel & 1)?;
        }
        writeln!(out)?;
        sample += count;
    }
    Ok(out.flush()?)
}

fn write_sigrok(runs: &Runs, path: &Path) -> Result<()> {
    let mut zip = ZipWriter::new(File::create(path)?);
    zip.start_file("metadata", SimpleFileOptions::default())?;
    writeln!(zip, "samplerate=25 MHz\nunitsize=1")?;
    for channel in 0..CHANNELS {
        writeln!(zip, "probe{}=D{channel}", channel + 1)?;
    }
    for (index, chunk) in runs.samples().chunks(4 << 20).enumerate() {
        zip.start_file(
            format!("logic-1-{}", index + 1),
            SimpleFileOptions::default(),
        )?;
        zip.write_all(chunk)?;
    }
    zip.finish()?;
    Ok(())
}

fn write_dsview(runs: &Runs, path: &Path) -> Result<()> {
    let mut zip = ZipWriter::new(File::create(path)?);
    zip.start_file("header", SimpleFileOptions::default())?;
    writeln!(zip, "samplerate = 25 MHz\ntotal samples = {SAMPLES}")?;
    writeln!(
        zip,
        "total blocks = {}",
        SAMPLES.div_ceil(SAMPLES_PER_BLOCK)
    )?;
    for channel in 0..CHANNELS {
        writeln!(zip, "probe{channel} = D{channel}")?;
    }
    for (number, block) in runs.samples().chunks(SAMPLES_PER_BLOCK).enumerate() {
        for channel in 0..CHANNELS {
            zip.start_file(
                format!("L-{channel}/{number}"),
                SimpleFileOptions::default(),
            )?;
            let bytes: Vec<u8> = block
                .chunks(8)
                .map(|eight| gather(eight, channel))
                .collect();
            zip.write_all(&bytes)?;
        }
    }
    zip.finish()?;
    Ok(())
}

/// One channel of eight samples, the first lowest.
fn gather(samples: &[u8], channel: usize) -> u8 {
    samples
        .iter()
        .rfold(0, |byte, sample| byte << 1 | sample >> channel & 1)
}

fn report() -> Result<()> {
    type Writer = fn(&Runs, &Path) -> Result<()>;
    let writers: [(&str, Writer); 4] = [
        ("sr", write_sigrok),
        ("dsl", write_dsview),
        ("vcd", write_vcd),
        ("csv", write_csv),
    ];
    let folder = tempfile::tempdir()?;
    let runs = Runs::of_refresh();
    println!("| Format | File | Time | CPU time | Peak memory |\n|---|---|---|---|---|");
    for (extension, write) in writers {
        let path = folder.path().join("capture").with_extension(extension);
        write(&runs, &path)?;
        let status = Command::new(std::env::current_exe()?)
            .arg(ONE_RUN)
            .arg(&path)
            .status()?;
        ensure!(status.success(), "the {extension} file was not replayed");
    }
    Ok(())
}

/// Reads and replays one file, as `epd replay` does with no model.
fn one_run(path: &Path) -> Result<()> {
    let start = Instant::now();
    let capture = capture::read(path, "the capture", &Options::default(), &Unwatched)?;
    let replay = epd::replay::replay(&capture.traffic, None)?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(
        replay.refreshes == 1 && replay.violations.is_empty(),
        "it was decoded wrongly"
    );
    let megabytes = fs::metadata(path)?.len() as f64 / 1e6;
    let cpu = cpu_time().unwrap_or_else(|| "unknown".to_owned());
    let peak = peak_memory().unwrap_or_else(|| "unknown".to_owned());
    println!(
        "| {} | {megabytes:.1} MB | {seconds:.2} s | {cpu} | {peak} |",
        capture.format
    );
    Ok(())
}

/// Only Linux tells. Other work on the machine changes it far less than the time taken.
fn cpu_time() -> Option<String> {
    let statistics = fs::read_to_string("/proc/self/schedstat").ok()?;
    let nanos: f64 = statistics.split_whitespace().next()?.parse().ok()?;
    Some(format!("{:.2} s", nanos / 1e9))
}

/// Only Linux tells.
fn peak_memory() -> Option<String> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find(|line| line.starts_with("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().nth(1)?.parse().ok()?;
    Some(format!("{:.0} MB", kibibytes * 1024.0 / 1e6))
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments[..] {
        [word, file] if word == ONE_RUN => one_run(file.as_ref()),
        [word] if word == "--bench" => report(),
        // `cargo test --all-targets` starts benchmarks too, unoptimised.
        _ => Ok(()),
    }
}
