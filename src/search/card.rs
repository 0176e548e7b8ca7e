//! The facts about a panel that a search looks at.

use crate::ink::Ink;

/// One panel in the index. It holds none of the profile's steps.
#[derive(Clone, Debug, Default)]
pub struct Card {
    pub name: String,
    pub aliases: Vec<String>,
    pub description: String,
    /// What else it goes by, though other panels may too: markings, classes, likely part numbers.
    pub hints: Vec<String>,
    /// Further words that apply to it, such as its controller and its modes.
    pub keywords: Vec<String>,
    pub inches: Option<f64>,
    pub width: usize,
    pub height: usize,
    pub inks: Vec<Ink>,
    /// Those that only some of its modes show.
    pub mode_inks: Vec<Ink>,
}

impl Card {
    /// The name, and what tells it from its neighbours: `name (2.13 inch, black white red)`.
    pub fn summary(&self) -> String {
        let size = match self.inches {
            Some(inches) => format!("{inches} inch"),
            None => format!("{}x{}", self.width, self.height),
        };
        format!("{} ({size}, {})", self.name, inks_in_brief(&self.inks))
    }
}

/// Up to three inks by name, and more by their number.
pub fn inks_in_brief(inks: &[Ink]) -> String {
    if inks.len() > 3 {
        return format!("{} colours", inks.len());
    }
    let names: Vec<&str> = inks.iter().map(|ink| ink.name()).collect();
    names.join(" ")
}
