use crate::cli::args::examples;
use crate::cli::failure::Failure;
use crate::cli::outcome::{self, Outcome};
use crate::link::adapter::{Adapter, Listing};
use crate::link::ftdi;

/// List the adapters, usable or not, and how to select each
#[derive(clap::Args)]
#[command(after_help = examples(&["epd adapters", "epd adapters --udev-rules | sudo tee /etc/udev/rules.d/70-epd.rules"]))]
pub struct Args {
    /// Print udev rules that let the group plugdev use FTDI adapters
    #[arg(long)]
    udev_rules: bool,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    if args.udev_rules {
        return Ok(Outcome::text(ftdi::udev_rules()).with("udev_rules", ftdi::udev_rules()));
    }
    let listings = Adapter::list()?;
    let row = |listing: &Listing| {
        let state = listing
            .problem
            .clone()
            .unwrap_or_else(|| "ready".to_owned());
        vec![listing.select.join(" or "), listing.product.clone(), state]
    };
    let [heading, simulator] = [
        ["--adapter", "WHAT", "STATE"],
        ["sim", "simulator", "ready"],
    ]
    .map(|cells| cells.map(str::to_owned).to_vec());
    let rows: Vec<_> = [heading]
        .into_iter()
        .chain(listings.iter().map(row))
        .chain([simulator])
        .collect();
    let mut hints: Vec<&String> = listings
        .iter()
        .filter_map(|listing| listing.hint.as_ref())
        .collect();
    hints.sort_unstable();
    hints.dedup();
    let mut text = outcome::table(&rows);
    text.extend(hints.iter().map(|hint| format!("\nHint: {hint}\n")));
    if listings.is_empty() {
        text += "\nNo adapter is attached.\n";
    }
    Ok(Outcome::text(text).with("adapters", listings))
}
