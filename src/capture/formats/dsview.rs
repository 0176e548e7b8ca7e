//! DSView's files: each channel apart, in blocks, with eight samples a byte and the first lowest.

use super::archive::{Archive, SampleRate};
use crate::capture::error::CaptureError;
use crate::capture::limits::{MAX_BLOCK_BYTES, MAX_BYTES, MAX_ENTRIES};
use crate::capture::progress::Progress;
use crate::capture::sample::{Channel, Channels, Feed, Recording};

pub const DESCRIPTION: &str = "header";
/// Samples are compared this many at a time.
const WORD_SAMPLES: u64 = 64;

/// An open DSView file.
pub struct DsView {
    archive: Archive,
    names: Vec<String>,
    samples: u64,
    blocks: u64,
    rate: SampleRate,
}

/// One channel's samples within a block.
struct Track {
    channel: Channel,
    bytes: Vec<u8>,
    /// The samples that are being looked at.
    word: u64,
}

impl DsView {
    pub fn open(mut archive: Archive) -> Result<Self, CaptureError> {
        let description = archive.description(DESCRIPTION)?;
        let samples = description.count("total samples", 8 * MAX_BYTES)?;
        let blocks = description.count("total blocks", MAX_ENTRIES as u64)?;
        let mut names = description.probe_names(0);
        for (probe, name) in names.iter_mut().enumerate() {
            if !archive.has(&entry_name(Channel(probe), 0)) {
                name.clear();
            }
        }
        if names.iter().all(String::is_empty) {
            return Err(CaptureError::damaged("it holds no logic samples"));
        }
        Ok(Self {
            rate: description.sample_rate(samples)?,
            archive,
            names,
            samples,
            blocks,
        })
    }

    /// Reads one block of every channel, and returns the number of its samples.
    fn load(&mut self, block: u64, tracks: &mut [Track]) -> Result<u64, CaptureError> {
        let size = self.archive.size(&entry_name(tracks[0].channel, block))?;
        if size * tracks.len() as u64 > MAX_BLOCK_BYTES {
            let limit = MAX_BLOCK_BYTES >> 20;
            let cause = format!("block {block} is larger than the limit of {limit} MiB");
            return Err(CaptureError::damaged(cause));
        }
        for track in tracks {
            let name = entry_name(track.channel, block);
            if self.archive.size(&name)? != size {
                let cause = format!("`{name}` is not as long as the other channels' block");
                return Err(CaptureError::damaged(cause));
            }
            let mut entry = self.archive.entry(&name)?;
            entry.read_up_to(size as usize, &mut track.bytes)?;
            track.bytes.resize(track.bytes.len().next_multiple_of(8), 0);
        }
        Ok(8 * size)
    }

    /// Passes on the changes among `count` samples, the first of which has the number `start`.
    fn scan(&self, tracks: &mut [Track], start: u64, count: u64, feed: &mut Feed<'_>) {
        for index in 0..count.div_ceil(WORD_SAMPLES) {
            // A block's first sample is always passed on; the feed drops it if nothing changed.
            let mut changes = u64::from(index == 0);
            for track in tracks.iter_mut() {
                let (words, _) = track.bytes.as_chunks();
                let word = u64::from_le_bytes(words[index as usize]);
                changes |= word ^ (word << 1 | track.word >> 63);
                track.word = word;
            }
            while changes != 0 {
                let bit = changes.trailing_zeros();
                changes &= changes - 1;
                let number = index * WORD_SAMPLES + u64::from(bit);
                if number < count {
                    feed.levels(self.rate.nanos(start + number), levels(tracks, bit));
                }
            }
        }
    }
}

fn levels(tracks: &[Track], bit: u32) -> Channels {
    let mut high = Channels::default();
    for track in tracks {
        high.set(track.channel, track.word >> bit & 1 != 0);
    }
    high
}

fn entry_name(channel: Channel, block: u64) -> String {
    format!("L-{}/{block}", channel.0)
}

impl Recording for DsView {
    fn names(&self) -> &[String] {
        &self.names
    }

    fn sample_nanos(&self) -> Option<u64> {
        Some(self.rate.nanos(1))
    }

    fn play(&mut self, feed: &mut Feed<'_>, progress: &dyn Progress) -> Result<(), CaptureError> {
        let mut tracks = Vec::new();
        for (index, name) in self.names.iter().enumerate() {
            if !name.is_empty() {
                tracks.push(Track {
                    channel: Channel(index),
                    bytes: Vec::new(),
                    word: 0,
                });
            }
        }
        let mut done = 0;
        for block in 0..self.blocks {
            if progress.advance(done, self.samples).is_break() {
                return Err(CaptureError::Stopped);
            }
            if feed.is_done() || done == self.samples {
                break;
            }
            let count = self.load(block, &mut tracks)?.min(self.samples - done);
            self.scan(&mut tracks, done, count, feed);
            done += count;
        }
        feed.end(self.rate.nanos(done));
        Ok(())
    }
}
