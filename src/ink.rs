//! Inks, and pictures made of them: the vocabulary that every layer shares.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize, Serializer};

/// An sRGB colour.
pub type Rgb = [u8; 3];

/// A state that one pixel of a panel can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize)]
#[serde(try_from = "String", rename_all = "kebab-case")]
#[repr(u8)]
pub enum Ink {
    Black,
    White,
    Red,
    Yellow,
    Green,
    Blue,
    Orange,
    DarkGrey,
    LightGrey,
}

impl Ink {
    /// Every ink, indexed by `ink as usize`.
    pub const ALL: [Self; 9] = [
        Self::Black,
        Self::White,
        Self::Red,
        Self::Yellow,
        Self::Green,
        Self::Blue,
        Self::Orange,
        Self::DarkGrey,
        Self::LightGrey,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Black => "black",
            Self::White => "white",
            Self::Red => "red",
            Self::Yellow => "yellow",
            Self::Green => "green",
            Self::Blue => "blue",
            Self::Orange => "orange",
            Self::DarkGrey => "dark-grey",
            Self::LightGrey => "light-grey",
        }
    }

    pub fn is_coloured(self) -> bool {
        !matches!(
            self,
            Self::Black | Self::White | Self::DarkGrey | Self::LightGrey
        )
    }

    /// The colour that stands for this ink in picture files, read and written.
    pub fn nominal(self) -> Rgb {
        match self {
            Self::Black => [0, 0, 0],
            Self::White => [255, 255, 255],
            Self::Red => [255, 0, 0],
            Self::Yellow => [255, 255, 0],
            Self::Green => [0, 255, 0],
            Self::Blue => [0, 0, 255],
            Self::Orange => [255, 128, 0],
            Self::DarkGrey => [128, 128, 128],
            Self::LightGrey => [192, 192, 192],
        }
    }
}

impl fmt::Display for Ink {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Ink {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text
            .trim()
            .to_lowercase()
            .replace("gray", "grey")
            .replace('_', "-");
        Self::ALL
            .into_iter()
            .find(|ink| ink.name() == name)
            .ok_or_else(|| {
                let known = Self::ALL.map(Self::name).join(", ");
                format!("`{text}` is no ink; the inks are {known}")
            })
    }
}

impl TryFrom<String> for Ink {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

/// A picture in which every pixel is an ink. Rows run top to bottom.
#[derive(Clone, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub struct InkImage {
    width: usize,
    height: usize,
    pixels: Vec<Ink>,
}

impl InkImage {
    /// Panics unless `pixels` holds exactly `width * height` inks.
    pub fn new(width: usize, height: usize, pixels: Vec<Ink>) -> Self {
        assert_eq!(pixels.len(), width * height, "pixel count");
        Self {
            width,
            height,
            pixels,
        }
    }

    pub fn filled(width: usize, height: usize, ink: Ink) -> Self {
        Self::new(width, height, vec![ink; width * height])
    }

    pub fn from_fn(
        width: usize,
        height: usize,
        mut ink_at: impl FnMut(usize, usize) -> Ink,
    ) -> Self {
        let pixels = (0..width * height).map(|at| ink_at(at % width, at / width));
        Self::new(width, height, pixels.collect())
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn pixels(&self) -> &[Ink] {
        &self.pixels
    }

    pub fn row(&self, y: usize) -> &[Ink] {
        &self.pixels[y * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, y: usize) -> &mut [Ink] {
        &mut self.pixels[y * self.width..][..self.width]
    }
}

/// Stored as one string a row, and one digit a pixel.
impl Serialize for InkImage {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let digits = |y: usize| -> String {
            self.row(y)
                .iter()
                .map(|ink| char::from(b'0' + *ink as u8))
                .collect()
        };
        serializer.collect_seq((0..self.height).map(digits))
    }
}

impl TryFrom<Vec<String>> for InkImage {
    type Error = &'static str;

    fn try_from(rows: Vec<String>) -> Result<Self, Self::Error> {
        let width = rows.first().map_or(0, String::len);
        if rows.iter().any(|row| row.len() != width) {
            return Err("the rows differ in length");
        }
        let ink = |digit: u8| Ink::ALL.get(usize::from(digit.wrapping_sub(b'0'))).copied();
        let pixels: Option<Vec<Ink>> = rows.iter().flat_map(|row| row.bytes()).map(ink).collect();
        Ok(Self::new(
            width,
            rows.len(),
            pixels.ok_or("a pixel is no ink")?,
        ))
    }
}

impl fmt::Debug for InkImage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "InkImage({}x{})", self.width, self.height)
    }
}
