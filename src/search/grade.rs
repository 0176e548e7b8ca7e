//! How well one panel meets one term.

use super::card::Card;
use super::inks::{Inks, PartNumber};
use super::pieces::{self, is_whole_number};
use super::query::{Query, Term};
use super::sizes::Inches;

/// A shorter name or hint could begin a word, or lie an edit from it, by chance.
const SHORTEST_PART_NUMBER: usize = 6;
/// From this length on, two slips are forgiven.
const LONG_WORD: usize = 9;

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Met,
    /// The word is part of a longer one.
    Within,
    /// A slip of the finger, a suffix or a rounded size away.
    Near,
    /// Further away, or alike only in what a part number implies.
    Guessed,
    /// The word says nothing of this panel.
    Unmet,
    /// The panel has another size or other inks.
    Contradicted,
}

/// A card, with its texts cut up for comparing.
pub struct Entry<'a> {
    pub card: &'a Card,
    /// Its name and its aliases, squashed.
    pub names: Vec<String>,
    /// Likewise.
    pub hints: Vec<String>,
    /// What its names and its description say, read as if they had been typed.
    own_terms: Vec<Term>,
    /// The pieces of its names.
    name_words: Vec<String>,
    /// The pieces of all else.
    other_words: Vec<String>,
}

impl<'a> Entry<'a> {
    pub fn new(card: &'a Card) -> Self {
        let mut entry = Self {
            card,
            names: Vec::new(),
            hints: card.hints.iter().map(|hint| pieces::squash(hint)).collect(),
            own_terms: Vec::new(),
            name_words: Vec::new(),
            other_words: Vec::new(),
        };
        for name in [&card.name].into_iter().chain(&card.aliases) {
            let pieces = entry.learn_terms(name);
            entry.names.push(pieces.concat());
            entry.name_words.extend(pieces);
        }
        entry.other_words = entry.learn_terms(&card.description);
        for text in card.hints.iter().chain(&card.keywords) {
            entry.other_words.extend(pieces::split(text));
        }
        entry
    }

    /// Returns the text's pieces.
    fn learn_terms(&mut self, text: &str) -> Vec<String> {
        let query = Query::parse(text);
        let terms = query.terms.into_iter().map(|placed| placed.term);
        self.own_terms.extend(terms);
        query.pieces
    }

    /// That of `V2`, say. A panel that has none is the first.
    pub fn version(&self) -> u32 {
        let versions = self.own_terms.iter().filter_map(|term| match term {
            Term::Word(word) => word.strip_prefix('v')?.parse().ok(),
            _ => None,
        });
        versions.max().unwrap_or(1)
    }

    pub fn grade(&self, term: &Term) -> Grade {
        let card = self.card;
        match term {
            Term::Inches(inches) => self.grade_inches(*inches),
            Term::Pixels(size) if *size == [card.width, card.height] => Grade::Met,
            Term::Pixels(size) if *size == [card.height, card.width] => Grade::Met,
            Term::Inks(inks) if inks.fit(card) => Grade::Met,
            Term::Pixels(_) | Term::Inks(_) => Grade::Contradicted,
            Term::Variant(letter) => self.grade_variant(*letter),
            Term::Word(word) => self.grade_word(word),
        }
    }

    fn grade_inches(&self, typed: Inches) -> Grade {
        // A product may be named for another size than its glass has.
        let is_in_its_name = self.own_terms.contains(&Term::Inches(typed));
        match self.card.inches {
            _ if is_in_its_name => Grade::Met,
            Some(inches) if typed.is(inches) => Grade::Met,
            Some(inches) if typed.is_short_for(inches) => Grade::Near,
            _ => Grade::Contradicted,
        }
    }

    fn grade_variant(&self, letter: char) -> Grade {
        let has_its_inks = Inks::of_variant(letter).is_some_and(|inks| inks.fit(self.card));
        if !has_its_inks {
            Grade::Contradicted
        } else if self.own_terms.contains(&Term::Variant(letter)) {
            Grade::Met
        } else {
            Grade::Near
        }
    }

    fn grade_word(&self, word: &str) -> Grade {
        if self.has_word(word) {
            return Grade::Met;
        }
        // A short number is in most part numbers, but 8151 means something.
        let shortest = if is_whole_number(word) { 4 } else { 3 };
        if word.len() < shortest {
            return Grade::Unmet;
        }
        let mut texts = self
            .names
            .iter()
            .chain(&self.hints)
            .chain(&self.other_words);
        if texts.any(|text| text.contains(word)) {
            return Grade::Within;
        }
        self.grade_likeness(word)
    }

    fn has_word(&self, word: &str) -> bool {
        let card = self.card;
        if let Ok(number) = word.parse::<usize>()
            && ([card.width, card.height].contains(&number) || card.inches == Some(number as f64))
        {
            return true;
        }
        let mut words = self.name_words.iter().chain(&self.other_words);
        words.any(|own| own == word)
            || self.own_terms.contains(&Term::Word(word.to_owned()))
            || (word == "v1" && self.version() == 1)
    }

    fn grade_likeness(&self, word: &str) -> Grade {
        let mut part_numbers: Vec<&String> = self.names.iter().chain(&self.hints).collect();
        part_numbers.retain(|own| own.len() >= SHORTEST_PART_NUMBER);
        if part_numbers.iter().any(|own| word.starts_with(*own)) {
            return Grade::Near;
        }
        // One letter is all that tells a black panel's number from a red one's.
        let part = PartNumber::parse(word);
        let inks = part.and_then(|part| part.inks);
        if inks.is_some_and(|inks| !inks.fit(self.card)) {
            return Grade::Contradicted;
        }
        let known = part_numbers.into_iter().chain(&self.name_words);
        let spelling = grade_spelling(word, known);
        match (part, self.card.inches) {
            (Some(part), Some(inches)) if part.inches.is(inches) => spelling.min(Grade::Guessed),
            // Two slips that also change the size make another panel.
            (Some(_), _) if spelling == Grade::Guessed => Grade::Unmet,
            _ => spelling,
        }
    }
}

/// Whether `word` is a slip or two away from any of `known`.
pub fn grade_spelling<'a>(word: &str, known: impl IntoIterator<Item = &'a String>) -> Grade {
    let mut best = Grade::Unmet;
    for own in known {
        if own.len().abs_diff(word.len()) > 2 {
            continue;
        }
        match strsim::osa_distance(word, own) {
            0 | 1 => return Grade::Near,
            2 if word.len() >= LONG_WORD => best = Grade::Guessed,
            _ => {}
        }
    }
    best
}
