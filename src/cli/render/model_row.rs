//! A model as one row of a table.

use crate::profile::{Evidence, Mode, Profile};
use crate::search::inks_in_brief;

/// The cells that describe a model in `epd models`.
pub struct ModelRow {
    pub name: String,
    pub description: String,
    pub size: String,
    pub inks: String,
    pub controller: String,
    /// An unverified one has a star.
    pub modes: String,
    pub evidence: &'static str,
    pub aliases: String,
}

impl ModelRow {
    pub const HEADING: [&str; 7] = [
        "MODEL",
        "SIZE",
        "INKS",
        "CONTROLLER",
        "MODES",
        "EVIDENCE",
        "ALSO KNOWN AS",
    ];

    /// For the results of a search, which must be told apart.
    pub const CANDIDATE_HEADING: [&str; 6] = [
        "MODEL",
        "DESCRIPTION",
        "SIZE",
        "INKS",
        "CONTROLLER",
        "MODES",
    ];

    pub fn of(profile: &Profile) -> Self {
        let pixels = format!("{}x{}", profile.width, profile.height);
        let modes: Vec<String> = profile.modes.iter().map(starred_name).collect();
        Self {
            name: profile.name.clone(),
            description: profile.description.clone(),
            size: match profile.inches {
                Some(inches) => format!("{inches}\" {pixels}"),
                None => pixels,
            },
            inks: inks_in_brief(&profile.inks),
            controller: profile.controller_name(),
            modes: modes.join(" "),
            evidence: match profile.evidence {
                Evidence::Datasheet => "datasheet, unverified",
                Evidence::Vendor => "vendor driver",
                Evidence::Glass => "tested on glass",
            },
            aliases: profile.aliases.join(" "),
        }
    }

    /// In the order of [`ModelRow::HEADING`].
    pub fn cells(&self) -> [&str; 7] {
        [
            &self.name,
            &self.size,
            &self.inks,
            &self.controller,
            &self.modes,
            self.evidence,
            &self.aliases,
        ]
    }

    /// In the order of [`ModelRow::CANDIDATE_HEADING`].
    pub fn candidate_cells(&self) -> [&str; 6] {
        [
            &self.name,
            &self.description,
            &self.size,
            &self.inks,
            &self.controller,
            &self.modes,
        ]
    }
}

fn starred_name(mode: &Mode) -> String {
    match mode.evidence {
        Evidence::Datasheet => format!("{}*", mode.name),
        _ => mode.name.clone(),
    }
}
