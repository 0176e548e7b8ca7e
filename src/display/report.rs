//! What a run of refreshes found. The field names are those of `--json`, and so are stable.

use std::time::Duration;

use serde::Serialize;

use super::policy::FullBecause;
use crate::panel::TemperatureSource;

/// The refreshes of one run. A part is None if the run did not get that far.
#[derive(Clone, Debug, Default, Serialize)]
pub struct RefreshReport {
    #[serde(flatten)]
    pub frame: Option<FrameReport>,
    #[serde(flatten)]
    pub temperature: Option<TemperatureReport>,
    pub refreshes: usize,
    #[serde(flatten)]
    pub times: Option<TimesReport>,
    /// Every refresh's time, the shortest first.
    #[serde(skip)]
    sorted_times: Vec<Duration>,
}

/// The last picture that was to be shown.
#[derive(Clone, Debug, Serialize)]
pub struct FrameReport {
    /// The mode that ran.
    pub mode: String,
    pub full_because: Option<FullBecause>,
    /// Of the planes, as in a `.bin` file.
    pub frame_sha256: String,
}

/// The last temperature that was known.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct TemperatureReport {
    pub temperature_c: f64,
    pub temperature_source: TemperatureSource,
    /// The controller was told it. Otherwise it only selected warnings.
    pub temperature_sent: bool,
}

/// How long BUSY was asserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct TimesReport {
    /// The last refresh.
    pub refresh_ms: u64,
    pub refresh_min_ms: u64,
    pub refresh_median_ms: u64,
    pub refresh_max_ms: u64,
}

impl RefreshReport {
    pub(super) fn count_refresh(&mut self, time: Duration) {
        let sorted = &mut self.sorted_times;
        sorted.insert(sorted.partition_point(|other| *other <= time), time);
        let count = sorted.len();
        let median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        self.refreshes = count;
        self.times = Some(TimesReport {
            refresh_ms: time.as_millis() as u64,
            refresh_min_ms: sorted[0].as_millis() as u64,
            refresh_median_ms: median.as_millis() as u64,
            refresh_max_ms: sorted[count - 1].as_millis() as u64,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_summed_up_whatever_their_order() {
        let mut report = RefreshReport::default();
        for ms in [900, 100, 400, 200] {
            report.count_refresh(Duration::from_millis(ms));
        }
        let expected = TimesReport {
            refresh_ms: 200,
            refresh_min_ms: 100,
            refresh_median_ms: 300,
            refresh_max_ms: 900,
        };
        assert_eq!(report.times, Some(expected));
        assert_eq!(report.refreshes, 4);
    }
}
