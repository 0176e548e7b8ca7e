//! Photographs of any picture, between corners that are a few pixels off.

use epd::ink::{Ink, InkImage};
use epd::inspect::{self, ExpectedPicture, Photo, Report, Subject, Topic};
use epd::picture::{self, Flip, Palette, Rotate};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::film::Film;
use crate::pictures::{card, dithered, sparse};
use crate::scene::{Defect, INK_SETS, Scene};
use crate::verdicts::{assert_fails, assert_passes};

const SIZE: (usize, usize) = (152, 104);
const BWR: &[Ink] = INK_SETS[1];

fn showing(picture: InkImage, seed: u64) -> Scene {
    let mut scene = Scene::new(SIZE, BWR, seed);
    scene.show(picture);
    scene
}

fn judge(scene: &Scene) -> Report {
    scene.judge(&scene.expected_picture(4.0))
}

#[test]
fn text_margins_and_dithering_pass() {
    assert_passes(&judge(&showing(card(SIZE, BWR, "4.99"), 1)));
    assert_passes(&judge(&showing(sparse(SIZE, BWR, "4.99"), 2)));
    assert_passes(&judge(&showing(dithered(SIZE, BWR, 0.0), 3)));
}

#[test]
fn one_wrong_digit_fails() {
    let mut scene = showing(card(SIZE, BWR, "4.99"), 4);
    let other = card(SIZE, BWR, "4.39");
    scene.film = Film::new(&other, &scene.reflectances);
    let report = judge(&scene);
    assert_fails(&report, Topic::Picture, "not as expected");

    let region = report.wrong_regions[0];
    let mut rows = region.y..region.y + region.height;
    let columns = region.x..region.x + region.width;
    assert!(region.width < 20 && region.height < 20);
    assert!(rows.any(|y| other.row(y)[columns.clone()] != scene.sent.row(y)[columns.clone()]));
}

#[test]
fn another_dithered_picture_fails() {
    let mut scene = showing(dithered(SIZE, BWR, 0.0), 5);
    scene.film = Film::new(&dithered(SIZE, BWR, 0.5), &scene.reflectances);
    assert!(!judge(&scene).has_passed());
}

#[test]
fn a_dead_column_is_numbered() {
    for picture in [card(SIZE, BWR, "4.99"), dithered(SIZE, BWR, 0.0)] {
        let mut scene = showing(picture, 6);
        scene.kill(&[], &[70], &scene.plain(Ink::Black));
        assert_eq!(judge(&scene).dead_columns, [70]);
    }
}

#[test]
fn defects_of_the_whole_picture_are_named() {
    for defect in [
        Defect::Mirrored,
        Defect::InkMissing,
        Defect::Faded,
        Defect::Blank,
    ] {
        let mut scene = showing(card(SIZE, BWR, "4.99"), 7);
        scene.damage(defect);
        let report = judge(&scene);
        assert!(scene.is_named(defect, &report), "{defect:?}: {report:#?}");
    }
}

#[test]
fn a_half_turn_and_a_shift_by_a_byte_are_named() {
    let mut scene = showing(sparse(SIZE, BWR, "4.99"), 8);
    scene.film = (scene.film).redrawn(|x, y| scene.film.at((x + SIZE.0 - 8) % SIZE.0, y));
    assert_fails(&judge(&scene), Topic::Position, "pixels right");

    let turned = picture::orient(&scene.sent, Rotate::Half, Flip::None);
    scene.film = Film::new(&turned, &scene.reflectances);
    assert_fails(&judge(&scene), Topic::Orientation, "upside down");
}

#[test]
fn a_plain_fill_cannot_be_judged() {
    let scene = showing(InkImage::filled(SIZE.0, SIZE.1, Ink::White), 9);
    assert_fails(&judge(&scene), Topic::Found, "too plain");
}

proptest! {
    #![proptest_config(Config {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn noise_never_passes_whatever_the_corners(
        size in (1..40usize, 1..40usize),
        slips in prop::array::uniform8(-45.0..45.0f32),
        zoom in prop_oneof![Just(1.0), Just(1.0), Just(1e-3), Just(5e3f32)],
        seed: u64,
    ) {
        let square = [20.0, 20.0, 100.0, 20.0, 100.0, 100.0, 20.0, 100.0];
        let numbers = (0..8).map(|at| ((square[at] + slips[at]) * zoom).to_string());
        let corners = numbers.collect::<Vec<_>>().join(",").parse();
        prop_assume!(corners.is_ok());

        let mut random = fastrand::Rng::with_seed(seed);
        let picture = InkImage::from_fn(size.0, size.1, |_, _| BWR[random.usize(..3)]);
        let subject = Subject::Picture(ExpectedPicture { picture, corners: corners.unwrap() });
        let photo = Photo::new(140, 140, (0..140 * 140).map(|_| [random.u8(..); 3]).collect());
        let report = inspect::inspect(&photo, &subject, &Palette::new(BWR)).report;
        prop_assert!(report.failures().count() > 0);
    }
}
