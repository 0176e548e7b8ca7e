//! Knowing the panel's temperature, and warning where it does not suit the mode.

use crate::panel::{
    PLAUSIBLE_C, PanelError, Progress, Session, Temperature, TemperatureSource, Verdict,
};
use crate::profile::{Mode, Profile};

const CHECK: &str = "temperature";

/// Reads the sensor. None, and a skipped check, where that gives nothing to go by.
pub fn read(
    session: &mut Session<'_>,
    progress: &dyn Progress,
) -> Result<Option<Temperature>, PanelError> {
    let detail = match session.read_temperature()? {
        Some(celsius) if PLAUSIBLE_C.contains(&celsius) => {
            let source = TemperatureSource::Read;
            return Ok(Some(Temperature { celsius, source }));
        }
        Some(celsius) => {
            let detail = format!("the panel reports an implausible {celsius} C");
            progress.warn(&format!("{detail}; check the read wire and the sensor"));
            detail
        }
        None => "it cannot be read from this panel with this wiring".to_owned(),
    };
    session.checks.record(CHECK, Verdict::Skipped, detail);
    Ok(None)
}

/// Only a reading confirms anything about the panel.
pub fn record(session: &mut Session<'_>, temperature: Temperature) {
    let verdict = match temperature.source {
        TemperatureSource::Read => Verdict::Passed,
        TemperatureSource::Given | TemperatureSource::Assumed => Verdict::Skipped,
    };
    session
        .checks
        .record(CHECK, verdict, temperature.to_string());
}

/// A warning, if `mode` is not meant for this temperature. It names a mode that is.
pub fn range_warning(profile: &Profile, mode: &Mode, celsius: f64) -> Option<String> {
    let range = mode.temperature_c.as_ref()?;
    if range.contains(&celsius) {
        return None;
    }
    let mut warning = format!(
        "{celsius} C is outside the temperature range of {} to {} C",
        range.start(),
        range.end()
    );
    if let Some(other) = profile.modes.iter().find(|other| suits(other, celsius)) {
        warning += &format!("; use --mode {}", other.name);
    }
    Some(warning)
}

fn suits(mode: &Mode, celsius: f64) -> bool {
    let range = mode.temperature_c.as_ref();
    range.is_some_and(|range| range.contains(&celsius))
}
