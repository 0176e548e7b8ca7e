//! What every dither promises with the exact tone, and what holds with either tone.

use dither::ditherer as reference;
use dither::prelude::{Dither as _, Img};
use epd::ink::{Ink, InkImage};
use epd::picture::{self, Options, Palette};
use image::RgbImage;
use proptest::prelude::*;
use proptest::sample::select;

use crate::fixtures::*;

/// The dithers that keep the amount of light. Atkinson drops some error by design.
const FAITHFUL: [&str; 8] = [
    "auto",
    "floyd-steinberg",
    "stucki",
    "burkes",
    "jarvis",
    "sierra",
    "bayer",
    "blue-noise",
];

fn any_dither() -> impl Strategy<Value = String> {
    select([&FAITHFUL[..], &["none", "atkinson"]].concat())
        .prop_map(|name| format!("--dither {name}"))
}

fn mean_light(image: &InkImage) -> [f64; 3] {
    let palette = Palette::new(&Ink::ALL);
    let part = |ink: Ink, c: usize| share(image, ink) * linear(palette.look(ink)[c]);
    [0, 1, 2].map(|c| Ink::ALL.iter().map(|&ink| part(ink, c)).sum())
}

/// Upright strokes in columns 20 and 21, 30 and 31 and so on, with a fringe on their right.
fn strokes(fill: [u8; 3], text: [u8; 3]) -> RgbImage {
    let fringe = [0, 1, 2].map(|c| ((3 * u16::from(fill[c]) + u16::from(text[c])) / 4) as u8);
    RgbImage::from_fn(80, 40, |x, y| match x % 10 {
        0 | 1 if (20..60).contains(&x) && (10..30).contains(&y) => text.into(),
        2 if (20..60).contains(&x) && (10..30).contains(&y) => fringe.into(),
        _ => fill.into(),
    })
}

#[test]
fn classic_kernels_match_the_dither_crate() {
    const ONE: f64 = 8192.0;
    let (width, height) = (61, 47);
    let mut random = fastrand::Rng::with_seed(5);
    let source = RgbImage::from_fn(width, height, |_, _| [random.u8(4..252); 3].into());
    for (name, kernel) in [
        ("floyd-steinberg", reference::FLOYD_STEINBERG),
        ("atkinson", reference::ATKINSON),
        ("stucki", reference::STUCKI),
        ("burkes", reference::BURKES),
        ("jarvis", reference::JARVIS_JUDICE_NINKE),
        ("sierra", reference::SIERRA_3),
    ] {
        // That crate's error wraps around row ends. Two spare columns of NaN swallow it.
        let light = |pixel: &image::Rgb<u8>| (linear(pixel[0]) * ONE).round();
        let padded = source
            .rows()
            .flat_map(|row| row.map(light).chain([f64::NAN; 2]));
        let wanted = kernel.dither(Img::new(padded, width + 2).unwrap(), |value: f64| {
            let ink = if value >= ONE / 2.0 { ONE } else { 0.0 };
            (ink, if value.is_nan() { 0.0 } else { value - ink })
        });
        let ink_at = |x, y| BW[usize::from(wanted[(x as u32, y as u32)] > 0.0)];
        let wanted = InkImage::from_fn(width as usize, height as usize, ink_at);
        assert_eq!(
            exact(&source, BW, &format!("--dither {name}")),
            wanted,
            "{name}"
        );
    }
}

#[test]
fn greys_keep_their_light() {
    for name in FAITHFUL {
        for inks in [BW, GREYS, SEVEN] {
            for level in [60, 100, 160, 230] {
                let result = exact(&flat([level; 3]), inks, &format!("--dither {name}"));
                assert_near(mean_light(&result)[1], linear(level), 0.012);
            }
        }
    }
}

#[test]
fn four_greys_mix_only_neighbours() {
    for name in ["auto", "floyd-steinberg", "blue-noise"] {
        let result = exact(&flat([160; 3]), GREYS, &format!("--dither {name}"));
        assert_eq!(
            share(&result, Ink::DarkGrey) + share(&result, Ink::LightGrey),
            1.0,
            "{name}"
        );
    }
}

#[test]
fn mixable_colours_are_reproduced() {
    for (inks, colour) in [
        (BWR, [180, 120, 120]),
        (BWY, [200, 183, 130]),
        (SEVEN, [210, 160, 130]),
        (SEVEN, [130, 148, 170]),
        (SEVEN, [145, 120, 145]),
        (&Ink::ALL, [152, 157, 116]),
    ] {
        for name in ["auto", "floyd-steinberg", "bayer", "blue-noise"] {
            let light = mean_light(&exact(&flat(colour), inks, &format!("--dither {name}")));
            (0..3).for_each(|c| assert_near(light[c], linear(colour[c]), 0.02));
        }
    }
}

#[test]
fn an_unmixable_colour_does_not_bleed() {
    let source = RgbImage::from_fn(64, 64, |_, y| {
        if y < 32 { [255, 0, 200] } else { [150; 3] }.into()
    });
    let result = exact(&source, BWR, "");
    let below = InkImage::from_fn(64, 8, |x, y| result.row(32 + y)[x]);
    assert_eq!(share(&below, Ink::Red), 0.0);
    assert_near(share(&below, Ink::White), linear(150), 0.04);
}

#[test]
fn a_colour_close_to_an_ink_is_solid() {
    assert_eq!(share(&exact(&flat([244, 12, 9]), BWR, ""), Ink::Red), 1.0);
    assert_eq!(
        share(&exact(&flat([9, 244, 12]), SEVEN, ""), Ink::Green),
        1.0
    );
}

#[test]
fn text_is_solid_with_a_clear_rim() {
    use Ink::{Black, Red, White};
    for (inks, fill, text, rim, stroke) in [
        (BW, [255; 3], [150; 3], White, Black),
        (BW, [200; 3], [30; 3], White, Black),
        (BW, [150; 3], [0; 3], White, Black),
        (BW, [110; 3], [255; 3], Black, White),
        (BW, [255; 3], [255, 255, 0], White, Black),
        (BWR, [255; 3], [210, 40, 40], White, Red),
        (BWR, [70, 130, 180], [250; 3], Black, White),
        (BWY, [255; 3], [250, 8, 0], White, Black),
    ] {
        let result = exact(&strokes(fill, text), inks, "");
        for y in 12..28 {
            assert_eq!(
                result.row(y)[28..34],
                [rim, rim, stroke, stroke, rim, rim],
                "{text:?} on {fill:?}"
            );
        }
    }
}

#[test]
fn soft_edges_leave_grey_text_grey() {
    let result = exact(&strokes([255; 3], [150; 3]), BW, "--edges soft");
    assert!((12..28).any(|y| result.row(y)[30..32].contains(&Ink::White)));
}

#[test]
fn photographs_and_plain_steps_get_no_rim() {
    let mut random = fastrand::Rng::with_seed(6);
    let wire_in_sky = RgbImage::from_fn(90, 60, |_, y| {
        let sky = 170 + u8::from(y > 9 && random.bool());
        [if y == 30 { 20 } else { sky }; 3].into()
    });
    let step = RgbImage::from_fn(90, 60, |x, _| [if x < 40 { 70 } else { 210 }; 3].into());
    for source in [wire_in_sky, step] {
        assert_eq!(exact(&source, BW, ""), exact(&source, BW, "--edges soft"));
    }
}

#[test]
fn ordered_dithers_change_only_where_the_picture_does() {
    let before = noise(70, 70, 7);
    let mut after = before.clone();
    after.put_pixel(3, 0, [255; 3].into());
    after.put_pixel(4, 0, [255; 3].into());
    for flags in ["--dither bayer", "--dither blue-noise"] {
        let [before, after] = [&before, &after].map(|source| exact(source, BWR, flags));
        assert_eq!(before.pixels()[5..], after.pixels()[5..]);
    }
}

#[test]
fn blue_noise_keeps_sparse_dots_apart() {
    let result = exact(&flat([64; 3]), BW, "--dither blue-noise");
    for (x, y) in (0..127 * 127).map(|at| (at % 127, at / 127)) {
        let block = [&result.row(y)[x..x + 2], &result.row(y + 1)[x..x + 2]].concat();
        assert!(
            block.iter().filter(|&&ink| ink == Ink::White).count() <= 1,
            "at {x}, {y}"
        );
    }
}

#[test]
fn the_same_file_gives_the_same_inks() {
    let file = png(noise(500, 400, 8));
    let first = convert(&file, (300, 200), SEVEN, "");
    (0..3).for_each(|_| assert_eq!(convert(&file, (300, 200), SEVEN, ""), first));
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_nominal_pixel_keeps_its_ink(
        inks in select(&INK_SETS[..]),
        flags in any_dither(),
        tone in select(&["auto", "exact"][..]),
        edges in select(&["crisp", "soft"][..]),
        size in (1..50u32, 1..20u32),
        seed: u64,
    ) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut source = noise(size.0, size.1, seed);
        let mut wanted = Vec::new();
        for (x, y, pixel) in source.enumerate_pixels_mut().filter(|(x, y, _)| (x * y + x) % 3 != 1) {
            let ink = inks[random.usize(..inks.len())];
            *pixel = ink.nominal().into();
            wanted.push((x as usize, y as usize, ink));
        }
        let result = dither(&source, inks, &format!("{flags} --edges {edges} --tone {tone}"));
        // The default tone may lift a grey that lies among other colours.
        wanted.retain(|(_, _, ink)| tone == "exact" || !ink.is_grey());
        prop_assert!(wanted.iter().all(|&(x, y, ink)| result.row(y)[x] == ink));
        prop_assert!(result.pixels().iter().all(|ink| inks.contains(ink)));
    }

    #[test]
    fn a_grey_gets_no_coloured_ink(inks in select(&INK_SETS[..]), flags in any_dither(), seed: u64) {
        let mut source = noise(24, 24, seed);
        for (at, pixel) in source.pixels_mut().enumerate() {
            let level = pixel[0];
            match at % 5 {
                0 | 1 => *pixel = [level.saturating_add(2), level, level].into(),
                2 => *pixel = inks[at % inks.len()].nominal().into(),
                _ => {}
            }
        }
        let result = exact(&source, inks, &flags);
        let mut on_greys = result.pixels().iter().enumerate().filter(|(at, _)| at % 5 < 2);
        prop_assert!(on_greys.all(|(_, ink)| GREYS.contains(ink)));
    }

    #[test]
    fn any_looks_give_the_panels_inks(
        inks in select(&INK_SETS[..]),
        flags in any_dither(),
        looks in prop::array::uniform9(prop_oneof![any::<[u8; 3]>(), Just([0; 3]), Just([255; 3]), Just([99; 3])]),
    ) {
        let mut palette = Palette::new(inks);
        Ink::ALL.into_iter().zip(looks).for_each(|(ink, look)| palette.set_look(ink, look));
        let options: Options = options(&flags);
        let result = picture::dither(noise(12, 12, 9).as_raw().as_chunks().0, 12, &palette, &options);
        prop_assert!(result.pixels().iter().all(|ink| inks.contains(ink)));
    }
}
