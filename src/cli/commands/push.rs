//! `epd push`.

use std::borrow::Cow;

use anyhow::bail;
use serde::Serialize;

use super::watch::Watch;
use crate::cli::args::{AdapterArgs, PushArgs};
use crate::cli::camera::Camera;
use crate::cli::failure::Failure;
use crate::cli::input::Canvas;
use crate::cli::job::Job;
use crate::cli::render::Report;
use crate::cli::screen::Showing;
use crate::cli::task::{Files, Task};
use crate::cli::{glass, input};

#[derive(Serialize)]
struct Given<'a> {
    image: Cow<'a, str>,
}

impl Task for PushArgs {
    fn adapter(&self) -> Option<&AdapterArgs> {
        Some(&self.adapter)
    }

    fn files(&mut self) -> Files<'_> {
        Files::default()
            .reads([&self.image])
            .adapter(&mut self.adapter)
            .refresh(&mut self.refresh)
            .writes(&mut self.camera.photo)
            .writes(&mut self.camera.marked)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        if self.watch && input::is_stdin(&self.image) {
            bail!(Failure::usage(
                "standard input cannot be watched",
                "name a file"
            ));
        }
        let mut showing = Showing::new(job, &self.adapter, &self.refresh)?;
        showing.announces = self.watch;
        showing.lists_checks = self.refresh.verify;
        showing.plan.skip_unchanged = self.skip_unchanged;
        report.add_fields(&Given {
            image: self.image.to_string_lossy(),
        });
        let interval = self.interval.unwrap_or(showing.plan.min_interval());
        let watch = self.watch.then(|| Watch::new(job, &self.image, interval));
        let mut camera = Camera::for_picture(job, &self.camera)?;
        let convert = || input::for_panel(job, &self.image, &self.picture, &showing.plan);
        let image = convert()?;
        if let Some(corners) = camera.as_mut().and_then(|camera| camera.corners.as_mut()) {
            let canvas = Canvas::of_panel(&showing.plan.profile, &showing.plan.mode);
            let options = self.picture.options();
            *corners = glass::corners_of_panel(*corners, &image, &options, |options| {
                Ok(canvas.load(&self.image, options)?.image)
            })?;
        }
        showing.camera = camera;
        showing.run(report, |screen| {
            screen.show(&image)?;
            match watch {
                Some(watch) => watch.follow(screen, image, &convert),
                None => Ok(()),
            }
        })
    }
}
