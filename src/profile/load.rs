//! The one loader for built-in and user profiles.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use toml::Spanned;

use super::step::{Step, WrittenStep, check_timeout};
use super::written::{Steps, WrittenMode, WrittenPlane, WrittenProfile};
use super::{Controller, Glass, MAX_SIDE, Mode, Partial, Profile, rules};
use crate::document::{Document, DocumentError, Flaw, byte_list, hex, require};
use crate::frame::{Layout, RowOrder};
use crate::ink::{Ink, Rgb};

/// Above the slowest refresh that GxEPD2 declares, 40 s.
const DEFAULT_TIMEOUT_MS: u32 = 60_000;
const DEFAULT_FULL_EVERY: u32 = 5;
const MAX_STEPS: usize = 10_000;
/// The text of all the steps of a profile, with every `run` written out.
const MAX_EXPANDED_BYTES: usize = 4 << 20;
const MAX_NESTING: usize = 8;
const MAX_MODES: usize = 32;
/// An FT232H's fastest.
const MAX_CLOCK_HZ: u32 = 30_000_000;

type Loaded<T> = Result<T, DocumentError>;
type Placed = (Range<usize>, Step);

struct Loader<'a> {
    document: &'a Document,
    written: &'a WrittenProfile,
    /// How much of [`MAX_EXPANDED_BYTES`] is used.
    expanded_bytes: Cell<usize>,
}

impl Profile {
    pub fn load(name: &str, document: &Document) -> Loaded<Self> {
        let written: WrittenProfile = document.parse()?;
        let loader = Loader {
            document,
            written: &written,
            expanded_bytes: Cell::new(0),
        };
        let mut profile = loader.panel(name)?;
        for (name, plane) in &written.planes {
            profile
                .planes
                .insert(name.clone(), loader.plane(&profile, plane.get_ref())?);
        }
        for steps in written.sequences.values() {
            loader.steps(&profile, steps)?;
        }
        profile.rest = loader.rest(&profile, written.rest.as_ref())?;
        let modes = written.modes.get_ref();
        loader.check(&written.modes, |modes| {
            require(
                modes.contains_key("full"),
                "there is no mode `full`",
                "add [modes.full]",
            )?;
            let message = format!("{} modes are more than {MAX_MODES}", modes.len());
            require(modes.len() <= MAX_MODES, message, "split the profile")
        })?;
        let mut names: Vec<&String> = modes.keys().collect();
        names.sort_by_key(|name| (*name != "full", modes[*name].span().start));
        for name in names {
            let mode = loader.mode(&profile, name, &modes[name])?;
            profile.modes.push(mode);
        }
        Ok(profile)
    }
}

impl Loader<'_> {
    /// Applies a rule to a value, and blames the value's line.
    fn check<T, R>(
        &self,
        value: &Spanned<T>,
        rule: impl FnOnce(&T) -> Result<R, Flaw>,
    ) -> Loaded<R> {
        rule(value.get_ref()).map_err(|flaw| self.document.at(value.span(), flaw))
    }

    fn within<T>(&self, key: &str, value: &Spanned<T>, range: RangeInclusive<T>) -> Loaded<T>
    where
        T: Copy + PartialOrd + std::fmt::Display,
    {
        self.check(value, |value| {
            let hint = format!("give {} to {}", range.start(), range.end());
            require(
                range.contains(value),
                format!("`{key}` cannot be {value}"),
                &hint,
            )?;
            Ok(*value)
        })
    }

    fn optional<T>(
        &self,
        key: &str,
        value: Option<&Spanned<T>>,
        range: RangeInclusive<T>,
    ) -> Loaded<Option<T>>
    where
        T: Copy + PartialOrd + std::fmt::Display,
    {
        value
            .map(|value| self.within(key, value, range))
            .transpose()
    }

    /// Everything but planes and steps.
    fn panel(&self, name: &str) -> Loaded<Profile> {
        let written = self.written;
        let controller = self.check(&written.controller, |name| Controller::named(name))?;
        self.check(&written.sources, |sources| {
            require(
                !sources.is_empty(),
                "`sources` is empty",
                "say where the bytes come from",
            )
        })?;
        if let Some(poll) = &written.poll {
            self.check(poll, |poll| controller.permit(poll.0, &[]))?;
        }
        let max_clock = written.max_clock_hz.as_ref().unwrap_or(&written.clock_hz);
        let max_clock_hz = self.within("clock_hz", max_clock, 1000..=MAX_CLOCK_HZ)?;
        let look = |(ink, text): (&Ink, &Spanned<String>)| {
            Ok((*ink, self.check(text, |text| colour(text))?))
        };
        let most_chips = if controller.flash.is_some() { 1 } else { 2 };
        Ok(Profile {
            name: name.to_owned(),
            description: written.description.clone(),
            aliases: written.aliases.clone(),
            search_terms: [&written.shared_names[..], &written.search_hints[..]].concat(),
            evidence: written.evidence,
            sources: written.sources.get_ref().clone(),
            chips: self
                .optional("chips", written.chips.as_ref(), 1..=most_chips)?
                .unwrap_or(1),
            controller,
            likely_controller: written.likely_controller.clone(),
            inches: self.optional("inches", written.inches.as_ref(), 0.1..=100.0)?,
            width: self.within("width", &written.width, 1..=MAX_SIDE)?,
            height: self.within("height", &written.height, 1..=MAX_SIDE)?,
            inks: self.check(&written.inks, |inks| rules::check_inks(inks))?,
            looks: written.looks.iter().map(look).collect::<Loaded<_>>()?,
            bus: written.bus,
            clock_hz: self.within("clock_hz", &written.clock_hz, 1000..=max_clock_hz)?,
            max_clock_hz,
            poll: written.poll.as_ref().map(|poll| poll.get_ref().0),
            rest: None,
            // A flip is itself a statement about how the glass is bonded.
            glass: Glass {
                gates_reversed: written.glass.gates_reversed != written.flip.mirrors_rows(),
                sources_reversed: written.glass.sources_reversed != written.flip.mirrors_columns(),
                ..written.glass
            },
            planes: BTreeMap::new(),
            modes: Vec::new(),
        })
    }

    fn plane(&self, profile: &Profile, plane: &WrittenPlane) -> Loaded<Layout> {
        let bits = plane.bits.as_ref().map_or(Ok(1), |bits| {
            self.check(bits, |bits| {
                let message = format!("`bits` cannot be {bits}");
                require([1, 2, 4].contains(bits), message, "give 1, 2 or 4").map(|()| *bits)
            })
        })?;
        let largest_code = (1u8 << bits) - 1;
        let codes = self.check(&plane.codes, |codes| {
            for (ink, code) in codes {
                let message = format!("{ink} = {code} does not fit {bits} bits a pixel");
                require(
                    *code <= largest_code,
                    message,
                    "correct the code, or `bits`",
                )?;
            }
            Ok(codes.clone().into_iter().collect::<Vec<_>>())
        })?;
        let columns = plane
            .columns
            .as_ref()
            .map_or(Ok(0..profile.width), |columns| {
                self.check(columns, |&[first, last]| {
                    let message = format!("columns {first} to {last} do not lie on the panel");
                    let hint = format!(
                        "give the first and the last, from 0 to {}",
                        profile.width - 1
                    );
                    require(first <= last && last < profile.width, message, &hint)?;
                    Ok(first..last + 1)
                })
            })?;
        let mut layout = Layout::new(bits, &codes, columns);
        let least = layout.row_bytes;
        let row_bytes = self.optional("row_bytes", plane.row_bytes.as_ref(), least..=least + 64)?;
        layout.row_bytes = row_bytes.unwrap_or(least);
        layout.pad = self
            .optional("pad", plane.pad.as_ref(), 0..=largest_code)?
            .unwrap_or(layout.pad);
        layout.mirrored = self.written.flip.mirrors_columns();
        let flipped = self.written.flip.mirrors_rows();
        layout.rows = match &plane.rows {
            None if flipped => RowOrder::BottomUp,
            None => RowOrder::TopDown,
            Some(rows) => self.check(rows, |rows| {
                require(!flipped, "`rows` and a vertical `flip` clash", "keep one").map(|()| *rows)
            })?,
        };
        if let Some(stated) = &plane.bytes {
            let (row, height) = (layout.row_bytes, profile.height);
            self.check(stated, |stated| {
                let message = format!(
                    "the plane is {} bytes, {height} rows of {row}, not {stated}",
                    row * height
                );
                require(
                    *stated == row * height,
                    message,
                    "check width, height, bits and row_bytes",
                )
            })?;
        }
        Ok(layout)
    }

    /// The steps with every `run` replaced by its sequence, each checked on its own.
    fn steps(&self, profile: &Profile, written: &Steps) -> Loaded<Vec<Placed>> {
        let (mut placed, mut budget) = (Vec::new(), MAX_STEPS);
        for step in written {
            self.expand(profile, step, 0, &mut budget, &mut placed)?;
        }
        Ok(placed)
    }

    fn count_text(&self, bytes: usize) -> Result<(), Flaw> {
        let total = self.expanded_bytes.get() + bytes;
        self.expanded_bytes.set(total);
        if total <= MAX_EXPANDED_BYTES {
            return Ok(());
        }
        let message = format!(
            "with every `run` written out, the steps are over the limit of {} MiB",
            MAX_EXPANDED_BYTES >> 20
        );
        Err(Flaw::new(
            message,
            "shorten the sequences, or run them less often",
        ))
    }

    fn expand(
        &self,
        profile: &Profile,
        written: &Spanned<WrittenStep>,
        depth: usize,
        budget: &mut usize,
        placed: &mut Vec<Placed>,
    ) -> Loaded<()> {
        let blame = |flaw: Flaw| self.document.at(written.span(), flaw);
        *budget = budget.checked_sub(1).ok_or_else(|| {
            blame(Flaw::new(
                format!("there are over {MAX_STEPS} steps"),
                "shorten the sequence",
            ))
        })?;
        self.count_text(written.span().len()).map_err(blame)?;
        let Some(name) = written.get_ref().sequence().map_err(blame)? else {
            let step = Step::try_from(written.get_ref().clone()).map_err(blame)?;
            rules::check_step(profile, &step).map_err(blame)?;
            placed.push((written.span(), step));
            return Ok(());
        };
        let message = format!("sequence `{name}` runs itself, or lies over {MAX_NESTING} deep");
        require(depth < MAX_NESTING, message, "write its steps out").map_err(blame)?;
        if let Some(steps) = self.written.sequences.get(name) {
            return steps
                .iter()
                .try_for_each(|step| self.expand(profile, step, depth + 1, budget, placed));
        }
        let controller = &profile.controller;
        let steps = match name {
            "power-on" => Some(&controller.power_on),
            "power-off" => Some(&controller.power_off),
            "sleep" => Some(&controller.sleep),
            _ => controller.sequences.get(name),
        };
        let steps = steps.ok_or_else(|| {
            let known = self
                .written
                .sequences
                .keys()
                .chain(controller.sequences.keys());
            let known: Vec<&str> = known
                .map(String::as_str)
                .chain(["power-on", "power-off", "sleep"])
                .collect();
            blame(Flaw::new(
                format!("there is no sequence `{name}`"),
                format!("known: {}", known.join(", ")),
            ))
        })?;
        placed.extend(steps.iter().map(|step| (written.span(), step.clone())));
        Ok(())
    }

    /// Checks the rules that span steps, and blames the step at fault or else the whole list.
    fn whole(
        &self,
        profile: &Profile,
        written: &Spanned<Steps>,
        rule: impl FnOnce(&[Step]) -> Result<(), rules::Breach>,
    ) -> Loaded<Vec<Step>> {
        let (spans, steps): (Vec<_>, Vec<_>) =
            self.steps(profile, written.get_ref())?.into_iter().unzip();
        rules::check_duration(&steps).map_err(|flaw| self.document.at(written.span(), flaw))?;
        rule(&steps).map_err(|(index, flaw)| {
            self.document.at(
                index.map_or(written.span(), |index| spans[index].clone()),
                flaw,
            )
        })?;
        Ok(steps)
    }

    fn rest(
        &self,
        profile: &Profile,
        written: Option<&Spanned<Steps>>,
    ) -> Loaded<Option<Vec<Step>>> {
        written
            .map(|written| self.whole(profile, written, rules::check_rest))
            .transpose()
    }

    fn mode(&self, profile: &Profile, name: &str, spanned: &Spanned<WrittenMode>) -> Loaded<Mode> {
        let written = spanned.get_ref();
        self.check(spanned, |mode| {
            let has_partial_keys =
                mode.keeps_ram || mode.full_every.is_some() || mode.first.is_some();
            let message = "`keeps_ram`, `full_every` and `first` are for partial modes";
            require(
                mode.partial || !has_partial_keys,
                message,
                "add `partial = true`",
            )?;
            require(
                !mode.partial || name != "full",
                "`full` cannot be partial",
                "rename this mode",
            )
        })?;
        let inks = self.check(
            written.inks.as_ref().unwrap_or(&self.written.inks),
            |inks| rules::check_inks(inks),
        )?;
        let timeout_ms = written
            .timeout_ms
            .as_ref()
            .map_or(Ok(DEFAULT_TIMEOUT_MS), |timeout| {
                self.check(timeout, |ms| check_timeout(*ms).map(|()| *ms))
            })?;
        let interval = written
            .min_interval_s
            .as_ref()
            .or(self.written.min_interval_s.as_ref());
        let temperatures = written
            .temperature_c
            .as_ref()
            .or(self.written.temperature_c.as_ref());
        let refresh = |written: &Spanned<Steps>, inks: &[Ink], partial: bool| {
            self.whole(profile, written, |steps| {
                rules::check_refresh(profile, steps, inks, partial)
            })
        };
        let mut mode = Mode {
            name: name.to_owned(),
            description: written.description.clone(),
            evidence: written.evidence.unwrap_or(profile.evidence),
            refresh_ms: self.optional("refresh_ms", written.refresh_ms.as_ref(), 1..=timeout_ms)?,
            refresh_inferred: written.refresh_inferred,
            timeout_ms,
            min_interval_s: self.optional("min_interval_s", interval, 0.0..=86_400.0)?,
            temperature_c: temperatures
                .map(|range| self.check(range, temperature_range))
                .transpose()?,
            steps: refresh(&written.steps, &inks, written.partial)?,
            inks,
            rest: self.rest(profile, written.rest.as_ref())?,
            keeps_ram: written.keeps_ram,
            planes_only: written.planes_only,
            partial: None,
        };
        if written.partial {
            // The copy costs as much as writing the steps out again.
            let sends = profile.full_mode().steps.iter().filter_map(Step::as_send);
            let copied = sends.map(|send| 2 * send.bytes.fixed_data().len()).sum();
            self.check(spanned, |_| self.count_text(copied))?;
            let mut base = profile.full_mode().clone();
            self.check(spanned, |_| {
                let message = "a partial mode has an ink that `full` lacks";
                require(
                    mode.inks.iter().all(|ink| base.inks.contains(ink)),
                    message,
                    "remove it",
                )
            })?;
            if let Some(first) = &written.first {
                base.steps = refresh(first, &mode.inks, false)?;
                (base.rest, base.keeps_ram) = (mode.rest.clone(), mode.keeps_ram);
            }
            base.inks.clone_from(&mode.inks);
            let full_every = written.full_every.unwrap_or(DEFAULT_FULL_EVERY);
            mode.partial = Some(Partial {
                base: Box::new(base),
                full_every,
            });
        }
        Ok(mode)
    }
}

fn colour(text: &str) -> Result<Rgb, Flaw> {
    let flaw = || {
        Flaw::new(
            format!("`{text}` is not a colour"),
            "write RRGGBB, as in aa1919",
        )
    };
    let digits = text.trim().trim_start_matches('#');
    // Read as a list, 0b0101 would be a binary number.
    byte_list::unbroken_hex(digits)
        .or_else(|| hex::parse(digits).ok())
        .and_then(|bytes| bytes.try_into().ok())
        .ok_or_else(flaw)
}

fn temperature_range(&[lowest, highest]: &[f64; 2]) -> Result<RangeInclusive<f64>, Flaw> {
    let message = format!("{lowest} to {highest} is not a range of temperatures");
    let is_range = lowest.is_finite() && highest.is_finite() && lowest < highest;
    require(is_range, message, "give the lowest first: [0, 40]").map(|()| lowest..=highest)
}
