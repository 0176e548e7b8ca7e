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
    // The levels between black and white in a picture of sixteen greys.
    Grey1,
    Grey2,
    Grey3,
    Grey4,
    Grey5,
    Grey6,
    Grey7,
    Grey8,
    Grey9,
    Grey10,
    Grey11,
    Grey12,
    Grey13,
    Grey14,
}

impl Ink {
    /// How many inks there are, so the length of a table that is indexed by `ink as usize`.
    pub const COUNT: usize = Self::Grey14 as usize + 1;

    /// The inks that a profile or a user can name, indexed by `ink as usize`.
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

    /// Sixteen even levels from black to white, for pictures that are only exported.
    pub const SIXTEEN_GREYS: [Self; 16] = [
        Self::Black,
        Self::Grey1,
        Self::Grey2,
        Self::Grey3,
        Self::Grey4,
        Self::Grey5,
        Self::Grey6,
        Self::Grey7,
        Self::Grey8,
        Self::Grey9,
        Self::Grey10,
        Self::Grey11,
        Self::Grey12,
        Self::Grey13,
        Self::Grey14,
        Self::White,
    ];

    /// The ink whose `ink as u8` is `index`.
    #[inline(always)]
    pub fn from_index(index: u8) -> Option<Self> {
        BY_INDEX.get(usize::from(index)).copied()
    }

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
            Self::Grey1 => "grey1",
            Self::Grey2 => "grey2",
            Self::Grey3 => "grey3",
            Self::Grey4 => "grey4",
            Self::Grey5 => "grey5",
            Self::Grey6 => "grey6",
            Self::Grey7 => "grey7",
            Self::Grey8 => "grey8",
            Self::Grey9 => "grey9",
            Self::Grey10 => "grey10",
            Self::Grey11 => "grey11",
            Self::Grey12 => "grey12",
            Self::Grey13 => "grey13",
            Self::Grey14 => "grey14",
        }
    }

    pub fn is_coloured(self) -> bool {
        matches!(
            self,
            Self::Red | Self::Yellow | Self::Green | Self::Blue | Self::Orange
        )
    }

    /// Whether it lies between black and white.
    pub fn is_grey(self) -> bool {
        !self.is_coloured() && self != Self::Black && self != Self::White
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
            level => [17 * (level as u8 - Self::Grey1 as u8 + 1); 3],
        }
    }
}

const BY_INDEX: [Ink; Ink::COUNT] = {
    let mut inks = [Ink::Black; Ink::COUNT];
    let (named, levels) = inks.split_at_mut(Ink::ALL.len());
    named.copy_from_slice(&Ink::ALL);
    let [_black, greys @ .., _white] = Ink::SIXTEEN_GREYS;
    levels.copy_from_slice(&greys);
    inks
};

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
        serializer.collect_seq((0..self.height).map(|y| to_digits(self.row(y))))
    }
}

fn to_digits(row: &[Ink]) -> String {
    row.iter()
        .map(|&ink| char::from(b'0' + ink as u8))
        .collect()
}

impl TryFrom<Vec<String>> for InkImage {
    type Error = &'static str;

    fn try_from(rows: Vec<String>) -> Result<Self, Self::Error> {
        let width = rows.first().map_or(0, String::len);
        if rows.iter().any(|row| row.len() != width) {
            return Err("the rows differ in length");
        }
        let mut pixels = Vec::new();
        for digit in rows.iter().flat_map(|row| row.bytes()) {
            let ink = Ink::ALL.get(usize::from(digit.wrapping_sub(b'0')));
            pixels.push(*ink.ok_or("a pixel is no ink")?);
        }
        Ok(Self::new(width, rows.len(), pixels))
    }
}

impl fmt::Debug for InkImage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "InkImage({}x{})", self.width, self.height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_index_leads_back_to_its_ink() {
        for ink in Ink::ALL.into_iter().chain(Ink::SIXTEEN_GREYS) {
            assert_eq!(Ink::from_index(ink as u8), Some(ink));
        }
        assert_eq!(Ink::from_index(Ink::COUNT as u8), None);
    }

    #[test]
    fn sixteen_greys_are_evenly_spaced() {
        let levels = Ink::SIXTEEN_GREYS.map(|ink| ink.nominal()[0]);
        assert_eq!(levels, std::array::from_fn(|step| 0x11 * step as u8));
    }
}
