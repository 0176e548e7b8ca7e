//! Which controller file fits some traffic.
//!
//! Commands show a kind of controller and never the exact part, so the files that stand for a kind
//! are named wherever there is one.

use crate::bus::Level;
use crate::capture::{Command, Family, Traffic};
use crate::profile::Controller;

/// More than any register or waveform table takes.
const LEAST_PLANE_BYTES: usize = 300;

/// None if the traffic is that of neither family.
pub fn likeliest_controller(traffic: &Traffic) -> Option<Controller> {
    candidates(traffic).into_iter().next()
}

/// The likeliest first, and then what to fall back on.
pub fn candidates(traffic: &Traffic) -> Vec<Controller> {
    let names = match Family::of(traffic) {
        Some(Family::Solomon) => solomon_kinds(traffic),
        Some(Family::UltraChip) => ultrachip_kinds(traffic),
        None => &[],
    };
    names
        .iter()
        .filter_map(|name| Controller::named(name).ok())
        .collect()
}

fn sent(traffic: &Traffic, code: u8) -> impl Iterator<Item = &Command> {
    traffic
        .commands()
        .filter(move |command| command.code == code)
}

fn has(traffic: &Traffic, code: u8, bytes: usize) -> bool {
    sent(traffic, code).any(|command| command.data.len() == bytes)
}

fn has_plane(traffic: &Traffic, code: u8) -> bool {
    sent(traffic, code).any(|command| command.data.len() >= LEAST_PLANE_BYTES)
}

fn solomon_kinds(traffic: &Traffic) -> &'static [&'static str] {
    let has_one_ram = sent(traffic, 0x26).next().is_none();
    if has_one_ram && has(traffic, 0x32, 29) {
        &["il3895", "solomon"]
    } else if has_one_ram && has(traffic, 0x32, 30) {
        &["il3829-like", "solomon"]
    } else {
        &["solomon"]
    }
}

fn ultrachip_kinds(traffic: &Traffic) -> &'static [&'static str] {
    let has_one_plane = !has_plane(traffic, 0x13) && !has_plane(traffic, 0x15);
    // The UC8159 and its relatives choose their supplies with these bits.
    let is_uc8159 = sent(traffic, 0x01).any(|command| command.data.first() == Some(&0x37));
    if has(traffic, 0x20, 15) || is_busy_until_powered(traffic) {
        &["il0376f"]
    } else if has_one_plane && is_uc8159 && has_colour_codes(traffic) {
        &["uc8159-like", "ultrachip"]
    } else if has_one_plane && is_uc8159 {
        &["uc8159", "uc8159-like", "ultrachip"]
    } else if has_one_plane && has(traffic, 0x12, 1) {
        // There is no falling back, as the family's guard lacks this kind's commands.
        &["jd79661-like"]
    } else if has(traffic, 0x61, 2) {
        &["uc8175", "ultrachip"]
    } else if has(traffic, 0xF8, 2) || has_plane(traffic, 0x15) {
        &["il91874", "ultrachip"]
    } else if has(traffic, 0x50, 2) {
        &["uc8179-like", "ultrachip"]
    } else {
        &["uc8151-like", "ultrachip"]
    }
}

/// Whether pixels of four bits have codes besides black, white and red.
fn has_colour_codes(traffic: &Traffic) -> bool {
    let mut bytes = sent(traffic, 0x10).flat_map(|command| &command.data);
    bytes.any(|byte| ![0, 3, 4].contains(&(byte >> 4)))
}

/// Whether BUSY was low for several settings and power-on, and high for the pixels.
fn is_busy_until_powered(traffic: &Traffic) -> bool {
    let Some(busy) = traffic.busy_line() else {
        return false;
    };
    let mut settings = 0;
    for event in &traffic.events {
        let Some(command) = event.command() else {
            continue;
        };
        if busy.level_at(event.at) == Level::High {
            return false;
        }
        if command.code == 0x04 {
            return settings >= 2 && !busy.edges_in(event.at..std::time::Duration::MAX).is_empty();
        }
        settings += 1;
    }
    false
}
