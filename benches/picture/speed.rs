//! Time and memory, beside the cost of decoding alone and the `dither` crate.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::Result;
use clap::ValueEnum;
use dither::prelude::{Dither as _, Img};
use epd::ink::{Ink, InkImage, Rgb};
use epd::picture::{self, Dither, Options, Palette, Size, Source, Tone};
use image::ExtendedColorType::Rgb8;
use image::ImageEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use crate::{BW, BWR, dashboard, scenes};

/// The argument with which the benchmark starts itself, to measure the memory of one conversion.
pub const ONE_RUN: &str = "one-run";
const RUNS: usize = 21;
const STRIP: Size = Size {
    width: 1360,
    height: 480,
};
const FRAME: Size = Size {
    width: 600,
    height: 448,
};
const CAMERA: Size = Size {
    width: 4000,
    height: 3000,
};

struct Case {
    name: &'static str,
    file: &'static str,
    panel: Size,
    inks: &'static [Ink],
}

#[rustfmt::skip]
const CASES: [Case; 6] = [
    Case { name: "1360x480 photograph, PNG, `bw`", file: "strip.png", panel: STRIP, inks: BW },
    Case { name: "1360x480 photograph, PNG, `bwr`", file: "strip.png", panel: STRIP, inks: BWR },
    Case { name: "1360x480 dashboard, PNG, `bw`", file: "dashboard.png", panel: STRIP, inks: BW },
    Case { name: "1360x480 dashboard, PNG, `bwr`", file: "dashboard.png", panel: STRIP, inks: BWR },
    Case { name: "12-megapixel JPEG to 600x448 `bwr`", file: "camera.jpg", panel: FRAME, inks: BWR },
    Case { name: "12-megapixel PNG to 600x448 `bwr`", file: "camera.png", panel: FRAME, inks: BWR },
];

impl Case {
    fn convert(&self, source: Source, tone: Tone) -> Result<InkImage> {
        let options = Options {
            tone,
            ..Options::default()
        };
        let palette = Palette::new(self.inks);
        Ok(picture::convert(source, Some(self.panel), &palette, &options)?.image)
    }
}

pub fn report() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let strip = scenes::photograph(STRIP.width, STRIP.height);
    let camera = scenes::photograph(CAMERA.width, CAMERA.height);
    let tile = dashboard::draw(1)?;
    let dashboards = scenes::pixels(STRIP.width, STRIP.height, |x, y| {
        tile[(x as u32 % tile.width(), y as u32 % tile.height())].0
    });
    save(&folder.path().join("strip.png"), &strip, STRIP)?;
    save(&folder.path().join("dashboard.png"), &dashboards, STRIP)?;
    save(&folder.path().join("camera.jpg"), &camera, CAMERA)?;
    save(&folder.path().join("camera.png"), &camera, CAMERA)?;

    println!(
        "| Input | File MB | Decoding alone, ms | Conversion, ms | Ratio | Peak MB | With `--tone exact`, ms |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (number, case) in CASES.iter().enumerate() {
        let file = folder.path().join(case.file);
        let floor = least_ms(|| Ok(image::open(&file)?))?;
        let whole = least_ms(|| case.convert(Source::File(&file), Tone::Auto))?;
        let exact = least_ms(|| case.convert(Source::File(&file), Tone::Exact))?;
        let child = Command::new(env::current_exe()?)
            .args([ONE_RUN, &number.to_string()])
            .arg(&file)
            .output()?;
        println!(
            "| {} | {:.1} | {floor:.1} | {whole:.1} | {:.2} | {} | {exact:.1} |",
            case.name,
            fs::metadata(&file)?.len() as f64 / 1e6,
            whole / floor,
            String::from_utf8_lossy(&child.stdout).trim(),
        );
    }
    println!();
    stages(&strip)
}

fn stages(strip: &[Rgb]) -> Result<()> {
    println!("| Stage, for 1360x480 | `bw`, ms | `bwr`, ms |\n|---|--:|--:|");
    let palettes = [BW, BWR].map(Palette::new);
    for &method in Dither::value_variants() {
        let options = Options {
            dither: method,
            ..Options::default()
        };
        let mut times = Vec::new();
        for palette in &palettes {
            times.push(least_ms(|| {
                Ok(picture::dither(strip, STRIP.width, palette, &options))
            })?);
        }
        let name = crate::quality::name_of(method);
        println!("| `{name}` | {:.1} | {:.1} |", times[0], times[1]);
    }
    let reference = least_ms(|| Ok(reference_dither(strip, STRIP.width)))?;
    println!("| Floyd-Steinberg in the `dither` crate | {reference:.1} | |");

    let mut times = Vec::new();
    for palette in &palettes {
        let image = picture::dither(strip, STRIP.width, palette, &Options::default());
        times.push(least_ms(|| Ok(picture::encode_png(&image, Ink::nominal)))?);
    }
    println!("| Encoding as PNG | {:.1} | {:.1} |\n", times[0], times[1]);
    Ok(())
}

/// The `dither` crate as it is ordinarily used: on sRGB values, in black and white.
pub fn reference_dither(pixels: &[Rgb], width: usize) -> InkImage {
    let greys = pixels
        .iter()
        .map(|&[r, g, b]| 0.299 * f64::from(r) + 0.587 * f64::from(g) + 0.114 * f64::from(b));
    let greys = Img::new(greys, width as u32).expect("whole rows");
    let result = dither::ditherer::FLOYD_STEINBERG.dither(greys, |grey: f64| {
        let ink = if grey < 127.5 { 0.0 } else { 255.0 };
        (ink, grey - ink)
    });
    let inks = result.iter().map(|&grey| BW[usize::from(grey > 0.0)]);
    InkImage::new(width, pixels.len() / width, inks.collect())
}

/// Converts one file and prints the peak resident memory in MB, which only Linux tells.
pub fn one_run(case: usize, file: &Path) -> Result<()> {
    black_box(CASES[case].convert(Source::File(file), Tone::Auto)?);
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mut words = status
        .split_whitespace()
        .skip_while(|&word| word != "VmHWM:");
    if let Some(kilobytes) = words.nth(1) {
        println!("{:.1}", kilobytes.parse::<f64>()? * 1024.0 / 1e6);
    }
    Ok(())
}

fn save(path: &Path, pixels: &[Rgb], size: Size) -> Result<()> {
    let Size { width, height } = size;
    let mut file = Vec::new();
    if path.extension().is_some_and(|extension| extension == "jpg") {
        // With chroma at half size, as cameras write it.
        let mut encoder = jpeg_encoder::Encoder::new(&mut file, 92);
        encoder.set_sampling_factor(jpeg_encoder::SamplingFactor::F_2_2);
        let colour = jpeg_encoder::ColorType::Rgb;
        encoder.encode(pixels.as_flattened(), width as u16, height as u16, colour)?;
    } else {
        PngEncoder::new_with_quality(&mut file, CompressionType::Default, FilterType::Adaptive)
            .write_image(pixels.as_flattened(), width as u32, height as u32, Rgb8)?;
    }
    Ok(fs::write(path, file)?)
}

/// The fastest run, because other work on the machine can only add time.
fn least_ms<T>(work: impl Fn() -> Result<T>) -> Result<f64> {
    let mut least = f64::INFINITY;
    for _ in 0..RUNS {
        let start = Instant::now();
        black_box(work()?);
        least = least.min(start.elapsed().as_secs_f64() * 1e3);
    }
    Ok(least)
}
