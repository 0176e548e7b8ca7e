//! The test patterns.

use epd::ink::{Ink, InkImage};
use epd::pattern::{self, Code, Pattern, PatternError, Sheet, Target};
use epd::picture::{Flip, Palette, Rotate, orient};
use proptest::prelude::*;
use proptest::sample::select;

use crate::fixtures::*;

fn sheet(width: usize, height: usize, palette: &Palette) -> Sheet<'_> {
    Sheet {
        width,
        height,
        palette,
        model: "some-panel-154",
        label: None,
        seam: None,
        pitch: None,
    }
}

fn draw(name: &str, sheet: &Sheet) -> InkImage {
    pattern::draw(name.parse().unwrap(), sheet)
        .unwrap()
        .remove(0)
}

#[test]
fn listed_names_parse_and_others_get_the_list() {
    for (name, _) in pattern::list() {
        assert_eq!(
            name.to_uppercase().parse::<Pattern>().unwrap().to_string(),
            name
        );
    }
    assert!(
        "plaid"
            .parse::<Pattern>()
            .unwrap_err()
            .contains("checkerboard")
    );
}

#[test]
fn the_card_has_a_frame_and_every_ink() {
    for (width, height) in [(80, 128), (152, 152), (296, 128), (1200, 1600)] {
        for inks in INK_SETS {
            let card = draw("card", &sheet(width, height, &Palette::new(inks)));
            for side in [
                Rotate::None,
                Rotate::Quarter,
                Rotate::Half,
                Rotate::ThreeQuarters,
            ] {
                let turned = orient(&card, side, Flip::None);
                assert!(turned.row(0).iter().all(|&ink| ink == Ink::Black));
                assert_eq!(
                    turned.row(1)[1..9],
                    [Ink::White; 8],
                    "the frame is one pixel wide"
                );
            }
            for ink in inks {
                assert!(card.pixels().contains(ink), "no {ink} at {width}x{height}");
            }
        }
    }
}

#[test]
fn no_turn_or_mirror_leaves_the_card_alike() {
    let card = draw("card", &sheet(152, 152, &Palette::new(BW)));
    for rotate in [
        Rotate::None,
        Rotate::Quarter,
        Rotate::Half,
        Rotate::ThreeQuarters,
    ] {
        for flip in [Flip::None, Flip::Horizontal] {
            let turned = orient(&card, rotate, flip);
            let changed = card
                .pixels()
                .iter()
                .zip(turned.pixels())
                .filter(|(a, b)| a != b)
                .count();
            assert_eq!(changed > 1000, (rotate, flip) != (Rotate::None, Flip::None));
        }
    }
}

#[test]
fn long_labels_that_differ_at_the_end_give_different_cards() {
    let palette = Palette::new(BWR);
    let [first, second] = ["41", "42"].map(|build| {
        let label = "nightly-".repeat(40) + build;
        let label = Some(label.as_str());
        draw(
            "card",
            &Sheet {
                label,
                ..sheet(80, 128, &palette)
            },
        )
    });
    assert_ne!(first, second);
}

#[test]
fn the_seam_is_marked_on_both_controllers() {
    let palette = Palette::new(BW);
    let seam = Some(680);
    let card = draw(
        "card",
        &Sheet {
            seam,
            ..sheet(1360, 480, &palette)
        },
    );
    let column = |x| {
        share(
            &InkImage::from_fn(1, 480, |_, y| card.row(y)[x]),
            Ink::Black,
        )
    };
    assert!(column(679) > 0.45 && column(680) > 0.45);
    assert!(column(678) < 0.05 && column(681) < 0.05);
}

#[test]
fn pitch_is_the_width_of_one_stripe() {
    let palette = Palette::new(BW);
    let pitch = Some(2);
    let sheet = Sheet {
        pitch,
        ..sheet(5, 3, &palette)
    };
    let text = |image: &InkImage| -> String {
        image.pixels().iter().map(|ink| &ink.name()[..1]).collect()
    };
    let (across, down) = (concat!("bbbbb", "bbbbb", "wwwww"), "bbwwb".repeat(3));
    assert_eq!(
        text(&draw("checkerboard", &sheet)),
        concat!("bbwwb", "bbwwb", "wwbbw")
    );
    assert_eq!(text(&draw("hstripes", &sheet)), across);
    assert_eq!(text(&draw("vstripes", &sheet)), down);
    let ghosting = pattern::draw(Pattern::Ghosting, &sheet).unwrap();
    assert_eq!(
        ghosting.iter().map(text).collect::<Vec<_>>(),
        [across, &down]
    );

    let refused = pattern::draw(
        Pattern::Checkerboard,
        &Sheet {
            pitch: Some(0),
            ..sheet
        },
    );
    assert!(matches!(refused, Err(PatternError::ZeroPitch)));
}

#[test]
fn the_gradient_lightens_to_the_right() {
    let gradient = draw("gradient", &sheet(200, 100, &Palette::new(BWR)));
    let black_in = |band: usize| {
        share(
            &InkImage::from_fn(40, 50, |x, y| gradient.row(y)[40 * band + x]),
            Ink::Black,
        )
    };
    assert!((0..4).all(|band| black_in(band) > black_in(band + 1)));
    assert!(
        !gradient.pixels()[..200 * 50].contains(&Ink::Red) && gradient.row(75).contains(&Ink::Red)
    );
}

#[test]
fn the_target_has_every_ink_on_each_side() {
    for (width, height) in [(80, 128), (128, 80), (152, 152), (1360, 480)] {
        for inks in INK_SETS {
            let target = draw("target", &sheet(width, height, &Palette::new(inks)));
            for left in [0, width / 2] {
                let side = InkImage::from_fn(width / 2, height, |x, y| target.row(y)[left + x]);
                for &ink in inks {
                    let pixels = side.pixels().iter().filter(|&&it| it == ink).count();
                    assert!(pixels >= 64, "{pixels} of {ink} at {width}x{height}");
                }
            }
        }
    }
}

#[test]
fn a_panel_can_be_too_small_for_the_target() {
    let palette = Palette::new(BW);
    for (width, height) in [(79, 200), (127, 127)] {
        let refused = pattern::draw(Pattern::Target, &sheet(width, height, &palette));
        assert!(refused.unwrap_err().to_string().contains("80x128"));
    }
}

/// Every row of a picture, then every column.
fn lines(image: &InkImage) -> Vec<Vec<Ink>> {
    let turned = orient(image, Rotate::Quarter, Flip::None);
    let rows = image.pixels().chunks(image.width());
    let columns = turned.pixels().chunks(turned.width());
    rows.chain(columns).map(<[Ink]>::to_vec).collect()
}

#[test]
fn another_label_changes_every_line_of_the_target() {
    let palette = Palette::new(BWR);
    let [first, second] = ["build 41", "build 42"].map(|label| {
        let label = Some(label);
        lines(&draw(
            "target",
            &Sheet {
                label,
                ..sheet(152, 152, &palette)
            },
        ))
    });
    for (first, second) in first.iter().zip(&second) {
        assert!(first.iter().zip(second).filter(|(a, b)| a != b).count() >= 8);
    }
}

#[test]
fn a_solid_needs_its_ink() {
    let palette = Palette::new(BWY);
    let sheet = sheet(8, 8, &palette);
    assert_eq!(draw("yellow", &sheet), InkImage::filled(8, 8, Ink::Yellow));
    let message = pattern::draw(Pattern::Solid(Ink::Red), &sheet)
        .unwrap_err()
        .to_string();
    assert_eq!(
        message,
        "this panel has no red ink; its inks are black, white, yellow"
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_line_of_the_target_has_black_and_white(
        inks in select(&INK_SETS[..]),
        size in prop_oneof![Just((80, 128)), (80..200usize, 128..300usize)],
        code: u32,
    ) {
        for (width, height) in [size, (size.1, size.0)] {
            let target = Target::new(width, height, inks).unwrap().draw(Code::new(code));
            for line in lines(&target) {
                for ink in [Ink::Black, Ink::White] {
                    prop_assert!(line.iter().filter(|&&it| it == ink).count() >= 5);
                }
            }
        }
    }

    #[test]
    fn any_sheet_can_be_drawn(
        name in select(&["card", "card", "card", "checkerboard", "gradient", "ghosting"][..]),
        inks in select(&INK_SETS[..]),
        size in prop_oneof![(1..6usize, 1..6usize), (1..200usize, 1..200usize)],
        label in prop::collection::vec(any::<char>(), 0..300).prop_map(String::from_iter),
        seam in prop::option::of(0..220usize),
        pitch in prop::option::of(prop_oneof![1..9usize, Just(usize::MAX)]),
    ) {
        let palette = Palette::new(inks);
        let sheet = Sheet { label: Some(&label), seam, pitch, ..sheet(size.0, size.1, &palette) };
        let image = draw(name, &sheet);
        prop_assert_eq!((image.width(), image.height()), size);
        prop_assert!(image.pixels().iter().all(|ink| inks.contains(ink)));
    }
}
