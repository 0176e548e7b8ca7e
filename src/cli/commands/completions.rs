//! `epd completions`.

use clap::Arg;
use clap::builder::PossibleValuesParser;
use clap_complete::Shell;
use serde::Serialize;

use crate::cli::args::{self, CompletionsArgs};
use crate::cli::job::Job;
use crate::cli::render::{Report, Section};
use crate::cli::task::Task;
use crate::pattern;
use crate::profile::builtin::{self, BuiltIn};

/// Where clap's PowerShell script begins to choose, which it does only among flags and commands.
const POWERSHELL_CHOICE: &str = "    $completions = @(switch";

#[derive(Serialize)]
struct Script {
    script: String,
}

impl Section for Script {
    fn text(&self) -> String {
        self.script.clone()
    }
}

impl Task for CompletionsArgs {
    fn run(&self, _: &Job<'_>, report: &mut Report) -> anyhow::Result<()> {
        let models: Vec<&str> = builtin::PANELS.iter().flat_map(BuiltIn::names).collect();
        let mut command =
            args::with_every_arg(args::definitions(), &|arg| with_values(arg, &models));
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "epd", &mut script);
        let mut script = String::from_utf8_lossy(&script).into_owned();
        if self.shell == Shell::PowerShell {
            let with_models = powershell_models(&models) + POWERSHELL_CHOICE;
            script = script.replacen(POWERSHELL_CHOICE, &with_models, 1);
        }
        report.add(&Script { script });
        Ok(())
    }
}

/// The parsers take more than these, such as paths, so the lists exist only here.
fn with_values(arg: Arg, models: &[&'static str]) -> Arg {
    let values = match arg.get_id().as_str() {
        "model" | "profile" => models.to_vec(),
        "pattern" => pattern::list().into_iter().map(|(name, _)| name).collect(),
        "mode" => vec!["full", "fast", "partial", "gray4"],
        "adapter" => vec!["ftdi", "all", "sim"],
        "bus" => vec!["4-wire", "3-wire"],
        "inks" => vec!["bw", "bwr", "bwy", "bwry", "bwrygb", "bwrygbo", "gray4"],
        _ => return arg,
    };
    arg.value_parser(PossibleValuesParser::new(values))
}

fn powershell_models(models: &[&str]) -> String {
    format!(
        "    $before = @($commandElements | Where-Object {{ $_.Extent.EndOffset -lt $cursorPosition }})\n    \
         if ($before.Count -gt 0 -and $before[-1].Extent.Text -cin '-m', '--model') {{\n        \
         return '{}' | Where-Object {{ $_ -like \"$wordToComplete*\" }}\n    }}\n\n",
        models.join("', '")
    )
}
