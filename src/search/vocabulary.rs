//! The words and phrases of shop titles, as pieces.

use super::inks::{Inks, MONO};
use super::pieces::is_whole_number;
use crate::ink::Ink::{self, Red, Yellow};

/// What a run of pieces means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It could be said of any panel.
    Nothing,
    Inks(Inks),
    /// The name of a mode.
    Mode(&'static str),
}

const COUNT_WORDS: [(&str, usize); 8] = [
    ("two", 2),
    ("dual", 2),
    ("three", 3),
    ("tri", 3),
    ("four", 4),
    ("quad", 4),
    ("six", 6),
    ("seven", 7),
];
const EMPTY_WORDS: &str = "a and arduino board by compatible display displays eink electronic epaper \
    epd esp32 esp8266 for hat import in inch ink interface jetson kit low module nano panel paper pi \
    pixel pixels power px raspberry raw refresh resolution rpi screen spi stm32 support supports the \
    with zero";

/// The meaning of the first pieces, and how many they are. None if they are no known phrase.
pub fn phrase(pieces: &[&str]) -> Option<(Meaning, usize)> {
    let (inks, length) = match *pieces {
        ["e", "paper" | "ink", ..] | ["rev", _, ..] => return Some((Meaning::Nothing, 2)),
        ["4" | "four", "gray" | "grays" | "grayscale" | "level", ..] => {
            return Some((Meaning::Mode("gray4"), 2));
        }
        ["b", "w", "r", "y", ..] => (Inks::Exactly(&[Red, Yellow]), 4),
        ["b", "w", "r", ..] | ["r", "b", "w", ..] => (Inks::Exactly(&[Red]), 3),
        ["b", "w", "y", ..] | ["y", "b", "w", ..] => (Inks::Exactly(&[Yellow]), 3),
        ["b", "w", ..] => (MONO, 2),
        ["spectra", "6", ..] => (Inks::Count(6), 2),
        ["spectra", "3100", ..] => (Inks::Count(4), 2),
        ["full", "color", ..] => (Inks::AtLeast(6), 2),
        [count, "color" | "colors", ..] if ink_count(count).is_some() => {
            (Inks::Count(ink_count(count)?), 2)
        }
        [word, ..] => return Some((single_word(word)?, 1)),
        [] => return None,
    };
    Some((Meaning::Inks(inks), length))
}

fn single_word(word: &str) -> Option<Meaning> {
    let inks = match word {
        "gray" | "grayscale" | "4gray" => return Some(Meaning::Mode("gray4")),
        "bw" | "mono" | "monochrome" => MONO,
        "bwr" | "rbw" | "kwr" => Inks::Exactly(&[Red]),
        "bwy" | "ybw" => Inks::Exactly(&[Yellow]),
        "bwry" | "bwyr" => Inks::Exactly(&[Red, Yellow]),
        "spectra" | "spectra6" | "e6" | "bwrygb" => Inks::Count(6),
        "acep" | "bwrygbo" => Inks::Count(7),
        "color" | "colors" | "multicolor" => Inks::AtLeast(3),
        _ if is_empty_word(word) => return Some(Meaning::Nothing),
        _ => ink_or_count(word)?,
    };
    Some(Meaning::Inks(inks))
}

/// An ink's name, or a count as in `tricolor`, `7color` and `3c`.
fn ink_or_count(word: &str) -> Option<Inks> {
    if let Some(ink) = Ink::ALL.into_iter().find(|ink| ink.name() == word) {
        return Some(Inks::Has(ink));
    }
    let endings = ["colors", "color", "c"];
    let count = endings
        .iter()
        .find_map(|ending| word.strip_suffix(ending))?;
    Some(Inks::Count(ink_count(count)?))
}

fn is_empty_word(word: &str) -> bool {
    let is_date = word.split('.').count() == 3 && word.split('.').all(is_whole_number);
    is_date || EMPTY_WORDS.split_whitespace().any(|empty| empty == word)
}

fn ink_count(word: &str) -> Option<usize> {
    match COUNT_WORDS.iter().find(|(own, _)| *own == word) {
        Some((_, count)) => Some(*count),
        None => word.parse().ok().filter(|count| (2..=7).contains(count)),
    }
}
