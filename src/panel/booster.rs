//! Following from the commands sent whether the high voltage is on.

use std::collections::BTreeMap;

use crate::bus::Chips;
use crate::profile::controller::Switch;

/// The boosters of a panel's chips, since the last reset.
#[derive(Debug, Default)]
pub struct Boosters {
    chips: BTreeMap<Chips, Booster>,
}

#[derive(Debug, Default)]
struct Booster {
    is_on: bool,
    /// The first data byte that each command was last sent with.
    settings: BTreeMap<u8, u8>,
}

impl Boosters {
    pub fn any_is_on(&self) -> bool {
        self.chips.values().any(|booster| booster.is_on)
    }

    pub fn note(&mut self, switches: &[Switch], chips: Chips, command: u8, data: &[u8]) {
        for chip in chips.each() {
            let booster = self.chips.entry(chip).or_default();
            if let Some(first) = data.first() {
                booster.settings.insert(command, *first);
            }
            for switch in switches {
                if booster.obeys(switch, command, data) {
                    booster.is_on = switch.on;
                }
            }
        }
    }
}

impl Booster {
    fn obeys(&self, switch: &Switch, command: u8, data: &[u8]) -> bool {
        if switch.command.0 != command || (switch.needs_data && data.is_empty()) {
            return false;
        }
        let Some(staged) = switch.staged else {
            return true;
        };
        let setting = self.settings.get(&staged.command.0);
        setting.is_some_and(|setting| setting & staged.bits.0 != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Controller;

    fn is_on_after(controller: &str, commands: &[(Chips, &[u8])]) -> bool {
        let controller = Controller::named(controller).unwrap();
        let mut boosters = Boosters::default();
        for (chips, bytes) in commands {
            boosters.note(&controller.booster, *chips, bytes[0], &bytes[1..]);
        }
        boosters.any_is_on()
    }

    #[test]
    fn a_solomon_booster_switches_when_its_sequence_is_run() {
        let steps: [&[u8]; 4] = [&[0x22, 0xC0], &[0x20], &[0x22, 0xC3], &[0x20]];
        let steps = steps.map(|bytes| (Chips::First, bytes));
        let states = [1, 2, 3, 4].map(|count| is_on_after("solomon", &steps[..count]));
        assert_eq!(states, [false, true, true, false]);
    }

    #[test]
    fn each_chip_has_its_own() {
        let on = (Chips::Both, &[0x04][..]);
        assert!(is_on_after("ultrachip", &[on, (Chips::First, &[0x02])]));
        assert!(!is_on_after("ultrachip", &[on, (Chips::Both, &[0x02])]));
    }

    #[test]
    fn a_colour_controller_ignores_a_bare_power_off() {
        let on = (Chips::First, &[0x04][..]);
        assert!(is_on_after("jd79661-like", &[on, (Chips::First, &[0x02])]));
        assert!(!is_on_after(
            "jd79661-like",
            &[on, (Chips::First, &[0x02, 0])]
        ));
    }
}
