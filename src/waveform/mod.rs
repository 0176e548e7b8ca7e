//! Waveforms: a controller's look-up tables (LUTs), and the voltages over time that they stand for.

mod decode;
mod file;
pub mod plot;
mod upload;

use serde::Serialize;

use crate::document::Flaw;
use crate::document::hex::Byte;
use crate::profile::memory::{Encoding, Film, LutFormat};
use crate::profile::step::Step;
use crate::profile::{Controller, Mode};

/// The share of a cycle's drive that may be left over. Vendors' waveforms leave little or none.
const MOST_IMBALANCE: f64 = 0.25;

/// Waveform tables and the settings that go with them, as commands.
#[derive(Clone, Debug)]
pub struct Lut {
    pub controller: Controller,
    pub film: Film,
    pub commands: Vec<(u8, Vec<u8>)>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Waveform {
    pub frame_hz: f64,
    /// The LUT does not set the frame rate, so it is the controller's usual one.
    pub frame_hz_assumed: bool,
    pub curves: Vec<Curve>,
}

/// What one kind of pixel gets.
#[derive(Clone, Debug, Serialize)]
pub struct Curve {
    pub name: String,
    pub groups: Vec<Group>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Group {
    pub phases: Vec<Phase>,
    pub runs: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct Phase {
    pub level: String,
    /// None if the line floats, or the level's voltage is unknown.
    pub volts: Option<f64>,
    pub frames: u32,
}

/// What a pixel is left with after going from black to white and back.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Balance {
    pub net_volt_seconds: f64,
    /// As a share of all the drive in the cycle.
    pub imbalance: f64,
}

pub fn format_of(controller: &Controller) -> Result<&LutFormat, Flaw> {
    controller
        .lut
        .as_ref()
        .ok_or_else(|| unknown_layout(&controller.name))
}

fn unknown_layout(of: &str) -> Flaw {
    Flaw::new(
        format!("the layout of waveforms is not known for {of}"),
        "`epd profile show` prints the bytes that a profile uploads",
    )
}

impl Lut {
    /// The tables that a mode uploads. None if it uses the factory's.
    pub fn of_mode(controller: &Controller, mode: &Mode) -> Result<Option<Self>, Flaw> {
        let format = format_of(controller)?;
        let mut commands: Vec<(u8, Vec<u8>)> = Vec::new();
        for send in mode.before_refresh().iter().filter_map(Step::as_send) {
            let command = send.bytes.command;
            if format.table(command).is_some() || format.settings.contains_key(&Byte(command)) {
                commands.retain(|(earlier, _)| *earlier != command);
                commands.push((command, send.bytes.fixed_data()));
            }
        }
        let has_tables = commands
            .iter()
            .any(|(command, _)| format.table(*command).is_some());
        Ok(has_tables.then(|| Self {
            controller: controller.clone(),
            film: mode.film(),
            commands,
        }))
    }

    fn data(&self, command: u8) -> Option<&[u8]> {
        self.commands
            .iter()
            .rfind(|(own, _)| *own == command)
            .map(|(_, data)| &data[..])
    }

    pub fn decode(&self) -> Result<Waveform, Flaw> {
        let format = format_of(&self.controller)?;
        let is_known = |data: &[u8]| {
            format.encoding != Encoding::Rows || decode::rows_shape(data.len()).is_some()
        };
        if let Some((_, data)) = self
            .commands
            .iter()
            .find(|(command, data)| format.table(*command).is_some() && !is_known(data))
        {
            return Err(unknown_layout(&format!("a table of {} bytes", data.len())));
        }
        let set_hz = format
            .frame_rate
            .as_ref()
            .and_then(|rate| rate.hz.get(&Byte(*self.data(rate.command.0)?.first()?)));
        let tables = format
            .tables
            .iter()
            .filter_map(|table| Some((table, self.data(table.command.0)?)));
        Ok(Waveform {
            frame_hz: set_hz.copied().unwrap_or(format.frame_hz),
            frame_hz_assumed: set_hz.is_none(),
            curves: tables
                .flat_map(|(table, data)| decode::curves(format, table.curves(self.film), data))
                .collect(),
        })
    }
}

impl Curve {
    /// Every phase in order, with repeats written out.
    pub fn phases(&self) -> impl Iterator<Item = &Phase> {
        self.groups
            .iter()
            .flat_map(|group| (0..group.runs).flat_map(|_| &group.phases))
    }

    pub fn frames(&self) -> u32 {
        self.phases().map(|phase| phase.frames).sum()
    }

    fn volt_frames(&self, weigh: fn(f64) -> f64) -> f64 {
        self.phases()
            .map(|phase| weigh(phase.volts.unwrap_or(0.0)) * f64::from(phase.frames))
            .fold(0.0, |sum, part| sum + part)
    }
}

impl Waveform {
    pub fn frames(&self) -> u32 {
        self.curves.iter().map(Curve::frames).max().unwrap_or(0)
    }

    pub fn seconds(&self, frames: u32) -> f64 {
        f64::from(frames) / self.frame_hz
    }

    pub fn net_volt_seconds(&self, curve: &Curve) -> f64 {
        curve.volt_frames(|volts| volts) / self.frame_hz
    }

    /// None if a curve of the cycle is missing, or nothing is driven.
    pub fn balance(&self) -> Option<Balance> {
        let named = |names: &[&str]| {
            self.curves
                .iter()
                .find(|curve| names.contains(&curve.name.as_str()))
        };
        let cycle = [
            named(&["black-to-white", "white"])?,
            named(&["white-to-black", "black"])?,
        ];
        // The film lies between the pixel and the common electrode.
        let common = named(&["vcom"]).map_or(0.0, |vcom| 2.0 * self.net_volt_seconds(vcom));
        let net = cycle
            .iter()
            .map(|curve| self.net_volt_seconds(curve))
            .sum::<f64>()
            - common;
        let drive = cycle
            .iter()
            .map(|curve| curve.volt_frames(f64::abs))
            .sum::<f64>()
            / self.frame_hz
            + common.abs();
        (drive > 0.0).then(|| Balance {
            net_volt_seconds: net,
            imbalance: net.abs() / drive,
        })
    }

    pub fn warning(&self) -> Option<String> {
        let balance = self
            .balance()
            .filter(|balance| balance.imbalance > MOST_IMBALANCE)?;
        Some(format!(
            "this waveform is badly unbalanced: a black-white-black cycle leaves {:+.1} V s, {:.0}% of its drive, which in time damages the film",
            balance.net_volt_seconds,
            balance.imbalance * 100.0
        ))
    }
}
