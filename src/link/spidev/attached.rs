//! Which board sits on a header.

use super::computers::Header;
use super::eeprom;
use super::hats::{self, Hat};
use super::kernel::Kernel;
use super::selector::Selector;
use crate::link::Setup;
use crate::link::pins::Signal;

/// A board that has said what it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attached {
    /// For people: "Pimoroni Inky, 800x480, variant 20".
    pub description: String,
    /// The name of its panel. None if the board is newer than `epd`.
    pub model: Option<&'static str>,
    pub hat: &'static Hat,
}

/// None if there is no EEPROM, or no way to read it: I2C is often switched off.
pub fn ask(kernel: &mut impl Kernel, header: &Header) -> Option<Attached> {
    let record = eeprom::read(kernel, &header.i2c_bus).ok()??;
    let hat = hats::with_variant(record.variant)?;
    Some(Attached {
        description: format!(
            "{}, {}x{}, variant {}",
            hat.title, record.width, record.height, record.variant
        ),
        model: hat.model_of(record.variant),
        hat,
    })
}

/// The board whose pins are the defaults.
pub fn choose_hat(
    kernel: &mut impl Kernel,
    header: &Header,
    selector: &Selector,
    setup: &Setup,
) -> Option<&'static Hat> {
    if selector.board.is_some() {
        return selector.board;
    }
    // Guessing is not harmless: the usual HAT's RST is an Inky's BUSY, which the panel drives.
    if setup.pins.name(Signal::Rst).is_none()
        && let Some(attached) = ask(kernel, header)
    {
        return Some(attached.hat);
    }
    hats::named(&header.usual_hat)
}
