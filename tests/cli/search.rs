//! `epd models` and an unknown `--model`, on the real catalogue.

use epd::profile::builtin;
use epd::profile::catalogue::Catalogue;
use epd::search::{self, Card, Naming};

use crate::sandbox::Sandbox;

fn cards() -> Vec<Card> {
    let cards = Catalogue::default().cards().into_iter();
    cards.map(Result::unwrap).collect()
}

fn found<'a>(cards: &'a [Card], query: &str) -> Vec<&'a Card> {
    let matches = search::search(cards, query).matches;
    matches.into_iter().map(|one| one.card).collect()
}

#[test]
fn what_people_type_finds_their_panel_first() {
    let cards = cards();
    for (query, model) in [
        ("7.5inch e-Paper HAT (B)", "epd7in5b_V2"),
        ("Waveshare 2.13inch E-Ink display HAT V4", "epd2in13_V4"),
        (
            "waveshare 7.3inch ACeP 7-Color E-Paper Display Module, 800×480 Pixels, SPI",
            "epd7in3f",
        ),
        ("e-paper 4.2", "epd4in2_V2"),
        ("2.9 tri-color", "epd2in9b_V4"),
        ("7.50inV2", "epd7in5_V2"),
        ("7.5in-bv2", "epd7in5b_V2"),
        ("7.50in-hd-b", "epd7in5b_HD"),
        ("7.50in-bc", "epd7in5bc"),
        ("13.3in-k", "epd13in3k"),
        ("waveshare_epd.epd2in9_V2", "epd2in9_V2"),
        ("EPD_2in13b_V4.c", "epd2in13b_V4"),
        ("GDEW0154C39-FL02", "gdew0154c39"),
        ("480x1360 uc8179 unverified", "gdem1085t41"),
    ] {
        let best = found(&cards, query).first().map(|card| card.name.as_str());
        assert_eq!(best, Some(model), "{query}");
    }
}

#[test]
fn the_index_agrees_with_the_profiles() {
    let cards = cards();
    assert_eq!(cards.len(), builtin::PANELS.len());
    for card in cards.iter().step_by(10) {
        let profile = Catalogue::default().load(&card.name).unwrap();
        assert_eq!(card.inks, profile.inks);
        assert_eq!(card.inches, profile.inches);
        assert_eq!(card.hints, profile.search_terms);
        assert_eq!([card.width, card.height], [profile.width, profile.height]);
        for mode in &profile.modes {
            assert!(card.keywords.contains(&mode.name), "{}", card.name);
        }
    }
}

#[test]
fn every_name_and_hint_finds_its_panel() {
    for card in cards() {
        let alone = [card.clone()];
        for name in [&card.name].into_iter().chain(&card.aliases) {
            assert_eq!(
                search::search(&alone, name).matches[0].naming,
                Naming::Named
            );
        }
        for hint in &card.hints {
            assert!(search::search(&alone, hint).is_exact, "{hint}");
        }
    }
}

#[test]
fn a_name_that_does_not_exist_leads_to_the_inks_that_it_implies() {
    let cards = cards();
    for (name, inks) in [
        ("epd2in13b_V2", 3),
        ("epd2in9_V4", 2),
        ("epd7in5b_V3", 3),
        ("epd4in2g_V2", 4),
        ("gdew042z2", 3),
        ("gdew075t9", 2),
    ] {
        assert_eq!(found(&cards, name)[0].inks.len(), inks, "{name}");
    }
}

#[test]
fn an_unknown_model_is_suggested_for_and_never_selected() {
    let sandbox = Sandbox::new();
    sandbox
        .run("clear -m 7.5in-bv2 -a sim")
        .exits(2)
        .says("did you mean epd7in5b_V2 (7.5 inch, black white red)");
    let vague = sandbox.run("clear -m display -a sim").exits(2);
    assert!(!vague.stderr.contains("did you mean"), "{}", vague.stderr);
}

#[test]
fn a_shared_marking_lists_its_panels_and_what_tells_them_apart() {
    let sandbox = Sandbox::new();
    for (file, model) in [("one", "epd2in13_V3"), ("two", "epd2in9g")] {
        let text = builtin::panel(model).unwrap().text;
        let mut profile: toml::Table = text.parse().unwrap();
        profile.insert("search_hints".to_owned(), vec!["XYZ-123"].into());
        sandbox.write(
            &format!("config/epd/profiles/{file}.toml"),
            profile.to_string(),
        );
    }
    sandbox
        .ok("models xyz-123")
        .says("does not identify a panel")
        .prints("one ")
        .prints("two ")
        .prints("the diagonal; the pixels; the inks");
    sandbox
        .run("clear -m XYZ-123 -a sim")
        .exits(2)
        .says("one (2.13 inch, black white), or two (2.9 inch, 4 colours)");
}

#[test]
fn a_loose_search_is_short_and_a_filter_is_whole() {
    let sandbox = Sandbox::new();
    let filter = sandbox.json("models red");
    let count = filter["models"].as_array().unwrap().len();
    assert!(count > 24 && filter["exact"] == true, "{count}");

    let loose = sandbox.json("models red qqqqqq");
    assert_eq!(loose["models"].as_array().unwrap().len(), 24);
    assert_eq!(loose["omitted"], count - 24);
    assert_eq!(loose["exact"], false);
    assert_eq!(
        sandbox.json("models red qqqqqq --all")["models"],
        filter["models"]
    );
}

#[test]
fn a_named_panel_is_shown_in_full_and_impossible_inks_find_nothing() {
    let sandbox = Sandbox::new();
    sandbox
        .ok("models gdem1085t41")
        .prints("unverified")
        .prints("0.47 ohm");
    sandbox.ok("models 2.13 orange").says("no model matches");
}
