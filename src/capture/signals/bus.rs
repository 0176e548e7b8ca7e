//! Settling the bus: its clock, data line, selects and D/C, and which kind it is.

use std::cmp::Reverse;

use super::clock::{ClockSearch, DataSearch};
use super::framing::Framing;
use super::names::Signal;
use super::roles::{Basis, Roles};
use crate::bus::{Bus, Chips};
use crate::capture::error::CaptureError;
use crate::capture::progress::Progress;
use crate::capture::sample::{Channel, Channels, Recording, listen};

/// A line that is low less often than this is a supply switch or BUSY, and no select.
const LEAST_SELECTIONS: u64 = 4;

/// The channels that carry commands.
#[derive(Clone, Copy, Debug)]
pub struct BusWiring {
    pub bus: Bus,
    pub clock: Channel,
    pub data: Channel,
    /// None if it was not probed, or is tied low.
    pub select: Option<Channel>,
    pub second_select: Option<Channel>,
    pub dc: Option<Channel>,
}

impl BusWiring {
    /// The chips that listen while these channels are high.
    pub fn selected(&self, high: Channels) -> Option<Chips> {
        let first = self.select.is_none_or(|select| !high.has(select));
        let second = self.second_select.is_some_and(|select| !high.has(select));
        match (first, second) {
            (true, true) => Some(Chips::Both),
            (true, false) => Some(Chips::First),
            (false, true) => Some(Chips::Second),
            (false, false) => None,
        }
    }
}

/// Finds what `roles` leaves open. `bus` is the user's word on its kind.
pub fn find_bus(
    recording: &mut dyn Recording,
    roles: &mut Roles,
    bus: Option<Bus>,
    progress: &dyn Progress,
) -> Result<BusWiring, CaptureError> {
    let clock = find_clock(recording, roles, progress)?;
    let data = find_data(recording, roles, clock, progress)?;
    let mut watched = roles.free();
    for signal in [Signal::Select, Signal::SecondSelect, Signal::DataCommand] {
        if let Some(channel) = roles.channel(signal) {
            watched.set(channel, true);
        }
    }
    let mut framing = Framing::new(clock, watched);
    listen(recording, &mut framing, "finding the selects", progress)?;
    if !framing.has_clock() {
        let cause = format!("the clock, `{}`, never rises", roles.name(clock));
        return Err(roles.undecided(cause));
    }
    let bus = find_framing(&framing, roles, bus)?;
    if bus != Bus::FourWire {
        roles.discard(Signal::DataCommand);
    }
    find_second_select(&framing, roles, bus);
    Ok(BusWiring {
        bus,
        clock,
        data,
        select: roles.channel(Signal::Select),
        second_select: roles.channel(Signal::SecondSelect),
        dc: roles.channel(Signal::DataCommand),
    })
}

fn find_clock(
    recording: &mut dyn Recording,
    roles: &mut Roles,
    progress: &dyn Progress,
) -> Result<Channel, CaptureError> {
    if let Some(clock) = roles.channel(Signal::Clock) {
        return Ok(clock);
    }
    let mut search = ClockSearch::new();
    listen(recording, &mut search, "finding the clock", progress)?;
    let Some(clock) = search.best(roles.free()) else {
        return Err(roles.undecided("no channel behaves like a clock".to_owned()));
    };
    roles.settle(Signal::Clock, clock);
    Ok(clock)
}

fn find_data(
    recording: &mut dyn Recording,
    roles: &mut Roles,
    clock: Channel,
    progress: &dyn Progress,
) -> Result<Channel, CaptureError> {
    if let Some(data) = roles.channel(Signal::Data) {
        return Ok(data);
    }
    let mut search = DataSearch::new(clock);
    listen(recording, &mut search, "finding the data line", progress)?;
    match search.best(roles.free())[..] {
        [data] => {
            roles.settle(Signal::Data, data);
            Ok(data)
        }
        [] => Err(roles.undecided("no channel behaves like a data line".to_owned())),
        [one, other, ..] => Err(roles.undecided(format!(
            "`{}` and `{}` both behave like the data line",
            roles.name(one),
            roles.name(other)
        ))),
    }
}

/// Settles the first select and D/C, and returns the kind of bus.
fn find_framing(
    framing: &Framing,
    roles: &mut Roles,
    given: Option<Bus>,
) -> Result<Bus, CaptureError> {
    let is_dc_given = roles.basis(Signal::DataCommand) == Some(Basis::Given);
    let given = given.or(is_dc_given.then_some(Bus::FourWire));
    let selects = likely_selects(framing, roles, Signal::Select);
    let nine_bit = selects
        .iter()
        .find(|select| framing.selections(**select).are_of_nine_bits());
    if given == Some(Bus::ThreeWire) || given.is_none() && nine_bit.is_some() {
        if let Some(select) = nine_bit.or(selects.first()) {
            roles.settle(Signal::Select, *select);
        }
        return Ok(Bus::ThreeWire);
    }
    if given != Some(Bus::NoDc) && find_four_wire(framing, roles, &selects) {
        return Ok(Bus::FourWire);
    }
    let whole_commands = selects.iter().find(|select| {
        let selections = framing.selections(**select);
        selections.are_of_bytes() && 4 * selections.long > selections.count
    });
    let has_dc = roles.channel(Signal::DataCommand).is_some();
    match (given, whole_commands.or(selects.first())) {
        (Some(Bus::NoDc), Some(select)) => roles.settle(Signal::Select, *select),
        (None, Some(select)) if whole_commands.is_some() => roles.settle(Signal::Select, *select),
        // D/C that never moves may be the very fault that is being looked for.
        (None | Some(Bus::FourWire), select) if has_dc => {
            if let Some(select) = select {
                roles.settle(Signal::Select, *select);
            }
            roles
                .warnings
                .push("D/C does not tell commands from data as it should".to_owned());
            return Ok(Bus::FourWire);
        }
        _ => {
            let cause = "no channel behaves like D/C, and the words do not have nine bits";
            return Err(roles.undecided(cause.to_owned()));
        }
    }
    Ok(Bus::NoDc)
}

/// The channels that may be a select, the busiest first.
fn likely_selects(framing: &Framing, roles: &Roles, signal: Signal) -> Vec<Channel> {
    let mut selects = roles.candidates(signal);
    if roles.is_open(signal) {
        selects.retain(|select| {
            let selections = framing.selections(*select);
            let holds_words = selections.are_of_bytes() || selections.are_of_nine_bits();
            selections.count >= LEAST_SELECTIONS && holds_words
        });
    }
    selects.sort_by_key(|select| Reverse(framing.selections(*select).count));
    selects
}

/// Takes the pair of lines that makes the most sense as a select and D/C, if any makes sense.
fn find_four_wire(framing: &Framing, roles: &mut Roles, selects: &[Channel]) -> bool {
    let mut best = None;
    let mut best_score = 0;
    for dc in roles.candidates(Signal::DataCommand) {
        for &select in selects.iter().filter(|select| **select != dc) {
            let dialogue = framing.dialogue(Some(select), dc);
            let rises_between_commands = framing.selections(select).count >= dialogue.commands;
            let is_select = rises_between_commands || !roles.is_open(Signal::Select);
            if is_select && dialogue.score() > best_score {
                best = Some((Some(select), dc));
                best_score = dialogue.score();
            }
        }
    }
    if best.is_none() && roles.channel(Signal::Select).is_none() {
        for dc in roles.candidates(Signal::DataCommand) {
            let score = framing.dialogue(None, dc).score();
            if score > best_score {
                best = Some((None, dc));
                best_score = score;
            }
        }
    }
    let Some((select, dc)) = best else {
        return false;
    };
    roles.settle(Signal::DataCommand, dc);
    if let Some(select) = select {
        roles.settle(Signal::Select, select);
    }
    true
}

/// Another select belongs to a second controller if its traffic looks like the first's.
fn find_second_select(framing: &Framing, roles: &mut Roles, bus: Bus) {
    let Some(first) = roles.channel(Signal::Select) else {
        return;
    };
    if roles.basis(Signal::SecondSelect) == Some(Basis::Given) {
        return;
    }
    let dc = roles.channel(Signal::DataCommand);
    let selects = likely_selects(framing, roles, Signal::SecondSelect);
    let twin = selects
        .into_iter()
        .find(|second| is_twin(framing, bus, dc, first, *second));
    let Some(second) = twin else {
        if let Some(named) = roles.channel(Signal::SecondSelect) {
            if framing.selections(named).count > 0 {
                let name = roles.name(named);
                roles.warnings.push(format!(
                    "`{name}` seems to select another device, such as a flash chip, so its traffic \
                     is left out; if it is a controller, give it as cs1 in --channels"
                ));
            }
            roles.discard(Signal::SecondSelect);
        }
        return;
    };
    roles.settle(Signal::SecondSelect, second);
    let is_order_unknown = roles.basis(Signal::Select) == Some(Basis::Behaviour)
        && roles.basis(Signal::SecondSelect) == Some(Basis::Behaviour);
    if is_order_unknown && !framing.is_used_before(first, second) {
        roles.assign(Signal::Select, second, Basis::Behaviour);
        roles.assign(Signal::SecondSelect, first, Basis::Behaviour);
    }
}

fn is_twin(
    framing: &Framing,
    bus: Bus,
    dc: Option<Channel>,
    first: Channel,
    second: Channel,
) -> bool {
    let selections = framing.selections(second);
    let Some(dc) = dc else {
        let is_alike = selections.are_of_nine_bits() == (bus == Bus::ThreeWire);
        return is_alike && 4 * selections.count >= framing.selections(first).count;
    };
    let commands = framing.dialogue(Some(second), dc).commands;
    let first_commands = framing.dialogue(Some(first), dc).commands;
    commands >= 2 && 4 * commands >= first_commands && selections.count >= commands
}
