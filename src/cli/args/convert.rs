//! The `convert` command.

use std::path::PathBuf;

use clap::ValueEnum;

use super::examples::examples;
use super::picture::PictureArgs;
use super::shared::{ModeArg, ModelArg};
use super::values;

/// Convert a picture for a panel, with no hardware
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd convert photo.jpg --model MODEL -o preview.png",
    "epd convert logo.png --model MODEL -o logo.h",
    "epd convert photo.jpg --size 296x128 --inks bwr --dither atkinson -o planes.bin",
]))]
pub struct ConvertArgs {
    /// PNG, JPEG, BMP, GIF, WebP, TIFF or PNM; - reads standard input
    pub image: PathBuf,

    /// A .png, .bin, .h or .rs file, or - for standard output [default: draw in the terminal]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// What to write, whatever the extension
    #[arg(long, ignore_case = true)]
    pub format: Option<Format>,

    #[command(flatten)]
    pub model: ModelArg,

    #[command(flatten)]
    pub mode: ModeArg,

    /// The size to convert to, in place of a model's
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    pub size: Option<(usize, usize)>,

    /// bw, bwr, bwy, bwry, bwrygb, bwrygbo, gray4, or a list of names [default with --size: bw]
    #[arg(long, value_parser = values::inks)]
    pub inks: Option<values::Inks>,

    /// Draw a PNG's inks as they look on glass, not as their nominal colours
    #[arg(long)]
    pub real_inks: bool,

    /// What to call the arrays in C and Rust [default: after the output file]
    #[arg(long, value_name = "TEXT")]
    pub name: Option<String>,

    #[command(flatten, next_help_heading = "Picture")]
    pub picture: PictureArgs,
}

/// What `convert` writes.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Png,
    /// The planes, exactly as push sends them
    Bin,
    /// C arrays
    #[value(alias = "c")]
    H,
    /// Rust arrays
    #[value(alias = "rust")]
    Rs,
}
