//! The number that tells one run's target from another's.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};
use sha2::{Digest, Sha256};

/// The 24 bits that a target carries, written as six hex digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(u32);

impl Code {
    pub const BITS: u32 = 24;

    /// Keeps the low 24 bits.
    pub fn new(bits: u32) -> Self {
        Self(bits % (1 << Self::BITS))
    }

    /// The start of the label's SHA-256.
    pub fn of_label(label: &str) -> Self {
        let hash = Sha256::digest(label);
        Self(u32::from_be_bytes([0, hash[0], hash[1], hash[2]]))
    }

    /// A random code, which an earlier run is most unlikely to have left on the glass.
    pub fn fresh() -> Self {
        Self::new(fastrand::u32(..))
    }

    pub fn bits(self) -> u32 {
        self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:06x}", self.0)
    }
}

impl FromStr for Code {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_six_digits = text.len() == 6 && text.bytes().all(|it| it.is_ascii_hexdigit());
        match u32::from_str_radix(text, 16) {
            Ok(bits) if is_six_digits => Ok(Self(bits)),
            _ => Err("a code is six hex digits, as in 3fa91c".to_owned()),
        }
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Mixes a number so that each bit of the result depends on all of it: SplitMix64's last step.
/// A photograph must stay readable by later releases, which a crate's generator would not promise.
pub(super) fn scramble(number: u64) -> u64 {
    let mut mixed = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_gives_the_start_of_its_sha256() {
        // FIPS 180 has the hash of "abc".
        assert_eq!(Code::of_label("abc").to_string(), "ba7816");
    }

    #[test]
    fn only_six_hex_digits_parse() {
        assert_eq!("00A0ff".parse(), Ok(Code::new(0xa0ff)));
        for text in ["", "a0ff", "+0a0ff", "00a0ff0", "00a0fg"] {
            assert!(text.parse::<Code>().is_err(), "{text}");
        }
    }
}
