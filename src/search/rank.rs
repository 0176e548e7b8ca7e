//! Choosing the panels that meet a query best, and putting them in order.

use std::cmp::Reverse;
use std::ops::Range;

use super::card::Card;
use super::grade::{Entry, Grade, grade_spelling};
use super::query::{Query, Term};

/// Above the length of a maker's prefix.
const SHORTEST_TELLING_START: usize = 6;

/// How much of a query is one of the things that a panel goes by. The best is last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    /// None of it is: the query describes the panel.
    Described,
    /// A marking, a class or a likely part number, which other panels may share.
    Hinted,
    /// A name or an alias, with more around it.
    Mentioned,
    /// The whole query is a name or an alias, but for its punctuation.
    Named,
}

/// One panel that a search has found.
#[derive(Debug)]
pub struct Match<'a> {
    pub card: &'a Card,
    pub naming: Naming,
}

/// The result of a search.
#[derive(Debug)]
pub struct Found<'a> {
    /// The best first.
    pub matches: Vec<Match<'a>>,
    /// False if no panel meets every word, so that these are only the nearest.
    pub is_exact: bool,
    /// The query gives a size, as that of someone who holds a panel does.
    pub has_size: bool,
}

/// How one panel has done.
struct Score<'a> {
    card: &'a Card,
    /// Zero if every term is met.
    distance: u32,
    naming: Naming,
    /// How many pieces of the query the name or hint takes up.
    named_pieces: usize,
    /// For a panel that only comes near: how many letters a name or hint shares with the query's start.
    shared_start: usize,
    words_within: usize,
    version: u32,
}

/// Finds the panels that meet all of `text`. If there are none, it finds those that come nearest,
/// but never one whose size or inks the text rules out.
pub fn search<'a>(cards: &'a [Card], text: &str) -> Found<'a> {
    let query = Query::parse(text);
    let mut scores = Vec::new();
    for card in cards {
        let entry = Entry::new(card);
        let readings = [score_terms(&entry, &query), score_as_slip(&entry, &query)];
        scores.extend(
            readings
                .into_iter()
                .flatten()
                .min_by_key(|score| score.distance),
        );
    }
    let least = scores.iter().map(|score| score.distance).min();
    scores.retain(|score| Some(score.distance) == least);
    // Beside a part number, a suffix that happens to fit some other panel says nothing.
    if least != Some(0) && scores.iter().any(|score| score.named_pieces > 0) {
        scores.retain(|score| score.named_pieces > 0);
    }
    scores.sort_by_key(Score::rank);
    Found {
        matches: scores.iter().map(Score::as_match).collect(),
        is_exact: least == Some(0),
        has_size: query.has_size(),
    }
}

impl<'a> Score<'a> {
    /// Among equals the plainest panel is the likeliest, and of that the version still on sale.
    fn rank(&self) -> impl Ord + use<> {
        let by_query = (
            Reverse(self.named_pieces),
            Reverse(self.naming),
            Reverse(self.shared_start),
            self.words_within,
        );
        let hundredths = (self.card.inches.unwrap_or(0.0) * 100.0).round() as u32;
        let by_panel = (self.card.inks.len(), hundredths, Reverse(self.version));
        (by_query, by_panel)
    }

    fn as_match(&self) -> Match<'a> {
        Match {
            card: self.card,
            naming: self.naming,
        }
    }
}

/// None for a term that rules the panel out.
fn distance(grade: Grade) -> Option<u32> {
    match grade {
        Grade::Met | Grade::Within => Some(0),
        Grade::Near => Some(1),
        Grade::Guessed => Some(2),
        Grade::Unmet => Some(3),
        Grade::Contradicted => None,
    }
}

/// None if the panel is ruled out, or has nothing to do with the query.
fn score_terms<'a>(entry: &Entry<'a>, query: &Query) -> Option<Score<'a>> {
    let (named, naming) = longest_name(entry, &query.pieces);
    let mut score = Score {
        card: entry.card,
        distance: 0,
        naming,
        named_pieces: named.len(),
        shared_start: 0,
        words_within: 0,
        version: entry.version(),
    };
    let mut is_related = !named.is_empty() || query.terms.is_empty();
    for placed in &query.terms {
        let is_in_name = named.start <= placed.pieces.start && placed.pieces.end <= named.end;
        if is_in_name {
            continue;
        }
        let grade = entry.grade(&placed.term);
        score.distance += distance(grade)?;
        score.words_within += usize::from(grade == Grade::Within);
        is_related |= grade != Grade::Unmet;
    }
    if score.distance > 0 {
        score.shared_start = shared_start(entry, &query.pieces.concat());
    }
    is_related.then_some(score)
}

/// Part numbers and drivers' names grow more specific towards their end.
fn shared_start(entry: &Entry<'_>, typed: &str) -> usize {
    let mut most = 0;
    for own in entry.names.iter().chain(&entry.hints) {
        let pairs = own.bytes().zip(typed.bytes());
        most = most.max(pairs.take_while(|(one, other)| one == other).count());
    }
    if most < SHORTEST_TELLING_START {
        0
    } else {
        most
    }
}

/// Takes the whole query for a mistyped name. The slip may be in its size, but not in its inks.
fn score_as_slip<'a>(entry: &Entry<'a>, query: &Query) -> Option<Score<'a>> {
    // A plain word has been compared with the names already.
    if !query.has_size() || grade_spelling(&query.pieces.concat(), &entry.names) != Grade::Near {
        return None;
    }
    for placed in &query.terms {
        let is_about_inks = matches!(placed.term, Term::Inks(_) | Term::Variant(_));
        if is_about_inks && entry.grade(&placed.term) == Grade::Contradicted {
            return None;
        }
    }
    Some(Score {
        card: entry.card,
        // Behind a panel of the size that was typed, if that misses one word and no more.
        distance: distance(Grade::Unmet)? + 1,
        naming: Naming::Described,
        named_pieces: 0,
        shared_start: 0,
        words_within: 0,
        version: entry.version(),
    })
}

/// The longest run of pieces that spells one of the panel's names or hints.
fn longest_name(entry: &Entry<'_>, pieces: &[String]) -> (Range<usize>, Naming) {
    let mut best = (0..0, Naming::Described);
    for start in 0..pieces.len() {
        let mut run = String::new();
        for end in start + 1..=pieces.len() {
            run += &pieces[end - 1];
            if end - start <= best.0.len() {
                continue;
            }
            if entry.names.contains(&run) && end - start == pieces.len() {
                best = (start..end, Naming::Named);
            } else if entry.names.contains(&run) {
                best = (start..end, Naming::Mentioned);
            } else if entry.hints.contains(&run) {
                best = (start..end, Naming::Hinted);
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::Ink::{self, Black, Red, White, Yellow};

    fn card(name: &str, description: &str, inches: f64, colours: &[Ink], hint: &str) -> Card {
        Card {
            name: name.to_owned(),
            description: description.to_owned(),
            hints: vec![hint.to_owned()],
            inches: Some(inches),
            width: (inches * 100.0).round() as usize,
            height: 128,
            inks: [&[Black, White], colours].concat(),
            ..Card::default()
        }
    }

    /// Made-up panels, named as real ones are.
    fn cards() -> Vec<Card> {
        vec![
            card("epd8in8", "Acme 8.8 inch", 8.8, &[], "FPC-X1"),
            card("epd8in8_V2", "Acme 8.8 inch V2", 8.8, &[], "Lib_880_V2"),
            card("epd8in8b_V3", "Acme 8.8 inch (B) V3", 8.8, &[Red], "FPC-X1"),
            card(
                "epd8in8g",
                "Acme 8.8 inch (G)",
                8.8,
                &[Red, Yellow],
                "FPC-X12",
            ),
            card("gdey099t11", "Other", 9.9, &[], "FPC-Y"),
            card("gdew099z70", "Other", 9.9, &[Red], "WFT0299"),
        ]
    }

    fn found(text: &str) -> String {
        let cards = cards();
        let matches = search(&cards, text).matches;
        let names: Vec<&str> = matches.iter().map(|one| one.card.name.as_str()).collect();
        names.join(" ")
    }

    #[test]
    fn the_plainest_and_newest_panel_comes_first() {
        assert_eq!(
            found("8.8\" e-ink"),
            "epd8in8_V2 epd8in8 epd8in8b_V3 epd8in8g"
        );
    }

    #[test]
    fn a_name_comes_before_what_only_resembles_it() {
        assert_eq!(found("epd8in8"), "epd8in8 epd8in8_V2");
        assert_eq!(found("acme_epd.epd8in8V2.py"), "epd8in8_V2");
        assert_eq!(found("fpc x1"), "epd8in8 epd8in8b_V3");
    }

    #[test]
    fn one_ink_must_be_there_and_a_list_of_inks_is_complete() {
        assert_eq!(found("8.8 red"), "epd8in8b_V3 epd8in8g");
        assert_eq!(found("8.8 red/black/white"), "epd8in8b_V3");
        assert_eq!(found("128x990 black and white"), "gdey099t11");
    }

    #[test]
    fn words_may_go_unmet_but_size_and_inks_never() {
        let cards = cards();
        assert!(search(&cards, "8.8 (G)").is_exact);
        assert!(!search(&cards, "8.8 (G) bargain").is_exact);
        assert_eq!(found("8.8 (G) bargain"), "epd8in8g");
        for text in ["9.9 yellow", "7.7 red", "bargain"] {
            assert_eq!(found(text), "", "{text}");
        }
    }

    #[test]
    fn a_part_number_may_have_a_suffix_or_a_slip() {
        for text in [
            "GDEY099T11-FT02",
            "gdey099t11s800",
            "gdey099t1",
            "gedy099t11",
        ] {
            assert_eq!(found(text), "gdey099t11", "{text}");
        }
    }

    #[test]
    fn a_near_name_with_other_inks_is_passed_over() {
        assert_eq!(found("epd8in8b_V2"), "epd8in8b_V3");
        assert_eq!(found("epd8in8_V3"), "epd8in8");
        assert_eq!(found("epd8in9b_V3"), "epd8in8b_V3");
        assert_eq!(found("gdey099z11"), "gdew099z70");
    }
}
