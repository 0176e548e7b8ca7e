//! Parsers for the values of flags. Each error says what is expected.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::display::Span;
use crate::ink::Ink;
use crate::panel::PLAUSIBLE_C;
use crate::picture::Size;
use crate::profile::MAX_SIDE;

/// A week.
const MAX_SECONDS: f64 = 604_800.0;
const CLOCKS_HZ: RangeInclusive<f64> = 1e3..=1e9;

/// A suffix, and what it multiplies a number by.
type Unit = (&'static str, f64);

const TIME_UNITS: &[Unit] = &[
    ("", 1.0),
    ("s", 1.0),
    ("ms", 0.001),
    ("m", 60.0),
    ("min", 60.0),
    ("h", 3600.0),
];
const CLOCK_UNITS: &[Unit] = &[
    ("", 1.0),
    ("hz", 1.0),
    ("k", 1e3),
    ("khz", 1e3),
    ("m", 1e6),
    ("mhz", 1e6),
];
const TEMPERATURE_UNITS: &[Unit] = &[("", 1.0), ("c", 1.0), ("°c", 1.0)];

/// A number with one of `units` after it, scaled by that unit, if it lies within `range`.
fn scaled(text: &str, units: &[Unit], range: RangeInclusive<f64>) -> Option<f64> {
    let text = text.trim().to_lowercase().replace('_', "");
    let value = units.iter().find_map(|(unit, scale)| {
        let number: f64 = text.strip_suffix(unit)?.trim().parse().ok()?;
        Some(number * scale)
    })?;
    range.contains(&value).then_some(value)
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    match scaled(text, TIME_UNITS, 0.0..=MAX_SECONDS) {
        // A duration cannot be made from -0.
        Some(seconds) => Ok(Duration::from_secs_f64(seconds.abs())),
        None => Err(format!(
            "give seconds from 0 to {MAX_SECONDS}, as in 2.5, 500ms or 3m"
        )),
    }
}

pub fn limit(text: &str) -> Result<Duration, String> {
    let time = seconds(text)?;
    if time.is_zero() {
        return Err("nothing can finish in no time; give more than 0".to_owned());
    }
    Ok(time)
}

pub fn hertz(text: &str) -> Result<u32, String> {
    let hz = scaled(text, CLOCK_UNITS, CLOCKS_HZ)
        .ok_or("give 1000 Hz or more, as in 2000000, 2M or 500kHz")?;
    Ok(hz.round() as u32)
}

pub fn temperature(text: &str) -> Result<f64, String> {
    scaled(text, TEMPERATURE_UNITS, PLAUSIBLE_C).ok_or_else(|| {
        let (lowest, highest) = PLAUSIBLE_C.into_inner();
        format!("give degrees Celsius from {lowest} to {highest}")
    })
}

pub fn span(text: &str) -> Result<Span, String> {
    let (least, most) = text
        .split_once("..")
        .ok_or("give seconds as MIN..MAX, as in 20..30; either may be left out")?;
    let span = Span {
        least: optional_seconds(least)?.unwrap_or_default(),
        most: optional_seconds(most)?,
    };
    if !span.contains(span.least) {
        return Err("give the shorter time first".to_owned());
    }
    Ok(span)
}

fn optional_seconds(text: &str) -> Result<Option<Duration>, String> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    seconds(text).map(Some)
}

pub fn size(text: &str) -> Result<(usize, usize), String> {
    let sides = text.split_once(['x', 'X', '×']);
    let size = sides.and_then(|(width, height)| side(width).zip(side(height)));
    size.ok_or_else(|| format!("give WIDTHxHEIGHT, each from 1 to {MAX_SIDE}, as in 296x128"))
}

fn side(text: &str) -> Option<usize> {
    let side = text.trim().parse().ok()?;
    (1..=MAX_SIDE).contains(&side).then_some(side)
}

/// The value of `convert --size`. `None` stands for the picture's own.
#[derive(Clone, Copy, Debug)]
pub struct WantedSize(pub Option<Size>);

pub fn wanted_size(text: &str) -> Result<WantedSize, String> {
    if text.trim().eq_ignore_ascii_case("own") {
        return Ok(WantedSize(None));
    }
    let (width, height) = size(text)?;
    Ok(WantedSize(Some(Size::new(width, height))))
}

/// The value of `--inks`.
#[derive(Clone, Debug)]
pub struct Inks(pub Vec<Ink>);

pub fn inks(text: &str) -> Result<Inks, String> {
    let text = text.trim().to_lowercase();
    let inks = named_inks(&text).or_else(|| listed_inks(&text)).ok_or(
        "give bw, bwr, bwy, bwry, bwrygb, bwrygbo, gray4, gray16, or a list such as black,white,red",
    )?;
    crate::profile::check_inks(&inks).map_err(|flaw| flaw.to_string())?;
    Ok(Inks(inks))
}

/// `gray4`, `gray16`, or `bw` and a letter for each colour.
fn named_inks(text: &str) -> Option<Vec<Ink>> {
    if text == "gray4" || text == "grey4" {
        return Some(vec![Ink::Black, Ink::DarkGrey, Ink::LightGrey, Ink::White]);
    }
    if text == "gray16" || text == "grey16" {
        return Some(Ink::SIXTEEN_GREYS.to_vec());
    }
    let mut inks = vec![Ink::Black, Ink::White];
    for letter in text.strip_prefix("bw")?.chars() {
        inks.push(match letter {
            'r' => Ink::Red,
            'y' => Ink::Yellow,
            'g' => Ink::Green,
            'b' => Ink::Blue,
            'o' => Ink::Orange,
            _ => return None,
        });
    }
    Some(inks)
}

fn listed_inks(text: &str) -> Option<Vec<Ink>> {
    text.split(',').map(|name| name.parse().ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_take_units_and_have_limits() {
        assert_eq!(seconds("1.5 min"), Ok(Duration::from_secs(90)));
        assert_eq!(seconds("250ms"), Ok(Duration::from_millis(250)));
        assert_eq!(hertz("2.5MHz"), Ok(2_500_000));
        assert_eq!(temperature("-5 °C"), Ok(-5.0));
        for text in ["-1", "nan", "inf", "1e9", ""] {
            assert!(seconds(text).is_err(), "{text}");
        }
        assert!(temperature("110").is_err());
    }
}
