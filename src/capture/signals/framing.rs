//! Telling selects and D/C from other lines, by how they divide the clock's edges.

use std::ops::ControlFlow;

use crate::capture::sample::{Channel, Channels, Listener, Sample};

const MOST_BURSTS: usize = 200_000;
/// The bytes of a plane all look alike, so only its first few are kept.
const MOST_ALIKE: usize = 32;
/// More commands in a row than this, with no data between, are unlikely outside a poll.
const MOST_COMMAND_BITS: u64 = 64;
/// A command's data counts only this far, so that one plane does not outweigh a whole init.
const MOST_DATA_BITS: u64 = 64;

/// Clock edges between which none of the watched lines changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Burst {
    high: Channels,
    /// The lines that changed since the last burst, if only to change back.
    moved: Channels,
    bits: u64,
}

/// A summary of a capture that is small enough to try every pair of channels on.
pub struct Framing {
    clock: Channel,
    watched: Channels,
    moved: Channels,
    current: Option<Burst>,
    bursts: Vec<Burst>,
    alike: usize,
}

/// The times that a line was low while the clock ran.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selections {
    pub count: u64,
    /// Those that held whole words of eight bits, and of nine.
    pub of_bytes: u64,
    pub of_nine_bits: u64,
    /// Those that held more than one byte.
    pub long: u64,
}

/// How much a pair of lines looks like a select and D/C.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialogue {
    /// Short spans with D/C low that are followed by data.
    pub commands: u64,
    data_bits: u64,
}

impl Dialogue {
    pub fn score(self) -> u64 {
        self.commands * self.data_bits
    }
}

impl Selections {
    pub fn are_of_bytes(self) -> bool {
        self.are_mostly(self.of_bytes)
    }

    pub fn are_of_nine_bits(self) -> bool {
        self.are_mostly(self.of_nine_bits) && self.of_nine_bits > self.of_bytes
    }

    fn are_mostly(self, part: u64) -> bool {
        3 * part > 2 * self.count
    }

    fn add(&mut self, bits: u64) {
        if bits > 0 {
            self.count += 1;
            self.of_bytes += u64::from(bits.is_multiple_of(8));
            self.of_nine_bits += u64::from(bits.is_multiple_of(9));
            self.long += u64::from(bits > 8);
        }
    }
}

impl Framing {
    pub fn new(clock: Channel, watched: Channels) -> Self {
        Self {
            clock,
            watched,
            moved: Channels::default(),
            current: None,
            bursts: Vec::new(),
            alike: 0,
        }
    }

    fn all(&self) -> impl Iterator<Item = &Burst> {
        self.bursts.iter().chain(&self.current)
    }

    pub fn has_clock(&self) -> bool {
        self.current.is_some()
    }

    pub fn selections(&self, select: Channel) -> Selections {
        let mut selections = Selections::default();
        let mut bits = 0;
        for burst in self.all() {
            if burst.moved.has(select) {
                selections.add(std::mem::take(&mut bits));
            }
            if !burst.high.has(select) {
                bits += burst.bits;
            }
        }
        selections.add(bits);
        selections
    }

    /// Whether `select` is the first to be low while `rival` is high.
    pub fn is_used_before(&self, select: Channel, rival: Channel) -> bool {
        let alone = self
            .all()
            .find(|burst| burst.high.has(select) != burst.high.has(rival));
        alone.is_none_or(|burst| burst.high.has(rival))
    }

    /// With no `select`, every clock edge counts.
    pub fn dialogue(&self, select: Option<Channel>, dc: Channel) -> Dialogue {
        let mut dialogue = Dialogue::default();
        let mut strays = 0;
        let mut command_bits = 0;
        let mut room = 0;
        for burst in self.all() {
            if select.is_some_and(|select| burst.high.has(select)) {
                // A command's data follows it at once. Another device's select only finds D/C
                // wherever the panel's traffic has left it.
                command_bits = 0;
                continue;
            }
            if !burst.high.has(dc) {
                command_bits += burst.bits;
                continue;
            }
            if command_bits > MOST_COMMAND_BITS || !command_bits.is_multiple_of(8) {
                strays += 1;
            } else if command_bits > 0 {
                dialogue.commands += 1;
                room = MOST_DATA_BITS;
            }
            command_bits = 0;
            dialogue.data_bits += burst.bits.min(room);
            room = room.saturating_sub(burst.bits);
        }
        if strays > dialogue.commands {
            Dialogue::default()
        } else {
            dialogue
        }
    }

    fn keep(&mut self, burst: Burst) {
        if self.bursts.last() == Some(&burst) {
            self.alike += 1;
        } else {
            self.alike = 0;
        }
        if self.alike < MOST_ALIKE {
            self.bursts.push(burst);
        }
    }
}

impl Listener for Framing {
    fn hear(&mut self, sample: Sample) -> ControlFlow<()> {
        self.moved.0 |= sample.changed.within(self.watched).0;
        if !sample.rises(self.clock) {
            return ControlFlow::Continue(());
        }
        match &mut self.current {
            Some(burst) if self.moved.is_empty() => burst.bits += 1,
            _ => {
                let next = Burst {
                    high: sample.high.within(self.watched),
                    moved: std::mem::take(&mut self.moved),
                    bits: 1,
                };
                if let Some(ended) = self.current.replace(next) {
                    self.keep(ended);
                }
            }
        }
        if self.bursts.len() < MOST_BURSTS {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }
}
