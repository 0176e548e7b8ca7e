//! What makes steps safe and complete. Each function is one rule, or a list of them.

use super::Profile;
use super::memory::{Encoding, LutFormat};
use super::step::{Content, PlaneUse, Send, Step, WaitKind};
use super::template::WINDOW_NAMES;
use crate::bus::Chips;
use crate::document::hex::Byte;
use crate::document::{Flaw, require};
use crate::frame::{Layout, RowOrder};
use crate::ink::Ink;

/// A flaw, and the index of the step at fault if it is a single one.
pub type Breach = (Option<usize>, Flaw);

const MAX_PLANE_STEPS: usize = 16;
const MAX_PLANE_BYTES: usize = 64 << 20;
const MAX_TOTAL_DELAY_MS: u32 = 300_000;
const MAX_WAITS: usize = 200;

pub fn check_inks(inks: &[Ink]) -> Result<Vec<Ink>, Flaw> {
    let has_both = inks.contains(&Ink::Black) && inks.contains(&Ink::White);
    require(
        has_both,
        "`inks` lacks black or white",
        "list every ink, these two included",
    )?;
    for (index, ink) in inks.iter().enumerate() {
        require(
            !inks[..index].contains(ink),
            format!("{ink} is listed twice"),
            "remove one",
        )?;
    }
    Ok(inks.to_vec())
}

/// The rules that one step must meet wherever it stands.
pub fn check_step(profile: &Profile, step: &Step) -> Result<(), Flaw> {
    let controller = &profile.controller;
    match step {
        Step::Send(send) => {
            let (command, data) = (send.bytes.command, send.bytes.fixed_data());
            let fill = send.plane.as_ref().and_then(|plane| match plane.content {
                Content::Fill(byte) => Some(vec![byte]),
                _ => None,
            });
            controller.permit(command, fill.as_ref().unwrap_or(&data))?;
            chip_exists(profile, send.chips)?;
            if let Some(format) = &controller.lut {
                check_table(format, command, &data)?;
            }
            match &send.plane {
                Some(plane) => plane_fits_ram(profile, command, plane),
                None => pixels_come_from_a_plane(profile, command, &data),
            }
        }
        Step::Read {
            command,
            chip,
            name,
        } => {
            controller.permit(*command, &[])?;
            chip_exists(profile, Some(*chip))?;
            let is_free = name != "temperature" && !WINDOW_NAMES.contains(&name.as_str());
            require(
                is_free,
                format!("the name `{name}` is taken"),
                "choose another",
            )?;
            let message = format!("nothing can be read from {}", controller.name);
            require(controller.reads.is_some(), message, "remove this step")
        }
        Step::Wait(wait) => wait
            .poll
            .map_or(Ok(()), |poll| controller.permit(poll, &[])),
        Step::Reset(_) | Step::Delay(_) | Step::ReadTemperature => Ok(()),
    }
}

/// Refuses a waveform table of the wrong length, or with a level that the controller lacks.
pub fn check_table(format: &LutFormat, command: u8, data: &[u8]) -> Result<(), Flaw> {
    let Some(table) = format.table(command) else {
        return Ok(());
    };
    let lengths: Vec<String> = table.bytes.iter().map(usize::to_string).collect();
    require(
        table.bytes.is_empty() || table.bytes.contains(&data.len()),
        format!(
            "LUT {command:02X} has {} bytes, not {}",
            data.len(),
            lengths.join(" or ")
        ),
        "count the bytes after the command, and pad unused groups with 00",
    )?;
    let allowed = |code: u8| usize::from(code) < format.levels.len();
    let bad_byte = match format.encoding {
        Encoding::Phases => data[..data.len() * 2 / 3]
            .iter()
            .position(|byte| !(0..4).all(|curve| allowed(byte >> (2 * curve) & 3))),
        Encoding::Stages if data.len() == 260 => data.iter().enumerate().position(|(at, byte)| {
            (1..=4).contains(&(at % 13)) && !(allowed(byte >> 4) && allowed(byte & 15))
        }),
        _ => None,
    };
    match bad_byte {
        None => Ok(()),
        Some(at) => Err(Flaw::new(
            format!(
                "byte {at} of LUT {command:02X}, {:02X}, holds a forbidden level",
                data[at]
            ),
            format!("levels go from 0 to {}", format.levels.len() - 1),
        )),
    }
}

fn chip_exists(profile: &Profile, chips: Option<Chips>) -> Result<(), Flaw> {
    if profile.chips > 1 || chips.is_none_or(|chips| chips == Chips::First) {
        return Ok(());
    }
    Err(match profile.controller.flash {
        Some(_) => Flaw::harmful(
            "the second chip select is forbidden: it leads to the waveform flash",
            "remove `to`; epd sends nothing irreversible",
        ),
        None => Flaw::new(
            "this panel has one chip select",
            "remove `to`, or set `chips = 2`",
        ),
    })
}

fn plane_fits_ram(profile: &Profile, command: u8, plane: &PlaneUse) -> Result<(), Flaw> {
    let layout = profile.planes.get(&plane.name).ok_or_else(|| {
        let known: Vec<&str> = profile.planes.keys().map(String::as_str).collect();
        Flaw::new(
            format!("there is no plane `{}`", plane.name),
            format!("known: {}", known.join(", ")),
        )
    })?;
    let controller = &profile.controller;
    let commands: Vec<String> = controller
        .ram
        .iter()
        .map(|byte| format!("{:02X}", byte.0))
        .collect();
    require(
        controller.ram.contains(&Byte(command)),
        format!(
            "command {command:02X} takes no pixels on {}",
            controller.name
        ),
        &format!("send planes with {}", commands.join(" or ")),
    )?;
    let bits = controller.ram_bits.unwrap_or(layout.bits);
    require(
        bits == layout.bits,
        format!(
            "plane `{}` has the wrong length: {} bits a pixel",
            plane.name, layout.bits
        ),
        &format!("{} takes `bits = {bits}`", controller.name),
    )?;
    let message = "a window needs a plane whose rows run top-down or bottom-up";
    require(
        !plane.window || layout.rows != RowOrder::Interleaved,
        message,
        "remove `window`",
    )
}

/// One byte passes, since a vendor's driver may use a RAM command of one family as the other's sleep.
fn pixels_come_from_a_plane(profile: &Profile, command: u8, data: &[u8]) -> Result<(), Flaw> {
    require(
        data.len() <= 1 || !profile.controller.ram.contains(&Byte(command)),
        format!(
            "{} bytes is the wrong length for the plane that {command:02X} takes",
            data.len()
        ),
        r#"send a constant plane as { send = "10", plane = "NAME", fill = "FF" }"#,
    )
}

/// Rest runs on every way out, so it cannot depend on a picture or a reading.
pub fn check_rest(steps: &[Step]) -> Result<(), Breach> {
    let is_fixed = |step: &Step| match step {
        Step::Send(send) => send.plane.is_none() && send.bytes.names().next().is_none(),
        Step::Wait(wait) => wait.kind == WaitKind::Idle,
        Step::Reset(_) | Step::Delay(_) => true,
        Step::Read { .. } | Step::ReadTemperature => false,
    };
    if let Some(index) = steps.iter().position(|step| !is_fixed(step)) {
        let hint = r#"use only fixed commands, delays, resets and { wait = "idle" }"#;
        return Err((
            Some(index),
            Flaw::new("this step cannot be part of `rest`", hint),
        ));
    }
    let sends = steps.iter().any(|step| step.as_send().is_some());
    require(
        sends,
        "`rest` sends nothing",
        "leave it out to use the controller's",
    )
    .map_err(|flaw| (None, flaw))
}

/// The rules for the steps of one refresh.
pub fn check_refresh(
    profile: &Profile,
    steps: &[Step],
    inks: &[Ink],
    partial: bool,
) -> Result<(), Breach> {
    let whole = |flaw: Flaw| (None, flaw);
    let refresh = steps
        .iter()
        .rposition(|step| step.is_wait(WaitKind::Refresh))
        .ok_or_else(|| {
            let hint = r#"add { wait = "refresh" } after the command that starts it"#;
            whole(Flaw::new("these steps never wait for the refresh", hint))
        })?;
    planes_fit_memory(profile, steps).map_err(whole)?;
    let count = steps.iter().filter_map(Step::plane).count();
    let message = format!("{count} planes are more than {MAX_PLANE_STEPS}");
    require(
        count <= MAX_PLANE_STEPS,
        message,
        "send each plane in one step",
    )
    .map_err(whole)?;
    for (index, step) in steps.iter().enumerate() {
        let Some(send) = step.as_send() else { continue };
        let here = |flaw: Flaw| (Some(index), flaw);
        values_are_known(profile, send, &steps[..index], partial).map_err(here)?;
        if let Some(plane) = &send.plane {
            plane_suits_mode(&profile.planes[&plane.name], plane, inks, partial).map_err(here)?;
        }
    }
    let sent = steps[..refresh].iter().filter_map(Step::plane);
    let layouts: Vec<&Layout> = sent
        .filter(|plane| plane.content == Content::New)
        .map(|plane| &profile.planes[&plane.name])
        .collect();
    every_ink_can_be_told_apart(&layouts, profile.width, inks).map_err(whole)
}

fn planes_fit_memory(profile: &Profile, steps: &[Step]) -> Result<(), Flaw> {
    let planes = steps.iter().filter_map(Step::plane);
    let row_bytes: usize = planes
        .map(|plane| profile.planes[&plane.name].row_bytes)
        .sum();
    require(
        row_bytes * profile.height <= MAX_PLANE_BYTES,
        format!("the planes come to over {} MiB", MAX_PLANE_BYTES >> 20),
        "check width, height and bits",
    )
}

/// Bounds how long a list of steps can take, besides the waits, which have their own limits.
pub fn check_duration(steps: &[Step]) -> Result<(), Flaw> {
    let mut delay_ms = 0;
    let mut waits = 0;
    for step in steps {
        match step {
            Step::Delay(ms) => delay_ms += ms,
            Step::Reset(times) => delay_ms += times.iter().sum::<u32>(),
            Step::Wait(_) => waits += 1,
            _ => {}
        }
    }
    require(
        delay_ms <= MAX_TOTAL_DELAY_MS,
        format!("the delays add up to {delay_ms} ms, over the limit of {MAX_TOTAL_DELAY_MS} ms"),
        "wait for BUSY instead",
    )?;
    require(
        waits <= MAX_WAITS,
        format!("{waits} waits are more than {MAX_WAITS}"),
        "shorten the sequence",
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
            require(
                partial,
                format!("{{{name}}} needs a partial mode"),
                "add `partial = true`",
            )?;
            let one_chip =
                profile.chips == 1 || send.chips.is_some_and(|chips| chips != Chips::Both);
            require(
                one_chip,
                "each chip has a window of its own",
                "send it `to` cs0, then cs1",
            )?;
            continue;
        }
        let sets_it = |step: &Step| match step {
            Step::ReadTemperature => name == "temperature",
            Step::Read { name: read, .. } => name == read,
            _ => false,
        };
        let hint = "read it in an earlier step; a window's values are x0, x1, y0 and y1";
        require(
            earlier.iter().any(sets_it),
            format!("{{{name}}} has no value here"),
            hint,
        )?;
    }
    let widest = profile
        .planes
        .values()
        .map(|layout| layout.columns.len())
        .max()
        .unwrap_or(1);
    let largest = |name: &str| match name {
        "x0" | "x1" => widest.next_multiple_of(8) as i32 - 1,
        "y0" | "y1" => profile.height as i32 - 1,
        _ => 0,
    };
    match send.bytes.overflowing(&largest) {
        Some(name) => Err(Flaw::new(
            format!("{{{name}}} does not fit one byte"),
            "add :le16 or :be16",
        )),
        None => Ok(()),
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

fn every_ink_can_be_told_apart(
    layouts: &[&Layout],
    width: usize,
    inks: &[Ink],
) -> Result<(), Flaw> {
    let edges = layouts
        .iter()
        .flat_map(|layout| [layout.columns.start, layout.columns.end]);
    for x in edges.chain([0]).filter(|x| *x < width) {
        let here: Vec<_> = layouts
            .iter()
            .filter(|layout| layout.columns.contains(&x))
            .collect();
        let message = format!("no plane carries column {x} before the refresh");
        require(
            !here.is_empty(),
            message,
            "send every plane, and check their `columns`",
        )?;
        for (index, one) in inks.iter().enumerate() {
            for other in &inks[..index] {
                let differs = here
                    .iter()
                    .any(|layout| layout.code(*one) != layout.code(*other));
                let message = format!("{other} and {one} get the same codes in the planes sent");
                require(
                    differs,
                    message,
                    "send every plane, and check their `codes`",
                )?;
            }
        }
    }
    Ok(())
}
