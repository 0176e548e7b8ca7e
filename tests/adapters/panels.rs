//! The simulated panels, and what every adapter must do to them.

use std::ops::ControlFlow;
use std::time::Duration;

use epd::bus::{Bus, Chips, Level};
use epd::ink::InkImage;
use epd::link::{Link, Setup, unwatched};
use epd::panel::{self, PanelError, Refresh, Session, Stop, Unwatched, Verify};
use epd::profile::Profile;
use epd::profile::catalogue::Catalogue;
use epd::sim::{Cable, PanelSpec, Simulator};

pub const ULTRACHIP: &str = "gdew0154c39";
pub const SOLOMON: &str = "mde0154a152152rbw";
pub const TWO_CHIPS: &str = "gdem1085t41";
pub const WITH_FLASH: &str = "gdew0583z21";
pub const BOTH_BUSES: [Bus; 2] = [Bus::FourWire, Bus::ThreeWire];
pub const EVERY_BUS: [Bus; 3] = [Bus::FourWire, Bus::ThreeWire, Bus::NoDc];

pub fn profile(model: &str) -> Profile {
    Catalogue::default().load(model).unwrap()
}

pub fn simulator(model: &str, bus: Bus, options: &str) -> Simulator {
    Simulator::new(
        &PanelSpec::of(&profile(model)),
        bus,
        &options.parse().unwrap(),
    )
}

pub fn four_wire(model: &str) -> Simulator {
    simulator(model, Bus::FourWire, "")
}

pub fn setup(model: &str, bus: Bus, pins: &str) -> Setup {
    Setup {
        bus,
        pins: pins.parse().unwrap(),
        ..panel::setup_for(&profile(model))
    }
}

/// Noise holds every byte value, so a slip of one bit shows.
pub fn noise(model: &str) -> InkImage {
    let profile = profile(model);
    let inks = &profile.full_mode().inks;
    let mut random = fastrand::Rng::with_seed(7);
    InkImage::from_fn(profile.width, profile.height, |_, _| {
        inks[random.usize(..inks.len())]
    })
}

/// Does `work` in a session, and puts the panel to rest.
pub fn drive<T>(link: Box<dyn Link>, model: &str, work: impl FnOnce(&mut Session<'_>) -> T) -> T {
    let profile = profile(model);
    let options = panel::Options::for_profile(&profile);
    let stop = Stop::default();
    let mut session = Session::new(link, profile.controller, options, &stop, &Unwatched, None);
    let result = work(&mut session);
    session.close(false);
    result
}

pub fn push_noise(link: Box<dyn Link>, model: &str) -> Result<(), PanelError> {
    let profile = profile(model);
    let picture = noise(model);
    let job = Refresh {
        profile: &profile,
        mode: profile.full_mode(),
        image: &picture,
        previous: None,
        whole: false,
        temperature_c: None,
        verify: Verify::Off,
    };
    drive(link, model, |session| session.refresh(&job).map(drop))
}

pub fn dump(link: Box<dyn Link>, model: &str) -> Result<Vec<u8>, PanelError> {
    let profile = profile(model);
    drive(link, model, |session| {
        session.dump(profile.full_mode().setup())
    })
}

#[track_caller]
pub fn assert_at_rest(panel: &Simulator, bus: Bus) {
    let cable = panel.cable();
    let mut violations = cable.violations();
    if bus == Bus::NoDc {
        // On this bus the search for a flash chip is a command, which the reset is meant to drop.
        violations.retain(|violation| violation.to_string() != "command-in-reset: command 9F");
    }
    assert_eq!(violations, []);
    let chips = cable.chip_states();
    assert!(chips.iter().all(|chip| chip.asleep), "{chips:?}");
}

#[track_caller]
pub fn assert_shows_noise(panel: &Simulator, model: &str, bus: Bus) {
    assert_at_rest(panel, bus);
    assert!(panel.cable().glass() == noise(model), "{model} {bus}");
}

/// One byte with MOSI behind a resistor, so that the panel overrides a one. A zero is driven hard,
/// which makes the simulator object if the panel is answering.
pub fn exchange_through_resistor(cable: &mut Cable, byte: u8, hz: f64) -> u8 {
    if byte == 0xFF {
        return cable.shift(None, 8, hz);
    }
    let mut seen = 0;
    for bit in (0..8).rev() {
        let is_one = (byte >> bit) & 1 == 1;
        let driven = if is_one { None } else { Some(0) };
        seen = seen << 1 | cable.shift(driven, 1, hz);
    }
    seen
}

fn wake(link: &mut dyn Link) {
    link.pulse_reset(Duration::from_millis(2)).unwrap();
    link.delay(Duration::from_millis(20)).unwrap();
}

fn send(link: &mut dyn Link, command: u8, data: &[u8]) {
    link.command(Chips::First, command, data, &mut unwatched)
        .unwrap();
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
    link.command(Chips::First, 0x10, &[0xA1; 2888], &mut |count| {
        counts.push(count);
        match counts.len() {
            2 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    })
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
