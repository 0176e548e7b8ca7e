//! The pictures in `docs/img`: the sample, and the tones and the dithers side by side.

use std::fs::File;
use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;
use embedded_graphics::mono_font::ascii;
use epd::ink::{Ink, InkImage, Rgb};
use epd::picture::{self, Dither, Options, Palette};
use image::RgbImage;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use crate::scenes::{clouds, hash, is_lettered, pixels};
use crate::{BWY, quality, tones};

/// Twice the side of the smallest square panel.
const SAMPLE_SIDE: usize = 304;
const TILE: usize = 152;
const TILES_ACROSS: usize = 5;
const STRIP: usize = 22;
const GAP: usize = 8;

/// sRGB values from 0 to 255.
type Colour = [f32; 3];
const BLACK: Colour = [0.0; 3];
const WHITE: Colour = [255.0; 3];
const YELLOW: Colour = [255.0, 255.0, 0.0];

pub fn draw_all() -> Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/img");
    let side = SAMPLE_SIDE as f32;
    let sample = render(SAMPLE_SIDE, SAMPLE_SIDE, |x, y| sunrise(x / side, y / side));
    let sample = RgbImage::from_fn(SAMPLE_SIDE as u32, SAMPLE_SIDE as u32, |x, y| {
        sample[y as usize * SAMPLE_SIDE + x as usize].into()
    });
    save(&sample, &folder.join("sample.png"))?;
    save(&tones::side_by_side()?, &folder.join("tones.png"))?;

    let palette = Palette::new(BWY);
    let sheet = picture::encode_png(&side_by_side(&palette), |ink| palette.look(ink));
    Ok(std::fs::write(folder.join("dithers.png"), sheet)?)
}

fn save(picture: &RgbImage, path: &Path) -> Result<()> {
    let file = File::create(path)?;
    let encoder = PngEncoder::new_with_quality(file, CompressionType::Best, FilterType::Adaptive);
    Ok(picture.write_with_encoder(encoder)?)
}

fn side_by_side(palette: &Palette) -> InkImage {
    let source = render(TILE, TILE + 2 * STRIP, test_tile);
    let dithers = Dither::value_variants();
    let cell_width = TILE + GAP;
    let cell_height = TILE + 3 * STRIP + GAP;
    let rows = dithers.len().div_ceil(TILES_ACROSS);
    let mut sheet = InkImage::filled(TILES_ACROSS * cell_width, rows * cell_height, Ink::White);
    for (index, &dither) in dithers.iter().enumerate() {
        let options = Options {
            dither,
            ..Options::default()
        };
        let left = index % TILES_ACROSS * cell_width + GAP / 2;
        let top = index / TILES_ACROSS * cell_height;
        paste(&mut sheet, &title(&quality::name_of(dither)), left, top);
        paste(
            &mut sheet,
            &picture::dither(&source, TILE, palette, &options),
            left,
            top + STRIP,
        );
    }
    sheet
}

fn title(text: &str) -> InkImage {
    InkImage::from_fn(TILE, STRIP, |x, y| {
        if is_lettered(text, &ascii::FONT_7X13_BOLD, x as f32, y as f32 - 6.0) {
            Ink::Black
        } else {
            Ink::White
        }
    })
}

fn paste(sheet: &mut InkImage, tile: &InkImage, left: usize, top: usize) {
    for y in 0..tile.height() {
        sheet.row_mut(top + y)[left..][..tile.width()].copy_from_slice(tile.row(y));
    }
}

/// The sample, a grey ramp, and anti-aliased text on a grey fill.
fn test_tile(x: f32, y: f32) -> Colour {
    let side = TILE as f32;
    let strip = STRIP as f32;
    let text_x = (x - 6.0) / 0.75;
    let text_y = (y - side - strip - 4.0) / 0.75;
    if y < side {
        sunrise(x / side, y / side)
    } else if y < side + strip {
        blend(BLACK, WHITE, x / side)
    } else if is_lettered("Text on grey 21.5", &ascii::FONT_10X20, text_x, text_y) {
        [30.0; 3]
    } else {
        [205.0; 3]
    }
}

/// The sun over mountains and a lake, in a unit square.
fn sunrise(x: f32, y: f32) -> Colour {
    const SHORE: f32 = 0.72;
    const SUN: (f32, f32) = (0.62, 0.33);
    let pines = [(0.08, 0.40), (0.19, 0.55), (0.28, 0.70), (0.93, 0.66)];
    let bank = 0.86 + 0.9 * x * x - 3.0 * (x - 0.7).max(0.0).powf(0.9);
    let birds = [(0.17, 0.15, 0.05), (0.29, 0.22, 0.035)];
    if y > bank.max(0.88) || pines.iter().any(|&top| is_pine(x - top.0, y - top.1)) {
        return BLACK;
    }
    if birds
        .iter()
        .any(|&(u, v, span)| is_bird((x - u) / span, (y - v) / span))
    {
        return BLACK;
    }
    if y > SHORE {
        let ripple = (y - SHORE) * 30.0;
        let half_width = 0.06 + 0.12 * hash(ripple as i32, 0, 3);
        let is_lit = (x - SUN.0).abs() < half_width && ripple.fract() > 0.4;
        return if is_lit {
            YELLOW
        } else {
            blend(WHITE, [215.0; 3], (y - SHORE) / 0.3)
        };
    }

    let near = slope(x, 0.05, 0.60, 0.25).min(slope(x, 0.98, 0.56, 0.4)) + crags(x, 2);
    let far = slope(x, 0.33, 0.36, 0.75).min(slope(x, 0.86, 0.43, 0.55)) + crags(x, 1);
    let from_sun = (x - SUN.0).hypot(y - SUN.1);
    if y > near {
        blend([40.0; 3], [110.0; 3], (y - near) / 0.15)
    } else if y > far {
        blend([120.0; 3], [235.0; 3], (y - far) / 0.3)
    } else if from_sun < 0.17 {
        YELLOW
    } else if from_sun < 0.19 {
        WHITE
    } else {
        blend([255.0, 252.0, 185.0], WHITE, (from_sun - 0.19) / 0.3)
    }
}

/// The height of a mountain whose top is at `peak`.
fn slope(x: f32, peak: f32, top: f32, steepness: f32) -> f32 {
    top + steepness * (x - peak).abs()
}

fn crags(x: f32, seed: i32) -> f32 {
    0.04 * (clouds(x * 12.0, 0.0, 3, seed) - 0.5)
}

/// Measured from the tree's tip.
fn is_pine(x: f32, y: f32) -> bool {
    let tier = (y / 0.07).fract();
    y > 0.0 && x.abs() < 0.12 * y + 0.028 * tier
}

/// Measured from the bird's body, in wing lengths.
fn is_bird(x: f32, y: f32) -> bool {
    let wing = -1.3 * x.abs() + x * x;
    x.abs() < 1.0 && (y - wing).abs() < 0.2 - 0.08 * x.abs()
}

/// Averages sixteen samples for each pixel.
fn render(width: usize, height: usize, scene: impl Fn(f32, f32) -> Colour) -> Vec<Rgb> {
    const OFFSETS: [f32; 4] = [0.125, 0.375, 0.625, 0.875];
    pixels(width, height, |x, y| {
        let samples: [Colour; 16] =
            std::array::from_fn(|at| scene(x as f32 + OFFSETS[at % 4], y as f32 + OFFSETS[at / 4]));
        [0, 1, 2]
            .map(|c| (samples.iter().map(|sample| sample[c]).sum::<f32>() / 16.0).round() as u8)
    })
}

fn blend(from: Colour, to: Colour, share: f32) -> Colour {
    [0, 1, 2].map(|c| from[c] + (to[c] - from[c]) * share.clamp(0.0, 1.0))
}
