//! Which patterns there are, and what each is for.

use std::fmt;
use std::str::FromStr;

use crate::ink::Ink;

/// A test pattern, by name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pattern {
    #[default]
    Card,
    Target,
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
            Self::Target,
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
            Self::Target => "target",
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
            Self::Target => "Markers, inks and a code, for `epd inspect` or --camera to judge",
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
        let name = text.trim();
        if let Some(pattern) = Self::all().find(|it| it.name().eq_ignore_ascii_case(name)) {
            return Ok(pattern);
        }
        // An ink has other spellings, such as `dark_gray`.
        if let Ok(ink) = name.parse() {
            return Ok(Self::Solid(ink));
        }
        let names: Vec<_> = Self::all().map(Self::name).collect();
        let names = names.join(", ");
        Err(format!("`{text}` is no pattern; the patterns are {names}"))
    }
}

/// Every pattern's name and a line about it.
pub fn list() -> Vec<(&'static str, &'static str)> {
    Pattern::all()
        .map(|pattern| (pattern.name(), pattern.description()))
        .collect()
}
