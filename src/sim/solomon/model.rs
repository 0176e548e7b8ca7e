//! How the members of the family differ.

use crate::profile::controller::Simulated::{self, *};
use crate::sim::logic::ClockLimits;
use crate::sim::spec::PanelSpec;

/// The facts about one member, on one piece of glass.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub chip: Simulated,
    /// Bytes in a row of RAM.
    pub columns: usize,
    pub rows: usize,
    /// The length of the table that command 32 takes, where it is known.
    pub lut_bytes: Option<usize>,
}

impl Model {
    /// None if the panel's controller is of another family.
    pub fn of(panel: &PanelSpec) -> Option<Self> {
        let [width, rows, lut_bytes] = match panel.controller {
            Il3829 => [200, 300, 30],
            Il3829Like => [0, 0, 30],
            Solomon => [0, 0, 0],
            Ssd1619a => [400, 300, 70],
            Ssd1675 => [160, 296, 70],
            Ssd1675b => [160, 296, 100],
            Ssd1677 => [960, 680, 105],
            Ssd1680 => [176, 296, 153],
            Ssd1681 => [200, 200, 153],
            Ssd1683 => [400, 300, 227],
            _ => return None,
        };
        // Glass that is larger than the RAM has a second chip, or is on a relative of this one.
        Some(Self {
            chip: panel.controller,
            columns: panel.sources().max(width).div_ceil(8),
            rows: panel.gates().max(rows),
            lut_bytes: (lut_bytes > 0).then_some(lut_bytes),
        })
    }

    /// The early parts have two frame stores that trade places at each refresh, no waveform in
    /// OTP, and no reads.
    pub fn is_early(self) -> bool {
        matches!(self.chip, Il3829 | Il3829Like)
    }

    /// Whether it takes X in pixels and 16 bits. The others count bytes.
    pub fn counts_pixels(self) -> bool {
        matches!(self.chip, Ssd1677 | Solomon)
    }

    /// Whether RAM has a byte at this address.
    pub fn holds(self, [column, row]: [usize; 2]) -> bool {
        match self.chip {
            Il3829 | Il3829Like => true,
            // Drivers that work write eight rows past the end of an SSD1677's datasheet.
            Ssd1677 | Solomon => column < self.columns,
            _ => column < self.columns && row < self.rows,
        }
    }

    /// Whether a table of this length is enough for a refresh.
    pub fn takes_lut(self, bytes: usize) -> bool {
        match self.chip {
            Il3829 | Ssd1675 => Some(bytes) == self.lut_bytes,
            // GxEPD2 sends an IL3895 no thirtieth byte.
            Il3829Like => matches!(bytes, 29 | 30),
            // Drivers for the others send tables of several lengths.
            _ => bytes > 0,
        }
    }

    /// Whether any source says that command 33 reads the table back.
    pub fn echoes_lut(self) -> bool {
        matches!(self.chip, Ssd1619a | Ssd1675 | Ssd1675b | Ssd1680 | Ssd1681)
    }

    pub fn clock_limits(self) -> ClockLimits {
        let write_hz = match self.chip {
            Il3829Like => return ClockLimits::UNKNOWN,
            Il3829 => 4e6,
            // Its headline is 20 MHz, but the data hold of 40 ns has to fit into half a period.
            Ssd1675 => 12.5e6,
            _ => f64::INFINITY,
        };
        let read_hz = 2.5e6;
        ClockLimits { write_hz, read_hz }
    }
}
