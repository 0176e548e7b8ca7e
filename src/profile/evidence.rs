//! How far a profile can be trusted.

use std::fmt;

use serde::{Deserialize, Serialize};

/// What a profile or a mode rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Evidence {
    /// Assembled from datasheets and related drivers.
    Datasheet,
    /// Matches a vendor's driver.
    Vendor,
    /// Tested on glass.
    Glass,
}

impl Evidence {
    /// Short enough for a table.
    pub fn brief(self) -> &'static str {
        match self {
            Self::Datasheet => "datasheet, unverified",
            Self::Vendor => "vendor driver",
            Self::Glass => "tested on glass",
        }
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Datasheet => "from the datasheet, unverified",
            Self::Vendor => "matches a vendor driver",
            Self::Glass => "tested on glass",
        })
    }
}
