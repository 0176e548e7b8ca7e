//! A picture in the terminal, two pixels to a character.

use std::fmt::Write;

use super::ui::Ui;
use crate::ink::{InkImage, Rgb};

const MAX_LINES: usize = 80;

/// Shrinks the picture by a whole factor until it fits the terminal's width.
pub fn picture(ui: &Ui, image: &InkImage) -> String {
    let factor = image
        .width()
        .div_ceil(columns())
        .max(image.height().div_ceil(2 * MAX_LINES));
    let has_true_colour =
        std::env::var("COLORTERM").is_ok_and(|term| term == "truecolor" || term == "24bit");
    let code = |[r, g, b]: Rgb| match has_true_colour {
        true => format!("2;{r};{g};{b}"),
        false => format!(
            "5;{}",
            16 + 36 * cube_step(r) + 6 * cube_step(g) + cube_step(b)
        ),
    };
    let in_colour = ui.may_colour();
    let mut text = String::new();
    for y in (0..image.height()).step_by(2 * factor) {
        for x in (0..image.width()).step_by(factor) {
            let [upper, lower] =
                [y, y + factor].map(|y| (y < image.height()).then(|| average(image, x, y, factor)));
            let is_light = |colour: Option<Rgb>| colour.is_some_and(|[_, green, _]| green >= 186);
            let _ = match (upper, lower) {
                (Some(upper), Some(lower)) if in_colour => {
                    write!(text, "\x1b[38;{};48;{}m▀", code(upper), code(lower))
                }
                (Some(upper), None) if in_colour => write!(text, "\x1b[38;{}m▀", code(upper)),
                // With no colours to use, a shade stands for any coloured ink.
                (Some([red, _, blue]), _) if red.abs_diff(blue) > 160 => write!(text, "▒"),
                _ => write!(
                    text,
                    "{}",
                    [[' ', '▄'], ['▀', '█']][usize::from(is_light(upper))]
                        [usize::from(is_light(lower))]
                ),
            };
        }
        text += if in_colour { "\x1b[0m\n" } else { "\n" };
    }
    text
}

pub fn columns() -> usize {
    console::Term::stdout()
        .size_checked()
        .map_or(80, |(_, columns)| columns.into())
        .max(20)
}

/// Dots mix as light does, so squares are averaged rather than sRGB values.
fn average(image: &InkImage, left: usize, top: usize, side: usize) -> Rgb {
    let rows = top..(top + side).min(image.height());
    let colours = rows
        .flat_map(|y| image.row(y).iter().skip(left).take(side))
        .map(|ink| ink.nominal());
    let count = colours.clone().count() as f64;
    [0, 1, 2].map(|channel| {
        (colours
            .clone()
            .map(|rgb| f64::from(rgb[channel]).powi(2))
            .sum::<f64>()
            / count)
            .sqrt()
            .round() as u8
    })
}

/// The nearest of the six levels in xterm's colour cube: 0, then 95 to 255 in steps of 40.
fn cube_step(value: u8) -> u8 {
    match value {
        0..48 => 0,
        48..115 => 1,
        _ => (value - 35) / 40,
    }
}
