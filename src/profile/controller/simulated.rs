//! The names by which a controller's file picks its model in the simulator.

use serde::Deserialize;

/// The chips that the simulator has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Simulated {
    /// Only power, refresh, BUSY and sleep.
    UltrachipProtocol,
    Uc8151,
    /// A UC8151 of any size, whose OTP has no map.
    Uc8151Like,
    Uc8151d,
    Uc8159,
    /// A UC8159 with seven colours.
    Uc8159Like,
    Uc8175,
    Uc8176,
    Uc8179,
    Uc8253,
    Uc8276,
    Il0376f,
    Il91874,
    Jd79653a,
    Jd79686,

    /// A controller of four, six or seven colours that has no name.
    Colour,
    Jd79661,
    Jd79665,
    Jd79667,
    Jd79676,
    Spd1657a,

    Il3829,
    /// The IL3829's commands, at any size.
    Il3829Like,
    /// What the SSD1675 and its successors share, at any size.
    Solomon,
    Ssd1619a,
    Ssd1675,
    Ssd1675b,
    Ssd1677,
    Ssd1680,
    Ssd1681,
    Ssd1683,
}
