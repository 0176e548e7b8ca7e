//! Running every mode of a profile on the simulator, to see whether the right picture comes out.

use serde::Serialize;

use crate::bus::Bus;
use crate::ink::{Ink, InkImage};
use crate::link::Setup;
use crate::panel::{self, PanelError, Refresh, Session, Stop, Unwatched, Verify};
use crate::picture::{Flip, Rotate, orient};
use crate::profile::{Mode, Profile};
use crate::sim::{self, Simulator};

#[derive(Clone, Debug, Serialize)]
pub struct Rehearsal {
    pub mode: String,
    /// The picture was only decoded from the declared planes, so their codes went unchecked.
    pub planes_only: bool,
    /// Empty if the mode works.
    pub problems: Vec<String>,
    #[serde(skip)]
    pub trace: String,
}

/// Shows noise in every ink. A partial mode gets its base refresh first, and then two changes.
pub fn rehearse(profile: &Profile, mode: &Mode, bus: Bus) -> Rehearsal {
    let simulator = Simulator::new(&sim::Panel::of(profile), bus, &sim::Options::default());
    let mut rehearsal = Rehearsal {
        mode: mode.name.clone(),
        planes_only: false,
        problems: Vec::new(),
        trace: String::new(),
    };
    let mut trace = Vec::new();
    if let Err(error) = perform(profile, mode, bus, &simulator, &mut trace, &mut rehearsal) {
        rehearsal.problems.push(error.to_string());
    }
    rehearsal.problems.extend(
        simulator
            .cable()
            .violations()
            .iter()
            .map(ToString::to_string),
    );
    rehearsal.problems.dedup();
    rehearsal.trace = String::from_utf8_lossy(&trace).into_owned();
    rehearsal
}

fn perform(
    profile: &Profile,
    mode: &Mode,
    bus: Bus,
    simulator: &Simulator,
    trace: &mut Vec<u8>,
    rehearsal: &mut Rehearsal,
) -> Result<(), PanelError> {
    let link = simulator.open(&Setup {
        bus,
        ..panel::setup_for(profile)
    })?;
    let stop = Stop::default();
    let options = panel::Options::for_profile(profile);
    let mut session = Session::new(
        Box::new(link),
        profile.controller.clone(),
        options,
        &stop,
        &Unwatched,
        Some(trace),
    );
    let modes = match &mode.partial {
        Some(partial) => vec![&*partial.base, mode, mode],
        None => vec![mode],
    };
    let (mut previous, mut ram_is_kept) = (None, false);
    for (round, mode) in modes.into_iter().enumerate() {
        let image = picture(profile, &mode.inks, round, previous.as_ref());
        rehearsal.planes_only |= simulator.expect(profile, mode);
        let whole = mode.keeps_ram && !ram_is_kept;
        let job = Refresh {
            profile,
            mode,
            image: &image,
            previous: previous.as_ref(),
            whole,
            temperature_c: None,
            verify: Verify::Off,
        };
        session.refresh(&job)?;
        rehearsal
            .problems
            .extend(describe_difference(&image, &simulator.cable().glass()));
        (previous, ram_is_kept) = (Some(image), mode.keeps_ram);
    }
    session.close(ram_is_kept);
    Ok(())
}

/// Noise, which later rounds replace in a patch of their own.
fn picture(profile: &Profile, inks: &[Ink], round: usize, previous: Option<&InkImage>) -> InkImage {
    let (width, height) = (profile.width, profile.height);
    let in_patch =
        |at: usize, side: usize| (side * round / 5..side * (round + 1) / 4).contains(&at);
    InkImage::from_fn(width, height, |x, y| match previous {
        Some(previous) if !(in_patch(x, width) && in_patch(y, height)) => previous.row(y)[x],
        _ => {
            let seed = ((round * height + y) * width + x) as u64;
            inks[(seed
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                .rotate_left(29)
                .wrapping_mul(0xBF58_476D_1CE4_E5B9)
                >> 40) as usize
                % inks.len()]
        }
    })
}

/// None if the glass shows what it should.
pub fn describe_difference(wanted: &InkImage, glass: &InkImage) -> Option<String> {
    if wanted == glass {
        return None;
    }
    let flips = [
        (Flip::Horizontal, "mirrored left to right"),
        (Flip::Vertical, "mirrored top to bottom"),
        (Flip::Both, "upside down"),
    ];
    if let Some((_, how)) = flips
        .iter()
        .find(|(flip, _)| orient(wanted, Rotate::None, *flip) == *glass)
    {
        return Some(format!("the simulated glass shows the picture {how}"));
    }
    let mut wrong = wanted
        .pixels()
        .iter()
        .zip(glass.pixels())
        .filter(|(wanted, shown)| wanted != shown);
    Some(
        match wrong.next().filter(|_| wanted.width() == glass.width()) {
            Some((ink, shown)) => format!(
                "the simulated glass shows {} wrong pixels, the first {shown} for {ink}",
                1 + wrong.count()
            ),
            None => format!(
                "the simulated glass is {}x{}",
                glass.width(),
                glass.height()
            ),
        },
    )
}
