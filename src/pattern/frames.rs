//! From a pattern's name to its frames.

use super::code::Code;
use super::error::PatternError;
use super::names::Pattern;
use super::sheet::Sheet;
use super::target::Target;
use super::{card, gradient};
use crate::ink::{Ink, InkImage};

const DEFAULT_PITCH: usize = 8;
/// Bars across the shorter side in the ghosting sequence, unless a pitch is given.
const GHOSTING_BARS: usize = 8;

/// The frames of a pattern, in the order to show them.
pub fn draw(pattern: Pattern, sheet: &Sheet) -> Result<Vec<InkImage>, PatternError> {
    if sheet.pitch == Some(0) {
        return Err(PatternError::ZeroPitch);
    }
    let pitch = sheet.pitch.unwrap_or(DEFAULT_PITCH);
    Ok(match pattern {
        Pattern::Card => vec![card::draw(sheet)],
        Pattern::Target => vec![target(sheet)?],
        Pattern::Solid(ink) => vec![solid(ink, sheet)?],
        Pattern::Checkerboard => vec![alternate(sheet, |x, y| x / pitch + y / pitch)],
        Pattern::HorizontalStripes => vec![alternate(sheet, |_, y| y / pitch)],
        Pattern::VerticalStripes => vec![alternate(sheet, |x, _| x / pitch)],
        Pattern::Gradient => vec![gradient::draw(sheet)],
        Pattern::Ghosting => ghosting(sheet),
    })
}

fn target(sheet: &Sheet) -> Result<InkImage, PatternError> {
    let target = Target::new(sheet.width, sheet.height, sheet.palette.inks())?;
    Ok(target.draw(Code::of_label(sheet.label.unwrap_or_default())))
}

fn solid(ink: Ink, sheet: &Sheet) -> Result<InkImage, PatternError> {
    let inks = sheet.palette.inks();
    if !inks.contains(&ink) {
        let names: Vec<_> = inks.iter().map(|ink| ink.name()).collect();
        let inks = names.join(", ");
        return Err(PatternError::MissingInk { ink, inks });
    }
    Ok(InkImage::filled(sheet.width, sheet.height, ink))
}

fn ghosting(sheet: &Sheet) -> Vec<InkImage> {
    let default_bar = sheet.width.min(sheet.height).div_ceil(GHOSTING_BARS);
    let bar = sheet.pitch.unwrap_or(default_bar);
    vec![
        alternate(sheet, |_, y| y / bar),
        alternate(sheet, |x, _| x / bar),
    ]
}

/// Black in the even cells, white in the odd ones.
fn alternate(sheet: &Sheet, cell: impl Fn(usize, usize) -> usize) -> InkImage {
    InkImage::from_fn(sheet.width, sheet.height, |x, y| {
        if cell(x, y).is_multiple_of(2) {
            Ink::Black
        } else {
            Ink::White
        }
    })
}
