//! Whatever is wrong with a file, the answer is an error that says so.

use std::path::Path;

use epd::ink::InkImage;
use epd::picture::{self, Options, Palette, PictureError, Source};
use image::ImageFormat;

use crate::fixtures::*;
use crate::formats::card_files;

fn refusal(file: &[u8]) -> PictureError {
    try_convert(file, (48, 32), BWR, "").unwrap_err()
}

fn open(path: &Path) -> Result<InkImage, PictureError> {
    let converted = picture::convert(
        Source::File(path),
        None,
        &Palette::new(BWR),
        &Options::default(),
    )?;
    Ok(converted.image)
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    for (name, file) in card_files() {
        let ends = (0..file.len())
            .step_by(file.len() / 60 + 1)
            .chain(file.len() - 12..file.len());
        for end in ends {
            let result = try_convert(&file[..end], (48, 32), BWR, "");
            assert!(result.is_err(), "{name} cut at {end} of {}", file.len());
        }
    }
}

#[test]
fn a_jpeg_that_is_closed_early_is_refused() {
    let file = encode(noise(64, 64, 1), ImageFormat::Jpeg);
    let closed = [&file[..file.len() / 2], b"\xff\xd9"].concat();
    assert!(refusal(&closed).to_string().contains("truncated"));
}

#[test]
fn damage_gives_an_error_or_a_whole_frame() {
    let mut random = fastrand::Rng::with_seed(1);
    for (name, file) in card_files() {
        for _ in 0..40 {
            let mut file = file.clone();
            let at = random.usize(..file.len());
            file[at] ^= 1 << random.u8(..8);
            match try_convert(&file, (20, 10), BWR, "") {
                Ok(image) => assert_eq!(image.pixels().len(), 200, "{name}"),
                Err(error) => assert!(error.hint().is_some(), "{name}: {error}"),
            }
        }
    }
}

#[test]
fn other_content_is_named() {
    for (file, words) in [
        (&b""[..], "is empty"),
        (b"hello", "is not a PNG, JPEG"),
        (b"<!DOCTYPE html><title>404</title>", "web page"),
        (b"\0\0\x01\0\x01\0", "ICO icon, which is not supported"),
        (b"\xff\x0a\xfa", "JPEG XL, which is not supported"),
        (b"\0\0\0\x0cJXL \r\n\x87\n", "JPEG XL"),
        (b"%PDF-1.7", "PDF"),
        (b"\0\0\0\x18ftypheic", "HEIC"),
        (b"P5 0 0 255\n", "0x0"),
    ] {
        let message = refusal(file).to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn too_many_pixels_are_refused_from_the_header() {
    let mut png = Vec::new();
    drop(png::Encoder::new(&mut png, 60_000, 60_000).write_header());
    let mut jpeg = encode(nominal(&card()), ImageFormat::Jpeg);
    let frame = jpeg
        .windows(2)
        .position(|marker| marker == b"\xff\xc0")
        .unwrap();
    jpeg[frame + 5..][..4].copy_from_slice(&[60_000u16.to_be_bytes(); 2].concat());
    let mut bmp = encode(nominal(&card()), ImageFormat::Bmp);
    bmp[18..26].copy_from_slice(&[60_000u32.to_le_bytes(); 2].concat());
    let mut gif = encode(nominal(&card()), ImageFormat::Gif);
    gif[6..10].copy_from_slice(&[60_000u16.to_le_bytes(); 2].concat());

    for file in [png, jpeg, bmp, gif, b"P6 60000 60000 255\n".to_vec()] {
        let message = refusal(&file).to_string();
        assert!(
            message.contains("60000x60000 pixels; the limit"),
            "{message}"
        );
    }
    assert!(matches!(
        refusal(b"P4 2000000 1\n"),
        PictureError::TooManyPixels { .. }
    ));
}

#[test]
fn paths_that_are_no_picture_files() {
    let folder = tempfile::tempdir().unwrap();
    assert!(matches!(
        open(folder.path()),
        Err(PictureError::NotAFile(_))
    ));
    assert!(matches!(
        open(&folder.path().join("absent")),
        Err(PictureError::Unreadable(_))
    ));
    #[cfg(unix)]
    assert!(matches!(
        open("/dev/zero".as_ref()),
        Err(PictureError::NotAPicture)
    ));
}

#[cfg(unix)]
#[test]
fn a_pipe_is_read_if_it_has_a_writer() {
    let folder = tempfile::tempdir().unwrap();
    let [fed, idle] = ["fed", "idle"].map(|name| folder.path().join(name));
    let made = std::process::Command::new("mkfifo")
        .args([&fed, &idle])
        .status();
    assert!(made.unwrap().success());
    std::thread::scope(|scope| {
        scope.spawn(|| std::fs::write(&fed, png(nominal(&card()))).unwrap());
        assert_eq!(open(&fed).unwrap(), card());
    });
    assert!(matches!(open(&idle), Err(PictureError::IdlePipe)));
}
