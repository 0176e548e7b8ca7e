//! `epd clear`.

use crate::cli::args::{AdapterArgs, ClearArgs};
use crate::cli::job::Job;
use crate::cli::render::Report;
use crate::cli::screen::Showing;
use crate::cli::task::{Files, Task};
use crate::ink::{Ink, InkImage};

impl Task for ClearArgs {
    fn adapter(&self) -> Option<&AdapterArgs> {
        Some(&self.adapter)
    }

    fn files(&mut self) -> Files<'_> {
        Files::default()
            .adapter(&mut self.adapter)
            .refresh(&mut self.refresh)
    }

    fn run(&self, job: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let mut showing = Showing::new(job, &self.adapter, &self.refresh)?;
        showing.refresh_fully("a partial refresh would leave ghosts for storage")?;
        let profile = &showing.plan.profile;
        let white = InkImage::filled(profile.width, profile.height, Ink::White);
        showing.run(report, |screen| screen.show(&white))
    }
}
