//! The commands that only print what `epd` knows.

use clap_complete::Shell;

use super::examples::examples;

/// List the panels, or search by shop title, driver, part number, cable marking, size or inks
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd models", "epd models 2.13 red", "epd models 7.5inch e-Paper HAT B", "epd models 800x480 partial", "epd models FPC-A002", "epd models MODEL"]))]
pub struct ModelsArgs {
    /// What you know of the panel. The best match comes first, and a single one is shown in full
    pub query: Vec<String>,
    /// List every match, however many
    #[arg(long)]
    pub all: bool,
}

/// List the adapters, usable or not, and how to select each
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&["epd adapters", "epd adapters --udev-rules | sudo tee /etc/udev/rules.d/70-epd.rules"]))]
pub struct AdaptersArgs {
    /// Print udev rules that let the group plugdev use FTDI adapters
    #[arg(long)]
    pub udev_rules: bool,
}

/// Print a shell's completion script
#[derive(clap::Args, Clone)]
#[command(after_help = examples(&[
    "epd completions bash > ~/.local/share/bash-completion/completions/epd",
    "epd completions zsh > ~/.zfunc/_epd",
    "epd completions fish > ~/.config/fish/completions/epd.fish",
    "epd completions powershell >> $PROFILE",
]))]
pub struct CompletionsArgs {
    #[arg(ignore_case = true)]
    pub shell: Shell,
}
