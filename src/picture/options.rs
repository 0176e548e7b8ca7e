//! What the user can choose about a conversion.

use crate::ink::{Ink, Rgb};

/// Every choice about how a picture becomes inks.
#[derive(Clone, Debug)]
pub struct Options {
    pub fit: Fit,
    pub rotate: Rotate,
    pub flip: Flip,
    pub margin: Margin,
    pub tone: Tone,
    pub dither: Dither,
    /// The colour of margins and of transparent parts.
    pub background: Rgb,
    /// Above 1 lightens the mid-tones.
    pub gamma: f32,
    pub contrast: f32,
    pub saturation: f32,
    /// Swaps light and dark, and keeps hues.
    pub invert: bool,
    pub accent: Accent,
    /// `None` leaves it to the dither.
    pub edges: Option<Edges>,
    /// How inks look on the user's panel, in place of the palette's looks.
    pub looks: Vec<(Ink, Rgb)>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            fit: Fit::default(),
            rotate: Rotate::default(),
            flip: Flip::default(),
            margin: Margin::default(),
            tone: Tone::default(),
            dither: Dither::default(),
            background: Ink::White.nominal(),
            gamma: 1.0,
            contrast: 1.0,
            saturation: 1.0,
            invert: false,
            accent: Accent::default(),
            edges: None,
            looks: Vec::new(),
        }
    }
}

impl Options {
    pub(super) fn has_crisp_edges(&self) -> bool {
        match self.edges {
            Some(edges) => edges == Edges::Crisp,
            None => self.dither == Dither::Auto,
        }
    }
}

/// How a picture of another size is made to fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fit {
    /// Show all of it, with margins.
    #[default]
    Contain,
    /// Fill the panel and crop the rest.
    Cover,
    /// Fill the panel by distorting.
    Stretch,
    /// Centre it at its own size.
    None,
}

/// A clockwise turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rotate {
    /// 90 if the picture's size is exactly the panel's, swapped; else 0.
    #[default]
    Auto,
    None,
    Quarter,
    Half,
    ThreeQuarters,
    /// 90 if the picture then fills more of the panel; else 0.
    FitClockwise,
    /// 270 if the picture then fills more of the panel; else 0.
    FitAnticlockwise,
}

/// A mirror, applied after the turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flip {
    #[default]
    None,
    /// Left to right.
    Horizontal,
    /// Top to bottom.
    Vertical,
    Both,
}

/// Pixels kept clear on each side, named as the viewer of the picture sees them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Margin {
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
    pub left: usize,
}

/// What the conversion aims for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    /// Text, shadows and fills that a person can read.
    #[default]
    Auto,
    /// The amount of light that the source has.
    Exact,
}

/// How dots of ink are laid out to mix other colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dither {
    /// Fine grain for photographs, crisp text and lines.
    #[default]
    Auto,
    /// The nearest ink, with no mixing.
    None,
    FloydSteinberg,
    /// More contrast: clean highlights and shadows.
    Atkinson,
    Stucki,
    Burkes,
    Jarvis,
    Sierra,
    /// A regular pattern, stable from frame to frame.
    Bayer,
    /// An irregular pattern, stable from frame to frame.
    BlueNoise,
}

/// How the coloured inks are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Accent {
    /// The nearest colour that the inks can mix.
    #[default]
    Natural,
    /// Every strong colour becomes a solid coloured ink: for logos and charts.
    Bold,
}

/// How the edges of text and lines are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edges {
    /// Solid strokes, with a clear rim where they lie on a dithered fill.
    Crisp,
    /// Dithered like everything else.
    Soft,
}

/// Reads `RRGGBB`, `#RRGGBB`, `#RGB` or the name of an ink.
pub fn parse_colour(text: &str) -> Result<Rgb, String> {
    if let Ok(ink) = text.parse::<Ink>() {
        return Ok(ink.nominal());
    }
    let trimmed = text.trim();
    let hex = trimmed.strip_prefix('#').unwrap_or(trimmed);
    let digits: Option<Vec<u8>> = hex
        .chars()
        .map(|digit| digit.to_digit(16).map(|value| value as u8))
        .collect();
    match digits.as_deref() {
        Some(&[r, g, b]) if trimmed.starts_with('#') => Ok([r * 17, g * 17, b * 17]),
        Some(&[r1, r0, g1, g0, b1, b0]) => Ok([r1 * 16 + r0, g1 * 16 + g0, b1 * 16 + b0]),
        _ => Err(format!(
            "`{text}` is no colour; write six hex digits, as in ff8000, or an ink's name"
        )),
    }
}
