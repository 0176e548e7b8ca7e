//! The value of `--adapter`.

use std::fmt;
use std::str::FromStr;

use crate::link::adapter::Adapter;
use crate::sim;

/// What a job is to drive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Real(Adapter),
    /// Every FTDI adapter.
    All,
    Sim(sim::Options),
}

impl FromStr for Target {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let (kind, options) = text.split_once(':').unwrap_or((text, ""));
        match kind.to_lowercase().as_str() {
            "sim" => options.parse().map(Self::Sim),
            "all" if options.is_empty() => Ok(Self::All),
            _ => text.parse().map(Self::Real),
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real(adapter) => adapter.fmt(out),
            Self::All => out.write_str("all"),
            Self::Sim(_) => out.write_str("sim"),
        }
    }
}
