//! The picture in the manual: a rendered photograph of faulty glass, and what is made of it.

use std::fs::File;
use std::path::Path;

use anyhow::Result;
use epd::ink::Ink;
use epd::inspect::{self, Subject};
use epd::picture::Palette;
use glam::{Vec2, Vec3};
use image::RgbImage;
use image::codecs::jpeg::JpegEncoder;
use image::imageops::{self, FilterType};

use crate::scene::{INK_SETS, Scene};

const SIDE: u32 = 430;
const GAP: u32 = 12;

pub fn draw() -> Result<()> {
    let mut scene = Scene::new((152, 152), INK_SETS[1], 3);
    scene.camera.size = Some(Vec2::splat(230.0 * scene.camera.scale));
    scene.camera.roll = 2.7;
    scene.camera.exposure = Vec3::new(1.7, 1.6, 1.4);
    scene.kill(&[], &[58], &scene.plain(Ink::Black));
    scene.film = scene.film.patched(&scene.plain(Ink::White), |x, y| {
        (74..106).contains(&x) && (112..140).contains(&y)
    });

    let photo = scene.camera.photograph(&scene.film);
    let subject = Subject::Target(scene.expected_target());
    let inspection = inspect::inspect(&photo, &subject, &Palette::new(scene.inks));
    let mut both = RgbImage::from_pixel(2 * SIDE + GAP, SIDE, [255; 3].into());
    for (left, file) in [
        (0, scene.camera.jpeg(&scene.film)),
        (SIDE + GAP, inspection.marked_png()),
    ] {
        let picture = image::load_from_memory(&file)?.into_rgb8();
        let picture = imageops::resize(&picture, SIDE, SIDE, FilterType::Triangle);
        imageops::replace(&mut both, &picture, left.into(), 0);
    }
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/img/camera.jpg");
    Ok(both.write_with_encoder(JpegEncoder::new_with_quality(File::create(path)?, 75))?)
}
