//! Two small made-up panels, and what a correct firmware sends them. The packing here is written
//! from the datasheets, apart from `epd`'s own.

use std::fmt::Write;

use image::RgbImage;

use crate::sandbox::{BLACK, RED, WHITE, noise};

pub const WIDTH: u32 = 64;
pub const HEIGHT: u32 = 48;

pub fn mono(seed: u64) -> RgbImage {
    noise(WIDTH, HEIGHT, &[BLACK, WHITE], seed)
}

pub fn three_colours(seed: u64) -> RgbImage {
    noise(WIDTH, HEIGHT, &[BLACK, WHITE, RED], seed)
}

/// One bit a pixel in hex, with 0 for `ink` and for padding.
pub fn plane(picture: &RgbImage, ink: [u8; 3]) -> String {
    let mut hex = String::new();
    for y in 0..picture.height() {
        for left in (0..picture.width()).step_by(8) {
            let mut byte = 0_u8;
            for x in left..(left + 8).min(picture.width()) {
                byte |= u8::from(picture.get_pixel(x, y).0 != ink) << (7 - x % 8);
            }
            write!(hex, "{byte:02x}").unwrap();
        }
    }
    hex
}

pub const ULTRACHIP_INIT: &str =
    "reset\ncs0 06 171717\ncs0 04\nbusy\ncs0 00 0f\ncs0 61 400030\ncs0 50 77\n";
pub const ULTRACHIP_REST: &str = "cs0 02\nbusy\ncs0 07 a5\n";

pub fn ultrachip(picture: &RgbImage) -> String {
    let black = plane(picture, BLACK);
    let red = plane(picture, RED);
    format!("{ULTRACHIP_INIT}cs0 10 {black}\ncs0 13 {red}\ncs0 12\nbusy\n{ULTRACHIP_REST}")
}

pub const SOLOMON_INIT: &str = "reset\ncs0 12\nbusy\ncs0 01 2f0000\ncs0 11 03\ncs0 44 0007\n\
    cs0 45 00002f00\ncs0 3c 05\ncs0 18 80\ncs0 4e 00\ncs0 4f 0000\n";
pub const SOLOMON_REFRESH: &str = "cs0 22 f7\ncs0 20\nbusy\n";

pub fn solomon(picture: &RgbImage) -> String {
    let pixels = plane(picture, BLACK);
    format!("{SOLOMON_INIT}cs0 24 {pixels}\n{SOLOMON_REFRESH}cs0 10 01\n")
}

/// A trace's commands, without its resets, waits and delays.
pub fn commands(trace: &str) -> Vec<&str> {
    trace
        .lines()
        .filter(|line| line.starts_with("cs"))
        .collect()
}
