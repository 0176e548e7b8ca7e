//! The rules that one step must meet wherever it stands.

use crate::bus::Chips;
use crate::document::hex::Byte;
use crate::document::{Flaw, require};
use crate::frame::RowOrder;
use crate::profile::panel::Profile;
use crate::profile::step::{Content, PlaneUse, Send, Step};
use crate::profile::template::WINDOW_NAMES;

pub fn check_step(profile: &Profile, step: &Step) -> Result<(), Flaw> {
    match step {
        Step::Send(send) => check_send(profile, send),
        Step::Read {
            command,
            chip,
            name,
        } => check_read(profile, *command, *chip, name),
        Step::Wait(wait) => match wait.poll {
            Some(poll) => profile.controller.permit(poll, &[]),
            None => Ok(()),
        },
        Step::Reset(_) | Step::Delay(_) | Step::ReadTemperature => Ok(()),
    }
}

fn check_send(profile: &Profile, send: &Send) -> Result<(), Flaw> {
    let controller = &profile.controller;
    let command = send.bytes.command;
    let data = send.bytes.fixed_data();
    match send.plane.as_ref().map(|plane| plane.content) {
        Some(Content::Fill(byte)) => controller.permit(command, &[byte])?,
        _ => controller.permit(command, &data)?,
    }
    chip_exists(profile, send.chips)?;
    if let Some(format) = &controller.lut {
        if !format.any_length {
            format.check_length(command, &data)?;
        }
        format.check_levels(command, &data)?;
    }
    match &send.plane {
        Some(plane) => plane_fits_ram(profile, command, plane),
        None => pixels_come_from_a_plane(profile, command, &data),
    }
}

fn check_read(profile: &Profile, command: u8, chip: Chips, name: &str) -> Result<(), Flaw> {
    let controller = &profile.controller;
    controller.permit(command, &[])?;
    chip_exists(profile, Some(chip))?;
    let is_free = name != "temperature" && !WINDOW_NAMES.contains(&name);
    let message = format!("the name `{name}` is taken");
    require(is_free, message, "choose another")?;
    let message = format!("nothing can be read from {}", controller.name);
    require(controller.reads.is_some(), message, "remove this step")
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
    let commands: Vec<String> = controller.ram.iter().map(Byte::to_string).collect();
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
    )?;
    require(
        !plane.window || layout.lead_bytes == 0,
        "a window needs a plane with no `lead_bytes`",
        "remove `window`, or begin the X window later, as in `{x0/8+1}`",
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
