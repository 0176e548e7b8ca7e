//! sigrok's session files, as PulseView saves them: a few bytes a sample, a bit a channel.

use super::archive::{Archive, SampleRate};
use crate::capture::error::CaptureError;
use crate::capture::progress::Progress;
use crate::capture::sample::{Channel, Channels, Feed, Recording};

pub const DESCRIPTION: &str = "metadata";
const SAMPLES_READ_AT_ONCE: usize = 1 << 16;
/// This many samples are skipped together if none of them differs.
const SAMPLES_SKIPPED_AT_ONCE: usize = 256;

/// An open session file.
pub struct Sigrok {
    archive: Archive,
    names: Vec<String>,
    /// The entries that hold the samples, in order.
    chunks: Vec<String>,
    total_bytes: u64,
    sample_bytes: usize,
    rate: SampleRate,
    /// The bits of a sample that belong to a probe. The others may hold anything.
    probes: Channels,
}

impl Sigrok {
    pub fn open(mut archive: Archive) -> Result<Self, CaptureError> {
        let description = archive.description(DESCRIPTION)?;
        let sample_bytes = description.count("unitsize", 8)? as usize;
        let chunks = chunks(
            &archive,
            description.get("capturefile").unwrap_or("logic-1"),
        )?;
        let mut total_bytes = 0;
        for chunk in &chunks {
            total_bytes += archive.size(chunk)?;
        }
        let mut names = description.probe_names(1);
        names.truncate(8 * sample_bytes);
        let mut probes = Channels::default();
        for (index, name) in names.iter().enumerate() {
            probes.set(Channel(index), !name.is_empty());
        }
        Ok(Self {
            rate: description.sample_rate(total_bytes / sample_bytes as u64)?,
            archive,
            names,
            chunks,
            total_bytes,
            sample_bytes,
            probes,
        })
    }
}

/// `logic-1-1`, `logic-1-2` and so on, or in the oldest files `logic-1` alone.
fn chunks(archive: &Archive, stem: &str) -> Result<Vec<String>, CaptureError> {
    if archive.has(stem) {
        return Ok(vec![stem.to_owned()]);
    }
    let prefix = format!("{stem}-");
    let count = archive
        .names()
        .filter(|name| name.starts_with(&prefix))
        .count();
    if count == 0 {
        return Err(CaptureError::damaged("it holds no logic samples"));
    }
    Ok((1..=count)
        .map(|number| format!("{prefix}{number}"))
        .collect())
}

impl Recording for Sigrok {
    fn names(&self) -> &[String] {
        &self.names
    }

    fn sample_nanos(&self) -> Option<u64> {
        Some(self.rate.nanos(1))
    }

    fn play(&mut self, feed: &mut Feed<'_>, progress: &dyn Progress) -> Result<(), CaptureError> {
        let mut samples = Samples {
            sample_bytes: self.sample_bytes,
            rate: self.rate,
            probes: self.probes,
            count: 0,
        };
        let mut bytes = Vec::new();
        for chunk in &self.chunks {
            let mut entry = self.archive.entry(chunk)?;
            loop {
                let done = samples.count * self.sample_bytes as u64;
                if progress.advance(done, self.total_bytes).is_break() {
                    return Err(CaptureError::Stopped);
                }
                entry.read_up_to(SAMPLES_READ_AT_ONCE * self.sample_bytes, &mut bytes)?;
                if bytes.is_empty() {
                    break;
                }
                samples.scan(&bytes, feed);
                if feed.is_done() {
                    return Ok(());
                }
            }
        }
        feed.end(self.rate.nanos(samples.count));
        Ok(())
    }
}

/// Finds the changes among samples.
struct Samples {
    sample_bytes: usize,
    rate: SampleRate,
    probes: Channels,
    count: u64,
}

impl Samples {
    fn scan(&mut self, bytes: &[u8], feed: &mut Feed<'_>) {
        let size = self.sample_bytes;
        let whole = &bytes[..bytes.len() - bytes.len() % size];
        for run in whole.chunks(SAMPLES_SKIPPED_AT_ONCE * size) {
            let is_idle = run[size..] == run[..run.len() - size];
            let looked_at = if is_idle { &run[..size] } else { run };
            let mut previous = None;
            for (sample, number) in looked_at.chunks_exact(size).zip(self.count..) {
                let bits = sample
                    .iter()
                    .rfold(0, |bits, byte| bits << 8 | u64::from(*byte));
                if previous.replace(bits) != Some(bits) {
                    feed.levels(self.rate.nanos(number), Channels(bits).within(self.probes));
                }
            }
            self.count += (run.len() / size) as u64;
        }
    }
}
