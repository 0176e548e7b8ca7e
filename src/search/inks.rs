//! What words and names say about a panel's inks.

use super::card::Card;
use super::pieces::split_while;
use super::sizes::Inches;
use crate::ink::Ink;

const RED: Inks = Inks::Exactly(&[Ink::Red]);
const YELLOW: Inks = Inks::Exactly(&[Ink::Yellow]);
pub const MONO: Inks = Inks::Exactly(&[]);

/// Something that a panel's inks must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inks {
    /// In any of its modes.
    Has(Ink),
    /// Black, white and these.
    Exactly(&'static [Ink]),
    /// Black and white included.
    Count(usize),
    AtLeast(usize),
}

impl Inks {
    pub fn fit(self, card: &Card) -> bool {
        let colours = card.inks.iter().filter(|ink| ink.is_coloured()).count();
        match self {
            Self::Has(ink) => card.inks.contains(&ink) || card.mode_inks.contains(&ink),
            Self::Exactly(inks) => {
                inks.len() == colours && inks.iter().all(|ink| card.inks.contains(ink))
            }
            Self::Count(count) => colours + 2 == count,
            Self::AtLeast(count) => colours + 2 >= count,
        }
    }

    /// By the letter after the size in Waveshare's names.
    pub fn of_variant(letter: char) -> Option<Self> {
        match letter {
            'b' => Some(RED),
            'c' => Some(YELLOW),
            'd' | 'k' => Some(MONO),
            'e' => Some(Self::Count(6)),
            'f' => Some(Self::Count(7)),
            'g' | 'h' => Some(Self::Count(4)),
            _ => None,
        }
    }
}

/// What a part number of Good Display's or DKE's tells even if no profile has it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PartNumber {
    pub inches: Inches,
    /// None where the letter is used for several films.
    pub inks: Option<Inks>,
}

impl PartNumber {
    /// Each is a prefix, the size with two digits before the point, and a letter for the film.
    /// The letters' meanings are read off the parts that have profiles.
    pub fn parse(word: &str) -> Option<Self> {
        let (maker, rest) = split_while(word, |c| c.is_ascii_alphabetic());
        let (digits, rest) = split_while(rest, |c| c.is_ascii_digit());
        let is_good_display = maker.starts_with("gde");
        if !is_good_display && maker != "depg" {
            return None;
        }
        let inks = match rest.chars().next() {
            Some('z' | 'r') => Some(RED),
            Some('y') => Some(YELLOW),
            Some('c') => Some(Inks::Count(3)),
            Some('f') if is_good_display => Some(Inks::Count(4)),
            Some('e') if is_good_display => Some(Inks::Count(6)),
            Some('a' | 'b' | 'i' | 'm' | 't' | 'w') => Some(MONO),
            _ => None,
        };
        let (whole, fraction) = digits.split_at_checked(2)?;
        let inches = Inches::new(whole, fraction)?;
        Some(Self { inches, inks })
    }
}
