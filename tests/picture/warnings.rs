//! What the user is told about a picture that converts, but perhaps not as meant.

use epd::ink::Ink;
use epd::picture::Warning;
use image::{RgbImage, RgbaImage};

use crate::fixtures::*;

fn warnings(file: &[u8], panel: (usize, usize), flags: &str) -> Vec<Warning> {
    try_convert_whole(file, Some(panel), BWR, flags)
        .unwrap()
        .warnings
}

#[test]
fn a_white_logo_on_nothing_is_blank_until_it_gets_a_background() {
    let logo = png(RgbaImage::from_fn(20, 20, |x, _| {
        [255, 255, 255, if x < 9 { 255 } else { 0 }].into()
    }));
    let found = warnings(&logo, (20, 20), "");
    assert_eq!(
        found,
        [Warning::Blank {
            ink: Ink::White,
            has_transparency: true
        }]
    );
    assert!(found[0].hint().contains("--background black"));
    assert_eq!(warnings(&logo, (20, 20), "--background black"), []);
}

#[test]
fn a_sheet_of_one_colour_is_meant() {
    assert_eq!(warnings(&png(flat([255, 0, 0])), (20, 20), ""), []);
}

#[test]
fn a_turn_is_suggested_only_if_it_doubles_the_picture_and_none_was_chosen() {
    let wide = png(RgbImage::new(80, 40));
    assert_eq!(
        warnings(&wide, (20, 40), ""),
        [Warning::WouldFillMoreTurned { times: 4.0 }]
    );
    assert_eq!(warnings(&wide, (30, 40), ""), []);
    assert_eq!(warnings(&wide, (20, 40), "--rotate 0"), []);
}

#[test]
fn a_fine_bar_code_keeps_its_bars() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut row = Vec::new();
    for element in 0..60 {
        row.extend(vec![BW[element % 2]; random.usize(1..=4)]);
    }
    let width = row.len();
    let file = png(RgbImage::from_fn(width as u32, 20, |x, _| {
        row[x as usize].nominal().into()
    }));
    let enlarged = try_convert_whole(&file, Some((width + 60, 40)), BW, "").unwrap();
    assert_eq!(enlarged.image.row(20)[30..][..width], row);
    assert_eq!(enlarged.warnings, [Warning::BarCodeKeptSmall]);
    assert_eq!(warnings(&file, (3 * width, 60), ""), []);
}
