//! Results go to standard output. Progress, warnings and errors go to standard error.

use std::cell::RefCell;
use std::env;
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use clap::ArgMatches;
use console::Style;
use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::failure::Failure;
use crate::panel::Progress;

pub struct Ui {
    pub json: bool,
    quiet: bool,
    verbose: bool,
    /// Nothing asks for plain output. A terminal alone does not prove that a person is watching.
    may_decorate: bool,
    bars: MultiProgress,
    warnings: Mutex<Vec<String>>,
}

pub fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush())
}

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

impl Ui {
    pub fn new(matches: &ArgMatches) -> Self {
        let quiet = matches.get_flag("quiet");
        let is_dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
        let may_decorate = !(quiet || is_set("CI") || is_set("NO_COLOR") || is_dumb);
        let shows_bars = may_decorate && io::stderr().is_terminal();
        Self {
            json: matches.get_flag("json"),
            quiet,
            verbose: matches.get_flag("verbose"),
            may_decorate,
            bars: MultiProgress::with_draw_target(if shows_bars {
                ProgressDrawTarget::stderr()
            } else {
                ProgressDrawTarget::hidden()
            }),
            warnings: Mutex::default(),
        }
    }

    /// Whether a picture may be drawn on standard output unasked.
    pub fn may_draw(&self) -> bool {
        io::stdout().is_terminal() && !self.json && !self.quiet && !is_set("CI")
    }

    pub fn may_colour(&self) -> bool {
        self.may_decorate && io::stdout().is_terminal()
    }

    pub fn print(&self, bytes: &[u8]) -> io::Result<()> {
        self.bars.suspend(|| write_stdout(bytes))
    }

    /// A closed standard error must not keep the panel from its rest, so failures are ignored.
    fn say(&self, label: &str, style: Style, text: &str) {
        let label = style
            .force_styling(self.may_decorate && io::stderr().is_terminal())
            .apply_to(label);
        // A file's name may hold anything, terminal commands included.
        let text: String = text
            .chars()
            .map(|c| {
                if c.is_control() && c != '\n' {
                    char::REPLACEMENT_CHARACTER
                } else {
                    c
                }
            })
            .collect();
        let _ = self
            .bars
            .suspend(|| io::stderr().write_all(format!("{label} {text}\n").as_bytes()));
    }

    pub fn note(&self, text: &str) {
        self.say("note:", Style::new().cyan(), text);
    }

    pub fn warn(&self, text: &str) {
        self.say("warning:", Style::new().yellow().bold(), text);
        self.warnings
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(text.to_owned());
    }

    pub fn fail(&self, failure: &Failure) {
        self.say("error:", Style::new().red().bold(), &failure.message);
        self.say("hint:", Style::new().cyan(), &failure.hint);
    }

    pub fn warnings(&self) -> Vec<String> {
        self.warnings
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}

/// One bench's share of the terminal.
pub struct BenchUi<'a> {
    pub ui: &'a Ui,
    /// Names the bench, where there are several.
    pub prefix: String,
    bar: RefCell<Option<ProgressBar>>,
    warnings: RefCell<Vec<String>>,
}

impl<'a> BenchUi<'a> {
    pub fn new(ui: &'a Ui, name: Option<&str>) -> Self {
        let prefix = name.map_or(String::new(), |name| format!("[{name}] "));
        Self {
            ui,
            prefix,
            bar: RefCell::default(),
            warnings: RefCell::default(),
        }
    }

    pub fn note(&self, text: &str) {
        self.ui.note(&format!("{}{text}", self.prefix));
    }

    pub fn warnings(&self) -> Vec<String> {
        self.warnings.borrow().clone()
    }

    fn show(&self, template: &str, position: u64, length: u64, message: impl FnOnce() -> String) {
        if self.ui.bars.is_hidden() {
            return;
        }
        let mut bar = self.bar.borrow_mut();
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template(template)
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            self.ui.bars.add(
                ProgressBar::new(length)
                    .with_style(style)
                    .with_prefix(self.prefix.clone()),
            )
        });
        bar.set_position(position.min(length));
        bar.set_message(message());
    }
}

impl Progress for BenchUi<'_> {
    fn explain(&self, text: &str) {
        if self.ui.verbose {
            self.ui.say(
                "step:",
                Style::new().dim(),
                &format!("{}{text}", self.prefix),
            );
        }
    }

    fn note(&self, text: &str) {
        BenchUi::note(self, text);
    }

    /// Says each thing once, however often a soak test meets it.
    fn warn(&self, text: &str) {
        if !self.warnings.borrow().iter().any(|earlier| earlier == text) {
            self.warnings.borrow_mut().push(text.to_owned());
            self.ui.warn(&format!("{}{text}", self.prefix));
        }
    }

    fn transferring(&self, done_bytes: usize, total_bytes: usize) {
        self.show(
            "{prefix}transfer {bar:30} {bytes} of {total_bytes}",
            done_bytes as u64,
            total_bytes as u64,
            String::new,
        );
    }

    fn refreshing(&self, elapsed: Duration, expected: Option<Duration>) {
        let (seconds, position) = (elapsed.as_secs_f64(), elapsed.as_millis() as u64);
        match expected {
            Some(expected) => self.show(
                "{prefix}refresh  {bar:30} {msg}",
                position,
                expected.as_millis() as u64,
                || format!("{seconds:.1} s of about {:.1} s", expected.as_secs_f64()),
            ),
            None => self.show(
                "{prefix}refresh  {spinner} {msg}",
                position,
                u64::MAX,
                || format!("{seconds:.1} s"),
            ),
        }
    }

    fn finished(&self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
            self.ui.bars.remove(&bar);
        }
    }
}
