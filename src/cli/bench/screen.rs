//! Showing pictures on a connected panel: timing, warning and reporting.

use std::time::{Duration, Instant};

use super::Panel;
use super::ledger::Shown;
use super::plan::Plan;
use crate::cli::failure::Failure;
use crate::cli::outcome::{BenchReport, sha256};
use crate::cli::{draw, signals};
use crate::ink::InkImage;
use crate::panel::{Progress, Refresh, TemperatureSource, Verdict, Verify};
use crate::profile::Mode;
use crate::sim::check;

/// A connected panel that takes one picture after another.
pub struct Screen<'a, 'p> {
    plan: &'a Plan<'a>,
    panel: &'a mut Panel<'p>,
    report: &'a mut BenchReport,
    times: Vec<Duration>,
    /// By the adapter's clock and by the real one. On the simulator either may run ahead.
    last_ended: Option<(Duration, Instant)>,
    has_warned_of_temperature: bool,
}

impl<'a, 'p> Screen<'a, 'p> {
    pub(super) fn new(
        plan: &'a Plan<'a>,
        panel: &'a mut Panel<'p>,
        report: &'a mut BenchReport,
    ) -> Self {
        Self {
            plan,
            panel,
            report,
            times: Vec::new(),
            last_ended: None,
            has_warned_of_temperature: false,
        }
    }

    pub fn show(&mut self, image: &InkImage) -> Result<(), Failure> {
        let (plan, profile) = (self.plan, &self.plan.profile);
        signals::heed(plan.bench.stop)?;
        self.check_interval();
        let likely_ms = |mode: &Mode| {
            mode.refresh_ms
                .map_or(mode.timeout_ms, |typical| typical * 2)
        };
        let longest = likely_ms(&plan.mode).max(likely_ms(profile.full_mode()));
        let shown = self.panel.ledger.begin(
            profile.controller.busy,
            Duration::from_millis(longest.into()),
        );
        let (mode, why_full) = plan.choose(&shown);
        why_full.iter().for_each(|why| {
            plan.bench
                .ui
                .note(&format!("refreshing fully, because {why}"))
        });
        let shown = shown.ok().filter(|_| mode.partial.is_some());
        let in_ram = shown.as_ref().is_some_and(|shown| shown.in_ram);
        if in_ram && mode.keeps_ram && !self.panel.ledger.was_left_asleep() {
            self.panel.session.resume_standby();
        }
        self.describe_frame(mode, image)?;
        self.report.fields.set("mode", &mode.name);
        self.report.fields.set("full_because", why_full);
        self.take_temperature(mode)?;

        let planes_only = self
            .panel
            .simulator
            .as_ref()
            .is_some_and(|simulator| simulator.expect(profile, mode));
        let told = plan
            .args
            .temperature
            .and_then(|_| mode.told_temperature(&profile.controller));
        let result = self.panel.session.refresh(&Refresh {
            profile,
            mode: told.as_ref().unwrap_or(mode),
            image,
            previous: shown.as_ref().map(|shown| &shown.picture),
            whole: mode.keeps_ram && !in_ram,
            temperature_c: plan.args.temperature,
            verify: plan.verify(),
        });
        let looked = self.look_at_simulator(result.is_ok().then_some(image), planes_only);
        let refreshed = result?;
        let partials = shown.map_or(0, |shown| shown.partials + 1);
        self.panel.ledger.finish(Shown {
            picture: image.clone(),
            partials,
            in_ram: mode.keeps_ram,
        });
        self.last_ended = Some((self.panel.session.now(), Instant::now()));
        if let Some(temperature) = refreshed.temperature {
            let source = match temperature.source {
                TemperatureSource::Given => "given",
                TemperatureSource::Read => "read",
                TemperatureSource::Assumed => "assumed",
            };
            self.note_temperature(mode, temperature.celsius, source);
        }
        self.doubt_short_refresh(mode, refreshed.time);
        self.record_time(mode, refreshed.time).and(looked)
    }

    /// Takes virtual time on the simulator.
    pub fn pause(&mut self, time: Duration) -> Result<(), Failure> {
        Ok(self.panel.session.pause(time)?)
    }

    fn doubt_short_refresh(&self, mode: &Mode, time: Duration) {
        let (quickest, kind) = if mode.redraws_colour() {
            (Duration::from_secs(8), "any known one in colour")
        } else {
            (Duration::from_millis(300), "any real one")
        };
        if time < mode.typical_time().unwrap_or(quickest) / 3 {
            let typical = mode.typical_time().map_or(kind.to_owned(), |typical| {
                format!("the typical {} s", typical.as_secs_f64())
            });
            self.plan.bench.ui.warn(&format!(
                "the refresh was far shorter than {typical}, so the glass may not have changed; check the model and the supply"
            ));
        }
    }

    fn check_interval(&mut self) {
        let now = self.panel.session.now();
        let since = self
            .last_ended
            .map(|(then, real)| (now - then).max(real.elapsed()))
            .or(self.panel.ledger.since_last_refresh());
        if since.is_some_and(|since| since < self.plan.min_interval()) {
            let least = self.plan.min_interval().as_secs_f64();
            self.plan.bench.ui.warn(&format!("refreshes are closer together than this panel's minimum interval of {least} s, which wears it"));
        }
    }

    fn describe_frame(&mut self, mode: &Mode, image: &InkImage) -> Result<(), Failure> {
        let (plan, profile) = (self.plan, &self.plan.profile);
        let planes = profile.pack(mode, image);

        self.report.fields.set(
            "frame_sha256",
            sha256(planes.iter().map(|plane| &plane.bytes)),
        );
        if plan.args.preview.is_some() && self.panel.simulator.is_none() {
            plan.save_preview(&profile.unpack(mode, &planes))?;
        }
        Ok(())
    }

    fn take_temperature(&mut self, mode: &Mode) -> Result<(), Failure> {
        if let Some(degrees) = self.plan.args.temperature {
            self.note_temperature(mode, degrees, "given");
        } else if self.plan.verify() != Verify::Off {
            match self.panel.session.read_temperature()? {
                Some(degrees) => self.note_temperature(mode, degrees, "read"),
                None => self.panel.session.checks.record(
                    "temperature",
                    Verdict::Skipped,
                    "it cannot be read from this panel with this wiring",
                ),
            }
        }
        Ok(())
    }

    fn note_temperature(&mut self, mode: &Mode, degrees: f64, source: &str) {
        self.report.fields.set("temperature_c", degrees);
        self.report.fields.set("temperature_source", source);
        let verdict = if source == "read" {
            Verdict::Passed
        } else {
            Verdict::Skipped
        };
        self.panel
            .session
            .checks
            .record("temperature", verdict, format!("{degrees} C, {source}"));
        let Some(range) = mode
            .temperature_c
            .as_ref()
            .filter(|range| !range.contains(&degrees))
        else {
            return;
        };
        if !std::mem::replace(&mut self.has_warned_of_temperature, true) {
            let suits = |other: &&Mode| {
                other
                    .temperature_c
                    .as_ref()
                    .is_some_and(|range| range.contains(&degrees))
            };
            let advice = self
                .plan
                .profile
                .modes
                .iter()
                .find(suits)
                .map(|other| format!("; use --mode {}", other.name));
            let (low, high) = (range.start(), range.end());
            self.plan.bench.ui.warn(&format!(
                "{degrees} C is outside the temperature range of {low} to {high} C{}",
                advice.unwrap_or_default()
            ));
        }
    }

    fn look_at_simulator(
        &mut self,
        wanted: Option<&InkImage>,
        planes_only: bool,
    ) -> Result<(), Failure> {
        let Some(simulator) = &self.panel.simulator else {
            return Ok(());
        };
        let (glass, ui) = (simulator.cable().glass(), &self.plan.bench.ui);
        self.report.fields.set("planes_only", planes_only);
        if planes_only && self.times.is_empty() {
            ui.note("the simulator checks this mode's protocol, but only decodes its picture from the planes that the profile declares");
        }
        if let Some(wanted) = wanted {
            check::describe_difference(wanted, &glass).inspect(|difference| ui.warn(difference));
            if ui.ui.may_draw() && ui.prefix.is_empty() {
                self.report.text = draw::picture(ui.ui, &glass);
            }
        }
        self.plan.save_preview(&glass)
    }

    fn record_time(&mut self, mode: &Mode, time: Duration) -> Result<(), Failure> {
        let (bench, seconds) = (self.plan.bench, time.as_secs_f64());
        self.times.push(time);
        self.report
            .fields
            .set("refresh_ms", time.as_millis() as u64);
        if self.plan.announces && !bench.ui.ui.json {
            let drawing = std::mem::take(&mut self.report.text);
            let line = format!(
                "{drawing}{}refresh {}: {} in {seconds:.2} s\n",
                bench.ui.prefix,
                self.times.len(),
                mode.name
            );
            if bench.ui.ui.print(line.as_bytes()).is_err() {
                bench.stop.request(signals::SIGPIPE);
            }
        }
        let Some(expected) = self.plan.args.expect_refresh else {
            return Ok(());
        };
        let detail = format!("the refresh took {seconds:.2} s, where {expected} is expected");
        let verdict = if expected.contains(time) {
            Verdict::Passed
        } else {
            Verdict::Failed
        };
        self.panel
            .session
            .checks
            .record("refresh-time", verdict, &detail);
        match verdict {
            Verdict::Failed => Err(Failure::mismatch(
                detail,
                "check the model, the temperature and the supply",
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn sum_up(&mut self) {
        let count = self.times.len();
        self.report.fields.set("refreshes", count);
        self.times.sort_unstable();
        let (Some(min), Some(max)) = (self.times.first(), self.times.last()) else {
            return;
        };
        let median = (self.times[(count - 1) / 2] + self.times[count / 2]) / 2;
        for (name, time) in [
            ("refresh_min_ms", min),
            ("refresh_median_ms", &median),
            ("refresh_max_ms", max),
        ] {
            self.report.fields.set(name, time.as_millis() as u64);
        }
        let field = |name: &str| {
            self.report
                .fields
                .0
                .get(name)
                .and_then(|value| value.as_str())
                .unwrap_or("")
                .to_owned()
        };
        let [min, median, max] = [min, &median, max].map(Duration::as_secs_f64);
        let times = match count {
            1 => format!("{} refresh in {min:.2} s", field("mode")),
            _ => format!("{count} refreshes: min {min:.2} s, median {median:.2} s, max {max:.2} s"),
        };
        self.report.text += &format!(
            "{} on {}: {times}\n",
            self.plan.profile.name,
            field("adapter")
        );
    }
}
