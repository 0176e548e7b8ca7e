//! What an UltraChip's RAM becomes on the glass.

use super::model::Pixels;
use super::settings::{Scan, Settings};
use crate::ink::Ink::{self, Black, Blue, DarkGrey, Green, LightGrey, Orange, Red, White, Yellow};
use crate::profile::controller::Simulated;
use crate::sim::ram::Area;
use crate::sim::state::ChipCore;

const GREYS: [Ink; 4] = [Black, DarkGrey, LightGrey, White];
/// The last code cleans the film, and leaves it in no ink.
const SEVEN_COLOURS: [Ink; 8] = [Black, White, Green, Blue, Red, Yellow, Orange, LightGrey];

/// The settings that decide each pixel's ink, read once for a refresh.
struct Decoder {
    pixels: Pixels,
    is_mono: bool,
    is_differential: bool,
    white_is_one: bool,
    accent_is_zero: bool,
    /// Film with no third ink comes out black under that waveform.
    accent: Ink,
}

pub fn paint(model: Simulated, core: &mut ChipCore, area: &Area) {
    let settings = Settings { model, core };
    let scan = Scan::of(core, settings.resolution());
    let decoder = Decoder {
        pixels: settings.pixels(),
        is_mono: settings.is_mono(),
        is_differential: settings.is_differential(),
        white_is_one: settings.polarity() & 1 != 0,
        accent_is_zero: settings.polarity() & 2 != 0,
        accent: core.panel.accent().unwrap_or(Black),
    };
    for pixel in area.pixels() {
        if let Some(ink) = decoder.ink(core, pixel) {
            let [source, gate] = scan.lines(pixel);
            core.paint(source, gate, ink);
        }
    }
}

impl Decoder {
    /// None if the pixel is left alone.
    fn ink(&self, core: &ChipCore, [x, y]: [usize; 2]) -> Option<Ink> {
        let [first, second] = &core.ram;
        match self.pixels {
            Pixels::TwoPlanes | Pixels::MonoPlanes => {
                self.of_bits(first.bit(x, y), second.bit(x, y))
            }
            Pixels::GreyNibbles => match first.code(x, y, 4) & 7 {
                4.. => Some(self.accent),
                code => Some(self.grey(code)),
            },
            Pixels::ColourNibbles => Some(SEVEN_COLOURS[first.code(x, y, 4) & 7]),
            // Here one bit of polarity turns both planes round.
            Pixels::GreysAndRed if second.bit(x, y) != self.white_is_one => Some(self.accent),
            Pixels::GreysAndRed => Some(self.grey(first.code(x, y, 2))),
            Pixels::Unknown => None,
        }
    }

    fn of_bits(&self, first: bool, second: bool) -> Option<Ink> {
        if self.is_differential && first == second {
            return None;
        }
        if !self.is_mono && second != self.accent_is_zero {
            return Some(self.accent);
        }
        let bit = if self.is_mono { second } else { first };
        Some(if bit == self.white_is_one {
            White
        } else {
            Black
        })
    }

    fn grey(&self, code: usize) -> Ink {
        if self.white_is_one {
            GREYS[code]
        } else {
            GREYS[3 - code]
        }
    }
}
