//! One controller: which commands it takes in its present state, and where their data goes.

use super::colour::ColourChip;
use super::logic::{Logic, Traits};
use super::options::Options;
use super::solomon::Solomon;
use super::spec::PanelSpec;
use super::state::ChipCore;
use super::ultrachip::UltraChip;
use super::violation::ViolationKind;

/// More than any controller's RAM. Data beyond it is dropped, so that memory stays bounded.
const MOST_DATA_BYTES: usize = 4 << 20;

/// A controller's shared state, its family's logic, and the command that it is in the middle of.
pub struct Chip {
    pub core: ChipCore,
    pub traits: Traits,
    logic: Box<dyn Logic>,
    in_reset: bool,
    command: Option<u8>,
    data: Vec<u8>,
    answer: Option<std::vec::IntoIter<u8>>,
}

impl Chip {
    /// The chip at `index` among those that share the glass of `panel`.
    pub fn new(panel: &PanelSpec, index: usize, options: &Options) -> Self {
        let share = PanelSpec {
            width: (panel.width + index) / panel.chips,
            ..panel.clone()
        };
        let logic = logic_for(&share, index);
        let mut core = ChipCore::new(share, options);
        let traits = logic.traits();
        core.planes_only = !traits.shows_ram;
        Self {
            core,
            traits,
            logic,
            in_reset: false,
            command: None,
            data: Vec::new(),
            answer: None,
        }
    }

    pub fn signals_busy(&self) -> bool {
        let core = &self.core;
        core.is_busy()
            || (core.asleep && self.traits.is_busy_asleep)
            || (!core.powered && self.traits.is_busy_when_off)
    }

    pub fn set_reset(&mut self, in_reset: bool) {
        self.end_command();
        self.in_reset = in_reset;
        if !in_reset {
            self.core.stay_busy(self.traits.reset_time);
            return;
        }
        if self.core.is_refreshing() {
            let detail = "RST fell before the refresh had ended";
            self.core.violate(ViolationKind::ResetDuringRefresh, detail);
        }
        self.core.load_defaults();
        self.core.wake();
        self.logic.reset();
    }

    pub fn command(&mut self, command: u8) {
        self.end_command();
        if let Some(kind) = self.refusal(command) {
            self.core.violate(kind, format!("command {command:02X}"));
            return;
        }
        self.command = Some(command);
        let answer = self.logic.start(&mut self.core, command);
        self.answer = answer.map(Vec::into_iter);
    }

    fn refusal(&self, command: u8) -> Option<ViolationKind> {
        if self.traits.burns_otp.contains(&command) {
            Some(ViolationKind::OtpProgram)
        } else if self.in_reset {
            Some(ViolationKind::CommandInReset)
        } else if self.core.asleep {
            Some(ViolationKind::CommandWhileAsleep)
        } else if self.is_deaf_to(command) {
            Some(ViolationKind::CommandWhileBusy)
        } else {
            None
        }
    }

    fn is_deaf_to(&self, command: u8) -> bool {
        // There BUSY says only that the booster is off.
        let is_merely_off = self.traits.is_busy_when_off && !self.core.powered;
        self.core.is_busy() && !is_merely_off && !self.traits.allowed_while_busy.contains(&command)
    }

    pub fn write(&mut self, byte: u8) {
        if let Some(command) = self.command
            && self.data.len() < MOST_DATA_BYTES
        {
            self.data.push(byte);
            self.logic.receive(&mut self.core, command, &self.data);
        }
    }

    pub fn is_answering(&self) -> bool {
        self.answer.is_some()
    }

    /// The next byte of its answer. After the last, the line floats high.
    pub fn read(&mut self) -> u8 {
        if let Some(command) = self.command
            && self.is_deaf_to(command)
        {
            let detail = format!("{command:02X} was read before BUSY ended");
            self.core.violate(ViolationKind::CommandWhileBusy, detail);
        }
        let byte = self.answer.as_mut().and_then(Iterator::next);
        byte.unwrap_or(0xFF)
    }

    pub fn end_command(&mut self) {
        self.answer = None;
        let data = std::mem::take(&mut self.data);
        if let Some(command) = self.command.take() {
            self.logic.end(&mut self.core, command, &data);
            self.core.store(command, &data);
        }
    }
}

fn logic_for(panel: &PanelSpec, index: usize) -> Box<dyn Logic> {
    if let Some(chip) = Solomon::new(panel) {
        Box::new(chip)
    } else if let Some(chip) = ColourChip::new(panel) {
        Box::new(chip)
    } else {
        Box::new(UltraChip::new(panel.controller, index))
    }
}
