//! Photographs of the target.

use epd::ink::Ink;
use epd::inspect::{self, ExpectedTarget, Photo, Region, Subject, Topic};
use epd::panel::Verdict;
use epd::pattern::Target;
use epd::picture::{self, Flip, Palette, Rotate};
use glam::Vec2;

use crate::camera::srgb_curve;
use crate::film::Film;
use crate::scene::{Defect, INK_SETS, Scene};
use crate::verdicts::{assert_fails, assert_passes};

const SMALL: (usize, usize) = (80, 128);
const BW: &[Ink] = INK_SETS[0];
const BWR: &[Ink] = INK_SETS[1];
const SEVEN: &[Ink] = INK_SETS[6];

#[test]
fn sound_glass_passes_with_every_set_of_inks() {
    let sizes = [SMALL, (128, 80), (152, 152), (122, 250)];
    for (seed, inks) in INK_SETS.into_iter().enumerate() {
        assert_passes(&Scene::new(sizes[seed % 4], inks, seed as u64).judge_target());
    }
}

#[test]
fn every_defect_fails_under_its_own_name() {
    for (seed, defect) in Defect::ALL.into_iter().enumerate() {
        let mut scene = Scene::new(SMALL, BWR, seed as u64);
        scene.damage(defect);
        let report = scene.judge_target();
        assert!(scene.is_named(defect, &report), "{defect:?}: {report:#?}");
        assert!(!report.has_passed());
    }
}

#[test]
fn dead_lines_are_numbered_at_the_edges_and_through_the_markers() {
    for (seed, ink) in [Ink::Black, Ink::White, Ink::Red].into_iter().enumerate() {
        let mut scene = Scene::new((152, 152), BWR, seed as u64);
        scene.kill(&[0, 20, 76, 77], &[12, 130, 151], &scene.plain(ink));
        let report = scene.judge_target();
        assert_fails(&report, Topic::Rows, "dead rows: 0, 20, 76-77");
        assert_eq!(report.dead_columns, [12, 130, 151]);
    }
}

#[test]
fn a_stuck_data_bit_is_found_though_it_crosses_every_marker() {
    let mut scene = Scene::new(SMALL, BW, 1);
    let columns: Vec<usize> = (3..80).step_by(8).collect();
    scene.kill(&[], &columns, &scene.plain(Ink::White));
    assert_eq!(scene.judge_target().dead_columns, columns);
}

#[test]
fn a_shift_by_one_pixel_is_named_with_its_direction() {
    let mut scene = Scene::new(SMALL, BW, 2);
    scene.film = (scene.film).redrawn(|x, y| scene.film.at((x + 1) % 80, y));
    assert_fails(
        &scene.judge_target(),
        Topic::Position,
        "shifted 1 pixel left",
    );
}

#[test]
fn a_blank_half_is_outlined() {
    let mut scene = Scene::new((152, 152), BW, 3);
    scene.film = scene.film.patched(&scene.plain(Ink::White), |x, _| x >= 76);
    let report = scene.judge_target();
    let half = Region {
        x: 76,
        y: 0,
        width: 76,
        height: 152,
    };
    assert_eq!(report.blank_regions, [half]);
    assert_eq!(report.dead_columns, [0; 0]);
}

#[test]
fn the_corners_and_inks_are_those_that_were_rendered() {
    let mut scene = Scene::new((200, 200), SEVEN, 4);
    scene.camera.punch = 0.0;
    scene.camera.glare = 0.0;
    let report = scene.judge_target();
    let truth = scene.camera.corners(&scene.film, 0.0).points();
    for (found, truth) in report.corners.unwrap().points().into_iter().zip(truth) {
        assert!(Vec2::from(found).distance(truth.into()) < 1.0);
    }
    for &ink in SEVEN {
        let truth = scene.reflectances.of(ink) / scene.reflectances.of(Ink::White);
        let truth = truth.to_array().map(|it| srgb_curve(it) * 255.0);
        for (found, truth) in report.inks[&ink].0.into_iter().zip(truth) {
            assert!((f32::from(found) - truth).abs() < 8.0, "{ink}: {report:#?}");
        }
    }
}

#[test]
fn without_a_code_to_compare_the_one_on_the_glass_is_read() {
    let scene = Scene::new(SMALL, BW, 5);
    let report = scene.judge(&Subject::Target(ExpectedTarget {
        code: None,
        ..scene.expected_target()
    }));
    assert_passes(&report);
    assert_eq!(report.code, Some(scene.code));
    assert_eq!(report.check(Topic::Code).result, Verdict::Skipped);
}

#[test]
fn a_target_that_was_sent_mirrored_must_show_mirrored() {
    let mut scene = Scene::new(SMALL, BW, 6);
    let flipped = Subject::Target(ExpectedTarget {
        flip: Flip::Vertical,
        ..scene.expected_target()
    });
    assert_fails(&scene.judge(&flipped), Topic::Orientation, "mirrored");
    scene.show(picture::orient(&scene.sent, Rotate::None, Flip::Vertical));
    assert_passes(&scene.judge(&flipped));
}

#[test]
fn corners_show_that_a_target_is_upside_down() {
    let mut scene = Scene::new(SMALL, BW, 7);
    scene.show(picture::orient(&scene.sent, Rotate::Half, Flip::None));
    assert_passes(&scene.judge_target());
    let report = scene.judge(&Subject::Target(ExpectedTarget {
        corners: Some(scene.camera.corners(&scene.film, 4.0)),
        ..scene.expected_target()
    }));
    assert_fails(&report, Topic::Orientation, "upside down");
}

#[test]
fn a_sound_neighbour_does_not_pass_for_a_faulty_panel() {
    let mut scene = Scene::new(SMALL, BW, 8);
    let mut expected = scene.expected_target();
    let sound = scene.film.clone();
    scene.kill(&[60], &[], &scene.plain(Ink::Black));
    let bezel = scene.reflectances.of(Ink::LightGrey);
    scene.film = Film::from_fn(180, 128, |x, y| match x {
        ..80 => sound.at(x, y),
        80..100 => bezel,
        _ => scene.film.at(x - 100, y),
    });
    scene.camera.roll = 0.0;
    scene.camera.size = Some(Vec2::new(800.0, 600.0));
    let both = scene.judge(&Subject::Target(expected.clone()));
    assert_fails(&both, Topic::Found, "2 places");

    expected.corners = "400,0,800,0,800,600,400,600".parse().ok();
    assert_eq!(scene.judge(&Subject::Target(expected)).dead_rows, [60]);
}

#[test]
fn another_model_is_not_found() {
    let scene = Scene::new((152, 152), BW, 9);
    let report = scene.judge(&Subject::Target(ExpectedTarget {
        target: Target::new(200, 200, BW).unwrap(),
        ..scene.expected_target()
    }));
    assert_fails(&report, Topic::Found, "not the rest of a 200x200 target");
}

#[test]
fn glass_that_is_cut_off_or_in_the_dark_is_not_judged() {
    let mut scene = Scene::new(SMALL, BW, 10);
    scene.camera.roll = 0.4;
    scene.camera.size = Some(Vec2::splat(120.0 * scene.camera.scale));
    assert_fails(&scene.judge_target(), Topic::Photograph, "outside");

    scene.camera.size = None;
    scene.camera.exposure *= 0.04;
    assert_fails(&scene.judge_target(), Topic::Photograph, "too dark");
}

#[test]
fn the_marked_picture_points_at_a_dead_column() {
    let mut scene = Scene::new(SMALL, BW, 11);
    scene.kill(&[], &[41], &scene.plain(Ink::Black));
    let photo = scene.camera.photograph(&scene.film);
    let subject = Subject::Target(scene.expected_target());
    let png = inspect::inspect(&photo, &subject, &Palette::new(BW)).marked_png();

    // The glass has a margin of 10 pixels, and all is enlarged.
    let image = image::load_from_memory(&png).unwrap().into_rgb8();
    let zoom = image.width() / 100;
    assert_eq!(image.dimensions(), (100 * zoom, 148 * zoom));
    let marked = (0..100).filter(|x| image[(x * zoom, 0)].0 == [255, 0, 255]);
    assert_eq!(marked.collect::<Vec<_>>(), [51]);
}

#[test]
fn noise_of_any_size_holds_no_target() {
    let subject = Subject::Target(Scene::new(SMALL, BW, 0).expected_target());
    let mut random = fastrand::Rng::with_seed(1);
    for (width, height) in [(1, 1), (1, 300), (24, 24), (301, 25), (200, 150)] {
        let pixels = (0..width * height).map(|_| [random.u8(..); 3]).collect();
        let photo = Photo::new(width, height, pixels);
        let inspection = inspect::inspect(&photo, &subject, &Palette::new(BW));
        assert_fails(&inspection.report, Topic::Found, "no target");
        assert!(image::load_from_memory(&inspection.marked_png()).is_ok());
    }
}
