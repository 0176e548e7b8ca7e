//! The conversion options, as flags shared by every command that takes a picture.

use std::ops::RangeInclusive;

use clap::builder::FalseyValueParser;
use clap::{Args, ValueEnum};

use crate::ink::{Ink, Rgb};

// An option left at `None` takes its default, so that a config file can still fill it in.
#[derive(Args, Clone, Debug, Default)]
#[group(skip)]
pub struct Options {
    /// How to fit a picture of another size [default: contain]
    #[arg(long, env = "EPD_FIT", value_name = "HOW", ignore_case = true)]
    pub fit: Option<Fit>,

    /// Turn the picture clockwise [default: auto]
    #[arg(long, env = "EPD_ROTATE", value_name = "DEGREES", ignore_case = true)]
    pub rotate: Option<Rotate>,

    /// Mirror the picture after turning it; alone, left to right
    #[arg(long, env = "EPD_FLIP", value_name = "AXIS", ignore_case = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "horizontal")]
    pub flip: Option<Flip>,

    /// How to mix inks into other colours [default: auto]
    #[arg(long, env = "EPD_DITHER", value_name = "NAME", ignore_case = true)]
    pub dither: Option<Dither>,

    /// Colour of margins and transparent parts: RRGGBB or an ink's name [default: white]
    #[arg(long, env = "EPD_BACKGROUND", value_name = "COLOUR", value_parser = parse_colour)]
    pub background: Option<Rgb>,

    /// Mid-tones, 0.1 to 10: above 1 is lighter, below is darker [default: 1]
    #[arg(
        long,
        env = "EPD_GAMMA",
        value_name = "FACTOR",
        allow_negative_numbers = true
    )]
    #[arg(value_parser = |text: &str| parse_factor(text, 0.1..=10.0))]
    pub gamma: Option<f32>,

    /// Contrast about mid-grey, 0 to 10 [default: 1]
    #[arg(
        long,
        env = "EPD_CONTRAST",
        value_name = "FACTOR",
        allow_negative_numbers = true
    )]
    #[arg(value_parser = |text: &str| parse_factor(text, 0.0..=10.0))]
    pub contrast: Option<f32>,

    /// Strength of colours, 0 (grey) to 10 [default: 1]
    #[arg(
        long,
        env = "EPD_SATURATION",
        value_name = "FACTOR",
        allow_negative_numbers = true
    )]
    #[arg(value_parser = |text: &str| parse_factor(text, 0.0..=10.0))]
    pub saturation: Option<f32>,

    /// Swap light and dark; colours keep their hue
    #[arg(long, env = "EPD_INVERT", value_parser = FalseyValueParser::new())]
    pub invert: bool,

    /// How to use the coloured inks [default: natural]
    #[arg(long, env = "EPD_ACCENT", value_name = "HOW", ignore_case = true)]
    pub accent: Option<Accent>,

    /// Edges of text and lines [default: crisp with the auto dither, else soft]
    #[arg(long, env = "EPD_EDGES", value_name = "HOW", ignore_case = true)]
    pub edges: Option<Edges>,

    /// How an ink looks on your panel, as in red=a01818; may be repeated
    #[arg(
        long,
        env = "EPD_INK",
        value_name = "NAME=RRGGBB",
        value_delimiter = ','
    )]
    #[arg(value_parser = parse_look)]
    pub ink: Vec<(Ink, Rgb)>,
}

impl Options {
    pub(super) fn background(&self) -> Rgb {
        self.background.unwrap_or(Ink::White.nominal())
    }
}

#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fit {
    /// Show all of it, with margins
    #[default]
    Contain,
    /// Fill the panel and crop the rest
    Cover,
    /// Fill the panel by distorting
    Stretch,
    /// Centre it at its own size
    None,
}

#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rotate {
    /// 90 if the picture's size is exactly the panel's, swapped; else 0
    #[default]
    Auto,
    #[value(name = "0")]
    None,
    #[value(name = "90")]
    Quarter,
    #[value(name = "180")]
    Half,
    #[value(name = "270")]
    ThreeQuarters,
}

#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flip {
    #[default]
    #[value(alias = "false", alias = "0")]
    None,
    /// Left to right
    #[value(alias = "true", alias = "1")]
    Horizontal,
    /// Top to bottom
    Vertical,
    Both,
}

#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dither {
    /// Fine grain for photographs, crisp text and lines
    #[default]
    Auto,
    /// The nearest ink, with no mixing
    None,
    FloydSteinberg,
    /// More contrast: clean highlights and shadows
    Atkinson,
    Stucki,
    Burkes,
    Jarvis,
    Sierra,
    /// A regular pattern, stable from frame to frame
    Bayer,
    /// An irregular pattern, stable from frame to frame
    BlueNoise,
}

#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Accent {
    /// The nearest colour that the inks can mix
    #[default]
    Natural,
    /// Every strong colour becomes a solid coloured ink: for logos and charts
    Bold,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edges {
    /// Solid strokes, with a clear rim where they lie on a dithered fill
    Crisp,
    /// Dithered like everything else
    Soft,
}

/// Reads `RRGGBB`, `#RRGGBB`, `#RGB` or the name of an ink.
pub fn parse_colour(text: &str) -> Result<Rgb, String> {
    if let Ok(ink) = text.parse::<Ink>() {
        return Ok(ink.nominal());
    }
    let hex = text.trim();
    let digits: Option<Vec<u8>> = (hex.strip_prefix('#').unwrap_or(hex).chars())
        .map(|digit| digit.to_digit(16).map(|value| value as u8))
        .collect();
    match digits.as_deref() {
        Some(&[r, g, b]) if hex.starts_with('#') => Ok([r * 17, g * 17, b * 17]),
        Some(six @ [_, _, _, _, _, _]) => Ok([0, 2, 4].map(|at| six[at] * 16 + six[at + 1])),
        _ => Err(format!(
            "`{text}` is no colour; write six hex digits, as in ff8000, or an ink's name"
        )),
    }
}

fn parse_look(text: &str) -> Result<(Ink, Rgb), String> {
    let (ink, colour) = text
        .split_once('=')
        .ok_or("write an ink and its colour, as in red=a01818")?;
    Ok((ink.parse()?, parse_colour(colour)?))
}

fn parse_factor(text: &str, range: RangeInclusive<f32>) -> Result<f32, String> {
    let factor = text.trim().parse().ok();
    factor.filter(|value| range.contains(value)).ok_or_else(|| {
        let (least, most) = range.into_inner();
        format!("expected a number from {least} to {most}; 1 changes nothing")
    })
}
