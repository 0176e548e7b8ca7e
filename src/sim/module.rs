//! A panel's controllers and glass, driven word by word. The cable feeds it, and so can a capture.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::chip::Chip;
use super::declared::Declared;
use super::logic::ClockLimits;
use super::options::Options;
use super::ram::Ram;
use super::spec::PanelSpec;
use super::state::USUAL_REFRESH;
use super::violation::{Violation, ViolationKind, Violations};
use crate::bus::{Chips, Level};
use crate::frame::RowOrder;
use crate::ink::InkImage;
use crate::profile::step::Step;
use crate::profile::{Mode, Profile};

/// For a mode that redraws colour, where its sources give no time.
const USUAL_COLOUR_REFRESH: Duration = Duration::from_secs(15);
const SHORTEST_RESET: Duration = Duration::from_micros(50);

/// What can be seen of one controller from outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct ChipState {
    pub refreshes: u32,
    pub powered: bool,
    pub asleep: bool,
}

/// What a panel keeps from one run to the next.
#[derive(Deserialize, Serialize)]
pub struct Snapshot {
    chips: Vec<SavedChip>,
}

/// A chip's glass, its RAM, and whether it sleeps. Files hold it as a list of the three.
#[derive(Deserialize, Serialize)]
struct SavedChip(InkImage, [Ram; 2], bool);

/// A display module: one or two controllers, and the glass that they share.
pub struct Module {
    chips: Vec<Chip>,
    now: Duration,
    /// When RST fell, if it is low.
    reset_since: Option<Duration>,
    declared: Option<Declared>,
    violations: Violations,
}

impl Module {
    /// A panel that has just been given its supply.
    pub fn new(panel: &PanelSpec, options: &Options) -> Self {
        let chips = (0..panel.chips).map(|index| Chip::new(panel, index, options));
        Self {
            chips: chips.collect(),
            now: Duration::ZERO,
            reset_since: None,
            declared: None,
            violations: Violations::default(),
        }
    }

    /// Anything may have been sent before now. Power, waveform, size and frame length are not
    /// judged until the next reset, nor RAM that was never seen to be written.
    pub fn forget_the_past(&mut self) {
        for chip in &mut self.chips {
            chip.core.settings_are_known = false;
            chip.core.ram_is_known = false;
        }
    }

    /// Tells the film how long its next refresh takes. Returns whether the picture will only be
    /// decoded from the profile's planes, since no source says what they become on the glass.
    pub fn expect(&mut self, profile: &Profile, mode: &Mode) -> bool {
        // Only two chips behind one select take their rows in that order.
        let mut planes = mode.steps.iter().filter_map(Step::plane);
        let interleaves =
            planes.any(|plane| profile.planes[&plane.name].rows == RowOrder::Interleaved);
        let planes_only = mode.planes_only || interleaves || !self.shows_ram();
        self.declared = planes_only.then(|| Declared::of(profile, mode));
        let time = refresh_time(mode);
        for chip in &mut self.chips {
            chip.core.refresh_time = time;
            chip.core.planes_only = planes_only;
        }
        planes_only
    }

    /// Whether the glass follows from the traffic alone. If not, it needs [`Self::expect`].
    pub fn shows_ram(&self) -> bool {
        self.chips[0].traits.shows_ram
    }

    pub fn clock_limits(&self) -> ClockLimits {
        self.chips[0].traits.clocks
    }

    pub fn now(&self) -> Duration {
        self.now
    }

    /// Time never runs backwards: an earlier one changes nothing.
    pub fn advance_to(&mut self, time: Duration) {
        self.now = self.now.max(time);
        for chip in &mut self.chips {
            chip.core.now = self.now;
        }
    }

    /// The level that means busy.
    pub fn busy_level(&self) -> Level {
        self.chips[0].traits.busy
    }

    /// Whether the first chip, whose pin is the one on the cable, asserts BUSY.
    pub fn signals_busy(&self) -> bool {
        self.chips[0].signals_busy()
    }

    /// From now on the chips are busy exactly while this says so, whatever their own timing.
    pub fn impose_busy(&mut self, is_asserted: bool) {
        for chip in &mut self.chips {
            chip.core.impose_busy(is_asserted);
        }
    }

    pub fn set_reset(&mut self, is_low: bool) {
        if is_low == self.reset_since.is_some() {
            return;
        }
        if let Some(since) = self.reset_since
            && self.now - since < SHORTEST_RESET
        {
            self.violate(ViolationKind::ResetPulse, "RST was low for less than 50 us");
        }
        self.reset_since = is_low.then_some(self.now);
        if let Some(declared) = &mut self.declared {
            declared.forget_planes();
        }
        for chip in &mut self.chips {
            chip.set_reset(is_low);
        }
    }

    pub fn command(&mut self, to: Chips, command: u8) {
        let refreshes = self.refreshes();
        let first_is_powered = self.chips[0].core.powered;
        if let Some(second) = self.chips.get_mut(1) {
            second.core.neighbour_powered = first_is_powered;
        }
        for chip in self.selected(to) {
            chip.command(command);
        }
        if let Some(declared) = &mut self.declared {
            declared.command(to, command);
        }
        self.show_declared_if_refreshed(refreshes);
    }

    pub fn data(&mut self, to: Chips, bytes: &[u8]) {
        let refreshes = self.refreshes();
        for chip in self.selected(to) {
            for byte in bytes {
                chip.write(*byte);
            }
        }
        if let Some(declared) = &mut self.declared {
            declared.data(bytes);
        }
        self.show_declared_if_refreshed(refreshes);
    }

    /// No more data will come for the last command. The next command or a reset implies this.
    pub fn end_command(&mut self) {
        for chip in &mut self.chips {
            chip.end_command();
        }
    }

    /// Whether the last command was a read that one of these chips answers.
    pub fn is_answering(&mut self, chips: Chips) -> bool {
        self.selected(chips).iter().any(Chip::is_answering)
    }

    /// The next byte of the answer. With none, the line floats high.
    pub fn read(&mut self, from: Chips) -> u8 {
        let mut answers = Vec::new();
        for chip in self.selected(from) {
            if chip.is_answering() {
                answers.push(chip.read());
            }
        }
        if answers.len() > 1 {
            self.violate(ViolationKind::Contention, "both controllers answer a read");
        }
        answers.first().copied().unwrap_or(0xFF)
    }

    fn selected(&mut self, chips: Chips) -> &mut [Chip] {
        match chips {
            Chips::First => &mut self.chips[..1],
            Chips::Second => &mut self.chips[1..],
            Chips::Both => &mut self.chips,
        }
    }

    /// Records a fault on the way to the chips, at the present time.
    pub fn violate(&mut self, kind: ViolationKind, detail: impl Into<String>) {
        self.violations.add(self.now, kind, detail);
    }

    /// Records a violation if words come faster than the controller takes them.
    pub fn check_write_clock(&mut self, hz: f64) {
        self.check_clock(ViolationKind::WriteClock, hz, self.clock_limits().write_hz);
    }

    pub fn check_read_clock(&mut self, hz: f64) {
        self.check_clock(ViolationKind::ReadClock, hz, self.clock_limits().read_hz);
    }

    fn check_clock(&mut self, kind: ViolationKind, hz: f64, limit_hz: f64) {
        if hz > limit_hz * (1.0 + 1e-9) {
            let mhz = hz / 1e6;
            let limit = limit_hz / 1e6;
            self.violate(
                kind,
                format!("{mhz:.2} MHz, where the limit is {limit:.2} MHz"),
            );
        }
    }

    /// Those of the last chip, which is the last to be told.
    fn refreshes(&self) -> u32 {
        self.chips.last().map_or(0, |chip| chip.core.refreshes)
    }

    fn show_declared_if_refreshed(&mut self, earlier_refreshes: u32) {
        if self.refreshes() == earlier_refreshes {
            return;
        }
        let width = self.chips.iter().map(|chip| chip.core.panel.width).sum();
        let height = self.chips[0].core.panel.height;
        let Some(declared) = &mut self.declared else {
            return;
        };
        let decoded = declared.decode(width, height);
        for command in decoded.missing {
            let detail = format!("plane {command:02X} was never sent whole");
            self.violate(ViolationKind::FrameLength, detail);
        }
        let mut left = 0;
        for chip in &mut self.chips {
            let width = chip.core.panel.width;
            chip.core.glass =
                InkImage::from_fn(width, height, |x, y| decoded.picture.row(y)[left + x]);
            left += width;
        }
    }

    pub fn glass(&self) -> InkImage {
        let mut parts: Vec<&InkImage> = self.chips.iter().map(|chip| &chip.core.glass).collect();
        if self.declared.is_none() && self.chips[0].core.panel.bonding.sources_reversed {
            parts.reverse();
        }
        let width = parts.iter().map(|part| part.width()).sum();
        let height = parts[0].height();
        let mut pixels = Vec::with_capacity(width * height);
        for y in 0..height {
            for part in &parts {
                pixels.extend_from_slice(part.row(y));
            }
        }
        InkImage::new(width, height, pixels)
    }

    pub fn chip_states(&self) -> Vec<ChipState> {
        let states = self.chips.iter().map(|chip| ChipState {
            refreshes: chip.core.refreshes,
            powered: chip.core.powered,
            asleep: chip.core.asleep,
        });
        states.collect()
    }

    /// All so far, the earliest first.
    pub fn violations(&self) -> Vec<Violation> {
        let of_chips = self.chips.iter().map(|chip| &chip.core.violations);
        Violations::merged(of_chips.chain([&self.violations]))
    }

    /// The same, as if the traffic ended for good now, when the booster must be off.
    pub fn final_violations(&self) -> Vec<Violation> {
        let mut all = self.violations();
        if self.chips.iter().any(|chip| chip.core.powered) {
            all.push(Violation {
                kind: ViolationKind::BoosterLeftOn,
                detail: "the run ended with the high voltages on".to_owned(),
                at: self.now,
            });
        }
        all
    }

    pub fn snapshot(&self) -> Snapshot {
        let cores = self.chips.iter().map(|chip| &chip.core);
        let chips = cores.map(|core| SavedChip(core.glass.clone(), core.ram.clone(), core.asleep));
        Snapshot {
            chips: chips.collect(),
        }
    }

    /// Returns false, and changes nothing, if the snapshot is of another size.
    pub fn restore(&mut self, snapshot: Snapshot) -> bool {
        let saved_sizes = snapshot.chips.iter().map(|saved| size_of(&saved.0));
        let own_sizes = self.chips.iter().map(|chip| size_of(&chip.core.glass));
        if !saved_sizes.eq(own_sizes) {
            return false;
        }
        for (chip, SavedChip(glass, ram, asleep)) in self.chips.iter_mut().zip(snapshot.chips) {
            chip.core.glass = glass;
            chip.core.ram = ram;
            chip.core.asleep = asleep;
        }
        true
    }
}

fn size_of(glass: &InkImage) -> [usize; 2] {
    [glass.width(), glass.height()]
}

fn refresh_time(mode: &Mode) -> Duration {
    let usual = if mode.redraws_colour() {
        USUAL_COLOUR_REFRESH
    } else {
        USUAL_REFRESH
    };
    let limit = Duration::from_millis(mode.timeout_ms.into());
    mode.typical_time().unwrap_or(usual).min(limit)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::Ink;
    use crate::profile::Glass;
    use crate::profile::controller::Simulated;

    /// Eight pixels by two.
    fn module(controller: Simulated, colours: &[Ink]) -> Module {
        let panel = PanelSpec {
            controller,
            chips: 1,
            width: 8,
            height: 2,
            colours: colours.to_vec(),
            bonding: Glass::default(),
        };
        Module::new(&panel, &Options::default())
    }

    fn send(module: &mut Module, bytes: &[u8]) {
        module.command(Chips::First, bytes[0]);
        module.data(Chips::First, &bytes[1..]);
    }

    fn pass_ms(module: &mut Module, ms: u64) {
        module.advance_to(module.now() + Duration::from_millis(ms));
    }

    fn kinds(module: &Module) -> Vec<&'static str> {
        let violations = module.violations();
        violations.iter().map(|one| one.kind.name()).collect()
    }

    /// As in captures of shelf labels.
    #[test]
    fn a_jd79661_holds_busy_after_reset_and_refreshes_only_on_its_data_byte() {
        let mut module = module(Simulated::Jd79661, &[Ink::Red, Ink::Yellow]);
        module.set_reset(true);
        pass_ms(&mut module, 1);
        module.set_reset(false);
        pass_ms(&mut module, 36);
        assert!(module.signals_busy());
        pass_ms(&mut module, 2);
        send(&mut module, &[0x10, 0b00_01_10_11, 0x55, 0x55, 0x55]);
        send(&mut module, &[0x04]);
        pass_ms(&mut module, 150);
        send(&mut module, &[0x12]);
        assert!(!module.signals_busy());
        send(&mut module, &[0x12, 0x00]);
        assert!(module.signals_busy());
        assert_eq!(kinds(&module), ["missing-data"]);
        let inks = [Ink::Black, Ink::White, Ink::Yellow, Ink::Red];
        assert_eq!(module.glass().row(0)[..4], inks);
    }

    #[test]
    fn an_il0376f_is_busy_until_its_booster_is_up() {
        let mut module = module(Simulated::Il0376f, &[Ink::Red]);
        pass_ms(&mut module, 500);
        assert!(module.signals_busy());
        send(&mut module, &[0x04]);
        pass_ms(&mut module, 12);
        assert!(module.signals_busy());
        pass_ms(&mut module, 6);
        assert!(!module.signals_busy());
        assert!(kinds(&module).is_empty());
    }

    #[test]
    fn an_il91874_senses_only_with_its_booster_on() {
        let mut module = module(Simulated::Il91874, &[]);
        send(&mut module, &[0x40]);
        assert!(!module.signals_busy() && !module.is_answering(Chips::First));
        send(&mut module, &[0x04]);
        pass_ms(&mut module, 100);
        send(&mut module, &[0x40]);
        assert!(module.signals_busy());
        pass_ms(&mut module, 10);
        assert_eq!(module.read(Chips::First), 23);
    }

    #[test]
    fn a_capture_decides_when_the_chip_is_busy() {
        let mut module = module(Simulated::Uc8151Like, &[]);
        module.impose_busy(false);
        for bytes in [&[0x00, 0x1F][..], &[0x04], &[0x13, 0, 0], &[0x12]] {
            send(&mut module, bytes);
        }
        assert!(kinds(&module).is_empty());
        module.impose_busy(true);
        pass_ms(&mut module, 60_000);
        module.set_reset(true);
        assert_eq!(kinds(&module), ["reset-during-refresh"]);
        assert_eq!(module.violations()[0].at, Duration::from_secs(60));
    }

    #[test]
    fn what_came_before_a_capture_is_not_judged() {
        for is_forgotten in [false, true] {
            let mut module = module(Simulated::Ssd1680, &[]);
            if is_forgotten {
                module.forget_the_past();
            }
            send(&mut module, &[0x22, 0x04]);
            send(&mut module, &[0x20]);
            assert_eq!(kinds(&module).is_empty(), is_forgotten);
        }
    }
}
