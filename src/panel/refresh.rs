//! Running a mode's steps to put a picture on the glass.

use std::time::Duration;

use super::checks::Verdict;
use super::error::PanelError;
use super::readings::{Readings, Temperature};
use super::session::{Session, State};
use super::verify::{SentPlanes, Verify};
use crate::bus::Chips;
use crate::frame::{Layout, RowOrder, Window};
use crate::ink::InkImage;
use crate::profile::step::{Content, PlaneUse, Send, Step, WaitKind};
use crate::profile::{Mode, Profile};

/// One picture to show, and how.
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

/// What a successful refresh found.
#[derive(Clone, Debug, Default)]
pub struct Refreshed {
    /// For how long BUSY was asserted.
    pub time: Duration,
    /// The temperature that the controller was told.
    pub temperature: Option<Temperature>,
}

/// The part of one chip's RAM that is written, and the layout that it is measured in.
struct ChipWindow<'a> {
    window: Window,
    layout: &'a Layout,
}

impl Session<'_> {
    /// Refreshes the panel, and leaves it at rest if that succeeds.
    pub fn refresh(&mut self, refresh: &Refresh<'_>) -> Result<Refreshed, PanelError> {
        let mode = refresh.mode;
        self.refresh_limit = Duration::from_millis(mode.timeout_ms.into());
        self.driver.expected_refresh = mode.typical_time();
        self.may_be_powered = true;
        let refreshed = self.run_mode(refresh)?;
        self.record_refresh(refreshed.time);
        let controller = self.controller();
        let own_rest = mode.rest.as_ref().or(refresh.profile.rest.as_ref());
        self.end_with(own_rest.unwrap_or(&controller.power_off), mode.keeps_ram)?;
        Ok(refreshed)
    }

    fn run_mode(&mut self, refresh: &Refresh<'_>) -> Result<Refreshed, PanelError> {
        let first_window = refresh.window(Chips::First);
        let second_window = refresh.window(Chips::Second);
        let before_refresh = refresh.mode.before_refresh();
        let last_plane = before_refresh
            .iter()
            .rposition(|step| step.plane().is_some());
        let mut readings = Readings::default();
        let mut sent = SentPlanes::default();
        let mut time = Duration::ZERO;
        for (index, step) in refresh.mode.steps.iter().enumerate() {
            match step {
                Step::Send(send) => {
                    let window = match send.chips {
                        Some(Chips::Second) => second_window.as_ref(),
                        _ => first_window.as_ref(),
                    };
                    let data = refresh.data(send, window, &readings);
                    self.send(send.chips, send.bytes.command, &data)?;
                    sent.note(send, data);
                }
                // A first reset begins by letting the supply settle, and a panel that has just
                // answered a read needs none of that time.
                Step::Reset(times) if index == 0 && self.state == State::Ready => {
                    self.run_fixed(&Step::Reset([&[0], &times[1..]].concat()))?;
                }
                Step::Wait(wait) if wait.kind == WaitKind::Refresh => {
                    time += self.wait(*wait)?.unwrap_or_default();
                }
                other => self.run_reading(other, refresh.temperature_c, &mut readings)?,
            }
            if Some(index) == last_plane {
                self.verify(refresh.verify, &sent)?;
            }
        }
        Ok(Refreshed {
            time,
            temperature: readings.temperature,
        })
    }

    fn record_refresh(&mut self, time: Duration) {
        if !self.checks.iter().any(|check| check.name == "power-on") {
            let detail = "this sequence has no power-on that BUSY confirms by itself";
            self.checks.record("power-on", Verdict::Skipped, detail);
        }
        let seconds = time.as_secs_f64();
        let detail = format!("BUSY asserted, and released after {seconds:.2} s");
        self.checks.record("refresh", Verdict::Passed, detail);
    }
}

impl Refresh<'_> {
    fn window(&self, chip: Chips) -> Option<ChipWindow<'_>> {
        let sends = self.mode.steps.iter().filter_map(Step::as_send);
        let planes: Vec<&PlaneUse> = sends
            .filter(|send| send.chips.is_none_or(|chips| chips.includes(chip)))
            .filter_map(|send| send.plane.as_ref())
            .collect();
        let windowed = planes.iter().find(|plane| plane.window);
        let plane = windowed.or(planes.first())?;
        let layout = &self.profile.planes[&plane.name];
        let window = match self.previous {
            Some(previous) if plane.window && !self.whole => {
                Window::around_changes(layout, previous, self.image)
            }
            _ => Window::whole(layout, self.image.height()),
        };
        Some(ChipWindow { window, layout })
    }

    fn data(&self, send: &Send, window: Option<&ChipWindow<'_>>, readings: &Readings) -> Vec<u8> {
        if let Some(plane) = &send.plane {
            return self.plane(plane, window);
        }
        send.bytes.data(&|name| {
            let edge = window.and_then(|window| window.edge(name, self.image.height()));
            edge.unwrap_or_else(|| readings.get(name))
        })
    }

    fn plane(&self, plane: &PlaneUse, window: Option<&ChipWindow<'_>>) -> Vec<u8> {
        let layout = &self.profile.planes[&plane.name];
        let image = match plane.content {
            Content::Previous => self.previous.unwrap_or(self.image),
            Content::New | Content::Fill(_) => self.image,
        };
        let mut bytes = match window {
            Some(chip) if plane.window => layout.pack_window(image, &chip.window),
            _ => layout.pack(image),
        };
        if let Content::Fill(byte) = plane.content {
            bytes.fill(byte);
        }
        bytes
    }
}

impl ChipWindow<'_> {
    /// The value of `x0`, `x1`, `y0` or `y1`. None for any other name.
    fn edge(&self, name: &str, height: usize) -> Option<i32> {
        let Window { columns, rows } = &self.window;
        let rows = match self.layout.rows {
            RowOrder::BottomUp => height - rows.end..height - rows.start,
            _ => rows.clone(),
        };
        match name {
            "x0" => Some(columns.start as i32),
            "x1" => Some(columns.end as i32 - 1),
            "y0" => Some(rows.start as i32),
            "y1" => Some(rows.end as i32 - 1),
            _ => None,
        }
    }
}
