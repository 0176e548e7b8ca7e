//! Finding the clock and the data line by their behaviour.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use crate::capture::limits::MAX_CHANNELS;
use crate::capture::sample::{Channel, Channels, Listener, Sample};

/// A byte's worth.
const LEAST_CLOCK_EDGES: u64 = 8;
/// A bus clock pauses for at least this many of its periods. An oscillator never does.
const PAUSE_PERIODS: u64 = 3;
/// The data line shows itself long before this many clock edges have passed.
const ENOUGH_CLOCK_EDGES: u64 = 1 << 20;

/// Counts each channel's pulses: the clock has the most, of those that ever pause.
pub struct ClockSearch {
    pulses: [Pulses; MAX_CHANNELS],
    end: u64,
}

#[derive(Clone, Copy, Default)]
struct Pulses {
    count: u64,
    last_rise: u64,
    shortest_period: Option<u64>,
    longest_period: u64,
}

impl ClockSearch {
    pub fn new() -> Self {
        Self {
            pulses: [Pulses::default(); MAX_CHANNELS],
            end: 0,
        }
    }

    pub fn best(&self, candidates: Channels) -> Option<Channel> {
        candidates
            .filter(|channel| self.could_be_clock(*channel))
            .min_by_key(|channel| Reverse(self.pulses[channel.0].count))
    }

    fn could_be_clock(&self, channel: Channel) -> bool {
        let pulses = self.pulses[channel.0];
        let longest = pulses.longest_period.max(self.end - pulses.last_rise);
        let pauses = pulses
            .shortest_period
            .is_some_and(|shortest| longest / PAUSE_PERIODS > shortest);
        pulses.count >= LEAST_CLOCK_EDGES && pauses
    }
}

impl Listener for ClockSearch {
    fn hear(&mut self, sample: Sample) -> ControlFlow<()> {
        self.end = sample.nanos;
        for channel in sample.changed.within(sample.high) {
            let pulses = &mut self.pulses[channel.0];
            if pulses.count > 0 {
                let period = sample.nanos - pulses.last_rise;
                pulses.shortest_period = Some(pulses.shortest_period.unwrap_or(period).min(period));
                pulses.longest_period = pulses.longest_period.max(period);
            }
            pulses.count += 1;
            pulses.last_rise = sample.nanos;
        }
        ControlFlow::Continue(())
    }
}

/// Counts each channel's changes within words. Every other line of the bus changes between them.
pub struct DataSearch {
    clock: Channel,
    clock_edges: u64,
    /// The levels at the clock's last rising edge.
    high: Channels,
    lines: [Changes; MAX_CHANNELS],
}

#[derive(Clone, Copy, Default)]
struct Changes {
    /// The number of the clock edge that saw its level change last.
    last: Option<u64>,
    within_words: u64,
    /// All its changes, whether or not a clock edge saw them.
    all: u64,
}

impl DataSearch {
    pub fn new(clock: Channel) -> Self {
        Self {
            clock,
            clock_edges: 0,
            high: Channels::default(),
            lines: [Changes::default(); MAX_CHANNELS],
        }
    }

    /// The likeliest channel, and after it any that are nearly as likely.
    pub fn best(&self, candidates: Channels) -> Vec<Channel> {
        let mut ranked: Vec<Channel> = candidates
            .filter(|channel| self.score(*channel) > 0)
            .collect();
        ranked.sort_by_key(|channel| Reverse(self.score(*channel)));
        let most = ranked.first().map_or(0, |channel| self.score(*channel));
        ranked.retain(|channel| 2 * self.score(*channel) > most);
        ranked
    }

    fn score(&self, channel: Channel) -> u64 {
        let changes = self.lines[channel.0];
        // Some hosts return the data line to rest after each bit, but none moves it more often.
        let follows_clock = changes.all <= 2 * self.clock_edges;
        if follows_clock {
            changes.within_words
        } else {
            0
        }
    }
}

impl Listener for DataSearch {
    fn hear(&mut self, sample: Sample) -> ControlFlow<()> {
        for channel in sample.changed {
            self.lines[channel.0].all += 1;
        }
        if !sample.rises(self.clock) {
            return ControlFlow::Continue(());
        }
        for channel in sample.high.differing_from(self.high) {
            let changes = &mut self.lines[channel.0];
            if let Some(last) = changes.last.replace(self.clock_edges) {
                let bits = self.clock_edges - last;
                changes.within_words +=
                    u64::from(!bits.is_multiple_of(8) && !bits.is_multiple_of(9));
            }
        }
        self.high = sample.high;
        self.clock_edges += 1;
        if self.clock_edges < ENOUGH_CLOCK_EDGES {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }
}
