//! How often a verdict is wrong, over many rendered photographs.

use epd::ink::{Ink, InkImage};
use epd::inspect::Topic;

use crate::pictures::{card, dithered, sparse};
use crate::scene::{Defect, INK_SETS, Scene};

const SIZES: [(usize, usize); 6] = [
    (80, 128),
    (128, 80),
    (152, 152),
    (122, 250),
    (296, 128),
    (200, 200),
];
/// Sound glass is photographed this many times as often as each defect.
const SOUND_TIMES: u64 = 10;
/// Those that any picture should show. The others may leave a picture much as it was.
const DEFECTS_OF_ANY_PICTURE: [Defect; 6] = [
    Defect::BlankHalf,
    Defect::Blank,
    Defect::Blot,
    Defect::Mirrored,
    Defect::Inverted,
    Defect::Faded,
];

pub fn report(count: u64) {
    println!("| Glass | Photographs | Passed | Failed under another name |\n|---|---|---|---|");
    targets(None, SOUND_TIMES * count);
    for defect in Defect::ALL {
        targets(Some(defect), count);
    }
    println!("\n| Any picture | Photographs | Passed |\n|---|---|---|");
    pictures(None, SOUND_TIMES * count / 2);
    for defect in DEFECTS_OF_ANY_PICTURE
        .into_iter()
        .chain([Defect::DeadColumn])
    {
        pictures(Some(defect), count);
    }
}

/// Every size meets every set of inks, and each defect has seeds of its own.
fn scene(defect: Option<Defect>, number: u64) -> Scene {
    let needs_third_ink = defect.is_some_and(|it| it.topics() == [Topic::Inks]);
    let sets = &INK_SETS[usize::from(needs_third_ink)..];
    let at = number as usize;
    let inks = sets[(at + at / (SIZES.len() * sets.len())) % sets.len()];
    let seed = number + (defect.map_or(100, |it| it as u64 + 101) << 32);
    Scene::new(SIZES[at % SIZES.len()], inks, seed)
}

fn name(defect: Option<Defect>) -> String {
    defect.map_or("Sound".to_owned(), |it| format!("{it:?}"))
}

fn targets(defect: Option<Defect>, count: u64) {
    let mut passed = 0;
    let mut misnamed = 0;
    for number in 0..count {
        let mut scene = scene(defect, number);
        if let Some(defect) = defect {
            scene.damage(defect);
        }
        let report = scene.judge_target();
        if report.has_passed() {
            passed += 1;
        } else if defect.is_some_and(|it| !scene.is_named(it, &report)) {
            misnamed += 1;
        }
    }
    println!("| {} | {count} | {passed} | {misnamed} |", name(defect));
}

fn pictures(defect: Option<Defect>, count: u64) {
    let mut passed = 0;
    for number in 0..count {
        let mut scene = scene(defect, number);
        let size = (scene.film.width, scene.film.height);
        scene.show(picture(size, scene.inks, number));
        if let Some(defect) = defect {
            scene.damage(defect);
        }
        passed += u64::from(scene.judge(&scene.expected_picture(4.0)).has_passed());
    }
    println!("| {} | {count} | {passed} |", name(defect));
}

fn picture(size: (usize, usize), inks: &[Ink], number: u64) -> InkImage {
    match number % 5 {
        0 | 1 => card(size, inks, "4.99"),
        2 => sparse(size, inks, "4.99"),
        _ => dithered(size, inks, number as f32),
    }
}
