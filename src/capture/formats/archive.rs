//! What sigrok's and DSView's files share: a zip, with an INI file that describes the samples.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufReader, Read};

use zip::ZipArchive;

use crate::capture::error::{CaptureError, Place, excerpt};
use crate::capture::limits::{MAX_BYTES, MAX_CHANNELS, MAX_ENTRIES, MAX_LINE_BYTES, MAX_SECONDS};

/// A zip whose entries are within the limits.
pub struct Archive {
    zip: ZipArchive<BufReader<File>>,
    /// Each entry's size once it is unpacked, as the zip states it.
    sizes: BTreeMap<String, u64>,
}

impl Archive {
    /// A capture is mostly idle and packs as tightly as a zip bomb does, so the limit is on the
    /// unpacked size and not on the ratio.
    pub fn open(file: File) -> Result<Self, CaptureError> {
        let mut zip = ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
        if zip.len() > MAX_ENTRIES {
            let cause = format!("it holds more than the limit of {MAX_ENTRIES} files");
            return Err(CaptureError::over_limit(cause));
        }
        let mut sizes = BTreeMap::new();
        let mut total: u64 = 0;
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            total = total.saturating_add(entry.size());
            let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
            sizes.insert(name, entry.size());
        }
        if total > MAX_BYTES {
            return Err(CaptureError::over_limit(format!(
                "it unpacks to {} MiB, over the limit of {} MiB",
                total >> 20,
                MAX_BYTES >> 20
            )));
        }
        Ok(Self { zip, sizes })
    }

    pub fn has(&self, name: &str) -> bool {
        self.sizes.contains_key(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.sizes.keys().map(String::as_str)
    }

    pub fn size(&self, name: &str) -> Result<u64, CaptureError> {
        let size = self.sizes.get(name).copied();
        size.ok_or_else(|| CaptureError::damaged(format!("`{name}` is missing from it")))
    }

    pub fn entry(&mut self, name: &str) -> Result<Entry<'_>, CaptureError> {
        let left = self.size(name)?;
        let place = Place::Entry(name.to_owned());
        match self.zip.by_name(name) {
            Ok(reader) => Ok(Entry {
                reader: Box::new(reader),
                place,
                left,
            }),
            Err(error) => Err(damaged(error).at(place)),
        }
    }

    pub fn description(&mut self, name: &'static str) -> Result<Description, CaptureError> {
        let mut description = Description {
            name,
            values: BTreeMap::new(),
        };
        if self.size(name)? > MAX_LINE_BYTES as u64 {
            let limit = MAX_LINE_BYTES >> 20;
            return Err(description.fault(format!("it is larger than the limit of {limit} MiB")));
        }
        let mut bytes = Vec::new();
        self.entry(name)?.read_up_to(MAX_LINE_BYTES, &mut bytes)?;
        for line in String::from_utf8_lossy(&bytes).lines() {
            if let Some((key, value)) = line.split_once('=') {
                let slot = description.values.entry(key.trim().to_owned());
                slot.or_insert_with(|| value.trim().to_owned());
            }
        }
        Ok(description)
    }
}

fn damaged(error: zip::result::ZipError) -> CaptureError {
    CaptureError::damaged(format!("the zip cannot be read: {error}"))
}

/// One file of an archive, which may not unpack to more than the zip states.
pub struct Entry<'a> {
    reader: Box<dyn Read + 'a>,
    place: Place,
    left: u64,
}

impl Entry<'_> {
    /// Replaces `bytes` with the next `most`, or with all that is left.
    pub fn read_up_to(&mut self, most: usize, bytes: &mut Vec<u8>) -> Result<(), CaptureError> {
        self.fill(most, bytes)
            .map_err(|error| error.at(self.place.clone()))
    }

    fn fill(&mut self, most: usize, bytes: &mut Vec<u8>) -> Result<(), CaptureError> {
        bytes.resize(self.left.min(most as u64) as usize, 0);
        self.reader.read_exact(bytes)?;
        self.left -= bytes.len() as u64;
        // Reading at the end also checks the CRC.
        if self.left == 0 && self.reader.read(&mut [0])? > 0 {
            return Err(CaptureError::damaged(
                "it unpacks to more than the zip states",
            ));
        }
        Ok(())
    }
}

/// The keys of an archive's INI file, whatever their sections.
pub struct Description {
    name: &'static str,
    values: BTreeMap<String, String>,
}

impl Description {
    pub fn fault(&self, cause: String) -> CaptureError {
        CaptureError::damaged(cause).at(Place::Entry(self.name.to_owned()))
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.values.get(key).map(String::as_str)
    }

    fn require(&self, key: &str) -> Result<&str, CaptureError> {
        self.get(key)
            .ok_or_else(|| self.fault(format!("`{key}` is missing")))
    }

    /// A whole number from 1 to `most`.
    pub fn count(&self, key: &str, most: u64) -> Result<u64, CaptureError> {
        let text = self.require(key)?;
        let count = text.parse().ok().filter(|count| (1..=most).contains(count));
        count.ok_or_else(|| self.fault(format!("`{key}` is `{}`, not 1 to {most}", excerpt(text))))
    }

    /// The rate at which a capture of `samples` was taken.
    pub fn sample_rate(&self, samples: u64) -> Result<SampleRate, CaptureError> {
        let text = self.require("samplerate")?;
        match hertz(text) {
            Some(hz) if samples as f64 / hz <= MAX_SECONDS as f64 => Ok(SampleRate {
                nanos_per_sample: 1e9 / hz,
            }),
            _ => Err(self.fault(format!("`{}` is not a usable sample rate", excerpt(text)))),
        }
    }

    /// The names of the probes, whose numbers begin at `first`. One that was off has none.
    pub fn probe_names(&self, first: usize) -> Vec<String> {
        let mut names = Vec::new();
        for number in first..first + MAX_CHANNELS {
            let name = self.get(&format!("probe{number}")).unwrap_or_default();
            names.push(name.to_owned());
        }
        while names.last().is_some_and(String::is_empty) {
            names.pop();
        }
        names
    }
}

/// Turns the number of a sample into its time.
#[derive(Clone, Copy)]
pub struct SampleRate {
    nanos_per_sample: f64,
}

impl SampleRate {
    pub fn nanos(self, sample: u64) -> u64 {
        (sample as f64 * self.nanos_per_sample).round() as u64
    }
}

/// Reads `25 MHz`, `12.5MHz`, `500 kHz` or a plain number.
fn hertz(text: &str) -> Option<f64> {
    let text = text.to_ascii_lowercase();
    let text = text.trim_end_matches("hz");
    let scale = match text.chars().last()? {
        'k' => 1e3,
        'm' => 1e6,
        'g' => 1e9,
        _ => 1.0,
    };
    let number: f64 = text.trim_end_matches(['k', 'm', 'g']).trim().parse().ok()?;
    let hz = number * scale;
    (hz.is_finite() && hz >= 1.0).then_some(hz)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sample_rates_are_read_with_or_without_a_unit() {
        assert_eq!(hertz("25 MHz"), Some(25e6));
        assert_eq!(hertz("12.5MHz"), Some(12.5e6));
        assert_eq!(hertz("500 KHz"), Some(500e3));
        assert_eq!(hertz("1000000"), Some(1e6));
        assert_eq!(hertz("0 Hz"), None);
        assert_eq!(hertz("fast"), None);
    }
}
