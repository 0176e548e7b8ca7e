//! Every kind of file gives the picture that it holds.

use std::io::Cursor;

use epd::ink::{Ink, InkImage};
use epd::picture::{Size, Source, encode_bmp, encode_png, read_photograph};
use image::codecs::{jpeg::JpegEncoder, png::PngEncoder, webp::WebPEncoder};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageEncoder, ImageFormat, RgbImage, RgbaImage};
use jpeg_encoder::{ColorType, SamplingFactor};
use moxcms::ColorProfile;
use proptest::prelude::*;
use tiff::encoder::{TiffEncoder, colortype};
use tiff::tags::Tag;

use crate::fixtures::*;

const CARD: (usize, usize) = (48, 32);

/// The card in every format, and in each format's common variants.
pub fn card_files() -> Vec<(String, Vec<u8>)> {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Pnm, Tiff, WebP};
    let rgb = DynamicImage::from(nominal(&card()));
    let mut files: Vec<_> = [Png, Jpeg, Bmp, Gif, WebP, Tiff, Pnm]
        .map(|format| (format!("{format:?}"), encode(rgb.clone(), format)))
        .into();
    let mut add = |name: &str, file| files.push((name.to_owned(), file));
    add("16-bit PNG", png(rgb.to_rgb16()));
    add("indexed PNG", encode_png(&card(), Ink::nominal));
    add("16-bit TIFF", encode(rgb.to_rgba16(), Tiff));
    add("floating-point TIFF", encode(rgb.to_rgb32f(), Tiff));
    add("indexed TIFF", indexed_tiff());
    add("CMYK TIFF", cmyk_tiff());
    add(
        "progressive JPEG",
        jpeg(ColorType::Rgb, SamplingFactor::F_1_1, true),
    );
    for colour in [ColorType::Cmyk, ColorType::CmykAsYcck] {
        for sampling in [SamplingFactor::F_1_1, SamplingFactor::F_2_2] {
            add(
                &format!("{colour:?} JPEG, {sampling:?}"),
                jpeg(colour, sampling, false),
            );
        }
    }
    add("animated GIF", animated_gif(&rgb));
    files
}

fn jpeg(colour: ColorType, sampling: SamplingFactor, is_progressive: bool) -> Vec<u8> {
    let samples = match colour {
        ColorType::Rgb => nominal(&card()).into_raw(),
        _ => card_in_cmyk(),
    };
    let mut file = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut file, 95);
    encoder.set_sampling_factor(sampling);
    encoder.set_progressive(is_progressive);
    encoder.encode(&samples, 48, 32, colour).unwrap();
    file
}

fn card_in_cmyk() -> Vec<u8> {
    let separate = |ink: &Ink| match ink {
        Ink::Black => [0, 0, 0, 255],
        Ink::Red => [0, 255, 255, 0],
        _ => [0; 4],
    };
    card().pixels().iter().flat_map(separate).collect()
}

fn cmyk_tiff() -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    let mut image = encoder.new_image::<colortype::CMYK8>(48, 32).unwrap();
    image.rows_per_strip(5).unwrap();
    image.write_data(&card_in_cmyk()).unwrap();
    file.into_inner()
}

fn indexed_tiff() -> Vec<u8> {
    let mut map = [0u16; 3 * 256];
    for ink in Ink::ALL {
        for (channel, level) in ink.nominal().into_iter().enumerate() {
            map[channel * 256 + ink as usize] = u16::from(level) * 257;
        }
    }
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    let mut image = encoder.new_image::<colortype::Gray8>(48, 32).unwrap();
    image
        .encoder()
        .write_tag(Tag::PhotometricInterpretation, 3u16)
        .unwrap();
    image.encoder().write_tag(Tag::ColorMap, &map[..]).unwrap();
    let indices: Vec<u8> = card().pixels().iter().map(|&ink| ink as u8).collect();
    image.write_data(&indices).unwrap();
    file.into_inner()
}

fn animated_gif(first: &DynamicImage) -> Vec<u8> {
    let mut file = Vec::new();
    let frames = [first.clone(), first.rotate180()].map(|frame| image::Frame::new(frame.into()));
    image::codecs::gif::GifEncoder::new(&mut file)
        .encode_frames(frames)
        .unwrap();
    file
}

fn write(encoder: impl ImageEncoder, image: impl Into<DynamicImage>) {
    image.into().write_with_encoder(encoder).unwrap();
}

fn tagged_png(image: impl Into<DynamicImage>, icc: Vec<u8>) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = PngEncoder::new(&mut file);
    encoder.set_icc_profile(icc).unwrap();
    write(encoder, image);
    file
}

#[test]
fn every_format_gives_the_card() {
    for (name, file) in card_files() {
        assert_eq!(convert(&file, CARD, BWR, "--dither none"), card(), "{name}");
    }
}

#[test]
fn a_jpeg_may_be_followed_by_other_data() {
    let mut file = encode(nominal(&card()), ImageFormat::Jpeg);
    file.extend(b"\0\0\0\x18ftypmp42 a phone's video");
    assert_eq!(convert(&file, CARD, BWR, "--dither none"), card());
}

#[test]
fn a_large_jpeg_is_reduced_to_the_same_picture() {
    for zoom in [3, 6, 13] {
        let large = InkImage::from_fn(48 * zoom, 32 * zoom, {
            let card = card();
            move |x, y| card.row(y / zoom)[x / zoom]
        });
        let file = encode(nominal(&large), ImageFormat::Jpeg);
        assert_eq!(convert(&file, CARD, BWR, "--dither none"), card(), "{zoom}");
    }
}

#[test]
fn exif_orientation_is_honoured() {
    for value in 1..=8 {
        let exif = [
            b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0",
            &[value][..],
            &[0; 6],
        ]
        .concat();
        let mut upright = DynamicImage::from(nominal(&card()));
        upright.apply_orientation(Orientation::from_exif(value).unwrap());
        let size = (upright.width() as usize, upright.height() as usize);

        fn tagged(mut encoder: impl ImageEncoder, exif: &[u8]) {
            encoder.set_exif_metadata(exif.to_vec()).unwrap();
            write(encoder, nominal(&card()));
        }
        let [mut png, mut jpeg, mut webp] = [vec![], vec![], vec![]];
        tagged(PngEncoder::new(&mut png), &exif);
        tagged(JpegEncoder::new(&mut jpeg), &exif);
        tagged(WebPEncoder::new_lossless(&mut webp), &exif);
        for file in [png, jpeg, webp] {
            let result = convert(&file, size, BWR, "--dither none");
            assert_eq!(nominal(&result), upright.to_rgb8(), "orientation {value}");
        }
    }
}

#[test]
fn transparency_shows_the_background() {
    let file = png(RgbaImage::from_pixel(8, 8, [0, 0, 0, 0].into()));
    assert_eq!(share(&convert(&file, (8, 8), BWR, ""), Ink::White), 1.0);
    assert_eq!(
        share(
            &convert(&file, (20, 8), BWR, "--background f00000"),
            Ink::Red
        ),
        1.0
    );
}

#[test]
fn half_transparent_black_is_mid_grey() {
    let file = png(image::GrayAlphaImage::from_pixel(128, 128, [0, 127].into()));
    assert_eq!(
        convert(&file, (128, 128), BW, ""),
        dither(&flat([128; 3]), BW, "")
    );
}

#[test]
fn hidden_colours_do_not_leak_when_scaling() {
    let striped = RgbaImage::from_fn(99, 99, |x, _| {
        [[255, 0, 0, 0], [255; 4]][x as usize % 2].into()
    });
    assert_eq!(
        share(&convert(&png(striped), (40, 40), BWR, ""), Ink::White),
        1.0
    );
}

#[test]
fn an_rgb_profile_is_applied() {
    // sRGB's pure green, in Adobe RGB.
    let image = RgbImage::from_pixel(64, 64, [144, 255, 60].into());
    let icc = ColorProfile::new_adobe_rgb().encode().unwrap();
    assert_eq!(
        share(
            &convert(
                &tagged_png(image.clone(), icc),
                (64, 64),
                SEVEN,
                "--tone exact"
            ),
            Ink::Green
        ),
        1.0
    );
    assert!(share(&exact(&image, SEVEN, ""), Ink::Green) < 0.8);
}

#[test]
fn a_grey_profile_is_applied() {
    let icc = ColorProfile::new_gray_with_gamma(1.0).encode().unwrap();
    let file = tagged_png(GrayImage::from_pixel(128, 128, [102].into()), icc);
    assert_near(
        share(&convert(&file, (128, 128), BWR, "--tone exact"), Ink::White),
        0.4,
        0.01,
    );
}

#[test]
fn a_damaged_profile_is_ignored() {
    let file = tagged_png(nominal(&card()), vec![7; 300]);
    assert_eq!(convert(&file, CARD, BWR, ""), card());
}

/// A BMP of 2x1 pixels with the 40-byte header, and whatever lies between that and the pixels.
fn bmp(bits: u32, compression: u32, colours: u32, table: &[u8], row: &[u8]) -> Vec<u8> {
    let start = 54 + table.len() as u32;
    let length = start + row.len() as u32;
    let fields = [
        length,
        0,
        start,
        40,
        2,
        1,
        1 | bits << 16,
        compression,
        0,
        0,
        0,
        colours,
        0,
    ];
    [
        b"BM",
        fields.map(u32::to_le_bytes).as_flattened(),
        table,
        row,
    ]
    .concat()
}

#[test]
fn a_bmp_may_list_spare_colours_or_have_an_alpha_mask() {
    let mut table = [0; 4 * 20];
    table[4..7].copy_from_slice(&[0, 0, 255]);
    let long_palette = bmp(4, 0, 20, &table, &[0x10, 0, 0, 0]);
    assert_eq!(
        convert(&long_palette, (2, 1), BWR, "").pixels(),
        [Ink::Red, Ink::Black]
    );

    let masks = [0xff, 0xff00, 0xff_0000, 0xff00_0000u32].map(u32::to_le_bytes);
    let with_alpha = bmp(
        32,
        6,
        0,
        masks.as_flattened(),
        &[255, 0, 0, 255, 0, 0, 0, 0],
    );
    assert_eq!(
        convert(&with_alpha, (2, 1), BWR, "").pixels(),
        [Ink::Red, Ink::White]
    );
}

#[test]
fn a_rare_bmp_is_unsupported_and_not_damaged() {
    for (bits, compression) in [(64, 0), (1, 3), (0, 4), (0, 5)] {
        let file = bmp(bits, compression, 0, &[], &[0; 16]);
        let message = try_convert(&file, (2, 1), BW, "").unwrap_err().to_string();
        assert!(message.contains("not supported"), "{message}");
    }
}

#[test]
fn a_photograph_is_read_whole_or_reduced() {
    let source = noise(60, 40, 3);
    let file = png(source.clone());
    let whole = read_photograph(Source::Bytes(&file), usize::MAX).unwrap();
    assert_eq!(whole.pixels, source);
    let reduced = read_photograph(Source::Bytes(&file), 30).unwrap();
    assert_eq!(reduced.pixels.dimensions(), (30, 20));
    assert_eq!(reduced.full_size, Size::new(60, 40));
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_written_bmp_holds_the_inks(
        inks in prop::sample::select(vec![BW, GREYS, SEVEN, &Ink::SIXTEEN_GREYS]),
        width in 1..40usize,
        height in 1..9usize,
        seed: u64,
    ) {
        let mut random = fastrand::Rng::with_seed(seed);
        let image = InkImage::from_fn(width, height, |_, _| inks[random.usize(..inks.len())]);
        let read = image::load_from_memory(&encode_bmp(&image, inks, Ink::nominal)).unwrap();
        prop_assert_eq!(read.to_rgb8(), nominal(&image));
    }

    #[test]
    fn a_written_png_holds_the_inks(width in 1..40usize, height in 1..9usize, inks in 1..=9usize, seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        let image = InkImage::from_fn(width, height, |_, _| Ink::ALL[9 - 1 - random.usize(..inks)]);
        let read = image::load_from_memory(&encode_png(&image, Ink::nominal)).unwrap();
        prop_assert_eq!(read.to_rgb8(), nominal(&image));
    }
}
