//! The ways in which a panel's size is written, alone or inside a name.

use super::pieces::{is_whole_number, split_while};

/// A diagonal as it was typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inches {
    value: f64,
    /// A unit of the last digit that was typed.
    step: f64,
}

/// A piece that begins with a diagonal, such as `7.50inv2` or `epd2in9b`.
#[derive(Debug, PartialEq)]
pub struct SizedPiece<'a> {
    pub inches: Inches,
    /// What follows the size and its unit.
    pub suffix: &'a str,
    /// It is written as drivers are named, where a suffix with no letter means black and white.
    pub is_driver_name: bool,
}

impl Inches {
    pub fn new(whole: &str, fraction: &str) -> Option<Self> {
        if !(1..=2).contains(&whole.len()) || fraction.len() > 2 {
            return None;
        }
        Some(Self {
            value: format!("{whole}.{fraction}0").parse().ok()?,
            step: 0.1f64.powi(fraction.len() as i32),
        })
    }

    pub fn is(self, inches: f64) -> bool {
        (inches - self.value).abs() < 0.001
    }

    /// Sellers both round a size and cut it short: 5.65 is sold as 5.7 and as 5.6.
    pub fn is_short_for(self, inches: f64) -> bool {
        let steps_above = (inches - self.value) / self.step;
        (-0.501..0.999).contains(&steps_above)
    }
}

/// `800x480`, with or without a unit after it.
pub fn pixels(piece: &str) -> Option<[usize; 2]> {
    let (width, rest) = piece.split_once('x')?;
    let (height, unit) = split_while(rest, |c| c.is_ascii_digit());
    if !is_whole_number(width) || !["", "px", "pixel", "pixels"].contains(&unit) {
        return None;
    }
    Some([width.parse().ok()?, height.parse().ok()?])
}

/// None for a whole number with no unit, which could be anything.
pub fn diagonal(piece: &str) -> Option<SizedPiece<'_>> {
    let (prefix, rest) = split_while(piece, |c| c.is_ascii_alphabetic());
    let (whole, rest) = split_while(rest, |c| c.is_ascii_digit());
    if let Some(after_in) = rest.strip_prefix("in")
        && after_in.starts_with(|c: char| c.is_ascii_digit())
    {
        let (fraction, suffix) = split_while(after_in, |c| c.is_ascii_digit());
        return Some(SizedPiece {
            inches: Inches::new(whole, fraction)?,
            suffix,
            is_driver_name: true,
        });
    }
    if !["", "epd"].contains(&prefix) {
        return None;
    }
    let (fraction, rest) = match rest.strip_prefix('.') {
        Some(decimals) => split_while(decimals, |c| c.is_ascii_digit()),
        None => ("", rest),
    };
    let suffix = match rest.strip_prefix("inch").or(rest.strip_prefix("in")) {
        Some(after_unit) => after_unit,
        // This leaves out dates such as 20.04.08, and voltages.
        None if fraction.is_empty() || rest.starts_with('.') || rest == "v" => return None,
        None => rest,
    };
    Some(SizedPiece {
        inches: Inches::new(whole, fraction)?,
        suffix,
        is_driver_name: !suffix.is_empty(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diagonal_is_found_in_every_spelling() {
        for (piece, inches, suffix) in [
            ("7.5", 7.5, ""),
            ("4inch", 4.0, ""),
            ("7.50inv2", 7.5, "v2"),
            ("7.3e", 7.3, "e"),
            ("2in13", 2.13, ""),
            ("epd1in02", 1.02, ""),
            ("epd7in5bv2", 7.5, "bv2"),
        ] {
            let found = diagonal(piece).unwrap();
            assert!(
                found.inches.is(inches) && found.suffix == suffix,
                "{found:?}"
            );
        }
    }

    #[test]
    fn other_numbers_are_no_diagonal() {
        for piece in ["800", "3.3v", "20.04.08", "v1.0", "uc8151", "inch", "123.4"] {
            assert_eq!(diagonal(piece), None, "{piece}");
        }
    }

    #[test]
    fn a_size_may_be_rounded_or_cut_short_but_no_more() {
        for (typed, fits) in [
            ("5.7", true),
            ("5.6", true),
            ("5.8", false),
            ("5.5", false),
            ("5.66", false),
        ] {
            assert_eq!(
                diagonal(typed).unwrap().inches.is_short_for(5.65),
                fits,
                "{typed}"
            );
        }
    }
}
