//! The `convert` command.

use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::examples::examples;
use super::picture::PictureArgs;
use super::shared::{ModeArg, ModelArg};
use super::values;
use crate::frame::export::{BitOrder, Library, Polarity};

/// Convert pictures for a panel or its firmware, with no hardware
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd convert photo.jpg --model MODEL -o preview.png",
    "epd convert logo.svg --model MODEL -o logo.h",
    "epd convert icon.png --preset adafruit-gfx -o icon.h",
    "epd convert photos/*.jpg --size 800x480 --inks bwrygb --format bmp -o frames/",
]))]
pub struct ConvertArgs {
    /// PNG, JPEG, BMP, GIF, WebP, TIFF, PNM, SVG or a .bin of planes; - reads standard input
    #[arg(required = true)]
    pub image: Vec<PathBuf>,

    /// A file, a folder/ for several pictures, or - for standard output [default: draw in the terminal]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// What to write [default: by the file's extension; png in a folder]
    #[arg(long, ignore_case = true)]
    pub format: Option<Format>,

    #[command(flatten)]
    pub model: ModelArg,

    #[command(flatten)]
    pub mode: ModeArg,

    /// The size to convert to, or `own`; with --model, in that panel's codes [default: the model's, or the picture's own]
    #[arg(long, value_name = "WxH", value_parser = values::wanted_size)]
    pub size: Option<values::WantedSize>,

    /// bw, bwr, bwy, bwry, bwrygb, bwrygbo, gray4, gray16, or a list of names [default: the model's, or bw]
    #[arg(long, value_parser = values::inks)]
    pub inks: Option<values::Inks>,

    /// Draw the inks of a PNG or BMP as they look on glass, not as their nominal colours
    #[arg(long)]
    pub real_inks: bool,

    /// What to call the arrays; in a folder, what to begin their names with [default: after the output file]
    #[arg(long, value_name = "TEXT", help_heading = "Firmware")]
    pub name: Option<String>,

    /// Pack the planes for a library, in place of the panel's own way
    #[arg(
        long,
        value_name = "LIBRARY",
        ignore_case = true,
        help_heading = "Firmware"
    )]
    pub preset: Option<Library>,

    /// Which bit stands for ink [default: the preset's or the panel's, or ink-0]
    #[arg(long, ignore_case = true, help_heading = "Firmware")]
    pub polarity: Option<Polarity>,

    /// Where in a byte its leftmost pixel is [default: msb]
    #[arg(
        long,
        value_name = "ORDER",
        ignore_case = true,
        help_heading = "Firmware"
    )]
    pub bit_order: Option<BitOrder>,

    /// Mark C arrays PROGMEM, so that they stay in flash on AVR and ESP8266
    #[arg(long, help_heading = "Firmware")]
    pub progmem: bool,

    #[command(flatten, next_help_heading = "Picture")]
    pub picture: PictureArgs,

    /// The files that `output` stands for, once they have been worked out.
    #[arg(skip)]
    pub written: Vec<PathBuf>,
}

/// What `convert` writes.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Png,
    /// 1 bit a pixel for black and white, 4 for greys, 24 for colours
    Bmp,
    /// The planes, exactly as push sends them
    Bin,
    /// C arrays
    #[value(alias = "c")]
    H,
    /// Rust arrays
    #[value(alias = "rust")]
    Rs,
    /// A MicroPython module
    #[value(alias = "python", alias = "micropython")]
    Py,
    /// An X BitMap, in black and white
    Xbm,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Bmp => "bmp",
            Self::Bin => "bin",
            Self::H => "h",
            Self::Rs => "rs",
            Self::Py => "py",
            Self::Xbm => "xbm",
        }
    }

    pub fn is_binary(self) -> bool {
        matches!(self, Self::Png | Self::Bmp | Self::Bin)
    }

    /// Whether it holds bare planes, which can be packed in any way.
    pub fn holds_planes(self) -> bool {
        matches!(self, Self::Bin | Self::H | Self::Rs | Self::Py)
    }
}

impl ValueEnum for Library {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::AdafruitGfx, Self::GxEpd2, Self::Waveshare]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::AdafruitGfx => PossibleValue::new("adafruit-gfx")
                .aliases(["adafruit", "gfx"])
                .help("For drawBitmap: a plane for each ink, ink-1, PROGMEM"),
            Self::GxEpd2 => PossibleValue::new("gxepd2")
                .help("For drawInvertedBitmap and drawImage: a plane for each ink, ink-0, PROGMEM"),
            Self::Waveshare => PossibleValue::new("waveshare")
                .help("For Paint_DrawBitMap: ink-0, or Waveshare's codes for more than three inks"),
        })
    }
}

impl ValueEnum for Polarity {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::InkIsZero, Self::InkIsOne]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::InkIsZero => PossibleValue::new("ink-0").help("White is 1"),
            Self::InkIsOne => PossibleValue::new("ink-1").help("White is 0"),
        })
    }
}

impl ValueEnum for BitOrder {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::TopFirst, Self::BottomFirst]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::TopFirst => PossibleValue::new("msb")
                .alias("msb-first")
                .help("In the top bits"),
            Self::BottomFirst => PossibleValue::new("lsb")
                .alias("lsb-first")
                .help("In the bottom bits"),
        })
    }
}
