//! Fitting, scaling and turning.

use epd::ink::{Ink, InkImage};
use image::imageops::{self, FilterType};
use image::{ImageFormat, RgbImage};
use proptest::prelude::*;
use proptest::sample::select;

use crate::fixtures::*;

/// The left, top, width and height of what is not white.
fn extent(image: &InkImage) -> [usize; 4] {
    let inked = || (0..image.pixels().len()).filter(|&at| image.pixels()[at] != Ink::White);
    let (columns, rows) = (
        || inked().map(|at| at % image.width()),
        || inked().map(|at| at / image.width()),
    );
    let (left, top) = (columns().min().unwrap(), rows().min().unwrap());
    [
        left,
        top,
        columns().max().unwrap() + 1 - left,
        rows().max().unwrap() + 1 - top,
    ]
}

fn bar_code(side: usize) -> InkImage {
    let mut random = fastrand::Rng::with_seed(2);
    InkImage::from_fn(side, side, |_, _| BW[random.usize(..2)])
}

#[test]
fn each_fit_places_the_picture() {
    let file = png(RgbImage::new(40, 20));
    for (flags, wanted) in [
        ("", [0, 25, 100, 50]),
        ("--fit cover", [0, 0, 100, 100]),
        ("--fit stretch", [0, 0, 100, 100]),
        ("--fit none", [30, 40, 40, 20]),
        ("--rotate 90", [25, 0, 50, 100]),
        ("--margin 10", [10, 30, 80, 40]),
        ("--margin 1,2,3,4 --fit cover", [4, 1, 94, 96]),
        // The picture's top is on the panel's right.
        ("--margin 1,2,3,4 --fit cover --rotate 90", [3, 4, 96, 94]),
    ] {
        assert_eq!(
            extent(&convert(&file, (100, 100), BW, flags)),
            wanted,
            "{flags}"
        );
    }
}

#[test]
fn cropping_keeps_the_middle() {
    let source = nominal(&card());
    let middle = imageops::crop_imm(&source, 8, 0, 32, 32).to_image();
    for flags in ["--fit cover", "--fit none"] {
        assert_eq!(
            nominal(&convert(&png(source.clone()), (32, 32), BWR, flags)),
            middle
        );
    }
}

#[test]
fn turns_are_clockwise_and_mirrors_follow_them() {
    let source = nominal(&card());
    for (flags, wanted) in [
        ("--rotate 90", imageops::rotate90(&source)),
        ("--rotate fit-cw", imageops::rotate90(&source)),
        ("--rotate fit-ccw", imageops::rotate270(&source)),
        ("--rotate auto", imageops::rotate90(&source)),
        ("--rotate 180", imageops::rotate180(&source)),
        ("--rotate 270", imageops::rotate270(&source)),
        ("--flip", imageops::flip_horizontal(&source)),
        ("--flip=vertical", imageops::flip_vertical(&source)),
        ("--flip=both", imageops::rotate180(&source)),
        (
            "--rotate 90 --flip",
            imageops::flip_horizontal(&imageops::rotate90(&source)),
        ),
    ] {
        let size = (wanted.width() as usize, wanted.height() as usize);
        assert_eq!(
            nominal(&convert(&png(source.clone()), size, BWR, flags)),
            wanted,
            "{flags}"
        );
    }
}

#[test]
fn only_the_exact_swapped_size_turns_by_itself() {
    let file = png(RgbImage::new(20, 41));
    assert_eq!(extent(&convert(&file, (40, 20), BW, "")), [15, 0, 10, 20]);
}

#[test]
fn with_no_panel_a_picture_keeps_its_size() {
    let file = png(nominal(&card()));
    let own = try_convert_whole(&file, None, BWR, "").unwrap().image;
    assert_eq!(own, card());
    let turned = try_convert_whole(&file, None, BWR, "--rotate 90 --margin 2")
        .unwrap()
        .image;
    assert_eq!((turned.width(), turned.height()), (36, 52));
    let too_long = try_convert_whole(&png(RgbImage::new(9000, 1)), None, BW, "");
    assert!(too_long.unwrap_err().to_string().contains("8192"));
}

#[test]
fn margins_must_leave_room() {
    let refusal = try_convert(&png(nominal(&card())), (40, 20), BW, "--margin 10").unwrap_err();
    assert!(refusal.to_string().contains("no room"));
}

#[test]
fn a_code_in_two_colours_gets_no_greys_when_slightly_enlarged() {
    let result = convert(&png(nominal(&bar_code(29))), (41, 41), GREYS, "");
    assert_eq!(share(&result, Ink::Black) + share(&result, Ink::White), 1.0);
}

#[test]
fn a_whole_enlargement_repeats_pixels() {
    let source = noise(21, 13, 3);
    let large = imageops::resize(&source, 63, 39, FilterType::Nearest);
    assert_eq!(
        convert(&png(source), (63, 39), SEVEN, ""),
        dither(&large, SEVEN, "")
    );
}

#[test]
fn a_bar_code_stays_crisp_at_any_enlargement() {
    let code = bar_code(29);
    let result = convert(&png(nominal(&code)), (152, 152), GREYS, "");
    let module = |at: usize| (2 * at + 1) * 29 / (2 * 152);
    assert_eq!(
        result,
        InkImage::from_fn(152, 152, |x, y| code.row(module(y))[module(x)])
    );
}

#[test]
fn scaling_in_batches_matches_an_independent_filter() {
    let wave = |at: u32, length: f32| (at as f32 / length).sin();
    let mut random = fastrand::Rng::with_seed(4);
    let source = image::GrayImage::from_fn(1500, 1700, |x, y| {
        [(120.0 + 100.0 * wave(x, 23.0) * wave(y, 9.0)) as u8 + random.u8(..16)].into()
    });
    let small = imageops::resize(&source, 330, 374, FilterType::CatmullRom);
    let [got, wanted] = [source, small].map(|image| {
        convert(
            &encode(image, ImageFormat::Pnm),
            (330, 374),
            BW,
            "--dither bayer",
        )
    });
    for y in 0..374 {
        let changed = got
            .row(y)
            .iter()
            .zip(wanted.row(y))
            .filter(|(a, b)| a != b)
            .count();
        assert!(changed <= 6, "{changed} pixels differ in row {y}");
    }
}

#[test]
fn a_sliver_is_still_shown() {
    assert_eq!(
        extent(&convert(&png(RgbImage::new(50_000, 1)), (100, 41), BW, "")),
        [0, 20, 100, 1]
    );
    assert_eq!(
        extent(&convert(&png(RgbImage::new(1, 50_000)), (41, 100), BW, "")),
        [20, 0, 1, 100]
    );
}

fn side() -> impl Strategy<Value = usize> {
    prop_oneof![1..4usize, 1..70usize, 70..400usize]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_plain_picture_fills_any_panel(
        source in (side(), side()),
        panel in (side(), side()),
        fit in select(&["cover", "stretch"][..]),
        rotate in select(&["0", "90"][..]),
        format in select(&[ImageFormat::Pnm, ImageFormat::Jpeg][..]),
    ) {
        let file = encode(image::GrayImage::new(source.0 as u32, source.1 as u32), format);
        let result = convert(&file, panel, BW, &format!("--fit {fit} --rotate {rotate}"));
        prop_assert_eq!(result, InkImage::filled(panel.0, panel.1, Ink::Black));
    }

    #[test]
    fn contain_keeps_the_proportions(source in (side(), side()), panel in (side(), side())) {
        let file = encode(image::GrayImage::new(source.0 as u32, source.1 as u32), ImageFormat::Pnm);
        let [_, _, width, height] = extent(&convert(&file, panel, BW, "--rotate 0"));
        let zoom = (panel.0 as f64 / source.0 as f64).min(panel.1 as f64 / source.1 as f64);
        assert_near(width as f64, source.0 as f64 * zoom, 1.0);
        assert_near(height as f64, source.1 as f64 * zoom, 1.0);
    }
}
