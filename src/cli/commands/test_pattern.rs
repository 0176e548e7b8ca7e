//! `epd test-pattern`.

use serde::Serialize;

use crate::cli::args::{AdapterArgs, TestPatternArgs};
use crate::cli::failure::Failure;
use crate::cli::job::Job;
use crate::cli::render::table::Table;
use crate::cli::render::{Report, Section};
use crate::cli::screen::Showing;
use crate::cli::task::{Files, Task};
use crate::ink::InkImage;
use crate::panel::{Progress, Verify};
use crate::pattern::{self, Sheet};
use crate::picture::{self, Rotate};

#[derive(Serialize)]
struct Given<'a> {
    pattern: &'a str,
    label: Option<&'a str>,
}

#[derive(Serialize)]
struct PatternList {
    patterns: Vec<ListedPattern>,
}

#[derive(Serialize)]
struct ListedPattern {
    name: &'static str,
    description: &'static str,
}

impl Task for TestPatternArgs {
    fn adapter(&self) -> Option<&AdapterArgs> {
        (!self.list).then_some(&self.adapter)
    }

    fn takes_settings(&self) -> bool {
        !self.list
    }

    fn files(&mut self) -> Files<'_> {
        Files::default()
            .adapter(&mut self.adapter)
            .refresh(&mut self.refresh)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        if self.list {
            report.add(&PatternList::new());
            return Ok(());
        }
        report.add_fields(&Given {
            pattern: self.pattern.name(),
            label: self.label.as_deref(),
        });
        let mut showing = Showing::new(job, &self.adapter, &self.refresh)?;
        let frames = frames(self, &showing)?;
        let count = frames.len() * self.repeat as usize;
        let interval = self.interval.unwrap_or(showing.plan.min_interval());
        showing.announces = count > 1;
        if showing.plan.verify == Verify::Off {
            showing.plan.verify = Verify::IfPossible;
        }
        if count > 1 && self.interval.is_none() && !interval.is_zero() {
            job.ui.note(&format!(
                "pausing {} s between refreshes, as this panel's maker asks; --interval changes that",
                interval.as_secs_f64()
            ));
        }
        let result = showing.run(report, |screen| {
            for index in 0..count {
                if index > 0 {
                    screen.pause(interval)?;
                }
                screen.show(&frames[index % frames.len()])?;
            }
            Ok(())
        });
        report.list_checks();
        result
    }
}

fn frames(args: &TestPatternArgs, showing: &Showing<'_>) -> Result<Vec<InkImage>, Failure> {
    let profile = &showing.plan.profile;
    let rotate = args.rotate.unwrap_or_default();
    let flip = args.flip.unwrap_or_default();
    let mut sheet = Sheet {
        width: profile.width,
        height: profile.height,
        palette: &showing.palette(),
        model: &profile.name,
        label: args.label.as_deref(),
        seam: profile.seam(),
        pitch: args.pitch.map(usize::from),
    };
    if matches!(rotate, Rotate::Quarter | Rotate::ThreeQuarters) {
        std::mem::swap(&mut sheet.width, &mut sheet.height);
        // The card marks only an upright seam.
        sheet.seam = None;
    }
    let hint = "`epd test-pattern --list` names the patterns";
    let frames = pattern::draw(args.pattern, &sheet)
        .map_err(|error| Failure::usage(error.to_string(), hint))?;
    let turned = frames
        .iter()
        .map(|frame| picture::orient(frame, rotate, flip));
    Ok(turned.collect())
}

impl PatternList {
    fn new() -> Self {
        let listed = pattern::list().into_iter();
        let patterns = listed.map(|(name, description)| ListedPattern { name, description });
        Self {
            patterns: patterns.collect(),
        }
    }
}

impl Section for PatternList {
    fn text(&self) -> String {
        let mut table = Table::default();
        for pattern in &self.patterns {
            table.add([pattern.name, pattern.description]);
        }
        table.to_string()
    }
}
