//! What is remembered between runs, in a folder for each adapter.
//!
//! A record is withdrawn before the panel changes and written after, so a run that is interrupted
//! anywhere leaves nothing that could be mistaken for the truth.

use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Bench;
use crate::bus::Level;
use crate::cli::failure::Failure;
use crate::cli::files;
use crate::cli::outcome::sha256;
use crate::cli::ui::BenchUi;
use crate::document::FORMAT;
use crate::ink::InkImage;
use crate::link::adapter::Opened;
use crate::panel::{Progress, Rest};
use crate::profile::Profile;
use crate::sim::Simulator;

/// Above the record of the largest panel that a profile can describe.
const MAX_FILE_BYTES: u64 = 128 << 20;

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    format: i64,
    #[serde(flatten)]
    record: T,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct AdapterRecord {
    last_model: Option<String>,
    last_refresh_unix_ms: Option<u64>,
    /// Set while a refresh may be running.
    refreshing_until_unix_ms: Option<u64>,
    /// The level of BUSY during it, for a run that names no model.
    busy: Option<Level>,
    /// The model and the supply token, while the controller holds the last picture.
    ram: Option<(String, String)>,
    /// It holds it in deep sleep, which only a reset ends.
    asleep: bool,
}

#[derive(Default, Serialize, Deserialize)]
struct FrameRecord {
    /// None while a refresh is under way.
    picture: Option<InkImage>,
    partials: u32,
    sha256: String,
}

/// What the glass shows.
pub struct Shown {
    pub picture: InkImage,
    /// Partial refreshes since the last full one.
    pub partials: u32,
    /// The controller's RAM holds the picture too.
    pub in_ram: bool,
}

pub struct Ledger<'a> {
    ui: &'a BenchUi<'a>,
    /// None if nothing is kept.
    folder: Option<PathBuf>,
    model: String,
    /// Only a model with a partial mode needs its last picture.
    keeps_frames: bool,
    supply_token: Option<String>,
    simulator: Option<Simulator>,
    adapter: AdapterRecord,
    unfinished: Option<Duration>,
    /// `shown` comes from this run, not from disk.
    has_refreshed: bool,
    /// This run has recorded `shown` for the next.
    is_on_disk: bool,
    /// Or why it is unknown.
    pub shown: Result<Shown, &'static str>,
}

fn unix_ms() -> u64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default()
        .as_millis() as u64
}

/// Any text as a file name, with no two alike.
fn escaped(name: &str) -> String {
    let escape = |byte: u8| match byte {
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'_' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    name.bytes().map(escape).collect()
}

fn checksum(picture: &InkImage, partials: u32) -> String {
    let inks: Vec<u8> = picture.pixels().iter().map(|ink| *ink as u8).collect();
    sha256([&partials.to_le_bytes().to_vec(), &inks])
}

impl<'a> Ledger<'a> {
    pub fn open(
        bench: &'a Bench<'_>,
        opened: &Opened,
        profile: Option<&Profile>,
        simulator: Option<Simulator>,
    ) -> Self {
        let keeps_frames =
            profile.is_some_and(|profile| profile.modes.iter().any(|mode| mode.partial.is_some()));
        // Each bench has a simulator of its own, which only partial refreshes need to outlive a run.
        let name = bench
            .name
            .filter(|_| simulator.is_some())
            .map_or(opened.id.clone(), |name| format!("{}:{name}", opened.id));
        let folder = bench
            .app
            .state_folder
            .as_ref()
            .filter(|_| simulator.is_none() || keeps_frames);
        let mut ledger = Self {
            ui: &bench.ui,
            folder: folder.map(|folder| folder.join(escaped(&name))),
            model: profile.map_or(String::new(), |profile| profile.name.to_lowercase()),
            keeps_frames,
            supply_token: opened.supply_token.clone(),
            simulator,
            adapter: AdapterRecord::default(),
            unfinished: None,
            has_refreshed: false,
            is_on_disk: false,
            shown: Err("no earlier picture is on record"),
        };
        ledger.adapter = ledger.load(&ledger.adapter_file()).unwrap_or_default();
        let until = ledger
            .adapter
            .refreshing_until_unix_ms
            .take()
            .filter(|_| ledger.simulator.is_none());
        ledger.unfinished = until
            .and_then(|until| until.checked_sub(unix_ms()))
            .map(|ms| Duration::from_millis(ms.min(600_000)));
        let ram = ledger.adapter.ram.take();
        if let Some(profile) = profile.filter(|_| keeps_frames) {
            let in_ram = ram.is_some()
                && ram
                    == ledger
                        .supply_token
                        .clone()
                        .map(|token| (ledger.model.clone(), token));
            ledger.shown = ledger.load_shown(profile, in_ram);
        }
        // Whatever this run does may end in deep sleep.
        if ram.is_some() {
            ledger.save_adapter();
        }
        ledger
    }

    fn file(&self, kind: &str) -> String {
        format!("{}.{kind}.json", escaped(&self.model))
    }

    /// On the simulator each model is a panel of its own.
    fn adapter_file(&self) -> String {
        if self.simulator.is_some() {
            self.file("adapter")
        } else {
            "adapter.json".to_owned()
        }
    }

    fn load<T: DeserializeOwned>(&self, name: &str) -> Result<T, &'static str> {
        const DAMAGED: &str = "the record of the last picture is damaged";
        let path = self
            .folder
            .as_ref()
            .ok_or("there is no folder for state; set XDG_STATE_HOME")?
            .join(name);
        match fs::metadata(&path) {
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                return Err("no earlier picture is on record");
            }
            Ok(metadata) if metadata.is_file() && metadata.len() <= MAX_FILE_BYTES => {}
            _ => return Err(DAMAGED),
        }
        let file: Versioned<T> =
            serde_json::from_slice(&fs::read(path).map_err(|_| DAMAGED)?).map_err(|_| DAMAGED)?;
        if file.format == FORMAT {
            Ok(file.record)
        } else {
            Err("the record of the last picture is from a newer epd")
        }
    }

    fn load_shown(&self, profile: &Profile, in_ram: bool) -> Result<Shown, &'static str> {
        let restored = self.simulator.as_ref().map(|simulator| {
            self.load(&self.file("glass"))
                .is_ok_and(|snapshot| simulator.cable().restore(snapshot))
        });
        let record: FrameRecord = self.load(&self.file("frame"))?;
        let picture = record.picture.ok_or("the last run was interrupted")?;
        if record.sha256 != checksum(&picture, record.partials) {
            return Err("the record of the last picture is damaged");
        }
        if (picture.width(), picture.height()) != (profile.width, profile.height) {
            return Err("the last picture on record has another size");
        }
        // It may have been the same glass, under a copy of the profile.
        if self
            .adapter
            .last_model
            .as_ref()
            .is_some_and(|last| *last != self.model)
        {
            return Err("another model has been driven on this adapter since");
        }
        if restored == Some(false) {
            return Err("the record of the simulated glass is missing or damaged");
        }
        Ok(Shown {
            picture,
            partials: record.partials,
            in_ram,
        })
    }

    /// Returns whether the record is on disk.
    fn save(&self, name: &str, record: &impl Serialize) -> bool {
        let Some(folder) = &self.folder else {
            return false;
        };
        let text = serde_json::to_vec(&Versioned {
            format: FORMAT,
            record,
        })
        .unwrap_or_default();
        let created = fs::create_dir_all(folder)
            .map_err(|error| Failure::file(folder.display(), "written", &error));
        let result = created.and_then(|()| files::write(&folder.join(name), &text));
        if result.is_err() {
            // An old record would be believed later.
            let _ = fs::remove_file(folder.join(name));
            if self.keeps_frames {
                self.ui.warn(&format!(
                    "state cannot be kept in {}, so partial refreshes cannot span runs",
                    folder.display()
                ));
            }
        }
        result.is_ok()
    }

    fn save_adapter(&self) {
        self.save(&self.adapter_file(), &self.adapter);
    }

    /// The level of BUSY during the refresh of a killed run, and how much longer that may go on.
    pub fn unfinished_refresh(&self) -> Option<(Level, Duration)> {
        self.adapter.busy.zip(self.unfinished)
    }

    pub fn was_left_asleep(&self) -> bool {
        self.adapter.asleep
    }

    /// Always None on the simulator, whose time does not pass between runs.
    pub fn since_last_refresh(&self) -> Option<Duration> {
        let last = self
            .adapter
            .last_refresh_unix_ms
            .filter(|_| self.simulator.is_none())?;
        unix_ms().checked_sub(last).map(Duration::from_millis)
    }

    /// Withdraws the record before a refresh of at most `limit`, and returns it.
    pub fn begin(&mut self, busy: Level, limit: Duration) -> Result<Shown, &'static str> {
        self.adapter.busy = Some(busy);
        self.adapter.last_model = Some(self.model.clone());
        self.adapter.refreshing_until_unix_ms = Some(unix_ms() + limit.as_millis() as u64);
        self.save_adapter();
        let is_withdrawn =
            !self.keeps_frames || self.save(&self.file("frame"), &FrameRecord::default());
        let shown = std::mem::replace(&mut self.shown, Err("the last run was interrupted"));
        // A record that cannot be withdrawn may have outlived other refreshes too.
        if is_withdrawn || self.has_refreshed {
            shown
        } else {
            shown.and(Err(
                "the record of the last picture cannot be kept up to date",
            ))
        }
    }

    pub fn finish(&mut self, shown: Shown) {
        (
            self.adapter.refreshing_until_unix_ms,
            self.adapter.last_refresh_unix_ms,
        ) = (None, Some(unix_ms()));
        self.save_adapter();
        if self.keeps_frames {
            if let Some(simulator) = &self.simulator {
                let snapshot = simulator.cable().snapshot();
                self.save(&self.file("glass"), &snapshot);
            }
            let sha256 = checksum(&shown.picture, shown.partials);
            let record = FrameRecord {
                picture: Some(shown.picture.clone()),
                partials: shown.partials,
                sha256,
            };
            self.is_on_disk = self.save(&self.file("frame"), &record);
        }
        (self.shown, self.has_refreshed) = (Ok(shown), true);
    }

    /// Whether the picture in RAM can still be relied on by the next run.
    pub fn ram_outlives_run(&self) -> bool {
        self.supply_token.is_some()
            && self.is_on_disk
            && self.shown.as_ref().is_ok_and(|shown| shown.in_ram)
    }

    pub fn close(&mut self, rest: Rest, ram_is_kept: bool) {
        if rest != Rest::Untouched {
            self.adapter.asleep = rest != Rest::Standby;
        }
        let was_refreshing =
            self.adapter.refreshing_until_unix_ms.take().is_some() || self.unfinished.is_some();
        self.adapter.ram = self
            .supply_token
            .clone()
            .filter(|_| ram_is_kept)
            .map(|token| (self.model.clone(), token));
        if ram_is_kept || was_refreshing {
            self.save_adapter();
        }
    }
}
