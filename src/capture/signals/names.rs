//! The panel's signals, and what people call them.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::Serialize;

/// A wire between a host and a panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub enum Signal {
    #[serde(rename = "sck")]
    Clock,
    #[serde(rename = "sda")]
    Data,
    #[serde(rename = "cs")]
    Select,
    #[serde(rename = "cs1")]
    SecondSelect,
    #[serde(rename = "dc")]
    DataCommand,
    #[serde(rename = "busy")]
    Busy,
    #[serde(rename = "rst")]
    Reset,
}

/// The usual names, in lower case and without punctuation or a mark for "active low".
const NAMES: [(Signal, &[&str]); 7] = [
    (Signal::Clock, &["sck", "clk", "scl", "sclk", "clock"]),
    (
        Signal::Data,
        &[
            "sda", "mosi", "din", "sdi", "sdin", "si", "copi", "pico", "data",
        ],
    ),
    (
        Signal::Select,
        &[
            "cs",
            "cs0",
            "csm",
            "mcs",
            "ss",
            "ce",
            "ce0",
            "ecs",
            "select",
            "chipselect",
        ],
    ),
    (Signal::SecondSelect, &["cs1", "cs2", "css", "scs", "ce1"]),
    (
        Signal::DataCommand,
        &["dc", "dnc", "cd", "dcx", "a0", "rs", "datacommand"],
    ),
    (Signal::Busy, &["busy", "bsy"]),
    (Signal::Reset, &["rst", "res", "reset"]),
];
const PREFIXES: [&str; 6] = ["epaper", "epd", "eink", "display", "disp", "spi"];

impl Signal {
    /// The signal that a name such as `nCS`, `D/C#` or `EPD_BUSY_N` stands for.
    pub fn named(name: &str) -> Option<Self> {
        let mut plain = plain(name);
        for prefix in PREFIXES {
            if let Some(rest) = plain.strip_prefix(prefix) {
                plain = rest.trim_start_matches(char::is_numeric).to_owned();
            }
        }
        let spellings = [
            Some(plain.as_str()),
            plain.strip_prefix('n'),
            plain.strip_suffix(['n', 'b']),
        ];
        let (signal, _) = NAMES
            .iter()
            .find(|(_, names)| spellings.iter().flatten().any(|name| names.contains(name)))?;
        Some(*signal)
    }

    /// Its key in `--channels`.
    pub fn key(self) -> &'static str {
        NAMES[self as usize].1[0]
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Clock => "SCK",
            Self::Data => "SDA",
            Self::Select => "CS",
            Self::SecondSelect => "CS1",
            Self::DataCommand => "D/C",
            Self::Busy => "BUSY",
            Self::Reset => "RST",
        })
    }
}

/// A name's letters and digits, in lower case.
pub fn plain(name: &str) -> String {
    let kept = name.chars().filter(|letter| letter.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

/// The channels that the user names: `sck=D0,sda=D1,busy=none`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ChannelChoices(
    /// None says that the signal was not probed.
    pub BTreeMap<Signal, Option<String>>,
);

impl FromStr for ChannelChoices {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut choices = BTreeMap::new();
        for item in text.split(',').filter(|item| !item.trim().is_empty()) {
            let Some((key, channel)) = item.split_once('=') else {
                return Err(format!("`{item}` is not SIGNAL=CHANNEL, as in sck=D0"));
            };
            let signal = Signal::named(key).ok_or_else(|| {
                format!("`{key}` is no signal; use sck, sda, cs, cs1, dc, busy or rst")
            })?;
            let channel = channel.trim();
            let is_probed = !channel.eq_ignore_ascii_case("none");
            if !is_probed && matches!(signal, Signal::Clock | Signal::Data) {
                return Err(format!("nothing can be decoded without {signal}"));
            }
            let choice = is_probed.then(|| channel.to_owned());
            if choices.insert(signal, choice).is_some() {
                return Err(format!("{signal} is given twice"));
            }
        }
        Ok(Self(choices))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_known_however_they_are_marked() {
        let cases = [
            ("Clk", Some(Signal::Clock)),
            ("SPI1_MOSI", Some(Signal::Data)),
            ("DIN", Some(Signal::Data)),
            ("nCS", Some(Signal::Select)),
            ("CSB", Some(Signal::Select)),
            ("nCS1", Some(Signal::SecondSelect)),
            ("D/nC", Some(Signal::DataCommand)),
            ("EPD_BUSY_N", Some(Signal::Busy)),
            ("nReset", Some(Signal::Reset)),
            ("nEnable", None),
            ("FLASH_CS", None),
            ("D0", None),
        ];
        for (name, signal) in cases {
            assert_eq!(Signal::named(name), signal, "{name}");
        }
    }

    #[test]
    fn choices_refuse_what_cannot_be_meant() {
        for text in ["sck", "miso=D1", "sck=none", "sck=D0,clk=D1"] {
            assert!(text.parse::<ChannelChoices>().is_err(), "{text}");
        }
    }
}
