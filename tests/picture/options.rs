//! The flags, and the adjustments that they ask for.

use epd::ink::{Ink, InkImage};
use epd::picture::parse_colour;

use crate::fixtures::*;

#[test]
fn colours_are_read_as_people_write_them() {
    for text in ["ff8800", "#FF8800", "#f80", " ff8800 "] {
        assert_eq!(parse_colour(text), Ok([255, 136, 0]), "{text}");
    }
    assert_eq!(parse_colour("Red"), Ok([255, 0, 0]));
    for text in ["", "#", "ff88", "+f8800", "ff88zz", "fé880", "128"] {
        assert!(parse_colour(text).is_err(), "{text}");
    }
}

#[test]
fn bad_values_are_refused_with_what_is_allowed() {
    for (flags, words) in [
        ("--gamma nan", "from 0.1 to 10"),
        ("--gamma 0", "from 0.1 to 10"),
        ("--contrast -1", "from 0 to 10"),
        ("--saturation inf", "from 0 to 10"),
        ("--rotate 45", "270"),
        ("--margin 1,2", "0,10,20,10"),
        ("--margin -3", "0,10,20,10"),
        ("--ink red", "red=a01818"),
        ("--ink pink=ff0000", "the inks are"),
    ] {
        let message = try_options(flags).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn adjustments_equal_editing_the_picture() {
    for (flags, before, after) in [
        ("--gamma 2", [64; 3], [128; 3]),
        ("--gamma 0.5", [128; 3], [64; 3]),
        ("--contrast 3", [150; 3], [195; 3]),
        ("--saturation 0", [255, 0, 0], [77; 3]),
        ("--saturation 2", [170, 100, 100], [219, 79, 79]),
        ("--invert", [55; 3], [200; 3]),
        ("--invert", [255, 200, 200], [55, 0, 0]),
    ] {
        assert_eq!(
            dither(&flat(before), BWR, flags),
            dither(&flat(after), BWR, ""),
            "{flags}"
        );
    }
}

#[test]
fn inverting_swaps_black_and_white_and_includes_the_margins() {
    let file = png(nominal(&card()));
    let plain = convert(&file, (48, 48), BWR, "");
    let swapped = InkImage::from_fn(48, 48, |x, y| match plain.row(y)[x] {
        Ink::Black => Ink::White,
        Ink::White => Ink::Black,
        other => other,
    });
    assert_eq!(convert(&file, (48, 48), BWR, "--invert"), swapped);
}

#[test]
fn tone_adjustments_leave_the_margins_alone() {
    let result = convert(&png(nominal(&card())), (48, 48), BWR, "--contrast 0.2");
    assert_eq!(result.row(0), [Ink::White; 48]);
}

#[test]
fn a_bold_accent_makes_a_red_logo_solid_yellow() {
    let logo = flat([200, 30, 40]);
    assert!(share(&exact(&logo, BWY, ""), Ink::Yellow) < 0.5);
    assert_eq!(share(&exact(&logo, BWY, "--accent bold"), Ink::Yellow), 1.0);
    assert_eq!(share(&exact(&logo, SEVEN, "--accent bold"), Ink::Red), 1.0);
}

#[test]
fn an_inks_look_decides_how_much_of_it_is_used() {
    let source = flat([160, 0, 0]);
    assert!(share(&exact(&source, BWR, ""), Ink::Red) > 0.8);
    assert_near(
        share(&exact(&source, BWR, "--ink red=ff0000"), Ink::Red),
        linear(160),
        0.02,
    );
}
