//! A profile's file while it is being checked.

use std::cell::Cell;
use std::fmt::Display;
use std::ops::RangeInclusive;

use toml::Spanned;

use crate::document::{Document, DocumentError, Flaw};
use crate::profile::raw::RawProfile;

/// The text of all the steps of a profile, with every `run` written out.
const MAX_EXPANDED_BYTES: usize = 4 << 20;

pub type Loaded<T> = Result<T, DocumentError>;

/// The keys of one file, and the means to say where a fault in them lies.
pub struct Loader<'a> {
    document: &'a Document,
    pub raw: &'a RawProfile,
    /// How much of [`MAX_EXPANDED_BYTES`] is used.
    expanded_bytes: Cell<usize>,
}

impl<'a> Loader<'a> {
    pub fn new(document: &'a Document, raw: &'a RawProfile) -> Self {
        Self {
            document,
            raw,
            expanded_bytes: Cell::new(0),
        }
    }

    /// Blames a value's line if a rule has failed.
    pub fn blame<T, R>(&self, value: &Spanned<T>, result: Result<R, Flaw>) -> Loaded<R> {
        result.map_err(|flaw| self.document.at(value.span(), flaw))
    }

    pub fn within<T>(&self, key: &str, value: &Spanned<T>, range: RangeInclusive<T>) -> Loaded<T>
    where
        T: Copy + PartialOrd + Display,
    {
        let number = *value.get_ref();
        if range.contains(&number) {
            return Ok(number);
        }
        let flaw = Flaw::new(
            format!("`{key}` cannot be {number}"),
            format!("give {} to {}", range.start(), range.end()),
        );
        self.blame(value, Err(flaw))
    }

    /// The same as `within`, for a key that may be left out.
    pub fn optional<T>(
        &self,
        key: &str,
        value: Option<&Spanned<T>>,
        range: RangeInclusive<T>,
    ) -> Loaded<Option<T>>
    where
        T: Copy + PartialOrd + Display,
    {
        match value {
            Some(value) => Ok(Some(self.within(key, value, range)?)),
            None => Ok(None),
        }
    }

    /// Counts text towards the limit, so that a small file cannot expand to fill the memory.
    pub fn count_text(&self, bytes: usize) -> Result<(), Flaw> {
        let total = self.expanded_bytes.get() + bytes;
        self.expanded_bytes.set(total);
        if total <= MAX_EXPANDED_BYTES {
            return Ok(());
        }
        let message = format!(
            "with every `run` written out, the steps are over the limit of {} MiB",
            MAX_EXPANDED_BYTES >> 20
        );
        let hint = "shorten the sequences, or run them less often";
        Err(Flaw::new(message, hint))
    }
}
