//! A model as one row of a table.

use crate::profile::{Evidence, Mode, Profile};

/// The cells that describe a model in `epd models`.
pub struct ModelRow {
    pub name: String,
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

    pub fn of(profile: &Profile) -> Self {
        let pixels = format!("{}x{}", profile.width, profile.height);
        let inks: Vec<&str> = profile.inks.iter().map(|ink| ink.name()).collect();
        let modes: Vec<String> = profile.modes.iter().map(starred_name).collect();
        Self {
            name: profile.name.clone(),
            size: match profile.inches {
                Some(inches) => format!("{inches}\" {pixels}"),
                None => pixels,
            },
            inks: match inks.len() {
                ..=3 => inks.join(" "),
                count => format!("{count} colours"),
            },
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
}

fn starred_name(mode: &Mode) -> String {
    match mode.evidence {
        Evidence::Datasheet => format!("{}*", mode.name),
        _ => mode.name.clone(),
    }
}
