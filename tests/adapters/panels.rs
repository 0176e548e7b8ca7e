//! The simulated panels, and what every adapter must do to them.

use std::ops::ControlFlow;
use std::time::Duration;

use epd::bus::{Bus, Chips, Level};
use epd::ink::InkImage;
use epd::link::Link;
use epd::profile::Profile;
use epd::profile::catalogue::Catalogue;
use epd::sim::{Cable, Panel, Simulator};

pub const ULTRACHIP: &str = "gdew0154c39";
pub const SOLOMON: &str = "mde0154a152152rbw";
pub const TWO_CHIPS: &str = "gdem1085t41";
pub const WITH_FLASH: &str = "gdew0583z21";
pub const BOTH_BUSES: [Bus; 2] = [Bus::FourWire, Bus::ThreeWire];

pub fn profile(model: &str) -> Profile {
    Catalogue::default().load(model).unwrap()
}

pub fn simulator(model: &str, bus: Bus, options: &str) -> Simulator {
    Simulator::new(&Panel::of(&profile(model)), bus, &options.parse().unwrap())
}

/// Noise holds every byte value, so a slip of one bit shows.
pub fn noise(model: &str) -> InkImage {
    let (profile, mut random) = (profile(model), fastrand::Rng::with_seed(7));
    let inks = &profile.full_mode().inks;
    InkImage::from_fn(profile.width, profile.height, |_, _| {
        inks[random.usize(..inks.len())]
    })
}

#[track_caller]
pub fn assert_at_rest(panel: &Simulator) {
    let cable = panel.cable();
    assert_eq!(cable.violations(), []);
    let chips = cable.chip_states();
    assert!(chips.iter().all(|chip| chip.asleep), "{chips:?}");
}

/// One byte with MOSI behind a resistor, so that the panel overrides a one. A zero is driven hard,
/// which makes the simulator object if the panel is answering.
pub fn exchange_through_resistor(cable: &mut Cable, byte: u8, hz: f64) -> u8 {
    if byte == 0xFF {
        return cable.shift(None, 8, hz);
    }
    (0..8).rev().fold(0, |seen, bit| {
        seen << 1 | cable.shift((byte >> bit & 1 == 0).then_some(0), 1, hz)
    })
}

fn wake(link: &mut dyn Link) {
    link.pulse_reset(Duration::from_millis(2)).unwrap();
    link.delay(Duration::from_millis(20)).unwrap();
}

fn send(link: &mut dyn Link, command: u8, data: &[u8]) {
    let onward = &mut |_| ControlFlow::Continue(());
    link.command(Chips::First, command, data, onward).unwrap();
}

/// For `SOLOMON`, whose soft reset, 12, makes BUSY high for 2 ms.
pub fn assert_short_pulse_is_latched(link: &mut dyn Link) {
    wake(link);
    send(link, 0x12, &[]);
    link.delay(Duration::from_millis(50)).unwrap();
    assert_eq!(link.busy_level().unwrap(), Level::Low);
    assert!(link.busy_reaches(Level::High).unwrap());
    send(link, 0x11, &[3]);
    assert!(!link.busy_reaches(Level::High).unwrap());
}

/// For `ULTRACHIP`. The data would burn the OTP if it were taken for commands.
pub fn assert_break_ends_a_transfer(link: &mut dyn Link, panel: &Simulator) {
    wake(link);
    let mut counts = Vec::new();
    let stop_at_second = &mut |count| {
        counts.push(count);
        match counts.len() {
            2 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    };
    link.command(Chips::First, 0x10, &[0xA1; 2888], stop_at_second)
        .unwrap();
    assert!(matches!(counts[..], [one, two] if 0 < one && one < two && two < 2888));
    send(link, 0x07, &[0xA5]);
    link.flush().unwrap();
    let cable = panel.cable();
    assert!(cable.chip_states()[0].asleep);
    let mut violations = cable.violations();
    violations.retain(|violation| violation.kind != "frame-length");
    assert_eq!(violations, []);
}
