//! Parsers for the values of flags. Each error says what is expected.

use std::fmt;
use std::time::Duration;

use crate::ink::Ink;
use crate::panel::PLAUSIBLE_C;
use crate::profile::MAX_SIDE;

/// A week.
const MAX_SECONDS: f64 = 604_800.0;
const CLOCKS_HZ: std::ops::RangeInclusive<f64> = 1e3..=1e9;

/// A number with one of `units` after it, scaled by that unit.
fn scaled(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.trim().to_lowercase().replace('_', "");
    units.iter().find_map(|(unit, scale)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * scale)
    })
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = scaled(
        text,
        &[
            ("", 1.0),
            ("s", 1.0),
            ("ms", 0.001),
            ("m", 60.0),
            ("min", 60.0),
            ("h", 3600.0),
        ],
    );
    let seconds = seconds.filter(|seconds| (0.0..=MAX_SECONDS).contains(seconds));
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.abs()))
        .ok_or(format!(
            "give seconds from 0 to {MAX_SECONDS}, as in 2.5, 500ms or 3m"
        ))
}

pub fn limit(text: &str) -> Result<Duration, String> {
    let time = seconds(text)?;
    if time.is_zero() {
        Err("nothing can finish in no time; give more than 0".to_owned())
    } else {
        Ok(time)
    }
}

pub fn hertz(text: &str) -> Result<u32, String> {
    let hz = scaled(
        text,
        &[
            ("", 1.0),
            ("hz", 1.0),
            ("k", 1e3),
            ("khz", 1e3),
            ("m", 1e6),
            ("mhz", 1e6),
        ],
    );
    hz.filter(|hz| CLOCKS_HZ.contains(hz))
        .map(|hz| hz.round() as u32)
        .ok_or("give 1000 Hz or more, as in 2000000, 2M or 500kHz".to_owned())
}

pub fn temperature(text: &str) -> Result<f64, String> {
    let degrees = scaled(text, &[("", 1.0), ("c", 1.0), ("°c", 1.0)])
        .filter(|degrees| PLAUSIBLE_C.contains(degrees));
    degrees.ok_or(format!(
        "give degrees Celsius from {} to {}",
        PLAUSIBLE_C.start(),
        PLAUSIBLE_C.end()
    ))
}

/// A range of times, either end of which may be open.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    least: Duration,
    most: Option<Duration>,
}

impl Span {
    pub fn contains(self, time: Duration) -> bool {
        time >= self.least && self.most.is_none_or(|most| time <= most)
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most {
            Some(most) => write!(
                out,
                "{} to {} s",
                self.least.as_secs_f64(),
                most.as_secs_f64()
            ),
            None => write!(out, "at least {} s", self.least.as_secs_f64()),
        }
    }
}

pub fn span(text: &str) -> Result<Span, String> {
    let (least, most) = text
        .split_once("..")
        .ok_or("give seconds as MIN..MAX, as in 20..30; either may be left out")?;
    let end = |text: &str| (!text.trim().is_empty()).then(|| seconds(text)).transpose();
    let span = Span {
        least: end(least)?.unwrap_or_default(),
        most: end(most)?,
    };
    if span.contains(span.least) {
        Ok(span)
    } else {
        Err("give the shorter time first".to_owned())
    }
}

pub fn size(text: &str) -> Result<(usize, usize), String> {
    let side = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|side| (1..=MAX_SIDE).contains(side))
    };
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| side(width).zip(side(height)));
    sides.ok_or(format!(
        "give WIDTHxHEIGHT, each from 1 to {MAX_SIDE}, as in 296x128"
    ))
}

#[derive(Clone, Debug)]
pub struct Inks(pub Vec<Ink>);

pub fn inks(text: &str) -> Result<Inks, String> {
    let text = text.trim().to_lowercase();
    let by_letter = |letter: char| match letter {
        'r' => Some(Ink::Red),
        'y' => Some(Ink::Yellow),
        'g' => Some(Ink::Green),
        'b' => Some(Ink::Blue),
        'o' => Some(Ink::Orange),
        _ => None,
    };
    let lettered = text
        .strip_prefix("bw")
        .and_then(|rest| rest.chars().map(by_letter).collect::<Option<Vec<Ink>>>());
    let inks = match (text.as_str(), lettered) {
        ("gray4" | "grey4", _) => vec![Ink::Black, Ink::DarkGrey, Ink::LightGrey, Ink::White],
        (_, Some(colours)) => [&[Ink::Black, Ink::White], &colours[..]].concat(),
        (list, None) => list
            .split(',')
            .map(str::parse)
            .collect::<Result<_, String>>()
            .map_err(|_| {
                "give bw, bwr, bwy, bwry, bwrygb, bwrygbo, gray4, or a list such as black,white,red"
                    .to_owned()
            })?,
    };
    crate::profile::check_inks(&inks)
        .map(Inks)
        .map_err(|flaw| flaw.to_string())
}
