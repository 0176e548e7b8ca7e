//! How the members of the family differ.

use crate::profile::controller::Simulated::{self, *};
use crate::sim::logic::ClockLimits;

/// How a controller holds its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pixels {
    /// Old and new, or black and the third ink, as the panel setting says.
    TwoPlanes,
    /// Old and new only.
    MonoPlanes,
    /// One plane of four bits: four greys, and the third ink.
    GreyNibbles,
    /// One plane of four bits, with a waveform for each code.
    ColourNibbles,
    /// Two bits of grey, and one bit of red.
    GreysAndRed,
    /// No source says.
    Unknown,
}

impl Pixels {
    pub fn of(model: Simulated) -> Self {
        match model {
            Uc8175 => Self::MonoPlanes,
            Uc8159 => Self::GreyNibbles,
            Uc8159Like => Self::ColourNibbles,
            Il0376f => Self::GreysAndRed,
            UltrachipProtocol => Self::Unknown,
            _ => Self::TwoPlanes,
        }
    }

    /// Bits a pixel in the first or the second plane. None if there is no such plane.
    pub fn bits(self, plane: usize) -> Option<usize> {
        match (self, plane) {
            (Self::GreyNibbles | Self::ColourNibbles, 0) => Some(4),
            (Self::GreyNibbles | Self::ColourNibbles | Self::Unknown, _) => None,
            (Self::GreysAndRed, 0) => Some(2),
            _ => Some(1),
        }
    }

    /// A row holds a multiple of this many pixels.
    pub fn alignment(self) -> usize {
        match self {
            Self::GreyNibbles | Self::ColourNibbles => 2,
            _ => 8,
        }
    }
}

pub fn clock_limits(model: Simulated) -> ClockLimits {
    let limits = match model {
        Uc8151 | Uc8159 => [10e6, 1.0 / 150e-9],
        Uc8179 => [10e6, 1.0 / 230e-9],
        Uc8151d | Uc8176 | Il91874 => [f64::INFINITY, 1.0 / 150e-9],
        // On these an answer's bit takes 200 or 250 ns to appear, which must fit half a period.
        Uc8175 => [f64::INFINITY, 2.5e6],
        Uc8253 => [5.8e6, 2e6],
        Uc8276 => [f64::INFINITY, 2e6],
        _ => return ClockLimits::UNKNOWN,
    };
    ClockLimits {
        write_hz: limits[0],
        read_hz: limits[1],
    }
}

pub fn answers_reads(model: Simulated) -> bool {
    !matches!(model, UltrachipProtocol | Il0376f | Jd79686)
}

pub fn has_glass_check(model: Simulated) -> bool {
    matches!(
        model,
        Uc8151d | Uc8175 | Uc8179 | Uc8253 | Uc8276 | Jd79653a
    )
}

/// Whether its LUTs have groups of seven bytes, where the others have six.
pub fn has_seven_byte_groups(model: Simulated) -> bool {
    matches!(model, Uc8253 | Uc8276 | Jd79653a)
}
