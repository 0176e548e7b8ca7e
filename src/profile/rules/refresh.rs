//! The rules for the steps of one refresh.

use super::inks::check_coverage;
use super::lists::StepFlaw;
use crate::bus::Chips;
use crate::document::{Flaw, require};
use crate::frame::Layout;
use crate::ink::Ink;
use crate::profile::panel::Profile;
use crate::profile::step::{Content, PlaneUse, Send, Step, WaitKind};
use crate::profile::template::WINDOW_NAMES;

const MAX_PLANE_STEPS: usize = 16;
const MAX_PLANE_BYTES: usize = 64 << 20;

pub fn check_refresh(
    profile: &Profile,
    steps: &[Step],
    inks: &[Ink],
    partial: bool,
) -> Result<(), StepFlaw> {
    let refresh = steps
        .iter()
        .rposition(|step| step.is_wait(WaitKind::Refresh));
    let Some(refresh) = refresh else {
        let hint = r#"add { wait = "refresh" } after the command that starts it"#;
        return Err(Flaw::new("these steps never wait for the refresh", hint).into());
    };
    planes_fit_memory(profile, steps)?;
    for (index, step) in steps.iter().enumerate() {
        let Some(send) = step.as_send() else { continue };
        values_are_known(profile, send, &steps[..index], partial)
            .map_err(|flaw| StepFlaw::at(index, flaw))?;
        if let Some(plane) = &send.plane {
            plane_suits_mode(&profile.planes[&plane.name], plane, inks, partial)
                .map_err(|flaw| StepFlaw::at(index, flaw))?;
        }
    }
    let sent = steps[..refresh].iter().filter_map(Step::plane);
    let layouts: Vec<&Layout> = sent
        .filter(|plane| plane.content == Content::New)
        .map(|plane| &profile.planes[&plane.name])
        .collect();
    Ok(check_coverage(&layouts, profile.width, inks)?)
}

fn planes_fit_memory(profile: &Profile, steps: &[Step]) -> Result<(), Flaw> {
    let planes: Vec<&PlaneUse> = steps.iter().filter_map(Step::plane).collect();
    let row_bytes: usize = planes
        .iter()
        .map(|plane| profile.planes[&plane.name].row_bytes)
        .sum();
    require(
        row_bytes * profile.height <= MAX_PLANE_BYTES,
        format!("the planes come to over {} MiB", MAX_PLANE_BYTES >> 20),
        "check width, height and bits",
    )?;
    require(
        planes.len() <= MAX_PLANE_STEPS,
        format!("{} planes are more than {MAX_PLANE_STEPS}", planes.len()),
        "send each plane in one step",
    )
}

fn values_are_known(
    profile: &Profile,
    send: &Send,
    earlier: &[Step],
    partial: bool,
) -> Result<(), Flaw> {
    for name in send.bytes.names() {
        if WINDOW_NAMES.contains(&name) {
            let message = format!("{{{name}}} needs a partial mode");
            require(partial, message, "add `partial = true`")?;
            let is_for_one_chip = send.chips.is_some_and(|chips| chips != Chips::Both);
            require(
                profile.chips == 1 || is_for_one_chip,
                "each chip has a window of its own",
                "send it `to` cs0, then cs1",
            )?;
        } else {
            require(
                earlier.iter().any(|step| reads(step, name)),
                format!("{{{name}}} has no value here"),
                "read it in an earlier step; a window's values are x0, x1, y0 and y1",
            )?;
        }
    }
    match send.bytes.overflowing(&|name| largest_value(profile, name)) {
        Some(name) => Err(Flaw::new(
            format!("{{{name}}} does not fit one byte"),
            "add :le16 or :be16",
        )),
        None => Ok(()),
    }
}

fn reads(step: &Step, name: &str) -> bool {
    match step {
        Step::ReadTemperature => name == "temperature",
        Step::Read { name: own, .. } => name == own,
        _ => false,
    }
}

/// How large one of a window's values can be. A value that is read is a byte already.
fn largest_value(profile: &Profile, name: &str) -> i32 {
    match name {
        "x0" | "x1" => {
            let widths = profile.planes.values().map(|layout| layout.columns.len());
            widths.max().unwrap_or(1).next_multiple_of(8) as i32 - 1
        }
        "y0" | "y1" => profile.height as i32 - 1,
        _ => 0,
    }
}

fn plane_suits_mode(
    layout: &Layout,
    plane: &PlaneUse,
    inks: &[Ink],
    partial: bool,
) -> Result<(), Flaw> {
    let needs_previous = plane.window || plane.content == Content::Previous;
    require(
        partial || !needs_previous,
        "`previous` and `window` need a partial mode",
        "add `partial = true`",
    )?;
    match inks.iter().find(|ink| layout.code(**ink).is_none()) {
        Some(ink) if !matches!(plane.content, Content::Fill(_)) => Err(Flaw::new(
            format!("plane `{}` has no code for {ink}", plane.name),
            "add it to `codes`",
        )),
        _ => Ok(()),
    }
}
