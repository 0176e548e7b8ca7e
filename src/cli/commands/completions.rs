use clap::builder::PossibleValuesParser;
use clap_complete::Shell;

use crate::cli::args::{self, examples};
use crate::cli::outcome::Outcome;
use crate::pattern;
use crate::profile::builtin::{self, BuiltIn};

/// Where clap's PowerShell script begins to choose, which it does only among flags and commands.
const POWERSHELL_CHOICE: &str = "    $completions = @(switch";

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = examples(&[
    "epd completions bash > ~/.local/share/bash-completion/completions/epd",
    "epd completions zsh > ~/.zfunc/_epd",
    "epd completions fish > ~/.config/fish/completions/epd.fish",
    "epd completions powershell >> $PROFILE",
]))]
pub struct Args {
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: &Args) -> Outcome {
    let models: Vec<&str> = builtin::PANELS.iter().flat_map(BuiltIn::names).collect();
    // The parsers take more than these, such as paths, so the lists exist only here.
    let mut command = args::with_every_arg(args::definitions(), &|arg| {
        let values = match arg.get_id().as_str() {
            "model" | "profile" => models.clone(),
            "pattern" => pattern::list().into_iter().map(|(name, _)| name).collect(),
            "mode" => vec!["full", "fast", "partial", "gray4"],
            "adapter" => vec!["ftdi", "all", "sim"],
            "bus" => vec!["4-wire", "3-wire"],
            "inks" => vec!["bw", "bwr", "bwy", "bwry", "bwrygb", "bwrygbo", "gray4"],
            _ => return arg,
        };
        arg.value_parser(PossibleValuesParser::new(values))
    });
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "epd", &mut script);
    let mut script = String::from_utf8_lossy(&script).into_owned();
    if args.shell == Shell::PowerShell {
        script = script.replacen(
            POWERSHELL_CHOICE,
            &(powershell_models(&models) + POWERSHELL_CHOICE),
            1,
        );
    }
    Outcome::text(&script).with("script", script)
}

fn powershell_models(models: &[&str]) -> String {
    format!(
        "    $before = @($commandElements | Where-Object {{ $_.Extent.EndOffset -lt $cursorPosition }})\n    \
         if ($before.Count -gt 0 -and $before[-1].Extent.Text -cin '-m', '--model') {{\n        \
         return '{}' | Where-Object {{ $_ -like \"$wordToComplete*\" }}\n    }}\n\n",
        models.join("', '")
    )
}
