//! Boards that sit on a header and carry a panel, from `boards/hats.toml`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::link::Wiring;

static HATS: LazyLock<Hats> = LazyLock::new(|| {
    let text = include_str!("../../../boards/hats.toml");
    toml::from_str(text).expect("the tests parse this built-in file")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Hats {
    hat: Vec<Hat>,
}

/// One board, or several that have the same pins.
#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hat {
    /// As `board=` takes it.
    pub name: String,
    pub title: String,
    /// Where the pins are from.
    pub source: String,
    pub pins: Wiring<u32>,
    /// The panels that are sold on it, and the variant numbers that its EEPROM has for each.
    #[serde(default)]
    pub models: BTreeMap<String, Vec<u8>>,
}

impl Hat {
    /// The panel that an EEPROM's variant number stands for on this board.
    pub fn model_of(&self, variant: u8) -> Option<&str> {
        let mut models = self.models.iter();
        let (model, _) = models.find(|(_, variants)| variants.contains(&variant))?;
        Some(model)
    }

    fn has_eeprom(&self) -> bool {
        self.models.values().any(|variants| !variants.is_empty())
    }
}

/// Every board that `epd` knows the pins of.
pub fn all() -> &'static [Hat] {
    &HATS.hat
}

pub fn named(name: &str) -> Option<&'static Hat> {
    all().iter().find(|hat| hat.name.eq_ignore_ascii_case(name))
}

/// The board that a panel is sold on, if that name for it says so.
pub fn carrying(model: &str) -> Option<&'static Hat> {
    let model = model.to_lowercase();
    all().iter().find(|hat| hat.models.contains_key(&model))
}

/// The board whose EEPROM holds a variant number. An unknown number is taken for a newer panel on
/// the first board that has an EEPROM.
pub fn with_variant(variant: u8) -> Option<&'static Hat> {
    let known = all().iter().find(|hat| hat.model_of(variant).is_some());
    known.or_else(|| all().iter().find(|hat| hat.has_eeprom()))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn no_name_model_or_variant_is_listed_twice() {
        let mut names = BTreeSet::new();
        let mut variants = BTreeSet::new();
        for hat in all() {
            assert!(names.insert(&hat.name), "{}", hat.name);
            for (model, numbers) in &hat.models {
                assert_eq!(*model, model.to_lowercase());
                assert!(names.insert(model), "{model}");
                for number in numbers {
                    assert!(variants.insert(number), "{number}");
                }
            }
        }
    }

    #[test]
    fn no_board_has_two_signals_on_one_pin() {
        for hat in all() {
            let connected = hat.pins.connected();
            let pins: BTreeSet<u32> = connected.iter().map(|(_, pin)| *pin).collect();
            assert_eq!(pins.len(), connected.len(), "{}", hat.name);
        }
    }
}
