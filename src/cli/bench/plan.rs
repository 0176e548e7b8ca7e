//! What a refresh is to be: its mode, its waveform, and when it must be a full one after all.

use std::time::Duration;

use super::Bench;
use super::ledger::Shown;
use super::screen::Screen;
use crate::cli::app::no_model;
use crate::cli::args::RefreshArgs;
use crate::cli::failure::Failure;
use crate::cli::files;
use crate::cli::outcome::BenchReport;
use crate::document::Document;
use crate::ink::{Ink, InkImage};
use crate::panel::{Progress, Verify};
use crate::picture::{self, Palette};
use crate::profile::{Evidence, Mode, Profile};
use crate::waveform::Lut;

/// All that is settled before the adapter is touched.
pub struct Plan<'a> {
    pub profile: Profile,
    pub mode: Mode,
    pub palette: Palette,
    /// Read the temperature and the frame back where that is possible, even without `--verify`.
    pub inspects: bool,
    /// Print a line for each refresh as it ends.
    pub announces: bool,
    pub(super) bench: &'a Bench<'a>,
    pub(super) args: &'a RefreshArgs,
}

pub fn palette(profile: &Profile, inks: &[Ink]) -> Palette {
    let mut palette = Palette::new(inks);
    profile
        .looks
        .iter()
        .filter(|(ink, _)| inks.contains(ink))
        .for_each(|(ink, look)| palette.set_look(*ink, *look));
    palette
}

impl<'a> Plan<'a> {
    pub fn new(bench: &'a Bench<'a>, args: &'a RefreshArgs) -> Result<Self, Failure> {
        let profile = bench.profile()?.ok_or_else(no_model)?;
        let mut mode = args.mode.of(&profile)?.clone();
        if mode.evidence == Evidence::Datasheet {
            let (name, mode) = (
                bench.args.model.model.as_deref().unwrap_or_default(),
                &mode.name,
            );
            bench.ui.note(&format!(
                "mode {mode} is unverified, as no vendor driver backs it; `epd profile show {name}` has notes"
            ));
        }
        if let Some(path) = &args.lut {
            let lut = Lut::load(&Document::read(path)?)?;
            mode = lut.replace_in(&profile.controller, &mode)?;
            lut.decode()?
                .warning()
                .inspect(|warning| bench.ui.warn(warning));
        }
        let plan = Self {
            palette: palette(&profile, &mode.inks),
            profile,
            mode,
            inspects: false,
            announces: false,
            bench,
            args,
        };
        plan.verify().check_possible(&plan.profile.controller)?;
        Ok(plan)
    }

    pub(super) fn verify(&self) -> Verify {
        match (self.args.verify, self.inspects) {
            (true, _) => Verify::Required,
            (false, true) => Verify::IfPossible,
            (false, false) => Verify::Off,
        }
    }

    /// The pause that the panel's maker asks for between refreshes.
    pub fn min_interval(&self) -> Duration {
        Duration::from_secs_f64(self.mode.min_interval_s.unwrap_or(0.0))
    }

    /// Connects, lets `work` show its pictures, and sums up.
    pub fn run(
        &self,
        report: &mut BenchReport,
        work: impl FnOnce(&mut Screen<'_, '_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        report.fields.set("mode", &self.mode.name);
        report.fields.set("evidence", self.mode.evidence);
        self.bench
            .connect(Some(&self.profile), report, |panel, report| {
                let mut screen = Screen::new(self, panel, report);
                let result = work(&mut screen);
                screen.sum_up();
                result
            })
    }

    /// The mode to run, and why it is not the one asked for if so.
    pub(super) fn choose(&self, shown: &Result<Shown, &'static str>) -> (&Mode, Option<String>) {
        let Some(partial) = &self.mode.partial else {
            return (&self.mode, None);
        };
        let most = self.args.full_every.unwrap_or(partial.full_every);
        let is_foreign = |ink: &Ink| !self.mode.inks.contains(ink);
        let why = match shown {
            Err(why) => (*why).to_owned(),
            Ok(shown) if shown.partials >= most => format!(
                "{} partial refreshes have passed, and ghosts build up",
                shown.partials
            ),
            Ok(shown) if shown.picture.pixels().iter().any(is_foreign) => {
                "the last picture has inks that this mode cannot move".to_owned()
            }
            Ok(shown) if self.mode.keeps_ram && !shown.in_ram && !self.mode.sends_previous() => {
                "the controller may have lost the last picture, by deep sleep or with its supply"
                    .to_owned()
            }
            Ok(_) => return (&self.mode, None),
        };
        (&partial.base, Some(why))
    }

    pub(super) fn save_preview(&self, picture: &InkImage) -> Result<(), Failure> {
        let Some(path) = &self.args.preview else {
            return Ok(());
        };
        files::write(
            &self.bench.own_file(path),
            &picture::encode_png(picture, Ink::nominal),
        )
    }
}
