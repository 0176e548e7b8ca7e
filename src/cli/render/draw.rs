//! A picture in the terminal, two pixels to a character.

use std::env;

use crate::ink::{InkImage, Rgb};

const MAX_LINES: usize = 80;
/// Half of white's light, as an sRGB value.
const MID_LIGHT: u8 = 186;

/// Shrinks the picture by a whole factor until it fits the terminal's width.
pub fn picture(image: &InkImage, in_colour: bool) -> String {
    let across = image.width().div_ceil(columns());
    let down = image.height().div_ceil(2 * MAX_LINES);
    let factor = across.max(down);
    let true_colour =
        env::var("COLORTERM").is_ok_and(|term| term == "truecolor" || term == "24bit");
    let mut text = String::new();
    for y in (0..image.height()).step_by(2 * factor) {
        for x in (0..image.width()).step_by(factor) {
            let upper = average(image, x, y, factor);
            let has_lower = y + factor < image.height();
            let lower = has_lower.then(|| average(image, x, y + factor, factor));
            if in_colour {
                text += &coloured_cell(upper, lower, true_colour);
            } else {
                text.push(plain_cell(upper, lower));
            }
        }
        text += if in_colour { "\x1b[0m\n" } else { "\n" };
    }
    text
}

pub fn columns() -> usize {
    let size = console::Term::stdout().size_checked();
    size.map_or(80, |(_, columns)| columns.into()).max(20)
}

fn coloured_cell(upper: Rgb, lower: Option<Rgb>, true_colour: bool) -> String {
    let upper = colour_code(upper, true_colour);
    match lower {
        Some(lower) => format!("\x1b[38;{upper};48;{}m▀", colour_code(lower, true_colour)),
        None => format!("\x1b[38;{upper}m▀"),
    }
}

fn colour_code([red, green, blue]: Rgb, true_colour: bool) -> String {
    if true_colour {
        return format!("2;{red};{green};{blue}");
    }
    let index = 16 + 36 * cube_step(red) + 6 * cube_step(green) + cube_step(blue);
    format!("5;{index}")
}

fn plain_cell(upper: Rgb, lower: Option<Rgb>) -> char {
    let [red, _, blue] = upper;
    // With no colours to use, a shade stands for any coloured ink.
    if red.abs_diff(blue) > 160 {
        return '▒';
    }
    match (is_light(upper), lower.is_some_and(is_light)) {
        (true, true) => '█',
        (true, false) => '▀',
        (false, true) => '▄',
        (false, false) => ' ',
    }
}

fn is_light([_, green, _]: Rgb) -> bool {
    green >= MID_LIGHT
}

/// Dots mix as light does, so squares are averaged rather than sRGB values.
fn average(image: &InkImage, left: usize, top: usize, side: usize) -> Rgb {
    let mut sums = [0.0; 3];
    let mut count = 0.0;
    for y in top..(top + side).min(image.height()) {
        for ink in image.row(y).iter().skip(left).take(side) {
            for (sum, value) in sums.iter_mut().zip(ink.nominal()) {
                *sum += f64::from(value).powi(2);
            }
            count += 1.0;
        }
    }
    sums.map(|sum| (sum / count).sqrt().round() as u8)
}

/// The nearest of the six levels in xterm's colour cube: 0, then 95 to 255 in steps of 40.
fn cube_step(value: u8) -> u8 {
    match value {
        0..48 => 0,
        48..115 => 1,
        _ => (value - 35) / 40,
    }
}
