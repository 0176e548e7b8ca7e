//! Test patterns, drawn for any size and set of inks.

mod card;
mod gradient;
mod surface;
mod text;

use std::fmt;
use std::str::FromStr;

use crate::ink::{Ink, InkImage};
use crate::picture::Palette;

const DEFAULT_PITCH: usize = 8;
/// Bars across the shorter side in the ghosting sequence, unless a pitch is given.
const GHOSTING_BARS: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pattern {
    #[default]
    Card,
    Solid(Ink),
    Checkerboard,
    HorizontalStripes,
    VerticalStripes,
    Gradient,
    Ghosting,
}

impl Pattern {
    fn all() -> impl Iterator<Item = Self> {
        let drawn = [
            Self::Card,
            Self::Checkerboard,
            Self::HorizontalStripes,
            Self::VerticalStripes,
            Self::Gradient,
            Self::Ghosting,
        ];
        drawn.into_iter().chain(Ink::ALL.map(Self::Solid))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Card => "card",
            Self::Solid(ink) => ink.name(),
            Self::Checkerboard => "checkerboard",
            Self::HorizontalStripes => "hstripes",
            Self::VerticalStripes => "vstripes",
            Self::Gradient => "gradient",
            Self::Ghosting => "ghosting",
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Card => {
                "Frame, corners, rulers and named inks: shows a turn, mirror, shift or swap"
            }
            Self::Solid(Ink::Black | Ink::White) => "The whole panel in this ink",
            Self::Solid(_) => "The whole panel in this ink, if it has it",
            Self::Checkerboard => "Black and white squares; a pitch of 1 loads the supply most",
            Self::HorizontalStripes => "Horizontal stripes: shows dead or swapped rows",
            Self::VerticalStripes => "Vertical stripes: shows dead columns and the bit order",
            Self::Gradient => "A dithered ramp for grey and for each coloured ink",
            Self::Ghosting => "Horizontal bars, then vertical ones: look for traces of the first",
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::all()
            .find(|pattern| pattern.name().eq_ignore_ascii_case(text.trim()))
            .or_else(|| text.parse().ok().map(Self::Solid))
            .ok_or_else(|| {
                let names: Vec<_> = Self::all().map(Self::name).collect();
                format!(
                    "`{text}` is no pattern; the patterns are {}",
                    names.join(", ")
                )
            })
    }
}

/// Every pattern's name and a line about it.
pub fn list() -> Vec<(&'static str, &'static str)> {
    let entry = |pattern: Pattern| (pattern.name(), pattern.description());
    Pattern::all().map(entry).collect()
}

/// What a pattern is drawn for.
#[derive(Clone, Copy, Debug)]
pub struct Sheet<'a> {
    pub width: usize,
    pub height: usize,
    pub palette: &'a Palette,
    pub model: &'a str,
    /// A line of the user's, such as a build number. Only the card shows it.
    pub label: Option<&'a str>,
    /// The first column of the second controller.
    pub seam: Option<usize>,
    /// The width of one square, stripe or bar, in pixels.
    pub pitch: Option<usize>,
}

#[derive(Debug, thiserror::Error)]
pub enum PatternError {
    #[error("this panel has no {ink} ink; its inks are {inks}")]
    MissingInk { ink: Ink, inks: String },
    #[error("the pitch is 0; it must be at least 1 pixel")]
    ZeroPitch,
}

/// The frames of a pattern, in the order to show them.
pub fn draw(pattern: Pattern, sheet: &Sheet) -> Result<Vec<InkImage>, PatternError> {
    if sheet.pitch == Some(0) {
        return Err(PatternError::ZeroPitch);
    }
    let pitch = sheet.pitch.unwrap_or(DEFAULT_PITCH);
    Ok(match pattern {
        Pattern::Card => vec![card::draw(sheet)],
        Pattern::Solid(ink) => vec![solid(ink, sheet)?],
        Pattern::Checkerboard => vec![alternate(sheet, |x, y| x / pitch + y / pitch)],
        Pattern::HorizontalStripes => vec![alternate(sheet, |_, y| y / pitch)],
        Pattern::VerticalStripes => vec![alternate(sheet, |x, _| x / pitch)],
        Pattern::Gradient => vec![gradient::draw(sheet)],
        Pattern::Ghosting => {
            let bar =
                (sheet.pitch).unwrap_or(sheet.width.min(sheet.height).div_ceil(GHOSTING_BARS));
            vec![
                alternate(sheet, |_, y| y / bar),
                alternate(sheet, |x, _| x / bar),
            ]
        }
    })
}

fn solid(ink: Ink, sheet: &Sheet) -> Result<InkImage, PatternError> {
    let inks = sheet.palette.inks();
    if !inks.contains(&ink) {
        let names: Vec<_> = inks.iter().map(|ink| ink.name()).collect();
        let inks = names.join(", ");
        return Err(PatternError::MissingInk { ink, inks });
    }
    Ok(InkImage::filled(sheet.width, sheet.height, ink))
}

/// Black in the even cells, white in the odd ones.
fn alternate(sheet: &Sheet, cell: impl Fn(usize, usize) -> usize) -> InkImage {
    InkImage::from_fn(sheet.width, sheet.height, |x, y| {
        [Ink::Black, Ink::White][cell(x, y) % 2]
    })
}
