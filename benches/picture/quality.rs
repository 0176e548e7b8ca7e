//! How far each dither, with the exact tone, is from its source, to a simple model of the eye.

use clap::ValueEnum;
use epd::ink::{Ink, InkImage, Rgb};
use epd::picture::{self, Dither, Options, Palette};

use crate::scenes::{self, to_linear};
use crate::{BW, BWR, BWY, speed};

const WIDTH: usize = 600;
const HEIGHT: usize = 448;
/// The eye's blur for luminance, in pixels. Colour is blurred twice as much.
const SIGMA: f32 = 1.2;
/// Black ink relative to white.
const BLACK_LEVEL: f32 = 0.04;

type Colour = [f32; 3];

pub fn report() -> anyhow::Result<()> {
    println!(
        "| Dither | Error, `bw` | Error, `bwr` | Error, `bwy` | Tone, L* |\n|---|--:|--:|--:|--:|"
    );
    let photographs =
        [BW, BWR, BWY].map(|inks| (inks, scenes::mixable_photograph(WIDTH, HEIGHT, inks)));
    let ramp = scenes::pixels(WIDTH, HEIGHT, |x, _| [(x * 256 / WIDTH) as u8; 3]);
    for &method in Dither::value_variants() {
        let options = Options {
            dither: method,
            ..Options::default()
        };
        let [bw, bwr, bwy] = photographs
            .each_ref()
            .map(|(inks, source)| error(source, &dither(source, inks, &options)));
        let tone = tone_error(&ramp, &dither(&ramp, BWR, &options));
        println!(
            "| `{}` | {bw:.2} | {bwr:.2} | {bwy:.2} | {tone:.2} |",
            name_of(method)
        );
    }
    let grey = &photographs[0].1;
    let bw = error(grey, &speed::reference_dither(grey, WIDTH));
    let tone = tone_error(&ramp, &speed::reference_dither(&ramp, WIDTH));
    println!("| Floyd-Steinberg on sRGB values, `dither` crate | {bw:.2} | | | {tone:.2} |");
    Ok(())
}

fn dither(pixels: &[Rgb], inks: &[Ink], options: &Options) -> InkImage {
    picture::dither(pixels, WIDTH, &Palette::new(inks), options)
}

pub fn name_of(method: Dither) -> String {
    method
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}

fn light_of(source: &[Rgb]) -> Vec<Colour> {
    source.iter().map(|pixel| pixel.map(to_linear)).collect()
}

fn light_of_inks(image: &InkImage) -> Vec<Colour> {
    let palette = Palette::new(&Ink::ALL);
    light_of(
        &image
            .pixels()
            .iter()
            .map(|&ink| palette.look(ink))
            .collect::<Vec<_>>(),
    )
}

/// The mean distance in OKLab, times 100, after blurring both pictures.
fn error(source: &[Rgb], result: &InkImage) -> f32 {
    let wanted = seen(&light_of(source));
    let got = seen(&light_of_inks(result));
    let mut sum = 0.0;
    for (wanted, got) in wanted.iter().zip(&got) {
        let squared: f32 = (0..3).map(|c| (wanted[c] - got[c]).powi(2)).sum();
        sum += squared.sqrt();
    }
    100.0 * sum / source.len() as f32
}

/// The worst error in CIE lightness over 32 bands of a grey ramp.
fn tone_error(ramp: &[Rgb], result: &InkImage) -> f32 {
    let wanted = light_of(ramp);
    let got = light_of_inks(result);
    (0..32)
        .map(|band| (lightness(ramp, &wanted, band) - lightness(ramp, &got, band)).abs())
        .fold(0.0, f32::max)
}

/// The lightness of the mean `light` where the `ramp` is in one band.
fn lightness(ramp: &[Rgb], light: &[Colour], band: u8) -> f32 {
    let inside: Vec<f32> = ramp
        .iter()
        .zip(light)
        .filter(|(source, _)| source[0] / 8 == band)
        .map(|(_, &colour)| luminance(colour))
        .collect();
    116.0 * on_paper(inside.iter().sum::<f32>() / inside.len() as f32).cbrt()
}

fn seen(light: &[Colour]) -> Vec<Colour> {
    let sharp = blur(light, SIGMA);
    let soft = blur(light, 2.0 * SIGMA);
    let pairs = sharp.into_iter().zip(soft);
    pairs
        .map(|(sharp, soft)| oklab(soft.map(|c| c - luminance(soft) + luminance(sharp))))
        .collect()
}

fn blur(light: &[Colour], sigma: f32) -> Vec<Colour> {
    let across = blur_along(light, sigma, 1, 0);
    blur_along(&across, sigma, 0, 1)
}

fn blur_along(light: &[Colour], sigma: f32, dx: isize, dy: isize) -> Vec<Colour> {
    let reach = (4.0 * sigma) as isize;
    let bell: Vec<f32> = (-reach..=reach)
        .map(|step| (-0.5 * (step as f32 / sigma).powi(2)).exp())
        .collect();
    let total: f32 = bell.iter().sum();
    let mut blurred = vec![[0.0; 3]; light.len()];
    for (at, sum) in blurred.iter_mut().enumerate() {
        for (step, weight) in (-reach..).zip(&bell) {
            let x = (at % WIDTH).saturating_add_signed(step * dx).min(WIDTH - 1);
            let y = (at / WIDTH)
                .saturating_add_signed(step * dy)
                .min(HEIGHT - 1);
            *sum = [0, 1, 2].map(|c| sum[c] + light[y * WIDTH + x][c] * weight / total);
        }
    }
    blurred
}

/// OKLab, with the colour axes doubled.
fn oklab(colour: Colour) -> Colour {
    let [r, g, b] = colour.map(|c| on_paper(c.max(0.0)));
    let l = (0.412_221 * r + 0.536_333 * g + 0.051_446 * b).cbrt();
    let m = (0.211_903 * r + 0.680_700 * g + 0.107_397 * b).cbrt();
    let s = (0.088_302 * r + 0.281_719 * g + 0.629_979 * b).cbrt();
    [
        0.210_454 * l + 0.793_618 * m - 0.004_072 * s,
        2.0 * (1.977_998 * l - 2.428_592 * m + 0.450_594 * s),
        2.0 * (0.025_904 * l + 0.782_772 * m - 0.808_676 * s),
    ]
}

fn on_paper(light: f32) -> f32 {
    BLACK_LEVEL + (1.0 - BLACK_LEVEL) * light
}

fn luminance([r, g, b]: Colour) -> f32 {
    0.2126 * r + 0.7152 * g + 0.0722 * b
}
