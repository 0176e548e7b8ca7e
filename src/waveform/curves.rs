//! A waveform as voltages over time, whichever controller it is for.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

/// The share of a cycle's drive that may be left over. Vendors' waveforms leave little or none.
const MOST_IMBALANCE: f64 = 0.25;

/// What every kind of pixel gets in one refresh.
#[derive(Clone, Debug, Serialize)]
pub struct Waveform {
    pub frame_hz: f64,
    /// The LUT does not set the frame rate, so it is the controller's usual one.
    pub frame_hz_assumed: bool,
    pub curves: Vec<Curve>,
    /// A cycle of black and white says nothing of the balance on this film.
    #[serde(skip)]
    pub many_inks: bool,
}

/// What one kind of pixel gets.
#[derive(Clone, Debug, Serialize)]
pub struct Curve {
    pub name: String,
    pub groups: Vec<Group>,
}

/// Parts that follow each other, and then run again together.
#[derive(Clone, Debug)]
pub struct Group {
    pub parts: Vec<Part>,
    pub runs: u32,
}

/// Phases that run again by themselves, within a group.
#[derive(Clone, Debug)]
pub struct Part {
    pub phases: Vec<Phase>,
    pub runs: u32,
}

/// One level, held for some frames.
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

impl Group {
    /// The phases of one run, with each part's repeats written out.
    pub fn phases(&self) -> impl Iterator<Item = &Phase> {
        let parts = self.parts.iter();
        parts.flat_map(|part| (0..part.runs).flat_map(|_| &part.phases))
    }
}

impl Serialize for Group {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut group = serializer.serialize_struct("Group", 2)?;
        group.serialize_field("phases", &self.phases().collect::<Vec<_>>())?;
        group.serialize_field("runs", &self.runs)?;
        group.end()
    }
}

/// As in `2 x (VSH 10, 3 x (VSL 2, GND 1))`.
impl fmt::Display for Group {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        for part in &self.parts {
            let phases = part.phases.iter();
            let phases = phases.map(|phase| format!("{} {}", phase.level, phase.frames));
            parts.push(repeated(&phases.collect::<Vec<_>>(), part.runs));
        }
        out.write_str(&repeated(&parts, self.runs))
    }
}

fn repeated(items: &[String], runs: u32) -> String {
    let list = items.join(", ");
    if runs == 1 {
        list
    } else {
        format!("{runs} x ({list})")
    }
}

impl Curve {
    /// Every phase in order, with repeats written out.
    pub fn phases(&self) -> impl Iterator<Item = &Phase> {
        let groups = self.groups.iter();
        groups.flat_map(|group| (0..group.runs).flat_map(|_| group.phases()))
    }

    /// Each phase once, with the frames that all its repeats come to.
    fn totals(&self) -> Vec<(&Phase, u32)> {
        let mut totals = Vec::new();
        for group in &self.groups {
            for part in &group.parts {
                for phase in &part.phases {
                    totals.push((phase, phase.frames * part.runs * group.runs));
                }
            }
        }
        totals
    }

    pub fn frames(&self) -> u32 {
        self.totals().iter().map(|(_, frames)| frames).sum()
    }

    /// Each phase's volts times its frames. A floating line counts as none.
    fn volt_frames(&self) -> impl Iterator<Item = f64> {
        let totals = self.totals().into_iter();
        totals.map(|(phase, frames)| phase.volts.unwrap_or(0.0) * f64::from(frames))
    }
}

impl Waveform {
    pub fn frames(&self) -> u32 {
        self.curves.iter().map(Curve::frames).max().unwrap_or(0)
    }

    pub fn seconds(&self, frames: u32) -> f64 {
        f64::from(frames) / self.frame_hz
    }

    /// How long the longest curve lasts.
    pub fn duration_s(&self) -> f64 {
        self.seconds(self.frames())
    }

    pub fn net_volt_seconds(&self, curve: &Curve) -> f64 {
        // An empty sum is minus zero, which would be printed with its sign.
        (0.0 + curve.volt_frames().sum::<f64>()) / self.frame_hz
    }

    fn drive_volt_seconds(&self, curve: &Curve) -> f64 {
        curve.volt_frames().map(f64::abs).sum::<f64>() / self.frame_hz
    }

    fn curve_named(&self, names: &[&str]) -> Option<&Curve> {
        let mut curves = self.curves.iter();
        curves.find(|curve| names.contains(&curve.name.as_str()))
    }

    /// None if a curve of the cycle is missing, nothing is driven, or the film has many inks.
    pub fn balance(&self) -> Option<Balance> {
        let to_white = self.curve_named(&["black-to-white", "white"])?;
        let mut to_black = self.curve_named(&["white-to-black", "black"])?;
        // Some drivers give black as the old picture throughout, and leave white's curves empty.
        if self.drive_volt_seconds(to_black) <= 0.0 {
            to_black = self.curve_named(&["black-to-black"]).unwrap_or(to_black);
        }
        // The film lies between the pixel and the common electrode, for both refreshes.
        let common = match self.curve_named(&["vcom"]) {
            Some(vcom) => 2.0 * self.net_volt_seconds(vcom),
            None => 0.0,
        };
        let net = self.net_volt_seconds(to_white) + self.net_volt_seconds(to_black) - common;
        let drive =
            self.drive_volt_seconds(to_white) + self.drive_volt_seconds(to_black) + common.abs();
        if drive <= 0.0 || self.many_inks {
            return None;
        }
        Some(Balance {
            net_volt_seconds: net,
            imbalance: (net.abs() / drive).min(1.0),
        })
    }

    pub fn warning(&self) -> Option<String> {
        let balance = self.balance()?;
        if balance.imbalance <= MOST_IMBALANCE {
            return None;
        }
        Some(format!(
            "this waveform is badly unbalanced: a black-white-black cycle leaves {:+.1} V s, {:.0}% of its drive, which in time damages the film",
            balance.net_volt_seconds,
            balance.imbalance * 100.0
        ))
    }
}
