//! Reading what was typed as terms that a panel may or may not meet.

use std::ops::Range;

use super::inks::{Inks, MONO};
use super::pieces::{self, is_whole_number, split_while};
use super::sizes::{self, Inches};
use super::vocabulary::{self, Meaning};
use crate::ink::Ink;

/// Above any shop title. The rest of a longer text is dropped.
const MOST_CHARACTERS: usize = 300;

/// One thing that is asked of a panel.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Inches(Inches),
    /// Either way round.
    Pixels([usize; 2]),
    Inks(Inks),
    /// A letter after a size, such as the B of `7.5 inch (B)`.
    Variant(char),
    Word(String),
}

/// A term, and the pieces that it was read from.
#[derive(Clone, Debug)]
pub struct Placed {
    pub term: Term,
    pub pieces: Range<usize>,
}

/// A text, cut up and understood.
#[derive(Default)]
pub struct Query {
    pub pieces: Vec<String>,
    pub terms: Vec<Placed>,
    /// The piece that is written as a driver's name, if any.
    driver_name: Option<Range<usize>>,
}

impl Query {
    pub fn parse(text: &str) -> Self {
        let text: String = text.chars().take(MOST_CHARACTERS).collect();
        let pieces = pieces::split(&text);
        let words: Vec<&str> = pieces.iter().map(String::as_str).collect();
        let mut query = Self::default();
        let mut at = 0;
        while at < words.len() {
            at += query.read(&words[at..], at);
        }
        query.pieces = pieces;
        query.close_ink_list();
        query.assume_mono_driver();
        query
    }

    pub fn has_size(&self) -> bool {
        self.has(|term| matches!(term, Term::Inches(_) | Term::Pixels(_)))
    }

    fn has(&self, wanted: impl Fn(&Term) -> bool) -> bool {
        self.terms.iter().any(|placed| wanted(&placed.term))
    }

    fn has_inches(&self) -> bool {
        self.has(|term| matches!(term, Term::Inches(_)))
    }

    fn add(&mut self, term: Term, pieces: &Range<usize>) {
        let pieces = pieces.clone();
        self.terms.push(Placed { term, pieces });
    }

    /// Reads from the piece numbered `at`, and returns how many pieces that took.
    fn read(&mut self, words: &[&str], at: usize) -> usize {
        if let Some((meaning, length)) = vocabulary::phrase(words) {
            let pieces = at..at + length;
            match meaning {
                Meaning::Nothing => {}
                Meaning::Inks(inks) => self.add(Term::Inks(inks), &pieces),
                Meaning::Mode(name) => self.add(Term::Word(name.to_owned()), &pieces),
            }
            return length;
        }
        match *words {
            [number, "inch" | "in", ..] if is_whole_number(number) => {
                self.read_piece(&format!("{number}inch"), &(at..at + 2));
                2
            }
            _ => {
                self.read_piece(words[0], &(at..at + 1));
                1
            }
        }
    }

    fn read_piece(&mut self, piece: &str, place: &Range<usize>) {
        if let Some(size) = sizes::pixels(piece) {
            return self.add(Term::Pixels(size), place);
        }
        let Some(sized) = sizes::diagonal(piece) else {
            return self.read_variant(piece, place);
        };
        // A later decimal number is a version of something, or the same size again.
        if !self.has_inches() {
            self.add(Term::Inches(sized.inches), place);
        }
        if sized.is_driver_name {
            self.driver_name = Some(place.clone());
        }
        self.read_variant(sized.suffix, place);
    }

    /// After a size, `bv2` is the variant B in version 2. Anything else is one word.
    fn read_variant(&mut self, text: &str, place: &Range<usize>) {
        if !self.has_inches() {
            return self.add_word(text, place);
        }
        let (letters, version, rest) = split_at_version(text);
        match variant_letter(letters) {
            Some(letter) => self.add(Term::Variant(letter), place),
            // One driver serves both B and C, and is named for the two.
            None if letters == "bc" => {
                self.add(Term::Variant('b'), place);
                self.add_word(letters, place);
            }
            None if letters.is_empty() => {}
            None => return self.add_word(text, place),
        }
        self.add_word(version, place);
        self.add_word(rest, place);
    }

    fn add_word(&mut self, word: &str, place: &Range<usize>) {
        if !word.is_empty() {
            self.add(Term::Word(word.to_owned()), place);
        }
    }

    /// Whoever lists black and white lists all of the inks.
    fn close_ink_list(&mut self) {
        let mut listed = Vec::new();
        for placed in &self.terms {
            if let Term::Inks(Inks::Has(ink)) = placed.term
                && !listed.contains(&ink)
            {
                listed.push(ink);
            }
        }
        // A title such as "black and white, 4 colours" has said otherwise.
        let has_count = self.has(|term| matches!(term, Term::Inks(Inks::Count(_))));
        if listed.contains(&Ink::Black) && listed.contains(&Ink::White) && !has_count {
            let everywhere = 0..self.pieces.len();
            self.add(Term::Inks(Inks::Count(listed.len())), &everywhere);
        }
    }

    fn assume_mono_driver(&mut self) {
        let says_inks = self.has(|term| matches!(term, Term::Inks(_) | Term::Variant(_)));
        if let Some(place) = self.driver_name.clone()
            && !says_inks
        {
            self.add(Term::Inks(MONO), &place);
        }
    }
}

/// What comes before a version such as `v2`, the version, and what follows it.
fn split_at_version(text: &str) -> (&str, &str, &str) {
    let Some((before, after)) = text.split_once('v') else {
        return (text, "", "");
    };
    let (number, rest) = split_while(after, |c| c.is_ascii_digit());
    if number.is_empty() {
        return (text, "", "");
    }
    (before, &text[before.len()..text.len() - rest.len()], rest)
}

fn variant_letter(letters: &str) -> Option<char> {
    let letter = letters.parse().ok()?;
    Inks::of_variant(letter).map(|_| letter)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn terms(text: &str) -> Vec<Term> {
        let placed = Query::parse(text).terms;
        placed.into_iter().map(|placed| placed.term).collect()
    }

    #[test]
    fn a_title_a_driver_and_an_esphome_name_say_the_same() {
        let expected = [
            Term::Inches(Inches::new("7", "5").unwrap()),
            Term::Variant('b'),
            Term::Word("v2".to_owned()),
        ];
        for text in ["7.5inch e-Paper HAT (B) V2", "EPD_7in5b_V2.c", "7.5in-bv2"] {
            assert_eq!(terms(text), expected, "{text}");
        }
    }

    #[test]
    fn inks_are_counted_in_many_ways() {
        for (text, count) in [
            ("tri-color", 3),
            ("Tricolour", 3),
            ("4 colours", 4),
            ("Spectra 6", 6),
            ("ACeP", 7),
            ("7-Color", 7),
        ] {
            assert_eq!(terms(text), [Term::Inks(Inks::Count(count))], "{text}");
        }
    }

    #[test]
    fn a_letter_with_no_size_before_it_is_only_a_word() {
        assert_eq!(terms("b"), [Term::Word("b".to_owned())]);
        assert_eq!(terms("b/w"), [Term::Inks(MONO)]);
    }

    #[test]
    fn any_text_can_be_read() {
        let alphabet: Vec<char> = "0179.,xinvb é×\"-epd".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let text: String = (0..12).filter_map(|_| random.choice(&alphabet)).collect();
            let query = Query::parse(&text);
            for placed in &query.terms {
                assert!(placed.pieces.end <= query.pieces.len(), "{text}");
            }
        }
    }
}
