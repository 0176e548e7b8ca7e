//! The flags for judging the glass from a photograph.

use std::path::PathBuf;
use std::time::Duration;

use super::camera_line::CameraLine;
use super::examples::examples;
use super::picture::PictureArgs;
use super::shared::{ModeArg, ModelArg};
use super::values;

use crate::inspect::Corners;
use crate::pattern::Code;

/// Judge a photograph of a panel that shows `test-pattern target`, or any known picture
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd inspect photo.jpg --model MODEL --label \"build 417\"",
    "epd inspect photo.jpg --model MODEL --marked glass.png --junit epd.xml",
    "epd inspect photo.jpg --model MODEL --expect tag.png --corners 90,40,790,55,775,690,80,670",
]))]
pub struct InspectArgs {
    /// The photograph; - reads standard input
    pub photo: PathBuf,

    #[command(flatten)]
    pub model: ModelArg,

    #[command(flatten)]
    pub mode: ModeArg,

    /// The label that the target was shown with [default: any target will do]
    #[arg(
        long,
        env = "EPD_LABEL",
        value_name = "TEXT",
        allow_hyphen_values = true
    )]
    pub label: Option<String>,

    /// The code that a run with --camera reported, in place of a label
    #[arg(long, value_name = "HEX", conflicts_with = "expect")]
    pub code: Option<Code>,

    /// The glass should show this picture, as `push` converts it; needs --corners
    #[arg(long, value_name = "IMAGE")]
    pub expect: Option<PathBuf>,

    #[command(flatten)]
    pub corners: CornersArg,

    /// Save the straightened glass, with its faults marked
    #[arg(
        short = 'o',
        long,
        alias = "output",
        env = "EPD_MARKED",
        value_name = "FILE.png"
    )]
    #[arg(help_heading = "Output")]
    pub marked: Option<PathBuf>,

    /// Write a JUnit report here, on failure too
    #[arg(long, env = "EPD_JUNIT", value_name = "FILE", help_heading = "Output")]
    pub junit: Option<PathBuf>,

    #[command(flatten, next_help_heading = "Picture")]
    pub picture: PictureArgs,
}

#[derive(clap::Args, Clone, Debug)]
#[group(skip)]
pub struct CornersArg {
    /// The glass's four corners in the photograph, clockwise from its top left
    #[arg(
        long,
        env = "EPD_CORNERS",
        value_name = "X,Y,...",
        allow_hyphen_values = true
    )]
    #[arg(help_heading = "Camera")]
    pub corners: Option<Corners>,
}

// For every command that can photograph what it has shown.
#[derive(clap::Args, Clone, Debug)]
#[group(skip)]
pub struct CameraArgs {
    /// Run this after each refresh to save a photograph as {}, and judge the glass; or `none`
    #[arg(
        long,
        env = "EPD_CAMERA",
        value_name = "COMMAND",
        help_heading = "Camera"
    )]
    pub camera: Option<CameraLine>,

    /// The limit for that command
    #[arg(
        long,
        env = "EPD_CAMERA_TIMEOUT",
        value_name = "SECS",
        default_value = "30"
    )]
    #[arg(value_parser = values::limit, help_heading = "Camera")]
    pub camera_timeout: Duration,

    #[command(flatten)]
    pub corners: CornersArg,

    /// Keep the last photograph
    #[arg(long, env = "EPD_PHOTO", value_name = "FILE", help_heading = "Camera")]
    pub photo: Option<PathBuf>,

    /// Save the straightened glass, with its faults marked
    #[arg(
        long,
        env = "EPD_MARKED",
        value_name = "FILE.png",
        help_heading = "Camera"
    )]
    pub marked: Option<PathBuf>,
}
