//! Pictures to convert, and short ways to convert and compare them.

use std::io::Cursor;

use clap::Parser;
use epd::cli::args::PictureArgs;
use epd::ink::{Ink, InkImage};
use epd::picture::{self, Converted, Options, Palette, PictureError, Size, Source};
use image::{DynamicImage, ImageFormat, RgbImage};
use proptest::test_runner::{Config, RngSeed};

use Ink::{Black, Blue, DarkGrey, Green, LightGrey, Orange, Red, White, Yellow};

pub const BW: &[Ink] = &[Black, White];
pub const BWR: &[Ink] = &[Black, White, Red];
pub const BWY: &[Ink] = &[Black, White, Yellow];
pub const GREYS: &[Ink] = &[Black, DarkGrey, LightGrey, White];
pub const SEVEN: &[Ink] = &[Black, White, Green, Blue, Red, Yellow, Orange];
pub const INK_SETS: [&[Ink]; 8] = [
    BW,
    BWR,
    BWY,
    GREYS,
    SEVEN,
    &[Black, White, Red, Yellow],
    &[White, Black, Red, Yellow, Green, Blue],
    &Ink::ALL,
];

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

#[derive(Parser)]
pub struct Flags {
    #[command(flatten)]
    pub picture: PictureArgs,
}

pub fn try_options(flags: &str) -> Result<Options, clap::Error> {
    let words = ["epd"].into_iter().chain(flags.split_whitespace());
    Flags::try_parse_from(words).map(|flags| flags.picture.options())
}

pub fn options(flags: &str) -> Options {
    try_options(flags).unwrap()
}

/// Black, white and red blocks on JPEG's grid, which no turn or mirror leaves alike.
pub fn card() -> InkImage {
    InkImage::from_fn(48, 32, |x, y| match (x / 16, y / 16) {
        (0, _) | (1, 0) => Black,
        (2, 1) => Red,
        _ => White,
    })
}

pub fn nominal(image: &InkImage) -> RgbImage {
    let colour = |x, y| image.row(y as usize)[x as usize].nominal().into();
    RgbImage::from_fn(image.width() as u32, image.height() as u32, colour)
}

pub fn noise(width: u32, height: u32, seed: u64) -> RgbImage {
    let mut random = fastrand::Rng::with_seed(seed);
    RgbImage::from_fn(width, height, |_, _| [(); 3].map(|()| random.u8(..)).into())
}

pub fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

pub fn png(image: impl Into<DynamicImage>) -> Vec<u8> {
    encode(image, ImageFormat::Png)
}

pub fn try_convert(
    file: &[u8],
    size: (usize, usize),
    inks: &[Ink],
    flags: &str,
) -> Result<InkImage, PictureError> {
    Ok(try_convert_whole(file, Some(size), inks, flags)?.image)
}

pub fn try_convert_whole(
    file: &[u8],
    size: Option<(usize, usize)>,
    inks: &[Ink],
    flags: &str,
) -> Result<Converted, PictureError> {
    let panel = size.map(|(width, height)| Size::new(width, height));
    picture::convert(
        Source::Bytes(file),
        panel,
        &Palette::new(inks),
        &options(flags),
    )
}

pub fn convert(file: &[u8], size: (usize, usize), inks: &[Ink], flags: &str) -> InkImage {
    try_convert(file, size, inks, flags).unwrap()
}

/// Converts a picture at its own size.
pub fn dither(image: &RgbImage, inks: &[Ink], flags: &str) -> InkImage {
    let size = (image.width() as usize, image.height() as usize);
    convert(&encode(image.clone(), ImageFormat::Bmp), size, inks, flags)
}

/// The same with the exact tone.
pub fn exact(image: &RgbImage, inks: &[Ink], flags: &str) -> InkImage {
    dither(image, inks, &format!("--tone exact {flags}"))
}

pub fn flat(colour: [u8; 3]) -> RgbImage {
    RgbImage::from_pixel(128, 128, colour.into())
}

/// The part of an image that is in one ink.
pub fn share(image: &InkImage, ink: Ink) -> f64 {
    image.pixels().iter().filter(|&&pixel| pixel == ink).count() as f64
        / image.pixels().len() as f64
}

pub fn linear(level: u8) -> f64 {
    match f64::from(level) / 255.0 {
        value @ ..=0.04045 => value / 12.92,
        value => ((value + 0.055) / 1.055).powf(2.4),
    }
}

#[track_caller]
pub fn assert_near(got: f64, wanted: f64, leeway: f64) {
    assert!(
        (got - wanted).abs() <= leeway,
        "{got} is not within {leeway} of {wanted}"
    );
}
