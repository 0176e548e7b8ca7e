//! From changes of level to commands, once it is known which channel is which wire.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::time::Duration;

use super::error::CaptureError;
use super::limits::MAX_SLOW_EDGES;
use super::line::Line;
use super::sample::{Channel, Channels, Listener, Sample};
use super::signals::BusWiring;
use super::traffic::{Command, Event, EventKind, EventLog};
use crate::bus::{Bus, Chips, Level};

/// With no select, a pause of this many bit times within a word begins a new one.
const RESYNC_BIT_TIMES: u64 = 50;

/// What one pass over a capture found.
#[derive(Debug, Default)]
pub struct Decoded {
    pub events: Vec<Event>,
    pub leading_bytes: usize,
    /// Every channel outside the bus that seldom changes.
    pub slow_lines: BTreeMap<Channel, Line>,
    pub length: Duration,
    pub resolution: Duration,
    /// How often the data line changed, and how often it did so just as the clock rose.
    pub data_edges: u64,
    pub data_edges_on_clock: u64,
}

/// The bits of the word that is coming in.
#[derive(Clone, Copy, Debug, Default)]
struct Word {
    value: u16,
    bits: u8,
    first_edge: u64,
    last_edge: u64,
}

/// A command whose data may still be arriving.
#[derive(Debug)]
struct Open {
    command: Command,
    start: u64,
    end: u64,
    /// The clock's periods within its words, and the time that they took.
    periods: u64,
    nanos: u64,
}

/// Samples the data line on the clock's rising edge, as every controller does.
pub struct Decoder {
    wiring: BusWiring,
    slow: Channels,
    decoded: Decoded,
    log: EventLog,
    failure: Option<CaptureError>,
    last_change: Option<u64>,
    least_gap: u64,
    selected: Option<Chips>,
    word: Word,
    words_since_select: usize,
    /// The last command of each chip. A command to both is kept as the first's.
    open: [Option<Open>; 2],
}

impl Decoder {
    /// `slow` are the channels that may be BUSY or RST.
    pub fn new(wiring: BusWiring, slow: Channels) -> Self {
        Self {
            wiring,
            slow,
            decoded: Decoded::default(),
            log: EventLog::default(),
            failure: None,
            last_change: None,
            least_gap: u64::MAX,
            selected: None,
            word: Word::default(),
            words_since_select: 0,
            open: [None, None],
        }
    }

    pub fn finish(mut self) -> Result<Decoded, CaptureError> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        self.close(Chips::Both)?;
        self.log.events.sort_by_key(|event| event.at);
        Ok(Decoded {
            events: self.log.events,
            resolution: Duration::from_nanos(self.least_gap),
            ..self.decoded
        })
    }

    fn take(&mut self, sample: Sample) -> Result<(), CaptureError> {
        self.note_time(sample);
        self.note_slow_lines(sample);
        let selected = self.wiring.selected(sample.high);
        let clock_rises = sample.rises(self.wiring.clock);
        // Where sampling is coarse, the last edge of a word and the select's rise fall together.
        let ends_word = clock_rises && selected.is_none() && self.word.bits + 1 == self.word_bits();
        if !ends_word {
            self.select(selected)?;
        }
        if self.wiring.select.is_none() {
            self.frame_without_select(sample);
        }
        if let Some(chips) = self.selected {
            if sample.changed.has(self.wiring.data) {
                self.decoded.data_edges += 1;
                self.decoded.data_edges_on_clock += u64::from(clock_rises);
            }
            if clock_rises {
                self.shift(chips, sample)?;
            }
        }
        self.select(selected)
    }

    fn note_time(&mut self, sample: Sample) {
        self.decoded.length = Duration::from_nanos(sample.nanos);
        if sample.changed.is_empty() {
            return;
        }
        if let Some(last) = self.last_change.replace(sample.nanos) {
            self.least_gap = self.least_gap.min(sample.nanos - last);
        }
    }

    fn note_slow_lines(&mut self, sample: Sample) {
        let lines = &mut self.decoded.slow_lines;
        if lines.is_empty() {
            for channel in self.slow {
                let first = Level::from(sample.high.has(channel));
                let edges = Vec::new();
                lines.insert(channel, Line { first, edges });
            }
        }
        for channel in sample.changed.within(self.slow) {
            match lines.get_mut(&channel) {
                Some(line) if line.edges.len() < MAX_SLOW_EDGES => {
                    line.edges.push(Duration::from_nanos(sample.nanos));
                }
                _ => {
                    lines.remove(&channel);
                    self.slow.set(channel, false);
                }
            }
        }
    }

    fn word_bits(&self) -> u8 {
        if self.wiring.bus == Bus::ThreeWire {
            9
        } else {
            8
        }
    }

    fn select(&mut self, selected: Option<Chips>) -> Result<(), CaptureError> {
        if selected == self.selected {
            return Ok(());
        }
        self.selected = selected;
        self.words_since_select = 0;
        let word = std::mem::take(&mut self.word);
        // On 3-wire, spare bits are how a host pads to whole bytes. A single edge is what the
        // lines make as the supply comes or goes, and a capture may begin within a word.
        let has_begun = self.open.iter().any(Option::is_some);
        if word.bits < 2 || self.wiring.bus == Bus::ThreeWire || !has_begun {
            return Ok(());
        }
        self.log.push(Event {
            at: Duration::from_nanos(word.first_edge),
            length: Duration::from_nanos(word.last_edge - word.first_edge),
            kind: EventKind::PartialWord { bits: word.bits },
        })
    }

    /// D/C changes only between words, and a long pause comes only there.
    fn frame_without_select(&mut self, sample: Sample) {
        let word = self.word;
        let dc_changed = self.wiring.dc.is_some_and(|dc| sample.changed.has(dc));
        let bit_time = (word.last_edge - word.first_edge) / u64::from(word.bits.max(2) - 1);
        let pause = sample.nanos - word.last_edge;
        let has_paused = word.bits > 1 && pause / RESYNC_BIT_TIMES > bit_time;
        if dc_changed || has_paused {
            self.word = Word::default();
        }
    }

    fn shift(&mut self, chips: Chips, sample: Sample) -> Result<(), CaptureError> {
        if self.word.bits == 0 {
            self.word.first_edge = sample.nanos;
        }
        self.word.last_edge = sample.nanos;
        self.word.value = self.word.value << 1 | u16::from(sample.high.has(self.wiring.data));
        self.word.bits += 1;
        if self.word.bits < self.word_bits() {
            return Ok(());
        }
        let word = std::mem::take(&mut self.word);
        let is_data = match self.wiring.bus {
            Bus::FourWire => self.wiring.dc.is_some_and(|dc| sample.high.has(dc)),
            Bus::ThreeWire => word.value >> 8 != 0,
            Bus::NoDc => self.words_since_select > 0,
        };
        self.words_since_select += 1;
        if is_data {
            self.add_data(chips, word)
        } else {
            self.begin_command(chips, word)
        }
    }

    fn begin_command(&mut self, chips: Chips, word: Word) -> Result<(), CaptureError> {
        self.close(chips)?;
        self.open[usize::from(chips == Chips::Second)] = Some(Open {
            command: Command {
                chips,
                code: word.value as u8,
                data: Vec::new(),
                count: 1,
                clock_hz: None,
            },
            start: word.first_edge,
            end: word.last_edge,
            periods: u64::from(word.bits - 1),
            nanos: word.last_edge - word.first_edge,
        });
        Ok(())
    }

    fn add_data(&mut self, chips: Chips, word: Word) -> Result<(), CaptureError> {
        if chips != Chips::Both {
            self.part_chips()?;
        }
        let mut has_command = false;
        for open in self.open.iter_mut().flatten() {
            if !chips.includes(open.command.chips) {
                continue;
            }
            has_command = true;
            self.log.reserve(1)?;
            if open.command.data.is_empty() {
                open.periods = 0;
                open.nanos = 0;
            }
            open.command.data.push(word.value as u8);
            open.end = word.last_edge;
            open.periods += u64::from(word.bits - 1);
            open.nanos += word.last_edge - word.first_edge;
        }
        self.decoded.leading_bytes += usize::from(!has_command);
        Ok(())
    }

    /// Makes two of a command to both chips, when data follows for only one of them.
    fn part_chips(&mut self) -> Result<(), CaptureError> {
        let [Some(first), second] = &mut self.open else {
            return Ok(());
        };
        if first.command.chips != Chips::Both {
            return Ok(());
        }
        self.log.reserve(first.command.data.len())?;
        first.command.chips = Chips::First;
        let command = Command {
            chips: Chips::Second,
            ..first.command.clone()
        };
        *second = Some(Open { command, ..*first });
        Ok(())
    }

    /// Ends the last command of these chips.
    fn close(&mut self, chips: Chips) -> Result<(), CaptureError> {
        for slot in &mut self.open {
            let is_ended = slot.as_ref().is_some_and(|open| {
                chips.includes(open.command.chips) || open.command.chips == Chips::Both
            });
            if is_ended && let Some(open) = slot.take() {
                self.log.push_or_count(open.into_event())?;
            }
        }
        Ok(())
    }
}

impl Open {
    fn into_event(mut self) -> Event {
        if self.nanos > 0 {
            self.command.clock_hz = Some(self.periods as f64 * 1e9 / self.nanos as f64);
        }
        self.command.data.shrink_to_fit();
        Event {
            at: Duration::from_nanos(self.start),
            length: Duration::from_nanos(self.end - self.start),
            kind: EventKind::Command(self.command),
        }
    }
}

impl Listener for Decoder {
    fn hear(&mut self, sample: Sample) -> ControlFlow<()> {
        match self.take(sample) {
            Ok(()) => ControlFlow::Continue(()),
            Err(failure) => {
                self.failure = Some(failure);
                ControlFlow::Break(())
            }
        }
    }
}
