//! Levels over time: what every format is read into.

use std::ops::ControlFlow;

use super::error::CaptureError;
use super::progress::Progress;

/// A channel's position among those of its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Channel(pub usize);

/// A set of channels, such as those that are high.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Channels(pub u64);

impl Channels {
    pub fn has(self, channel: Channel) -> bool {
        self.0 >> channel.0 & 1 != 0
    }

    pub fn set(&mut self, channel: Channel, is_member: bool) {
        self.0 = self.0 & !(1 << channel.0) | u64::from(is_member) << channel.0;
    }

    /// The channels that are in only one of the two.
    pub fn differing_from(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    pub fn within(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl Iterator for Channels {
    type Item = Channel;

    fn next(&mut self) -> Option<Channel> {
        if self.0 == 0 {
            return None;
        }
        let lowest = Channel(self.0.trailing_zeros() as usize);
        self.0 &= self.0 - 1;
        Some(lowest)
    }
}

/// A moment at which levels change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    /// From the start of the capture.
    pub nanos: u64,
    pub high: Channels,
    /// Empty at the capture's first and last moment.
    pub changed: Channels,
}

impl Sample {
    pub fn rises(&self, channel: Channel) -> bool {
        self.changed.has(channel) && self.high.has(channel)
    }
}

/// Takes the samples of one pass, in order.
pub trait Listener {
    /// `Break` ends the pass early.
    fn hear(&mut self, sample: Sample) -> ControlFlow<()>;
}

/// An open file of levels, which can be read any number of times.
pub trait Recording {
    /// Each channel's name. It is empty for a channel that was switched off.
    fn names(&self) -> &[String];

    /// What the analyser's own time axis calls the first moment, in seconds.
    fn origin_s(&self) -> f64 {
        0.0
    }

    /// The time from one sample to the next, where the file says.
    fn sample_nanos(&self) -> Option<u64> {
        None
    }

    fn play(&mut self, feed: &mut Feed<'_>, progress: &dyn Progress) -> Result<(), CaptureError>;
}

/// Passes on the first moment, each change, and the last moment.
pub struct Feed<'a> {
    listener: &'a mut dyn Listener,
    high: Option<Channels>,
    is_done: bool,
}

impl<'a> Feed<'a> {
    pub fn new(listener: &'a mut dyn Listener) -> Self {
        Self {
            listener,
            high: None,
            is_done: false,
        }
    }

    /// The listener wants no more.
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// From `nanos` on, exactly these channels are high.
    pub fn levels(&mut self, nanos: u64, high: Channels) {
        if self.high != Some(high) {
            self.pass_on(nanos, high);
        }
    }

    pub fn end(&mut self, nanos: u64) {
        if let Some(high) = self.high {
            self.pass_on(nanos, high);
        }
    }

    fn pass_on(&mut self, nanos: u64, high: Channels) {
        let changed = high.differing_from(self.high.unwrap_or(high));
        self.high = Some(high);
        if !self.is_done {
            let sample = Sample {
                nanos,
                high,
                changed,
            };
            self.is_done = self.listener.hear(sample).is_break();
        }
    }
}

/// Reads a recording once, for one listener.
pub fn listen(
    recording: &mut dyn Recording,
    listener: &mut dyn Listener,
    purpose: &str,
    progress: &dyn Progress,
) -> Result<(), CaptureError> {
    progress.begin(purpose);
    recording.play(&mut Feed::new(listener), progress)
}
