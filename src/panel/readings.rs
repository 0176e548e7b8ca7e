//! The values that steps read from a panel, for later steps to send.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

use serde::Serialize;

/// The panels' storage range. Above it lie the values that select hidden waveforms.
pub const PLAUSIBLE_C: RangeInclusive<f64> = -25.0..=70.0;

/// A panel's temperature, and how it is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Temperature {
    pub celsius: f64,
    pub source: TemperatureSource,
}

/// Where a temperature comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TemperatureSource {
    /// From the user.
    Given,
    /// From the controller's sensor.
    Read,
    /// From nowhere: the controller had to be told something.
    Assumed,
}

impl fmt::Display for Temperature {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = match self.source {
            TemperatureSource::Given => "given",
            TemperatureSource::Read => "read",
            TemperatureSource::Assumed => "assumed",
        };
        write!(out, "{} C, {source}", self.celsius)
    }
}

/// What the steps of one procedure have read so far.
#[derive(Default)]
pub(super) struct Readings {
    values: BTreeMap<String, i32>,
    pub temperature: Option<Temperature>,
}

impl Readings {
    pub fn get(&self, name: &str) -> i32 {
        self.values.get(name).copied().unwrap_or(0)
    }

    pub fn set(&mut self, name: &str, value: i32) {
        self.values.insert(name.to_owned(), value);
    }

    pub fn set_temperature(&mut self, temperature: Temperature) {
        self.set("temperature", temperature.celsius.round() as i32);
        self.temperature = Some(temperature);
    }
}
