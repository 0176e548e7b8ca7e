//! The parts of a controller's file that concern what is sent to it.

use serde::Deserialize;

use crate::document::hex::Byte;
use crate::ink::Ink;
use crate::profile::lut_format::Bits;
use crate::profile::memory::Film;
use crate::profile::step::Step;
use crate::profile::template::Template;

/// Commands that do something irreversible.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Forbidden {
    pub commands: Vec<Byte>,
    /// Forbidden only with one of these bits set in the first data byte.
    pub with_bits: Option<Byte>,
    pub why: String,
}

/// What may be sent before the link is proven, besides the knocks and the poll. Each command must
/// be harmless on every controller and on a flash chip, and have at most one data byte.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProofCommands {
    pub power_on: Vec<Template>,
    pub power_off: Vec<Template>,
    /// A command that does nothing with the knock or the power-on command as its data.
    pub ignores_data: Byte,
    /// A read whose first byte is never 00 or FF after a reset.
    pub read: Option<Byte>,
}

/// A command that switches the high voltage.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Switch {
    pub command: Byte,
    /// Only if that earlier command had one of those bits set in its first data byte.
    pub staged: Option<Bits>,
    /// Without a data byte the command is ignored.
    #[serde(default)]
    pub needs_data: bool,
    pub on: bool,
}

/// How a controller is given a temperature in place of its own measurement.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToldTemperature {
    /// They send `{temperature}`.
    pub steps: Vec<Step>,
    /// The bits that load a waveform for the temperature, where a refresh does not do so itself.
    pub load: Option<Bits>,
    /// The bits that would measure the temperature again, over the given value.
    pub measure: Option<Bits>,
}

/// How the strip around the pixels gets its colour.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Border {
    pub command: Byte,
    /// The bits of its first data byte that choose the colour.
    pub mask: Byte,
    /// The other bits for a mode that never sends the command. None if the panel's OTP sets them.
    pub usual: Option<Byte>,
    /// Bits that set the controller to black and white, where the inks do not decide that.
    pub mono_when: Option<Bits>,
    pub choices: Vec<BorderChoice>,
}

/// The border's bits for each ink, on one kind of film and with one data polarity.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BorderChoice {
    pub film: Option<Film>,
    /// The bit of the same byte that holds the polarity, and whether it must be set.
    pub polarity: Option<Byte>,
    #[serde(default)]
    pub is_set: bool,
    black: Byte,
    white: Byte,
    /// The third ink of three, whichever it is.
    accent: Option<Byte>,
    red: Option<Byte>,
    yellow: Option<Byte>,
    green: Option<Byte>,
    blue: Option<Byte>,
    orange: Option<Byte>,
}

impl Forbidden {
    pub fn covers(&self, command: u8, data: &[u8]) -> bool {
        if !self.commands.contains(&Byte(command)) {
            return false;
        }
        match self.with_bits {
            Some(bits) => data.first().is_some_and(|first| bits.0 & first != 0),
            None => true,
        }
    }
}

impl BorderChoice {
    pub fn bits_for(&self, ink: Ink) -> Option<Byte> {
        match ink {
            Ink::Black => Some(self.black),
            Ink::White => Some(self.white),
            Ink::Red => self.red.or(self.accent),
            Ink::Yellow => self.yellow.or(self.accent),
            Ink::Green => self.green,
            Ink::Blue => self.blue,
            Ink::Orange => self.orange,
            _ => None,
        }
    }
}
