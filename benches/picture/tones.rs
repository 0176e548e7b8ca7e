//! The picture of the default tone beside the exact one.

use std::io::Cursor;

use anyhow::Result;
use embedded_graphics::mono_font::ascii::FONT_7X13_BOLD;
use epd::ink::Ink;
use epd::picture::{self, Options, Palette, Size, Source, Tone};
use image::{ImageFormat, RgbImage, imageops};

use crate::dashboard::{self, HEIGHT, WIDTH};
use crate::{BW, SIX, scenes};

const GAP: u32 = 8;
const TITLE: u32 = 20;

/// The source, then each tone: in black and white above, and in six colours below.
pub fn side_by_side() -> Result<RgbImage> {
    // A screenshot is often twice the size of the panel.
    let mut screenshot = Vec::new();
    dashboard::draw(2)?.write_to(&mut Cursor::new(&mut screenshot), ImageFormat::Png)?;
    let white = Ink::White.nominal().into();
    let mut sheet = RgbImage::from_pixel(3 * (WIDTH + GAP), 2 * (TITLE + HEIGHT + GAP), white);
    place(&mut sheet, 0, 0, "the source", &dashboard::draw(1)?);
    for (row, (set, inks)) in (0..).zip([("bw", BW), ("bwrygb", SIX)]) {
        for (column, (name, tone)) in (1..).zip([("auto", Tone::Auto), ("exact", Tone::Exact)]) {
            let title = format!("--inks {set} --tone {name}");
            place(
                &mut sheet,
                column,
                row,
                &title,
                &convert(&screenshot, inks, tone)?,
            );
        }
    }
    Ok(sheet)
}

fn convert(file: &[u8], inks: &[Ink], tone: Tone) -> Result<RgbImage> {
    let palette = Palette::new(inks);
    let panel = Size::new(WIDTH as usize, HEIGHT as usize);
    let options = Options {
        tone,
        ..Options::default()
    };
    let image = picture::convert(Source::Bytes(file), Some(panel), &palette, &options)?.image;
    Ok(RgbImage::from_fn(WIDTH, HEIGHT, |x, y| {
        palette.look(image.row(y as usize)[x as usize]).into()
    }))
}

fn place(sheet: &mut RgbImage, column: u32, row: u32, title: &str, picture: &RgbImage) {
    let left = i64::from(column * (WIDTH + GAP) + GAP / 2);
    let top = i64::from(row * (TITLE + HEIGHT + GAP));
    let title = RgbImage::from_fn(WIDTH, TITLE, |x, y| {
        let is_lettered = scenes::is_lettered(title, &FONT_7X13_BOLD, x as f32, y as f32 - 4.0);
        let ink = if is_lettered { Ink::Black } else { Ink::White };
        ink.nominal().into()
    });
    imageops::replace(sheet, &title, left, top);
    imageops::replace(sheet, picture, left, top + i64::from(TITLE));
}
