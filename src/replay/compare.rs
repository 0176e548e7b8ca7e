//! Where traffic differs from a profile's steps, and which built-in models it is most like.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::bus::Chips;
use crate::capture::script::{self, Step};
use crate::capture::{Family, Traffic};
use crate::document::hex;
use crate::import::{Role, Roles, without_proof};
use crate::profile::catalogue::Catalogue;
use crate::profile::{Controller, Mode, Profile, builtin};

/// Longer data is described by its length.
const MOST_QUOTED_BYTES: usize = 12;
/// The length of a plane says more about the panel than any one setting.
const PLANE_WEIGHT: f64 = 4.0;
/// What a command counts for if both send it, but with other data.
const OTHER_DATA_WORTH: f64 = 0.25;
const MOST_NAMED: usize = 3;
const LEAST_LIKENESS: f64 = 0.3;

/// One command that the capture and the profile do not send alike.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Difference {
    pub to: String,
    pub command: String,
    pub name: Option<String>,
    /// None if that side never sends it.
    pub captured: Option<String>,
    pub profile: Option<String>,
}

/// How near a built-in model's init is to the captured one.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Likeness {
    pub model: String,
    pub mode: String,
    pub description: String,
    /// From 0 to 1, which is every command with the same data.
    pub likeness: f64,
    pub differences: usize,
}

/// What is sent up to a refresh, for each chip and command.
#[derive(Debug, Default)]
pub struct Init(BTreeMap<(Chips, u8), Sent>);

#[derive(Debug)]
struct Sent {
    role: Role,
    /// In order. For pixels there is none.
    values: Vec<Vec<u8>>,
    /// The length of the last write of pixels, and of all together.
    last_bytes: usize,
    all_bytes: usize,
    /// It depends on the picture or on a reading, so any value agrees with it.
    varies: bool,
}

impl Init {
    /// Up to the capture's last refresh.
    pub fn of_traffic(traffic: &Traffic, controller: &Controller) -> Self {
        let steps = without_proof(&script::steps(traffic, controller), controller);
        let mut roles = Roles::new(controller);
        let mut commands = Vec::new();
        for step in steps {
            match step {
                Step::Reset { .. } => roles.reset(),
                Step::Send(command) => {
                    commands.push((command, roles.next(command.code, &command.data)))
                }
                _ => {}
            }
        }
        if let Some(last) = commands
            .iter()
            .rposition(|(_, role)| *role == Role::Refresh)
        {
            commands.truncate(last + 1);
        }
        let mut init = Self::default();
        for (command, role) in commands {
            let data = if role == Role::Pixels {
                &[][..]
            } else {
                &command.data
            };
            init.add(
                command.chips,
                command.code,
                role,
                data,
                command.data.len(),
                false,
            );
        }
        init
    }

    pub fn of_mode(profile: &Profile, mode: &Mode) -> Self {
        let mut roles = Roles::new(&profile.controller);
        let mut init = Self::default();
        for send in mode
            .before_refresh()
            .iter()
            .filter_map(|step| step.as_send())
        {
            let chips = send.chips.unwrap_or(Chips::all(profile.chips));
            let code = send.bytes.command;
            if let Some(plane) = &send.plane {
                let bytes = profile.planes[&plane.name].row_bytes * profile.height;
                init.add(chips, code, Role::Pixels, &[], bytes, plane.window);
            } else {
                let data = send.bytes.fixed_data();
                let varies = send.bytes.names().next().is_some();
                init.add(
                    chips,
                    code,
                    roles.next(code, &data),
                    &data,
                    data.len(),
                    varies,
                );
            }
        }
        init
    }

    fn add(&mut self, chips: Chips, code: u8, role: Role, data: &[u8], bytes: usize, varies: bool) {
        if role == Role::NoOperation {
            return;
        }
        for chip in chips.each() {
            let sent = self.0.entry((chip, code)).or_insert(Sent {
                role,
                values: Vec::new(),
                last_bytes: 0,
                all_bytes: 0,
                varies: false,
            });
            sent.role = role;
            sent.values.push(data.to_vec());
            sent.last_bytes = bytes;
            sent.all_bytes += bytes;
            sent.varies |= varies;
        }
    }

    /// Each command of either, with what each side sends.
    fn pairs<'a>(&'a self, other: &'a Self) -> Vec<Pair<'a>> {
        let keys: BTreeSet<_> = self.0.keys().chain(other.0.keys()).collect();
        let pairs = keys.into_iter().map(|key| Pair {
            chip: key.0,
            code: key.1,
            captured: self.0.get(key),
            profile: other.0.get(key),
        });
        pairs.collect()
    }

    pub fn differences(&self, profile: &Profile, mode: &Mode) -> Vec<Difference> {
        let ours = Self::of_mode(profile, mode);
        let mut differences = Vec::new();
        for pair in self.pairs(&ours).iter().filter(|pair| !pair.agrees()) {
            differences.push(Difference {
                to: pair.chip.to_string(),
                command: format!("{:02X}", pair.code),
                name: profile.controller.command_name(pair.code),
                captured: pair.captured.map(|sent| sent.describe(pair.profile)),
                profile: pair.profile.map(|sent| sent.describe(pair.captured)),
            });
        }
        differences
    }

    fn likeness(&self, profile: &Profile, mode: &Mode) -> f64 {
        let ours = Self::of_mode(profile, mode);
        let mut earned = 0.0;
        let mut possible = f64::MIN_POSITIVE;
        for pair in self.pairs(&ours) {
            let is_plane = pair
                .captured
                .or(pair.profile)
                .is_some_and(|sent| sent.role == Role::Pixels);
            let is_window = pair.profile.is_some_and(|sent| sent.varies);
            let weight = if is_plane && !is_window {
                PLANE_WEIGHT
            } else {
                1.0
            };
            possible += weight;
            if pair.agrees() {
                earned += weight;
            } else if pair.captured.is_some() && pair.profile.is_some() {
                earned += OTHER_DATA_WORTH;
            }
        }
        earned / possible
    }

    /// The mode that the traffic is most like; of equals, the first.
    pub fn nearest_mode<'p>(&self, profile: &'p Profile) -> &'p Mode {
        let mut nearest = profile.full_mode();
        for mode in &profile.modes {
            if self.likeness(profile, mode) > self.likeness(profile, nearest) {
                nearest = mode;
            }
        }
        nearest
    }
}

struct Pair<'a> {
    chip: Chips,
    code: u8,
    captured: Option<&'a Sent>,
    profile: Option<&'a Sent>,
}

impl Pair<'_> {
    fn agrees(&self) -> bool {
        let (Some(captured), Some(profile)) = (self.captured, self.profile) else {
            return false;
        };
        match profile.role {
            _ if profile.varies => true,
            Role::Pixels => [captured.last_bytes, captured.all_bytes].contains(&profile.last_bytes),
            // A driver that writes row by row ends with another cursor.
            Role::Cursor => profile
                .values
                .iter()
                .any(|value| captured.values.contains(value)),
            // It may be an index and a value, so every one counts.
            Role::Unknown => captured.distinct() == profile.distinct(),
            _ => captured.values.last() == profile.values.last(),
        }
    }
}

impl Sent {
    fn distinct(&self) -> BTreeSet<&[u8]> {
        self.values.iter().map(Vec::as_slice).collect()
    }

    /// Its data, in a way that shows how it differs from the other side's.
    fn describe(&self, other: Option<&Self>) -> String {
        let theirs = other.map(Self::distinct).unwrap_or_default();
        let own = self
            .values
            .iter()
            .rev()
            .find(|value| !theirs.contains(&value[..]));
        let value = own
            .filter(|_| self.role == Role::Unknown)
            .or(self.values.last());
        let value = value.map_or(&[][..], Vec::as_slice);
        if self.role == Role::Pixels {
            return format!("{} bytes", self.last_bytes);
        }
        if value.is_empty() {
            return "no data".to_owned();
        }
        if value.len() <= MOST_QUOTED_BYTES {
            return hex::spaced(value);
        }
        let their_last = other
            .and_then(|other| other.values.last())
            .map_or(&[][..], Vec::as_slice);
        match value
            .iter()
            .zip(their_last)
            .position(|(own, theirs)| own != theirs)
        {
            Some(at) => format!("{} bytes, with {:02X} at {at}", value.len(), value[at]),
            None => format!("{} bytes", value.len()),
        }
    }
}

/// The built-in models whose init is nearest to the traffic's, the nearest first.
pub fn closest(traffic: &Traffic, controller: &Controller) -> Vec<Likeness> {
    let init = Init::of_traffic(traffic, controller);
    let family = Family::of_controller(controller);
    let mut all = Vec::new();
    for file in builtin::PANELS {
        let Ok(profile) = Catalogue::default().load(file.name) else {
            continue;
        };
        if Family::of_controller(&profile.controller) != family {
            continue;
        }
        let mode = init.nearest_mode(&profile);
        all.push(Likeness {
            mode: mode.name.clone(),
            likeness: (init.likeness(&profile, mode) * 100.0).round() / 100.0,
            differences: init.differences(&profile, mode).len(),
            description: profile.description,
            model: profile.name,
        });
    }
    all.retain(|one| one.likeness >= LEAST_LIKENESS);
    all.sort_by(|one, other| other.likeness.total_cmp(&one.likeness));
    all.truncate(MOST_NAMED);
    all
}
