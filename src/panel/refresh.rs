//! Running a mode's steps to put a picture on the glass.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::time::Duration;

use super::session::Session;
use super::verify::{Verify, Written};
use super::{PanelError, Verdict};
use crate::bus::Chips;
use crate::frame::{Layout, RowOrder, Window};
use crate::ink::InkImage;
use crate::profile::step::{Content, PlaneUse, Send, Step, WaitKind};
use crate::profile::{Mode, Profile};

/// The panels' storage range. Above it lie the values that select hidden waveforms.
pub const PLAUSIBLE_C: RangeInclusive<f64> = -25.0..=70.0;
/// What Waveshare's drivers send when they read nothing.
const ASSUMED_C: f64 = 25.0;
/// A refresh is suspect if it takes less than this share of its typical time.
const SUSPECT_SHARE: u32 = 3;
/// No refresh is quicker than about 0.3 s.
const QUICKEST_REFRESH: Duration = Duration::from_millis(300);
/// The least that a colour panel's datasheet claims.
const QUICKEST_COLOUR_REFRESH: Duration = Duration::from_secs(8);

pub struct Refresh<'a> {
    pub profile: &'a Profile,
    pub mode: &'a Mode,
    pub image: &'a InkImage,
    /// What the glass shows now. A partial mode needs it.
    pub previous: Option<&'a InkImage>,
    /// Windows cover the whole panel, as the controller's RAM cannot be relied on.
    pub whole: bool,
    pub temperature_c: Option<f64>,
    pub verify: Verify,
}

#[derive(Clone, Debug, Default)]
pub struct Refreshed {
    /// For how long BUSY was asserted.
    pub time: Duration,
    /// The temperature that the controller was told, and where it came from.
    pub temperature: Option<(f64, &'static str)>,
}

/// The values that steps have read, for later steps to send.
#[derive(Default)]
pub(super) struct Readings {
    values: BTreeMap<String, i32>,
    temperature: Option<(f64, &'static str)>,
}

impl Session<'_> {
    /// Refreshes the panel, and leaves it at rest if that succeeds.
    pub fn refresh(&mut self, job: &Refresh<'_>) -> Result<Refreshed, PanelError> {
        let mode = job.mode;
        self.refresh_limit = Duration::from_millis(mode.timeout_ms.into());
        self.expected_refresh = mode.refresh_ms.map(|ms| Duration::from_millis(ms.into()));
        self.may_be_powered = true;
        let windows = [job.window(Chips::First), job.window(Chips::Second)];
        let last_plane = mode
            .before_refresh()
            .iter()
            .rposition(|step| step.plane().is_some());
        let (mut readings, mut written, mut time) =
            (Readings::default(), Written::default(), Duration::ZERO);
        for (index, step) in mode.steps.iter().enumerate() {
            match step {
                Step::Send(send) => {
                    let window = windows[usize::from(send.chips == Some(Chips::Second))].as_ref();
                    let data = job.data(send, window, &readings);
                    self.send(send.chips, send.bytes.command, &data)?;
                    written.note(send, data);
                }
                Step::Wait(wait) if wait.kind == WaitKind::Refresh => {
                    time += self.wait(*wait)?.unwrap_or_default()
                }
                other => self.run_reading(other, job.temperature_c, &mut readings)?,
            }
            if Some(index) == last_plane {
                self.verify(job.verify, &written)?;
            }
        }
        self.judge_refresh(mode, time);
        let controller = self.controller();
        let rest = mode
            .rest
            .as_ref()
            .or(job.profile.rest.as_ref())
            .unwrap_or(&controller.power_off);
        self.end_with(rest, mode.keeps_ram)?;
        Ok(Refreshed {
            time,
            temperature: readings.temperature,
        })
    }

    /// Runs a step that may read a value or send one, but no plane.
    pub(super) fn run_reading(
        &mut self,
        step: &Step,
        given_c: Option<f64>,
        readings: &mut Readings,
    ) -> Result<(), PanelError> {
        match step {
            Step::ReadTemperature => {
                let (degrees, source) = self.choose_temperature(given_c)?;
                readings
                    .values
                    .insert("temperature".to_owned(), degrees.round() as i32);
                readings.temperature = Some((degrees, source));
            }
            Step::Read {
                command,
                name,
                chip,
            } => {
                self.require_read_wire(*chip)?;
                let answer = self.read(*chip, *command, 1, &[])?;
                readings.values.insert(name.clone(), answer[0].into());
            }
            Step::Send(send) => self.send(
                send.chips,
                send.bytes.command,
                &send.bytes.data(&|name| readings.get(name)),
            )?,
            other => self.run_fixed(other)?,
        }
        Ok(())
    }

    fn choose_temperature(
        &mut self,
        given_c: Option<f64>,
    ) -> Result<(f64, &'static str), PanelError> {
        if let Some(degrees) = given_c {
            return Ok((degrees, "given"));
        }
        let why = match self.read_temperature()? {
            Some(degrees) if PLAUSIBLE_C.contains(&degrees) => return Ok((degrees, "read")),
            Some(degrees) => format!("the panel reports an implausible {degrees} C"),
            None => "the temperature cannot be read with this wiring".to_owned(),
        };
        self.progress.warn(&format!(
            "{why}, so {ASSUMED_C} C is assumed; give the real one with --temperature"
        ));
        Ok((ASSUMED_C, "assumed"))
    }

    fn judge_refresh(&mut self, mode: &Mode, time: Duration) {
        if !self.checks.iter().any(|check| check.name == "power-on") {
            self.checks.record(
                "power-on",
                Verdict::Skipped,
                "this sequence has no power-on that BUSY confirms by itself",
            );
        }
        let detail = format!(
            "BUSY asserted, and released after {:.2} s",
            time.as_secs_f64()
        );
        self.checks.record("refresh", Verdict::Passed, detail);
        let (quickest, kind) = match mode.redraws_colour() {
            true => (QUICKEST_COLOUR_REFRESH, "any known one in colour"),
            false => (QUICKEST_REFRESH, "any real one"),
        };
        if time < self.expected_refresh.unwrap_or(quickest) / SUSPECT_SHARE {
            let typical = self.expected_refresh.map_or(kind.to_owned(), |typical| {
                format!("the typical {} s", typical.as_secs_f64())
            });
            self.progress.warn(&format!(
                "the refresh was far shorter than {typical}, so the glass may not have changed; check the model and the supply"
            ));
        }
    }
}

impl Readings {
    fn get(&self, name: &str) -> i32 {
        self.values.get(name).copied().unwrap_or(0)
    }
}

impl Refresh<'_> {
    /// The window on one chip, and the layout that it is measured in.
    fn window(&self, chip: Chips) -> Option<(Window, &Layout)> {
        let for_chip = |send: &&Send| send.chips.is_none_or(|chips| chips.includes(chip));
        let planes = || {
            self.mode
                .steps
                .iter()
                .filter_map(Step::as_send)
                .filter(for_chip)
                .filter_map(|send| send.plane.as_ref())
        };
        let plane = planes()
            .find(|plane| plane.window)
            .or_else(|| planes().next())?;
        let layout = &self.profile.planes[&plane.name];
        let window = match self.previous {
            Some(previous) if plane.window && !self.whole => {
                Window::around_changes(layout, previous, self.image)
            }
            _ => Window::whole(layout, self.image.height()),
        };
        Some((window, layout))
    }

    fn data(
        &self,
        send: &Send,
        window: Option<&(Window, &Layout)>,
        readings: &Readings,
    ) -> Vec<u8> {
        if let Some(plane) = &send.plane {
            return self.plane(
                plane,
                window.map(|(window, _)| window).filter(|_| plane.window),
            );
        }
        send.bytes.data(&|name| {
            let Some((Window { columns, rows }, layout)) = window else {
                return readings.get(name);
            };
            let height = self.image.height();
            let rows = if layout.rows == RowOrder::BottomUp {
                height - rows.end..height - rows.start
            } else {
                rows.clone()
            };
            match name {
                "x0" => columns.start as i32,
                "x1" => columns.end as i32 - 1,
                "y0" => rows.start as i32,
                "y1" => rows.end as i32 - 1,
                _ => readings.get(name),
            }
        })
    }

    fn plane(&self, plane: &PlaneUse, window: Option<&Window>) -> Vec<u8> {
        let layout = &self.profile.planes[&plane.name];
        let image = match plane.content {
            Content::Previous => self.previous.unwrap_or(self.image),
            Content::New | Content::Fill(_) => self.image,
        };
        let mut bytes = window.map_or_else(
            || layout.pack(image),
            |window| layout.pack_window(image, window),
        );
        if let Content::Fill(byte) = plane.content {
            bytes.fill(byte);
        }
        bytes
    }
}
