//! Making a mode tell its controller the temperature, where the controller would measure its own.

use super::controller::{Controller, ToldTemperature};
use super::lut_format::Bits;
use super::mode::Mode;
use super::step::Step;

impl Mode {
    /// The mode with steps that send `{temperature}`. None if no temperature would have any effect:
    /// the controller takes none, the waveform is uploaded, or the mode picks one by a made-up
    /// temperature of its own.
    pub fn told_temperature(&self, controller: &Controller) -> Option<Self> {
        if self.steps.contains(&Step::ReadTemperature) {
            return Some(self.clone());
        }
        let controller = controller.presumed();
        let told = controller.told_temperature.as_ref()?;
        let mut enabling = controller.lut.iter().flat_map(|lut| &lut.enable);
        let uploads = enabling.any(|bits| self.sets(*bits));
        if uploads || self.sends_any_of(&told.steps) {
            return None;
        }
        let steps = match told.load {
            Some(load) if self.sets(load) => told_before_each_load(&self.steps, told, load),
            Some(_) => return None,
            None => told_before_planes(&self.steps, told),
        };
        Some(Self {
            steps,
            ..self.clone()
        })
    }

    fn sets(&self, bits: Bits) -> bool {
        self.steps.iter().any(|step| sets(step, bits))
    }

    fn sends_any_of(&self, steps: &[Step]) -> bool {
        let theirs: Vec<u8> = commands(steps).collect();
        commands(&self.steps).any(|command| theirs.contains(&command))
    }
}

fn commands(steps: &[Step]) -> impl Iterator<Item = u8> {
    let sends = steps.iter().filter_map(Step::as_send);
    sends.map(|send| send.bytes.command)
}

fn sets(step: &Step, bits: Bits) -> bool {
    let Some(send) = step.as_send() else {
        return false;
    };
    send.bytes.command == bits.command.0 && bits.any_set_in(&send.bytes.fixed_data())
}

fn told_before_each_load(steps: &[Step], told: &ToldTemperature, load: Bits) -> Vec<Step> {
    let mut result = Vec::new();
    for step in steps {
        if sets(step, load) {
            result.extend_from_slice(&told.steps);
        }
        let mut step = step.clone();
        if let Step::Send(send) = &mut step
            && let Some(measure) = told.measure
            && send.bytes.command == measure.command.0
        {
            send.bytes.edit(measure.at, |byte| byte & !measure.bits.0);
        }
        result.push(step);
    }
    result
}

/// A reset forgets the temperature, so it is sent before the first plane after each.
fn told_before_planes(steps: &[Step], told: &ToldTemperature) -> Vec<Step> {
    let mut result = Vec::new();
    let mut is_told = false;
    for step in steps {
        if matches!(step, Step::Reset(_)) {
            is_told = false;
        }
        if step.plane().is_some() && !is_told {
            result.extend_from_slice(&told.steps);
            is_told = true;
        }
        result.push(step.clone());
    }
    result
}
