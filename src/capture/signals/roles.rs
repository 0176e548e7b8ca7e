//! The channels that have been given to signals so far, and on what grounds.

use std::collections::BTreeMap;

use serde::Serialize;

use super::names::{ChannelChoices, Signal, plain};
use crate::capture::error::{CaptureError, excerpt};
use crate::capture::sample::{Channel, Channels};

/// Why a channel was taken for a signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Basis {
    Given,
    Name,
    Behaviour,
}

/// A signal and the channel that was taken for it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Assignment {
    pub signal: Signal,
    pub channel: String,
    pub by: Basis,
}

/// The state of the search for signals.
pub struct Roles {
    names: Vec<String>,
    taken: BTreeMap<Signal, (Channel, Basis)>,
    /// The signals that the user says were not probed.
    absent: Vec<Signal>,
    /// The channels that have no role yet, and may still get one.
    free: Channels,
    pub warnings: Vec<String>,
}

impl Roles {
    /// Applies the user's choices, and then the channels' names.
    pub fn new(names: &[String], choices: &ChannelChoices) -> Result<Self, CaptureError> {
        let mut roles = Self {
            names: names.to_vec(),
            taken: BTreeMap::new(),
            absent: Vec::new(),
            free: Channels::default(),
            warnings: Vec::new(),
        };
        for (index, name) in names.iter().enumerate() {
            roles.free.set(Channel(index), !name.is_empty());
        }
        for (signal, choice) in &choices.0 {
            match choice {
                Some(name) => roles.assign(*signal, roles.chosen(name)?, Basis::Given),
                None => roles.absent.push(*signal),
            }
        }
        roles.assign_by_name();
        Ok(roles)
    }

    /// The free channel with this name, or else with this number.
    fn chosen(&self, name: &str) -> Result<Channel, CaptureError> {
        let wanted = plain(name);
        let exact = self.names.iter().position(|own| own == name);
        let alike = self.names.iter().position(|own| plain(own) == wanted);
        let numbered = wanted.trim_start_matches('d').parse().ok();
        let index = exact.or(alike).or(numbered);
        match index.filter(|index| self.names.get(*index).is_some_and(|own| !own.is_empty())) {
            Some(index) if self.free.has(Channel(index)) => Ok(Channel(index)),
            Some(_) => Err(self.undecided(format!("channel `{name}` is given to two signals"))),
            None => Err(self.undecided(format!("it has no channel `{name}`"))),
        }
    }

    fn assign_by_name(&mut self) {
        let mut named: BTreeMap<Signal, Vec<Channel>> = BTreeMap::new();
        for channel in self.free {
            if let Some(signal) = Signal::named(&self.names[channel.0]) {
                named.entry(signal).or_default().push(channel);
            }
        }
        // Some boards count their selects from 1.
        if self.is_open(Signal::Select)
            && !named.contains_key(&Signal::Select)
            && let Some(selects) = named.get_mut(&Signal::SecondSelect)
        {
            selects.sort_by_key(|channel| plain(&self.names[channel.0]));
            let first = selects.remove(0);
            named.insert(Signal::Select, vec![first]);
        }
        for (signal, channels) in named {
            // Between two of a name, as when an I2C bus is also probed, behaviour decides.
            if let [channel] = channels[..]
                && self.is_open(signal)
            {
                self.assign(signal, channel, Basis::Name);
            }
        }
    }

    pub fn assign(&mut self, signal: Signal, channel: Channel, basis: Basis) {
        self.taken.insert(signal, (channel, basis));
        self.free.set(channel, false);
    }

    /// Takes a signal's channel away, and gives it to no other.
    pub fn discard(&mut self, signal: Signal) {
        self.taken.remove(&signal);
    }

    pub fn channel(&self, signal: Signal) -> Option<Channel> {
        self.taken.get(&signal).map(|(channel, _)| *channel)
    }

    pub fn basis(&self, signal: Signal) -> Option<Basis> {
        self.taken.get(&signal).map(|(_, basis)| *basis)
    }

    /// Whether the signal is still to be looked for.
    pub fn is_open(&self, signal: Signal) -> bool {
        !self.taken.contains_key(&signal) && !self.absent.contains(&signal)
    }

    pub fn free(&self) -> Channels {
        self.free
    }

    /// The channel that a signal has, or else all that it might have.
    pub fn candidates(&self, signal: Signal) -> Vec<Channel> {
        if self.is_open(signal) {
            self.free.collect()
        } else {
            self.channel(signal).into_iter().collect()
        }
    }

    /// Gives an open signal the channel that behaves like it.
    pub fn settle(&mut self, signal: Signal, channel: Channel) {
        if self.is_open(signal) {
            self.assign(signal, channel, Basis::Behaviour);
        }
    }

    /// The channels that are or may be BUSY and RST.
    pub fn outside_bus(&self) -> Channels {
        let mut channels = self.free;
        for signal in [Signal::Busy, Signal::Reset] {
            if let Some(channel) = self.channel(signal) {
                channels.set(channel, true);
            }
        }
        channels
    }

    pub fn name(&self, channel: Channel) -> String {
        excerpt(&self.names[channel.0])
    }

    /// An error that the user can settle with `--channels`.
    pub fn undecided(&self, cause: String) -> CaptureError {
        let names = self.names.iter().filter(|name| !name.is_empty());
        let names: Vec<String> = names.map(|name| excerpt(name)).collect();
        let hint = format!(
            "name the signals, as in --channels sck=D0,sda=D1,cs=D2,dc=D3; the channels are: {}",
            names.join(", ")
        );
        CaptureError::new(cause, hint)
    }

    pub fn assignments(&self) -> Vec<Assignment> {
        let mut assignments = Vec::new();
        for (signal, (channel, basis)) in &self.taken {
            assignments.push(Assignment {
                signal: *signal,
                channel: self.name(*channel),
                by: *basis,
            });
        }
        assignments
    }
}
