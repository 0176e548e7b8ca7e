//! One man page for `epd` and all its commands.

use std::io;

use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use serde::Serialize;

use crate::cli::args;
use crate::cli::job::Job;
use crate::cli::render::{Report, Section};
use crate::cli::task::Task;

const EXIT_STATUS: [(&str, &str); 8] = [
    ("0", "Done, and the panel confirmed it."),
    ("1", "A requested check did not match."),
    (
        "2",
        "A bad argument, image, profile or file, or something this panel cannot do.",
    ),
    ("3", "The adapter is missing, ambiguous, denied or lost."),
    ("4", "The adapter is held by another process."),
    ("5", "The panel does not answer, or times out."),
    ("6", "Refused, to protect the panel."),
    (
        "128 + n",
        "Stopped by signal n, after putting the panel to rest.",
    ),
];

const FILES: [(&str, &str); 4] = [
    (
        "epd.toml",
        "Settings and benches, in the current folder or one above. Flags and EPD_* variables override it.",
    ),
    (
        "$XDG_CONFIG_HOME/epd/epd.toml",
        "The user's settings, which epd.toml overrides.",
    ),
    (
        "$XDG_CONFIG_HOME/epd/profiles/",
        "The user's panel profiles.",
    ),
    (
        "$XDG_STATE_HOME/epd/",
        "The last picture on each adapter, for partial refreshes.",
    ),
];

/// `epd man`, which has no arguments.
pub struct ManPage;

#[derive(Serialize)]
struct Page {
    page: String,
}

impl Section for Page {
    fn text(&self) -> String {
        self.page.clone()
    }
}

impl Task for ManPage {
    fn run(&self, _: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let mut page = Vec::new();
        render(&mut page)?;
        let page = String::from_utf8(page)?;
        report.add(&Page { page });
        Ok(())
    }
}

fn render(page: &mut Vec<u8>) -> io::Result<()> {
    let command = args::definitions().disable_help_subcommand(true);
    let man = Man::new(command.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    man.render_options_section(page)?;
    command
        .get_subcommands()
        .try_for_each(|subcommand| render_command(page, "epd", subcommand))?;
    for (heading, entries) in [("EXIT STATUS", &EXIT_STATUS[..]), ("FILES", &FILES[..])] {
        let mut roff = Roff::new();
        roff.control("SH", [heading]);
        for (term, meaning) in entries {
            roff.control("TP", [])
                .text([bold(*term)])
                .text([roman(*meaning)]);
        }
        page.extend(roff.to_roff().bytes());
    }
    Ok(())
}

fn render_command(page: &mut Vec<u8>, parent: &str, command: &clap::Command) -> io::Result<()> {
    let name = format!("{parent} {}", command.get_name());
    if command.has_subcommands() {
        return command
            .get_subcommands()
            .try_for_each(|subcommand| render_command(page, &name, subcommand));
    }
    let mut roff = Roff::new();
    roff.control("SH", [name.to_uppercase().as_str()])
        .text([roman(command.get_about().unwrap_or_default().to_string())]);
    page.extend(roff.to_roff().bytes());
    let mut options = Vec::new();
    Man::new(command.clone().disable_help_flag(true)).render_options_section(&mut options)?;
    page.extend(
        String::from_utf8_lossy(&options)
            .replace(".SH ", ".SS ")
            .bytes(),
    );
    let mut roff = Roff::new();
    roff.control("SS", ["Examples"]).control("nf", []);
    let examples = command.get_after_help().unwrap_or_default().to_string();
    for line in examples.lines().skip(1) {
        roff.text([roman(line.trim())]);
    }
    page.extend(roff.control("fi", []).to_roff().bytes());
    Ok(())
}
